//! Sums and dot products of doubles with a single rounding, in any direction.
//!
//! ```
//! use interval_core::reduce;
//!
//! assert_eq!(reduce::sum([1e300, 1.0, -1e300]).nearest(), 1.0);
//! let dot = reduce::dot([(1e200, 1e200), (0.1, 0.1), (-1e200, 1e200)]);
//! assert_eq!(dot.down().next_up(), dot.up());
//! ```

use crate::Interval;
use crate::round::exact::{Truncated, decompose};
use core::cmp::Ordering;

/// The exponent of the last bit of a product of two doubles.
const LEAST_EXPONENT: i64 = -2 * 1074;
/// Products span 4,196 bits; the other 92 take the carries.
const LIMBS: usize = 67;

/// A sum of doubles and of their products, held exactly (Kulisch's long accumulator).
///
/// Infinities and NaN behave as in IEEE 754: ∞ − ∞ and 0·∞ make the result NaN.
#[derive(Clone, Debug)]
pub struct ExactSum {
    /// The positive terms and the negative terms. Apart, they keep carries short.
    parts: [[u64; LIMBS]; 2],
    /// The sum of the terms that are not finite.
    special: f64,
}

impl Default for ExactSum {
    fn default() -> Self {
        Self {
            parts: [[0; LIMBS]; 2],
            special: 0.0,
        }
    }
}

impl ExactSum {
    /// Adds `x`.
    #[inline]
    pub fn add(&mut self, x: f64) {
        self.add_product(x, 1.0);
    }

    /// Adds `a * b`, unrounded.
    #[inline]
    pub fn add_product(&mut self, a: f64, b: f64) {
        if !a.is_finite() || !b.is_finite() {
            self.special += a * b;
            return;
        }
        let ((ma, ea), (mb, eb)) = (decompose(a), decompose(b));
        let product = u128::from(ma) * u128::from(mb);
        let position = (ea + eb - LEAST_EXPONENT) as usize;
        let part = &mut self.parts[usize::from(a.is_sign_negative() != b.is_sign_negative())];
        let (limbs, shift) = (&mut part[position / 64..], position % 64);
        let first = u128::from(limbs[0]) + u128::from((product as u64) << shift);
        limbs[0] = first as u64;
        let mut carry = (product >> (64 - shift)) + (first >> 64);
        for limb in &mut limbs[1..] {
            carry += u128::from(*limb);
            *limb = carry as u64;
            carry >>= 64;
            if carry == 0 {
                break;
            }
        }
    }

    /// The sum rounded to nearest, ties to even. An exact zero is +0 in every direction.
    pub fn nearest(&self) -> f64 {
        self.rounded(Truncated::nearest, Truncated::nearest)
    }

    /// The sum rounded toward −∞.
    pub fn down(&self) -> f64 {
        self.rounded(Truncated::down, Truncated::up)
    }

    /// The sum rounded toward +∞.
    pub fn up(&self) -> f64 {
        self.rounded(Truncated::up, Truncated::down)
    }

    /// The sum rounded toward zero.
    pub fn toward_zero(&self) -> f64 {
        self.rounded(Truncated::down, Truncated::down)
    }

    /// The tightest enclosure of the sum; the whole line if a term was not finite.
    pub fn enclosure(&self) -> Interval {
        if self.special == 0.0 {
            Interval::raw(self.down(), self.up())
        } else {
            Interval::ENTIRE
        }
    }

    /// Rounds the magnitude by the rule for its sign.
    fn rounded(&self, if_positive: fn(Truncated) -> f64, if_negative: fn(Truncated) -> f64) -> f64 {
        if self.special != 0.0 {
            return self.special;
        }
        let [positive, negative] = &self.parts;
        match positive.iter().rev().cmp(negative.iter().rev()) {
            Ordering::Equal => 0.0,
            Ordering::Greater => if_positive(difference(positive, negative)),
            Ordering::Less => -if_negative(difference(negative, positive)),
        }
    }
}

fn difference(larger: &[u64; LIMBS], smaller: &[u64; LIMBS]) -> Truncated {
    let mut limbs = [0; LIMBS];
    let mut borrow = 0;
    for i in 0..LIMBS {
        let wide = i128::from(larger[i]) - i128::from(smaller[i]) + borrow;
        limbs[i] = wide as u64;
        borrow = wide >> 64;
    }
    Truncated::from_limbs(&limbs, LEAST_EXPONENT, false)
}

/// The exact sum of the terms.
pub fn sum(terms: impl IntoIterator<Item = f64>) -> ExactSum {
    dot(terms.into_iter().map(|x| (x, 1.0)))
}

/// The exact sum of the absolute values.
pub fn sum_abs(terms: impl IntoIterator<Item = f64>) -> ExactSum {
    sum(terms.into_iter().map(f64::abs))
}

/// The exact sum of the squares.
pub fn sum_square(terms: impl IntoIterator<Item = f64>) -> ExactSum {
    dot(terms.into_iter().map(|x| (x, x)))
}

/// The exact sum of the products of the pairs.
pub fn dot(pairs: impl IntoIterator<Item = (f64, f64)>) -> ExactSum {
    let mut total = ExactSum::default();
    for (a, b) in pairs {
        total.add_product(a, b);
    }
    total
}
