//! A lower bound from a convex underestimator.
//!
//! With radii r and centre c, let u = (x − c)/r, so |uᵢ| ≤ 1 on the box. If r·H·r + αI is positive
//! definite over the box, then φ(x) = f(x) + (α/2)·Σ(uᵢ² − 1) is convex and at most f there, and so
//! lies above each of its tangent planes. Near a minimiser α is of third order in the radii, which
//! keeps boxes from clustering even where the Hessian is singular.

use super::Step;
use super::second_order::SecondOrder;
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::worker::Worker;
use interval_core::Interval;
use linalg_interval::{DefinitenessTest, IntervalMatrix};
use nonlinear::function::Objective;

/// Sweeps of coordinate descent on the quadratic model.
const SWEEPS: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Underestimator {
    radii: Vec<f64>,
    /// r·H·r + αI, and a guess at the u that minimises the quadratic model.
    scaled: IntervalMatrix,
    u: Vec<f64>,
    /// The model's gradient at `u`.
    residual: Vec<f64>,
    pub(super) test: DefinitenessTest,
    point: Vec<Interval>,
    slope: Vec<Interval>,
}

impl Worker {
    /// Needs the Hessian over the box, and the value and the gradient at its centre.
    pub(super) fn underestimate(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let SecondOrder {
            hessian,
            centre,
            value,
            slope,
            underestimator: state,
            ..
        } = &mut self.second_order;
        let n = node.x.len();
        state.radii.clear();
        state.radii.extend(
            node.x
                .iter()
                .zip(centre.iter())
                .map(|(&x, &c)| (x - c).mag()),
        );
        state.scaled.reset(n, n);
        for i in 0..n {
            for j in 0..n {
                state.scaled[(i, j)] = hessian[(i, j)] * state.radii[i] * state.radii[j];
            }
        }
        state.u.clear();
        state.u.resize(n, 0.0);
        state.residual.clear();
        state
            .residual
            .extend(slope.iter().zip(&state.radii).map(|(g, r)| g.mid() * r));

        // Spend on α most of what the model's minimum leaves above the cutoff.
        state.descend();
        let model = (0..n)
            .map(|i| 0.5 * state.u[i] * (state.residual[i] + slope[i].mid() * state.radii[i]));
        let least = value.map_or(f64::NAN, Interval::mid) + model.sum::<f64>();
        let target = if context.is_refining {
            context.shared.upper()
        } else {
            context.cutoff()
        };
        let moving = state.radii.iter().filter(|&&r| r > 0.0).count().max(1) as f64;
        let tolerance = context.shared.upper() - context.cutoff();
        let alpha = (1.6 * (least - target)).max(0.2 * tolerance) / moving;
        if !(alpha > 0.0 && alpha.is_finite()) {
            return Ok(());
        }
        for i in 0..n {
            state.scaled[(i, i)] += alpha;
            state.residual[i] += alpha * state.u[i];
        }
        if state.test.prove(&state.scaled).is_err() {
            return Ok(());
        }
        state.descend();

        state.point.clear();
        state.point.extend((0..n).map(|i| {
            let t = centre[i].lo() + state.radii[i] * state.u[i];
            Interval::point(t.max(node.x[i].lo()).min(node.x[i].hi()))
        }));
        state.slope.resize(n, Interval::ZERO);
        self.spare.gradient(&state.point, &mut state.slope);
        let mut lower = self.spare.output(0);
        for i in (0..n).filter(|&i| state.radii[i] > 0.0) {
            let u = (state.point[i] - centre[i]) / state.radii[i];
            let slope = state.slope[i] + u * alpha / state.radii[i];
            lower += (u.sqr() - 1.0) * alpha * 0.5 + slope * (node.x[i] - state.point[i]);
        }
        if self.spare.output(0).hi() < context.shared.upper() {
            self.finder
                .probe(context, &mut self.spare, state.point.iter().map(|t| t.lo()));
        }
        if lower.is_empty() {
            Ok(())
        } else {
            node.raise(context, lower.lo(), "convexity")
        }
    }
}

impl Underestimator {
    /// Moves `u` towards the minimum over [−1, 1]ⁿ of the quadratic with the midpoint of `scaled`.
    fn descend(&mut self) {
        for _ in 0..SWEEPS {
            let mut moved = false;
            for i in 0..self.u.len() {
                let (curvature, slope) = (self.scaled[(i, i)].mid(), self.residual[i]);
                let target = if curvature > 0.0 {
                    self.u[i] - slope / curvature
                } else {
                    -slope.signum()
                };
                let step = target.clamp(-1.0, 1.0) - self.u[i];
                if step.abs() > 1e-6 {
                    moved = true;
                    self.u[i] += step;
                    for (residual, entry) in self.residual.iter_mut().zip(self.scaled.row(i)) {
                        *residual += step * entry.mid();
                    }
                }
            }
            if !moved {
                break;
            }
        }
    }
}
