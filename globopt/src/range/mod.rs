//! The range of a function over a box: Mohd (1987), §1.3.
//!
//! A [`Form`] encloses the range in one evaluation, and a [`Search`] cuts the box until both ends
//! are sharp.
//!
//! ```
//! use nonlinear::model::{Builder, Domain};
//!
//! let builder = Builder::new();
//! let x = builder.variable("x", Domain::between(0.0, 1.0)?);
//! builder.minimize(x * (1.0 - x));
//! let range = globopt::range::range(&builder.build()?, &Default::default())?;
//! assert!(range.maximum.contains(0.25) && range.enclosure.wid() < 0.250_002);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod form;
mod negated;
mod search;

use crate::{Error, Minimum, Note};
pub use form::Form;
use interval_core::Interval;
use negated::Negated;
use nonlinear::expr::Evaluator;
use nonlinear::function::Objective;
use nonlinear::model::{Domain, Model, Sense};
use nonlinear::search::{Limits, Observer, Stats, Status};

/// How the box is cut. Each search always takes the part with the least lower bound, first of f
/// and then of −f.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Not at all: one evaluation of the form, by default the natural one.
    None,
    /// Bisection alone, by default with the mean-value form (§1.3.2).
    Skelboe,
    /// Bisection, reduction to faces where f is monotonic, and Newton's method, by default with the
    /// mean-value form (§1.3.4).
    #[default]
    Moore,
    /// Bisection, reduction to faces and the midpoint test, by default with the monotonicity-test
    /// form (§1.3.9).
    AsaithambiShenMoore,
}

/// The options of [`range`]. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How the box is cut.
    pub search: Search,
    /// How f is enclosed on each part, or `None` for the search's own form.
    pub form: Option<Form>,
    /// An end [lo, hi] is solved when hi − lo ≤ `f_tol` · max(1, |lo|, |hi|).
    pub f_tol: f64,
    /// When to stop early. They count for both ends together.
    pub limits: Limits,
    /// Sees each step. While the maximum is sought, bounds speak of −f, as do progress reports.
    pub observer: Observer,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            search: Search::default(),
            form: None,
            f_tol: 1e-6,
            limits: Limits::default(),
            observer: Observer::default(),
        }
    }
}

/// What is proved of the values that a function takes. It holds whatever the status.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Range {
    /// Solved if both ends meet the tolerance; infeasible if the function is defined nowhere.
    pub status: Status,
    /// Holds every value.
    pub enclosure: Interval,
    /// Holds the infimum.
    pub minimum: Interval,
    /// Holds the supremum.
    pub maximum: Interval,
    /// Why the result is no better.
    pub notes: Vec<Note>,
    /// The work done.
    pub stats: Stats,
}

/// Encloses the range of the model's objective, as it was written, over the variables' domains.
///
/// # Errors
/// If the model has no objective or has constraints, or an option makes no sense.
pub fn range(model: &Model, options: &Options) -> Result<Range, Error> {
    let mut f = Evaluator::objective(model).ok_or(Error::NoObjective)?;
    if !model.constraints().is_empty() {
        let requirement =
            "is taken over the variables' bounds, and allows no other constraint".into();
        return Err(Error::InvalidOption {
            name: "the range",
            requirement,
        });
    }
    match model.sense() {
        Sense::Minimize => range_of(&mut f, &model.domains(), options),
        Sense::Maximize => range_of(&mut Negated(&mut f), &model.domains(), options),
    }
}

/// Encloses the range of `f` over `domains`.
///
/// # Errors
/// If an option makes no sense, or there is not one domain for each variable.
pub fn range_of(
    f: &mut (impl Objective + ?Sized),
    domains: &[Domain],
    options: &Options,
) -> Result<Range, Error> {
    let shared = crate::Options {
        f_tol: options.f_tol,
        value_only: true,
        observer: options.observer.clone(),
        ..Default::default()
    };
    let watch = options.limits.start();
    let least = search::infimum(f, domains, options, &shared, &watch)?;
    let greatest = search::infimum(&mut Negated(f), domains, options, &shared, &watch)?;
    let mut range = join(least, &greatest);
    range.stats.elapsed = watch.elapsed();
    Ok(range)
}

/// The range of f, from the infimum of f and that of −f.
fn join(least: Minimum, of_negation: &Minimum) -> Range {
    let status = match (least.status, of_negation.status) {
        (Status::Infeasible, _) | (_, Status::Infeasible) => Status::Infeasible,
        (stopped @ Status::Stopped(_), _) | (_, stopped @ Status::Stopped(_)) => stopped,
        (Status::Solved, Status::Solved) => Status::Solved,
        _ => Status::Undecided,
    };
    let (minimum, maximum) = (least.value, -of_negation.value);
    let enclosure = Interval::between(minimum.lo(), maximum.hi());
    let (mut notes, mut stats) = (least.notes, least.stats);
    notes.extend_from_slice(&of_negation.notes);
    notes.dedup();
    stats.absorb(&of_negation.stats);
    Range {
        status,
        enclosure,
        minimum: minimum.intersection(enclosure),
        maximum: maximum.intersection(enclosure),
        notes,
        stats,
    }
}
