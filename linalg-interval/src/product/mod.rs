//! Enclosures of matrix products.
//!
//! Each result holds the exact product of every choice of members. [`mul`] and [`mul_vector`]
//! refuse entries that are no numbers. The kernels below them check shapes only: there a float that
//! is not finite stands for the whole line, and a matrix `out` is reshaped to fit.

mod accurate;
mod midrad;
mod tight;

pub(crate) use accurate::{defect, mul_accurate};
pub use midrad::mul_midrad;
pub(crate) use tight::{add_multiple, dot};
pub use tight::{mul_tight_into, mul_vector_into};

use crate::entry::check_vector;
use crate::{Entry, Error, IntervalMatrix, IntervalVector, Matrix};

/// Up to this many scalar products, [`mul`] uses the tight kernel.
const TIGHT_LIMIT: usize = 32 * 32 * 32;

/// Encloses AB: by [`mul_tight_into`] up to 32³ scalar products, and by [`mul_midrad`] above.
///
/// # Errors
/// If the shapes do not fit or an entry is no number.
pub fn mul<A: Entry, B: Entry>(a: &Matrix<A>, b: &Matrix<B>) -> Result<IntervalMatrix, Error> {
    let check = || a.check().and(b.check());
    if a.as_slice().len().saturating_mul(b.cols()) > TIGHT_LIMIT {
        return midrad::multiply(a, b, check);
    }
    check()?;
    let mut out = Matrix::default();
    mul_tight_into(a, b, &mut out)?;
    Ok(out)
}

/// Encloses Ax. Each component is its exact range but for outward rounding.
///
/// # Errors
/// If the shapes do not fit or an entry is no number.
pub fn mul_vector<A: Entry, X: Entry>(a: &Matrix<A>, x: &[X]) -> Result<IntervalVector, Error> {
    a.check()?;
    check_vector(x)?;
    let mut out = IntervalVector::zeros(a.rows());
    mul_vector_into(a, x, &mut out)?;
    Ok(out)
}
