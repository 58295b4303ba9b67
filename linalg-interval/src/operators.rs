//! Arithmetic operators on references. Those whose operands can disagree in shape give a `Result`.

use crate::error::{expect_len, expect_shape};
use crate::{Entry, Error, Interval, IntervalMatrix, IntervalVector, Matrix, product};
use std::ops::{Add, Mul, Neg, Sub};

macro_rules! entrywise {
    ($trait:ident, $method:ident) => {
        impl<A: Entry, B: Entry> $trait<&Matrix<B>> for &Matrix<A> {
            type Output = Result<IntervalMatrix, Error>;

            fn $method(self, other: &Matrix<B>) -> Self::Output {
                expect_shape(other.shape(), self.shape())?;
                self.check()?;
                other.check()?;
                Ok(Matrix::from_fn(self.rows(), self.cols(), |i, j| {
                    self[(i, j)].enclosure().$method(other[(i, j)].enclosure())
                }))
            }
        }

        impl $trait for &IntervalVector {
            type Output = Result<IntervalVector, Error>;

            fn $method(self, other: Self) -> Self::Output {
                expect_len(other, self.len())?;
                Ok(self
                    .iter()
                    .zip(other)
                    .map(|(&x, &y)| x.$method(y))
                    .collect())
            }
        }
    };
}

entrywise!(Add, add);
entrywise!(Sub, sub);

impl<A: Entry, B: Entry> Mul<&Matrix<B>> for &Matrix<A> {
    type Output = Result<IntervalMatrix, Error>;

    fn mul(self, other: &Matrix<B>) -> Self::Output {
        product::mul(self, other)
    }
}

impl<A: Entry> Mul<&IntervalVector> for &Matrix<A> {
    type Output = Result<IntervalVector, Error>;

    fn mul(self, x: &IntervalVector) -> Self::Output {
        product::mul_vector(self, x)
    }
}

impl<A: Entry> Mul<Interval> for &Matrix<A> {
    type Output = IntervalMatrix;

    fn mul(self, factor: Interval) -> IntervalMatrix {
        self.map(|entry| entry.enclosure() * factor)
    }
}

impl Mul<Interval> for &IntervalVector {
    type Output = IntervalVector;

    fn mul(self, factor: Interval) -> IntervalVector {
        self.iter().map(|&x| x * factor).collect()
    }
}

impl<T: Copy + Neg<Output = T>> Neg for &Matrix<T> {
    type Output = Matrix<T>;

    fn neg(self) -> Matrix<T> {
        self.map(T::neg)
    }
}

impl Neg for &IntervalVector {
    type Output = IntervalVector;

    fn neg(self) -> IntervalVector {
        self.iter().map(|&x| -x).collect()
    }
}
