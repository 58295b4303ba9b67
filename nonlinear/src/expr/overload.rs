//! Expressions written as Rust arithmetic.

use super::{Binary, NodeId, Unary};
use crate::model::{Builder, ModelError};
use interval_core::Interval;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// An expression under construction in a [`Builder`].
///
/// An `f64` operand means that double. For a decimal such as 0.1, use [`Builder::decimal`].
#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub(crate) builder: &'a Builder,
    pub(crate) node: NodeId,
}

macro_rules! functions {
    ($($name:ident $op:ident),*) => {$(
        #[doc = concat!("`", stringify!($name), "(self)`.")]
        pub fn $name(self) -> Self {
            self.unary(Unary::$op)
        }
    )*};
}

impl<'a> Expr<'a> {
    functions!(
        abs Abs, sign Sign, floor Floor, ceil Ceil, sqr Sqr, sqrt Sqrt, exp Exp, ln Ln,
        sin Sin, cos Cos, tan Tan, asin Asin, acos Acos, atan Atan,
        sinh Sinh, cosh Cosh, tanh Tanh, asinh Asinh, acosh Acosh, atanh Atanh
    );

    /// An integer power, defined for negative bases too.
    pub fn powi(self, exponent: i32) -> Self {
        self.unary(Unary::Powi(exponent))
    }

    /// A real power, defined for a positive base, and for 0 under a positive exponent.
    pub fn pow(self, exponent: Self) -> Self {
        self.binary(Binary::Pow, exponent)
    }

    /// The lesser of the two.
    pub fn min(self, other: Self) -> Self {
        self.binary(Binary::Min, other)
    }

    /// The greater of the two.
    pub fn max(self, other: Self) -> Self {
        self.binary(Binary::Max, other)
    }

    /// The angle of the point (`x`, `self`).
    pub fn atan2(self, x: Self) -> Self {
        self.binary(Binary::Atan2, x)
    }

    fn unary(self, op: Unary) -> Self {
        self.builder.expr(|graph| graph.unary(op, self.node))
    }

    fn binary(self, op: Binary, other: Self) -> Self {
        let other = self.builder.node_of(other);
        self.builder
            .expr(|graph| graph.binary(op, self.node, other))
    }

    fn number(self, value: f64) -> Self {
        if !value.is_finite() {
            self.builder.fail(ModelError::NotFinite(value));
        }
        self.builder.constant(Interval::point(value))
    }
}

impl Neg for Expr<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.unary(Unary::Neg)
    }
}

macro_rules! operators {
    ($($op:ident $method:ident),*) => {$(
        impl $op for Expr<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.binary(Binary::$op, other)
            }
        }
        operators!(@mixed $op $method f64, |e: Expr<'a>, v| e.number(v), 'a);
        operators!(@mixed $op $method Interval, |e: Expr<'a>, v| e.builder.constant(v), 'a);
    )*};
    (@mixed $op:ident $method:ident $number:ty, $lift:expr, $life:lifetime) => {
        impl<$life> $op<$number> for Expr<$life> {
            type Output = Self;
            fn $method(self, other: $number) -> Self {
                self.binary(Binary::$op, $lift(self, other))
            }
        }
        impl<$life> $op<Expr<$life>> for $number {
            type Output = Expr<$life>;
            fn $method(self, other: Expr<$life>) -> Expr<$life> {
                $lift(other, self).binary(Binary::$op, other)
            }
        }
    };
}

operators!(Add add, Sub sub, Mul mul, Div div);
