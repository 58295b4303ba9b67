//! Dense row-major storage.

use crate::error::{expect_len, expect_shape};
use crate::{Entry, Error, Interval, vector::write_tuple};
use std::fmt;
use std::ops::{Index, IndexMut};

/// A dense matrix, stored row by row. Indices out of range panic, as those of a slice do.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<T> {
    rows: usize,
    cols: usize,
    entries: Vec<T>,
}

/// A matrix of floats, each taken as exact.
pub type PointMatrix = Matrix<f64>;

/// A matrix of intervals. It stands for all its *members*: the real matrices it holds entrywise.
pub type IntervalMatrix = Matrix<Interval>;

impl<T> Matrix<T> {
    /// The matrix whose entry (i, j) is `entry(i, j)`.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(rows.saturating_mul(cols));
        for i in 0..rows {
            entries.extend((0..cols).map(|j| entry(i, j)));
        }
        Self {
            rows,
            cols,
            entries,
        }
    }

    /// Takes over entries given row by row.
    ///
    /// # Errors
    /// If there are not `rows * cols` of them.
    pub fn from_vec(rows: usize, cols: usize, entries: Vec<T>) -> Result<Self, Error> {
        expect_len(&entries, rows.saturating_mul(cols))?;
        Ok(Self {
            rows,
            cols,
            entries,
        })
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The numbers of rows and columns.
    #[inline]
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.cols..][..self.cols]
    }

    /// Row `i`, to be changed.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.cols..][..self.cols]
    }

    /// All entries, row by row.
    #[inline]
    pub fn as_slice(&self) -> &[T] {
        &self.entries
    }

    /// All entries, row by row, to be changed.
    #[inline]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// Gives up the entries, row by row.
    pub fn into_vec(self) -> Vec<T> {
        self.entries
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, i: usize, k: usize) {
        if i != k {
            let (first, second) = self.two_rows_mut(i, k);
            first.swap_with_slice(second);
        }
    }

    /// Rows `i` and `k`, which must differ.
    #[inline]
    pub(crate) fn two_rows_mut(&mut self, i: usize, k: usize) -> (&mut [T], &mut [T]) {
        let cols = self.cols;
        let (head, tail) = self.entries.split_at_mut(i.max(k) * cols);
        let (upper, lower) = (&mut head[i.min(k) * cols..][..cols], &mut tail[..cols]);
        if i < k {
            (upper, lower)
        } else {
            (lower, upper)
        }
    }

    /// The order of a square matrix.
    #[inline]
    pub(crate) fn order(&self) -> Result<usize, Error> {
        expect_shape(self.shape(), (self.rows, self.rows))?;
        Ok(self.rows)
    }
}

impl<T: Copy> Matrix<T> {
    /// Copies entries given row by row.
    ///
    /// # Errors
    /// If there are not `rows * cols` of them.
    pub fn from_slice(rows: usize, cols: usize, entries: &[T]) -> Result<Self, Error> {
        Self::from_vec(rows, cols, entries.to_vec())
    }

    /// Copies a list of rows.
    ///
    /// # Errors
    /// If their lengths differ.
    pub fn from_rows<R: AsRef<[T]>>(rows: &[R]) -> Result<Self, Error> {
        let cols = rows.first().map_or(0, |row| row.as_ref().len());
        for row in rows {
            expect_shape((1, row.as_ref().len()), (1, cols))?;
        }
        Ok(Self::from_fn(rows.len(), cols, |i, j| rows[i].as_ref()[j]))
    }

    /// Sets every entry to `value`.
    pub fn fill(&mut self, value: T) {
        self.entries.fill(value);
    }

    /// The matrix of `f` applied to each entry.
    pub fn map<U>(&self, f: impl FnMut(T) -> U) -> Matrix<U> {
        let mut out = Matrix::default();
        self.map_into(&mut out, f);
        out
    }

    /// Makes `out` the matrix of `f` applied to each entry, reusing its storage.
    pub fn map_into<U>(&self, out: &mut Matrix<U>, f: impl FnMut(T) -> U) {
        out.entries.clear();
        out.entries.extend(self.entries.iter().copied().map(f));
        (out.rows, out.cols) = self.shape();
    }

    /// Becomes a copy of `other`, reusing the storage.
    pub fn copy_from(&mut self, other: &Self) {
        other.map_into(self, |entry| entry);
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.cols, self.rows, |i, j| self[(j, i)])
    }
}

impl<T: Entry> Matrix<T> {
    /// The zero matrix.
    pub fn zeros(rows: usize, cols: usize) -> Self {
        let entries = vec![T::ZERO; rows.saturating_mul(cols)];
        Self {
            rows,
            cols,
            entries,
        }
    }

    /// The identity of order `n`.
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { T::ONE } else { T::ZERO })
    }

    /// Becomes the zero matrix of the given shape, reusing the storage.
    pub fn reset(&mut self, rows: usize, cols: usize) {
        self.entries.clear();
        self.entries.resize(rows.saturating_mul(cols), T::ZERO);
        (self.rows, self.cols) = (rows, cols);
    }

    /// The matrix of the entries' enclosures.
    pub fn to_intervals(&self) -> IntervalMatrix {
        self.map(T::enclosure)
    }

    /// The same matrix in floats, if every entry is a single number.
    pub(crate) fn to_points(&self) -> Option<PointMatrix> {
        let points = self
            .entries
            .iter()
            .all(|entry| entry.enclosure().is_point());
        points.then(|| self.map(|entry| entry.enclosure().lo()))
    }

    /// Checks that every entry stands for at least one real.
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.check_each(T::check)
    }

    /// Checks also that every entry is bounded.
    pub(crate) fn check_bounded(&self) -> Result<(), Error> {
        self.check_each(crate::entry::check_bounded)
    }

    fn check_each(
        &self,
        check: impl Fn(T, usize, usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        // A pass without early exit can be packed; the fault is located only if there is one.
        if self
            .entries
            .iter()
            .fold(true, |ok, &entry| ok & check(entry, 0, 0).is_ok())
        {
            return Ok(());
        }
        let mut entries = self.entries.iter().enumerate();
        entries.try_for_each(|(at, &entry)| check(entry, at / self.cols, at % self.cols))
    }
}

/// The matrix with no rows and no columns.
impl<T> Default for Matrix<T> {
    fn default() -> Self {
        Self {
            rows: 0,
            cols: 0,
            entries: Vec::new(),
        }
    }
}

impl<T: Copy, const ROWS: usize, const COLS: usize> From<[[T; COLS]; ROWS]> for Matrix<T> {
    fn from(rows: [[T; COLS]; ROWS]) -> Self {
        Self::from_fn(ROWS, COLS, |i, j| rows[i][j])
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        assert!(j < self.cols, "column index out of range");
        &self.entries[i * self.cols + j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        assert!(j < self.cols, "column index out of range");
        &mut self.entries[i * self.cols + j]
    }
}

/// Writes one row a line, passing the precision on to each entry.
impl<T: fmt::Display> fmt::Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for i in 0..self.rows {
            if i > 0 {
                f.write_str("\n")?;
            }
            write_tuple(self.row(i), f)?;
        }
        Ok(())
    }
}
