//! Upper bounds: guesses in floating point, each proved in intervals before it counts.

mod dive;
mod feasibility;
mod lbfgs;
mod qp;
mod sqp;

use super::Technique;
use super::agenda::Node;
use super::context::Context;
use super::problem::{MOST_DENSE, Problem, integers, is_met};
use crate::prune::centre;
use fastrand::Rng;
use feasibility::Feasibility;
use interval_core::Interval;
use lbfgs::Lbfgs;
use nonlinear::expr::{Evaluator, FloatEvaluator};
use nonlinear::function::Regularity;
use nonlinear::search::Action;
use sqp::Sqp;
use std::sync::Arc;

/// The share of all work that goes to local searches while they succeed, and the least share.
const EAGER_SHARE: f64 = 0.5;
const LEAST_SHARE: f64 = 0.03;
/// The share while there is a new best point to go on from.
const LEAD_SHARE: f64 = 0.75;
/// The searches that run before any costly step.
const FIRST_SEARCHES: u64 = 2;
/// The failures in a row that halve the share.
const PATIENCE: f64 = 6.0;

/// Looks for good feasible points.
#[derive(Debug)]
pub(super) struct Finder {
    /// Encloses the objective at the point last probed.
    pub(super) probed: Interval,
    /// Whether a local search has improved the upper bound since this was last cleared.
    pub(super) found_minimiser: bool,
    /// Whether a probe has improved the upper bound, and no local search has followed it up.
    has_lead: bool,
    floats: FloatEvaluator,
    rng: Rng,
    point: Vec<f64>,
    thin: Vec<Interval>,
    bounds: Vec<Interval>,
    lbfgs: Lbfgs,
    sqp: Sqp,
    feasibility: Feasibility,
    searches: u64,
    failures: u32,
    work: u64,
}

impl Finder {
    pub(super) fn new(problem: &Problem, seed: u64) -> Self {
        Self {
            probed: Interval::EMPTY,
            found_minimiser: false,
            has_lead: false,
            floats: FloatEvaluator::new(Arc::clone(&problem.tape)),
            rng: Rng::with_seed(seed),
            point: Vec::new(),
            thin: Vec::new(),
            bounds: Vec::new(),
            lbfgs: Lbfgs::default(),
            sqp: Sqp::default(),
            feasibility: Feasibility::default(),
            searches: 0,
            failures: 0,
            work: 0,
        }
    }

    /// Evaluates at the point of the domain nearest to `point`, and offers it if it is feasible.
    /// If `point` is in the outward-rounded domain, the result encloses the objective there.
    pub(super) fn probe(
        &mut self,
        context: &Context<'_>,
        evaluator: &mut Evaluator,
        point: impl Iterator<Item = f64>,
    ) -> Interval {
        self.thin.clear();
        self.thin.extend(
            context
                .problem
                .domains
                .iter()
                .zip(point)
                .map(|(domain, t)| domain.witness(t)),
        );
        self.has_lead |= offer(context, evaluator, &self.thin, &[]) == Offer::Better;
        self.probed = evaluator.output(0);
        self.probed
    }

    pub(super) fn probe_centre(
        &mut self,
        context: &Context<'_>,
        evaluator: &mut Evaluator,
        x: &[Interval],
    ) {
        self.probe(context, evaluator, x.iter().map(|&x| centre(x)));
    }

    /// Whether the first local searches, which come before any costly step, are still to run.
    pub(super) fn is_starting(&self, context: &Context<'_>) -> bool {
        self.searches < FIRST_SEARCHES
            && context.uses(Technique::LocalSearch)
            && !context.problem.is_flat
    }

    /// Runs a local search if one is due, given `all_work` done so far, and returns its own work.
    /// `guess` is a promising point of the box, or empty.
    pub(super) fn search(
        &mut self,
        context: &Context<'_>,
        evaluator: &mut Evaluator,
        node: &Node,
        guess: &[f64],
        all_work: u64,
    ) -> u64 {
        let (problem, before, probed) = (context.problem, self.work, self.probed);
        if guess.len() == node.x.len() {
            self.probe(context, evaluator, guess.iter().copied());
        }
        let start = context
            .options
            .start
            .as_ref()
            .filter(|_| self.searches == 0);
        let share = match self.has_lead {
            true => LEAD_SHARE,
            false => (EAGER_SHARE / (1.0 + f64::from(self.failures) / PATIENCE)).max(LEAST_SHARE),
        };
        let is_due = self.is_starting(context) || self.work as f64 <= share * all_work as f64;
        if let Some(start) = start {
            self.point.clear();
            self.point
                .extend(problem.variables.iter().map(|&index| start[index]));
            self.probe_point(context, evaluator);
        }
        if context.uses(Technique::LocalSearch) && !problem.is_flat && is_due {
            let cutoff = context.cutoff();
            if start.is_none() {
                self.choose_start(context, evaluator, node, guess);
            }
            self.has_lead = self.descend(context, evaluator);
            self.failures = if context.shared.upper() < cutoff {
                0
            } else {
                self.failures.saturating_add(1)
            };
            self.searches += 1;
        }
        self.probed = probed;
        self.work - before
    }

