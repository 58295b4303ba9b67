//! Tests on the Hessian: non-convexity and an interval Newton step on the gradient.

use super::underestimate::Underestimator;
use super::{Removed, Step};
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::worker::Worker;
use crate::prune::{Pruned, Side, non_convexity};
use interval_core::Interval;
use linalg_interval::float::Lu;
use linalg_interval::product::{mul_tight_into, mul_vector_into};
use linalg_interval::{Error, IntervalMatrix, PointMatrix, Sweep, gauss_seidel_sweep};
use nonlinear::function::{Objective, Regularity};

#[derive(Debug, Default)]
pub(in crate::auto) struct SecondOrder {
    pub(super) hessian: IntervalMatrix,
    /// The midpoint, and the value and the gradient there.
    pub(super) centre: Vec<Interval>,
    pub(super) value: Option<Interval>,
    pub(super) slope: Vec<Interval>,
    pub(super) underestimator: Underestimator,
    /// The variables in which a minimiser must be stationary, and the system for their steps.
    free: Vec<usize>,
    matrix: IntervalMatrix,
    right: Vec<Interval>,
    steps: Vec<Interval>,
    lu: Lu,
    inverse: PointMatrix,
    product: IntervalMatrix,
    scaled_right: Vec<Interval>,
}

impl Worker {
    /// Needs a bounded box.
    pub(in crate::auto) fn use_hessian(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let (problem, n) = (context.problem, node.x.len());
        let state = &mut self.second_order;
        self.work += problem.cost() * (8 + n as u64 / 2) + (n * n * n) as u64 / 4;
        if self.spare.hessian(&node.x, &mut state.hessian) < Regularity::Smooth {
            return Ok(());
        }
        // With constraints, a minimiser is stationary only on a box that is certainly feasible.
        let is_unconstrained = !problem.is_constrained() || self.first_order.active.is_empty();
        if is_unconstrained {
            let diagonal = (0..n).map(|i| state.hessian[(i, i)]);
            let pruned = non_convexity(&problem.faces(), &mut node.x, diagonal);
            Removed::unless(pruned != Pruned::Removed, "non-convexity")?;
        }
        state.centre.clear();
        state
            .centre
            .extend(node.x.iter().map(|x| Interval::point(x.mid())));
        state.slope.resize(n, Interval::ZERO);
        self.spare.gradient(&state.centre, &mut state.slope);
        state.value = Some(self.spare.output(0));
        self.underestimate(context, node)?;
        if !is_unconstrained {
            return Ok(());
        }

        let (faces, state) = (problem.faces(), &mut self.second_order);
        let is_interior = |&i: &usize| {
            Side::BOTH
                .iter()
                .all(|&side| faces.contact(i, side, node.x[i]).is_none())
        };
        state.free.clear();
        state.free.extend((0..n).filter(is_interior));
        match state.newton(&mut node.x) {
            Ok(Sweep::Empty) => Err(Removed("newton")),
            Ok(Sweep::Interior) if node.lower >= context.cutoff() || context.is_refining => {
                Removed::unless(!self.isolate(context, &node.x), "exclusion")
            }
            _ => Ok(()),
        }
    }
}

impl SecondOrder {
    /// Narrows the free variables to where g(c) + H·(x − c) can vanish in them.
    fn newton(&mut self, x: &mut [Interval]) -> Result<Sweep, Error> {
        let size = self.free.len();
        self.matrix.reset(size, size);
        self.right.clear();
        self.steps.clear();
        for (row, &i) in self.free.iter().enumerate() {
            let (mut rest, mut column) = (self.slope[i], 0);
            for (j, &entry) in self.hessian.row(i).iter().enumerate() {
                if self.free.get(column) == Some(&j) {
                    self.matrix[(row, column)] = entry;
                    column += 1;
                } else {
                    rest += entry * (x[j] - self.centre[j]);
                }
            }
            self.right.push(-rest);
            self.steps.push(x[i] - self.centre[i]);
        }
        self.lu.factor(&self.matrix)?;
        self.lu.inverse_into(&mut self.inverse)?;
        mul_tight_into(&self.inverse, &self.matrix, &mut self.product)?;
        self.scaled_right.resize(size, Interval::ZERO);
        mul_vector_into(&self.inverse, &self.right, &mut self.scaled_right)?;
        let sweep = gauss_seidel_sweep(&self.product, &self.scaled_right, &mut self.steps)?;
        for (&i, &step) in self.free.iter().zip(&self.steps) {
            x[i] = x[i].intersection(self.centre[i] + step);
            if x[i].is_empty() {
                return Ok(Sweep::Empty);
            }
        }
        Ok(sweep)
    }
}
