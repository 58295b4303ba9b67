//! LU factorisation with partial pivoting.

use super::{add_multiple, dot};
use crate::error::expect_len;
use crate::{Entry, Error, Matrix, PointMatrix};

/// A reusable floating-point LU factorisation with partial pivoting. It skips zero multipliers,
/// so a banded matrix costs O(n²).
#[derive(Clone, Debug, Default)]
pub struct Lu {
    /// L below the diagonal (its own diagonal is 1), and U.
    factors: PointMatrix,
    /// Step k exchanged rows k and `swaps[k]`.
    swaps: Vec<usize>,
    factored: bool,
}

impl Lu {
    /// A workspace that holds no factorisation yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Factors a point matrix, or the midpoint of an interval matrix.
    ///
    /// # Errors
    /// [`Error::NotProvedRegular`] if a pivot is zero or not finite; also if `a` is not square or
    /// an entry is no number. Any earlier factorisation is gone.
    pub fn factor<T: Entry>(&mut self, a: &Matrix<T>) -> Result<(), Error> {
        self.factored = false;
        let n = a.order()?;
        a.check()?;
        let lu = &mut self.factors;
        a.map_into(lu, T::centre);
        self.swaps.clear();
        for k in 0..n {
            let (mut pivot_row, mut largest) = (k, 0.0);
            for i in k..n {
                if lu[(i, k)].abs() > largest {
                    (pivot_row, largest) = (i, lu[(i, k)].abs());
                }
            }
            if largest == 0.0 || largest.is_infinite() {
                return Err(Error::NotProvedRegular);
            }
            lu.swap_rows(k, pivot_row);
            self.swaps.push(pivot_row);
            for i in k + 1..n {
                let (pivot, row) = lu.two_rows_mut(k, i);
                if row[k] != 0.0 {
                    let multiplier = row[k] / pivot[k];
                    row[k] = multiplier;
                    add_multiple(&mut row[k + 1..], -multiplier, &pivot[k + 1..]);
                }
            }
        }
        self.factored = true;
        Ok(())
    }

    /// Replaces `b` by an approximation of A⁻¹b.
    ///
    /// # Errors
    /// If the last [`factor`](Self::factor) did not succeed, or `b` has the wrong length.
    pub fn solve_in_place(&self, b: &mut [f64]) -> Result<(), Error> {
        let lu = self.factors()?;
        expect_len(b, lu.rows())?;
        for (k, &row) in self.swaps.iter().enumerate() {
            b.swap(k, row);
        }
        for i in 1..b.len() {
            b[i] -= dot(&lu.row(i)[..i], &b[..i]);
        }
        for i in (0..b.len()).rev() {
            b[i] = (b[i] - dot(&lu.row(i)[i + 1..], &b[i + 1..])) / lu[(i, i)];
        }
        Ok(())
    }

    /// Replaces `b` by an approximation of A⁻ᵀb. For the i-th unit vector that is row i of A⁻¹.
    ///
    /// # Errors
    /// As [`solve_in_place`](Self::solve_in_place).
    pub fn solve_transposed_in_place(&self, b: &mut [f64]) -> Result<(), Error> {
        let lu = self.factors()?;
        expect_len(b, lu.rows())?;
        for i in 0..b.len() {
            if b[i] != 0.0 {
                let value = b[i] / lu[(i, i)];
                b[i] = value;
                add_multiple(&mut b[i + 1..], -value, &lu.row(i)[i + 1..]);
            }
        }
        for i in (1..b.len()).rev() {
            let value = b[i];
            add_multiple(&mut b[..i], -value, &lu.row(i)[..i]);
        }
        for (k, &row) in self.swaps.iter().enumerate().rev() {
            b.swap(k, row);
        }
        Ok(())
    }

    /// Makes `inverse` an approximation of A⁻¹ with finite entries, reusing its storage.
    ///
    /// # Errors
    /// If the last [`factor`](Self::factor) did not succeed, or an entry overflows.
    pub fn inverse_into(&self, inverse: &mut PointMatrix) -> Result<(), Error> {
        let n = self.factors()?.rows();
        inverse.reset(n, n);
        // Solving row by row keeps I − RA small, which is what a left preconditioner needs.
        for i in 0..n {
            inverse[(i, i)] = 1.0;
            self.solve_transposed_in_place(inverse.row_mut(i))?;
        }
        inverse.check().or(Err(Error::NotProvedRegular))
    }

    pub(crate) fn swaps(&self) -> &[usize] {
        &self.swaps
    }

    pub(crate) fn factors(&self) -> Result<&PointMatrix, Error> {
        self.factored
            .then_some(&self.factors)
            .ok_or(Error::NotProvedRegular)
    }
}
