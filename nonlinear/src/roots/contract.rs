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
/// The most operands that shaving visits to narrow the domain of the tables.
const TABLE_SHAVING: usize = 2_000_000;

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
    tabulated: Option<Evaluator>,
    shaves: u64,
    table_shaves: u64,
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
            tabulated: None,
            shaves: 0,
            table_shaves: 0,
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

    /// Shaves the ranked variables, or in a large sparse system all the windows.
    pub(super) fn shave(&mut self, x: &mut [Interval], stop: &dyn Fn() -> bool) -> bool {
        let mut most = x.len();
        if !self.problem.windows.is_empty() {
            if !(self.sweeper.sweep(&self.problem.windows, x, stop) && self.propagate(x)) {
                return false;
            }
            most = PATIENCE;
        }
        let order = &self.ranking.order[..most.min(self.ranking.order.len())];
        shave_in_turn(
            &mut self.evaluator,
            &self.problem,
            order,
            x,
            stop,
            &mut self.shaves,
        )
    }

    /// Makes the tables if no thread has yet, and says whether there are any.
    pub(super) fn has_tables(&mut self, stop: &dyn Fn() -> bool) -> bool {
        if self.tabulated.is_none() {
            let problem = &*self.problem;
            let tape = problem.tabulated.get_or_init(|| {
                // The narrower the domain, the finer the tables.
                let mut x: Vec<_> = problem
                    .domains
                    .iter()
                    .map(|domain| domain.outer())
                    .collect();
                let mut evaluator = Evaluator::new(Arc::clone(&problem.contraction));
                evaluator.contract(&mut x, &problem.allowed);
                let variables = (0..x.len()).cycle().take(5 * x.len());
                for j in variables.take(TABLE_SHAVING / problem.contraction.cost().max(1)) {
                    evaluator.shave(&mut x, j);
                }
                problem.contraction.sharpened(&x, stop).map(Arc::new)
            });
            self.tabulated = tape.clone().map(Evaluator::new);
        }
        self.tabulated.is_some()
    }

    /// Propagates and shaves with the exact ranges of functions that use one argument many times.
    pub(super) fn shave_with_tables(
        &mut self,
        x: &mut [Interval],
        stop: &dyn Fn() -> bool,
    ) -> bool {
        let Some(evaluator) = &mut self.tabulated else {
            return true;
        };
        self.table_shaves += 1;
        let (order, count) = (&self.ranking.order, &mut self.table_shaves);
        evaluator.contract(x, &self.allowed)
            && shave_in_turn(evaluator, &self.problem, order, x, stop, count)
            && self.propagate(x)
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
        self.shaves + self.table_shaves + self.sweeper.shaves
    }

    /// The work of all shaves and relaxations so far, in the units of [`Relaxation::work`].
    pub(super) fn work(&self) -> u64 {
        let shaves = self.shaves + 3 * self.table_shaves;
        let operands = shaves * self.evaluator.tape().cost() as u64 + self.sweeper.cost;
        SHAVING_WORK * operands + self.relaxation.work()
    }
}

/// Shaves the variables in `order`, until several in a row gain nothing, and counts the shaves.
fn shave_in_turn(
    evaluator: &mut Evaluator,
    problem: &Problem,
    order: &[usize],
    x: &mut [Interval],
    stop: &dyn Fn() -> bool,
    count: &mut u64,
) -> bool {
    let (mut failures, patience) = (0, PATIENCE + order.len() / 8);
    for &j in order {
        if failures >= patience || evaluator.tape().cost() > 1000 && stop() {
            break;
        }
        *count += 1;
        let width = x[j].hi() - x[j].lo();
        if !evaluator.shave_deeply(x, j, problem.passes.clone()) {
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
