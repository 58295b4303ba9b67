//! The precise stage: multiple-precision balls on the stack.
//!
//! Every operation returns a ball that holds the exact result for all points of its operands, so a
//! formula needs no error analysis of its own.

mod limbs;
mod series;

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::bits::{decompose, two_to};
use super::bracket::Bracket;

/// The reals within `radius`·2^`exponent` of ±`digits`·2^`exponent`, for 2 ≤ N ≤ 8.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball<const N: usize> {
    negative: bool,
    /// Least significant first. Zero, or with the top bit set.
    digits: [u64; N],
    exponent: i64,
    /// Infinite or NaN if nothing is known.
    radius: f64,
}

/// Covers the roundings, six at most, in the computation of one radius.
const INFLATE: f64 = 1.0 + two_to(-48);

impl<const N: usize> Ball<N> {
    const BITS: i64 = 64 * N as i64;
    /// Its exponent is so low that adding it costs no precision.
    const ZERO: Self = Self::around_zero(0.0, -(1 << 40));
    const UNKNOWN: Self = Self::around_zero(f64::INFINITY, 0);

    const fn around_zero(radius: f64, exponent: i64) -> Self {
        Self {
            negative: false,
            digits: [0; N],
            exponent,
            radius,
        }
    }

    /// The ball with these fields, from any number of digits. Dropping some adds one unit.
    #[inline]
    fn new(negative: bool, digits: &[u64], exponent: i64, radius: f64) -> Self {
        let length = 64 * digits.len() as i64 - i64::from(limbs::leading_zeros(digits));
        if length == 0 {
            return Self::around_zero(radius * INFLATE, exponent);
        }
        let shift = length - Self::BITS;
        let dropped = if shift > 0 { 1.0 } else { 0.0 };
        Self {
            negative,
            digits: limbs::shifted(digits, shift),
            exponent: exponent + shift,
            radius: (radius * two_to(-shift as i32) + dropped) * INFLATE,
        }
    }

    fn from_f64(x: f64) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        if !x.is_finite() {
            return Self::UNKNOWN;
        }
        let (m, e) = decompose(x);
        Self::new(x < 0.0, &[m], e.into(), 0.0)
    }

    fn times_two_to(mut self, k: i64) -> Self {
        self.exponent += k;
        self
    }

    fn midpoint(mut self) -> Self {
        self.radius = 0.0;
        self
    }

    /// A guess of the value: (f, k) with value ≈ f·2^k and 1/2 ≤ |f| ≤ 1, unless f is zero.
    fn guess(self) -> (f64, i64) {
        let f = self.digits[N - 1] as f64 * two_to(-64);
        let f = if self.negative { -f } else { f };
        (f, self.exponent + Self::BITS)
    }

    /// A k with |x| ≤ 2^k throughout the ball; huge if nothing is known.
    fn magnitude(self) -> i64 {
        // The lower limbs add at most 2^-63 of the top one.
        let digits = self.digits[N - 1] as f64 * two_to(Self::BITS as i32 - 64);
        let bound = (digits + self.radius) * INFLATE;
        if !bound.is_finite() {
            return 1 << 50;
        }
        self.exponent + i64::from(decompose(bound).1) + 53
    }

    /// Adds any number of magnitude at most 2^k.
    fn widened(self, k: i64) -> Self {
        self + Self::around_zero(1.0, k)
    }

    /// Divides by an integer n > 0.
    fn over(mut self, n: u32) -> Self {
        limbs::divide(&mut self.digits, n);
        let radius = self.radius / f64::from(n) + 1.0;
        Self::new(self.negative, &self.digits, self.exponent, radius)
    }

    /// The digits and radius in units of 2^`exponent`, which is no less than the ball's own.
    #[inline]
    fn aligned(self, exponent: i64) -> ([u64; N], f64) {
        let shift = exponent - self.exponent;
        if shift == 0 {
            return (self.digits, self.radius);
        }
        let radius = self.radius * two_to(-shift.min(900) as i32) + 1.0;
        (limbs::shifted(&self.digits, shift), radius)
    }

    fn recip(self) -> Self {
        // With e = 1 - xr and |e| ≤ 1/2:  |1/x - r(1 + e)| = |r e²/(1 - e)| ≤ 2|r| e².
        let (one, (f, k)) = (Self::from_f64(1.0), self.guess());
        let mut r = Self::from_f64(1.0 / f).times_two_to(-k);
        for _ in 0..N.ilog2() {
            r = (r + r * (one - self * r)).midpoint();
        }
        let e = one - self * r;
        if f == 0.0 || e.magnitude() > -1 {
            return Self::UNKNOWN;
        }
        r * (one + e).widened(2 * e.magnitude() + 1)
    }

    fn square_root(self) -> Self {
        // With e = 1 - xr², r > 0 and |e| ≤ 1/4:  √x = xr/√(1 - e),  |1/√(1 - e) - 1 - e/2| ≤ e².
        let (one, (f, k)) = (Self::from_f64(1.0), self.guess());
        let guess = 1.0 / libm::sqrt(f * two_to(k as i32 & 1));
        let mut r = Self::from_f64(guess).times_two_to(-(k >> 1));
        for _ in 0..N.ilog2() {
            r = (r + r * (one - self * r * r).times_two_to(-1)).midpoint();
        }
        let e = one - self * r * r;
        if !(f > 0.0) || r.negative || e.magnitude() > -2 {
            return Self::UNKNOWN;
        }
        self * r * (one + e.times_two_to(-1)).widened(2 * e.magnitude())
    }

    /// Doubles that enclose the ball. They are adjacent if it lies strictly between two.
    pub(crate) fn round_outward(self) -> Bracket {
        let (lo, hi) = (f64::NEG_INFINITY, f64::INFINITY);
        if self.digits[N - 1] == 0 || !(self.radius < two_to(Self::BITS as i32 - 4)) {
            return Bracket { lo, hi };
        }
        let (m, e) = decompose(self.radius + 2.0);
        let reach: [u64; N] = limbs::shifted(&[m + 1], (-e).into());
        let (mut least, mut most) = (self.digits, self.digits);
        limbs::subtract(&mut least, &reach);
        let carry = limbs::add(&mut most, &reach);
        // In units of the top limb's last bit, least ≤ |x| < most + 1. Both are halved to fit the
        // carry; an odd number of 62 bits or more rounds up as the next even number does.
        let exponent = self.exponent + Self::BITS - 63;
        let most = u64::from(carry) << 63 | most[N - 1] >> 1 | 1;
        let lo = Bracket::scaled(least[N - 1] >> 1, exponent).lo;
        let hi = Bracket::scaled(most, exponent).hi;
        let size = Bracket { lo, hi };
        if self.negative { -size } else { size }
    }
}

