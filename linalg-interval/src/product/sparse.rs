//! A point matrix times an interval matrix with many zeros, in floats with an error bound.

use crate::error::expect_shape;
use crate::rounding_error::UNIT_ROUNDOFF;
use crate::{Error, Interval, IntervalMatrix, PointMatrix};

/// The most terms that one error bound covers.
const BATCH: usize = 32;

/// Below this sum of magnitudes, underflow might exceed the slack of the error bound.
const TINY: f64 = 1e-280;

/// A nonzero entry of a column, with its row.
type Term = (usize, Interval);

/// Writes an enclosure of RA for a point matrix `r`, such as a preconditioner.
///
/// The work is proportional to the number of nonzero entries of `a`. Each bound is off by a few
/// roundings of the terms that make it up, so a wide entry does not spoil its other bound.
///
/// # Errors
/// If the shapes do not fit.
pub fn precondition_into(
    r: &PointMatrix,
    a: &IntervalMatrix,
    out: &mut IntervalMatrix,
) -> Result<(), Error> {
    expect_shape(a.shape(), (r.cols(), a.cols()))?;
    // The float kernel relies on finite factors and on ordered bounds.
    if a.rows() <= 2 || r.check().is_err() || a.check().is_err() {
        return super::mul_tight_into(r, a, out);
    }
    out.reset(r.rows(), a.cols());
    let mut batch = [(0, Interval::ZERO); BATCH];
    for j in 0..a.cols() {
        let (mut len, mut first) = (0, true);
        for k in 0..a.rows() {
            batch[len] = (k, a[(k, j)]);
            len += usize::from(a[(k, j)] != Interval::ZERO);
            if len == BATCH || (len > 0 && k + 1 == a.rows()) {
                for i in 0..r.rows() {
                    let sum = combine(r.row(i), &batch[..len]);
                    out[(i, j)] = if first { sum } else { out[(i, j)] + sum };
                }
                (len, first) = (0, false);
            }
        }
    }
    Ok(())
}

/// Encloses Σ row[k]·entry over at most `BATCH` terms.
#[inline]
fn combine(row: &[f64], terms: &[Term]) -> Interval {
    // Lane 0 serves the negated lower bound, lane 1 the upper bound.
    let (mut sum, mut size) = ([0.0; 2], [0.0; 2]);
    for &(k, entry) in terms {
        let (at_lo, at_hi) = (row[k] * entry.lo(), row[k] * entry.hi());
        let (first, second) = ([-at_lo, at_hi], [-at_hi, at_lo]);
        for lane in 0..2 {
            // A NaN arises only as 0·∞, when the other candidate is the right value 0, or NaN.
            let term = if first[lane] > second[lane] {
                first[lane]
            } else {
                second[lane]
            };
            sum[lane] += term;
            size[lane] += term.abs();
        }
    }
    // With k terms, |sum − exact| ≤ (ku + O(k²u²))·size + k·2⁻¹⁰⁷⁵, and adding the bound loses
    // another u·size, as |sum| ≤ size. One more u·size covers all the small terms.
    let factor = (terms.len() + 2) as f64 * UNIT_ROUNDOFF;
    if size.iter().all(|size| (TINY..=f64::MAX).contains(size)) {
        return Interval::between(-(sum[0] + factor * size[0]), sum[1] + factor * size[1]);
    }
    let nonzero = terms.iter().filter(|(k, _)| row[*k] != 0.0);
    nonzero.fold(Interval::ZERO, |sum, &(k, entry)| sum + row[k] * entry)
}
