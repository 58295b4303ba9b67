//! Each function as one formula over self-validating numbers, and the stages that evaluate it.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::ball::Ball;
use super::bracket::Bracket;
use super::fast;
use super::tables::Constant;
use super::tables::constants::{HALF_PI, LN_2, LN_10, LOG2_E, LOG10_E};

/// An approximation that carries a proved bound on its own error.
///
/// An operation that cannot bound its result returns a value that claims nothing.
pub(crate) trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn exact(x: f64) -> Self;
    fn constant(constant: &Constant) -> Self;
    fn half(self) -> Self;
    fn sqrt(self) -> Self;
    fn exp(self) -> Self;
    fn ln(self) -> Self;
    /// The sine of a finite double.
    fn sin(x: f64) -> Self;
    /// The cosine of a finite double.
    fn cos(x: f64) -> Self;
    /// atan(y/x), for values x, y ≥ 0 that are not both zero.
    fn angle(y: Self, x: Self) -> Self;
}

/// A function of one or two finite doubles.
pub(crate) trait Formula: Sized {
    fn evaluate<R: Real>(x: f64, y: f64) -> R;

    /// The tightest bracket of the value, if double-double arithmetic can prove one.
    ///
    /// It cannot if the value is a double or very near one, or is huge or tiny.
    #[inline]
    fn fast(x: f64, y: f64) -> Option<Bracket> {
        fast::dispatch::<Self>(x, y, 0)
    }

    /// A bracket of the value, which is tightest unless 512 bits cannot tell it from a double.
    #[cold]
    fn precise(x: f64, y: f64) -> Bracket {
        let bracket = Self::evaluate::<Ball<2>>(x, y).round_outward();
        if bracket.lo.next_up() >= bracket.hi {
            return bracket;
        }
        Self::evaluate::<Ball<8>>(x, y).round_outward()
    }

    /// The bracket of a value that is not a double, by the cheapest stage that proves it.
    #[inline]
    fn at_pair(x: f64, y: f64) -> Bracket {
        Self::fast(x, y).unwrap_or_else(|| Self::precise(x, y))
    }

    /// [`Self::at_pair`] for a function of one argument.
    #[inline]
    fn at(x: f64) -> Bracket {
        Self::at_pair(x, 0.0)
    }
}

macro_rules! formulas {
    ($($(#[$doc:meta])* $name:ident($x:ident $(, $y:ident)?) = $body:expr;)*) => {$(
        $(#[$doc])*
        pub(crate) struct $name;

        impl Formula for $name {
            #[inline(always)]
            fn evaluate<R: Real>($x: f64, _second: f64) -> R {
                $(let $y = _second;)?
                $body
            }
        }
    )*};
}

formulas! {
    Exp(x) = R::exact(x).exp();
    Exp2(x) = (R::exact(x) * R::constant(&LN_2)).exp();
    Exp10(x) = (R::exact(x) * R::constant(&LN_10)).exp();
    ExpM1(x) = R::exact(x).exp() - one();
    Ln(x) = R::exact(x).ln();
    Log2(x) = R::exact(x).ln() * R::constant(&LOG2_E);
    Log10(x) = R::exact(x).ln() * R::constant(&LOG10_E);
    Ln1p(x) = (R::exact(x) + one()).ln();
    /// For x > 0.
    Pow(x, y) = (R::exact(x).ln() * R::exact(y)).exp();
    /// For x > 0.
    Root(x, n) = (R::exact(x).ln() / R::exact(n)).exp();

    Sin(x) = R::sin(x);
    Cos(x) = R::cos(x);
    Tan(x) = R::sin(x) / R::cos(x);
    Cot(x) = R::cos(x) / R::sin(x);
    Sec(x) = one::<R>() / R::cos(x);
    Csc(x) = one::<R>() / R::sin(x);
    /// For 0 < x < 1.
    Asin(x) = R::angle(R::exact(x), cathetus(x));
    /// For |x| < 1.
    Acos(x) = upper_angle(cathetus(x), x);
    /// For y > 0.
    Atan2(y, x) = upper_angle(R::exact(y), x);

    Sinh(x) = sinh(x);
    Cosh(x) = cosh(x);
    Csch(x) = one::<R>() / sinh(x);
    Sech(x) = one::<R>() / cosh(x);
    Tanh(x) = { let e = R::exact(2.0 * x).exp(); (e - one()) / (e + one()) };
    Coth(x) = { let e = R::exact(2.0 * x).exp(); (e + one()) / (e - one()) };
    /// For x > 0.
    Asinh(x) = { let x = R::exact(x); (x + (x * x + one()).sqrt()).ln() };
    /// For x > 1.
    Acosh(x) = { let x = R::exact(x); (x + ((x - one()) * (x + one())).sqrt()).ln() };
    /// atanh(y/x), for 0 < y < x.
    Atanh(y, x) = { let (x, y) = (R::exact(x), R::exact(y)); ((x + y) / (x - y)).ln().half() };
}

#[inline(always)]
fn one<R: Real>() -> R {
    R::exact(1.0)
}

/// √(1 - x²).
#[inline(always)]
fn cathetus<R: Real>(x: f64) -> R {
    ((one::<R>() - R::exact(x)) * (one::<R>() + R::exact(x))).sqrt()
}

/// The angle of the point (x, y), for y > 0.
#[inline(always)]
fn upper_angle<R: Real>(y: R, x: f64) -> R {
    let acute = R::angle(y, R::exact(x.abs()));
    if x < 0.0 {
        R::constant(&HALF_PI) + R::constant(&HALF_PI) - acute
    } else {
        acute
    }
}

#[inline(always)]
fn sinh<R: Real>(x: f64) -> R {
    let e = R::exact(x).exp();
    (e - one::<R>() / e).half()
}

#[inline(always)]
fn cosh<R: Real>(x: f64) -> R {
    let e = R::exact(x).exp();
    (e + one::<R>() / e).half()
}
