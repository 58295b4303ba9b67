//! The monotonicity or gradient test: Mohd (1987), §3.2 and §6.6.

use super::{Faces, Pruned, Side};
use interval_core::Interval;
use linalg_interval::boxes;

/// Removes `x`, or flattens it onto a face, where f is monotonic. `gradient` must have been
/// evaluated over `x`, or over a box round it, with f proved Lipschitz.
///
/// | derivative | the box's downhill side |
/// | --- | --- |
/// | > 0 or < 0 | is kept where it is on a face of the domain; otherwise the box goes |
/// | ≥ 0 or ≤ 0 | is kept alone if `value_only`: it has the least value, but not every minimiser |
///
/// An unbounded box is flattened but never removed, since an infimum that is approached at infinity
/// has no minimiser that another box would keep.
pub(crate) fn monotonicity(
    faces: &Faces<'_>,
    x: &mut [Interval],
    gradient: &[Interval],
    value_only: bool,
) -> Pruned {
    let bounded = boxes::is_bounded(x);
    let mut pruned = Pruned::Kept;
    for (i, (x, slope)) in x.iter_mut().zip(gradient).enumerate() {
        let (side, downhill) = match () {
            () if slope.is_empty() || faces.is_constant(i) => continue,
            () if slope.lo() >= 0.0 => (Side::Lower, x.lo()),
            () if slope.hi() <= 0.0 => (Side::Upper, x.hi()),
            () => continue,
        };
        let strict = !slope.contains(0.0);
        if strict && bounded && faces.contact(i, side, *x).is_none() {
            return Pruned::Removed;
        }
        if downhill.is_finite() && (strict || value_only) {
            // The feasible points end at the domain's true end, if that is in the box.
            let end = faces.end(i, side).unwrap_or(Interval::EMPTY);
            pruned.narrow(x, end.intersection(*x).hull(Interval::point(downhill)));
        }
    }
    pruned
}
