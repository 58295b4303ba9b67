//! The fast stage: double-double numbers that carry a bound on their error.
//!
//! Bounds are written in u = 2^-53. They are themselves computed in rounded arithmetic and to first
//! order, from non-negative terms. That makes each too small by a factor of 1 - 2^-28 at worst, and
//! [`Double::error_bound`] makes up for 256 such operations, far more than any formula has.

pub(crate) mod atan;
pub(crate) mod exp;
pub(crate) mod ln;
pub(crate) mod powi;
mod product;
pub(crate) mod sin;

use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Neg, Sub};

pub(crate) use product::{Product, Split, dispatch};

use super::bits::{U, max, min, ordered_sum, two_sum, two_to};
use super::bracket::Bracket;
use super::formula::{Formula, Real};
use super::tables::Constant;

/// Added to a bound to cover any underflow in the operation.
const UNDERFLOW: f64 = two_to(-1000);
/// The greatest relative error of an operand for which first-order propagation is trusted.
const LINEAR: f64 = two_to(-30);
/// For |x| ≥ 2^-969, x ± |x|·`NEIGHBOUR` rounds to the next double.
const NEIGHBOUR: f64 = U * (1.0 + 2.0 * U);

/// A real within `error` of `hi` + `lo`, where `hi` is that sum rounded, so |`lo`| ≤ u|`hi`|.
///
/// If any field is infinite or NaN, nothing is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double<P> {
    pub(crate) hi: f64,
    pub(crate) lo: f64,
    error: f64,
    product: PhantomData<P>,
}

impl<P: Product> Double<P> {
    const UNKNOWN: Self = Self::new((f64::NAN, f64::NAN), f64::NAN);

    #[inline(always)]
    const fn new((hi, lo): (f64, f64), error: f64) -> Self {
        Self {
            hi,
            lo,
            error,
            product: PhantomData,
        }
    }

    /// A table entry, whose two parts are each rounded to nearest.
    #[inline(always)]
    fn entry([hi, lo]: [f64; 2]) -> Self {
        Self::new((hi, lo), U * U * hi.abs())
    }

    /// A bound on the distance of `hi` + `lo` from the true value.
    #[inline(always)]
    pub(crate) fn error_bound(self) -> f64 {
        self.error * (1.0 + two_to(-20)) + UNDERFLOW
    }

    /// The tightest bracket, if the error cannot change the sign of `lo`.
    ///
    /// Then the value is on that side of `hi` by less than 2|`lo`|, which is at most the gap to the
    /// next double.
    #[inline(always)]
    pub(crate) fn round(self) -> Option<Bracket> {
        if !(self.lo.abs() > self.error_bound() && self.hi.abs() <= f64::MAX) {
            return None;
        }
        let other = self.hi + (self.hi * NEIGHBOUR).copysign(self.lo);
        let (lo, hi) = (min(self.hi, other), max(self.hi, other));
        Some(Bracket { lo, hi })
    }
}

impl<P: Product> Neg for Double<P> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new((-self.hi, -self.lo), self.error)
    }
}

impl<P: Product> Add for Double<P> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // Only the two sums of low parts are rounded.
        let (sum, rest) = two_sum(self.hi, other.hi);
        let lows = self.lo + other.lo;
        let low = rest + lows;
        let rounding = U * (lows.abs() + low.abs());
        Self::new(two_sum(sum, low), self.error + other.error + rounding)
    }
}

impl<P: Product> Sub for Double<P> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<P: Product> Mul for Double<P> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // In u²|ab|: 1 for the product of the low parts, 1 + 2 and 1 + 3 for the cross terms.
        let (a, b) = (self, other);
        let (product, rest) = P::two_product(a.hi, b.hi);
        let low = P::mul_add(a.hi, b.lo, P::mul_add(a.lo, b.hi, rest));
        let inherited = a.error * (b.hi.abs() + b.error) + b.error * a.hi.abs();
        let rounding = 8.0 * U * U * product.abs() + UNDERFLOW;
        Self::new(ordered_sum(product, low), inherited + rounding)
    }
}

impl<P: Product> Div for Double<P> {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        // a/b = q + (a - qb)/b with |a - qb| ≤ 3u|a|. In u²|q|: 2 + 1 + 3 for that remainder, and
        // 3 each for dropping b.lo, for the reciprocal and for the product.
        let (a, b) = (self, other);
        if !(b.error < LINEAR * b.hi.abs() && b.hi.abs() < two_to(1000)) {
            return Self::UNKNOWN;
        }
        let (q, reciprocal) = (a.hi / b.hi, 1.0 / b.hi);
        let (product, rest) = P::two_product(q, b.hi);
        let remainder = P::mul_add(-q, b.lo, (a.hi - product) - rest + a.lo);
        let inherited = (a.error + q.abs() * b.error + UNDERFLOW) * reciprocal.abs();
        let rounding = 16.0 * U * U * q.abs() + UNDERFLOW;
        Self::new(ordered_sum(q, remainder * reciprocal), inherited + rounding)
    }
}

impl<P: Product> Real for Double<P> {
    #[inline(always)]
    fn exact(x: f64) -> Self {
        Self::new((x, 0.0), 0.0)
    }

    #[inline(always)]
    fn constant(constant: &Constant) -> Self {
        Self::entry(constant.pair)
    }

    #[inline(always)]
    fn half(self) -> Self {
        Self::new((0.5 * self.hi, 0.5 * self.lo), 0.5 * self.error + UNDERFLOW)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        // √x = s + d - θd²/s with d = (x - s²)/2s, |d| ≤ 1.5us and 0 < θ < 0.6. In u²s: 1.4 for
        // the last term and 1.5 for each of three roundings in d.
        if !(self.error < LINEAR * self.hi && self.hi > two_to(-900)) {
            return Self::UNKNOWN;
        }
        let root = libm::sqrt(self.hi);
        let ((square, rest), slope) = (P::two_product(root, root), 0.5 / root);
        let correction = ((self.hi - square) - rest + self.lo) * slope;
        let error = self.error * slope + 8.0 * U * U * root;
        Self::new(ordered_sum(root, correction), error)
    }

    #[inline(always)]
    fn exp(self) -> Self {
        exp::exp(self)
    }

    #[inline(always)]
    fn ln(self) -> Self {
        ln::ln(self)
    }

    #[inline(always)]
    fn sin(x: f64) -> Self {
        sin::sine(x, 0)
    }

    #[inline(always)]
    fn cos(x: f64) -> Self {
        sin::sine(x, sin::QUARTER_TURN)
    }

    #[inline(always)]
    fn angle(y: Self, x: Self) -> Self {
        atan::angle(y, x)
    }
}

/// A computation that can run with either kind of [`Product`].
pub(crate) trait Job {
    type Output;

    fn run<P: Product>(x: f64, y: f64, n: i32) -> Self::Output;
}

impl<F: Formula> Job for F {
    type Output = Option<Bracket>;

    #[inline(always)]
    fn run<P: Product>(x: f64, y: f64, _: i32) -> Option<Bracket> {
        F::evaluate::<Double<P>>(x, y).round()
    }
}
