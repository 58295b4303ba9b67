//! The traits of `num-traits` that need no order.

use super::{ByMain, Triplex, TriplexError};
use interval_core::{Error, Interval};
use num_traits::{
    ConstOne, ConstZero, FloatConst, FromPrimitive, Inv, MulAdd, Num, One, Pow, Zero,
};

/// True only of an exact zero.
impl Zero for Triplex {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.certainly_eq(Self::ZERO)
    }
}

impl One for Triplex {
    fn one() -> Self {
        Self::ONE
    }
}

impl ConstZero for Triplex {
    const ZERO: Self = Self::ZERO;
}

impl ConstOne for Triplex {
    const ONE: Self = Self::ONE;
}

impl Inv for Triplex {
    type Output = Self;

    fn inv(self) -> Self {
        self.recip()
    }
}

impl MulAdd for Triplex {
    type Output = Self;

    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self::mul_add(self, factor, addend)
    }
}

impl Pow<i32> for Triplex {
    type Output = Self;

    fn pow(self, n: i32) -> Self {
        self.powi(n)
    }
}

impl Pow<Self> for Triplex {
    type Output = Self;

    fn pow(self, exponent: Self) -> Self {
        self.powf(exponent)
    }
}

macro_rules! constants {
    ($($name:ident)*) => {$(
        fn $name() -> Self {
            Triplex::within(Interval::$name, std::f64::consts::$name).into()
        }
    )*};
}

macro_rules! conversions {
    ($($name:ident $source:ty)*) => {$(
        fn $name(n: $source) -> Option<Self> {
            Some(Triplex::within(Interval::$name(n)?, n as f64).into())
        }
    )*};
}

macro_rules! shared_traits {
    ($($type:ty)*) => {$(
        impl Num for $type {
            type FromStrRadixErr = TriplexError;

            /// Only radix 10 is read.
            fn from_str_radix(text: &str, radix: u32) -> Result<Self, TriplexError> {
                if radix != 10 {
                    return Err(Error::UnsupportedRadix.into());
                }
                Ok(text.parse::<Triplex>()?.into())
            }
        }

        /// An integer that is no float is enclosed. A float that is not finite is refused.
        impl FromPrimitive for $type {
            conversions!(from_i64 i64 from_u64 u64 from_i128 i128 from_u128 u128 from_f64 f64);
        }

        impl FloatConst for $type {
            constants! {
                E FRAC_1_PI FRAC_1_SQRT_2 FRAC_2_PI FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4
                FRAC_PI_6 FRAC_PI_8 LN_10 LN_2 LOG10_E LOG2_E PI SQRT_2 TAU LOG10_2 LOG2_10
            }
        }
    )*};
}

shared_traits!(Triplex ByMain);
