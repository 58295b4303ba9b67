//! Every root of a system in a box, and the proof of one root near a guess.
//!
//! ```
//! use nonlinear::model::{Builder, Domain};
//! use nonlinear::roots;
//! use nonlinear::search::Status;
//!
//! let builder = Builder::new();
//! let x = builder.variable("x", Domain::between(-3.0, 3.0)?);
//! let y = builder.variable("y", Domain::between(-3.0, 3.0)?);
//! builder.zero(x.sqr() + y.sqr() - 2.0);
//! builder.zero(y - x.sqr());
//!
//! let found = roots::solve(&builder.build()?, &roots::Options::default())?;
//! assert_eq!(found.status, Status::Solved);
//! assert_eq!(found.regions.len(), 2);
//! assert!(found.regions[0].x[0].contains(-1.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blocks;
mod branch;
mod clusters;
mod common;
mod contract;
mod factor;
mod inflation;
mod newton;
mod notes;
mod pace;
mod problem;
mod prove;
mod report;
mod run;
mod search;
mod sparse;
mod subsystem;
mod verify;
mod windows;
mod worker;

pub use notes::Note;
pub use search::Search;
pub use verify::{Unverified, Verified, verify};

use crate::model::Model;
use crate::search::{Limits, Observer, Region, Stats, Status};

/// What to ask of a search for roots. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The width to which roots are refined, at least. The default is 1e-6.
    pub x_tol: f64,
    /// The number of threads, or 0, the default, for one a core. One thread repeats exactly.
    pub threads: usize,
    /// The limits of [`solve`]. [`Search::run`] takes its own.
    pub limits: Limits,
    /// Sees each step.
    pub observer: Observer,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            x_tol: 1e-6,
            threads: 0,
            limits: Limits::default(),
            observer: Observer::default(),
        }
    }
}

/// The solutions of a model's constraints.
///
/// Where the model has interval constants, each statement holds for every choice of their values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roots {
    /// How the search ended.
    pub status: Status,
    /// Boxes that cover every solution, in order of position. No two that are proved to hold a
    /// unique one have a point in common.
    pub regions: Vec<Region>,
    /// What seems to have stood in the way, if some region was settled without a proof.
    pub notes: Vec<Note>,
    /// The work done.
    pub stats: Stats,
}

/// Why a search could not start.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The model has nothing to solve.
    #[error("the model has no equation or other constraint to solve")]
    NoConstraint,
    /// The model has nothing to solve for.
    #[error("the model has no variable")]
    NoVariable,
    /// [`Options::x_tol`] is negative or not a finite number.
    #[error("the tolerance on x must be a finite number that is not negative, but is {0}")]
    Tolerance(f64),
    /// A snapshot is not that of a search for this model's roots.
    #[error("the saved search does not fit the model: {0}")]
    Snapshot(&'static str),
}

/// Covers all points of the model's domain that meet its constraints. An objective is ignored.
///
/// # Errors
/// If the model has no constraint or the options are invalid. Failing to prove is a status.
pub fn solve(model: &Model, options: &Options) -> Result<Roots, Error> {
    let mut search = Search::new(model, options)?;
    search.run(&options.limits);
    Ok(search.result())
}
