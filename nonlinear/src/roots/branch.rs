//! Which variable to cut, and where.

use super::inflation::spread;
use super::problem::Problem;
use crate::expr::Evaluator;
use interval_core::Interval;

/// Stands in for an infinite derivative or width in a comparison.
const HUGE: f64 = 1e150;
/// A block of at most this spread counts as solved while the next is searched.
const NARROW: f64 = 1e-6;
/// A constraint whose nonlinear terms make this share of its width has half a vote.
const NEARLY_LINEAR: f64 = 0.01;
/// The worth, in votes, of making up the whole width of a constraint.
const SHARE_WEIGHT: f64 = 0.4;
/// Where a bounded interval is cut.
const CUT: f64 = 0.4871;

/// The variables of one box that are worth cutting, best first.
#[derive(Debug, Default)]
pub(super) struct Ranking {
    pub(super) order: Vec<usize>,
    scores: Vec<f64>,
    shares: Vec<f64>,
    row: Vec<(usize, f64, f64)>,
}

impl Ranking {
    /// Ranks the variables of `x`, which `evaluator` holds. With `focus`, only those of the first
    /// block that is not yet narrow.
    pub(super) fn rank(
        &mut self,
        problem: &Problem,
        evaluator: &mut Evaluator,
        x: &[Interval],
        focus: bool,
    ) {
        self.score(problem, evaluator, x);
        let scores = &self.scores;
        let is_candidate = |&j: &usize| scores[j] > 0.0 && cut_point(x[j]).is_some();
        let is_open = |j: &usize| spread(&x[*j..=*j]) > NARROW && is_candidate(j);
        self.order.clear();
        match problem
            .blocks
            .iter()
            .find(|block| focus && block.iter().any(is_open))
        {
            Some(block) => self
                .order
                .extend(block.iter().copied().filter(is_candidate)),
            None => self.order.extend((0..x.len()).filter(is_candidate)),
        }
        self.order
            .sort_unstable_by(|&a, &b| scores[b].total_cmp(&scores[a]).then(a.cmp(&b)));
    }

    /// Each constraint shares out one vote by wid(J_ij)·wid(x_j), which only its nonlinear terms have.
    /// A variable also scores its largest share of a constraint's Σ_j |J_ij|·wid(x_j).
    fn score(&mut self, problem: &Problem, evaluator: &mut Evaluator, x: &[Interval]) {
        for scores in [&mut self.scores, &mut self.shares] {
            scores.clear();
            scores.resize(x.len(), 0.0);
        }
        if problem.is_entangled {
            for (score, &x) in self.scores.iter_mut().zip(x) {
                *score = if x.wid() > problem.floor(x) {
                    spread(&[x])
                } else {
                    0.0
                };
            }
            return;
        }
        for output in 0..problem.allowed.len() {
            let (value, allowed) = (evaluator.output(output), problem.allowed[output]);
            let is_slack = allowed.hi() == 0.0 && value.hi() < 0.0;
            let weight = if is_slack { 1e-6 } else { 1.0 };
            self.row.clear();
            let (mut total, mut total_bend) = (0.0, 0.0);
            evaluator.output_derivatives(output, |j, derivative| {
                let width = (x[j].hi() - x[j].lo()).min(HUGE);
                if width > problem.floor(x[j]) || !x[j].is_bounded() {
                    let smear = derivative.mag().clamp(1.0 / HUGE, HUGE) * width;
                    let bend = (derivative.hi() - derivative.lo()).min(HUGE) * width;
                    self.row.push((j, smear, bend));
                    (total, total_bend) = (total + smear, total_bend + bend);
                }
            });
            let (a, b) = (
                weight / total,
                weight / (total_bend + NEARLY_LINEAR * total),
            );
            for &(j, smear, bend) in &self.row {
                self.shares[j] = self.shares[j].max(a * smear);
                self.scores[j] += (b * bend).max(f64::MIN_POSITIVE);
            }
        }
        for (score, share) in self.scores.iter_mut().zip(&self.shares) {
            *score += SHARE_WEIGHT * share;
        }
    }
}

/// A number strictly inside `x`, off its middle, where roots like to lie.
pub(super) fn cut_point(x: Interval) -> Option<f64> {
    let (lo, hi) = (x.lo(), x.hi());
    let outward = |end: f64| (end.max(0.0) + 1.1).powf(1.5).max(2.0 * end).min(f64::MAX);
    let point = match (lo.is_finite(), hi.is_finite()) {
        (false, false) => 0.0123,
        (true, false) => outward(lo),
        (false, true) => -outward(-hi),
        (true, true) => (1.0 - CUT) * lo + CUT * hi,
    };
    (lo < point && point < hi).then_some(point)
}
