//! The kernels on `faer`.
//!
//! In version 0.24, `matmul` on `f64` ends in its own matrix-vector and rank-one loops, or in
//! `nano-gemm`, `private-gemm-x86` or `gemm`. All are classical products that scale by α, which is
//! 1 here. None uses a Strassen-like scheme or a lower precision, or touches the rounding mode.

use super::View;
use crate::PointMatrix;
use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::{self, ComputeEigenvectors};
use faer::linalg::lu::partial_pivoting::{factor, inverse as lu_inverse};
use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};

fn borrow(view: View<'_>) -> MatRef<'_, f64> {
    MatRef::from_row_major_slice(view.entries, view.rows, view.cols)
}

/// Runs `work`, and what is inlined into it, with the vector instructions of this processor.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// Writes AB, row by row.
pub(crate) fn mul_into(a: View<'_>, b: View<'_>, out: &mut [f64]) {
    // As (AB)ᵀ = BᵀAᵀ, so that every operand is column-major, which `faer` prefers.
    let out = MatMut::from_column_major_slice_mut(out, b.cols, a.rows);
    matmul(
        out,
        Accum::Replace,
        borrow(b).transpose(),
        borrow(a).transpose(),
        1.0,
        Par::Seq,
    );
}

/// A singular matrix gives entries that are not finite.
pub(super) fn inverse(mut a: PointMatrix) -> Option<PointMatrix> {
    let n = a.rows();
    let mut lu = borrow((&a).into()).to_owned();
    let scratch = factor::lu_in_place_scratch::<usize, f64>(n, n, Par::Seq, Default::default())
        .or(lu_inverse::inverse_scratch::<usize, f64>(n, Par::Seq));
    let mut buffer = MemBuffer::new(scratch);
    let stack = MemStack::new(&mut buffer);
    let (mut forward, mut backward) = (vec![0usize; n], vec![0usize; n]);
    let (_, rows) = factor::lu_in_place(
        lu.as_mut(),
        &mut forward,
        &mut backward,
        Par::Seq,
        stack,
        Default::default(),
    );
    let out = MatMut::from_row_major_slice_mut(a.as_mut_slice(), n, n);
    lu_inverse::inverse(out, lu.as_ref(), lu.as_ref(), rows, Par::Seq, stack);
    Some(a)
}

pub(super) fn symmetric_eigen(a: PointMatrix) -> Option<(Vec<f64>, PointMatrix)> {
    let n = a.rows();
    let (mut values, mut vectors) = (Diag::<f64>::zeros(n), Mat::<f64>::zeros(n, n));
    let scratch = evd::self_adjoint_evd_scratch::<f64>(
        n,
        ComputeEigenvectors::Yes,
        Par::Seq,
        Default::default(),
    );
    evd::self_adjoint_evd(
        borrow((&a).into()).transpose(),
        values.as_mut(),
        Some(vectors.as_mut()),
        Par::Seq,
        MemStack::new(&mut MemBuffer::new(scratch)),
        Default::default(),
    )
    .ok()?;
    let values = (0..n).map(|i| values[i]).collect();
    Some((values, PointMatrix::from_fn(n, n, |i, j| vectors[(i, j)])))
}
