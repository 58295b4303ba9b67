//! Preconditioned elimination on interval systems with at least as many equations as unknowns.

use interval_core::Interval;
use linalg_interval::float::Lu;
use linalg_interval::{IntervalMatrix, PointMatrix, gauss, product};

/// Encloses every solution of Ay = b for members of `a` and `b`. Success proves that each member
/// of `a` has independent columns.
pub(crate) fn solve(a: &IntervalMatrix, b: &[Interval]) -> Option<Vec<Interval>> {
    if a.cols() == 0 {
        return Some(Vec::new());
    }
    // A solution also solves (CA)y = Cb for any C, and CA is made nearly the identity.
    let c = left_inverse(&a.mid())?;
    let mut matrix = IntervalMatrix::zeros(0, 0);
    let mut right = vec![Interval::ZERO; c.rows()];
    product::mul_tight_into(&c, a, &mut matrix).ok()?;
    product::mul_vector_into(&c, b, &mut right).ok()?;
    Some(gauss(&matrix, &right).ok()?.to_vec())
}

/// An approximation of A⁻¹, or of (AᵀA)⁻¹Aᵀ if A is not square.
fn left_inverse(a: &PointMatrix) -> Option<PointMatrix> {
    let (mut lu, mut result) = (Lu::new(), a.clone());
    if a.rows() == a.cols() {
        lu.factor(a).ok()?;
        return lu.inverse_into(&mut result).ok().map(|()| result);
    }
    let columns = a.transpose();
    let dot = |i, k| -> f64 {
        columns
            .row(i)
            .iter()
            .zip(columns.row(k))
            .map(|(a, b)| a * b)
            .sum()
    };
    lu.factor(&PointMatrix::from_fn(a.cols(), a.cols(), dot))
        .ok()?;
    for i in 0..a.rows() {
        lu.solve_in_place(result.row_mut(i)).ok()?;
    }
    Some(result.transpose())
}
