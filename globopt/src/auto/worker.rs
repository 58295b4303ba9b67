//! One thread's scratch space, and what becomes of a box that it has reduced.

use super::agenda::Node;
use super::context::Context;
use super::local::Finder;
use super::problem::Problem;
use super::reduce::Schedule;
use super::step::{Branching, Excluder, FirstOrder, MeanValue, Removed, SecondOrder};
use crate::prune::is_narrow;
use interval_core::Interval;
use nonlinear::expr::Evaluator;
use nonlinear::relax::Relaxation;
use nonlinear::search::{Action, Stats};
use std::sync::Arc;

/// One thread's scratch space and experience.
#[derive(Debug)]
pub(super) struct Worker {
    /// Holds the enclosures of the box being worked on.
    pub(super) evaluator: Evaluator,
    /// For points and other boxes.
    pub(super) spare: Evaluator,
    /// Where each output must lie.
    pub(super) ranges: Vec<Interval>,
    pub(super) gradient: Vec<Interval>,
    pub(super) mean_value: MeanValue,
    pub(super) first_order: FirstOrder,
    pub(super) second_order: SecondOrder,
    pub(super) excluder: Excluder,
    pub(super) branching: Branching,
    pub(super) relaxation: Relaxation,
    pub(super) finder: Finder,
    pub(super) schedule: Schedule,
    /// Storage of boxes that are done with.
    pub(super) free: Vec<Vec<Interval>>,
    /// Boxes for the agenda, and boxes that are final.
    pub(super) open: Vec<Node>,
    pub(super) settled: Vec<Node>,
    /// Work done, in the units of [`Problem::cost`].
    pub(super) work: u64,
    pub(super) stats: Stats,
}

impl Worker {
    pub(super) fn new(problem: &Problem, seed: u64) -> Self {
        Self {
            evaluator: Evaluator::new(Arc::clone(&problem.tape)),
            spare: Evaluator::new(Arc::clone(&problem.tape)),
            ranges: Vec::new(),
            gradient: vec![Interval::ENTIRE; problem.dimension()],
            mean_value: MeanValue::default(),
            first_order: FirstOrder::default(),
            second_order: SecondOrder::default(),
            excluder: Excluder::default(),
            branching: Branching::default(),
            relaxation: Relaxation::new(),
            finder: Finder::new(problem, seed),
            schedule: Schedule::new(problem),
            free: Vec::new(),
            open: Vec::new(),
            settled: Vec::new(),
            work: 0,
            stats: Stats::default(),
        }
    }

    /// Goes on with the problem's present tape.
    pub(super) fn reload(&mut self, problem: &Problem) {
        self.evaluator = Evaluator::new(Arc::clone(&problem.tape));
        self.spare = self.evaluator.clone();
    }

    /// Removes `node`, or puts what is left of it into `open` or `settled`.
    pub(super) fn process(&mut self, context: &Context<'_>, mut node: Node) {
        self.stats.boxes += 1;
        context.notify("queue", Action::Selected, &node.x);
        if let Err(Removed(test)) = self.reduce(context, &mut node) {
            self.stats.count_removed(test);
            context.notify(test, Action::Removed, &self.schedule.reported);
            return self.free.push(node.x);
        }
        let (faces, x_tol) = (context.problem.faces(), context.options.x_tol);
        let is_refined = (context.parks(&node) || context.is_refining)
            && (0..node.x.len()).all(|i| is_narrow(&faces, i, node.x[i], x_tol));
        if is_refined && self.isolate(context, &node.x) {
            return self.free.push(node.x);
        }
        if is_refined || context.problem.is_flat || self.is_lost_in_noise(context, &node) {
            return self.settle(context, node);
        }
        if context.parks(&node) {
            return self.open.push(node);
        }
        if let Err(node) = self.branch(context, node) {
            self.settle(context, node);
        }
    }

    fn settle(&mut self, context: &Context<'_>, node: Node) {
        context.notify("width", Action::Accepted, &node.x);
        self.settled.push(node);
    }

    /// Whether the enclosure at one point of the box already keeps the gap open, and that of the
    /// box is little worse. No cut can then help.
    fn is_lost_in_noise(&self, context: &Context<'_>, node: &Node) -> bool {
        let (at_point, cutoff) = (self.finder.probed, context.cutoff());
        let tolerance = context.shared.upper() - cutoff;
        let is_noisy =
            !at_point.is_empty() && at_point.lo() < cutoff && at_point.wid() > tolerance.max(0.0);
        is_noisy && cutoff.is_finite() && !(node.lower < at_point.lo() - 0.1 * at_point.wid())
    }
}
