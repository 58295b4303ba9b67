//! Gaps that a test leaves in the range of a variable.

use interval_core::Interval;

/// A slab of a box that can be deleted, though there is something left on either side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gap {
    /// The variable across which it lies.
    pub(crate) component: usize,
    /// What is left of that variable's range, in ascending order.
    pub(crate) pieces: [Interval; 2],
}

/// Positive only if there is something on either side of a gap.
pub(crate) fn gap_width([left, right]: [Interval; 2]) -> f64 {
    if left.is_empty() || right.is_empty() {
        0.0
    } else {
        right.lo() - left.hi()
    }
}

/// Covers the ascending `parts` by their hulls on either side of the first of the widest gaps. If
/// there is no gap, the second piece is empty.
pub(crate) fn around_widest_gap(parts: &[Interval]) -> [Interval; 2] {
    let hull = |parts: &[Interval]| parts.iter().copied().fold(Interval::EMPTY, Interval::hull);
    let mut best = [hull(parts), Interval::EMPTY];
    for k in 1..parts.len() {
        let split = [hull(&parts[..k]), hull(&parts[k..])];
        if gap_width(split) > gap_width(best) {
            best = split;
        }
    }
    best
}
