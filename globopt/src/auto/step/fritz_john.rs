//! The Fritz John conditions, which every constrained minimiser meets, Kuhn-Tucker point or not.
//!
//! At a minimiser, λ₀∇f + Σ λₖ∇cₖ = 0 in the variables that are off their bounds, for multipliers
//! that are not all zero, and are non-negative for f and for inequalities. Where the gradients of
//! the constraints that may be active are proved independent, λ₀ cannot be 0. The other multipliers
//! can then be enclosed, and must have their signs and satisfy the remaining equations.

use super::first_order::FirstOrder;
use super::{Removed, Step};
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::subsystem::choose_pivots;
use crate::auto::worker::Worker;
use crate::prune::Side;
use interval_core::Interval;
use linalg_interval::float::Lu;
use linalg_interval::product::{mul_tight_into, mul_vector_into};
use linalg_interval::{Error, Gauss, IntervalMatrix, PointMatrix};
use nonlinear::function::Regularity;
use nonlinear::model::Relation;

#[derive(Debug, Default)]
pub(super) struct Multipliers {
    is_free: Vec<bool>,
    relations: Vec<Relation>,
    /// A row for each constraint that depends on a free variable, zero in the other variables.
    gradients: IntervalMatrix,
    guess: PointMatrix,
    pivots: Vec<(usize, usize)>,
    square: IntervalMatrix,
    right: Vec<Interval>,
    solver: Solver,
}

/// Encloses the solutions of a square interval system, after preconditioning.
#[derive(Debug, Default)]
struct Solver {
    lu: Lu,
    inverse: PointMatrix,
    product: IntervalMatrix,
    gauss: Gauss,
    solution: Vec<Interval>,
}

impl Solver {
    /// Success proves every member of `a` regular.
    fn solve(&mut self, a: &IntervalMatrix, b: &[Interval]) -> Result<&[Interval], Error> {
        self.lu.factor(a)?;
        self.lu.inverse_into(&mut self.inverse)?;
        mul_tight_into(&self.inverse, a, &mut self.product)?;
        self.solution.resize(b.len(), Interval::ZERO);
        mul_vector_into(&self.inverse, b, &mut self.solution)?;
        self.gauss.factor(&self.product)?;
        self.gauss.solve_in_place(&mut self.solution)?;
        Ok(&self.solution)
    }
}

impl Worker {
    /// Needs the derivatives and the regularity that the dominance test used.
    pub(in crate::auto) fn fritz_john(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let (faces, n) = (context.problem.faces(), node.x.len());
        let FirstOrder {
            regularity,
            active,
            derivatives,
            multipliers,
            ..
        } = &mut self.first_order;
        let Multipliers {
            is_free,
            relations,
            gradients,
            guess,
            pivots,
            square,
            right,
            solver,
        } = multipliers;
        is_free.clear();
        is_free.extend((0..n).map(|j| {
            let is_interior = Side::BOTH
                .iter()
                .all(|&side| faces.contact(j, side, node.x[j]).is_none());
            is_interior && regularity[j] == Regularity::Smooth && !context.problem.integer[j]
        }));
        let row_of = |row: &std::ops::Range<usize>| {
            derivatives[row.clone()]
                .iter()
                .filter(|entry| is_free[entry.0])
        };
        let binding = active
            .iter()
            .filter(|constraint| row_of(&constraint.row).next().is_some());
        let m = binding.clone().count();
        if m == 0 || m > is_free.iter().filter(|&&is_free| is_free).count() {
            return Ok(());
        }
        relations.clear();
        gradients.reset(m, n);
        for (k, constraint) in binding.enumerate() {
            relations.push(constraint.relation);
            row_of(&constraint.row).for_each(|&(j, slope)| gradients[(k, j)] = slope);
        }
        self.work += (m * m * n) as u64 / 2;
        gradients.map_into(guess, |slope| {
            if slope.contains(0.0) {
                0.0
            } else {
                slope.mid()
            }
        });
        choose_pivots(guess, pivots);
        if pivots.len() < m {
            return Ok(());
        }

        square.reset(m, m);
        right.clear();
        for (row, &(_, j)) in pivots.iter().enumerate() {
            (0..m).for_each(|k| square[(row, k)] = gradients[(k, j)]);
            right.push(-self.gradient[j]);
        }
        let Ok(lambda) = solver.solve(square, right) else {
            return Ok(());
        };
        let allowed = |k: usize| match relations[k] {
            Relation::NonPositive => lambda[k].intersection(Interval::NON_NEGATIVE),
            _ => lambda[k],
        };
        let balances = |j: usize| {
            (0..m)
                .fold(self.gradient[j], |sum, k| {
                    sum + allowed(k) * gradients[(k, j)]
                })
                .contains(0.0)
        };
        Removed::unless((0..n).filter(|&j| is_free[j]).all(balances), "fritz-john")
    }
}
