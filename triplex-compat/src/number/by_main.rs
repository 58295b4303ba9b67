//! Triplex numbers for code that branches.

use super::Triplex;
use interval_core::Interval;
use num_traits::{Float, FromPrimitive, NumCast, One, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::fmt;
use std::num::FpCategory;

/// A [`Triplex`] that compares by its main value and implements [`Float`].
///
/// Generic code takes the branches of the float run, as long as that run stays within the bounds.
/// It leaves them at a pole or outside a domain: 1/0 is NaN here, not ∞. The bounds hold the exact
/// result of the operations on the path taken, which exact arithmetic might not have taken. A cast
/// through [`ToPrimitive`] or [`NumCast`] gives the main value and drops the bounds.
#[derive(Clone, Copy, Debug, Default)]
pub struct ByMain(pub Triplex);

impl From<Triplex> for ByMain {
    fn from(x: Triplex) -> Self {
        Self(x)
    }
}

/// As for [`Triplex`], but NaN is empty, and an infinity lies beyond the largest float, so that it
/// can start the search for a minimum or maximum.
impl From<f64> for ByMain {
    fn from(x: f64) -> Self {
        Self(match x {
            f64::INFINITY => Triplex::within(Interval::between(f64::MAX, x), x),
            f64::NEG_INFINITY => Triplex::within(Interval::between(x, f64::MIN), x),
            _ if x.is_nan() => Triplex::EMPTY,
            _ => x.into(),
        })
    }
}

impl PartialEq for ByMain {
    fn eq(&self, other: &Self) -> bool {
        self.0.main == other.0.main
    }
}

impl PartialOrd for ByMain {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.main.partial_cmp(&other.0.main)
    }
}

impl fmt::Display for ByMain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::LowerExp for ByMain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerExp::fmt(&self.0, f)
    }
}

impl Zero for ByMain {
    fn zero() -> Self {
        Self(Triplex::ZERO)
    }

    fn is_zero(&self) -> bool {
        self.0.main == 0.0
    }
}

impl One for ByMain {
    fn one() -> Self {
        Self(Triplex::ONE)
    }
}

impl ToPrimitive for ByMain {
    fn to_i64(&self) -> Option<i64> {
        self.0.main.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.0.main.to_u64()
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.0.main)
    }
}

impl NumCast for ByMain {
    fn from<T: ToPrimitive>(n: T) -> Option<Self> {
        let float = n.to_f64()?;
        // From 2⁵³ on, every float is an integer, and not every integer a float.
        let integer = || {
            n.to_i128()
                .and_then(Self::from_i128)
                .or_else(|| Self::from_u128(n.to_u128()?))
        };
        (float.abs() >= 2f64.powi(53))
            .then(integer)
            .flatten()
            .or(Some(float.into()))
    }
}

macro_rules! constants {
    ($($name:ident)*) => {$(
        fn $name() -> Self {
            <f64 as Float>::$name().into()
        }
    )*};
}

macro_rules! of_main {
    ($($name:ident -> $result:ty;)*) => {$(
        fn $name(self) -> $result {
            Float::$name(self.0.main)
        }
    )*};
}

macro_rules! of_triplex {
    ($($name:ident($($other:ident),*))*) => {$(
        fn $name(self $(, $other: Self)*) -> Self {
            Self(self.0.$name($($other.0),*))
        }
    )*};
}

impl Float for ByMain {
    constants!(nan infinity neg_infinity neg_zero min_value min_positive_value max_value epsilon);

    of_main! {
        is_nan -> bool;
        is_infinite -> bool;
        is_finite -> bool;
        is_normal -> bool;
        is_sign_positive -> bool;
        is_sign_negative -> bool;
        classify -> FpCategory;
        integer_decode -> (u64, i16, i8);
    }

    of_triplex! {
        abs() recip() sqrt() cbrt() floor() ceil() trunc() round()
        exp() exp2() exp_m1() ln() log2() log10() ln_1p()
        sin() cos() tan() asin() acos() atan() sinh() cosh() tanh() asinh() acosh() atanh()
        atan2(x) hypot(other) powf(exponent) mul_add(factor, addend)
    }

    fn powi(self, n: i32) -> Self {
        Self(self.0.powi(n))
    }

    fn fract(self) -> Self {
        self - self.trunc()
    }

    fn signum(self) -> Self {
        Self::one().copysign(self)
    }

    fn copysign(self, sign: Self) -> Self {
        let (size, sign) = (self.0.abs(), sign.0);
        // The bounds cover the other sign too, if the exact value may have it. Zero counts as
        // positive unless it is exact, and then it keeps the sign of its main value.
        let (signed, in_doubt) = match sign.main.signum() {
            1.0 => (size, sign.inf() < 0.0),
            -1.0 => (-size, sign.sup() >= 0.0 && !sign.is_point()),
            _ => return Self::nan(),
        };
        Self(if in_doubt {
            signed.hull(-signed)
        } else {
            signed
        })
    }

    fn log(self, base: Self) -> Self {
        self.ln() / base.ln()
    }

    // Like those of floats, the next two pass over a NaN.
    fn max(self, other: Self) -> Self {
        let larger = self.0.max(other.0);
        Self(if larger.is_empty() {
            self.0.hull(other.0)
        } else {
            larger
        })
    }

    fn min(self, other: Self) -> Self {
        -(-self).max(-other)
    }

    fn abs_sub(self, other: Self) -> Self {
        Self((self.0 - other.0).max(Triplex::ZERO))
    }

    fn sin_cos(self) -> (Self, Self) {
        (self.sin(), self.cos())
    }

    fn to_degrees(self) -> Self {
        Self(Triplex::within(
            self.0.bounds * (180.0 / Interval::PI),
            self.0.main.to_degrees(),
        ))
    }

    fn to_radians(self) -> Self {
        Self(Triplex::within(
            self.0.bounds * (Interval::PI / 180.0),
            self.0.main.to_radians(),
        ))
    }
}
