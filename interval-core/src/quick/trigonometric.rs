//! The sine, cosine and tangent.

use super::{Estimate, TINY, U};
use crate::Interval;
use crate::elementary::bits::Integer;
use crate::elementary::fast::sin::{MODERATE, QUARTER_TURN, Reduced, reduce, wave};
use crate::elementary::pair::{Doubles, Pair};
use crate::elementary::trigonometric::{AT_HALF_PI, AT_MINUS_HALF_PI, AT_PI, AT_ZERO};

/// An enclosure of the sine.
#[must_use]
pub fn sin(x: Interval) -> Interval {
    match Arc::new(x) {
        Some(arc) => arc.sin(),
        None => x.sin(),
    }
}

/// An enclosure of the cosine.
#[must_use]
pub fn cos(x: Interval) -> Interval {
    match Arc::new(x) {
        Some(arc) => arc.cos(),
        None => x.cos(),
    }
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
        Some(arc) => arc.tan(),
        None => x.tan(),
    }
}

/// An interval of moderate angles. Each end is kπ/256 + r, to within 2u|r| + `error`.
struct Arc {
    ends: Pair,
    k: Integer<Pair>,
    r: Pair,
    error: Pair,
    /// The multiples of π/2 after the first end, up to the second.
    crossed: u8,
}

impl Arc {
    #[inline(always)]
    fn new(x: Interval) -> Option<Self> {
        // Adding zero turns -0 into +0, here and so in r.
        let ends = Pair::ends(x) + 0.0;
        if !ends.abs().below(MODERATE) {
            return None;
        }
        let Reduced { k, parts, error } = reduce(ends);
        let r = parts[0] + parts[1] + parts[2];
        // The sign of r is right where it matters: no double but 0 is within 2^-62 of a multiple
        // of π/2.
        let (steps, rests) = (k.get_both(), r.parts());
        let quadrant =
            |i: usize| (steps[i] - i32::from(rests[i].is_sign_negative())) >> QUARTER_TURN.ilog2();
        let (first, last) = (quadrant(0), quadrant(1));
        let run: u8 = ((1 << (last - first).min(4)) - 1) << ((first + 1) & 3);
        Some(Self {
            ends,
            k,
            r,
            error: error + ends.abs().min(TINY.into()),
            crossed: run | run >> 4,
        })
    }

    #[inline(always)]
    fn sin(&self) -> Interval {
        self.range(self.sine(0), AT_MINUS_HALF_PI, AT_HALF_PI)
    }

    #[inline(always)]
    fn cos(&self) -> Interval {
        let cosine = self.sine(QUARTER_TURN).exact_at_zero(self.ends);
        self.range(cosine, AT_PI, AT_ZERO)
    }

    #[inline(always)]
    fn tan(&self) -> Interval {
        // |s/c - q| ≤ (|δs| + |q||δc|)/|c| to first order. Each margin exceeds its error by u times
        // the value, which leaves 2u|q| for the division and for applying the new margin.
        let (s, c) = (self.sine(0), self.sine(QUARTER_TURN));
        let value = s.value / c.value;
        let margin = (s.margin + value.abs() * c.margin) / c.value.abs();
        Estimate { value, margin }.interval()
    }

    /// The range of a function with these values at the ends, -1 at `trough` and 1 at `crest`.
    #[inline(always)]
    fn range(&self, ends: Estimate, trough: u8, crest: u8) -> Interval {
        let (value, margin) = (ends.value.swapped(), ends.margin.swapped());
        let hull = ends.outward().max(Estimate { value, margin }.outward());
        // A table rather than a branch, which a search could not predict.
        static REACH: [f64; 2] = [-1.0, 1.0];
        let reach = |extreme| REACH[usize::from(self.crossed & extreme != 0)];
        let extremes = Pair::new(reach(trough), reach(crest));
        hull.max(extremes).min(1.0.into()).outward_interval()
    }

    /// The sine of each end plus `shift`·π/256.
    #[inline(always)]
    fn sine(&self, shift: i32) -> Estimate {
        let [s, s_low] = self.k.look_up(|k| wave(k + shift));
        let [c, _] = self.k.look_up(|k| wave(k + shift + QUARTER_TURN));
        let (slope, square) = (c * self.r, self.r * self.r);
        let even = square.polynomial([-0.5, 1.0 / 24.0, -1.0 / 720.0]);
        let odd = square.polynomial([-1.0 / 6.0, 1.0 / 120.0]);
        let value = s + (slope + ((s_low + slope * square * odd) + s * square * even));
        // In u|cr|: 2 for r, 1 each for c, the product and the sum with it, and 0.1 for truncation.
        // The other terms are below 2^-15|s|, and |s| < 2.1|value|.
        Estimate::new(value, slope.abs() * (5.25 * U) + self.error)
    }
}
