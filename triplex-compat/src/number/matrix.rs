//! Matrices of triplex numbers.

use super::vector::expect_shape;
use super::{Triplex, TriplexVector};
use linalg_interval::float::Lu;
use linalg_interval::{Error, IntervalMatrix, Matrix, PointMatrix};
use std::fmt;
use std::ops::{Add, Deref, DerefMut, Mul, Neg, Sub};

/// A matrix of triplex numbers. It dereferences to [`Matrix`] for indexing, shape and norms.
///
/// Operators work on references, and give a `Result` where shapes can disagree.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TriplexMatrix(Matrix<Triplex>);

impl TriplexMatrix {
    /// The matrix whose entry (i, j) is `entry(i, j)`.
    pub fn from_fn(rows: usize, cols: usize, entry: impl FnMut(usize, usize) -> Triplex) -> Self {
        Self(Matrix::from_fn(rows, cols, entry))
    }

    /// The zero matrix.
    pub fn zeros(rows: usize, cols: usize) -> Self {
        Self(Matrix::zeros(rows, cols))
    }

    /// The identity of order `n`.
    pub fn identity(n: usize) -> Self {
        Self(Matrix::identity(n))
    }

    /// The main values.
    pub fn main(&self) -> PointMatrix {
        self.map(Triplex::main)
    }

    /// The bounds.
    pub fn intervals(&self) -> IntervalMatrix {
        self.to_intervals()
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self(self.0.transpose())
    }

    /// Solves Ax = b. The bounds are those of [`linalg_interval::solve`], and the main values come
    /// from a float LU factorisation. Success proves every matrix within the bounds regular.
    ///
    /// # Errors
    /// Those of [`linalg_interval::solve`].
    pub fn solve(&self, b: &[Triplex]) -> Result<TriplexVector, Error> {
        let bounds = linalg_interval::solve(&self.0, b)?;
        let (mut lu, mut main) = (Lu::new(), b.iter().map(|b| b.main).collect::<Vec<_>>());
        if lu
            .factor(&self.main())
            .and_then(|()| lu.solve_in_place(&mut main))
            .is_err()
        {
            return Ok(bounds.into());
        }
        Ok(bounds
            .into_iter()
            .zip(main)
            .map(|(bounds, main)| Triplex::within(bounds, main))
            .collect())
    }

    /// The inverse, made as in [`solve`](Self::solve).
    ///
    /// # Errors
    /// Those of [`linalg_interval::inverse`].
    pub fn inverse(&self) -> Result<Self, Error> {
        let bounds = linalg_interval::inverse(&self.0)?;
        let (mut lu, mut main) = (Lu::new(), PointMatrix::default());
        if lu
            .factor(&self.main())
            .and_then(|()| lu.inverse_into(&mut main))
            .is_err()
        {
            return Ok(bounds.into());
        }
        Ok(Self::from_fn(self.rows(), self.cols(), |i, j| {
            Triplex::within(bounds[(i, j)], main[(i, j)])
        }))
    }

    fn zip_with(&self, other: &Self, f: fn(Triplex, Triplex) -> Triplex) -> Result<Self, Error> {
        expect_shape(other.shape(), self.shape())?;
        Ok(Self::from_fn(self.rows(), self.cols(), |i, j| {
            f(self[(i, j)], other[(i, j)])
        }))
    }
}

impl Deref for TriplexMatrix {
    type Target = Matrix<Triplex>;

    fn deref(&self) -> &Matrix<Triplex> {
        &self.0
    }
}

impl DerefMut for TriplexMatrix {
    fn deref_mut(&mut self) -> &mut Matrix<Triplex> {
        &mut self.0
    }
}

impl<T: Copy + Into<Triplex>> From<Matrix<T>> for TriplexMatrix {
    fn from(matrix: Matrix<T>) -> Self {
        Self(matrix.map(Into::into))
    }
}

impl<T: Copy + Into<Triplex>, const ROWS: usize, const COLS: usize> From<[[T; COLS]; ROWS]>
    for TriplexMatrix
{
    fn from(rows: [[T; COLS]; ROWS]) -> Self {
        Matrix::from(rows).into()
    }
}

impl Add for &TriplexMatrix {
    type Output = Result<TriplexMatrix, Error>;

    fn add(self, other: Self) -> Self::Output {
        self.zip_with(other, Add::add)
    }
}

impl Sub for &TriplexMatrix {
    type Output = Result<TriplexMatrix, Error>;

    fn sub(self, other: Self) -> Self::Output {
        self.zip_with(other, Sub::sub)
    }
}

impl Mul for &TriplexMatrix {
    type Output = Result<TriplexMatrix, Error>;

    fn mul(self, other: Self) -> Self::Output {
        expect_shape(other.shape(), (self.cols(), other.cols()))?;
        Ok(TriplexMatrix::from_fn(self.rows(), other.cols(), |i, j| {
            (0..self.cols()).map(|k| self[(i, k)] * other[(k, j)]).sum()
        }))
    }
}

impl Mul<&TriplexVector> for &TriplexMatrix {
    type Output = Result<TriplexVector, Error>;

    fn mul(self, x: &TriplexVector) -> Self::Output {
        expect_shape((x.len(), 1), (self.cols(), 1))?;
        (0..self.rows()).map(|i| x.dot(self.row(i))).collect()
    }
}

impl Mul<Triplex> for &TriplexMatrix {
    type Output = TriplexMatrix;

    fn mul(self, factor: Triplex) -> TriplexMatrix {
        TriplexMatrix(self.map(|entry| entry * factor))
    }
}

impl Neg for &TriplexMatrix {
    type Output = TriplexMatrix;

    fn neg(self) -> TriplexMatrix {
        TriplexMatrix(-&self.0)
    }
}

impl fmt::Display for TriplexMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
