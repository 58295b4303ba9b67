//! Two doubles in one register, so that both ends of an interval are computed at once.
#![allow(unsafe_code)]

use core::ops::{Add, Div, Mul, Sub};

use crate::Interval;

/// One double or a [`Pair`], for code that serves both.
pub(crate) trait Doubles:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn abs(self) -> Self;

    /// Applies `f` to each double, as for a look-up in a table.
    fn each<const N: usize>(self, f: impl Fn(f64) -> [f64; N]) -> [Self; N];

    /// c₀ + c₁x + c₂x² + …, by Horner's rule.
    #[inline(always)]
    fn polynomial<const N: usize>(self, coefficients: [f64; N]) -> Self {
        let mut sum = Self::from(coefficients[N - 1]);
        let mut i = N - 1;
        while i > 0 {
            i -= 1;
            sum = sum * self + coefficients[i];
        }
        sum
    }
}

impl Doubles for f64 {
    #[inline(always)]
    fn abs(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn each<const N: usize>(self, f: impl Fn(f64) -> [f64; N]) -> [Self; N] {
        f(self)
    }
}

/// Two doubles, on which every operation acts separately.
#[derive(Clone, Copy)]
pub(crate) struct Pair(Register);

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Register = core::arch::x86_64::__m128d;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
type Register = [f64; 2];

/// The SSE2 instruction on the operands, or else the function on each of their halves.
macro_rules! lanewise {
    ($instruction:ident, $function:expr, $($operand:ident),*) => {{
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        // SAFETY: the target has SSE2.
        let result = Pair(unsafe { core::arch::x86_64::$instruction($($operand.0),*) });
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        let result = Pair([$function($($operand.0[0]),*), $function($($operand.0[1]),*)]);
        result
    }};
}

impl Pair {
    /// The directions in which the ends of an interval are rounded.
    pub(crate) const OUTWARD: Self = Self::new(-1.0, 1.0);

    #[inline(always)]
    pub(crate) const fn new(first: f64, second: f64) -> Self {
        // SAFETY: a register is two doubles, and any bits are valid in it.
        unsafe { core::mem::transmute::<[f64; 2], Self>([first, second]) }
    }

    #[inline(always)]
    pub(crate) const fn parts(self) -> [f64; 2] {
        // SAFETY: a register is two doubles.
        unsafe { core::mem::transmute::<Self, [f64; 2]>(self) }
    }

    /// The bounds of `x`; NaN if it is empty.
    #[inline(always)]
    pub(crate) fn ends(x: Interval) -> Self {
        Self::new(-x.neg_lo, x.hi)
    }

    /// The interval with this negated lower bound and upper bound, which must be valid.
    #[inline(always)]
    pub(crate) fn outward_interval(self) -> Interval {
        let [neg_lo, hi] = self.parts();
        Interval { neg_lo, hi }
    }

    #[inline(always)]
    pub(crate) fn swapped(self) -> Self {
        let [first, second] = self.parts();
        Self::new(second, first)
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        lanewise!(_mm_sqrt_pd, libm::sqrt, self)
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        lanewise!(_mm_min_pd, super::bits::min, self, other)
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        lanewise!(_mm_max_pd, super::bits::max, self, other)
    }

    /// Whether both are less than `limit`, and so not NaN.
    #[inline(always)]
    pub(crate) fn below(self, limit: f64) -> bool {
        let [first, second] = self.parts();
        (first < limit) & (second < limit)
    }
}

impl From<f64> for Pair {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self::new(x, x)
    }
}

impl Doubles for Pair {
    #[inline(always)]
    fn abs(self) -> Self {
        let sign = Self::from(-0.0);
        lanewise!(_mm_andnot_pd, |_, x: f64| x.abs(), sign, self)
    }

    #[inline(always)]
    fn each<const N: usize>(self, f: impl Fn(f64) -> [f64; N]) -> [Self; N] {
        let [first, second] = self.parts();
        let (first, second) = (f(first), f(second));
        let mut pairs = [self; N];
        for i in 0..N {
            pairs[i] = Self::new(first[i], second[i]);
        }
        pairs
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $instruction:ident),*) => {$(
        impl<T: Into<Pair>> $trait<T> for Pair {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: T) -> Self {
                let other: Self = other.into();
                lanewise!($instruction, <f64 as $trait>::$method, self, other)
            }
        }
    )*};
}

operators!(Add add _mm_add_pd, Sub sub _mm_sub_pd, Mul mul _mm_mul_pd, Div div _mm_div_pd);
