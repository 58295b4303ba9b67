//! Preconditioning by the inverse of the midpoint.

use crate::entry::bounded_vector;
use crate::error::expect_len;
use crate::product::{mul_accurate, mul_vector};
use crate::residual::{finite_or_zero, interval_residual};
use crate::{Entry, Error, Interval, IntervalMatrix, IntervalVector, Matrix, PointMatrix, dense};

/// The system RAx = Rb, whose solutions include those of every member of Ax = b.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Preconditioned {
    /// R, an approximate inverse of m(A). It is not proved regular.
    pub preconditioner: PointMatrix,
    /// An enclosure of RA.
    pub matrix: IntervalMatrix,
    /// An enclosure of Rb.
    pub rhs: IntervalVector,
}

/// Multiplies a system by an approximate inverse of its midpoint matrix.
///
/// # Errors
/// [`Error::NotProvedRegular`] if floats cannot invert the midpoint; also if the shapes do not fit,
/// or an entry is no number or is unbounded.
pub fn precondition<A: Entry, B: Entry>(a: &Matrix<A>, b: &[B]) -> Result<Preconditioned, Error> {
    expect_len(b, a.order()?)?;
    a.check_bounded()?;
    let b = bounded_vector(b)?;
    let preconditioner = dense::inverse(&a.map(A::centre))?;
    let matrix = mul_accurate(&preconditioner, a)?;
    let rhs = mul_vector(&preconditioner, &b)?;
    Ok(Preconditioned {
        preconditioner,
        matrix,
        rhs,
    })
}

impl Preconditioned {
    /// An approximate solution x̃, and an enclosure of R(b − Ax̃) = RA(x − x̃).
    pub(super) fn residual_form(
        &self,
        a: &IntervalMatrix,
        b: &[Interval],
    ) -> Result<(Vec<f64>, IntervalVector), Error> {
        const REFINEMENTS: usize = 3;
        let mut guess = finite_or_zero(self.rhs.mid());
        for _ in 0..REFINEMENTS {
            let step =
                dense::mul_vector(&self.preconditioner, &interval_residual(a, b, &guess).mid());
            guess = finite_or_zero(guess.iter().zip(step).map(|(x, step)| x + step).collect());
        }
        let residual = mul_vector(&self.preconditioner, &interval_residual(a, b, &guess))?;
        Ok((guess, residual))
    }
}
