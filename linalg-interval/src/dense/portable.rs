//! The kernels as plain loops.

use super::View;
use crate::PointMatrix;
use crate::float::{Lu, add_multiple};

/// Runs `work`.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Writes AB, row by row.
pub(crate) fn mul_into(a: View<'_>, b: View<'_>, out: &mut [f64]) {
    // So many rows of B stay in the cache while all of A passes by.
    const BLOCK: usize = 32;
    out.fill(0.0);
    for start in (0..a.cols).step_by(BLOCK) {
        for i in 0..a.rows {
            let row = &mut out[i * b.cols..][..b.cols];
            for k in start..a.cols.min(start + BLOCK) {
                add_multiple(
                    row,
                    a.entries[i * a.cols + k],
                    &b.entries[k * b.cols..][..b.cols],
                );
            }
        }
    }
}

pub(super) fn inverse(mut a: PointMatrix) -> Option<PointMatrix> {
    let mut lu = Lu::new();
    lu.factor(&a).ok()?;
    lu.inverse_into(&mut a).ok()?;
    Some(a)
}

/// Jacobi's method with cyclic sweeps, for entries of magnitude about 1 at most.
pub(super) fn symmetric_eigen(mut a: PointMatrix) -> Option<(Vec<f64>, PointMatrix)> {
    const SWEEPS: usize = 40;
    let n = a.rows();
    let mut vectors = PointMatrix::identity(n);
    for _ in 0..SWEEPS {
        let mut rotated = false;
        for (p, q) in (0..n).flat_map(|q| (0..q).map(move |p| (p, q))) {
            let (app, apq, aqq) = (a[(p, p)], a[(p, q)], a[(q, q)]);
            if apq.abs() <= f64::EPSILON / 64.0 {
                continue;
            }
            rotated = true;
            let cot_double = (aqq - app) / (2.0 * apq);
            let tan = cot_double.signum() / (cot_double.abs() + cot_double.hypot(1.0));
            rotate_rows(&mut vectors, p, q, tan);
            rotate_rows(&mut a, p, q, tan);
            (a[(p, p)], a[(q, q)]) = (app - tan * apq, aqq + tan * apq);
            (a[(p, q)], a[(q, p)]) = (0.0, 0.0);
            for k in 0..n {
                (a[(k, p)], a[(k, q)]) = (a[(p, k)], a[(q, k)]);
            }
        }
        if !rotated {
            return Some(((0..n).map(|i| a[(i, i)]).collect(), vectors.transpose()));
        }
    }
    None
}

fn rotate_rows(a: &mut PointMatrix, p: usize, q: usize, tan: f64) {
    let cos = 1.0 / tan.hypot(1.0);
    let sin = tan * cos;
    let (first, second) = a.two_rows_mut(p, q);
    for (x, y) in first.iter_mut().zip(second) {
        (*x, *y) = (cos * *x - sin * *y, sin * *x + cos * *y);
    }
}
