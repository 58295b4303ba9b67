//! One thread's work on one box: which steps are tried, and in what order.

use super::Technique;
use super::agenda::Node;
use super::gate::{Gate, halvings};
use super::local::Finder;
use super::problem::{MOST_DENSE, Problem};
use super::shared::{Shared, Tolerance};
use super::step::{Branching, Excluder, FirstOrder, MeanValue, Removed, SecondOrder, Step};
use crate::prune::is_narrow;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::expr::Evaluator;
use nonlinear::function::Regularity;
use nonlinear::relax::Relaxation;
use nonlinear::search::{Action, Stats, Watch};
use std::sync::Arc;

/// A box is worked on again, instead of being cut, while a pass is worth this many bisections.
const WORTH_REPEATING: f64 = 2.0;
const MOST_PASSES: usize = 8;

/// What a round of the search works with.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) problem: &'a Problem,
    pub(super) shared: &'a Shared,
    pub(super) options: &'a crate::Options,
    pub(super) watch: &'a Watch,
    pub(super) tolerance: Tolerance,
    /// Whether the gap on the value is done with, and boxes are being narrowed to `x_tol`.
    pub(super) is_refining: bool,
}

impl Context<'_> {
    pub(super) fn uses(&self, technique: Technique) -> bool {
        self.options.auto.uses(technique)
    }

    /// A box with no lower value than this cannot keep the gap open.
    pub(super) fn cutoff(&self) -> f64 {
        self.tolerance.cutoff(self.shared.upper())
    }

    /// The value above which points may be discarded. Asking for it commits to that.
    pub(super) fn level(&self) -> f64 {
        if !self.options.value_only {
            return self.shared.upper();
        }
        let cutoff = self.cutoff();
        self.shared.floor.lower(cutoff);
        cutoff
    }

    pub(super) fn notify(&self, step: &'static str, action: Action, x: &[Interval]) {
        let variables = (!self.problem.is_whole).then_some(&self.problem.variables[..]);
        self.options
            .observer
            .notify_block(step, action, x, variables);
    }
}

