//! What the solvers ask of a function: enclosures of its values and derivatives over a box.
//!
//! [`Evaluator`](crate::expr::Evaluator) implements both traits for expressions. A hand-written
//! implementation works as well, and every proof then rests on its enclosures being true.

use interval_core::Interval;
use linalg_interval::IntervalMatrix;

/// What an evaluation proved about a function on a box. Each level implies those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Regularity {
    /// Nothing: the function may be undefined at some or all points of the box.
    Unknown,
    /// The function is defined at every point of the box.
    Defined,
    /// The function's restriction to the box is continuous.
    Continuous,
    /// The function is locally Lipschitz on an open set that holds the box. First derivatives
    /// enclose its generalised gradient, so the mean-value form and the monotonicity test apply.
    Lipschitz,
    /// The function is twice continuously differentiable on an open set that holds the box.
    Smooth,
}

/// A function F from Rⁿ to Rᵐ.
///
/// Boxes have [`unknowns`](Self::unknowns) components, and the caller sizes each output.
pub trait System {
    /// n, the number of unknowns.
    fn unknowns(&self) -> usize;

    /// m, the number of components of F.
    fn equations(&self) -> usize;

    /// Encloses F at the points of `x` where it is defined. An empty component proves that there
    /// is no such point.
    fn values(&mut self, x: &[Interval], values: &mut [Interval]) -> Regularity;

    /// Encloses the m × n Jacobian over `x`. It means nothing below [`Regularity::Lipschitz`].
    fn jacobian(&mut self, x: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity;
}

/// A function f from Rⁿ to R.
///
/// Boxes have [`dimension`](Self::dimension) components, and the caller sizes each output.
pub trait Objective {
    /// n, the number of variables.
    fn dimension(&self) -> usize;

    /// Encloses f at the points of `x` where it is defined. An empty result proves that there is
    /// no such point.
    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity);

    /// Encloses the gradient over `x`. It means nothing below [`Regularity::Lipschitz`].
    fn gradient(&mut self, x: &[Interval], gradient: &mut [Interval]) -> Regularity;

    /// Encloses the Hessian over `x`. It means nothing below [`Regularity::Smooth`].
    fn hessian(&mut self, x: &[Interval], hessian: &mut IntervalMatrix) -> Regularity;

    /// Encloses the Hessian's diagonal over `x`. It means nothing below [`Regularity::Smooth`].
    fn hessian_diagonal(&mut self, x: &[Interval], diagonal: &mut [Interval]) -> Regularity {
        let n = self.dimension();
        let mut hessian = IntervalMatrix::zeros(n, n);
        let regularity = self.hessian(x, &mut hessian);
        for (i, entry) in diagonal.iter_mut().enumerate().take(n) {
            *entry = hessian[(i, i)];
        }
        regularity
    }
}
