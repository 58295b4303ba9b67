//! A limited-memory BFGS search, projected onto the bounds.

use super::clamp;
use crate::auto::context::Context;
use interval_core::Interval;
use nonlinear::expr::FloatEvaluator;

/// The steps that are remembered.
const MEMORY: usize = 8;
/// The share of the predicted decrease that a step must achieve.
const SUFFICIENT: f64 = 1e-4;

#[derive(Debug, Default)]
pub(super) struct Lbfgs {
    gradient: Vec<f64>,
    direction: Vec<f64>,
    trial: Vec<f64>,
    /// Steps and the changes of the gradient over them, newest first.
    history: Vec<(Vec<f64>, Vec<f64>)>,
    remembered: usize,
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn add_multiple(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut()
        .zip(term)
        .for_each(|(sum, term)| *sum += factor * term);
}

/// The share of a failed step to try next: the minimum of the parabola through what is known.
pub(super) fn shortening(predicted: f64, achieved: f64) -> f64 {
    let share = 0.5 * predicted / (predicted - achieved);
    if share.is_nan() {
        0.1
    } else {
        share.clamp(0.1, 0.5)
    }
}

impl Lbfgs {
    /// Moves `x` downhill on output 0, and returns the number of evaluations and whether it ended
    /// for lack of progress.
    pub(super) fn minimise(
        &mut self,
        f: &mut FloatEvaluator,
        bounds: &[Interval],
        x: &mut Vec<f64>,
        context: &Context<'_>,
    ) -> (u64, bool) {
        let n = x.len();
        self.gradient.resize(n, 0.0);
        self.history.resize_with(MEMORY, Default::default);
        self.remembered = 0;
        if !f.evaluate(x) {
            return (1, true);
        }
        let (mut value, mut evaluations) = (f.output(0), 1);
        f.output_gradient(0, &mut self.gradient);
        for iteration in 0..100 + 10 * n.min(200) {
            self.find_direction(bounds, x);
            let mut length = 1.0;
            let lower = loop {
                self.trial.clone_from(x);
                add_multiple(&mut self.trial, length, &self.direction);
                clamp(&mut self.trial, bounds);
                let predicted: f64 = (0..n)
                    .map(|i| self.gradient[i] * (self.trial[i] - x[i]))
                    .sum();
                if self.trial == *x || length < 1e-12 || predicted.abs() <= 1e-16 * value.abs() {
                    break None;
                }
                evaluations += 1;
                let reached = if f.evaluate(&self.trial) {
                    f.output(0)
                } else {
                    f64::INFINITY
                };
                if reached < value && reached <= value + SUFFICIENT * predicted {
                    break Some(reached);
                }
                length *= shortening(predicted, reached - value);
            };
            let Some(lower) = lower else {
                if std::mem::take(&mut self.remembered) == 0 {
                    return (evaluations, true);
                }
                continue;
            };
            self.remember(f, x);
            std::mem::swap(x, &mut self.trial);
            let gain = std::mem::replace(&mut value, lower) - lower;
            // A point that will not be the best need not be found precisely.
            let is_beaten = iteration > 4
                && gain * (100 + 10 * n) as f64 <= 0.01 * (value - context.shared.upper());
            if gain <= 1e-15 * value.abs() + 1e-26 || is_beaten || context.watch.check().is_some() {
                return (evaluations, true);
            }
        }
        (evaluations, false)
    }

    /// The two-loop recursion, in the variables that no bound holds.
    fn find_direction(&mut self, bounds: &[Interval], x: &[f64]) {
        let Self {
            gradient,
            direction,
            history,
            remembered,
            ..
        } = self;
        gradient
            .iter_mut()
            .filter(|g| !g.is_finite())
            .for_each(|g| *g = if g.is_nan() { 0.0 } else { g.signum() * 1e100 });
        let is_held = |i: usize| {
            if gradient[i] > 0.0 {
                x[i] <= bounds[i].lo()
            } else {
                x[i] >= bounds[i].hi()
            }
        };
        direction.clear();
        direction.extend((0..x.len()).map(|i| if is_held(i) { 0.0 } else { -gradient[i] }));
        let history = &history[..*remembered];
        let mut weights = [(0.0, 0.0); MEMORY];
        for ((step, change), weight) in history.iter().zip(&mut weights) {
            let curvature = dot(step, change);
            *weight = (dot(step, direction) / curvature, curvature);
            add_multiple(direction, -weight.0, change);
        }
        let scale = match history.first() {
            Some((_, change)) => weights[0].1 / dot(change, change),
            // The first step moves no variable by more than a small part of its range.
            None => (0..x.len())
                .map(|i| 0.02 * bounds[i].wid().min(10.0 * (1.0 + x[i].abs())) / direction[i].abs())
                .filter(|&scale| scale > 0.0)
                .fold(f64::MAX, f64::min),
        };
        direction.iter_mut().for_each(|d| *d *= scale);
        for ((step, change), &(weight, curvature)) in history.iter().zip(&weights).rev() {
            let factor = weight - dot(change, direction) / curvature;
            add_multiple(direction, factor, step);
        }
        (0..x.len())
            .filter(|&i| is_held(i))
            .for_each(|i| direction[i] = 0.0);
    }

    /// Takes the gradient at the accepted `trial`, and notes the step to it if it met positive curvature.
    fn remember(&mut self, f: &mut FloatEvaluator, x: &[f64]) {
        self.history.rotate_right(1);
        let (step, change) = &mut self.history[0];
        step.clear();
        step.extend(self.trial.iter().zip(x).map(|(new, old)| new - old));
        change.clone_from(&self.gradient);
        f.output_gradient(0, &mut self.gradient);
        for i in 0..x.len() {
            change[i] = if step[i] == 0.0 {
                0.0
            } else {
                self.gradient[i] - change[i]
            };
        }
        let curvature = dot(step, change);
        let is_convex = curvature > 0.0 && curvature.is_finite();
        self.remembered = if is_convex {
            MEMORY.min(self.remembered + 1)
        } else {
            0
        };
    }
}
