//! Algorithm MW of Mohd (1987), Chapter 6: minimisation over a box through its Kuhn-Tucker system.
//!
//! ```
//! use globopt::mw::{self, Solver};
//! use nonlinear::expr::Evaluator;
//! use nonlinear::model::{Builder, Domain};
//!
//! let builder = Builder::new();
//! let x = builder.variable("x", Domain::between(-10.0, 10.0)?);
//! builder.minimize(x.sqr() - 100.0 * x.cos());
//! let model = builder.build()?;
//!
//! let mut options = globopt::Options::default();
//! options.mw.solver = Solver::Map;
//! let mut f = Evaluator::objective(&model).ok_or(globopt::Error::NoObjective)?;
//! let minimum = mw::minimize(&mut f, &model.domains(), &options)?;
//! assert!(minimum.value.contains(-100.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agenda;
mod bisect;
mod cell;
mod deletion;
mod kuhn_tucker;
mod options;
mod roots;
mod search;
mod stagnation;
#[cfg(test)]
mod theorems;

pub use nonlinear::operator::{Cost, Reuse};
pub use options::{Bisection, Options, Selection, Solver, StartingBoxes};

use crate::prune::check_request;
use crate::{Error, Minimum};
use nonlinear::function::Objective;
use nonlinear::model::Domain;

/// Encloses the global minimum of `f` over `domains`, and every global minimiser.
///
/// [`Stats::evaluations`](nonlinear::search::Stats) has the counts of the thesis's tables under
/// the keys `f`, `g`, `Hd`, `c`, `F` and `F'`.
///
/// # Errors
/// If an option makes no sense, or there is not one domain for each variable.
pub fn minimize(
    f: &mut (impl Objective + ?Sized),
    domains: &[Domain],
    options: &crate::Options,
) -> Result<Minimum, Error> {
    check_request(f.dimension(), domains, options)?;
    options.mw.validate()?;
    Ok(search::Search::new(f, domains, options).run())
}
