//! A real value rounded both ways.

use core::ops::Neg;

use crate::Interval;
use crate::round::exact::Truncated;

/// The two directed roundings of one value. Unlike an [`Interval`], it can stand for the limit ±∞.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bracket {
    pub(crate) lo: f64,
    pub(crate) hi: f64,
}

impl Bracket {
    /// A value beyond the largest double.
    pub(crate) const OVERFLOW: Self = Self::above(f64::MAX);
    /// A positive value below the least positive double.
    pub(crate) const UNDERFLOW: Self = Self::above(0.0);
    pub(crate) const INFINITY: Self = Self::exact(f64::INFINITY);
    pub(crate) const HALF_PI: Self = Self::above(core::f64::consts::FRAC_PI_2);
    pub(crate) const PI: Self = Self::above(core::f64::consts::PI);

    pub(crate) const fn exact(x: f64) -> Self {
        Self { lo: x, hi: x }
    }

    /// A value between `x` and the next double.
    pub(crate) const fn above(x: f64) -> Self {
        let hi = x.next_up();
        Self { lo: x, hi }
    }

    /// A value between `x` and the previous double.
    pub(crate) const fn below(x: f64) -> Self {
        let lo = x.next_down();
        Self { lo, hi: x }
    }

    /// A value within one double of `x`, on the side that the sign of `side` gives; `x` itself if
    /// `side` is zero.
    pub(crate) fn beside(x: f64, side: f64) -> Self {
        if side > 0.0 {
            Self::above(x)
        } else if side < 0.0 {
            Self::below(x)
        } else {
            Self::exact(x)
        }
    }

    /// The value (n/d)(1 + δ), for finite n, d > 0, where 0 < |δ| < 2^-110 and δ has the sign of
    /// `side`.
    ///
    /// If n/d is not the double q, then |n - qd| > 2^-107 n, being a nonzero multiple of the last
    /// place of n or of the product. So δ only matters when the quotient is exact.
    pub(crate) fn beside_quotient(n: f64, d: f64, side: f64) -> Self {
        let quotient = Self::from(Interval::point(n) / Interval::point(d));
        if quotient.lo == quotient.hi {
            Self::beside(quotient.lo, side)
        } else {
            quotient
        }
    }

    /// The value m·2^e, for an integer m > 0.
    pub(crate) fn scaled(m: u64, e: i64) -> Self {
        let value = Truncated::new(m.into(), e, false);
        let (lo, hi) = (value.down(), value.up());
        Self { lo, hi }
    }

    /// The value times the sign of `x`.
    #[inline]
    pub(crate) fn times_sign(self, x: f64) -> Self {
        if x < 0.0 { -self } else { self }
    }

    /// The interval from this value up to `end`.
    #[inline]
    pub(crate) fn up_to(self, end: Self) -> Interval {
        Interval::between(self.lo, end.hi)
    }
}

impl From<Interval> for Bracket {
    fn from(x: Interval) -> Self {
        let (lo, hi) = (x.lo(), x.hi());
        Self { lo, hi }
    }
}

impl Neg for Bracket {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        let (lo, hi) = (-self.hi, -self.lo);
        Self { lo, hi }
    }
}
