//! A local solver for constraints: sequential quadratic programming with a damped BFGS Hessian.
//!
//! Variables are scaled by their sizes, and each constraint by the length of its gradient.

mod solver;

pub(super) use solver::Solver;

use super::lbfgs::{add_multiple, dot};
use super::qp::Qp;
use crate::auto::context::Context;
use interval_core::Interval;
use linalg_interval::PointMatrix;
use nonlinear::expr::FloatEvaluator;
use nonlinear::model::Relation;

/// Floating-point operations that cost one unit of work.
const FLOPS_PER_UNIT: u64 = 12;

/// What the solver asks of one output.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Goal {
    Nothing,
    Equal(f64),
    NonPositive,
}

impl Goal {
    fn violation(self, value: f64) -> f64 {
        match self {
            Self::Nothing => 0.0,
            Self::Equal(target) => (value - target).abs(),
            Self::NonPositive => value.max(0.0),
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Sqp {
    pub(super) goals: Vec<Goal>,
    pub(super) scales: Vec<f64>,
    /// Row k of the program's normals is the scaled gradient of output k, divided by this.
    lengths: Vec<f64>,
    qp: Qp,
    hessian: PointMatrix,
    multipliers: Vec<f64>,
    penalties: Vec<f64>,
    gradient: Vec<f64>,
    change: Vec<f64>,
    trial: Vec<f64>,
    pub(super) work: u64,
}

impl Sqp {
    pub(super) fn on<'a>(
        &'a mut self,
        context: &'a Context<'a>,
        floats: &'a mut FloatEvaluator,
        bounds: &'a mut [Interval],
    ) -> Solver<'a> {
        self.goals.clear();
        self.goals.push(Goal::Nothing);
        self.goals.extend(
            context
                .problem
                .relations
                .iter()
                .map(|relation| match relation {
                    Relation::Zero => Goal::Equal(0.0),
                    Relation::NonPositive => Goal::NonPositive,
                    _ => Goal::Nothing,
                }),
        );
        Solver {
            state: self,
            context,
            floats,
            bounds,
        }
    }

    pub(super) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work) + std::mem::take(&mut self.qp.work) / FLOPS_PER_UNIT
    }

    /// The scaled gradient of each output, of length 1 or 0.
    pub(super) fn normals(&self) -> &PointMatrix {
        &self.qp.normals
    }

    fn reset_hessian(&mut self, diagonal: f64) {
        let n = self.scales.len();
        self.hessian.reset(n, n);
        (0..n).for_each(|i| self.hessian[(i, i)] = diagonal);
    }

    /// Adds `sign` times the scaled gradient of the Lagrangian to `change`.
    fn add_lagrangian_gradient(&mut self, sign: f64) {
        for (k, multiplier) in self
            .multipliers
            .iter()
            .enumerate()
            .filter(|pair| *pair.1 != 0.0)
        {
            add_multiple(
                &mut self.change,
                sign * multiplier * self.lengths[k],
                self.qp.normals.row(k),
            );
        }
    }

    /// The BFGS update for the step just taken, damped as Powell did to stay positive definite.
    fn update_hessian(&mut self) {
        let (step, change, image) = (&self.qp.step, &mut self.change, &mut self.trial);
        image.clear();
        image.extend((0..step.len()).map(|i| dot(self.hessian.row(i), step)));
        let (expected, found) = (dot(step, image), dot(step, change));
        if !(expected > 0.0 && found.is_finite()) {
            return;
        }
        let weight = if found >= 0.2 * expected {
            1.0
        } else {
            0.8 * expected / (expected - found)
        };
        change
            .iter_mut()
            .zip(image.iter())
            .for_each(|(y, b)| *y = weight * *y + (1.0 - weight) * b);
        let found = dot(step, change);
        for i in 0..step.len() {
            add_multiple(self.hessian.row_mut(i), change[i] / found, change);
            add_multiple(self.hessian.row_mut(i), -image[i] / expected, image);
        }
    }
}
