//! Locating a crossing among the doubles.
//!
//! The tightest enclosure of `f(t)` settles exactly how `f(t)` compares with any double, so a
//! search with the forward function inverts it tightly. A float guess only makes it quick.

use crate::Interval;

/// The position of `x` among the doubles; both zeros are at 0.
fn ordinal(x: f64) -> i128 {
    let size = i128::from(x.abs().to_bits());
    if x < 0.0 { -size } else { size }
}

fn at(ordinal: i128) -> f64 {
    let size = f64::from_bits(ordinal.unsigned_abs() as u64);
    if ordinal < 0 { -size } else { size }
}

/// The least double in `(lo, hi]` at which `reached` holds, given that it changes once, from
/// false at `lo` to true at `hi`. Neither end is evaluated.
pub(super) fn first(lo: f64, hi: f64, guess: f64, reached: impl Fn(f64) -> bool) -> f64 {
    let (mut below, mut above) = (ordinal(lo), ordinal(hi));
    let (mut next, mut stride) = (ordinal(guess), 1);
    // Stride away from the guess; once that overshoots, bisect.
    next = next.min(above - 1).max(below + 1);
    while above - below > 1 {
        if next <= below || next >= above {
            next = below + (above - below) / 2;
        }
        if reached(at(next)) {
            (above, next) = (next, next - stride);
        } else {
            (below, next) = (next, next + stride);
        }
        stride = (4 * stride).min(1 << 64);
    }
    at(above)
}

/// Whether the value with this tightest enclosure has risen, or else fallen, to `level`.
pub(super) fn has_reached(value: Interval, level: f64, rising: bool) -> bool {
    if rising {
        value.lo() >= level
    } else {
        value.hi() <= level
    }
}

/// Encloses a crossing that lies after the double before `t`, and at `t` only if `f(t) = level`.
pub(super) fn crossing(t: f64, level: f64, f: impl Fn(f64) -> Interval) -> Interval {
    let exact = t.is_finite() && f(t) == Interval::point(level);
    Interval::raw(if exact { t } else { t.next_down() }, t)
}
