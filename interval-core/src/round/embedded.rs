//! AVX-512 embedded rounding on scalars.
//!
//! Inline assembly lets code built for plain x86-64 issue these instructions. The blocks are not
//! marked `pure`, since the optimiser might then move one above the test of the processor.
#![allow(unsafe_code)]

use super::{Backend, Rounding, rarely};
use core::arch::asm;

/// Proof that the processor has AVX-512.
#[derive(Clone, Copy)]
pub(crate) struct Embedded(());

#[inline(always)]
pub(crate) fn if_active() -> Option<Embedded> {
    if Backend::Avx512.is_active() {
        Some(Embedded(()))
    } else {
        rarely();
        None
    }
}

macro_rules! binary {
    ($instruction:literal, $direction:literal, $a:expr, $b:expr) => {{
        let result;
        // SAFETY: the caller holds an `Embedded`, and the instruction touches only its operands.
        unsafe {
            asm!(
                concat!($instruction, " {}, {}, {}, {{", $direction, "-sae}}"),
                lateout(xmm_reg) result, in(xmm_reg) $a, in(xmm_reg) $b,
                options(nomem, nostack, preserves_flags),
            );
        }
        result
    }};
}

impl Rounding for Embedded {
    #[inline(always)]
    fn add_up(self, a: f64, b: f64) -> f64 {
        binary!("vaddsd", "ru", a, b)
    }

    #[inline(always)]
    fn mul_up(self, a: f64, b: f64) -> f64 {
        binary!("vmulsd", "ru", a, b)
    }

    #[inline(always)]
    fn div_up(self, a: f64, b: f64) -> f64 {
        binary!("vdivsd", "ru", a, b)
    }

    #[inline(always)]
    fn sqrt_up(self, a: f64) -> f64 {
        binary!("vsqrtsd", "ru", a, a)
    }

    #[inline(always)]
    fn sqrt_down(self, a: f64) -> f64 {
        binary!("vsqrtsd", "rd", a, a)
    }

    #[inline(always)]
    fn mul_add_up(self, a: f64, b: f64, mut c: f64) -> f64 {
        // SAFETY: `self` proves AVX-512, and the instruction touches only its operands.
        unsafe {
            asm!(
                "vfmadd231sd {}, {}, {}, {{ru-sae}}",
                inout(xmm_reg) c, in(xmm_reg) a, in(xmm_reg) b,
                options(nomem, nostack, preserves_flags),
            );
        }
        c
    }

    #[inline(always)]
    fn if_minus(self, test: f64, a: f64, b: f64) -> f64 {
        let result;
        // SAFETY: `self` proves AVX, and the instruction touches only its operands.
        unsafe {
            asm!(
                "vblendvpd {}, {}, {}, {}",
                lateout(xmm_reg) result, in(xmm_reg) b, in(xmm_reg) a, in(xmm_reg) test,
                options(nomem, nostack, preserves_flags),
            );
        }
        result
    }
}
