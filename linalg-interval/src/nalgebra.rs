//! Conversions to and from `nalgebra`. They copy entries and change no value.

use crate::{Interval, IntervalVector, Matrix};
use ::nalgebra::{DMatrix, DVector, Dim, RawStorage, Scalar, Vector};

impl<T: Copy, R: Dim, C: Dim, S: RawStorage<T, R, C>> From<&::nalgebra::Matrix<T, R, C, S>>
    for Matrix<T>
{
    fn from(matrix: &::nalgebra::Matrix<T, R, C, S>) -> Self {
        Self::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)])
    }
}

impl<T: Scalar> From<&Matrix<T>> for DMatrix<T> {
    fn from(matrix: &Matrix<T>) -> Self {
        Self::from_row_slice(matrix.rows(), matrix.cols(), matrix.as_slice())
    }
}

impl<R: Dim, S: RawStorage<Interval, R>> From<&Vector<Interval, R, S>> for IntervalVector {
    fn from(vector: &Vector<Interval, R, S>) -> Self {
        vector.iter().copied().collect()
    }
}

impl From<&IntervalVector> for DVector<Interval> {
    fn from(vector: &IntervalVector) -> Self {
        Self::from_column_slice(vector)
    }
}
