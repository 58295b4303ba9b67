//! From a point that is nearly feasible to a small box that is proved to hold a feasible one.
//!
//! Some variables are held, on their bounds or not. As many others as there are independent
//! equations are enclosed by an interval Newton test. Every other constraint must then hold over
//! the whole box, which an equation can where its variables are all held, or one factor is 0.

use super::sqp::{Goal, Solver};
use super::{Offer, offer};
use crate::auto::subsystem::{Equations, Prover, choose_pivots};
use interval_core::Interval;
use linalg_interval::PointMatrix;
use nonlinear::expr::Evaluator;

/// The relative distance within which a variable is taken to be on a bound, or a short number.
const SNAP: f64 = 1e-9;
/// The relative room given to inequalities, first little and then more for ill-conditioning.
const MARGINS: [f64; 2] = [1e-13, 1e-10];

/// Which of the variables that lie on bounds are held there. The others are moved inside.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hold {
    All,
    /// Those without which an equation is singular, as at a zero factor, and those they determine.
    Needed,
}

#[derive(Debug, Default)]
pub(super) struct Feasibility {
    snapped: Vec<f64>,
    trial: Vec<f64>,
    x: Vec<Interval>,
    saved_bounds: Vec<Interval>,
    ranges: Vec<Interval>,
    jacobian: PointMatrix,
    pivots: Vec<(usize, usize)>,
    solved: Vec<(usize, f64)>,
    unknowns: Vec<usize>,
    prover: Prover,
}

impl Feasibility {
    /// Offers a proved box near `point`, where the local solver has ended, if that can be better.
    pub(super) fn certify(
        &mut self,
        solver: &mut Solver<'_>,
        evaluator: &mut Evaluator,
        point: &[f64],
    ) {
        let context = solver.context;
        solver.rescale(point);
        if !solver.linearise(point) {
            return;
        }
        let (value, violation, upper) = (
            solver.floats.output(0),
            solver.violation(),
            context.shared.upper(),
        );
        if violation > 1e-2 || value >= upper - 1e-12 * value.abs().max(1e-3) {
            return;
        }
        self.snapped.clear();
        self.snapped.extend(
            point
                .iter()
                .zip(solver.bounds.iter())
                .zip(&solver.state.scales)
                .map(|((&t, range), scale)| {
                    let short = (t * 1024.0).round() / 1024.0 + 0.0;
                    let candidates = [range.lo(), range.hi(), short]
                        .into_iter()
                        .filter(|&c| range.contains(c));
                    candidates
                        .into_iter()
                        .find(|c| (c - t).abs() <= SNAP * scale)
                        .unwrap_or(t)
                }),
        );
        self.thin(solver, true);
        solver.state.work += 4 * context.problem.cost();
        if offer(context, evaluator, &self.x, &[]) == Offer::Better {
            return;
        }

        self.saved_bounds.clear();
        self.saved_bounds.extend_from_slice(solver.bounds);
        for (margin, hold) in MARGINS
            .into_iter()
            .flat_map(|margin| [(margin, Hold::All), (margin, Hold::Needed)])
        {
            solver.bounds.copy_from_slice(&self.saved_bounds);
            self.hold(solver, evaluator, hold);
            self.trial.clone_from(&self.snapped);
            super::clamp(&mut self.trial, solver.bounds);
            if solver.project(&mut self.trial, margin)
                && self.prove(solver, evaluator) != Offer::NotProved
            {
                return;
            }
        }
        let has_equations = solver
            .state
            .goals
            .iter()
            .any(|goal| matches!(goal, Goal::Equal(_)));
        if violation < 1e-10 && has_equations && context.watch.stopped().is_none() {
            context.shared.unproved.lower(value);
        }
    }

    /// Makes `x` the witnesses of the snapped point, or of the trial.
    fn thin(&mut self, solver: &Solver<'_>, snapped: bool) {
        let point = if snapped { &self.snapped } else { &self.trial };
        self.x.clear();
        self.x.extend(
            solver
                .context
                .problem
                .domains
                .iter()
                .zip(point)
                .map(|(domain, &t)| domain.witness(t)),
        );
    }

    fn hold(&mut self, solver: &mut Solver<'_>, evaluator: &mut Evaluator, hold: Hold) {
        let (n, point, bounds) = (self.snapped.len(), &self.snapped, &self.saved_bounds);
        let is_on_bound = |j: usize| point[j] == bounds[j].lo() || point[j] == bounds[j].hi();
        if hold == Hold::All {
            return (0..n)
                .filter(|&j| is_on_bound(j))
                .for_each(|j| solver.bounds[j] = Interval::point(point[j]));
        }
        if !solver.linearise(point) {
            return;
        }
        let problem = solver.context.problem;
        for (k, _) in solver
            .state
            .goals
            .iter()
            .enumerate()
            .filter(|(_, goal)| matches!(goal, Goal::Equal(_)))
        {
            let normal = solver.state.normals().row(k);
            let variables = || {
                problem
                    .tape
                    .variables_of(k)
                    .filter(|&j| !bounds[j].is_point())
            };
            let is_singular = variables().any(|j| normal[j] == 0.0);
            if is_singular && variables().all(|j| normal[j] == 0.0 || is_on_bound(j)) {
                let flat = variables()
                    .filter(|&j| is_on_bound(j))
                    .take(usize::from(normal.iter().all(|&a| a == 0.0)));
                for j in variables().filter(|&j| normal[j] != 0.0).chain(flat) {
                    solver.bounds[j] = Interval::point(point[j]);
                }
            }
        }
        self.x.clear();
        self.x.extend_from_slice(solver.bounds);
        problem.ranges(f64::INFINITY, &mut self.ranges);
        if evaluator.contract(&mut self.x, &self.ranges) {
            (0..n)
                .filter(|&j| self.x[j].is_point())
                .for_each(|j| solver.bounds[j] = self.x[j]);
        }
    }

    /// Tries the proof at `trial`, where the solver has just linearised.
    fn prove(&mut self, solver: &mut Solver<'_>, evaluator: &mut Evaluator) -> Offer {
        let (context, n) = (solver.context, self.trial.len());
        let goals = &solver.state.goals;
        self.jacobian.copy_from(solver.state.normals());
        for k in (0..goals.len()).filter(|&k| !matches!(goals[k], Goal::Equal(_))) {
            self.jacobian.row_mut(k).fill(0.0);
        }
        choose_pivots(&mut self.jacobian, &mut self.pivots);
        self.solved.clear();
        self.unknowns.clear();
        for &(k, j) in &self.pivots {
            if let Goal::Equal(target) = goals[k] {
                self.solved.push((k, target));
                self.unknowns.push(j);
            }
        }
        let m = self.unknowns.len() as u64;
        solver.state.work += 12 * context.problem.cost() + m * m * (m + n as u64 / 4);
        self.thin(solver, false);
        let exists = self.prover.enclose_root(
            evaluator,
            Equations::Outputs(&self.solved),
            &self.unknowns,
            &mut self.x,
        );
        if exists
            && self
                .unknowns
                .iter()
                .all(|&j| self.x[j].subset(context.problem.domains[j].inner()))
        {
            offer(context, evaluator, &self.x, &self.solved)
        } else {
            Offer::NotProved
        }
    }
}
