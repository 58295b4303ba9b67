//! The exponential, the logarithm, powers and roots.

use super::{Estimate, U};
use crate::Interval;
use crate::elementary::bits::two_to;
use crate::elementary::bracket::Bracket;
use crate::elementary::fast::{self, Double, Product, Split};
use crate::elementary::formula::Real;
use crate::elementary::power::{power, power_range};
use crate::elementary::root::{root, root_range};

/// An enclosure of e^x.
#[must_use]
pub fn exp(x: Interval) -> Interval {
    let (lo, hi) = (x.lo(), x.hi());
    if !(fast::exp::RANGE.start < lo && lo <= hi && hi < fast::exp::RANGE.end) {
        return x.exp();
    }
    let first = if lo == 0.0 {
        1.0
    } else {
        exponential(lo, -0.0, 0.0).lo
    };
    let last = if hi == 0.0 {
        1.0
    } else {
        exponential(hi, -0.0, 0.0).hi
    };
    Interval::between(first, last)
}

/// An enclosure of the natural logarithm over the positive part of `x`.
#[must_use]
pub fn ln(x: Interval) -> Interval {
    let (lo, hi) = (x.lo(), x.hi());
    if !(f64::MIN_POSITIVE <= lo && lo <= hi && hi <= f64::MAX) {
        return x.ln();
    }
    Interval::between(logarithm(lo).lo(), logarithm(hi).hi())
}

/// An enclosure of x^n. This is [`Interval::powi`], which is already a few multiplications.
#[must_use]
#[inline]
pub fn powi(x: Interval, n: i32) -> Interval {
    x.powi(n)
}

/// An enclosure of x^y over the domain of [`Interval::pow`].
#[must_use]
pub fn pow(x: Interval, y: Interval) -> Interval {
    power_range(x, y, |x, y| {
        let logarithm = Double::exact(x).ln() * Double::exact(y);
        from_logarithm(logarithm).unwrap_or_else(|| power(x, y))
    })
}

/// An enclosure of the n-th root over the domain of [`Interval::rootn`].
#[must_use]
pub fn rootn(x: Interval, n: i32) -> Interval {
    root_range(x, n, |x, n| {
        let logarithm = Double::exact(x).ln() / Double::exact(n.into());
        from_logarithm(logarithm).unwrap_or_else(|| root(x, n))
    })
}

/// e^x, unless x is zero, out of range or not known to a few ulps.
#[inline(always)]
fn from_logarithm(x: Double<Split>) -> Option<Bracket> {
    let error = x.error_bound();
    let usable = x.hi != 0.0 && fast::exp::RANGE.contains(&x.hi) && error < two_to(-51);
    usable.then(|| exponential(x.hi, x.lo, error))
}

/// Bounds of e^(x + low + δ), for `x` in range, |`low`| ≤ u|x| and |δ| ≤ `error` < 2^-51.
#[inline(always)]
fn exponential(x: f64, low: f64, error: f64) -> Bracket {
    let reduced = fast::exp::reduce(x);
    let [t, t_low] = reduced.power;
    let r = reduced.head + (reduced.tail + low);
    let series = r + r * r * Split::polynomial(r, [0.5, 1.0 / 6.0, 1.0 / 24.0]);
    let value = t + (t_low + t * series);
    // Truncation costs r⁵/120 < 0.34u. Every rounding but the last is of a term below 2^-9.
    let y = Estimate::new(value, (0.25 * U + error) * value);
    let (lo, hi) = (y.lo() * reduced.scale, y.hi() * reduced.scale);
    Bracket { lo, hi }
}

/// ln x for a positive normal `x`.
#[inline(always)]
fn logarithm(x: f64) -> Estimate {
    // In u|z|: 1 for the sum with z, and under 0.1 for the curve.
    let parts = fast::ln::reduce::<Split>(x);
    let value = parts.whole + (parts.z + (parts.whole_low + parts.curve));
    Estimate::new(value, 1.125 * U * parts.z.abs())
}
