//! Products in plain interval arithmetic, where only outward rounding widens the result.

use crate::error::{expect_len, expect_shape};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix};

/// Σ xᵢyᵢ.
#[inline]
pub(crate) fn dot<A: Entry, B: Entry>(x: &[A], y: &[B]) -> Interval {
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
    for i in 0..a.rows() {
        for (k, factor) in a.row(i).iter().enumerate() {
            let factor = factor.enclosure();
            if factor != Interval::ZERO {
                add_multiple(out.row_mut(i), factor, b.row(k));
            }
        }
    }
    Ok(())
}
