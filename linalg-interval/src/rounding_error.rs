//! A-priori bounds on the error of float dot products under rounding to nearest.
//!
//! A product or fused multiply-add errs by a factor within 1 ± u, or by η/2 if it underflows. A
//! sum errs by such a factor alone. In any order of summation, each of k terms meets at most k
//! roundings. So unless it overflows, which leaves a result that is not finite,
//!
//! |fl(xᵀy) − xᵀy| ≤ γₖ|x|ᵀ|y| + kη.

use crate::PointMatrix;
use interval_core::round::{add_up, div_up, mul_up};

/// u = 2⁻⁵³.
pub(crate) const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// η = 2⁻¹⁰⁷⁴.
pub(crate) const SMALLEST: f64 = f64::from_bits(1);

/// At least γₖ = ku / (1 − ku).
pub(crate) fn gamma(k: usize) -> f64 {
    let ku = k as f64 * UNIT_ROUNDOFF;
    div_up(ku, 1.0 - ku)
}

/// At least (1 − u)⁻ᵏ: the factor that undoes k roundings of a quantity without cancellation.
pub(crate) fn growth(k: usize) -> f64 {
    add_up(1.0, gamma(k))
}

/// kη.
pub(crate) fn underflow(k: usize) -> f64 {
    f64::from_bits(k as u64)
}

/// An upper bound on |A|v for v ≥ 0. It is infinite where the product is undefined.
pub(crate) fn magnitude_times(a: &PointMatrix, v: &[f64]) -> Vec<f64> {
    let (growth, underflow) = (growth(v.len()), underflow(v.len()));
    let bound = |i| {
        let sum = crate::float::dot_with(a.row(i), v, f64::abs);
        if sum.is_nan() {
            f64::INFINITY
        } else {
            mul_up(add_up(sum, underflow), growth)
        }
    };
    (0..a.rows()).map(bound).collect()
}
