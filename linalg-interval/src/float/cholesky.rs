//! Cholesky factorisation.

use super::{add_multiple, dot};
use crate::error::expect_len;
use crate::{Entry, Error, Matrix, PointMatrix};

/// A reusable floating-point factorisation A ≈ LLᵀ.
#[derive(Clone, Debug, Default)]
pub struct Cholesky {
    /// L on and below the diagonal.
    lower: PointMatrix,
    factored: bool,
}

impl Cholesky {
    /// A workspace that holds no factorisation yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Factors a symmetric point matrix, or the midpoint of an interval matrix, given by its lower
    /// triangle.
    ///
    /// # Errors
    /// [`Error::NotProvedPositiveDefinite`] if a pivot is not positive; also if `a` is not square
    /// or an entry is no number. Any earlier factorisation is gone.
    pub fn factor<T: Entry>(&mut self, a: &Matrix<T>) -> Result<(), Error> {
        self.factored = false;
        let n = a.order()?;
        a.check()?;
        a.map_into(&mut self.lower, T::centre);
        // `DefinitenessTest` bounds the rounding errors of exactly these formulas.
        for i in 0..n {
            for j in 0..i {
                let (above, row) = self.lower.two_rows_mut(j, i);
                row[j] = (row[j] - dot(&row[..j], &above[..j])) / above[j];
            }
            let row = self.lower.row_mut(i);
            let pivot = row[i] - dot(&row[..i], &row[..i]);
            if !(pivot > 0.0 && pivot.is_finite()) {
                return Err(Error::NotProvedPositiveDefinite);
            }
            row[i] = pivot.sqrt();
        }
        self.factored = true;
        Ok(())
    }

    /// Replaces `b` by an approximation of A⁻¹b.
    ///
    /// # Errors
    /// If the last factorisation did not succeed, or `b` has the wrong length.
    pub fn solve_in_place(&self, b: &mut [f64]) -> Result<(), Error> {
        if !self.factored {
            return Err(Error::NotProvedPositiveDefinite);
        }
        let lower = &self.lower;
        expect_len(b, lower.rows())?;
        for i in 0..b.len() {
            b[i] = (b[i] - dot(&lower.row(i)[..i], &b[..i])) / lower[(i, i)];
        }
        for i in (0..b.len()).rev() {
            let value = b[i] / lower[(i, i)];
            b[i] = value;
            add_multiple(&mut b[..i], -value, &lower.row(i)[..i]);
        }
        Ok(())
    }
}
