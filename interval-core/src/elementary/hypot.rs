//! √(x² + y²), by correcting a guess with exact integer comparisons.

use core::cmp::Ordering;

use super::bits::{decompose, max, min, two_to};
use super::bracket::Bracket;
use crate::Interval;

impl Interval {
    /// The tightest enclosure of √(x² + y²), without overflow or underflow on the way.
    #[must_use]
    pub fn hypot(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        hypotenuse(self.mig(), other.mig()).up_to(hypotenuse(self.mag(), other.mag()))
    }
}

/// For x, y ≥ 0.
fn hypotenuse(x: f64, y: f64) -> Bracket {
    let (short, long) = (min(x, y), max(x, y));
    if long == f64::INFINITY {
        return Bracket::INFINITY;
    }
    // √(1 + t²) < 1 + 2^-53 for t ≤ 2^-26.
    if short * two_to(26) <= long {
        return Bracket::beside(long, short);
    }
    let ratio = short / long;
    let mut side = min(long * libm::sqrt(1.0 + ratio * ratio), f64::MAX);
    while compare(side, long, short).is_gt() {
        side = side.next_down();
    }
    while side < f64::MAX && compare(side.next_up(), long, short).is_le() {
        side = side.next_up();
    }
    if compare(side, long, short).is_eq() {
        Bracket::exact(side)
    } else {
        Bracket::above(side)
    }
}

/// Compares side² with long² + short², for long ≤ side < 2·long and 2^-26·long < short ≤ long.
fn compare(side: f64, long: f64, short: f64) -> Ordering {
    let ((s, s_exponent), (l, exponent)) = (decompose(side), decompose(long));
    let s = s << (s_exponent - exponent);
    let excess = u128::from(s - l) * u128::from(s + l);
    let (m, m_exponent) = decompose(short);
    let shift = 2 * (exponent - m_exponent) as u32;
    if excess.leading_zeros() < shift {
        return Ordering::Greater;
    }
    (excess << shift).cmp(&(u128::from(m) * u128::from(m)))
}
