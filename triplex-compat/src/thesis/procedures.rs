//! The procedures of Mohd (1987), Appendix D, and how the solvers call them.

use crate::{Triplex, TriplexMatrix};
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes};
use nonlinear::function::{Objective, Regularity};

/// A function f and its derivatives, each enclosed over a box `x`. Indices start at 0, and outputs
/// arrive with the right size, filled with zeros.
///
/// You promise that the enclosures are true, and that f is twice continuously differentiable on an
/// open set round the initial box. A `Triplex` cannot check that, so every proof rests on it. As a
/// precaution, a result that is empty or unbounded is not relied on.
pub trait Procedures {
    /// f.
    fn function(&mut self, x: &[Triplex]) -> Triplex;

    /// The gradient: `g[i]` is ∂ᵢf.
    fn gradient(&mut self, x: &[Triplex], g: &mut [Triplex]);

    /// The Jacobian of the gradient: `j[(i, k)]` is ∂ₖ∂ᵢf. Both triangles must be filled.
    fn jacobian(&mut self, x: &[Triplex], j: &mut TriplexMatrix);

    /// ∂ᵢ∂ᵢf. Unless you write it, it is read off the Jacobian.
    fn hessian_diagonal_element(&mut self, x: &[Triplex], i: usize) -> Triplex {
        let mut j = TriplexMatrix::zeros(x.len(), x.len());
        self.jacobian(x, &mut j);
        j[(i, i)]
    }
}

/// [`Procedures`] as an [`Objective`].
pub(super) struct Adapter<'a, P> {
    procedures: &'a mut P,
    x: Vec<Triplex>,
    vector: Vec<Triplex>,
    matrix: TriplexMatrix,
}

impl<'a, P> Adapter<'a, P> {
    pub(super) fn new(procedures: &'a mut P, n: usize) -> Self {
        Self {
            procedures,
            x: vec![Triplex::ZERO; n],
            vector: vec![Triplex::ZERO; n],
            matrix: TriplexMatrix::zeros(n, n),
        }
    }

    fn load(&mut self, x: &[Interval]) {
        for (triplex, &x) in self.x.iter_mut().zip(x) {
            *triplex = x.into();
        }
    }
}

/// Copies the bounds of `results`, and says whether they can be relied on.
fn store(results: &[Triplex], enclosures: &mut [Interval]) -> Regularity {
    for (enclosure, result) in enclosures.iter_mut().zip(results) {
        *enclosure = if result.is_empty() {
            Interval::ENTIRE
        } else {
            result.interval()
        };
    }
    if results.len() == enclosures.len() && boxes::is_bounded(enclosures) {
        Regularity::Smooth
    } else {
        Regularity::Unknown
    }
}

impl<P: Procedures> Objective for Adapter<'_, P> {
    fn dimension(&self) -> usize {
        self.x.len()
    }

    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity) {
        self.load(x);
        let mut value = [Interval::ENTIRE];
        let regularity = store(&[self.procedures.function(&self.x)], &mut value);
        (value[0], regularity)
    }

    fn gradient(&mut self, x: &[Interval], gradient: &mut [Interval]) -> Regularity {
        self.load(x);
        self.vector.fill(Triplex::ZERO);
        self.procedures.gradient(&self.x, &mut self.vector);
        store(&self.vector, gradient)
    }

    fn hessian(&mut self, x: &[Interval], hessian: &mut IntervalMatrix) -> Regularity {
        self.load(x);
        self.matrix.reset(x.len(), x.len());
        self.procedures.jacobian(&self.x, &mut self.matrix);
        store(self.matrix.as_slice(), hessian.as_mut_slice())
    }

    fn hessian_diagonal(&mut self, x: &[Interval], diagonal: &mut [Interval]) -> Regularity {
        self.load(x);
        for (i, element) in self.vector.iter_mut().enumerate() {
            *element = self.procedures.hessian_diagonal_element(&self.x, i);
        }
        store(&self.vector, diagonal)
    }
}