impl<const N: usize> Neg for Ball<N> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.negative = !self.negative;
        self
    }
}

impl<const N: usize> Add for Ball<N> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (mut a, a_radius) = self.aligned(exponent);
        let (b, b_radius) = other.aligned(exponent);
        let (mut negative, radius) = (self.negative, a_radius + b_radius);
        if self.negative != other.negative {
            if limbs::subtract(&mut a, &b) {
                limbs::negate(&mut a);
                negative = !negative;
            }
        } else if limbs::add(&mut a, &b) {
            a = limbs::shifted(&a, 1);
            a[N - 1] |= 1 << 63;
            return Self::new(negative, &a, exponent + 1, 0.5 * radius + 0.5);
        }
        Self::new(negative, &a, exponent, radius)
    }
}

impl<const N: usize> Sub for Ball<N> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const N: usize> Mul for Ball<N> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.digits[N - 1] == 0 || other.digits[N - 1] == 0 {
            let known = (self.radius + other.radius).is_finite();
            let product = Self::around_zero(1.0, self.magnitude() + other.magnitude());
            return if known { product } else { Self::UNKNOWN };
        }
        // |(a + α)(b + β) - ab| ≤ |α||b| + |β||a| + |α||β|, with |a|, |b| < 2^BITS, in units of
        // 2^BITS; truncation adds one more.
        let both = self.radius * two_to(-Self::BITS as i32) * other.radius;
        let radius = self.radius + other.radius + both + 1.0;
        let digits = limbs::high_product(&self.digits, &other.digits);
        let exponent = self.exponent + other.exponent + Self::BITS;
        Self::new(self.negative != other.negative, &digits, exponent, radius)
    }
}

impl<const N: usize> Div for Ball<N> {
    type Output = Self;

    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, other: Self) -> Self {
        self * other.recip()
    }
}

#[cfg(all(test, feature = "mpfr"))]
impl<const N: usize> Ball<N> {
    /// The midpoint and the radius, exactly.
    pub(super) fn to_floats(self) -> [rug::Float; 2] {
        let digits = rug::Integer::from_digits(&self.digits, rug::integer::Order::Lsf);
        let midpoint = rug::Float::with_val(512, if self.negative { -digits } else { digits });
        [midpoint, rug::Float::with_val(53, self.radius)].map(|x| x << self.exponent as i32)
    }
}
