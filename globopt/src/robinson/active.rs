//! Guessing which constraints hold with equality. Nothing here is trusted.

use super::Bound;
use super::lagrangian::Lagrangian;
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::expr::Evaluator;
use nonlinear::function::System;
use nonlinear::model::{Domain, Model, Relation};

/// The constraints and bounds that are treated as equations.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct ActiveSet {
    /// Ascending indices into the model's constraints, every equation among them.
    pub(super) constraints: Vec<usize>,
    /// One entry a variable.
    pub(super) bounds: Vec<Option<Bound>>,
}

impl ActiveSet {
    /// All that is violated at `point` or lies within `nearness` of it, and each inequality whose
    /// multiplier dwarfs its slack.
    pub(super) fn guess(
        model: &Model,
        point: &[f64],
        multipliers: Option<&[f64]>,
        nearness: f64,
    ) -> Self {
        let reach: Vec<f64> = point.iter().map(|x| nearness * x.abs().max(1.0)).collect();
        let x: Vec<Interval> = point.iter().map(|&x| Interval::point(x)).collect();
        let count = model.constraints().len();
        let mut values = vec![Interval::ZERO; count];
        let mut jacobian = IntervalMatrix::zeros(count, x.len());
        let mut system = Evaluator::constraints(model);
        system.values(&x, &mut values);
        system.jacobian(&x, &mut jacobian);
        let is_active = |&i: &usize| {
            let slack = -values[i].hi();
            let change: f64 = jacobian
                .row(i)
                .iter()
                .zip(&reach)
                .map(|(d, r)| d.mag() * r)
                .sum();
            model.constraints()[i].relation == Relation::Zero
                || slack <= change
                || multipliers.is_some_and(|u| u[i] * nearness.sqrt() > slack)
        };
        let bounds = (model.variables().iter().zip(point).zip(&reach))
            .map(|((variable, &x), &reach)| nearest_bound(variable.domain, x, reach));
        Self {
            constraints: (0..count).filter(is_active).collect(),
            bounds: bounds.collect(),
        }
    }
}

/// The nearer bound, if `x` is beyond it or within `reach` of it, or there is no room between.
fn nearest_bound(domain: Domain, x: f64, reach: f64) -> Option<Bound> {
    let outer = domain.outer();
    let (below, above) = (x - outer.lo(), outer.hi() - x);
    if outer.is_point() {
        Some(Bound::Both)
    } else if below.min(above) > reach && has_room(domain) {
        None
    } else if below <= above {
        Some(Bound::Lower)
    } else {
        Some(Bound::Upper)
    }
}

fn has_room(domain: Domain) -> bool {
    domain.inner().wid() > 0.0
}

/// The active set with the worst fault at the stationary point `z` mended, if it has one: a
/// violated constraint joins it, or else a constraint with a negative multiplier leaves.
pub(super) fn corrected(lagrangian: &mut Lagrangian<'_>, z: &[Interval]) -> Option<ActiveSet> {
    let model = lagrangian.model;
    let n = model.variables().len();
    let mut active = lagrangian.active.clone();
    let domain = |j: usize| model.variables()[j].domain;

    let mut values = vec![Interval::ZERO; model.constraints().len()];
    Evaluator::constraints(model).values(&z[..n], &mut values);
    let outside = (0..n).filter(|&j| active.bounds[j].is_none()).map(|j| {
        let outer = domain(j).outer();
        (j, (outer.lo() - z[j].mid()).max(z[j].mid() - outer.hi()))
    });
    if let Some(j) = worst(outside) {
        active.bounds[j] = nearest_bound(domain(j), z[j].mid(), 0.0);
        return Some(active);
    }
    let slack = (0..values.len()).filter(|i| active.constraints.binary_search(i).is_err());
    if let Some(i) = worst(slack.map(|i| (i, values[i].mid()))) {
        active.constraints.push(i);
        active.constraints.sort_unstable();
        return Some(active);
    }

    let gradient = lagrangian.gradient(z).ok()?;
    let pulls = (0..z.len())
        .filter_map(|j| Some((j, -lagrangian.signed_multiplier(j, z, &gradient)?.mid())));
    match worst(pulls)? {
        j if j >= n => drop(active.constraints.remove(j - n)),
        j if has_room(domain(j)) => active.bounds[j] = None,
        j if active.bounds[j] == Some(Bound::Lower) => active.bounds[j] = Some(Bound::Upper),
        j => active.bounds[j] = Some(Bound::Lower),
    }
    Some(active)
}

/// The index with the largest positive fault.
fn worst(faults: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
    let positive = faults.filter(|fault| fault.1 > 0.0);
    positive
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|fault| fault.0)
}
