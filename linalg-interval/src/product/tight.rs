//! Products in plain interval arithmetic, where only outward rounding widens the result.

use crate::error::{expect_len, expect_shape};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix};
use interval_core::slice;

/// From this length on, the slice kernels beat a loop that skips zeros.
const PACKED: usize = 8;

/// Σ xᵢyᵢ.
#[inline]
pub(crate) fn dot<A: Entry, B: Entry>(x: &[A], y: &[B]) -> Interval {
    if x.len() >= PACKED
        && let (Some(x), Some(y)) = (A::as_intervals(x), B::as_intervals(y))
        && let Ok(sum) = slice::dot(x, y)
    {
        return sum;
    }
    let mut sum = Interval::ZERO;
    for (x, y) in x.iter().zip(y) {
        let x = x.enclosure();
        if x != Interval::ZERO {
            sum += x * y.enclosure();
        }
    }
    sum
}

/// y ← y + factor · x.
#[inline]
pub(crate) fn add_multiple<T: Entry>(y: &mut [Interval], factor: Interval, x: &[T]) {
    if x.len() >= PACKED && T::as_intervals(x).is_some_and(|x| slice::axpy(factor, x, y).is_ok()) {
        return;
    }
    for (y, x) in y.iter_mut().zip(x) {
        let x = x.enclosure();
        if x != Interval::ZERO {
            *y += factor * x;
        }
    }
}

/// Writes an enclosure of Ax, for point or interval `a` and `x`.
///
/// # Errors
/// If the shapes do not fit.
pub fn mul_vector_into<A: Entry, X: Entry>(
    a: &Matrix<A>,
    x: &[X],
    out: &mut [Interval],
) -> Result<(), Error> {
    expect_len(x, a.cols())?;
    expect_len(out, a.rows())?;
    for (i, out) in out.iter_mut().enumerate() {
        *out = dot(a.row(i), x);
    }
    Ok(())
}

/// Writes an enclosure of AB in which each entry is its exact range but for outward rounding.
/// The work is proportional to the number of nonzero entries of `b`.
///
/// # Errors
/// If the shapes do not fit.
pub fn mul_tight_into<A: Entry, B: Entry>(
    a: &Matrix<A>,
    b: &Matrix<B>,
    out: &mut IntervalMatrix,
) -> Result<(), Error> {
    expect_shape(b.shape(), (a.cols(), b.cols()))?;
    out.reset(a.rows(), b.cols());
    let is_nonzero = |entry: &B| entry.enclosure() != Interval::ZERO;
    for k in 0..b.rows() {
        let row = b.row(k);
        // A slice kernel costs about as much as this many single terms.
        if row.iter().filter(|entry| is_nonzero(entry)).count() > 5 + row.len() / 12 {
            for i in (0..a.rows()).filter(|&i| a[(i, k)].enclosure() != Interval::ZERO) {
                add_multiple(out.row_mut(i), a[(i, k)].enclosure(), row);
            }
            continue;
        }
        for (j, entry) in row
            .iter()
            .enumerate()
            .filter(|(_, entry)| is_nonzero(entry))
        {
            for i in 0..a.rows() {
                out[(i, j)] += a[(i, k)].enclosure() * entry.enclosure();
            }
        }
    }
    Ok(())
}
