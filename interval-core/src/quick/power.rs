//! Powers and roots.

use super::exponential::{LIMIT, exponential, positive_normal};
use super::{Estimate, U};
use crate::Interval;
use crate::elementary::bits::{halves, max, two_sum, two_to};
use crate::elementary::fast;
use crate::elementary::pair::{Doubles, Pair};
use crate::elementary::power::{power, power_range};

/// An enclosure of x^n. This is [`Interval::powi`], which is already a few multiplications.
#[must_use]
#[inline]
pub fn powi(x: Interval, n: i32) -> Interval {
    x.powi(n)
}

/// An enclosure of x^y over the domain of [`Interval::pow`].
#[must_use]
pub fn pow(x: Interval, y: Interval) -> Interval {
    power_range(x, y, |least, most| {
        let y = Pair::new(least.1, most.1);
        match estimate(Pair::new(least.0, most.0), y, halves(y)) {
            Some(powers) => powers.interval(),
            None => power(least).up_to(power(most)),
        }
    })
}

/// An enclosure of the n-th root over the domain of [`Interval::rootn`].
#[must_use]
pub fn rootn(x: Interval, n: i32) -> Interval {
    let [lo, hi] = Pair::ends(x).parts();
    if !(3..1 << 26).contains(&n) || (n & 1 == 0 && hi < 0.0) {
        return x.rootn(n);
    }
    let ends = Pair::new(if n & 1 == 0 { max(0.0, lo) } else { lo }, hi);
    let [size, sign] = ends.each(|x| {
        if x == 0.0 {
            [1.0, 0.0]
        } else {
            [x.abs(), 1f64.copysign(x)]
        }
    });
    // Both `high` and n have 26 bits, so the residual is exact.
    let (order, y) = (f64::from(n), 1.0 / f64::from(n));
    let high = halves(y).0;
    let low = (1.0 - high * order) * y;
    match estimate(size, y.into(), (high.into(), low.into())) {
        Some(mut roots) => {
            roots.value = roots.value * sign;
            roots.interval()
        }
        None => x.rootn(n),
    }
}

/// x^(high + low), if all is in range. `high` has 26 bits, `y` is the rounded sum, and `low` is below
/// 2^-25|y| and may be off by 2u of itself.
#[inline(always)]
fn estimate(x: Pair, y: Pair, (high, low): (Pair, Pair)) -> Option<Estimate> {
    if !positive_normal(x) {
        return None;
    }
    let parts = fast::ln::reduce(x);
    let (sum, rest) = two_sum(parts.whole, parts.z);
    let (head, tail) = halves(sum);
    let tail = (tail + (rest + parts.whole_low)) + parts.curve;
    let (t, t_low) = two_sum(head * high, head * low + tail * y);
    // In u|y|z²: 3.4 for the curve, and 0.5 each for its sum, y, the product and the last sum. The
    // other rounded terms are below 2^-24|t| < 2^-14, and are charged to the margin of `exponential`.
    let error = y.abs() * (parts.z * parts.z) * (5.5 * U);
    if !(t.abs().below(LIMIT) && error.below(two_to(-50))) {
        return None;
    }
    let (power, scale) = exponential(t, t_low, error);
    let power = power.exact_at_zero((x - 1.0).abs().min(y.abs()));
    let (value, margin) = (power.value * scale, power.margin * scale);
    Some(Estimate { value, margin })
}