/// The steps that are tried only as often as they help.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Costly {
    Stationarity,
    Shaving,
    Relaxation,
    Tightening,
    FritzJohn,
    SecondOrder,
}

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
    gates: [Gate; 6],
    /// The box before the present pass, and before the present step.
    before: [Vec<Interval>; 2],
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
        let (n, cost) = (problem.dimension() as f64, problem.cost() as f64);
        let dense = 2.0 + n / 8.0 + n.powi(3) / (40.0 * cost);
        let mut gates = [1.0, n, 4.0 + n / 4.0, 4.0 + 2.0 * n, dense / 2.0, dense].map(Gate::new);
        if !problem.is_constrained() {
            for step in [Costly::Relaxation, Costly::Tightening] {
                gates[step as usize] = gates[step as usize].doubtful();
            }
        }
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
            gates,
            before: Default::default(),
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
            context.notify(test, Action::Removed, &self.before[0]);
            return self.free.push(node.x);
        }
        let (faces, x_tol) = (context.problem.faces(), context.options.x_tol);
        let is_good_enough = node.lower >= context.cutoff();
        let is_refined = (is_good_enough || context.is_refining)
            && (0..node.x.len()).all(|i| is_narrow(&faces, i, node.x[i], x_tol));
        if is_refined && self.isolate(context, &node.x) {
            return self.free.push(node.x);
        }
        let is_final =
            is_refined || context.problem.is_flat || self.is_lost_in_noise(context, &node);
        if !is_final && is_good_enough && !context.is_refining {
            return self.open.push(node);
        }
        if is_final {
            return self.settle(context, node);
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

    /// Narrows the box and raises its bound, for as long as that goes well.
    fn reduce(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let helped_parent = std::mem::take(&mut node.helped);
        for pass in 0..MOST_PASSES {
            self.before[0].clone_from(&node.x);
            let level = context.level();
            self.pass(context, node, helped_parent | node.helped)?;
            if context.options.observer.is_active() && self.before[0] != node.x {
                context.notify("contraction", Action::Contracted, &node.x);
            }
            let is_parked = !context.is_refining && node.lower >= context.cutoff();
            if is_parked || context.watch.check().is_some() {
                break;
            }
            let guess = if context.problem.is_constrained() {
                self.relaxation.point()
            } else {
                &[]
            };
            if pass == 0 {
                self.work += self
                    .finder
                    .search(context, &mut self.spare, node, guess, self.work);
            }
            self.exclude_incumbent(context);
            if halvings(&self.before[0], &node.x) < WORTH_REPEATING
                && !(pass == 0 && context.level() < level && node.depth == 0)
            {
                break;
            }
        }
        Removed::unless(node.lower <= context.level(), "value")
    }

    fn pass(&mut self, context: &Context<'_>, node: &mut Node, helped: u8) -> Step {
        let problem = context.problem;
        self.trim(context, &mut node.x)?;
        let regularity = self.evaluator.evaluate(&node.x);
        self.work += 8 * problem.cost();
        self.check_value(context, node, "value")?;
        let is_bounded = boxes::is_bounded(&node.x);
        self.evaluator.output_gradient(0, &mut self.gradient);
        if is_bounded && regularity >= Regularity::Lipschitz {
            self.follow_slopes(context, node)?;
        } else {
            self.finder.probe_centre(context, &mut self.spare, &node.x);
        }
        self.propagate(context, node)?;

        let is_dense = problem.dimension() <= MOST_DENSE;
        let is_smooth = is_bounded && regularity == Regularity::Smooth;
        let first_order = context.uses(Technique::FirstOrder);
        let relaxes = context.uses(Technique::Relaxation) && problem.dimension() > 1;
        if first_order && !problem.is_constrained() {
            self.try_costly(context, node, helped, Costly::Stationarity)?;
        }
        if context.uses(Technique::Shaving) {
            self.try_costly(context, node, helped, Costly::Shaving)?;
        }
        if problem.is_constrained() {
            self.differentiate_constraints(context);
            if first_order {
                self.dominance(context, node)?;
            }
            if first_order && is_dense {
                self.try_costly(context, node, helped, Costly::FritzJohn)?;
            }
        }
        if relaxes && self.try_costly(context, node, helped, Costly::Relaxation)? {
            self.try_costly(context, node, helped, Costly::Tightening)?;
        }
        if context.uses(Technique::SecondOrder) && is_smooth && is_dense {
            self.try_costly(context, node, helped, Costly::SecondOrder)?;
        }
        Ok(())
    }

    /// Runs `step` if it `helped` on the parent box or its gate opens, and says whether it ran.
    fn try_costly(
        &mut self,
        context: &Context<'_>,
        node: &mut Node,
        helped: u8,
        step: Costly,
    ) -> Result<bool, Removed> {
        let (bit, cutoff) = (1 << step as u8, context.cutoff());
        let is_parked = !context.is_refining && node.lower >= cutoff;
        if is_parked || !(helped & bit != 0 || self.gates[step as usize].opens()) {
            return Ok(false);
        }
        self.before[1].clone_from(&node.x);
        let lower = node.lower;
        let outcome = match step {
            Costly::Stationarity => self.stationarity(context, node),
            Costly::Shaving => self.shave(context, node),
            Costly::Relaxation => self.relax(context, node),
            Costly::Tightening => self.tighten(context, node),
            Costly::FritzJohn => self.fritz_john(context, node),
            Costly::SecondOrder => self.use_hessian(context, node),
        };
        let gain = outcome.map_or(1.0, |()| {
            let gap = if cutoff.is_finite() {
                cutoff - lower
            } else {
                lower.abs() + node.lower.abs()
            };
            let closed = if node.lower > lower && gap > 0.0 {
                (node.lower - lower) / gap
            } else {
                0.0
            };
            (0.5 * halvings(&self.before[1], &node.x) + closed.min(1.0).powi(2)).min(1.0)
        });
        self.gates[step as usize].record(gain);
        node.helped |= if gain > 0.5 { bit } else { 0 };
        outcome.map(|()| true)
    }

    /// Raises the box's bound to that of the evaluator, and compares it with the level.
    pub(super) fn check_value(
        &self,
        context: &Context<'_>,
        node: &mut Node,
        test: &'static str,
    ) -> Step {
        let value = self.evaluator.output(0);
        Removed::unless(!value.is_empty(), "domain")?;
        node.raise(context, value.lo(), test)
    }
}

impl Node {
    /// Takes `lower` as a bound, and has `test` remove the box if it is above the level.
    pub(super) fn raise(&mut self, context: &Context<'_>, lower: f64, test: &'static str) -> Step {
        self.lower = self.lower.max(lower);
        Removed::unless(
            self.lower <= context.level() && self.lower < f64::INFINITY,
            test,
        )
    }
}
