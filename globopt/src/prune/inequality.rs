//! The quadratic inequality with interval coefficients: Mohd (1987), §3.4, §3.6 and §6.7.

use super::around_widest_gap;
use interval_core::Interval;

const EMPTY: Interval = Interval::EMPTY;

/// Encloses every t in `range` with a + b t + c t² ≤ 0 for some members of `a`, `b` and `c`.
///
/// The pieces are disjoint and ascending, and unused ones are empty and come last. Of several gaps
/// the widest is kept.
pub(crate) fn solve_quadratic(
    a: Interval,
    b: Interval,
    c: Interval,
    range: Interval,
) -> [Interval; 2] {
    // The least value is a.lo + b.lo t + c.lo t² for t ≥ 0, and the same with b.hi for t ≤ 0.
    let side = |b: f64, half: Interval| {
        let half = half.intersection(range);
        if half.is_empty() {
            return [EMPTY; 2];
        }
        solve_real(a.lo(), b, c.lo()).map(|piece| piece.intersection(half))
    };
    let [p, q] = side(b.hi(), below(0.0));
    let [r, s] = side(b.lo(), above(0.0));
    around_widest_gap(&[p, q, r, s])
}

/// Encloses the solutions of a + b t + c t² ≤ 0, with d = b² − 4ac and roots t₁ ≤ t₂.
///
/// | | d < 0 | d ≥ 0 |
/// | --- | --- | --- |
/// | c > 0 | none | [t₁, t₂] |
/// | c < 0 | all | (−∞, t₁] and [t₂, ∞) |
fn solve_real(a: f64, b: f64, c: f64) -> [Interval; 2] {
    const ALL: [Interval; 2] = [Interval::ENTIRE, EMPTY];
    if !(a.is_finite() && b.is_finite() && c.is_finite()) {
        return ALL;
    }
    if c == 0.0 {
        let root = || -Interval::point(a) / b;
        return match () {
            () if b > 0.0 => [below(root().hi()), EMPTY],
            () if b < 0.0 => [above(root().lo()), EMPTY],
            () if a <= 0.0 => ALL,
            () => [EMPTY; 2],
        };
    }
    let discriminant = Interval::point(b).sqr() - Interval::point(a) * c * 4.0;
    if c > 0.0 && discriminant.hi() < 0.0 {
        return [EMPTY; 2];
    }
    if c < 0.0 && discriminant.lo() <= 0.0 {
        return ALL;
    }
    // q = −(b + sign(b) √d) / 2 has no cancellation, and the roots are q / c and a / q.
    let q = (discriminant.sqrt() + b.abs()) * if b < 0.0 { 0.5 } else { -0.5 };
    let far = q / c;
    let near = if q.contains(0.0) {
        -Interval::point(b) / c - far
    } else {
        a / q
    };
    let (first, second) = (far.min(near), far.max(near));
    if c > 0.0 {
        [first.hull(second), EMPTY]
    } else {
        [below(first.hi()), above(second.lo())]
    }
}

fn below(t: f64) -> Interval {
    Interval::between(f64::NEG_INFINITY, t)
}

fn above(t: f64) -> Interval {
    Interval::between(t, f64::INFINITY)
}
