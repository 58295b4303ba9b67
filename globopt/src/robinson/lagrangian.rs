//! The Kuhn-Tucker equations of one active set.
//!
//! With z = (x, λ) and L = f + Σ λₖcₖ over the active constraints, they say that L is stationary in
//! λ and in the variables that are at no bound. So L's Hessian is their Jacobian.

use super::active::ActiveSet;
use super::{Bound, Obstacle};
use crate::linear;
use interval_core::Interval;
use linalg_interval::float::Lu;
use linalg_interval::{IntervalMatrix, boxes};
use nonlinear::expr::{Binary, Evaluator, Tape};
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::{Model, Relation};

/// The most Newton steps spent on an approximate point.
const MOST_STEPS: usize = 40;

pub(super) struct Lagrangian<'a> {
    pub(super) model: &'a Model,
    pub(super) active: ActiveSet,
    /// The components of z that the equations determine: free variables, then all multipliers.
    pub(super) unknowns: Vec<usize>,
    function: Evaluator,
}

impl<'a> Lagrangian<'a> {
    /// `None` if the model has no objective.
    pub(super) fn new(model: &'a Model, active: ActiveSet) -> Option<Self> {
        let n = model.variables().len();
        let size = n + active.constraints.len();
        let mut graph = model.graph().clone();
        let mut sum = model.objective()?;
        for (k, &i) in active.constraints.iter().enumerate() {
            let multiplier = graph.variable(n + k);
            let term = graph.binary(Binary::Mul, multiplier, model.constraints()[i].node);
            sum = graph.binary(Binary::Add, sum, term);
        }
        let unknowns = (0..size)
            .filter(|&j| j >= n || active.bounds[j].is_none())
            .collect();
        let function = Evaluator::new(Tape::with_gradient(&graph, size, &[sum]).into());
        Some(Self {
            model,
            active,
            unknowns,
            function,
        })
    }

    /// Encloses ∇L over `z`.
    pub(super) fn gradient(&mut self, z: &[Interval]) -> Result<Vec<Interval>, Obstacle> {
        let mut gradient = vec![Interval::ZERO; z.len()];
        smooth(self.function.gradient(z, &mut gradient)).map(|()| gradient)
    }

    fn hessian(&mut self, z: &[Interval]) -> Result<IntervalMatrix, Obstacle> {
        let mut hessian = IntervalMatrix::zeros(z.len(), z.len());
        smooth(self.function.hessian(z, &mut hessian)).map(|()| hessian)
    }

    /// Encloses the left-hand sides of the equations over `z`.
    pub(super) fn residual(&mut self, z: &[Interval]) -> Result<Vec<Interval>, Obstacle> {
        let gradient = self.gradient(z)?;
        Ok(self.unknowns.iter().map(|&j| gradient[j]).collect())
    }

    /// Encloses the Jacobian of the equations by the unknowns over `z`.
    pub(super) fn jacobian(&mut self, z: &[Interval]) -> Result<IntervalMatrix, Obstacle> {
        let (hessian, unknowns) = (self.hessian(z)?, &self.unknowns);
        let size = unknowns.len();
        Ok(IntervalMatrix::from_fn(size, size, |i, j| {
            hessian[(unknowns[i], unknowns[j])]
        }))
    }

    /// Puts each variable with an active bound at that bound's enclosure.
    pub(super) fn hold_at_bounds(&self, z: &mut [Interval]) {
        for ((z, bound), variable) in z
            .iter_mut()
            .zip(&self.active.bounds)
            .zip(self.model.variables())
        {
            let end = match bound {
                Some(Bound::Lower | Bound::Both) => variable.domain.lower(),
                Some(Bound::Upper) => variable.domain.upper(),
                None => None,
            };
            *z = end.unwrap_or(*z);
        }
    }

    /// The multiplier that belongs to component `j` of `z`, if it must not be negative. `gradient`
    /// is ∇L there.
    pub(super) fn signed_multiplier(
        &self,
        j: usize,
        z: &[Interval],
        gradient: &[Interval],
    ) -> Option<Interval> {
        match self.active.bounds.get(j) {
            Some(Some(Bound::Lower)) => Some(gradient[j]),
            Some(Some(Bound::Upper)) => Some(-gradient[j]),
            Some(_) => None,
            None => {
                let i = self.active.constraints[j - self.active.bounds.len()];
                (self.model.constraints()[i].relation == Relation::NonPositive).then(|| z[j])
            }
        }
    }

    /// Extends the box `x` by an enclosure of every λ that makes L stationary in the free variables
    /// at some point of `x`. Success proves that the active gradients are independent throughout.
    pub(super) fn with_multipliers(&mut self, x: &[Interval]) -> Result<Vec<Interval>, Obstacle> {
        let (n, count) = (x.len(), self.active.constraints.len());
        let mut z = x.to_vec();
        z.resize(n + count, Interval::ZERO);
        if count == 0 {
            return Ok(z);
        }
        let (gradient, hessian) = (self.gradient(&z)?, self.hessian(&z)?);
        let free = &self.unknowns[..self.unknowns.len() - count];
        // The columns of A are the active gradients, and Aλ = −∇f.
        let a = IntervalMatrix::from_fn(free.len(), count, |i, k| hessian[(free[i], n + k)]);
        let right: Vec<Interval> = free.iter().map(|&j| -gradient[j]).collect();
        z[n..].copy_from_slice(&linear::solve(&a, &right).ok_or(Obstacle::Singular)?);
        Ok(z)
    }

    /// An approximate solution of the equations, by Newton's method from `point`. Its unknowns are
    /// single numbers, and its other components enclose their bounds.
    pub(super) fn polish(
        &mut self,
        point: &[f64],
        multipliers: Option<&[f64]>,
    ) -> Result<Vec<Interval>, Obstacle> {
        let mut z = vec![Interval::ZERO; point.len()];
        boxes::point_into(point, &mut z);
        self.hold_at_bounds(&mut z);
        match multipliers {
            Some(given) => z.extend(
                self.active
                    .constraints
                    .iter()
                    .map(|&i| Interval::point(given[i])),
            ),
            None => z = self.with_multipliers(&z)?,
        }
        for &j in &self.unknowns {
            z[j] = Interval::point(z[j].mid());
        }
        let mut lu = Lu::new();
        let mut previous = f64::INFINITY;
        for _ in 0..MOST_STEPS {
            let residual = self.residual(&z)?;
            if residual.iter().all(|value| value.contains(0.0)) {
                return Ok(z);
            }
            let mut step: Vec<f64> = residual.iter().map(|value| value.mid()).collect();
            lu.factor(&self.jacobian(&z)?)
                .and_then(|()| lu.solve_in_place(&mut step))
                .map_err(|_| Obstacle::Singular)?;
            let mut length: f64 = 0.0;
            for (&j, step) in self.unknowns.iter().zip(step) {
                length = length.max(step.abs() / z[j].mag().max(1.0));
                z[j] = Interval::point(z[j].mid() - step);
            }
            if !boxes::is_bounded(&z) {
                break;
            }
            // Steps that are tiny, or small and no longer shrinking, are rounding noise.
            if length < 1e-15 || (length < 1e-7 && length > 0.5 * previous) {
                return Ok(z);
            }
            previous = length;
        }
        Err(Obstacle::Divergent)
    }
}

fn smooth(regularity: Regularity) -> Result<(), Obstacle> {
    (regularity >= Regularity::Smooth)
        .then_some(())
        .ok_or(Obstacle::NotSmooth)
}
