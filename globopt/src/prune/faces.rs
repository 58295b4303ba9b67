//! Where a box meets the boundary of the domain, whose ends need not be doubles.

use interval_core::Interval;
use nonlinear::model::Domain;

/// One end of a variable's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Lower, Self::Upper];
}

/// The faces of the domain, on which a minimiser need not be stationary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Faces<'a> {
    pub(crate) domains: &'a [Domain],
    /// The user assumes that no global minimiser lies on a face.
    pub(crate) interior_only: bool,
}

impl Faces<'_> {
    /// Encloses an end of variable `i`, if it has that end.
    pub(crate) fn end(&self, i: usize, side: Side) -> Option<Interval> {
        match side {
            Side::Lower => self.domains[i].lower(),
            Side::Upper => self.domains[i].upper(),
        }
    }

    /// Whether the ends of variable `i` cannot be told apart. It is then a constant, of which no
    /// test asks anything, and which the assumption of interior minimisers does not concern.
    pub(crate) fn is_constant(&self, i: usize) -> bool {
        let ends = self.domains[i].lower().zip(self.domains[i].upper());
        ends.is_some_and(|(lower, upper)| lower.hi() >= upper.lo())
    }

    /// The part of `x`, a range of variable `i`, that may lie on a face that can hold a minimiser.
    pub(crate) fn contact(&self, i: usize, side: Side, x: Interval) -> Option<Interval> {
        let part = self.end(i, side)?.intersection(x);
        (!part.is_empty() && (!self.interior_only || self.is_constant(i))).then_some(part)
    }

    /// Whether `x`, a range of variable `i`, is one point, or no more than the enclosure of an end.
    pub(crate) fn is_fixed(&self, i: usize, x: Interval) -> bool {
        let within = |side| self.end(i, side).is_some_and(|end| x.subset(end));
        x.is_point() || self.is_constant(i) || within(Side::Lower) || within(Side::Upper)
    }
}
