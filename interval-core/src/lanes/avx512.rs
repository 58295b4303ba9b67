//! Primitives on one 512-bit register, with embedded rounding.
#![allow(unsafe_code)]

use super::simd::{Row, Simd};
use super::{Kernel, Pack, sealed::Shuffle};
use crate::Interval;
use core::arch::x86_64::*;
use core::mem::transmute;

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;

/// Made only by [`run`], so it proves the features that `run` requires.
#[derive(Clone, Copy)]
struct Avx512(());

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx2,fma")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx512(()))
}

/// Defines methods whose rows are seen as registers in the body.
macro_rules! primitives {
    ($($name:ident($($row:ident),*) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($row: Row),*) -> Row {
            // SAFETY: `self` proves the features; a row and a register are both eight doubles.
            unsafe {
                $(let $row = transmute::<Row, __m512d>($row);)*
                transmute::<__m512d, Row>($body)
            }
        }
    )*};
}

impl Simd for Avx512 {
    type Mask = u8;

    primitives! {
        negate(a) = _mm512_xor_pd(a, _mm512_set1_pd(-0.0));
        magnitude(a) = _mm512_abs_pd(a);
        larger(a, b) = _mm512_max_pd(a, b);
        smaller(a, b) = _mm512_min_pd(a, b);
        add_nearest(a, b) = _mm512_add_pd(a, b);
        add_up(a, b) = _mm512_add_round_pd::<UP>(a, b);
        mul_up(a, b) = _mm512_mul_round_pd::<UP>(a, b);
        div_up(a, b) = _mm512_div_round_pd::<UP>(a, b);
        sqrt_up(a) = _mm512_sqrt_round_pd::<UP>(a);
        sqrt_down(a) = _mm512_sqrt_round_pd::<DOWN>(a);
    }

    #[inline(always)]
    fn compare<const PREDICATE: i32>(self, a: Row, b: Row) -> u8 {
        // SAFETY: as for the primitives.
        unsafe {
            let [a, b] = transmute::<[Row; 2], [__m512d; 2]>([a, b]);
            _mm512_cmp_pd_mask::<PREDICATE>(a, b)
        }
    }

    #[inline(always)]
    fn blend(self, mask: u8, a: Row, b: Row) -> Row {
        // SAFETY: as for the primitives.
        unsafe {
            let [a, b] = transmute::<[Row; 2], [__m512d; 2]>([a, b]);
            transmute::<__m512d, Row>(_mm512_mask_blend_pd(mask, b, a))
        }
    }

    #[inline(always)]
    fn bits(self, mask: u8) -> u8 {
        mask
    }

    #[inline(always)]
    fn mask(self, bits: u8) -> u8 {
        bits
    }
}

impl Shuffle for Avx512 {
    #[inline(always)]
    fn shuffle_in(self, items: &[Interval; 8]) -> Pack {
        // SAFETY: `self` proves the features, and all three types are sixteen doubles.
        unsafe {
            let [a, b] = transmute::<[Interval; 8], [__m512d; 2]>(*items);
            transmute::<[__m512d; 2], Pack>([_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b)])
        }
    }

    #[inline(always)]
    fn shuffle_out(self, pack: Pack) -> [Interval; 8] {
        // SAFETY: as above.
        unsafe {
            let [a, b] = transmute::<Pack, [__m512d; 2]>(pack);
            transmute::<[__m512d; 2], [Interval; 8]>([
                _mm512_unpacklo_pd(a, b),
                _mm512_unpackhi_pd(a, b),
            ])
        }
    }
}
