//! Which variable to cut, and where.

use super::problem::Problem;
use crate::expr::Evaluator;
use interval_core::Interval;

/// Stands in for an infinite derivative or width in a comparison.
const HUGE: f64 = 1e150;

/// Ranks variables by their share in the widths of the constraints.
#[derive(Debug, Default)]
pub(super) struct Smear {
    pub(super) scores: Vec<f64>,
    row: Vec<(usize, f64)>,
}

impl Smear {
    /// Scores each variable of `x`, which `evaluator` holds, by Σ_i |J_ij| w_j / Σ_k |J_ik| w_k over
    /// the constraints that may still fail. One that is not worth cutting scores 0.
    pub(super) fn score(&mut self, problem: &Problem, evaluator: &mut Evaluator, x: &[Interval]) {
        self.scores.clear();
        self.scores.resize(x.len(), 0.0);
        for output in 0..problem.allowed.len() {
            let (value, allowed) = (evaluator.output(output), problem.allowed[output]);
            let is_slack = allowed.hi() == 0.0 && value.hi() < 0.0;
            let weight = if is_slack { 1e-6 } else { 1.0 };
            self.row.clear();
            let mut total = 0.0;
            evaluator.output_derivatives(output, |j, derivative| {
                let width = x[j].hi() - x[j].lo();
                if width > problem.floor(x[j]) {
                    let size = derivative.mag();
                    let smear = size.clamp(1.0 / HUGE, HUGE) * width.min(HUGE);
                    self.row.push((j, smear));
                    total += smear;
                }
            });
            for &(j, smear) in &self.row {
                self.scores[j] += (weight * smear / total).max(f64::MIN_POSITIVE);
            }
        }
    }

    /// The variable of highest score that can be cut, and the point at which to cut it.
    pub(super) fn choice(&self, x: &[Interval]) -> Option<(usize, f64)> {
        let mut best = (0.0, None);
        for (j, &score) in self.scores.iter().enumerate() {
            if score > best.0
                && let Some(point) = cut_point(x[j])
            {
                best = (score, Some((j, point)));
            }
        }
        best.1
    }
}

/// A number strictly inside `x`, off its middle, where roots like to lie.
fn cut_point(x: Interval) -> Option<f64> {
    let (lo, hi) = (x.lo(), x.hi());
    let outward = |end: f64| (end.max(0.0) + 1.1).powf(1.5).max(2.0 * end).min(f64::MAX);
    let point = match (lo.is_finite(), hi.is_finite()) {
        (false, false) => 0.0123,
        (true, false) => outward(lo),
        (false, true) => -outward(-hi),
        (true, true) => 0.5129 * lo + 0.4871 * hi,
    };
    (lo < point && point < hi).then_some(point)
}