    fn probe_point(&mut self, context: &Context<'_>, evaluator: &mut Evaluator) {
        let point = std::mem::take(&mut self.point);
        self.probe(context, evaluator, point.iter().copied());
        self.point = point;
    }

    fn choose_start(
        &mut self,
        context: &Context<'_>,
        evaluator: &mut Evaluator,
        node: &Node,
        guess: &[f64],
    ) {
        let problem = context.problem;
        self.point.clear();
        let turn = self.searches % 4;
        let follows = self.has_lead && self.searches != 1;
        if let Some(best) = context
            .shared
            .witness()
            .as_ref()
            .filter(|_| follows || turn == 3)
        {
            self.point.extend(best.iter().map(|x| x.mid()));
            // Hop to another basin by drawing a few coordinates afresh.
            for _ in (0..self.rng.usize(1..=3)).filter(|_| !follows) {
                let i = self.rng.usize(..best.len());
                self.point[i] = sample(&mut self.rng, problem.domains[i].outer());
            }
        } else if guess.len() == node.x.len() && turn != 1 {
            self.point.extend(guess);
        } else if turn == 1 {
            self.dive(context, evaluator, node);
        } else {
            self.point
                .extend(node.x.iter().map(|&x| sample(&mut self.rng, x)));
        }
    }

    /// Searches locally from `point`, offers what it can prove of the result, and says whether
    /// that is the best point and worth going on from.
    fn descend(&mut self, context: &Context<'_>, evaluator: &mut Evaluator) -> bool {
        let problem = context.problem;
        self.bounds.clear();
        self.bounds
            .extend(
                problem
                    .domains
                    .iter()
                    .zip(&problem.integer)
                    .map(|(domain, &is_integer)| {
                        let range = if is_integer {
                            integers(domain.inner())
                        } else {
                            domain.inner()
                        };
                        if range.is_empty() {
                            Interval::point(domain.outer().mid())
                        } else {
                            range
                        }
                    }),
            );
        clamp(&mut self.point, &self.bounds);
        let upper = context.shared.upper();
        if !problem.is_constrained() {
            let (evaluations, converged) =
                self.lbfgs
                    .minimise(&mut self.floats, &self.bounds, &mut self.point, context);
            self.work += evaluations * (problem.cost() + 4 * problem.dimension() as u64);
            let had_lead = self.has_lead;
            self.probe_point(context, evaluator);
            self.found_minimiser |= context.shared.upper() < upper || had_lead;
            return !converged && context.shared.upper() < upper;
        }
        if problem.dimension() <= MOST_DENSE && problem.has_jacobian {
            let mut solver = self.sqp.on(context, &mut self.floats, &mut self.bounds);
            solver.minimise_with_integers(&mut self.point);
            self.feasibility
                .certify(&mut solver, evaluator, &self.point);
            self.work += self.sqp.take_work();
        } else {
            self.work += 8 * problem.cost();
            self.probe_point(context, evaluator);
        }
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Offer {
    NotProved,
    Feasible,
    Better,
}

/// Lowers the upper bound if `x` is proved to hold a feasible point that is better.
///
/// `x` must hold a point of the domain at which each output in `solved` has its given value. The
/// other constraints are checked over all of `x`.
fn offer(
    context: &Context<'_>,
    evaluator: &mut Evaluator,
    x: &[Interval],
    solved: &[(usize, f64)],
) -> Offer {
    let is_defined = evaluator.evaluate(x) >= Regularity::Defined;
    let holds = |(output, relation)| match solved.iter().find(|solved| solved.0 == output) {
        Some(&(_, value)) => is_met(relation, Interval::point(value)),
        None => is_met(relation, evaluator.output(output)),
    };
    if !(is_defined && context.problem.constraints().all(holds)) {
        return Offer::NotProved;
    }
    let value = evaluator.output(0).hi();
    if !context.shared.offer(value, x) {
        return Offer::Feasible;
    }
    context.notify("upper-bound", Action::UpperBound(value), x);
    Offer::Better
}

fn clamp(point: &mut [f64], bounds: &[Interval]) {
    point
        .iter_mut()
        .zip(bounds)
        .for_each(|(t, range)| *t = t.max(range.lo()).min(range.hi()));
}

/// A random point of `x`. In a vast range it is of a random order of magnitude.
fn sample(rng: &mut Rng, x: Interval) -> f64 {
    let near = 0f64.max(x.lo()).min(x.hi());
    let reach = (1.0 + near.abs()) * 10f64.powf(4.0 * rng.f64());
    let x = if x.wid() > 1e5 {
        x.intersection(near + Interval::between(-reach, reach))
    } else {
        x
    };
    (x.lo() + rng.f64() * (x.hi() - x.lo()))
        .max(x.lo())
        .min(x.hi())
}
