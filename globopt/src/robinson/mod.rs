//! Robinson's verification of an approximate Kuhn-Tucker point: Mohd (1987), §1.3.1 and §4.3.
//!
//! The problem is a [`Model`]: minimise f subject to cᵢ ≤ 0, hⱼ = 0 and the variables' bounds. At
//! a Kuhn-Tucker point ∇f + Σ uᵢ∇cᵢ + Σ wⱼ∇hⱼ vanishes, but for the pull of the bounds that hold
//! there, with uᵢ ≥ 0 and uᵢcᵢ = 0. Such a point need not be a minimiser.
//!
//! ```
//! use globopt::robinson::{Verdict, verify};
//! use nonlinear::model::{Builder, Domain};
//!
//! let builder = Builder::new();
//! let x = builder.variable("x", Domain::REAL);
//! let y = builder.variable("y", Domain::REAL);
//! builder.minimize(3.0 * x + 4.0 * y);
//! builder.non_positive(x.sqr() + y.sqr() - 25.0);
//! let Verdict::Proved(point) = verify(&builder.build()?, &[-3.0001, -3.9999], None)? else {
//!     panic!("the point is regular");
//! };
//! assert!(point.x()[0].contains(-3.0) && point.x()[0].wid() < 1e-13);
//! assert!(point.multipliers()[0].contains(0.5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod active;
mod lagrangian;
mod proof;

use crate::Error;
use active::ActiveSet;
use interval_core::Interval;
use lagrangian::Lagrangian;
use linalg_interval::boxes;
use nonlinear::model::{Model, Relation};
use std::fmt;

/// Relative distances within which a constraint is guessed to be active, tried in turn.
const NEARNESS: [f64; 4] = [1e-9, 1e-6, 1e-3, 3e-2];

/// The most changes to one guess at the active set.
const MOST_CORRECTIONS: usize = 12;

/// The most variables and constraints together, since the matrices are dense.
const MOST_UNKNOWNS: usize = 4000;

/// What [`verify`] found.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// A Kuhn-Tucker point is enclosed.
    Proved(KuhnTucker),
    /// Nothing is claimed.
    Unproved(Obstacle),
}

/// What kept a proof from succeeding. It prints as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Obstacle {
    /// The model has an integer constraint.
    Integer,
    /// The model has over 4,000 variables and constraints together.
    TooLarge,
    /// The active gradients or the Kuhn-Tucker system were not proved regular.
    Singular,
    /// Newton's method did not converge from the point.
    Divergent,
    /// A function was not proved smooth near the point.
    NotSmooth,
    /// Some inequality was neither proved slack nor proved to have a positive multiplier.
    Complementarity,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Integer => "Kuhn-Tucker conditions do not describe integer constraints.",
            Self::TooLarge => "The model is too large for a proof with dense matrices.",
            Self::Singular => "The Kuhn-Tucker system was not proved regular near the point.",
            Self::Divergent => "Newton's method did not converge from the point.",
            Self::NotSmooth => "A function was not proved smooth near the point.",
            Self::Complementarity => "Strict complementary slackness was not proved.",
        })
    }
}

/// The bound at which a variable lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// The lower end of its domain.
    Lower,
    /// The upper end of its domain.
    Upper,
    /// Its domain is one double.
    Both,
}

/// A box that is proved to hold exactly one Kuhn-Tucker point, whatever the multipliers.
///
/// That point is feasible. Its active constraints have independent gradients, and each active
/// inequality has a positive multiplier. The two bounds of a fixed variable count as one equation.
#[derive(Clone, Debug, PartialEq)]
pub struct KuhnTucker {
    x: Vec<Interval>,
    value: Interval,
    active: ActiveSet,
    multipliers: Vec<Interval>,
    bound_multipliers: Vec<Interval>,
}

impl KuhnTucker {
    /// The box.
    pub fn x(&self) -> &[Interval] {
        &self.x
    }

    /// Holds the value at the point of the minimised function, [`Model::objective`].
    pub fn value(&self) -> Interval {
        self.value
    }

