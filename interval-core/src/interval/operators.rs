//! The operators that follow from the four on two intervals.

/// Mixed operations with `f64`, assignment forms, `Sum` and `Product`.
macro_rules! derive_operators {
    ($type:ty) => {
        derive_operators!($type, Add add AddAssign add_assign);
        derive_operators!($type, Sub sub SubAssign sub_assign);
        derive_operators!($type, Mul mul MulAssign mul_assign);
        derive_operators!($type, Div div DivAssign div_assign);
        derive_operators!($type, Sum sum, 0.0, +);
        derive_operators!($type, Product product, 1.0, *);
    };
    ($type:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl core::ops::$Op<f64> for $type {
            type Output = Self;

            #[inline]
            fn $op(self, y: f64) -> Self {
                core::ops::$Op::$op(self, Self::point(y))
            }
        }

        impl core::ops::$Op<$type> for f64 {
            type Output = $type;

            #[inline]
            fn $op(self, y: $type) -> $type {
                core::ops::$Op::$op(<$type>::point(self), y)
            }
        }

        impl core::ops::$Assign for $type {
            #[inline]
            fn $assign(&mut self, y: Self) {
                *self = core::ops::$Op::$op(*self, y);
            }
        }

        impl core::ops::$Assign<f64> for $type {
            #[inline]
            fn $assign(&mut self, y: f64) {
                *self = core::ops::$Op::$op(*self, y);
            }
        }
    };
    ($type:ty, $Fold:ident $fold:ident, $unit:literal, $op:tt) => {
        impl core::iter::$Fold for $type {
            #[inline]
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::point($unit), |total, x| total $op x)
            }
        }

        impl<'a> core::iter::$Fold<&'a Self> for $type {
            #[inline]
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$fold()
            }
        }
    };
}

pub(crate) use derive_operators;

derive_operators!(super::Interval);
