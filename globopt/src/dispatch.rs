//! From a model to the algorithm that the options name.

use crate::{Algorithm, Error, Minimum, Options, auto, convex, hansen, ichida_fujii, mw};
use nonlinear::expr::Evaluator;
use nonlinear::model::Model;

/// Encloses the global optimum of `model` and, unless only the value is asked for, every point
/// that attains it.
///
/// # Errors
/// If the model has no objective, the algorithm does not take its constraints, or an option makes
/// no sense. A failure to prove something is a [status](Minimum::status), not an error.
pub fn minimize(model: &Model, options: &Options) -> Result<Minimum, Error> {
    if model.objective().is_none() {
        return Err(Error::NoObjective);
    }
    let mut minimum = match options.algorithm {
        Algorithm::Auto => auto::Search::new(model, options).map(|mut search| {
            search.run(&options.limits);
            search.result()
        }),
        Algorithm::Mw => mw::minimize(&mut bounds_only(model, "mw")?, &model.domains(), options),
        Algorithm::Hansen => hansen::minimize(
            &mut bounds_only(model, "hansen")?,
            &model.domains(),
            options,
        ),
        Algorithm::IchidaFujiiA => ichida_fujii::minimize_a(
            &mut bounds_only(model, "ichida-fujii-a")?,
            &model.domains(),
            options,
        ),
        Algorithm::IchidaFujiiB => ichida_fujii::minimize_b(
            &mut bounds_only(model, "ichida-fujii-b")?,
            &model.domains(),
            options,
        ),
        Algorithm::Dussel => convex::dussel(
            &mut bounds_only(model, "dussel")?,
            &model.domains(),
            options,
        ),
    }?;
    minimum.sense = model.sense();
    Ok(minimum)
}

/// The objective, for an `algorithm` that takes no constraints.
fn bounds_only(model: &Model, algorithm: &'static str) -> Result<Evaluator, Error> {
    if model.constraints().is_empty() {
        Evaluator::objective(model).ok_or(Error::NoObjective)
    } else {
        Err(Error::Constraints(algorithm))
    }
}
