//! Why a computation gave no answer.

/// Bad input, or a proof that did not succeed.
///
/// The `NotProved*` variants claim nothing: the property may hold all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An operand has the wrong shape. A vector counts as one column.
    #[error("wrong shape: expected {}x{}, found {}x{}", expected.0, expected.1, found.0, found.1)]
    Shape {
        /// The rows and columns that would fit.
        expected: (usize, usize),
        /// The rows and columns given.
        found: (usize, usize),
    },
    /// A floating-point entry is NaN.
    #[error("entry ({row}, {col}) is NaN")]
    NotANumber {
        /// The row of the entry, from 0.
        row: usize,
        /// The column of the entry, from 0.
        col: usize,
    },
    /// A floating-point entry is infinite, or an interval is unbounded where it must not be.
    #[error("entry ({row}, {col}) is infinite or unbounded")]
    Unbounded {
        /// The row of the entry, from 0.
        row: usize,
        /// The column of the entry, from 0.
        col: usize,
    },
    /// An interval entry is empty.
    #[error("entry ({row}, {col}) is the empty interval")]
    Empty {
        /// The row of the entry, from 0.
        row: usize,
        /// The column of the entry, from 0.
        col: usize,
    },
    /// A matrix that must be symmetric is not.
    #[error("not symmetric: entries ({row}, {col}) and ({col}, {row}) differ")]
    NotSymmetric {
        /// The row of the entry below the diagonal, from 0.
        row: usize,
        /// Its column, from 0.
        col: usize,
    },
    /// The matrix is singular, too close to singular, or too wide for the method.
    #[error("could not prove the matrix regular")]
    NotProvedRegular,
    /// The matrix is not positive definite, too close to that, or too wide for the method.
    #[error("could not prove the matrix positive definite")]
    NotProvedPositiveDefinite,
    /// The comparison matrix was not proved to have a nonnegative inverse.
    #[error("could not prove the matrix an H-matrix")]
    NotProvedHMatrix,
    /// The matrix lacks full rank, is too close to that, or is too wide for the method.
    #[error("could not prove that the matrix has full rank")]
    NotProvedFullRank,
}

#[inline]
pub(crate) fn expect_shape(found: (usize, usize), expected: (usize, usize)) -> Result<(), Error> {
    if found == expected {
        Ok(())
    } else {
        Err(Error::Shape { expected, found })
    }
}

#[inline]
pub(crate) fn expect_len<T>(vector: &[T], len: usize) -> Result<(), Error> {
    expect_shape((vector.len(), 1), (len, 1))
}
