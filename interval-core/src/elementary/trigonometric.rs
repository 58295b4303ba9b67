//! The trigonometric functions. Each is monotonic between multiples of π/2.

use core::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::bits::{max, min, nearest_integer, two_to};
use super::bracket::Bracket;
use super::formula::{Cos, Cot, Csc, Formula, Sec, Sin, Tan};
use super::shape::{decreasing, ends, increasing};
use super::{NEAR_POLE, NEAR_ZERO, turns};
use crate::Interval;

// Sets of multiples of π/2, modulo 2π: bit j stands for jπ/2.
pub(crate) const AT_ZERO: u8 = 1;
pub(crate) const AT_HALF_PI: u8 = 2;
pub(crate) const AT_PI: u8 = 4;
pub(crate) const AT_MINUS_HALF_PI: u8 = 8;
const EVERYWHERE: u8 = 15;

impl Interval {
    /// The tightest enclosure of the sine, for arguments of any size.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// assert_eq!(Interval::between(0.0, 2.0).sin(), Interval::between(0.0, 1.0));
    /// ```
    #[must_use]
    pub fn sin(self) -> Self {
        wave(self, AT_MINUS_HALF_PI, AT_HALF_PI, |x| match x.abs() {
            ..NEAR_ZERO => Bracket::beside(x, -x),
            _ => Sin::at(x),
        })
    }

    /// The tightest enclosure of the cosine, for arguments of any size.
    #[must_use]
    pub fn cos(self) -> Self {
        wave(self, AT_PI, AT_ZERO, |x| match x.abs() {
            ..NEAR_ZERO => Bracket::beside(1.0, -x.abs()),
            _ => Cos::at(x),
        })
    }

    /// The tightest enclosure of the tangent: [`Self::ENTIRE`] if the interval holds a pole.
    #[must_use]
    pub fn tan(self) -> Self {
        if crossings(self) & (AT_HALF_PI | AT_MINUS_HALF_PI) != 0 {
            return Self::ENTIRE;
        }
        increasing(self, |x| match x.abs() {
            ..NEAR_ZERO => Bracket::beside(x, x),
            _ => Tan::at(x),
        })
    }

    /// The tightest enclosure of cos x/sin x where it is defined.
    #[must_use]
    pub fn cot(self) -> Self {
        if self.lo() < 0.0 && self.hi() <= 0.0 {
            return -(-self).cot();
        }
        if crossings(self) & (AT_ZERO | AT_PI) != 0 {
            return Self::ENTIRE;
        }
        decreasing(self, |x| match x {
            0.0 => Bracket::INFINITY,
            ..NEAR_POLE => Bracket::beside_quotient(1.0, x, -1.0),
            _ => Cot::at(x),
        })
    }

    /// The tightest enclosure of 1/cos x where it is defined.
    #[must_use]
    pub fn sec(self) -> Self {
        reciprocal_wave(self, AT_PI, AT_ZERO, |x| match x.abs() {
            ..NEAR_ZERO => Bracket::beside(1.0, x.abs()),
            _ => Sec::at(x),
        })
    }

    /// The tightest enclosure of 1/sin x where it is defined.
    #[must_use]
    pub fn csc(self) -> Self {
        if self.lo() < 0.0 && self.hi() <= 0.0 {
            return -(-self).csc();
        }
        reciprocal_wave(self, AT_MINUS_HALF_PI, AT_HALF_PI, |x| match x {
            0.0 => Bracket::INFINITY,
            ..NEAR_POLE => Bracket::beside_quotient(1.0, x, 1.0),
            _ => Csc::at(x),
        })
    }
}

/// The range of a function that is -1 at `trough` and 1 at `crest`.
#[inline(always)]
fn wave(x: Interval, trough: u8, crest: u8, f: impl Fn(f64) -> Bracket) -> Interval {
    if x.is_empty() {
        return x;
    }
    let crossed = crossings(x);
    if crossed & (trough | crest) == trough | crest {
        return Interval::between(-1.0, 1.0);
    }
    let (first, last) = ends(x, f);
    let lo = if crossed & trough != 0 {
        -1.0
    } else {
        min(first.lo, last.lo)
    };
    let hi = if crossed & crest != 0 {
        1.0
    } else {
        max(first.hi, last.hi)
    };
    Interval::between(lo, hi)
}

/// The range of the reciprocal `f` of such a function, which has poles at the other two multiples.
#[inline(always)]
fn reciprocal_wave(x: Interval, trough: u8, crest: u8, f: impl Fn(f64) -> Bracket) -> Interval {
    if x.is_empty() {
        return x;
    }
    let crossed = crossings(x);
    if crossed & !(trough | crest) != 0 {
        return Interval::ENTIRE;
    }
    let (first, last) = ends(x, f);
    let lo = if crossed & crest != 0 {
        1.0
    } else {
        min(first.lo, last.lo)
    };
    let hi = if crossed & trough != 0 {
        -1.0
    } else {
        max(first.hi, last.hi)
    };
    Interval::between(lo, hi)
}

/// The multiples of π/2 in `x`: bit j is set exactly if `x` holds a point (4k + j)π/2.
#[allow(dead_code)]
pub(crate) fn quarter_turns(x: Interval) -> u8 {
    crossings(x) | if x.lo() == 0.0 { AT_ZERO } else { 0 }
}

/// The multiples of π/2 in (lo, hi].
#[inline]
fn crossings(x: Interval) -> u8 {
    let width = x.hi() - x.lo();
    if !(width > 0.0) {
        return 0;
    }
    if width > 7.0 {
        return EVERYWHERE;
    }
    let (first, last) = (quadrant(x.lo()), quadrant(x.hi()));
    // The number of multiples is `count` modulo 4, and differs from width/(π/2) by less than 1.
    let count = (last - first) & 3;
    let run = ((1 << count) - 1) << ((first + 1) & 3);
    let full_turn = width > f64::from(count + 2) * FRAC_PI_2;
    (run | run >> 4 | (u8::from(full_turn) * EVERYWHERE)) & EVERYWHERE
}

/// ⌊x/(π/2)⌋ modulo 4, for finite `x`.
#[inline]
fn quadrant(x: f64) -> i32 {
    // Below 2^20, the rounded quotient is within 2^-32 of the true one.
    let quotient = x * FRAC_2_PI;
    let k = nearest_integer(quotient);
    let nearest = k.value();
    if quotient.abs() < two_to(20) && (quotient - nearest).abs() > two_to(-30) {
        k.get() - i32::from(quotient < nearest)
    } else {
        turns::quadrant(x) as i32
    }
}
