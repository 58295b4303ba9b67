//! Integer powers of both ends of an interval at once, by repeated squaring.

use super::{Job, NEIGHBOUR, Product};
use crate::elementary::bits::{ordered_sum, two_to};

/// The greatest |n| for which [`RELATIVE_ERROR`] holds.
pub(crate) const MAX_EXPONENT: u32 = 1024;

/// A bound on the error of [`powers`] relative to `hi`, if 2^-900 < |`hi`| < 2^900.
///
/// By induction, the pair for x^k has |lo| ≤ (k - 1)u|hi| and an error of 2k²u² at most. Squaring
/// doubles the error, omits lo² and rounds twice: 4k² + (k - 1)² + 2(k - 1) + (2k - 1) < 2(2k)².
/// Multiplying by x rounds twice: 2k² + (k - 1) + k < 2(k + 1)². The reciprocal adds under 16u².
pub(crate) const RELATIVE_ERROR: f64 = two_to(-84);

/// Two powers in double-double.
pub(crate) struct Powers {
    pub(crate) hi: [f64; 2],
    pub(crate) lo: [f64; 2],
    /// Zero only if no step was rounded.
    pub(crate) rounded: [f64; 2],
}

/// x^n for two values of x, with 1 ≤ |n| ≤ [`MAX_EXPONENT`].
#[inline(always)]
pub(crate) fn powers<P: Product>(x: [f64; 2], n: i32) -> Powers {
    let (mut hi, mut lo, mut rounded) = (x, [0.0; 2], [0.0; 2]);
    let size = n.unsigned_abs();
    let mut bit = (1 << size.ilog2()) >> 1;
    while bit != 0 {
        for i in 0..2 {
            let (product, rest) = P::two_product(hi[i], hi[i]);
            (hi[i], lo[i]) = (product, P::mul_add(hi[i] + hi[i], lo[i], rest));
            rounded[i] += rest.abs();
        }
        if size & bit != 0 {
            for i in 0..2 {
                let (product, rest) = P::two_product(hi[i], x[i]);
                (hi[i], lo[i]) = (product, P::mul_add(x[i], lo[i], rest));
                rounded[i] += rest.abs();
            }
        }
        bit >>= 1;
    }
    for i in 0..2 {
        (hi[i], lo[i]) = ordered_sum(hi[i], lo[i]);
    }
    if n < 0 {
        for i in 0..2 {
            let q = 1.0 / hi[i];
            let (product, rest) = P::two_product(q, hi[i]);
            let remainder = P::mul_add(-q, lo[i], (1.0 - product) - rest);
            (hi[i], lo[i]) = ordered_sum(q, q * remainder);
            rounded[i] += rest.abs();
        }
    }
    Powers { hi, lo, rounded }
}

/// x^n rounded down and y^n rounded up, if both can be proved tightest.
pub(crate) struct OutwardPowers;

impl Job for OutwardPowers {
    type Output = Option<[f64; 2]>;

    #[inline(always)]
    fn run<P: Product>(x: f64, y: f64, n: i32) -> Self::Output {
        let ends = [x, y];
        let Powers { hi, lo, rounded } = powers::<P>(ends, n);
        let (mut proved, mut result) = (true, hi);
        for i in 0..2 {
            let (size, outward) = (hi[i].abs(), [-1.0, 1.0][i]);
            let in_range = (size < two_to(900)) & ((size > two_to(-900)) | (ends[i] == 0.0));
            proved &= in_range & (lo[i].abs() >= RELATIVE_ERROR * size || rounded[i] == 0.0);
            let step = if lo[i] * outward > 0.0 { size } else { 0.0 };
            result[i] = P::mul_add(step, outward * NEIGHBOUR, hi[i]);
        }
        proved.then_some(result)
    }
}
