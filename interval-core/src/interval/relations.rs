//! Predicates, relations and set operations.

use super::{INF, Interval, max, min};

/// How two intervals `[a, b]` and `[c, d]` lie: exactly one of these holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overlap {
    /// Both are empty.
    BothEmpty,
    /// Only the first is empty.
    FirstEmpty,
    /// Only the second is empty.
    SecondEmpty,
    /// `b < c`.
    Before,
    /// `a < b = c < d`.
    Meets,
    /// `a < c < b < d`.
    Overlaps,
    /// `a = c` and `b < d`.
    Starts,
    /// `c < a` and `b < d`.
    ContainedBy,
    /// `c < a` and `b = d`.
    Finishes,
    /// `a = c` and `b = d`.
    Equals,
    /// `a < c` and `b = d`.
    FinishedBy,
    /// `a < c` and `d < b`.
    Contains,
    /// `a = c` and `d < b`.
    StartedBy,
    /// `c < a < d < b`.
    OverlappedBy,
    /// `c < d = a < b`.
    MetBy,
    /// `d < a`.
    After,
}

/// `a < b`, where an infinity also counts as less than itself.
#[inline]
fn strictly_below(a: f64, b: f64) -> bool {
    a < b || (a == b && a.is_infinite())
}

impl Interval {
    /// Whether there is no member.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.hi.is_nan()
    }

    /// Whether every real is a member.
    #[inline]
    pub const fn is_entire(self) -> bool {
        self.neg_lo == INF && self.hi == INF
    }

    /// Whether there is exactly one member: the standard's `isSingleton`.
    #[inline]
    pub const fn is_point(self) -> bool {
        -self.neg_lo == self.hi
    }

    /// Whether both bounds are finite, so false for the empty set: `isCommonInterval`.
    #[inline]
    pub const fn is_bounded(self) -> bool {
        max(self.neg_lo, self.hi) < INF
    }

    /// Whether `x` is a member. Infinities and NaN never are.
    #[inline]
    pub const fn contains(self, x: f64) -> bool {
        (-x <= self.neg_lo) & (x <= self.hi) & x.is_finite()
    }

    /// Whether every member of `self` is in `other`.
    #[inline]
    pub const fn subset(self, other: Self) -> bool {
        (self.neg_lo <= other.neg_lo && self.hi <= other.hi) || self.is_empty()
    }

    /// Whether every member of `self` is in the interior of `other`. The empty set is interior
    /// to every interval and the whole line to itself: a fixed-point proof must exclude both.
    #[inline]
    pub fn interior(self, other: Self) -> bool {
        (strictly_below(self.neg_lo, other.neg_lo) && strictly_below(self.hi, other.hi))
            || self.is_empty()
    }

    /// Whether no real is in both.
    #[inline]
    pub const fn disjoint(self, other: Self) -> bool {
        !(-self.neg_lo <= other.hi && -other.neg_lo <= self.hi)
    }

    /// Whether each bound is at most that of `other`. The empty set is related only to itself.
    #[inline]
    pub const fn less(self, other: Self) -> bool {
        self.lo() <= other.lo() && self.hi() <= other.hi()
    }

    /// [`less`](Self::less), with strict inequality between finite bounds.
    #[inline]
    pub fn strict_less(self, other: Self) -> bool {
        strictly_below(self.lo(), other.lo()) && strictly_below(self.hi(), other.hi())
    }

    /// Whether `x ≤ y` for all `x` in `self` and `y` in `other`.
    #[inline]
    pub const fn precedes(self, other: Self) -> bool {
        !(self.hi > -other.neg_lo)
    }

    /// Whether `x < y` for all `x` in `self` and `y` in `other`.
    #[inline]
    pub const fn strict_precedes(self, other: Self) -> bool {
        !(self.hi >= -other.neg_lo)
    }

    /// How `self` lies with respect to `other`.
    pub fn overlap(self, other: Self) -> Overlap {
        use core::cmp::Ordering::{Equal, Greater, Less};
        match (self.is_empty(), other.is_empty()) {
            (true, true) => return Overlap::BothEmpty,
            (true, false) => return Overlap::FirstEmpty,
            (false, true) => return Overlap::SecondEmpty,
            (false, false) => {}
        }
        let (a, b, c, d) = (self.lo(), self.hi(), other.lo(), other.hi());
        match (a.total_cmp(&c), b.total_cmp(&d)) {
            (Less, Less) if b < c => Overlap::Before,
            (Less, Less) if b == c => Overlap::Meets,
            (Less, Less) => Overlap::Overlaps,
            (Less, Equal) => Overlap::FinishedBy,
            (Less, Greater) => Overlap::Contains,
            (Equal, Less) => Overlap::Starts,
            (Equal, Equal) => Overlap::Equals,
            (Equal, Greater) => Overlap::StartedBy,
            (Greater, Less) => Overlap::ContainedBy,
            (Greater, Equal) => Overlap::Finishes,
            (Greater, Greater) if d < a => Overlap::After,
            (Greater, Greater) if d == a => Overlap::MetBy,
            (Greater, Greater) => Overlap::OverlappedBy,
        }
    }

    /// The reals in both.
    #[inline]
    pub const fn intersection(self, other: Self) -> Self {
        // A NaN in either operand reaches one of the fields.
        Self {
            neg_lo: min(self.neg_lo, other.neg_lo),
            hi: min(other.hi, self.hi),
        }
        .or_empty()
    }

    /// The least interval that holds both.
    #[inline]
    pub const fn hull(self, other: Self) -> Self {
        if other.is_empty() {
            return self;
        }
        Self {
            neg_lo: max(self.neg_lo, other.neg_lo),
            hi: max(self.hi, other.hi),
        }
    }
}
