//! Exponentials and logarithms.
//!
//! Their values at doubles are irrational but for the cases caught here.

use super::bits::{odd_part, two_to};
use super::bracket::Bracket;
use super::formula::{Exp, Exp2, Exp10, ExpM1, Formula, Ln, Ln1p, Log2, Log10};
use super::shape::{from, increasing};
use crate::Interval;

/// Below this magnitude, |b^x - 1| < 2^-54 for b ≤ 10, and x² < 2^-56|x|.
pub(super) const NEGLIGIBLE: f64 = two_to(-56);

impl Interval {
    /// The tightest enclosure of e^x.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let e = Interval::ONE.exp();
    /// assert_eq!((e.lo(), e.hi()), (2.718281828459045, 2.7182818284590455));
    /// ```
    #[must_use]
    pub fn exp(self) -> Self {
        increasing(self, |x| exponential::<Exp>(x, -745.0, 710.0, |_| None))
    }

    /// The tightest enclosure of 2^x.
    #[must_use]
    pub fn exp2(self) -> Self {
        let exact = |k: i32| Some(Bracket::scaled(1, k.into()));
        increasing(self, |x| exponential::<Exp2>(x, -1074.0, 1024.0, exact))
    }

    /// The tightest enclosure of 10^x.
    #[must_use]
    pub fn exp10(self) -> Self {
        let exact = |k: i32| Some(Bracket::scaled(power_of_five(k)?, k.into()));
        increasing(self, |x| exponential::<Exp10>(x, -324.0, 309.0, exact))
    }

    /// The tightest enclosure of e^x - 1.
    #[must_use]
    pub fn exp_m1(self) -> Self {
        increasing(self, |x| match x {
            // e^-38 < 2^-54.
            ..-38.0 => Bracket::above(-1.0),
            710.0.. => Bracket::OVERFLOW,
            _ if x.abs() < NEGLIGIBLE => Bracket::beside(x, x.abs()),
            _ => ExpM1::at(x),
        })
    }

    /// The tightest enclosure of the natural logarithm over the positive part of the interval.
    #[must_use]
    pub fn ln(self) -> Self {
        let exact = |x| (x == 1.0).then_some(0);
        increasing(from(0.0, self), |x| logarithm::<Ln>(x, exact))
    }

    /// The tightest enclosure of the base-2 logarithm over the positive part of the interval.
    #[must_use]
    pub fn log2(self) -> Self {
        let exact = |x| Some(odd_part(x)).filter(|&(m, _)| m == 1).map(|(_, e)| e);
        increasing(from(0.0, self), |x| logarithm::<Log2>(x, exact))
    }

    /// The tightest enclosure of the base-10 logarithm over the positive part of the interval.
    #[must_use]
    pub fn log10(self) -> Self {
        let exact = |x| {
            let (m, e) = odd_part(x);
            (power_of_five(e) == Some(m)).then_some(e)
        };
        increasing(from(0.0, self), |x| logarithm::<Log10>(x, exact))
    }

    /// The tightest enclosure of ln(1 + x) over x > -1; `logp1` in IEEE 1788.
    #[must_use]
    pub fn ln_1p(self) -> Self {
        increasing(from(-1.0, self), |x| match x {
            -1.0 => -Bracket::INFINITY,
            f64::INFINITY => Bracket::INFINITY,
            _ if x.abs() < NEGLIGIBLE => Bracket::beside(x, -x.abs()),
            _ => Ln1p::at(x),
        })
    }
}

fn power_of_five(k: i32) -> Option<u64> {
    5u64.checked_pow(k.try_into().ok()?)
}

/// b^x, which underflows below `least` and overflows above `most`. `exact` knows integer powers.
#[inline(always)]
fn exponential<F: Formula>(
    x: f64,
    least: f64,
    most: f64,
    exact: impl Fn(i32) -> Option<Bracket>,
) -> Bracket {
    if x < least {
        Bracket::UNDERFLOW
    } else if x > most {
        Bracket::OVERFLOW
    } else if x.abs() < NEGLIGIBLE {
        Bracket::beside(1.0, x)
    } else {
        let integer = Some(x as i32).filter(|&k| f64::from(k) == x);
        integer.and_then(exact).unwrap_or_else(|| F::at(x))
    }
}

/// A logarithm of 0 ≤ x ≤ ∞. `exact` knows where it is an integer.
#[inline(always)]
fn logarithm<F: Formula>(x: f64, exact: impl Fn(f64) -> Option<i32>) -> Bracket {
    match x {
        0.0 => -Bracket::INFINITY,
        f64::INFINITY => Bracket::INFINITY,
        _ => exact(x).map_or_else(|| F::at(x), |k| Bracket::exact(k.into())),
    }
}
