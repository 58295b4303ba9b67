//! Operators: each acts on the bounds and on the main values.

use super::{ByMain, Triplex};
use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

macro_rules! operators {
    ($($trait:ident $method:ident $assign_trait:ident $assign:ident;)*) => {$(
        impl $trait for Triplex {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self::within(self.bounds.$method(other.bounds), self.main.$method(other.main))
            }
        }

        impl $trait<f64> for Triplex {
            type Output = Self;

            #[inline]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::from(other))
            }
        }

        impl $trait<Triplex> for f64 {
            type Output = Triplex;

            #[inline]
            fn $method(self, other: Triplex) -> Triplex {
                Triplex::from(self).$method(other)
            }
        }

        impl $assign_trait<f64> for Triplex {
            #[inline]
            fn $assign(&mut self, other: f64) {
                *self = (*self).$method(other);
            }
        }

        impl $trait for ByMain {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        derived_operators!(Triplex, $trait $method $assign_trait $assign);
        derived_operators!(ByMain, $trait $method $assign_trait $assign);
    )*};
}

/// Assignment, and operands by reference.
macro_rules! derived_operators {
    ($type:ty, $trait:ident $method:ident $assign_trait:ident $assign:ident) => {
        impl $assign_trait for $type {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = (*self).$method(other);
            }
        }

        impl $assign_trait<&$type> for $type {
            #[inline]
            fn $assign(&mut self, other: &Self) {
                *self = (*self).$method(*other);
            }
        }

        impl $trait<&$type> for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: &$type) -> $type {
                self.$method(*other)
            }
        }

        impl $trait<$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                (*self).$method(other)
            }
        }

        impl $trait<&$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: &$type) -> $type {
                (*self).$method(*other)
            }
        }
    };
}

operators! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
    Rem rem RemAssign rem_assign;
}

impl Neg for Triplex {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::within(-self.bounds, -self.main)
    }
}

impl Neg for ByMain {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! folds {
    ($($type:ty: $trait:ident $method:ident $start:expr, $step:path;)*) => {$(
        impl $trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::from($start), $step)
            }
        }

        impl<'a> $trait<&'a $type> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    )*};
}

folds! {
    Triplex: Sum sum 0.0, Add::add;
    Triplex: Product product 1.0, Mul::mul;
    ByMain: Sum sum 0.0, Add::add;
    ByMain: Product product 1.0, Mul::mul;
}
