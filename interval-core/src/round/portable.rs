//! Directed rounding from round-to-nearest: compute, decide exactly on which side the true value
//! lies, and step to the neighbouring double if need be.
//!
//! Overflow needs no case of its own: a finite value rounded to −∞ lies above it, and steps to
//! −MAX. With an infinite or NaN operand the result is exact and every test below is false.
#![allow(unsafe_code)]

use super::{Backend, Rounding, exact};

/// An exact comparison of a product, on which multiplication, division and roots rest.
pub(crate) trait Residual: Copy {
    const FUSED: bool;

    /// Whether `a * b < c` over the extended reals; false if `a * b - c` is undefined.
    /// May also be true when `a * b` is −0 and `c` is +0.
    fn product_below(self, a: f64, b: f64, c: f64) -> bool;

    /// As [`Rounding::if_minus`].
    #[inline(always)]
    fn blend(self, test: f64, a: f64, b: f64) -> f64 {
        // The compiler would turn a conditional on doubles into a branch.
        [b, a][usize::from(test.is_sign_negative())]
    }
}

/// Proof that the processor has fused multiply-add.
#[derive(Clone, Copy)]
pub(crate) struct Fused(());

impl Fused {
    #[inline(always)]
    pub(crate) fn if_active() -> Option<Self> {
        Backend::Fma.is_active().then_some(Self(()))
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline(always)]
    fn mul_sub(self, a: f64, b: f64, mut c: f64) -> f64 {
        // SAFETY: `self` proves FMA, and the instruction touches only its operands.
        unsafe {
            core::arch::asm!(
                "vfmsub231sd {}, {}, {}",
                inout(xmm_reg) c, in(xmm_reg) a, in(xmm_reg) b,
                options(nomem, nostack),
            );
        }
        c
    }

    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    #[inline(always)]
    fn mul_sub(self, a: f64, b: f64, c: f64) -> f64 {
        libm::fma(a, b, -c)
    }
}

impl Residual for Fused {
    const FUSED: bool = true;

    #[inline(always)]
    fn product_below(self, a: f64, b: f64, c: f64) -> bool {
        // Exact cancellation gives +0, and a residual that underflows keeps its sign. So
        // a·b < c exactly when the bits of the residual run from those of −0 to those of −∞.
        self.mul_sub(a, b, c).to_bits() ^ (1 << 63) <= f64::INFINITY.to_bits()
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline(always)]
    fn blend(self, test: f64, a: f64, b: f64) -> f64 {
        let result;
        // SAFETY: `self` proves AVX, and the instruction touches only its operands.
        unsafe {
            core::arch::asm!(
                "vblendvpd {}, {}, {}, {}",
                lateout(xmm_reg) result, in(xmm_reg) b, in(xmm_reg) a, in(xmm_reg) test,
                options(nomem, nostack, preserves_flags),
            );
        }
        result
    }
}

/// The back end that needs nothing of the processor.
#[derive(Clone, Copy)]
pub(crate) struct Unfused;

impl Residual for Unfused {
    const FUSED: bool = false;

    #[inline(always)]
    fn product_below(self, a: f64, b: f64, c: f64) -> bool {
        let moderate = |x: f64| (x.abs() > 1e-140) & (x.abs() < 1e140);
        if !(moderate(a) & moderate(b)) {
            return exact::product_below(a, b, c);
        }
        // a·b = p + error exactly (Dekker), as nothing here can overflow or underflow.
        let (p, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        let error = ((a1 * b1 - p) + a1 * b2 + a2 * b1) + a2 * b2;
        // Unless p and c are so close that their difference is exact, it dwarfs the error.
        error < c - p
    }
}

/// Two doubles of at most 26 bits each whose sum is `x` (Veltkamp).
#[inline(always)]
fn halves(x: f64) -> (f64, f64) {
    let scaled = x * f64::from((1 << 27) + 1);
    let high = scaled - (scaled - x);
    (high, x - high)
}

/// `√a` rounded to nearest. `core` has none, and that of `libm` is not inlined.
#[inline(always)]
fn sqrt(a: f64) -> f64 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the target has SSE2.
    unsafe {
        use core::arch::x86_64::{_mm_cvtsd_f64, _mm_set_sd, _mm_sqrt_pd};
        _mm_cvtsd_f64(_mm_sqrt_pd(_mm_set_sd(a)))
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    libm::sqrt(a)
}

/// The double after `x` if `step`, else `x`. Never asked to step from −0, +∞ or NaN.
#[inline(always)]
fn step_up(x: f64, step: bool) -> f64 {
    let bits = x.to_bits() as i64;
    let direction = (bits >> 63) | 1;
    f64::from_bits(bits.wrapping_add(direction & -i64::from(step)) as u64)
}

impl<R: Residual> Rounding for R {
    const SLOW_PRODUCTS: bool = !R::FUSED;

    #[inline(always)]
    fn add_up(self, a: f64, b: f64) -> f64 {
        // Subtracting the larger operand from the sum is exact (Dekker). The other difference is
        // rounded, but rounding is monotone, so it cannot claim s < a + b falsely.
        let s = a + b;
        step_up(s, (s - a < b) | (s - b < a))
    }

    #[inline(always)]
    fn mul_up(self, a: f64, b: f64) -> f64 {
        // p < a·b  ⟺  (−a)·b < −p
        let p = a * b;
        step_up(p, self.product_below(-a, b, -p))
    }

    #[inline(always)]
    fn div_up(self, a: f64, b: f64) -> f64 {
        // q < a/b  ⟺  q·|b| < a·sign(b)
        let q = a / b;
        let signed = f64::from_bits(a.to_bits() ^ (b.to_bits() & (1 << 63)));
        step_up(q, self.product_below(q, b.abs(), signed))
    }

    #[inline(always)]
    fn sqrt_up(self, a: f64) -> f64 {
        // s < √a  ⟺  s² < a
        let s = sqrt(a);
        step_up(s, self.product_below(s, s, a))
    }

    #[inline(always)]
    fn sqrt_down(self, a: f64) -> f64 {
        // s > √a  ⟺  −s² < −a
        let s = sqrt(a);
        -step_up(-s, (a > 0.0) & self.product_below(-s, s, -a))
    }

    #[inline]
    fn mul_add_up(self, a: f64, b: f64, c: f64) -> f64 {
        exact::mul_add_up(a, b, c)
    }

    #[inline(always)]
    fn if_minus(self, test: f64, a: f64, b: f64) -> f64 {
        self.blend(test, a, b)
    }
}
