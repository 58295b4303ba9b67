//! Where to probe and where to cut a range, which may be unbounded.

use super::Faces;
use interval_core::Interval;

/// The factor by which the cuts of an unbounded range move outwards.
const GROWTH: f64 = 8.0;

/// A finite point of `x`: its midpoint, or if it is unbounded a moderate step from its end.
pub(crate) fn centre(x: Interval) -> f64 {
    let beyond = |end: f64| {
        if end < 0.0 {
            0.0
        } else {
            (end * GROWTH).clamp(1.0, f64::MAX)
        }
    };
    match (x.lo().is_finite(), x.hi().is_finite()) {
        (true, true) => x.mid(),
        (true, false) => beyond(x.lo()),
        (false, true) => -beyond(-x.hi()),
        (false, false) => 0.0,
    }
}

/// A point strictly inside `x`, the range of variable `i`, unless cutting it is of no use.
pub(crate) fn cut_point(faces: &Faces<'_>, i: usize, x: Interval) -> Option<f64> {
    let cut = centre(x);
    (x.lo() < cut && cut < x.hi() && !faces.is_fixed(i, x)).then_some(cut)
}

/// The parts of `x` below and above `cut`.
pub(crate) fn halves(x: Interval, cut: f64) -> [Interval; 2] {
    [(x.lo(), cut), (cut, x.hi())].map(|(lo, hi)| Interval::between(lo, hi))
}

/// The first of the widest components that can be cut. Of unbounded ones it takes that whose cut
/// is nearest to zero, so that they move outwards in turn.
pub(crate) fn widest_cut(faces: &Faces<'_>, x: &[Interval]) -> Option<usize> {
    let mut best: Option<(usize, (f64, f64))> = None;
    for (i, &range) in x.iter().enumerate() {
        if let Some(cut) = cut_point(faces, i, range) {
            let nearness = if range.is_bounded() { 0.0 } else { -cut.abs() };
            let rank = (range.wid(), nearness);
            if best.is_none_or(|(_, most)| rank > most) {
                best = Some((i, rank));
            }
        }
    }
    best.map(|(i, _)| i)
}

/// Whether `x`, the range of variable `i`, is no wider than `x_tol` or than doubles allow.
pub(crate) fn is_narrow(faces: &Faces<'_>, i: usize, x: Interval, x_tol: f64) -> bool {
    x.wid() <= x_tol.max(2.0 * f64::EPSILON * x.mig()) || cut_point(faces, i, x).is_none()
}

/// The number of `x` with the fewest binary digits. Where f is not smooth, its minimiser is often
/// on an edge such as that of √x, which midpoints approach but never meet.
pub(super) fn roundest(x: Interval) -> f64 {
    if x.contains(0.0) {
        return 0.0;
    }
    let (near, far) = (x.mig().to_bits(), x.mag().to_bits());
    // Keep the bits of the far end down to the first in which it differs from what is below `x`.
    let dropped = ((near - 1) ^ far).ilog2();
    f64::from_bits(far >> dropped << dropped).copysign(x.lo())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_roundest_number_has_the_fewest_digits() {
        for (lo, hi, expected) in [
            (-1.0, 4.0, 0.0),
            (0.3, 0.7, 0.5),
            (-3.2, -2.9, -3.0),
            (1.0, 1.9, 1.0),
            (0.3, 0.3, 0.3),
        ] {
            assert_eq!(roundest(Interval::between(lo, hi)), expected);
        }
    }
}
