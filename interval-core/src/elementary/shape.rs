//! The range of a function over an interval, from its shape and its values at points.
//!
//! At an infinite or excluded end, the point function gives the limit, or any bracket whose outer
//! bound is the limit.

use super::bracket::Bracket;
use crate::Interval;

/// The values at the two ends of a non-empty `x`.
#[inline(always)]
pub(super) fn ends(x: Interval, f: impl Fn(f64) -> Bracket) -> (Bracket, Bracket) {
    let first = f(x.lo());
    (first, if x.lo() == x.hi() { first } else { f(x.hi()) })
}

#[inline(always)]
pub(super) fn increasing(x: Interval, f: impl Fn(f64) -> Bracket) -> Interval {
    if x.is_empty() {
        return x;
    }
    let (first, last) = ends(x, f);
    first.up_to(last)
}

#[inline(always)]
pub(super) fn decreasing(x: Interval, f: impl Fn(f64) -> Bracket) -> Interval {
    if x.is_empty() {
        return x;
    }
    let (first, last) = ends(x, f);
    last.up_to(first)
}

/// An odd increasing function, given on [0, ∞].
#[inline(always)]
pub(super) fn odd(x: Interval, f: impl Fn(f64) -> Bracket) -> Interval {
    increasing(x, |x| f(x.abs()).times_sign(x))
}

/// An odd function given on [0, ∞], where it decreases from a pole at zero.
#[inline(always)]
pub(super) fn odd_with_pole(x: Interval, f: impl Fn(f64) -> Bracket) -> Interval {
    if x.lo() < 0.0 && x.hi() > 0.0 {
        return Interval::ENTIRE;
    }
    let size = decreasing(x.abs(), f);
    if x.lo() < 0.0 { -size } else { size }
}

/// The part of `x` that is at least `least`.
#[inline]
pub(super) fn from(least: f64, x: Interval) -> Interval {
    x.intersection(Interval::between(least, f64::INFINITY))
}

/// The part of `x` in [-1, 1].
#[inline]
pub(super) fn within_one(x: Interval) -> Interval {
    x.intersection(Interval::between(-1.0, 1.0))
}
