//! The exponential and the logarithm.

use super::{Estimate, U};
use crate::Interval;
use crate::elementary::fast;
use crate::elementary::pair::{Doubles, Pair};

/// [`exponential`] is valid for arguments of smaller magnitude.
pub(super) const LIMIT: f64 = -fast::exp::RANGE.start;

/// An enclosure of e^x.
#[must_use]
pub fn exp(x: Interval) -> Interval {
    let ends = Pair::ends(x);
    if !ends.abs().below(LIMIT) {
        return x.exp();
    }
    let (y, scale) = exponential(ends, Pair::from(-0.0), Pair::from(0.0));
    (y.exact_at_zero(ends).outward() * scale).outward_interval()
}

/// An enclosure of the natural logarithm over the positive part of `x`.
#[must_use]
pub fn ln(x: Interval) -> Interval {
    let ends = Pair::ends(x);
    if !positive_normal(ends) {
        return x.ln();
    }
    // In u|z|: 1 for the sum with z, and under 0.1 for the curve.
    let parts = fast::ln::reduce(ends);
    let value = parts.whole + (parts.z + (parts.whole_low + parts.curve));
    Estimate::new(value, parts.z.abs() * (1.125 * U)).interval()
}

#[inline(always)]
pub(super) fn positive_normal(x: Pair) -> bool {
    let normal = |x: f64| (x.to_bits() >> 52).wrapping_sub(1) < 0x7fe;
    let [first, second] = x.parts();
    normal(first) & normal(second)
}

/// e^(x + low + δ) as an estimate and a power of two to scale it by, for |x| < [`LIMIT`],
/// |`low`| ≤ u|x| and |δ| ≤ `error` < 2^-50.
#[inline(always)]
pub(super) fn exponential(x: Pair, low: Pair, error: Pair) -> (Estimate, Pair) {
    let reduced = fast::exp::reduce(x);
    let [t, t_low] = reduced.power;
    let r = reduced.head + (reduced.tail + low);
    let square = r * r;
    let series = r + square * (r.polynomial([0.5, 1.0 / 6.0]) + square * (1.0 / 24.0));
    let value = t + (t_low + t * series);
    // As in `Estimate::new`, with a quarter more for truncation, which costs r⁵/120 < 0.34u. Every
    // rounding but the last is of a term below 2^-9.
    let margin = value * (error + 2.5 * U);
    (Estimate { value, margin }, reduced.scale)
}
