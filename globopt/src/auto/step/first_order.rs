//! First-order conditions that involve no multipliers.
//!
//! They are tested at the points that survived propagation, among which are all global minimisers
//! of the box, and only for variables in which the functions are differentiable at those points.

use super::{Removed, Step};
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::worker::Worker;
use crate::prune::{Faces, Side};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::Regularity;
use nonlinear::model::Relation;
use std::ops::Range;

/// A constraint that may be active at a point of the box.
#[derive(Clone, Debug)]
pub(super) struct Active {
    pub(super) relation: Relation,
    /// Where its derivatives are in [`FirstOrder::derivatives`].
    pub(super) row: Range<usize>,
}

#[derive(Debug, Default)]
pub(in crate::auto) struct FirstOrder {
    /// What holds in each variable, or `Unknown` for all if the box may hide an unattained infimum.
    pub(super) regularity: Vec<Regularity>,
    pub(super) active: Vec<Active>,
    /// (variable, derivative) pairs of the active constraints.
    pub(super) derivatives: Vec<(usize, Interval)>,
    pub(super) multipliers: super::fritz_john::Multipliers,
    signs: Vec<Option<Interval>>,
    /// Whether some constraint may forbid a step against the objective's derivative.
    is_held: Vec<bool>,
}

impl Worker {
    fn find_regularity(&mut self, x: &[Interval]) {
        let regularity = &mut self.first_order.regularity;
        regularity.resize(x.len(), Regularity::Unknown);
        if self.evaluator.regularity(regularity) < Regularity::Continuous || !boxes::is_bounded(x) {
            regularity.fill(Regularity::Unknown);
        }
    }

    /// Propagates, for a problem without constraints, that each derivative vanishes, or on a face
    /// points inwards.
    pub(in crate::auto) fn stationarity(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let faces = context.problem.faces();
        self.find_regularity(&node.x);
        let FirstOrder {
            regularity, signs, ..
        } = &mut self.first_order;
        signs.clear();
        signs.extend(node.x.iter().enumerate().map(|(i, &x)| {
            let reach = |side, end| {
                if faces.contact(i, side, x).is_some() {
                    end
                } else {
                    0.0
                }
            };
            let sign = Interval::between(
                reach(Side::Upper, f64::NEG_INFINITY),
                reach(Side::Lower, f64::INFINITY),
            );
            (regularity[i] == Regularity::Smooth && !faces.is_constant(i)).then_some(sign)
        }));
        if signs.iter().all(Option::is_none) {
            return Ok(());
        }
        self.work += 8 * context.problem.cost();
        Removed::unless(self.evaluator.impose(&mut node.x, signs), "stationarity")?;
        for i in (0..node.x.len()).filter(|&i| signs[i].is_some()) {
            descend(&faces, i, &mut node.x[i], self.evaluator.condition(i))?;
        }
        self.check_value(context, node, "stationarity")
    }

    /// Encloses the derivatives of the objective and of the constraints that may be active.
    pub(in crate::auto) fn differentiate_constraints(&mut self, context: &Context<'_>) {
        let FirstOrder {
            active,
            derivatives,
            ..
        } = &mut self.first_order;
        active.clear();
        derivatives.clear();
        self.work += 3 * context.problem.cost();
        self.evaluator.output_gradient(0, &mut self.gradient);
        for (output, relation) in context.problem.constraints() {
            if relation != Relation::NonPositive || !(self.evaluator.output(output).hi() < 0.0) {
                let start = derivatives.len();
                self.evaluator
                    .output_derivatives(output, |j, slope| derivatives.push((j, slope)));
                active.push(Active {
                    relation,
                    row: start..derivatives.len(),
                });
            }
        }
    }

    /// Where a step in one variable lowers the objective and slackens every active constraint, a
    /// minimiser is on the face that forbids the step. On a certainly feasible box this is the
    /// monotonicity test.
    pub(in crate::auto) fn dominance(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        self.find_regularity(&node.x);
        let FirstOrder {
            regularity,
            active,
            derivatives,
            is_held,
            ..
        } = &mut self.first_order;
        is_held.clear();
        is_held.extend(
            regularity
                .iter()
                .map(|&regularity| regularity < Regularity::Lipschitz),
        );
        for constraint in active.iter() {
            for &(j, slope) in &derivatives[constraint.row.clone()] {
                let agrees = (slope.sign() * self.gradient[j].sign()).lo() > 0.0;
                is_held[j] |= constraint.relation != Relation::NonPositive || !agrees;
            }
        }
        let faces = context.problem.faces();
        let mut free = (0..node.x.len()).filter(|&j| !is_held[j] && !faces.is_constant(j));
        free.try_for_each(|j| descend(&faces, j, &mut node.x[j], self.gradient[j]))
    }
}

/// Keeps of `x`, the range of variable `i`, only the face towards which `slope` surely descends.
fn descend(faces: &Faces<'_>, i: usize, x: &mut Interval, slope: Interval) -> Step {
    if !slope.is_empty() && !slope.contains(0.0) {
        let side = if slope.lo() > 0.0 {
            Side::Lower
        } else {
            Side::Upper
        };
        *x = faces.contact(i, side, *x).ok_or(Removed("monotonicity"))?;
    }
    Ok(())
}
