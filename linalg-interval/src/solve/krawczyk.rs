//! Krawczyk's iteration with inflation.

use super::precondition;
use crate::entry::bounded_vector;
use crate::product::mul_vector;
use crate::{Entry, Error, IntervalVector, Matrix, boxes};

const INFLATIONS: usize = 20;
const CONTRACTIONS: usize = 5;

/// Proves every member of `a` regular and encloses A⁻¹b for all members of `a` and `b`, by
/// Krawczyk's iteration on the error of an approximate solution.
///
/// # Errors
/// [`Error::NotProvedRegular`] if no inflated box is mapped into its interior; also if the shapes
/// do not fit, or an entry is no number or is unbounded.
pub fn krawczyk<A: Entry, B: Entry>(a: &Matrix<A>, b: &[B]) -> Result<IntervalVector, Error> {
    let system = precondition(a, b)?;
    let (guess, residual) = system.residual_form(&a.to_intervals(), &bounded_vector(b)?)?;
    let mut defect = system.matrix;
    defect.subtract_from_identity();
    let image = |error: &IntervalVector| &residual + &mul_vector(&defect, error)?;

    let mut error = residual.clone();
    for _ in 0..INFLATIONS {
        let mut trial = error;
        boxes::inflate(&mut trial, 0.1, f64::MIN_POSITIVE);
        error = image(&trial)?;
        // R(b − Ax̃) + (I − RA)e ⊂ int e for a bounded e proves R and A regular, and x − x̃ ∈ e.
        if boxes::is_bounded(&trial) && boxes::interior(&error, &trial) {
            for _ in 0..CONTRACTIONS {
                let next = image(&error)?;
                boxes::intersect(&mut error, &next);
            }
            return Ok(error
                .into_iter()
                .zip(guess)
                .map(|(error, x)| error + x)
                .collect());
        }
    }
    Err(Error::NotProvedRegular)
}
