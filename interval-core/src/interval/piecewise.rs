//! Functions that need no rounding: absolute value, extrema and the integer functions.

use super::{Interval, max, min};

impl Interval {
    /// The absolute values of the members.
    #[inline]
    pub const fn abs(self) -> Self {
        Self::raw(self.mig(), self.mag())
    }

    /// The values of `min(x, y)`.
    #[inline]
    pub const fn min(self, other: Self) -> Self {
        if self.is_empty() {
            return self;
        }
        Self {
            neg_lo: max(self.neg_lo, other.neg_lo),
            hi: min(self.hi, other.hi),
        }
    }

    /// The values of `max(x, y)`.
    #[inline]
    pub const fn max(self, other: Self) -> Self {
        if self.is_empty() {
            return self;
        }
        Self {
            neg_lo: min(self.neg_lo, other.neg_lo),
            hi: max(self.hi, other.hi),
        }
    }

    /// The hull of the signs −1, 0 and 1 of the members.
    #[inline]
    pub fn sign(self) -> Self {
        self.map_bounds(|x| if x == 0.0 { 0.0 } else { x.signum() })
    }

    /// The hull of the members rounded down to integers.
    #[inline]
    pub fn floor(self) -> Self {
        self.map_bounds(libm::floor)
    }

    /// The hull of the members rounded up to integers.
    #[inline]
    pub fn ceil(self) -> Self {
        self.map_bounds(libm::ceil)
    }

    /// The hull of the members rounded toward zero to integers.
    #[inline]
    pub fn trunc(self) -> Self {
        self.map_bounds(libm::trunc)
    }

    /// The hull of the members rounded to the nearest integers, ties away from zero.
    #[inline]
    pub fn round(self) -> Self {
        self.map_bounds(libm::round)
    }

    /// The hull of the members rounded to the nearest integers, ties to even.
    #[inline]
    pub fn round_ties_even(self) -> Self {
        self.map_bounds(libm::rint)
    }

    /// The image under an exact, non-decreasing function that keeps NaN.
    #[inline]
    fn map_bounds(self, f: impl Fn(f64) -> f64) -> Self {
        Self::raw(f(-self.neg_lo), f(self.hi))
    }
}
