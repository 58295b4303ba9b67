//! ln x = e ln 2 - ln c + ln(1 + z), with x = m·2^e, c ≈ 1/m and z = mc - 1.

use super::{Double, LINEAR, Product, U};
use crate::elementary::bits::{two_sum, two_to};
use crate::elementary::pair::Doubles;
use crate::elementary::tables::ln::{LN_2, RECIPROCALS};

/// ln x ≈ `whole` + `z` + `whole_low` + `curve`.
pub(crate) struct Reduced<T> {
    /// With `whole_low`, e ln 2 - ln c to within 2^-85 of itself. Both are zero near x = 1.
    pub(crate) whole: T,
    pub(crate) whole_low: T,
    /// Exact, and below 2^-8.2 in magnitude.
    pub(crate) z: T,
    /// ln(1 + z) - z, to within 3.4uz²: 1.8 for truncation and 1.6 for rounding.
    pub(crate) curve: T,
}

/// For a positive normal `x`.
#[inline(always)]
pub(crate) fn reduce<T: Doubles>(x: T) -> Reduced<T> {
    const HALF_STEP: u64 = 1 << 43;
    const FIRST_CENTRE: u64 = 1f64.to_bits() - (150 << 44);
    let offset = |x: f64| x.to_bits().wrapping_sub(FIRST_CENTRE - HALF_STEP);
    let [c, log, log_low] = x.each(|x| RECIPROCALS[(offset(x) >> 44) as usize & 255]);
    let [e] = x.each(|x| [f64::from(((offset(x) >> 32) as i32) >> 20)]);
    let [m] = x.each(|x| {
        [f64::from_bits(
            x.to_bits().wrapping_sub(offset(x) >> 52 << 52),
        )]
    });
    let [head] = m.each(|m| [f64::from_bits(m.to_bits() >> 44 << 44)]);
    // The head and c have 9 bits and m - head has 44; z is a multiple of 2^-61. All is exact.
    let z = (m - head) * c + (head * c - 1.0);
    let square = z * z;
    let higher = z.polynomial([-0.25, 0.2]) + square * z.polynomial([-1.0 / 6.0, 1.0 / 7.0]);
    let series = (z * (1.0 / 3.0) + square * higher) - 0.5;
    // The first parts are multiples of 2^-42, so `whole` is exact. The others are below 2^-43, which
    // makes their error 3u·2^-43(|e| + 1), while |whole| is 0 or above 2^-8.1(|e| + 1).
    Reduced {
        whole: e * LN_2[0] + log,
        whole_low: e * LN_2[1] + log_low,
        z,
        curve: square * series,
    }
}

#[inline(always)]
pub(super) fn ln<P: Product>(x: Double<P>) -> Double<P> {
    if !(x.hi > two_to(-990) && x.hi <= f64::MAX && x.error < LINEAR * x.hi) {
        return Double::UNKNOWN;
    }
    let parts = reduce(x.hi);
    let reciprocal = 1.0 / x.hi;
    let (sum, rest) = two_sum(parts.whole, parts.z);
    let low = P::mul_add(x.lo, reciprocal, rest + parts.whole_low) + parts.curve;
    // In uz²: 3.4 for the curve and 0.5 for the last sum. The sums add 3u·2^-43(|e| + 1) to the
    // error of `whole`. Taking x.lo/x.hi for ln(1 + x.lo/x.hi) costs under 8u² with its roundings.
    let fixed = P::mul_add(two_to(-84), parts.whole.abs(), 8.0 * U * U);
    let own = P::mul_add(4.0 * U * parts.z, parts.z, fixed);
    Double::new(two_sum(sum, low), P::mul_add(x.error, reciprocal, own))
}
