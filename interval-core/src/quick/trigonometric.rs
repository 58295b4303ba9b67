//! The sine, cosine and tangent.

use super::{Estimate, TINY, U};
use crate::Interval;
use crate::elementary::bits::{max, min};
use crate::elementary::fast::sin::{MODERATE, QUARTER_TURN, Reduced, reduce, wave};
use crate::elementary::fast::{Product, Split};
use crate::elementary::trigonometric::{
    AT_HALF_PI, AT_MINUS_HALF_PI, AT_PI, AT_ZERO, crossings_between,
};

/// An enclosure of the sine.
#[must_use]
pub fn sin(x: Interval) -> Interval {
    Arc::new(x).map_or_else(|| x.sin(), |arc| arc.sin())
}

/// An enclosure of the cosine.
#[must_use]
pub fn cos(x: Interval) -> Interval {
    Arc::new(x).map_or_else(|| x.cos(), |arc| arc.cos())
}

/// [`sin`] and [`cos`] together, for less than the cost of both.
#[must_use]
pub fn sin_cos(x: Interval) -> (Interval, Interval) {
    match Arc::new(x) {
        Some(arc) => (arc.sin(), arc.cos()),
        None => (x.sin(), x.cos()),
    }
}

/// An enclosure of the tangent: [`Interval::ENTIRE`] exactly if `x` holds a pole.
#[must_use]
pub fn tan(x: Interval) -> Interval {
    match Arc::new(x) {
        Some(arc) if arc.crossed & (AT_HALF_PI | AT_MINUS_HALF_PI) != 0 => Interval::ENTIRE,
        Some(arc) => Interval::between(arc.first.tan().lo(), arc.last.tan().hi()),
        None => x.tan(),
    }
}

/// An interval of moderate angles that is not much longer than a turn.
struct Arc {
    first: Angle,
    last: Angle,
    /// The multiples of π/2 after `first`, up to `last`.
    crossed: u8,
}

impl Arc {
    #[inline(always)]
    fn new(x: Interval) -> Option<Self> {
        let (lo, hi) = (x.lo(), x.hi());
        let width = hi - lo;
        if !(lo.abs() < MODERATE && hi.abs() < MODERATE && width <= 7.0) {
            return None;
        }
        let (first, last) = (Angle::new(lo), Angle::new(hi));
        let crossed = crossings_between(first.quadrant(), last.quadrant(), width);
        Some(Self {
            first,
            last,
            crossed,
        })
    }

    #[inline(always)]
    fn sin(&self) -> Interval {
        self.range(
            self.first.sine(0),
            self.last.sine(0),
            AT_MINUS_HALF_PI,
            AT_HALF_PI,
        )
    }

    #[inline(always)]
    fn cos(&self) -> Interval {
        self.range(self.first.cos(), self.last.cos(), AT_PI, AT_ZERO)
    }

    #[inline(always)]
    fn range(&self, first: Estimate, last: Estimate, trough: u8, crest: u8) -> Interval {
        // A table rather than a branch, which a search could not predict.
        let reach = |extreme| [-1.0, 1.0][usize::from(self.crossed & extreme != 0)];
        let lo = min(min(first.lo(), last.lo()), -reach(trough));
        let hi = max(max(first.hi(), last.hi()), reach(crest));
        Interval::between(max(lo, -1.0), min(hi, 1.0))
    }
}

/// The angle kπ/256 + r, to within 2u|r| + `error`.
struct Angle {
    k: i32,
    r: f64,
    /// Zero only for the angle zero.
    error: f64,
}

impl Angle {
    #[inline(always)]
    fn new(x: f64) -> Self {
        let Reduced { k, parts, error } = reduce(x);
        let r = parts[0] + parts[1] + parts[2];
        let error = error + min(x.abs(), TINY);
        Self { k, r, error }
    }

    /// The sign of r is right where it matters: no double but 0 is within 2^-62 of a multiple of π/2.
    #[inline(always)]
    fn quadrant(&self) -> i32 {
        (self.k - i32::from(self.r < 0.0)) >> QUARTER_TURN.ilog2()
    }

    /// The sine of the angle plus `shift`·π/256.
    #[inline(always)]
    fn sine(&self, shift: i32) -> Estimate {
        let ([s, s_low], [c, _]) = (wave(self.k + shift), wave(self.k + shift + QUARTER_TURN));
        let (slope, square) = (c * self.r, self.r * self.r);
        let even = Split::polynomial(square, [-0.5, 1.0 / 24.0, -1.0 / 720.0]);
        let odd = Split::polynomial(square, [-1.0 / 6.0, 1.0 / 120.0]);
        let value = s + (slope + (s_low + square * (s * even + slope * odd)));
        // In u|cr|: 2 for r, 1 each for c, the product and the sum with it, and 0.1 for truncation.
        // The other terms are below 2^-15|s|, and |s| < 2.1|value|.
        Estimate::new(value, 5.25 * U * slope.abs() + self.error)
    }

    #[inline(always)]
    fn cos(&self) -> Estimate {
        let Estimate { value, margin } = self.sine(QUARTER_TURN);
        let margin = if self.error == 0.0 { 0.0 } else { margin };
        Estimate { value, margin }
    }

    #[inline(always)]
    fn tan(&self) -> Estimate {
        // |s/c - q| ≤ (|δs| + |q||δc|)/|c| to first order. Each margin exceeds its error by u times
        // the value, which leaves 2u|q| for the division and for applying the new margin.
        let (s, c) = (self.sine(0), self.sine(QUARTER_TURN));
        let value = s.value / c.value;
        let margin = (s.margin + value.abs() * c.margin) / c.value.abs();
        Estimate { value, margin }
    }
}
