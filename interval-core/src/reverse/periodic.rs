//! The reverses of sine, cosine and tangent.

use super::search::{crossing, first, has_reached};
use crate::Interval;
use crate::elementary::quarter_turns;
use core::f64::consts::{PI, TAU};

/// Masks of [`quarter_turns`].
const AT_0: u8 = 0b0001;
const AT_90: u8 = 0b0010;
const AT_180: u8 = 0b0100;
const AT_270: u8 = 0b1000;

#[derive(Clone, Copy)]
enum Wave {
    Sin,
    Cos,
    Tan,
}

impl Wave {
    fn at(self, t: f64) -> Interval {
        let t = Interval::point(t);
        match self {
            Self::Sin => t.sin(),
            Self::Cos => t.cos(),
            Self::Tan => t.tan(),
        }
    }

    /// Roughly the first `t ≥ start` where the function passes `level` in that direction.
    fn guess(self, start: f64, level: f64, rising: bool) -> f64 {
        let (phase, period) = match (self, rising) {
            (Self::Sin, true) => (libm::asin(level), TAU),
            (Self::Sin, false) => (PI - libm::asin(level), TAU),
            (Self::Cos, true) => (-libm::acos(level), TAU),
            (Self::Cos, false) => (libm::acos(level), TAU),
            (Self::Tan, _) => (libm::atan(level), PI),
        };
        phase + libm::ceil((start - phase) / period) * period
    }

    /// Encloses the infimum of the `t ≥ start` with a value in `c`, a part of the range.
    fn entry(self, c: Interval, start: f64) -> Interval {
        if start.is_infinite() {
            return Interval::raw(start, f64::MIN);
        }
        let value = self.at(start);
        if c.holds(value) {
            return Interval::point(start);
        }
        let below = value.lo() < c.lo();
        // The tangent always enters from below, if need be after a pole.
        let rising = below || matches!(self, Self::Tan);
        let level = if rising { c.lo() } else { c.hi() };
        let reached = |t: f64| {
            let turns = quarter_turns(Interval::raw(start, t));
            let passed = |mask| turns & mask != 0;
            let there = || has_reached(self.at(t), level, rising);
            match self {
                Self::Sin => passed(if rising { AT_90 } else { AT_270 }) || there(),
                Self::Cos => passed(if rising { AT_0 } else { AT_180 }) || there(),
                Self::Tan if below => passed(AT_90 | AT_270) || there(),
                Self::Tan => {
                    (passed(AT_90) && passed(AT_270)) || (passed(AT_90 | AT_270) && there())
                }
            }
        };
        let t = first(
            start,
            f64::INFINITY,
            self.guess(start, level, rising),
            reached,
        );
        crossing(t, level, |t| self.at(t))
    }

    fn reverse(self, c: Interval, x: Interval) -> Interval {
        let unit = Interval::raw(-1.0, 1.0);
        // f(−t) is in `mirrored` exactly when f(t) is in `c`.
        let (c, mirrored) = match self {
            Self::Sin => (c.intersection(unit), -c.intersection(unit)),
            Self::Cos => (c.intersection(unit), c.intersection(unit)),
            Self::Tan => (c, -c),
        };
        if c.is_empty() || x.is_empty() {
            return Interval::EMPTY;
        }
        let entry = self.entry(c, x.lo());
        if entry.hi() > x.hi() {
            return Interval::EMPTY;
        }
        Interval::raw(entry.lo(), -self.entry(mirrored, -x.hi()).lo())
    }
}

impl Interval {
    /// The hull of the members of `x` whose sine is in `self`.
    pub fn sin_rev(self, x: Self) -> Self {
        Wave::Sin.reverse(self, x)
    }

    /// The hull of the members of `x` whose cosine is in `self`.
    pub fn cos_rev(self, x: Self) -> Self {
        Wave::Cos.reverse(self, x)
    }

    /// The hull of the members of `x` whose tangent is in `self`.
    pub fn tan_rev(self, x: Self) -> Self {
        Wave::Tan.reverse(self, x)
    }
}
