//! The algorithms MW and H, called as in Mohd (1987): hand-written procedures on [`Triplex`] values
//! go in, and the minimisers and the minimum come out.
//!
//! ```
//! use triplex_compat::thesis::{MwData, Procedures, mw};
//! use triplex_compat::{Triplex, TriplexMatrix};
//!
//! /// Example 1: x² − 100 cos x.
//! struct Example;
//!
//! impl Procedures for Example {
//!     fn function(&mut self, x: &[Triplex]) -> Triplex {
//!         x[0].sqr() - x[0].cos() * 100.0
//!     }
//!     fn gradient(&mut self, x: &[Triplex], g: &mut [Triplex]) {
//!         g[0] = x[0] * 2.0 + x[0].sin() * 100.0;
//!     }
//!     fn jacobian(&mut self, x: &[Triplex], j: &mut TriplexMatrix) {
//!         j[(0, 0)] = x[0].cos() * 100.0 + 2.0;
//!     }
//! }
//!
//! let mut data = MwData::default();
//! (data.m, data.p) = (1, -1); // MAP, with strategy 1
//! let answer = mw(&mut Example, &["[-10, 10]".parse()?], &data)?;
//! assert!(answer.minimum.contains(-100.0) && answer.minimizers[0][0].contains(0.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod procedures;

pub use data::{HData, MwData};
pub use globopt::{Error, Note};
pub use nonlinear::search::{Limits, Stats, Status};
pub use procedures::Procedures;

use crate::{Triplex, TriplexVector};
use globopt::{Minimum, Options};
use nonlinear::model::Domain;
use procedures::Adapter;

/// What an algorithm proved, provided that the [`Procedures`] keep their promise.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Solved if the minimum is no wider than ε₁, or than ε₀ if ε₁ is 0.
    pub status: Status,
    /// Holds the minimum f*.
    pub minimum: Triplex,
    /// Boxes that cover every global minimiser x*, unless ε₁ > 0.
    pub minimizers: Vec<TriplexVector>,
    /// Conditions on the answer, and why it is no better.
    pub notes: Vec<Note>,
    /// The work done. Its evaluations are those of the thesis's tables.
    pub stats: Stats,
}

/// Minimises over the box `x_hat` by algorithm MW (Chapter 6). The box's bounds count as exact.
///
/// # Errors
/// If the box has no component or an empty one, or a code or a tolerance is out of range.
pub fn mw(
    procedures: &mut impl Procedures,
    x_hat: &[Triplex],
    data: &MwData,
) -> Result<Answer, Error> {
    run(globopt::mw::minimize, procedures, x_hat, data.options()?)
}

/// Minimises over the box `x_hat` by Hansen's algorithm H (Chapter 3). The box's bounds count as
/// exact.
///
/// # Errors
/// If the box has no component or an empty one, or a tolerance is out of range.
pub fn h(
    procedures: &mut impl Procedures,
    x_hat: &[Triplex],
    data: &HData,
) -> Result<Answer, Error> {
    run(
        globopt::hansen::minimize,
        procedures,
        x_hat,
        data.options()?,
    )
}

fn run<'a, P: Procedures>(
    minimize: impl Fn(&mut Adapter<'a, P>, &[Domain], &Options) -> Result<Minimum, Error>,
    procedures: &'a mut P,
    x_hat: &[Triplex],
    mut options: Options,
) -> Result<Answer, Error> {
    let domains = x_hat.iter().map(|x| Domain::between(x.inf(), x.sup()).ok());
    let domains = domains
        .collect::<Option<Vec<_>>>()
        .filter(|all| !all.is_empty())
        .ok_or_else(|| {
            let requirement = "must have at least one component, and none that is empty".into();
            Error::InvalidOption {
                name: "x_hat",
                requirement,
            }
        })?;
    let mut f = Adapter::new(procedures, x_hat.len());
    let mut found = minimize(&mut f, &domains, &options)?;

    // The thesis's tolerance is absolute and the solvers' relative, so a large minimum may need a
    // second run, in what is left of the limits.
    if found.status == Status::Solved && found.value.wid() > options.f_tol {
        let (first, limits) = (found, &mut options.limits);
        limits.time = limits
            .time
            .map(|time| time.saturating_sub(first.stats.elapsed));
        limits.boxes = limits
            .boxes
            .map(|boxes| boxes.saturating_sub(first.stats.boxes));
        options.f_tol *= 0.99 / (first.value.mag() + options.f_tol);
        options.f_tol = options.f_tol.max(f64::MIN_POSITIVE);
        found = minimize(&mut f, &domains, &options)?;
        found.value = found.value.intersection(first.value);
        found.stats.absorb(&first.stats);
    }
    Ok(Answer {
        status: found.status,
        minimum: found.value.into(),
        minimizers: found
            .regions
            .into_iter()
            .map(|region| region.x.into())
            .collect(),
        notes: found.notes,
        stats: found.stats,
    })
}