    /// The constraints that hold with equality, as ascending indices into [`Model::constraints`].
    pub fn active_constraints(&self) -> &[usize] {
        &self.active.constraints
    }

    /// For each variable, the bound at which it lies, or `None` if it is strictly between them.
    pub fn active_bounds(&self) -> &[Option<Bound>] {
        &self.active.bounds
    }

    /// Encloses each constraint's multiplier, which is 0 where the constraint is slack.
    pub fn multipliers(&self) -> &[Interval] {
        &self.multipliers
    }

    /// Encloses the multiplier of each variable's active bound, which is 0 if there is none and
    /// may have either sign under [`Bound::Both`].
    pub fn bound_multipliers(&self) -> &[Interval] {
        &self.bound_multipliers
    }

    /// Whether `region`, which must hold [`x`](Self::x), is proved to hold no other Kuhn-Tucker
    /// point of `model`, the model that was verified.
    ///
    /// Success also proves that the active gradients are independent throughout, so no other point
    /// of `region` is a local minimiser.
    pub fn is_unique_in(&self, model: &Model, region: &[Interval]) -> bool {
        let fits = model.variables().len() == self.x.len()
            && model.constraints().len() == self.multipliers.len()
            && region.len() == self.x.len();
        fits && boxes::subset(&self.x, region)
            && Lagrangian::new(model, self.active.clone())
                .is_some_and(|mut lagrangian| proof::at_most_one(&mut lagrangian, region).is_ok())
    }
}

/// Tries to enclose a Kuhn-Tucker point of `model`, starting from the approximation `point`.
///
/// `multipliers` are approximations too, one for each constraint, and are estimated if absent. The
/// point is first improved by Newton's method, so the box need not hold it. The work is cubic in
/// the number of variables and active constraints.
///
/// # Errors
/// If there is no objective, or `point` or `multipliers` has the wrong length or is not finite.
pub fn verify(model: &Model, point: &[f64], multipliers: Option<&[f64]>) -> Result<Verdict, Error> {
    model.objective().ok_or(Error::NoObjective)?;
    expect_numbers("point", point, model.variables().len())?;
    if let Some(multipliers) = multipliers {
        expect_numbers("multipliers", multipliers, model.constraints().len())?;
    }
    if (model.constraints().iter())
        .any(|c| !matches!(c.relation, Relation::Zero | Relation::NonPositive))
    {
        return Ok(Verdict::Unproved(Obstacle::Integer));
    }
    if point.len() + model.constraints().len() > MOST_UNKNOWNS {
        return Ok(Verdict::Unproved(Obstacle::TooLarge));
    }
    let mut tried = Vec::new();
    let mut furthest = Obstacle::Singular;
    for nearness in NEARNESS {
        let mut active = ActiveSet::guess(model, point, multipliers, nearness);
        for _ in 0..MOST_CORRECTIONS {
            if tried.contains(&active) {
                break;
            }
            tried.push(active.clone());
            let mut lagrangian = Lagrangian::new(model, active).ok_or(Error::NoObjective)?;
            let polished = lagrangian.polish(point, multipliers);
            let outcome = (polished.as_ref().map_err(|&obstacle| obstacle))
                .and_then(|z| proof::exactly_one(&mut lagrangian, z));
            match outcome {
                Ok(proved) => return Ok(Verdict::Proved(proved)),
                Err(obstacle) => furthest = furthest.max(obstacle),
            }
            match polished
                .ok()
                .and_then(|z| active::corrected(&mut lagrangian, &z))
            {
                Some(next) => active = next,
                None => break,
            }
        }
    }
    Ok(Verdict::Unproved(furthest))
}

fn expect_numbers(name: &'static str, numbers: &[f64], count: usize) -> Result<(), Error> {
    let requirement = if numbers.len() != count {
        format!("needs {count} numbers, not {}", numbers.len())
    } else if numbers.iter().any(|x| !x.is_finite()) {
        "must hold finite numbers".into()
    } else {
        return Ok(());
    };
    Err(Error::InvalidOption { name, requirement })
}
