//! Gaussian elimination in interval arithmetic: g(A, b) of Mohd (1987), Note 2.1.

use crate::entry::check_vector;
use crate::error::expect_len;
use crate::product::{add_multiple, dot};
use crate::{Entry, Error, Interval, IntervalMatrix, IntervalVector, Matrix};

/// Encloses A⁻¹b for every member of `a` and `b`, by elimination without preconditioning.
///
/// # Errors
/// Those of [`Gauss::factor`]; also if `b` has the wrong length or an entry that is no number.
pub fn gauss<A: Entry, B: Entry>(a: &Matrix<A>, b: &[B]) -> Result<IntervalVector, Error> {
    expect_len(b, a.order()?)?;
    check_vector(b)?;
    let mut factors = Gauss::new();
    factors.factor(a)?;
    let mut x: IntervalVector = b.iter().map(|b| b.enclosure()).collect();
    factors.solve_in_place(&mut x)?;
    Ok(x)
}

/// An interval LU factorisation with row pivoting, for many right-hand sides and many matrices.
///
/// A point matrix is eliminated in intervals too, so rounding errors are enclosed.
#[derive(Clone, Debug, Default)]
pub struct Gauss {
    /// L below the diagonal (its own diagonal is 1), and U.
    factors: IntervalMatrix,
    /// Step k exchanged rows k and `swaps[k]`.
    swaps: Vec<usize>,
    regular: bool,
}

impl Gauss {
    /// A workspace that holds no factorisation yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Factors a point or interval matrix. Success proves every member regular.
    ///
    /// # Errors
    /// [`Error::NotProvedRegular`] if every candidate for some pivot holds zero; also if `a` is
    /// not square or an entry is no number. Any earlier factorisation is gone.
    pub fn factor<T: Entry>(&mut self, a: &Matrix<T>) -> Result<(), Error> {
        self.regular = false;
        let n = a.order()?;
        a.check()?;
        a.map_into(&mut self.factors, T::enclosure);
        eliminate(&mut self.factors, &mut self.swaps);
        if self.swaps.len() < n {
            return Err(Error::NotProvedRegular);
        }
        self.regular = true;
        Ok(())
    }

    /// Replaces `b` by g(A, b), which holds A⁻¹b for every member of A and of `b`.
    ///
    /// # Errors
    /// If the last [`factor`](Self::factor) did not succeed, or `b` has the wrong length.
    pub fn solve_in_place(&self, b: &mut [Interval]) -> Result<(), Error> {
        let lu = self.proved()?;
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

    /// Writes g(A, b) to `x`.
    ///
    /// # Errors
    /// As [`solve_in_place`](Self::solve_in_place).
    pub fn solve_into(&self, b: &[Interval], x: &mut [Interval]) -> Result<(), Error> {
        expect_len(x, b.len())?;
        x.copy_from_slice(b);
        self.solve_in_place(x)
    }

    fn proved(&self) -> Result<&IntervalMatrix, Error> {
        self.regular
            .then_some(&self.factors)
            .ok_or(Error::NotProvedRegular)
    }
}

/// Eliminates in a square matrix, recording one row exchange a step, until every candidate for a
/// pivot holds zero. The block that is left then encloses the Schur complement of every member.
pub(crate) fn eliminate(lu: &mut IntervalMatrix, swaps: &mut Vec<usize>) {
    let n = lu.rows();
    swaps.clear();
    for k in 0..n {
        let (mut pivot_row, mut largest) = (k, 0.0);
        for i in k..n {
            if lu[(i, k)].mig() > largest {
                (pivot_row, largest) = (i, lu[(i, k)].mig());
            }
        }
        if largest == 0.0 {
            return;
        }
        lu.swap_rows(k, pivot_row);
        swaps.push(pivot_row);
        for i in k + 1..n {
            let (pivot, row) = lu.two_rows_mut(k, i);
            if row[k] != Interval::ZERO {
                let multiplier = row[k] / pivot[k];
                row[k] = multiplier;
                add_multiple(&mut row[k + 1..], -multiplier, &pivot[k + 1..]);
            }
        }
    }
}
