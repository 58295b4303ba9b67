//! The hyperbolic functions and their inverses.

use super::bracket::Bracket;
use super::formula::{Acosh, Asinh, Atanh, Cosh, Coth, Csch, Formula, Sech, Sinh, Tanh};
use super::shape::{decreasing, from, increasing, odd, odd_with_pole, within_one};
use super::{NEAR_POLE, NEAR_ZERO};
use crate::Interval;

/// From here on, sinh x > 2^1024.
const OVERFLOWS: f64 = 710.5;
/// From here on, csch x < 2^-1074.
const UNDERFLOWS: f64 = 746.0;
/// From here on, tanh x and coth x are within 2^-56 of 1.
const SATURATES: f64 = 20.0;

impl Interval {
    /// The tightest enclosure of the hyperbolic sine.
    #[must_use]
    pub fn sinh(self) -> Self {
        odd(self, |x| match x {
            ..NEAR_ZERO => Bracket::beside(x, x),
            OVERFLOWS.. => Bracket::OVERFLOW,
            _ => Sinh::at(x),
        })
    }

    /// The tightest enclosure of the hyperbolic cosine.
    #[must_use]
    pub fn cosh(self) -> Self {
        increasing(self.abs(), |x| match x {
            ..NEAR_ZERO => Bracket::beside(1.0, x),
            OVERFLOWS.. => Bracket::OVERFLOW,
            _ => Cosh::at(x),
        })
    }

    /// The tightest enclosure of the hyperbolic tangent.
    #[must_use]
    pub fn tanh(self) -> Self {
        odd(self, |x| match x {
            ..NEAR_ZERO => Bracket::beside(x, -x),
            SATURATES.. => Bracket::below(1.0),
            _ => Tanh::at(x),
        })
    }

    /// The tightest enclosure of 1/cosh x.
    #[must_use]
    pub fn sech(self) -> Self {
        decreasing(self.abs(), |x| match x {
            ..NEAR_ZERO => Bracket::beside(1.0, -x),
            UNDERFLOWS.. => Bracket::UNDERFLOW,
            _ => Sech::at(x),
        })
    }

    /// The tightest enclosure of 1/sinh x over x ≠ 0.
    #[must_use]
    pub fn csch(self) -> Self {
        odd_with_pole(self, |x| match x {
            0.0 => Bracket::INFINITY,
            ..NEAR_POLE => Bracket::beside_quotient(1.0, x, -1.0),
            UNDERFLOWS.. => Bracket::UNDERFLOW,
            _ => Csch::at(x),
        })
    }

    /// The tightest enclosure of 1/tanh x over x ≠ 0.
    #[must_use]
    pub fn coth(self) -> Self {
        odd_with_pole(self, |x| match x {
            0.0 => Bracket::INFINITY,
            ..NEAR_POLE => Bracket::beside_quotient(1.0, x, 1.0),
            SATURATES.. => Bracket::above(1.0),
            _ => Coth::at(x),
        })
    }

    /// The tightest enclosure of the inverse hyperbolic sine.
    #[must_use]
    pub fn asinh(self) -> Self {
        odd(self, |x| match x {
            ..NEAR_ZERO => Bracket::beside(x, -x),
            f64::INFINITY => Bracket::INFINITY,
            _ => Asinh::at(x),
        })
    }

    /// The tightest enclosure of the inverse hyperbolic cosine over x ≥ 1.
    #[must_use]
    pub fn acosh(self) -> Self {
        increasing(from(1.0, self), |x| match x {
            1.0 => Bracket::exact(0.0),
            f64::INFINITY => Bracket::INFINITY,
            _ => Acosh::at(x),
        })
    }

    /// The tightest enclosure of the inverse hyperbolic tangent over |x| < 1.
    #[must_use]
    pub fn atanh(self) -> Self {
        odd(within_one(self), |x| match x {
            ..NEAR_ZERO => Bracket::beside(x, x),
            1.0 => Bracket::INFINITY,
            _ => Atanh::at_pair(x, 1.0),
        })
    }

    /// The tightest enclosure of atanh(1/x) over |x| > 1.
    #[must_use]
    pub fn acoth(self) -> Self {
        let right_branch = |x| {
            decreasing(from(1.0, x), |x| match x {
                1.0 => Bracket::INFINITY,
                f64::INFINITY => Bracket::exact(0.0),
                _ if x * NEAR_POLE > 1.0 => Bracket::beside_quotient(1.0, x, 1.0),
                _ => Atanh::at_pair(1.0, x),
            })
        };
        right_branch(self).hull(-right_branch(-self))
    }
}
