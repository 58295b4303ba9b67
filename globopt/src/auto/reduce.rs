//! Reducing one box: which steps are tried, and in what order.

use super::Technique;
use super::agenda::Node;
use super::context::Context;
use super::gate::{Gate, halvings};
use super::problem::{MOST_DENSE, Problem};
use super::step::{Removed, Step};
use super::worker::Worker;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::Regularity;
use nonlinear::search::Action;

/// A box is worked on again, instead of being cut, while a pass is worth this many bisections.
const WORTH_REPEATING: f64 = 2.0;
const MOST_PASSES: usize = 8;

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

/// What decides on the next step.
#[derive(Debug)]
pub(super) struct Schedule {
    gates: [Gate; 6],
    before_pass: Vec<Interval>,
    before_step: Vec<Interval>,
    /// The box as an active observer last saw it.
    pub(super) reported: Vec<Interval>,
}

impl Schedule {
    pub(super) fn new(problem: &Problem) -> Self {
        let (n, cost) = (problem.dimension() as f64, problem.cost() as f64);
        let dense = 2.0 + n / 8.0 + n.powi(3) / (40.0 * cost);
        // Under constraints the relaxation does most of what shaving would.
        let shaving = if problem.is_constrained() { 6.0 * n } else { n };
        let mut gates = [
            1.0,
            shaving,
            4.0 + n / 4.0,
            4.0 + 2.0 * n,
            dense / 2.0,
            dense,
        ]
        .map(Gate::new);
        if !problem.is_constrained() {
            for step in [Costly::Relaxation, Costly::Tightening] {
                gates[step as usize] = gates[step as usize].doubtful();
            }
        }
        Self {
            gates,
            before_pass: Vec::new(),
            before_step: Vec::new(),
            reported: Vec::new(),
        }
    }

    /// Tells an active observer if `step` has narrowed the box to `x`.
    fn report(&mut self, context: &Context<'_>, step: &'static str, x: &[Interval]) {
        if context.options.observer.is_active() && self.reported != x {
            context.notify(step, Action::Contracted, x);
            x.clone_into(&mut self.reported);
        }
    }
}

impl Worker {
    /// Narrows the box and raises its bound, for as long as that goes well.
    pub(super) fn reduce(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        if context.options.observer.is_active() {
            self.schedule.reported.clone_from(&node.x);
        }
        let helped_parent = std::mem::take(&mut node.helped);
        for _ in 0..MOST_PASSES {
            self.schedule.before_pass.clone_from(&node.x);
            let cutoff = context.cutoff();
            let regularity = self.plain_steps(context, node)?;
            // Until a few local searches have run, the costly steps would lack a level to work with.
            let is_early = self.finder.is_starting(context);
            if !is_early {
                self.costly_steps(context, node, regularity, helped_parent | node.helped)?;
            }
            if context.parks(node) || context.watch.check().is_some() {
                break;
            }
            let guess = if context.problem.is_constrained() {
                self.relaxation.point()
            } else {
                &[]
            };
            self.work += self
                .finder
                .search(context, &mut self.spare, node, guess, self.work);
            self.exclude_incumbent(context);
            let has_news = is_early || (node.depth == 0 && context.shared.upper() < cutoff);
            if !has_news && halvings(&self.schedule.before_pass, &node.x) < WORTH_REPEATING {
                break;
            }
        }
        Removed::unless(node.lower <= context.level(), "value")
    }

    /// The steps that every box gets. Returns what holds of the functions on the whole box.
    fn plain_steps(
        &mut self,
        context: &Context<'_>,
        node: &mut Node,
    ) -> Result<Regularity, Removed> {
        if let Some(growth) = context
            .problem
            .growth
            .as_ref()
            .filter(|_| !boxes::is_bounded(&node.x))
        {
            Removed::unless(growth.bound(&mut node.x, context.level()), "growth")?;
            self.schedule.report(context, "growth", &node.x);
        }
        self.trim(&mut node.x)?;
        self.schedule.report(context, "exclusion", &node.x);
        let regularity = self.evaluator.evaluate(&node.x);
        self.work += 8 * context.problem.cost();
        self.check_value(context, node, "value")?;
        self.evaluator.output_gradient(0, &mut self.gradient);
        if regularity >= Regularity::Lipschitz {
            self.follow_slopes(context, node)?;
            self.schedule.report(context, "monotonicity", &node.x);
        }
        if regularity >= Regularity::Lipschitz && boxes::is_bounded(&node.x) {
            self.use_mean_value(context, node)?;
            self.schedule.report(context, "mean-value", &node.x);
        } else {
            self.finder.probe_centre(context, &mut self.spare, &node.x);
        }
        self.propagate(context, node)?;
        self.schedule.report(context, "propagation", &node.x);
        Ok(regularity)
    }

    fn costly_steps(
        &mut self,
        context: &Context<'_>,
        node: &mut Node,
        regularity: Regularity,
        helped: u8,
    ) -> Step {
        let problem = context.problem;
        let is_dense = problem.dimension() <= MOST_DENSE;
        let first_order = context.uses(Technique::FirstOrder);
        if first_order && !problem.is_constrained() {
            self.try_costly(context, node, helped, Costly::Stationarity)?;
        }
        if context.uses(Technique::Shaving) {
            self.try_costly(context, node, helped, Costly::Shaving)?;
        }
        if !problem.has_jacobian {
            return Ok(());
        }
        if problem.is_constrained() {
            self.differentiate_constraints(context);
            if first_order {
                self.dominance(context, node)?;
                self.schedule.report(context, "monotonicity", &node.x);
            }
            if first_order && is_dense {
                self.try_costly(context, node, helped, Costly::FritzJohn)?;
            }
        }
        let relaxes = context.uses(Technique::Relaxation) && problem.dimension() > 1;
        if relaxes && self.try_costly(context, node, helped, Costly::Relaxation)? {
            self.try_costly(context, node, helped, Costly::Tightening)?;
        }
        let is_smooth = regularity == Regularity::Smooth && boxes::is_bounded(&node.x);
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
        let (bit, cutoff, lower) = (1 << step as u8, context.cutoff(), node.lower);
        let is_due = !context.parks(node)
            && (helped & bit != 0 || self.schedule.gates[step as usize].opens());
        if !is_due || context.watch.check().is_some() {
            return Ok(false);
        }
        self.schedule.before_step.clone_from(&node.x);
        let (name, outcome) = match step {
            Costly::Stationarity => ("stationarity", self.stationarity(context, node)),
            Costly::Shaving => ("shaving", self.shave(context, node)),
            Costly::Relaxation => ("relaxation", self.relax(context, node)),
            Costly::Tightening => ("relaxation", self.tighten(node)),
            Costly::FritzJohn => ("fritz-john", self.fritz_john(context, node)),
            Costly::SecondOrder => ("newton", self.use_hessian(context, node)),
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
            (0.5 * halvings(&self.schedule.before_step, &node.x) + closed.min(1.0).powi(2)).min(1.0)
        });
        self.schedule.gates[step as usize].record(gain);
        node.helped |= if gain > 0.5 { bit } else { 0 };
        outcome?;
        self.schedule.report(context, name, &node.x);
        Ok(true)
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
