//! The inverse trigonometric functions.

use super::bits::max;
use super::bracket::Bracket;
use super::formula::{Acos, Asin, Atan2, Formula};
use super::shape::{decreasing, odd, within_one};
use super::{NEAR_POLE, NEAR_ZERO};
use crate::Interval;

impl Interval {
    /// The tightest enclosure of the arcsine over |x| ≤ 1.
    #[must_use]
    pub fn asin(self) -> Self {
        odd(within_one(self), |x| match x {
            ..NEAR_ZERO => Bracket::beside(x, x),
            1.0 => Bracket::HALF_PI,
            _ => Asin::at(x),
        })
    }

    /// The tightest enclosure of the arccosine over |x| ≤ 1.
    #[must_use]
    pub fn acos(self) -> Self {
        decreasing(within_one(self), |x| match x {
            -1.0 => Bracket::PI,
            1.0 => Bracket::exact(0.0),
            _ => Acos::at(x),
        })
    }

    /// The tightest enclosure of the arctangent.
    #[must_use]
    pub fn atan(self) -> Self {
        odd(self, |x| match x {
            ..NEAR_ZERO => Bracket::beside(x, -x),
            _ => angle(x, 1.0),
        })
    }

    /// The tightest enclosure of π/2 - atan x: the continuous arccotangent, with values in (0, π).
    #[must_use]
    pub fn acot(self) -> Self {
        decreasing(self, |x| angle(1.0, x))
    }

    /// The tightest enclosure of the angle, in (-π, π], of the points (x, y) ≠ (0, 0) with y in
    /// `self`.
    #[must_use]
    pub fn atan2(self, x: Self) -> Self {
        if self.is_empty() || x.is_empty() {
            return Self::EMPTY;
        }
        let (lo, hi) = (self.lo(), self.hi());
        let mut range = Self::EMPTY;
        if hi >= 0.0 {
            range = upper_angles(max(lo, 0.0), hi, x);
        }
        if lo < 0.0 {
            range = range.hull(-upper_angles(max(-hi, 0.0), -lo, x));
        }
        range
    }
}

/// The angles of the box `x` × [`bottom`, `top`] in the closed upper half-plane.
fn upper_angles(bottom: f64, top: f64, x: Interval) -> Interval {
    let (left, right) = (x.lo(), x.hi());
    if top == 0.0 {
        return match (left < 0.0, right > 0.0) {
            (false, false) => Interval::EMPTY,
            (false, true) => Interval::ZERO,
            (true, false) => Interval::PI,
            (true, true) => Interval::ZERO.hull(Interval::PI),
        };
    }
    // The angle falls with x. It rises with y where x > 0, and falls with y where x < 0.
    let least = angle(if right > 0.0 { bottom } else { top }, right);
    if bottom == top && left == right {
        return least.up_to(least);
    }
    least.up_to(angle(if left < 0.0 { bottom } else { top }, left))
}

/// The angle of (x, y), for y ≥ 0, not both zero and not both infinite.
fn angle(y: f64, x: f64) -> Bracket {
    if y == 0.0 || x.is_infinite() {
        if x < 0.0 {
            Bracket::PI
        } else {
            Bracket::exact(0.0)
        }
    } else if y == f64::INFINITY {
        Bracket::HALF_PI
    } else if y / NEAR_POLE < x {
        Bracket::beside_quotient(y, x, -1.0)
    } else {
        Atan2::at_pair(y, x)
    }
}
