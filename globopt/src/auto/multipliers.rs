//! What is known of the constraints at the result: which are active, and Robinson's test.

use super::Search;
use super::problem::MOST_JACOBIAN;
use crate::Minimum;
use crate::robinson::{self, KuhnTucker, Verdict};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::expr::Evaluator;
use nonlinear::model::{Model, Relation};
use nonlinear::search::{Extent, Proof, Status};

/// The most variables and constraints together for Robinson's test, whose cost is cubic.
const MOST_ROWS: usize = 250;
/// The most regions that it is tried on, and fewer for a large model: it cannot be interrupted.
const MOST_REGIONS: usize = 32;
const MOST_CUBES: usize = 2 * MOST_ROWS.pow(3);
/// An inequality counts as active if a relative move this small would reach it, to first order.
const NEARLY: f64 = 1e-7;

/// Fills in the active constraints and the multipliers, and proves what it can of the regions.
pub(super) fn explain(search: &Search, minimum: &mut Minimum) {
    let model = &search.model;
    let Some(witness) = minimum
        .witness
        .as_ref()
        .filter(|_| !model.constraints().is_empty())
    else {
        return;
    };
    let rows = witness.len() + model.constraints().len();
    let is_small = rows <= MOST_ROWS;
    let applies =
        is_small && minimum.status == Status::Solved && search.options.relax_equations.is_none();
    let is_optimal = |point: &KuhnTucker| point.value().lo() <= minimum.value.hi();
    minimum.kuhn_tucker = applies
        .then(|| verify(model, witness))
        .flatten()
        .filter(is_optimal);
    minimum.active = active(model, witness);
    let refined = minimum
        .regions
        .iter_mut()
        .filter(|region| applies && region.extent != Extent::Unexplored);
    for region in refined.take(MOST_REGIONS.min(MOST_CUBES / rows.min(MOST_ROWS).pow(3))) {
        let Some(point) = verify(model, &region.x) else {
            continue;
        };
        let mut hull = region.x.clone();
        boxes::hull(&mut hull, point.x());
        // No other point of the hull is a local minimiser, so the proved box can stand for it.
        if !boxes::disjoint(&region.x, point.x()) && point.is_unique_in(model, &hull) {
            (region.x, region.proof, region.extent) =
                (point.x().to_vec(), Proof::Unique, Extent::Refined);
        }
    }
    minimum
        .regions
        .dedup_by(|a, b| a.proof == Proof::Unique && a == b);
}

fn verify(model: &Model, x: &[Interval]) -> Option<KuhnTucker> {
    let point: Vec<f64> = x.iter().map(|x| x.mid()).collect();
    match robinson::verify(model, &point, None) {
        Ok(Verdict::Proved(point)) => Some(point),
        _ => None,
    }
}

/// The equations, and the inequalities that hold with next to no room at `witness`.
fn active(model: &Model, witness: &[Interval]) -> Vec<usize> {
    let mut evaluator = Evaluator::constraints(model);
    evaluator.evaluate(witness);
    let has_jacobian = evaluator.tape().jacobian_cost() <= MOST_JACOBIAN;
    let constraints = model.constraints().iter().enumerate();
    let active = constraints.filter(|&(k, constraint)| {
        let mut reach = 0.0;
        if has_jacobian {
            evaluator.output_derivatives(k, |j, slope| {
                reach += NEARLY * slope.mig() * witness[j].mag().max(0.1)
            });
        }
        match constraint.relation {
            Relation::NonPositive => evaluator.output(k).hi() >= -reach,
            relation => relation == Relation::Zero,
        }
    });
    active.map(|(k, _)| k).collect()
}
