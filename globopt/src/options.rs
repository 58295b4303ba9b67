//! What to prove, and how.

use crate::Error;
use nonlinear::search::{Limits, Observer};

/// The method of search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest, and the one that takes constraints.
    #[default]
    Auto,
    /// Algorithm MW of Mohd (1987), Chapter 6.
    Mw,
    /// Hansen's algorithm H, Chapter 3 there.
    Hansen,
    /// Ichida and Fujii's algorithm A (§1.3.6), which uses no derivative and gives one region.
    IchidaFujiiA,
    /// Their algorithm B, which narrows each group of A's boxes by Newton's method.
    IchidaFujiiB,
    /// Dussel's bisection (§1.3.3), for a function that can be proved strictly convex.
    Dussel,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Mw,
        Self::Hansen,
        Self::IchidaFujiiA,
        Self::IchidaFujiiB,
        Self::Dussel,
    ];
}

/// The options of a minimisation. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The method of search.
    pub algorithm: Algorithm,
    /// The minimum [lo, hi] is solved when hi − lo ≤ `f_tol` · max(1, |lo|, |hi|).
    pub f_tol: f64,
    /// The width to which minimisers are refined.
    pub x_tol: f64,
    /// Bound the minimum only, and do not enclose the minimisers.
    pub value_only: bool,
    /// The number of threads of [`Algorithm::Auto`], or 0 for one a core.
    pub threads: usize,
    /// A guess at a minimiser, for [`Algorithm::Auto`].
    pub start: Option<Vec<f64>>,
    /// Solve another problem, in which each equation h = 0 becomes |h| ≤ this.
    pub relax_equations: Option<f64>,
    /// The choices of [`Algorithm::Mw`].
    pub mw: crate::mw::Options,
    /// The choices of [`Algorithm::Hansen`].
    pub hansen: crate::hansen::Options,
    /// The choices of [`Algorithm::Auto`].
    pub auto: crate::auto::Options,
    /// When to stop early.
    pub limits: Limits,
    /// Sees each step.
    pub observer: Observer,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            f_tol: 1e-6,
            x_tol: 1e-6,
            value_only: false,
            threads: 0,
            start: None,
            relax_equations: None,
            mw: crate::mw::Options::default(),
            hansen: crate::hansen::Options::default(),
            auto: crate::auto::Options::default(),
            limits: Limits::default(),
            observer: Observer::default(),
        }
    }
}

impl Options {
    /// Refuses values that make no sense for a problem in `dimension` variables.
    pub(crate) fn validate(&self, dimension: usize) -> Result<(), Error> {
        let invalid = |name, requirement: String| Err(Error::InvalidOption { name, requirement });
        let relaxation = self.relax_equations.unwrap_or(1.0);
        for (name, value) in [
            ("f-tol", self.f_tol),
            ("x-tol", self.x_tol),
            ("relax-equations", relaxation),
        ] {
            if !(value > 0.0 && value.is_finite()) {
                return invalid(name, format!("must be a positive number, not {value}"));
            }
        }
        match &self.start {
            Some(start) if start.len() != dimension => invalid(
                "start",
                format!("needs {dimension} numbers, not {}", start.len()),
            ),
            Some(start) if start.iter().any(|x| !x.is_finite()) => {
                invalid("start", "must hold finite numbers".into())
            }
            _ => Ok(()),
        }
    }

    /// Whether [`lo`, `hi`] is proved to meet `f_tol`, read as the decimal that it prints as.
    pub(crate) fn gap_is_closed(&self, lo: f64, hi: f64) -> bool {
        use interval_core::round::{mul_down, sub_up};
        let scale = lo.abs().max(hi.abs()).max(1.0);
        scale.is_finite() && sub_up(hi, lo) <= mul_down(self.f_tol.next_down(), scale)
    }
}
