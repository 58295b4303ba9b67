//! Exact products, with and without a fused multiply-add.
#![allow(unsafe_code)]

use super::Job;
use crate::elementary::bits::halves;
use crate::round::has_fma;

/// How products are formed. Every error bound of the fast stage holds for both ways.
pub(crate) trait Product: Copy {
    /// ab + c, rounded once or twice.
    fn mul_add(a: f64, b: f64, c: f64) -> f64;

    /// The rounded product and its error: exact if |ab| ≥ 2^-969, within 2^-1070 below that, and
    /// not finite after an overflow.
    fn two_product(a: f64, b: f64) -> (f64, f64);

    /// c₀ + c₁x + c₂x² + …, by Horner's rule.
    #[inline(always)]
    fn polynomial<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
        let mut sum = coefficients[N - 1];
        let mut i = N - 1;
        while i > 0 {
            i -= 1;
            sum = Self::mul_add(sum, x, coefficients[i]);
        }
        sum
    }
}

/// Dekker's product, for any processor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Split;

impl Product for Split {
    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }

    #[inline(always)]
    fn two_product(a: f64, b: f64) -> (f64, f64) {
        let ((ah, al), (bh, bl), product) = (halves(a), halves(b), a * b);
        (product, ((ah * bh - product) + ah * bl + al * bh) + al * bl)
    }
}

/// The fused multiply-add instruction. Private, so that only [`dispatch`] can reach it.
#[derive(Clone, Copy)]
struct Fused;

impl Product for Fused {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        use core::arch::x86_64::{_mm_cvtsd_f64, _mm_fmadd_sd, _mm_set_sd};
        // SAFETY: `Fused` is used only after `dispatch` has found FMA on this processor.
        unsafe { _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(c))) }
    }

    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        libm::fma(a, b, c)
    }

    #[inline(always)]
    fn two_product(a: f64, b: f64) -> (f64, f64) {
        let product = a * b;
        (product, Self::mul_add(a, b, -product))
    }
}

/// Runs the job with fused products if the active back end has them.
#[inline(always)]
pub(crate) fn dispatch<J: Job>(x: f64, y: f64, n: i32) -> J::Output {
    #[cfg_attr(
        all(target_arch = "x86_64", target_feature = "sse2"),
        target_feature(enable = "avx2,fma")
    )]
    #[inline(never)]
    unsafe fn fused<J: Job>(x: f64, y: f64, n: i32) -> J::Output {
        J::run::<Fused>(x, y, n)
    }

    #[inline(never)]
    fn split<J: Job>(x: f64, y: f64, n: i32) -> J::Output {
        J::run::<Split>(x, y, n)
    }

    if !has_fma() {
        split::<J>(x, y, n)
    } else {
        // SAFETY: on x86-64, `has_fma` is true only if there are AVX2 and FMA.
        unsafe { fused::<J>(x, y, n) }
    }
}
