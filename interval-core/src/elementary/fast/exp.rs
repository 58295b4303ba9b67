//! e^x = 2^(k/256) e^r, with |r| ≤ ln(2)/512 < 2^-9.5.

use super::{Double, LINEAR, Product, U, UNDERFLOW};
use crate::elementary::bits::{nearest_integer, ordered_sum, two_sum, two_to};
use crate::elementary::pair::Doubles;
use crate::elementary::tables::exp::{POWERS, STEP};

/// The arguments for which [`Reduced`] is valid and the result is far from underflow and overflow.
pub(crate) const RANGE: core::ops::Range<f64> = -690.0..709.0;

/// e^x = `scale`·(`power`₀ + `power`₁)·e^(`head` + `tail`).
pub(crate) struct Reduced<T> {
    pub(crate) steps: T,
    pub(crate) scale: T,
    pub(crate) power: [T; 2],
    /// Exact: k has 18 bits and the step's first part 34, and the difference cancels.
    pub(crate) head: T,
    /// At most 2^-43|k|, and within 2u of that.
    pub(crate) tail: T,
}

#[inline(always)]
pub(crate) fn reduce<T: Doubles>(x: T) -> Reduced<T> {
    let k = nearest_integer(x * (256.0 * core::f64::consts::LOG2_E));
    let (steps, [scale]) = (k.value(), k.look_up(|k| [two_to(k >> 8)]));
    Reduced {
        steps,
        scale,
        power: k.look_up(|k| POWERS[(k & 255) as usize]),
        head: x - steps * STEP[0],
        tail: steps * -STEP[1],
    }
}

#[inline(always)]
pub(super) fn exp<P: Product>(x: Double<P>) -> Double<P> {
    if !(RANGE.contains(&x.hi) && x.error < LINEAR) {
        return Double::UNKNOWN;
    }
    let reduced = reduce(x.hi);
    let [t, t_low] = reduced.power;
    let (r, r_low) = two_sum(reduced.head, reduced.tail + x.lo);
    let square = r * r;
    let series = P::polynomial(r, [0.5, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0]);
    let q = P::mul_add(square, series, r_low);
    // T e^r ≈ t + tr + tq + t_low(1 + r).
    let (product, product_rest) = P::two_product(t, r);
    let (sum, sum_rest) = ordered_sum(t, product);
    let small = (sum_rest + product_rest) + P::mul_add(t_low, r, t_low);
    let (hi, lo) = ordered_sum(sum, P::mul_add(t, q, small));
    // Relative to the result. In ur²: 1.6 for square·series with its truncation, 0.5 each for the
    // roundings of q, tq and the last sum and for omitting t_low·q, 1 for omitting r·r_low: 4.6.
    // The reduction is off by 3.1u·2^-43|k|. The table and the sums in `small` cost under 16u².
    let reduction = two_to(-94) * reduced.steps.abs() + 16.0 * U * U;
    let relative = P::mul_add(5.0 * U, square, reduction) + x.error;
    let (hi, lo) = (hi * reduced.scale, lo * reduced.scale);
    Double::new((hi, lo), P::mul_add(relative, hi, UNDERFLOW))
}
