//! Exact manipulation of doubles.

pub(crate) use crate::interval::{max, min};

/// The unit roundoff u = 2^-53, in which the error bounds are written.
pub(crate) const U: f64 = two_to(-53);

/// 2^k, for -1022 ≤ k ≤ 1023.
#[inline(always)]
pub(crate) const fn two_to(k: i32) -> f64 {
    f64::from_bits(((k + 1023) as u64) << 52)
}

/// The integers (m, e) with |x| = m·2^e, m < 2^53 and 2^e the ulp of the finite `x`.
#[inline]
pub(crate) fn decompose(x: f64) -> (u64, i32) {
    let (m, e) = crate::round::exact::decompose(x);
    (m, e as i32)
}

/// The integers (m, e) with |x| = m·2^e and m odd, for finite x ≠ 0.
#[inline]
pub(crate) fn odd_part(x: f64) -> (u64, i32) {
    let (m, e) = decompose(x);
    (m >> m.trailing_zeros(), e + m.trailing_zeros() as i32)
}

/// An integer nearest to `x`, as a double and as an integer, for |x| < 2^31.
#[inline(always)]
pub(crate) fn nearest_integer(x: f64) -> (f64, i32) {
    const SHIFT: f64 = 1.5 * two_to(52);
    let shifted = x + SHIFT;
    (shifted - SHIFT, shifted.to_bits() as i32)
}

/// The rounded sum and its exact error, which are not finite after an overflow.
#[inline(always)]
pub(crate) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_part = sum - a;
    (sum, (a - (sum - b_part)) + (b - b_part))
}

/// [`two_sum`] when `a` is zero or its exponent is at least that of `b`.
#[inline(always)]
pub(crate) fn ordered_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    (sum, b - (sum - a))
}
