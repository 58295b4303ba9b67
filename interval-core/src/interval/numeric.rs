//! Numbers that describe an interval.

use super::{INF, Interval, max, min};
use crate::round::{add_up, sub_up};

impl Interval {
    /// The lower bound; +∞ for the empty set. A zero is +0.
    #[inline]
    pub const fn lo(self) -> f64 {
        min(0.0 - self.neg_lo, INF)
    }

    /// The upper bound; −∞ for the empty set. A zero is +0.
    #[inline]
    pub const fn hi(self) -> f64 {
        max(self.hi + 0.0, -INF)
    }

    /// The standard's `inf`: [`lo`](Self::lo), except that a zero is −0.
    #[inline]
    pub const fn inf(self) -> f64 {
        -self.negated().hi()
    }

    /// The standard's `sup`: the same as [`hi`](Self::hi).
    #[inline]
    pub const fn sup(self) -> f64 {
        self.hi()
    }

    /// The double nearest the midpoint, which is always a member. It is 0 for the whole line,
    /// ±`f64::MAX` for a half-line and NaN for the empty set.
    #[inline]
    pub fn mid(self) -> f64 {
        // Either the sum or the halving is exact, so this rounds once.
        let mid = 0.5 * (self.hi - self.neg_lo);
        if mid.is_finite() {
            return mid + 0.0;
        }
        match (self.neg_lo == INF, self.hi == INF) {
            (true, true) => 0.0,
            (true, false) => f64::MIN,
            (false, true) => f64::MAX,
            (false, false) => 0.5 * self.hi - 0.5 * self.neg_lo,
        }
    }

    /// The least double `r` such that [`mid`](Self::mid) ± `r` covers the interval; NaN if empty.
    #[inline]
    pub fn rad(self) -> f64 {
        self.mid_rad().1
    }

    /// [`mid`](Self::mid) and [`rad`](Self::rad).
    #[inline]
    pub fn mid_rad(self) -> (f64, f64) {
        let mid = self.mid();
        (
            mid,
            max(add_up(mid, self.neg_lo), sub_up(self.hi, mid)).abs(),
        )
    }

    /// The width, rounded up; NaN for the empty set.
    #[inline]
    pub fn wid(self) -> f64 {
        add_up(self.hi, self.neg_lo).abs()
    }

    /// The greatest absolute value of a member; NaN for the empty set.
    #[inline]
    pub const fn mag(self) -> f64 {
        max(self.neg_lo, self.hi).abs()
    }

    /// The least absolute value of a member; NaN for the empty set.
    #[inline]
    pub const fn mig(self) -> f64 {
        min(0.0, min(self.neg_lo, self.hi)).abs()
    }
}
