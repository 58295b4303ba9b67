//! An objective that counts its evaluations.

use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::function::{Objective, Regularity};

/// Passes each call on, and counts it.
#[derive(Debug)]
pub(crate) struct Counted<'a, F: ?Sized> {
    inner: &'a mut F,
    pub(crate) values: u64,
    pub(crate) gradients: u64,
    pub(crate) hessians: u64,
    /// Elements of the Hessian's diagonal that were evaluated apart from the Hessian.
    pub(crate) diagonal_elements: u64,
}

impl<'a, F: Objective + ?Sized> Counted<'a, F> {
    pub(crate) fn new(inner: &'a mut F) -> Self {
        Self {
            inner,
            values: 0,
            gradients: 0,
            hessians: 0,
            diagonal_elements: 0,
        }
    }
}

impl<F: Objective + ?Sized> Objective for Counted<'_, F> {
    fn dimension(&self) -> usize {
        self.inner.dimension()
    }

    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity) {
        self.values += 1;
        self.inner.value(x)
    }

    fn gradient(&mut self, x: &[Interval], gradient: &mut [Interval]) -> Regularity {
        self.gradients += 1;
        self.inner.gradient(x, gradient)
    }

    fn hessian(&mut self, x: &[Interval], hessian: &mut IntervalMatrix) -> Regularity {
        self.hessians += 1;
        self.inner.hessian(x, hessian)
    }

    fn hessian_diagonal(&mut self, x: &[Interval], diagonal: &mut [Interval]) -> Regularity {
        self.diagonal_elements += diagonal.len() as u64;
        self.inner.hessian_diagonal(x, diagonal)
    }
}
