//! Exact manipulation of doubles.

use super::pair::{Doubles, Pair};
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

/// Adding this to a number below 2^31 rounds it to an integer, and leaves that in the low bits.
const SHIFT: f64 = 1.5 * two_to(52);

/// An integer nearest to `x`, for |x| < 2^31.
#[inline(always)]
pub(crate) fn nearest_integer<T: Doubles>(x: T) -> Integer<T> {
    Integer(x + SHIFT)
}

/// One integer or two, held so as to be read cheaply in either type.
#[derive(Clone, Copy)]
pub(crate) struct Integer<T>(T);

impl<T: Doubles> Integer<T> {
    #[inline(always)]
    pub(crate) fn value(self) -> T {
        self.0 - SHIFT
    }

    #[inline(always)]
    pub(crate) fn look_up<const N: usize>(self, f: impl Fn(i32) -> [f64; N]) -> [T; N] {
        self.0.each(|shifted| f(Integer(shifted).get()))
    }
}

impl Integer<f64> {
    #[inline(always)]
    pub(crate) fn get(self) -> i32 {
        self.0.to_bits() as i32
    }
}

impl Integer<Pair> {
    #[inline(always)]
    pub(crate) fn get_both(self) -> [i32; 2] {
        let [first, second] = self.0.parts();
        [Integer(first).get(), Integer(second).get()]
    }
}

/// Two numbers of 26 bits that sum to `x`, or NaN if |x| > 2^996.
#[inline(always)]
pub(crate) fn halves<T: Doubles>(x: T) -> (T, T) {
    let scaled = x * (two_to(27) + 1.0);
    let high = scaled - (scaled - x);
    (high, x - high)
}

/// The rounded sum and its exact error, which are not finite after an overflow.
#[inline(always)]
pub(crate) fn two_sum<T: Doubles>(a: T, b: T) -> (T, T) {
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
