//! `num-traits`, for generic code. `Float`, `Real` and `Signed` are left out: they promise an
//! order or a single sign, which an interval lacks.

use crate::round::exact::Truncated;
use crate::{Decorated, Error, Interval};
use core::ops::{Rem, RemAssign};
use num_traits::{
    ConstOne, ConstZero, FloatConst, FromPrimitive, Inv, MulAdd, Num, One, Pow, Zero,
};

fn enclose_natural(n: u128) -> Interval {
    let cut = Truncated::new(n, 0, false);
    Interval::raw(cut.down(), cut.up())
}

macro_rules! constants {
    ($($name:ident)*) => {$(
        fn $name() -> Self {
            Interval::$name.into()
        }
    )*};
}

macro_rules! number_traits {
    ($($type:ty)*) => {$(
        impl Zero for $type {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                self.is_point() && self.contains(0.0)
            }
        }

        impl One for $type {
            fn one() -> Self {
                Self::ONE
            }

            fn is_one(&self) -> bool {
                self.is_point() && self.contains(1.0)
            }
        }

        impl ConstZero for $type {
            const ZERO: Self = Self::ZERO;
        }

        impl ConstOne for $type {
            const ONE: Self = Self::ONE;
        }

        impl Inv for $type {
            type Output = Self;

            fn inv(self) -> Self {
                self.recip()
            }
        }

        impl MulAdd for $type {
            type Output = Self;

            fn mul_add(self, factor: Self, addend: Self) -> Self {
                Self::mul_add(self, factor, addend)
            }
        }

        impl Pow<i32> for $type {
            type Output = Self;

            fn pow(self, n: i32) -> Self {
                self.powi(n)
            }
        }

        impl Pow<Self> for $type {
            type Output = Self;

            fn pow(self, exponent: Self) -> Self {
                Self::pow(self, exponent)
            }
        }

        /// Integers that are not doubles are enclosed.
        impl FromPrimitive for $type {
            fn from_i64(n: i64) -> Option<Self> {
                Self::from_i128(n.into())
            }

            fn from_u64(n: u64) -> Option<Self> {
                Self::from_u128(n.into())
            }

            fn from_i128(n: i128) -> Option<Self> {
                Self::from_u128(n.unsigned_abs()).map(|size| if n < 0 { -size } else { size })
            }

            fn from_u128(n: u128) -> Option<Self> {
                Some(enclose_natural(n).into())
            }

            fn from_f64(x: f64) -> Option<Self> {
                x.is_finite().then(|| Self::point(x))
            }
        }

        impl FloatConst for $type {
            constants! {
                E FRAC_1_PI FRAC_1_SQRT_2 FRAC_2_PI FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4
                FRAC_PI_6 FRAC_PI_8 LN_10 LN_2 LOG10_E LOG2_E PI SQRT_2 TAU LOG10_2 LOG2_10
            }
        }

        impl Rem for $type {
            type Output = Self;

            /// Encloses `x - y * trunc(x / y)`, the remainder of `f64`. It need not be tightest.
            fn rem(self, y: Self) -> Self {
                self - y * (self / y).trunc()
            }
        }

        impl RemAssign for $type {
            fn rem_assign(&mut self, y: Self) {
                *self = *self % y;
            }
        }

        impl Num for $type {
            type FromStrRadixErr = Error;

            /// Only radix 10 is read.
            fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
                if radix == 10 { text.parse() } else { Err(Error::UnsupportedRadix) }
            }
        }
    )*};
}

number_traits!(Interval Decorated);
