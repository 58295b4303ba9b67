//! Mancini and McCormick's test: Mohd (1987), Theorem 1.6.

use crate::linear;
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes, prove_positive_definite};
use nonlinear::function::{Objective, Regularity};

/// The one critical point of a function that is proved strictly convex on a box.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ConvexMinimum {
    /// Holds the point, which is the global minimiser over the box.
    pub minimizer: Vec<Interval>,
    /// Holds the value there.
    pub value: Interval,
}

/// Tries to prove that `f` is strictly convex on `x` and has a critical point there, from one
/// Newton step at `point`.
///
/// `None` claims nothing. It is also the answer unless `x` is bounded, holds `point`, and has one
/// component for each variable.
pub fn mancini_mccormick(
    f: &mut (impl Objective + ?Sized),
    x: &[Interval],
    point: &[f64],
) -> Option<ConvexMinimum> {
    let n = f.dimension();
    if x.len() != n || point.len() != n || !boxes::is_bounded(x) || !boxes::contains(x, point) {
        return None;
    }
    let point: Vec<Interval> = point.iter().map(|&p| Interval::point(p)).collect();
    let (mut gradient, mut hessian) = (vec![Interval::ZERO; n], IntervalMatrix::zeros(n, n));
    if f.hessian(x, &mut hessian)
        .min(f.gradient(&point, &mut gradient))
        < Regularity::Smooth
    {
        return None;
    }
    prove_positive_definite(&hessian).ok()?;

    // N = p − H⁻¹g ⊆ x proves the critical point (1.48).
    let step = linear::solve(&hessian, &gradient)?;
    let minimizer: Vec<Interval> = point
        .iter()
        .zip(&step)
        .map(|(&p, &step)| p - step)
        .collect();
    // f(p) − f* = ∫₀¹ t gᵀH(t)⁻¹g dt ∈ ½ gᵀH⁻¹g (1.52).
    let descent = gradient
        .iter()
        .zip(&step)
        .fold(Interval::ZERO, |sum, (&g, &step)| sum + g * step);
    let value = f.value(&point).0 - (descent * 0.5).max(Interval::ZERO);
    boxes::subset(&minimizer, x).then_some(ConvexMinimum { minimizer, value })
}
