//! The float kernels for large matrices: `faer` on one thread, or plain loops without it.
//!
//! Proofs rely on one property only. Each entry of [`mul_into`] is formed from its own products
//! by binary64 additions, multiplications and fused multiply-adds, rounded to nearest, in some
//! order. Inverses and eigenvectors are guesses.

#[cfg(not(feature = "faer"))]
#[path = "portable.rs"]
mod kernels;
#[cfg(feature = "faer")]
#[path = "faer.rs"]
mod kernels;

use crate::scaling::{largest_magnitude, unit_scale};
use crate::{Error, PointMatrix};

/// A row-major matrix in borrowed storage.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) entries: &'a [f64],
    pub(crate) rows: usize,
    pub(crate) cols: usize,
}

impl<'a> From<&'a PointMatrix> for View<'a> {
    fn from(matrix: &'a PointMatrix) -> Self {
        Self {
            entries: matrix.as_slice(),
            rows: matrix.rows(),
            cols: matrix.cols(),
        }
    }
}

pub(crate) use kernels::{mul_into, vectorised};

/// AB in floats. The shapes must fit.
pub(crate) fn mul(a: &PointMatrix, b: &PointMatrix) -> PointMatrix {
    let mut out = PointMatrix::zeros(a.rows(), b.cols());
    mul_into(a.into(), b.into(), out.as_mut_slice());
    out
}

/// Ax in floats.
pub(crate) fn mul_vector(a: &PointMatrix, x: &[f64]) -> Vec<f64> {
    (0..a.rows())
        .map(|i| crate::float::dot(a.row(i), x))
        .collect()
}

/// A finite matrix R with RA ≈ I, for a square and finite `a`.
pub(crate) fn inverse(a: &PointMatrix) -> Result<PointMatrix, Error> {
    // Partial pivoting is only as good as the scaling of the rows.
    let scales: Vec<f64> = (0..a.rows())
        .map(|i| unit_scale(largest_magnitude(a.row(i))))
        .collect();
    let scaled = PointMatrix::from_fn(a.rows(), a.cols(), |i, j| a[(i, j)] * scales[i]);
    let mut inverse = kernels::inverse(scaled).ok_or(Error::NotProvedRegular)?;
    for i in 0..a.rows() {
        inverse
            .row_mut(i)
            .iter_mut()
            .zip(&scales)
            .for_each(|(entry, scale)| *entry *= scale);
    }
    inverse.check().or(Err(Error::NotProvedRegular))?;
    Ok(inverse)
}

/// Ascending approximate eigenvalues of a symmetric and finite `a`, and eigenvectors as columns.
pub(crate) fn symmetric_eigen(a: &PointMatrix) -> Option<(Vec<f64>, PointMatrix)> {
    let scale = unit_scale(largest_magnitude(a.as_slice()));
    let (values, vectors) = kernels::symmetric_eigen(a.map(|entry| entry * scale))?;
    let mut order: Vec<usize> = (0..a.rows()).collect();
    order.sort_by(|&i, &j| values[i].total_cmp(&values[j]));
    let values: Vec<f64> = order.iter().map(|&i| values[i] / scale).collect();
    let vectors = PointMatrix::from_fn(a.rows(), a.rows(), |i, j| vectors[(i, order[j])]);
    let finite = values
        .iter()
        .chain(vectors.as_slice())
        .all(|v| v.is_finite());
    finite.then_some((values, vectors))
}
