//! What a minimisation proved.

use interval_core::Interval;
use nonlinear::model::Sense;
use nonlinear::search::{Region, Stats, Status};
use std::fmt;

/// The result of a minimisation. Every statement in it holds whatever the status.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimum {
    /// How the search ended.
    pub status: Status,
    /// Holds the infimum of the minimised function, which is the negated objective of a model that
    /// maximises. Empty if the problem is infeasible; unbounded above if no point is proved feasible.
    pub value: Interval,
    /// The direction in which the objective was written.
    pub sense: Sense,
    /// Boxes that cover every global minimiser, unless only the value was asked for.
    pub regions: Vec<Region>,
    /// A box that holds a feasible point whose value is at most the upper end of `value`.
    pub witness: Option<Vec<Interval>>,
    /// The model's equations, and its inequalities that have next to no room at the witness, by
    /// their indices. This is a description and not a proof.
    pub active: Vec<usize>,
    /// For a model with constraints, a Kuhn-Tucker point near the witness with enclosures of its
    /// multipliers, where Robinson's test proves one.
    pub kuhn_tucker: Option<crate::robinson::KuhnTucker>,
    /// Conditions on the result, and why it is no better.
    pub notes: Vec<Note>,
    /// The work done.
    pub stats: Stats,
}

impl Minimum {
    /// A result with no regions, witness, notes or counts yet.
    pub(crate) fn new(status: Status, value: Interval) -> Self {
        Self {
            status,
            value,
            sense: Sense::Minimize,
            regions: Vec::new(),
            witness: None,
            active: Vec::new(),
            kuhn_tucker: None,
            notes: Vec::new(),
            stats: Stats::default(),
        }
    }

    /// Holds the best value of the objective as written: the infimum, or the supremum of a model
    /// that maximises.
    pub fn optimum(&self) -> Interval {
        match self.sense {
            Sense::Minimize => self.value,
            Sense::Maximize => -self.value,
        }
    }
}

/// A condition on a result, or a reason why it claims no more. It prints as a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// The result holds only if the global minimisers are interior, as the user assumed.
    AssumesInterior,
    /// That assumption is false: no interior point is a global minimiser.
    NoInteriorMinimiser,
    /// The result is that of the problem with each equation h = 0 replaced by |h| ≤ this.
    RelaxedEquations(f64),
    /// A box that cannot be cut further has no finite lower bound.
    PossiblyUnbounded,
    /// Boxes that cannot be cut further keep the gap open.
    PrecisionExhausted,
    /// No point was proved feasible, and not every box was proved infeasible.
    NoFeasiblePoint,
    /// Points were found that satisfy the equations nearly, but no exact solution was proved.
    EquationsUnproved,
    /// Independent blocks of variables combine into about this many boxes, too many to list.
    MinimisersCovered(f64),
    /// The method needs a strictly convex function, and this one was not proved so.
    NotProvedConvex,
    /// The box was evaluated once, as asked, and not searched.
    NoSearch,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AssumesInterior => f.write_str(
                "This result is conditional: it assumes that the global minimisers are interior.",
            ),
            Self::NoInteriorMinimiser => f.write_str(
                "The assumption is false: no interior point is a global minimiser. Search again without it.",
            ),
            Self::RelaxedEquations(slack) => write!(
                f,
                "This is the result of the relaxed problem, in which each equation holds within {slack:e}."
            ),
            Self::PossiblyUnbounded => f.write_str(
                "The objective has no proved bound near a pole or at infinity, and may be unbounded.",
            ),
            Self::PrecisionExhausted => f.write_str(
                "Cutting boxes did not close the gap within a bounded effort: rounding errors, a jump, \
                 an interval constant or the edge of a function's domain seems to keep it open.",
            ),
            Self::NotProvedConvex => f.write_str("The objective was not proved strictly convex, as this method needs."),
            Self::NoSearch => f.write_str("This is one evaluation over the whole box; a search would sharpen it."),
            Self::NoFeasiblePoint => f.write_str("No point could be proved feasible."),
            Self::EquationsUnproved => f.write_str(
                "Some points nearly satisfy the equations, but no exact solution was proved near \
                 them; the equations may be redundant. `--relax-equations EPS` solves a relaxed problem.",
            ),
            Self::MinimisersCovered(count) => write!(
                f,
                "Independent variables combine into about {count:.3e} candidate minimisers, too many to \
                 list: wide regions cover them."
            ),
        }
    }
}
