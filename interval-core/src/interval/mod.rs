//! The bare interval and its constructors.

mod arithmetic;
mod constants;
mod numeric;
pub(crate) mod operators;
mod piecewise;
mod relations;

pub use relations::Overlap;

use crate::Error;
use core::hash::{Hash, Hasher};

const INF: f64 = f64::INFINITY;

/// A closed, connected set of real numbers with `f64` bounds. It may be empty or unbounded.
///
/// An operation returns the tightest interval that holds its value at every point of the
/// operands where it is defined, so `[-1, 4].sqrt()` is `[0, 2]`. [`Decorated`](crate::Decorated)
/// also records whether points were left out.
///
/// `==` compares sets. There is no `<`, because overlapping intervals have no right answer to it:
/// say what you mean with [`strict_precedes`](Self::strict_precedes) or its relatives.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Interval {
    // With the lower bound negated, both fields round upward. Both are NaN in the empty set, so
    // that arithmetic passes it on. Otherwise neither is NaN or −∞, and −neg_lo ≤ hi.
    // The sign of a zero means nothing and is never shown.
    pub(crate) neg_lo: f64,
    pub(crate) hi: f64,
}

impl Interval {
    /// `[lo, hi]`. A decimal such as `0.1` is rounded before it gets here: to enclose it, use
    /// [`interval!`](crate::interval!) or `parse`.
    ///
    /// # Errors
    /// If a bound is NaN, `lo > hi`, `lo` is +∞ or `hi` is −∞.
    #[inline]
    pub const fn new(lo: f64, hi: f64) -> Result<Self, Error> {
        if lo.is_nan() || hi.is_nan() {
            Err(Error::NanBound)
        } else if lo > hi {
            Err(Error::ReversedBounds)
        } else if lo == INF || hi == -INF {
            Err(Error::InfiniteBound)
        } else {
            Ok(Self::raw(lo, hi))
        }
    }

    /// `[x, x]`, or the whole line if `x` is not finite, so that a failed guess claims nothing.
    #[inline]
    pub const fn point(x: f64) -> Self {
        if x.is_finite() {
            Self::raw(x, x)
        } else {
            Self::ENTIRE
        }
    }

    /// The reals from `lo` to `hi`: empty if there are none. A NaN bound is no bound.
    #[inline]
    pub const fn between(lo: f64, hi: f64) -> Self {
        Self {
            neg_lo: min(-lo, INF),
            hi: min(hi, INF),
        }
        .or_empty()
    }

    /// The interval whose [`lo`](Self::lo) and [`hi`](Self::hi) these are, the empty set included.
    pub(crate) fn from_reported(lo: f64, hi: f64) -> Result<Self, Error> {
        if (lo, hi) == (INF, -INF) {
            Ok(Self::EMPTY)
        } else {
            Self::new(lo, hi)
        }
    }

    /// `[lo, hi]` for bounds known to be valid, or both NaN.
    #[inline(always)]
    pub(crate) const fn raw(lo: f64, hi: f64) -> Self {
        Self { neg_lo: -lo, hi }
    }

    /// Restores the invariant if the fields hold no real between them.
    #[inline(always)]
    const fn or_empty(self) -> Self {
        // A rounded sum has the sign of the exact one, and ∞ − ∞ fails the test.
        if self.neg_lo + self.hi >= 0.0 {
            self
        } else {
            Self::EMPTY
        }
    }
}

/// The larger number, or `b` if either is NaN: one instruction on x86-64.
#[inline(always)]
pub(crate) const fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The smaller number, or `b` if either is NaN.
#[inline(always)]
pub(crate) const fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

impl Default for Interval {
    /// Zero, as for other numbers.
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Interval {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.neg_lo == other.neg_lo && self.hi == other.hi)
            || (self.is_empty() && other.is_empty())
    }
}

impl Eq for Interval {}

impl Hash for Interval {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.lo().to_bits(), self.hi().to_bits()).hash(state);
    }
}

impl From<f64> for Interval {
    /// [`Interval::point`].
    #[inline]
    fn from(x: f64) -> Self {
        Self::point(x)
    }
}

impl From<i32> for Interval {
    #[inline]
    fn from(n: i32) -> Self {
        Self::point(n.into())
    }
}
