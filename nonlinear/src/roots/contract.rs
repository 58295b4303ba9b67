//! The contractors that need no square system: propagation, shaving and the linear relaxation.

use super::branch::Ranking;
use super::problem::Problem;
use super::windows::Sweeper;
use crate::expr::Evaluator;
use crate::relax::Relaxation;
use interval_core::Interval;
use std::sync::Arc;

/// Shaving ends after this many variables in a row, and more in a large system, gained nothing.
const PATIENCE: usize = 4;
/// The work of a shave for each operand of its tape.
const SHAVING_WORK: u64 = 100;

/// One thread's contractors. Each keeps every solution in the box, and returns false only if there
/// is none.
#[derive(Debug)]
pub(super) struct Contractor {
    problem: Arc<Problem>,
    evaluator: Evaluator,
    pub(super) relaxation: Relaxation,
    ranking: Ranking,
    allowed: Vec<Interval>,
    sweeper: Sweeper,
    shaves: u64,
}

impl Contractor {
    pub(super) fn new(problem: &Arc<Problem>) -> Self {
        let tape = Arc::clone(&problem.contraction);
        Self {
            problem: Arc::clone(problem),
            evaluator: Evaluator::new(tape),
            relaxation: Relaxation::new(),
            ranking: Ranking::default(),
            allowed: Vec::new(),
            sweeper: Sweeper::default(),
            shaves: 0,
        }
    }

    /// Starts on a new box, and propagates.
    pub(super) fn start(&mut self, x: &mut [Interval]) -> bool {
        self.allowed.clone_from(&self.problem.allowed);
        let repeats = self.problem.repeats.iter();
        self.allowed
            .extend(repeats.map(|&output| self.problem.allowed[output]));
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

    /// Ranks the variables of the box last propagated, with `focus` only those of one block.
    pub(super) fn rank(&mut self, x: &[Interval], focus: bool) {
        self.ranking
            .rank(&self.problem, &mut self.evaluator, x, focus);
    }

    /// The ranked variables, best first.
    pub(super) fn ranked(&self) -> &[usize] {
        &self.ranking.order
    }

    /// Shaves the ranked variables, until several in a row gain nothing.
    pub(super) fn shave(&mut self, x: &mut [Interval], stop: &dyn Fn() -> bool) -> bool {
        let mut most = x.len();
        if !self.problem.windows.is_empty() {
            if !(self.sweeper.sweep(&self.problem.windows, x, stop) && self.propagate(x)) {
                return false;
            }
            most = PATIENCE;
        }
        let order = &self.ranking.order;
        let (mut failures, patience) = (0, PATIENCE + order.len() / 8);
        for &j in order.iter().take(most) {
            if failures >= patience || self.evaluator.tape().cost() > 1000 && stop() {
                break;
            }
            self.shaves += 1;
            let width = x[j].hi() - x[j].lo();
            if !self
                .evaluator
                .shave_deeply(x, j, self.problem.passes.clone())
            {
                return false;
            }
            failures = if x[j].hi() - x[j].lo() < 0.95 * width {
                0
            } else {
                failures + 1
            };
        }
        true
    }

    /// Minimises and maximises the ranked variables over the linear relaxation.
    pub(super) fn relax(&mut self, x: &mut [Interval]) -> bool {
        // Cuts cost more than they save, but an unbounded box has no other rows.
        let rounds = if linalg_interval::boxes::is_bounded(x) {
            0
        } else {
            2
        };
        self.relaxation.load(&self.evaluator, &self.allowed);
        self.relaxation
            .contract(x, self.ranking.order.iter().copied(), rounds)
            && self.propagate(x)
    }

    /// The shaves so far.
    pub(super) fn shaves(&self) -> u64 {
        self.shaves + self.sweeper.shaves
    }

    /// The work of all shaves and relaxations so far, in the units of [`Relaxation::work`].
    pub(super) fn work(&self) -> u64 {
        let operands = self.shaves * self.evaluator.tape().cost() as u64 + self.sweeper.cost;
        SHAVING_WORK * operands + self.relaxation.work()
    }
}
