//! The iterations of the local solver: to a minimiser, or to a feasible point nearby.

use super::{Goal, Sqp};
use crate::auto::context::Context;
use crate::auto::local::clamp;
use crate::auto::local::lbfgs::{dot, shortening};
use crate::auto::local::qp::{Normal, Row};
use interval_core::Interval;
use nonlinear::expr::FloatEvaluator;
use nonlinear::model::Relation;

const MOST_ITERATIONS: usize = 80;
const PROJECTIONS: usize = 8;

/// The solver at work on one problem.
pub(in crate::auto::local) struct Solver<'a> {
    pub(in crate::auto::local) state: &'a mut Sqp,
    pub(in crate::auto::local) context: &'a Context<'a>,
    pub(in crate::auto::local) floats: &'a mut FloatEvaluator,
    /// A variable is held by making its bounds one point.
    pub(in crate::auto::local) bounds: &'a mut [Interval],
}

impl Solver<'_> {
    /// Minimises as if nothing had to be an integer, and then again with those values rounded.
    pub(in crate::auto::local) fn minimise_with_integers(&mut self, x: &mut [f64]) {
        let problem = self.context.problem;
        let has_integers = problem.relations.contains(&Relation::Integer);
        if has_integers
            && x.iter()
                .zip(&problem.integer)
                .any(|(t, &is_integer)| is_integer && t.fract() != 0.0)
        {
            self.minimise(x);
        }
        for j in (0..x.len()).filter(|&j| problem.integer[j]) {
            x[j] = x[j].round();
            self.bounds[j] = Interval::point(x[j]);
        }
        if has_integers && self.evaluate(x) {
            for (output, _) in problem.constraints().filter(|c| c.1 == Relation::Integer) {
                self.state.goals[output] = Goal::Equal(self.floats.output(output).round());
            }
        }
        self.minimise(x);
    }

    fn minimise(&mut self, x: &mut [f64]) {
        let mut is_fresh = true;
        for _ in 0..MOST_ITERATIONS {
            // The scales follow the variables, at the price of what was learnt of the curvature.
            let scales = x.iter().zip(&self.state.scales).zip(self.bounds.iter());
            let mut ratios = scales.map(|((&t, scale), &range)| size(t, range) / scale);
            if is_fresh || ratios.any(|ratio| !(1e-2..1e2).contains(&ratio)) {
                self.rescale(x);
                if !self.linearise(x) {
                    return;
                }
                self.state.reset_hessian(self.state.lengths[0].max(1e-12));
                self.state.penalties.clear();
                self.state.penalties.resize(self.state.goals.len(), 0.0);
                is_fresh = false;
            }
            let state = &mut *self.state;
            state.gradient.clear();
            state
                .gradient
                .extend(state.qp.normals.row(0).iter().map(|g| g * state.lengths[0]));
            let Some(share) = [1.0, 0.3, 0.02]
                .into_iter()
                .find(|&share| self.context.watch.check().is_none() && self.plan(x, share, 0.0))
            else {
                return;
            };
            let Some(moved) = self.line_search(x, share) else {
                return;
            };
            let state = &mut *self.state;
            state.change.clear();
            state.change.resize(x.len(), 0.0);
            state.add_lagrangian_gradient(-1.0);
            if moved < 1e-11 || !self.linearise(x) || self.context.watch.check().is_some() {
                return;
            }
            self.state.add_lagrangian_gradient(1.0);
            self.state.update_hessian();
        }
    }

    /// Moves `x` a short way to where the equations hold, and the inequalities and the bounds of
    /// the variables that are not held have the relative room `margin`.
    pub(in crate::auto::local) fn project(&mut self, x: &mut [f64], margin: f64) -> bool {
        self.rescale(x);
        self.state.reset_hessian(1.0);
        self.state.gradient.clear();
        self.state.gradient.resize(x.len(), 0.0);
        for _ in 0..PROJECTIONS {
            if !(self.linearise(x) && self.plan(x, 1.0, margin))
                || self.context.watch.check().is_some()
            {
                return false;
            }
            let (step, scales) = (&self.state.qp.step, &self.state.scales);
            (0..x.len()).for_each(|j| x[j] += step[j] * scales[j]);
            clamp(x, self.bounds);
            if step.iter().all(|d| d.abs() <= 1e-3 * margin.sqrt()) {
                return self.linearise(x);
            }
        }
        false
    }

    /// The largest scaled violation of a constraint at the point last linearised.
    pub(in crate::auto::local) fn violation(&self) -> f64 {
        let outputs = self.state.goals.iter().zip(&self.state.lengths).enumerate();
        let scaled = outputs
            .map(|(k, (goal, length))| goal.violation(self.floats.output(k)) / length.max(1e-9));
        scaled.fold(0.0, f64::max)
    }

    fn evaluate(&mut self, x: &[f64]) -> bool {
        self.state.work += self.context.problem.cost();
        self.floats.evaluate(x)
    }

    pub(in crate::auto::local) fn rescale(&mut self, x: &[f64]) {
        self.state.scales.clear();
        self.state.scales.extend(
            x.iter()
                .zip(self.bounds.iter())
                .map(|(&t, &range)| size(t, range)),
        );
    }

    /// Evaluates the outputs and their gradients. False if they are undefined at `x`.
    pub(in crate::auto::local) fn linearise(&mut self, x: &[f64]) -> bool {
        if !self.evaluate(x) {
            return false;
        }
        let state = &mut *self.state;
        state.work += self.context.problem.cost() + (state.goals.len() * x.len()) as u64 / 2;
        state.qp.normals.reset(state.goals.len(), x.len());
        state.lengths.clear();
        for k in 0..state.goals.len() {
            let normal = state.qp.normals.row_mut(k);
            self.floats.output_gradient(k, normal);
            for (j, entry) in normal.iter_mut().enumerate() {
                let moves = !self.bounds[j].is_point() && !entry.is_nan();
                *entry = if moves {
                    (*entry * state.scales[j]).clamp(-1e100, 1e100)
                } else {
                    0.0
                };
            }
            let length = dot(normal, normal).sqrt();
            normal
                .iter_mut()
                .filter(|_| length > 0.0)
                .for_each(|entry| *entry /= length);
            state.lengths.push(length);
        }
        true
    }

    /// Solves for a step that removes `share` of each violation, with the room `margin`.
    fn plan(&mut self, x: &[f64], share: f64, margin: f64) -> bool {
        let state = &mut *self.state;
        state.qp.rows.clear();
        for (k, &goal) in state
            .goals
            .iter()
            .enumerate()
            .filter(|&(k, _)| state.lengths[k] > 0.0)
        {
            let (value, length) = (self.floats.output(k), state.lengths[k]);
            let (offset, is_equation) = match goal {
                Goal::Nothing => continue,
                Goal::Equal(target) => (share * (value - target) / length, true),
                Goal::NonPositive => (value.min(share * value) / length + margin, false),
            };
            state.qp.rows.push(Row {
                normal: Normal::Dense(k),
                offset,
                is_equation,
            });
        }
        for (j, range) in self
            .bounds
            .iter()
            .enumerate()
            .filter(|(_, range)| !range.is_point())
        {
            for (sign, room) in [(1.0, range.hi() - x[j]), (-1.0, x[j] - range.lo())] {
                let offset = margin - room / state.scales[j];
                if offset.is_finite() {
                    state.qp.rows.push(Row {
                        normal: Normal::Axis(j, sign),
                        offset,
                        is_equation: false,
                    });
                }
            }
        }
        state.qp.solve(
            &state.hessian,
            &state.gradient,
            if margin > 0.0 { 0.02 * margin } else { 1e-13 },
        )
    }

    /// Moves `x` along the planned step while an exact penalty function falls, scales the step to
    /// match, and returns its length.
    fn line_search(&mut self, x: &mut [f64], share: f64) -> Option<f64> {
        let state = &mut *self.state;
        state.multipliers.clear();
        state.multipliers.resize(state.goals.len(), 0.0);
        state.multipliers[0] = 1.0;
        for (normal, multiplier) in state.qp.multipliers() {
            if let Normal::Dense(k) = normal {
                state.multipliers[k] = multiplier / state.lengths[k];
            }
        }
        for (penalty, multiplier) in state.penalties.iter_mut().zip(&state.multipliers) {
            *penalty = (1.1 * multiplier.abs()).max(0.5 * (*penalty + multiplier.abs()));
        }
        let (value, penalty) = (self.floats.output(0), self.penalty());
        let slope = dot(&self.state.gradient, &self.state.qp.step) - share * penalty;
        let (merit, mut length) = (value + penalty, 1.0);
        let mut trial = std::mem::take(&mut self.state.trial);
        let is_accepted = (0..14).any(|_| {
            let state = &*self.state;
            trial.clear();
            trial.extend((0..x.len()).map(|j| x[j] + length * state.qp.step[j] * state.scales[j]));
            clamp(&mut trial, self.bounds);
            let reached = if self.evaluate(&trial) {
                self.floats.output(0) + self.penalty()
            } else {
                f64::INFINITY
            };
            let is_accepted =
                reached <= merit + 1e-4 * length * slope.min(0.0) + 1e-14 * merit.abs();
            if !is_accepted {
                length *= shortening(length * slope, reached - merit);
            }
            is_accepted
        });
        if is_accepted {
            x.copy_from_slice(&trial);
        }
        self.state.trial = trial;
        let step = &mut self.state.qp.step;
        step.iter_mut().for_each(|d| *d *= length);
        let is_converged = slope.abs() <= 1e-14 * merit.abs();
        is_accepted.then(|| {
            if is_converged {
                0.0
            } else {
                step.iter().map(|d| d.abs()).fold(0.0, f64::max)
            }
        })
    }

    fn penalty(&self) -> f64 {
        let weighted = self
            .state
            .goals
            .iter()
            .zip(&self.state.penalties)
            .enumerate();
        weighted
            .map(|(k, (goal, penalty))| penalty * goal.violation(self.floats.output(k)))
            .sum()
    }
}

/// The length over which a variable at `t` is expected to move.
fn size(t: f64, range: Interval) -> f64 {
    if range.is_point() {
        1.0
    } else {
        t.abs().max(0.1).min(range.wid())
    }
}
