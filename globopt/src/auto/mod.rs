//! The default optimiser: branch and bound with propagation, relaxation and local search.
//!
//! The model is cut into independent blocks. Each block's boxes are searched best first until the
//! gap on the value is closed, and then widest first, with bounded effort, to refine the minimisers.
//!
//! The invariant is that the boxes kept hold every global minimiser and, where the infimum is not
//! attained, the tail of a sequence that approaches it. Tests on values keep both. Tests on
//! derivatives keep only the first, so they are used only on a bounded box whose points below the
//! upper bound form a compact set on which the functions are continuous: a sequence that stays in
//! such a box has a limit, and that is a minimiser.

mod agenda;
mod assemble;
mod block;
mod context;
mod gate;
mod growth;
mod local;
mod multipliers;
mod outer;
mod problem;
mod reduce;
mod rewrite;
mod search;
mod shared;
mod step;
mod structure;
mod subsystem;
mod worker;

pub use search::Search;

/// A technique of the default optimiser that can be switched off, to measure what it contributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Technique {
    /// Solving independent blocks of variables apart.
    Blocks,
    /// Tables of the subexpressions that are functions of one argument.
    Tables,
    /// Local searches in floating point for upper bounds.
    LocalSearch,
    /// Forward-backward propagation of the upper bound. Constraints are always propagated.
    Propagation,
    /// The mean-value form.
    MeanValue,
    /// Monotonicity, propagation of the first-order conditions, and the Fritz John test.
    FirstOrder,
    /// Propagation on eight slices of a variable.
    Shaving,
    /// Tests on the Hessian: non-convexity, a convex underestimator and Newton's method.
    SecondOrder,
    /// Proved exclusion regions round minimisers.
    Exclusion,
    /// Linear relaxations.
    Relaxation,
}

impl Technique {
    /// Every technique.
    pub const ALL: &[Self] = &[
        Self::Blocks,
        Self::Tables,
        Self::LocalSearch,
        Self::Propagation,
        Self::MeanValue,
        Self::FirstOrder,
        Self::Shaving,
        Self::SecondOrder,
        Self::Exclusion,
        Self::Relaxation,
    ];

    /// Its name in flags and counts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Blocks => "blocks",
            Self::Tables => "tables",
            Self::LocalSearch => "local-search",
            Self::Propagation => "propagation",
            Self::MeanValue => "mean-value",
            Self::FirstOrder => "first-order",
            Self::Shaving => "shaving",
            Self::SecondOrder => "second-order",
            Self::Exclusion => "exclusion",
            Self::Relaxation => "relaxation",
        }
    }
}

/// The choices that only the default optimiser has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Techniques to do without. Results stay true, and take longer.
    pub without: Vec<Technique>,
}

impl Options {
    fn uses(&self, technique: Technique) -> bool {
        !self.without.contains(&technique)
    }
}
