//! The deletion tests that the algorithms share, for problems with bounds alone.
//!
//! Each test takes enclosures that the caller has evaluated, and never loses a global minimiser.
//! The tests on derivatives are true only where the evaluation proved the
//! [`Regularity`](nonlinear::function::Regularity) that each of them names.

mod conclusion;
mod convexity;
mod counted;
mod cut;
mod faces;
mod gap;
mod inequality;
mod monotonicity;
mod quadratic;
mod request;
mod value;

pub(crate) use conclusion::{Candidate, conclude};
pub(crate) use convexity::non_convexity;
pub(crate) use counted::Counted;
pub(crate) use cut::{centre, cut_point, halves, is_narrow, widest_cut};
pub(crate) use faces::{Faces, Side};
pub(crate) use gap::{Gap, around_widest_gap, gap_width};
pub(crate) use monotonicity::monotonicity;
pub(crate) use quadratic::Expansion;
pub(crate) use request::check_request;
pub(crate) use value::Incumbent;

/// The tests of second order take n² memory and n³ time between two looks at the limits, so they
/// are left out beyond this many variables.
pub(crate) const MOST_DENSE_VARIABLES: usize = 256;

/// What a test did with its box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Pruned {
    /// Nothing.
    Kept,
    /// It cut away a part.
    Narrowed,
    /// It proved that the search does not need the box, whose contents now mean nothing.
    Removed,
}

impl Pruned {
    /// Replaces `x` by `part`, a subset of it, and notes the change.
    fn narrow(&mut self, x: &mut interval_core::Interval, part: interval_core::Interval) {
        if part != *x {
            *x = part;
            *self = Self::Narrowed;
        }
    }
}

#[cfg(test)]
mod tests;
