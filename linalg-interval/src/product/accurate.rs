//! Products of point matrices that stay narrow under cancellation.

use super::{mul, mul_midrad};
use crate::error::expect_shape;
use crate::scaling::{exponent, largest_magnitude, power_of_two, unit_scale};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix, PointMatrix, dense};
use interval_core::reduce;

/// Up to this many scalar products, every entry is summed exactly.
const EXACT_LIMIT: usize = 64 * 64 * 64;

/// Encloses AB. If both are point matrices, a
/// small product is tightest, and a large one has about 20 more correct bits than in floats.
pub(crate) fn mul_accurate<A: Entry, B: Entry>(
    a: &Matrix<A>,
    b: &Matrix<B>,
) -> Result<IntervalMatrix, Error> {
    match (a.to_points(), b.to_points()) {
        (Some(a), Some(b)) => shifted_product(&a, &b, 0.0),
        _ => mul(a, b),
    }
}

/// Encloses I − RA as [`mul_accurate`] would RA, but rounds after the cancellation.
pub(crate) fn defect<T: Entry>(r: &PointMatrix, a: &Matrix<T>) -> Result<IntervalMatrix, Error> {
    if let Some(a) = a.to_points() {
        return Ok(-&shifted_product(r, &a, -1.0)?);
    }
    let mut defect = mul(r, a)?;
    defect.subtract_from_identity();
    Ok(defect)
}

/// Encloses AB + shift·I.
fn shifted_product(a: &PointMatrix, b: &PointMatrix, shift: f64) -> Result<IntervalMatrix, Error> {
    expect_shape(b.shape(), (a.cols(), b.cols()))?;
    let shift_at = |i, j| if i == j { shift } else { 0.0 };
    if a.as_slice().len().saturating_mul(b.cols()) <= EXACT_LIMIT {
        let columns = b.transpose();
        return Ok(Matrix::from_fn(a.rows(), b.cols(), |i, j| {
            let mut sum = reduce::dot(a.row(i).iter().zip(columns.row(j)).map(|(&x, &y)| (x, y)));
            sum.add(shift_at(i, j));
            sum.enclosure()
        }));
    }
    let (a, b) = balance(a, b);
    // Heads are integers of magnitude up to 2^bits times a unit of their row or column. With
    // k·2^(2·bits) ≤ 2⁵³, every partial sum of their product is a float, so that product is exact.
    let bits = (53 - a.cols().next_power_of_two().ilog2() as i32) / 2;
    let (a_head, a_tail) = split_rows(&a, bits);
    let (b_head, b_tail) = split_rows(&b.transpose(), bits);
    let heads = dense::mul(&a_head, &b_head.transpose());
    let (first, second) = (
        mul_midrad(&a_head, &b_tail.transpose())?,
        mul_midrad(&a_tail, &b)?,
    );
    Ok(Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        (Interval::point(heads[(i, j)]) + shift_at(i, j)) + (first[(i, j)] + second[(i, j)])
    }))
}

/// AD⁻¹ and DB for powers of two D that bring the rows of B to one size, where that is exact.
fn balance(a: &PointMatrix, b: &PointMatrix) -> (PointMatrix, PointMatrix) {
    let survives = |x: f64, scale: f64| x * scale / scale == x;
    let scales: Vec<f64> = (0..b.rows())
        .map(|k| {
            let scale = unit_scale(largest_magnitude(b.row(k)));
            let exact = b.row(k).iter().all(|&x| survives(x, scale))
                && (0..a.rows()).all(|i| survives(a[(i, k)], 1.0 / scale));
            if exact { scale } else { 1.0 }
        })
        .collect();
    (
        Matrix::from_fn(a.rows(), a.cols(), |i, k| a[(i, k)] / scales[k]),
        Matrix::from_fn(b.rows(), b.cols(), |k, j| b[(k, j)] * scales[k]),
    )
}

/// Splits A exactly into the leading `bits` of each row and the rest.
fn split_rows(a: &PointMatrix, bits: i32) -> (PointMatrix, PointMatrix) {
    let (mut head, mut tail) = (Matrix::zeros(a.rows(), a.cols()), a.clone());
    for i in 0..a.rows() {
        let ceiling = exponent(largest_magnitude(a.row(i))) + 1;
        // A row of extreme size gets no head, so that products of heads stay in the normal range.
        if ceiling.abs() <= 450 {
            // Floats near this one are the multiples of 2^(ceiling − bits).
            let shifter = 1.5 * power_of_two(ceiling - bits + 52);
            for (head, tail) in head.row_mut(i).iter_mut().zip(tail.row_mut(i)) {
                *head = (*tail + shifter) - shifter;
                *tail -= *head;
            }
        }
    }
    (head, tail)
}
