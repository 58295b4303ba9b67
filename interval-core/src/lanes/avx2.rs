//! Primitives on two 256-bit registers, with the error-free transformations of `round::portable`.
#![allow(unsafe_code)]

use super::simd::{Row, Simd};
use super::{Kernel, Pack, sealed::Shuffle};
use crate::Interval;
use core::arch::x86_64::*;
use core::mem::transmute;

type Halves = [__m256d; 2];

/// Made only by [`run`], so it proves the features that `run` requires.
#[derive(Clone, Copy)]
struct Avx2(());

#[target_feature(enable = "avx2,fma")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2(()))
}

/// The double after `x` in the lanes of `step`, which has all bits set or none.
#[inline]
#[target_feature(enable = "avx2")]
fn step_up(x: __m256d, step: __m256d) -> __m256d {
    let (bits, step) = (_mm256_castpd_si256(x), _mm256_castpd_si256(step));
    let negative = _mm256_cmpgt_epi64(_mm256_setzero_si256(), bits);
    let direction = _mm256_or_si256(negative, _mm256_set1_epi64x(1));
    _mm256_castsi256_pd(_mm256_add_epi64(bits, _mm256_and_si256(direction, step)))
}

/// The lanes whose bits run from those of −0 to those of −∞.
#[inline]
#[target_feature(enable = "avx2")]
fn is_minus(residual: __m256d) -> __m256d {
    let first_nan = _mm256_set1_epi64x(f64::NEG_INFINITY.to_bits() as i64 + 1);
    _mm256_castsi256_pd(_mm256_cmpgt_epi64(first_nan, _mm256_castpd_si256(residual)))
}

/// Defines methods whose body is applied to each half of the rows.
macro_rules! primitives {
    ($($name:ident($($row:ident),*) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($row: Row),*) -> Row {
            // SAFETY: `self` proves the features; a row and two registers are both eight doubles.
            unsafe {
                $(let $row = transmute::<Row, Halves>($row);)*
                transmute::<Halves, Row>([{ $(let $row = $row[0];)* $body }, { $(let $row = $row[1];)* $body }])
            }
        }
    )*};
}

impl Simd for Avx2 {
    type Mask = Halves;

    primitives! {
        negate(a) = _mm256_xor_pd(a, _mm256_set1_pd(-0.0));
        magnitude(a) = _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
        larger(a, b) = _mm256_max_pd(a, b);
        smaller(a, b) = _mm256_min_pd(a, b);
        add_nearest(a, b) = _mm256_add_pd(a, b);
        add_up(a, b) = {
            let s = _mm256_add_pd(a, b);
            let misses_b = _mm256_cmp_pd::<_CMP_LT_OQ>(_mm256_sub_pd(s, a), b);
            let misses_a = _mm256_cmp_pd::<_CMP_LT_OQ>(_mm256_sub_pd(s, b), a);
            step_up(s, _mm256_or_pd(misses_a, misses_b))
        };
        mul_up(a, b) = {
            let p = _mm256_mul_pd(a, b);
            step_up(p, is_minus(_mm256_fnmadd_pd(a, b, p)))
        };
        div_up(a, b) = {
            let q = _mm256_div_pd(a, b);
            step_up(q, is_minus(_mm256_fmsub_pd(q, b, a)))
        };
        sqrt_up(a) = {
            let s = _mm256_sqrt_pd(a);
            step_up(s, is_minus(_mm256_fmsub_pd(s, s, a)))
        };
        sqrt_down(a) = {
            let s = _mm256_sqrt_pd(a);
            let positive = _mm256_cmp_pd::<_CMP_GT_OQ>(a, _mm256_setzero_pd());
            let step = _mm256_and_pd(positive, is_minus(_mm256_fnmadd_pd(s, s, a)));
            _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(s), _mm256_castpd_si256(step)))
        };
    }

    #[inline(always)]
    fn compare<const PREDICATE: i32>(self, a: Row, b: Row) -> Halves {
        // SAFETY: as for the primitives.
        unsafe {
            let [a, b] = transmute::<[Row; 2], [Halves; 2]>([a, b]);
            [
                _mm256_cmp_pd::<PREDICATE>(a[0], b[0]),
                _mm256_cmp_pd::<PREDICATE>(a[1], b[1]),
            ]
        }
    }

    #[inline(always)]
    fn blend(self, mask: Halves, a: Row, b: Row) -> Row {
        // SAFETY: as for the primitives.
        unsafe {
            let [a, b] = transmute::<[Row; 2], [Halves; 2]>([a, b]);
            transmute::<Halves, Row>([
                _mm256_blendv_pd(b[0], a[0], mask[0]),
                _mm256_blendv_pd(b[1], a[1], mask[1]),
            ])
        }
    }

    #[inline(always)]
    fn bits(self, mask: Halves) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe { (_mm256_movemask_pd(mask[0]) | _mm256_movemask_pd(mask[1]) << 4) as u8 }
    }

    #[inline(always)]
    fn mask(self, bits: u8) -> Halves {
        // SAFETY: `self` proves the features.
        unsafe {
            // Only the sign bit of each lane is read.
            let bits = _mm256_set1_epi64x(bits.into());
            [
                _mm256_castsi256_pd(_mm256_sllv_epi64(bits, _mm256_setr_epi64x(63, 62, 61, 60))),
                _mm256_castsi256_pd(_mm256_sllv_epi64(bits, _mm256_setr_epi64x(59, 58, 57, 56))),
            ]
        }
    }
}

impl Shuffle for Avx2 {
    #[inline(always)]
    fn shuffle_in(self, items: &[Interval; 8]) -> Pack {
        // SAFETY: `self` proves the features, and all three types are sixteen doubles.
        unsafe {
            let [a, b, c, d] = transmute::<[Interval; 8], [__m256d; 4]>(*items);
            transmute::<[Halves; 2], Pack>([
                [_mm256_unpacklo_pd(a, b), _mm256_unpacklo_pd(c, d)],
                [_mm256_unpackhi_pd(a, b), _mm256_unpackhi_pd(c, d)],
            ])
        }
    }

    #[inline(always)]
    fn shuffle_out(self, pack: Pack) -> [Interval; 8] {
        // SAFETY: as above.
        unsafe {
            let [a, c, b, d] = transmute::<Pack, [__m256d; 4]>(pack);
            transmute::<[Halves; 2], [Interval; 8]>([
                [_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)],
                [_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d)],
            ])
        }
    }
}
