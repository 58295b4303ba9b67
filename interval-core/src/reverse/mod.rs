//! Reverse operations: what a known result leaves of an argument. All are tightest.

mod periodic;
mod search;
mod surface;

use crate::Interval;
use crate::round::{mul_down, mul_up};

/// The tightest enclosure of `S ∩ x`, given that of a connected set `S` and an exact test for
/// membership. Rounding, or an open end, can add nothing to `S ∩ x` but a lone touching point.
fn clip(piece: Interval, x: Interval, is_member: impl Fn(f64) -> bool) -> Interval {
    let common = piece.intersection(x);
    if common.is_point() && !is_member(common.hi()) {
        Interval::EMPTY
    } else {
        common
    }
}

impl Interval {
    /// Whether the value whose tightest enclosure is `value` exists and is a member.
    fn holds(self, value: Self) -> bool {
        !value.is_empty() && value.subset(self)
    }

    /// The members of `x` in the two pieces that `f` takes into `self`.
    fn preimage(self, pieces: [Self; 2], x: Self, f: impl Fn(Self) -> Self) -> Self {
        let [a, b] = pieces.map(|piece| clip(piece, x, |p| self.holds(f(Self::point(p)))));
        a.hull(b)
    }

    /// The hull of the members of `x` whose absolute value is in `self`.
    pub fn abs_rev(self, x: Self) -> Self {
        let size = self.intersection(Self::NON_NEGATIVE);
        x.intersection(size).hull(x.intersection(-size))
    }

    /// The hull of the members of `x` whose square is in `self`.
    ///
    /// ```
    /// use interval_core::{Interval, interval};
    ///
    /// assert_eq!(interval!(4, 9).sqr_rev(interval!(-1, 10)), interval!(2, 3));
    /// assert_eq!(interval!(4, 9).sqr_rev(Interval::ENTIRE), interval!(-3, 3));
    /// ```
    pub fn sqr_rev(self, x: Self) -> Self {
        let root = self.sqrt();
        self.preimage([-root, root], x, Self::sqr)
    }

    /// The hull of the members of `x` whose `n`th power is in `self`: the standard's `pownRev`.
    pub fn powi_rev(self, x: Self, n: i32) -> Self {
        if n == 0 {
            return if self.contains(1.0) { x } else { Self::EMPTY };
        }
        let root = |power: Self| power.intersection(Self::NON_NEGATIVE).rootn(n);
        let positive = root(self);
        let negative = if n % 2 == 0 { -positive } else { -root(-self) };
        self.preimage([negative, positive], x, |p| p.powi(n))
    }

    /// The hull of the members of `x` whose hyperbolic cosine is in `self`.
    pub fn cosh_rev(self, x: Self) -> Self {
        let size = self.acosh();
        self.preimage([-size, size], x, Self::cosh)
    }

    /// The hull of the members of `x` whose product with some member of `factor` is in `self`.
    pub fn mul_rev(self, factor: Self, x: Self) -> Self {
        let is_member = |p: f64| {
            // p·factor meets self  ⟺  its greatest is ≥ lo and its least is ≤ hi
            let (size, factor) = (p.abs(), if p < 0.0 { -factor } else { factor });
            if p == 0.0 {
                return self.contains(0.0);
            }
            mul_down(size, factor.hi()) >= self.lo() && mul_up(size, factor.lo()) <= self.hi()
        };
        let [a, b] = self.div_pair(factor).map(|piece| clip(piece, x, is_member));
        a.hull(b)
    }
}
