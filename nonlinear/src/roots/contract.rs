//! The contractors that need no square system: propagation, shaving and the linear relaxation.

use super::branch::Smear;
use super::problem::Problem;
use crate::expr::Evaluator;
use crate::relax::Relaxation;
use interval_core::Interval;
use std::sync::Arc;

/// One thread's contractors. Each keeps every solution in the box, and returns false only if there
/// is none.
#[derive(Debug)]
pub(super) struct Contractor {
    problem: Arc<Problem>,
    evaluator: Evaluator,
    pub(super) relaxation: Relaxation,
    pub(super) smear: Smear,
    allowed: Vec<Interval>,
    order: Vec<usize>,
    pub(super) shaves: u64,
}

impl Contractor {
    pub(super) fn new(problem: &Arc<Problem>) -> Self {
        let tape = Arc::clone(&problem.tape);
        Self {
            problem: Arc::clone(problem),
            evaluator: Evaluator::new(tape),
            relaxation: Relaxation::new(),
            smear: Smear::default(),
            allowed: Vec::new(),
            order: Vec::new(),
            shaves: 0,
        }
    }

    /// Starts on a new box, and propagates.
    pub(super) fn start(&mut self, x: &mut [Interval]) -> bool {
        self.allowed.clone_from(&self.problem.allowed);
        self.evaluator.evaluate(x);
        self.propagate(x)
    }

    /// Propagates on a part of the box last started.
    pub(super) fn propagate(&mut self, x: &mut [Interval]) -> bool {
        for _ in 0..8 {
            if !self.evaluator.require(x, &self.allowed) {
                return false;
            }
            let mut is_rounded = false;
            for &output in &self.problem.integers {
                let value = self.evaluator.output(output);
                self.allowed[output] = Interval::between(value.lo().ceil(), value.hi().floor());
                is_rounded |= self.allowed[output] != value;
            }
            if !is_rounded {
                break;
            }
        }
        true
    }

    /// Ranks the variables of the box last propagated.
    pub(super) fn rank(&mut self, x: &[Interval]) {
        self.smear.score(&self.problem, &mut self.evaluator, x);
    }

    /// Shaves the `most` variables of highest rank.
    pub(super) fn shave(
        &mut self,
        x: &mut [Interval],
        most: usize,
        stop: &dyn Fn() -> bool,
    ) -> bool {
        let scores = &self.smear.scores;
        self.order.clear();
        self.order.extend((0..x.len()).filter(|&j| scores[j] > 0.0));
        self.order
            .sort_unstable_by(|&a, &b| scores[b].total_cmp(&scores[a]).then(a.cmp(&b)));
        for (count, &j) in self.order.iter().take(most).enumerate() {
            if count % 8 == 7 && stop() {
                break;
            }
            self.shaves += 1;
            if !self.evaluator.shave(x, j) {
                return false;
            }
        }
        true
    }

    /// Minimises and maximises each variable over the linear relaxation.
    pub(super) fn relax(&mut self, x: &mut [Interval], rounds: usize) -> bool {
        self.relaxation.load(&self.evaluator, &self.allowed);
        self.relaxation.contract(x, 0..x.len(), rounds) && self.propagate(x)
    }
}
