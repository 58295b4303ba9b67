//! The two halves of the proof: a solution of the equations exists, and it is the only Kuhn-Tucker
//! point of its box.

use super::lagrangian::Lagrangian;
use super::{Bound, KuhnTucker, Obstacle};
use crate::linear::solve;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::expr::Evaluator;
use nonlinear::function::{Objective, Regularity, System};

/// The most times that a trial box is widened.
const MOST_INFLATIONS: usize = 8;

/// Encloses the Kuhn-Tucker point near `centre`, an approximate solution of the equations.
pub(super) fn exactly_one(
    lagrangian: &mut Lagrangian<'_>,
    centre: &[Interval],
) -> Result<KuhnTucker, Obstacle> {
    let model = lagrangian.model;
    let n = model.variables().len();
    let mut z = solution_near(lagrangian, centre)?;
    // The signs proved on this box make the solution a Kuhn-Tucker point.
    let all = at_most_one(lagrangian, &z[..n])?;
    boxes::intersect(&mut z, &all);

    let gradient = lagrangian.gradient(&z)?;
    let active = lagrangian.active.clone();
    let mut multipliers = vec![Interval::ZERO; model.constraints().len()];
    for (&i, &multiplier) in active.constraints.iter().zip(&z[n..]) {
        multipliers[i] = multiplier;
    }
    let bound_multipliers = active
        .bounds
        .iter()
        .zip(gradient)
        .map(|(bound, slope)| match bound {
            Some(Bound::Upper) => -slope,
            Some(_) => slope,
            None => Interval::ZERO,
        });
    z.truncate(n);
    Ok(KuhnTucker {
        value: Evaluator::objective(model).map_or(Interval::ENTIRE, |mut f| f.value(&z).0),
        x: z,
        bound_multipliers: bound_multipliers.collect(),
        multipliers,
        active,
    })
}

/// A box that is proved to hold a solution of the equations.
fn solution_near(
    lagrangian: &mut Lagrangian<'_>,
    centre: &[Interval],
) -> Result<Vec<Interval>, Obstacle> {
    let residual = lagrangian.residual(centre)?;
    let mut trial = centre.to_vec();
    for _ in 0..MOST_INFLATIONS {
        // N = z̃ − F′(z)⁻¹F(z̃) ⊆ z, with z̃ ∈ z, proves a solution in N.
        let step = solve(&lagrangian.jacobian(&trial)?, &residual).ok_or(Obstacle::Singular)?;
        let mut image = centre.to_vec();
        for (&j, step) in lagrangian.unknowns.iter().zip(step) {
            image[j] -= step;
        }
        if boxes::subset(&image, &trial) && boxes::is_bounded(&trial) {
            return Ok(image);
        }
        for &j in &lagrangian.unknowns {
            trial[j] = image[j].hull(centre[j]);
            boxes::inflate(&mut trial[j..=j], 0.5, f64::MIN_POSITIVE);
        }
    }
    Err(Obstacle::Singular)
}

/// Proves that the Kuhn-Tucker points of `x` are exactly the solutions of the equations there, and
/// that there is at most one. Returns a box that holds it and its multipliers.
pub(super) fn at_most_one(
    lagrangian: &mut Lagrangian<'_>,
    x: &[Interval],
) -> Result<Vec<Interval>, Obstacle> {
    let model = lagrangian.model;
    let active = &lagrangian.active;

    // Whatever is not in the active set is slack throughout, so its multiplier is 0.
    let mut values = vec![Interval::ZERO; model.constraints().len()];
    if !values.is_empty()
        && Evaluator::constraints(model).values(x, &mut values) < Regularity::Lipschitz
    {
        return Err(Obstacle::NotSmooth);
    }
    let constraint_fits =
        |i: usize| values[i].hi() < 0.0 || active.constraints.binary_search(&i).is_ok();
    let variable_fits =
        |j: usize| active.bounds[j].is_some() || x[j].interior(model.variables()[j].domain.inner());
    if !((0..values.len()).all(constraint_fits) && (0..x.len()).all(variable_fits)) {
        return Err(Obstacle::Complementarity);
    }

    // The other multipliers are positive at any Kuhn-Tucker point, so their constraints are active.
    let mut z = lagrangian.with_multipliers(x)?;
    let gradient = lagrangian.gradient(&z)?;
    let mut signed = (0..z.len()).filter_map(|j| lagrangian.signed_multiplier(j, &z, &gradient));
    if !signed.all(|multiplier| multiplier.lo() > 0.0) {
        return Err(Obstacle::Complementarity);
    }

    // Two solutions would make some member of F′(z) singular.
    lagrangian.hold_at_bounds(&mut z);
    let zero = vec![Interval::ZERO; lagrangian.unknowns.len()];
    solve(&lagrangian.jacobian(&z)?, &zero).ok_or(Obstacle::Singular)?;
    Ok(z)
}
