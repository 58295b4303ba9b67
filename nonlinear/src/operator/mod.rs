//! Interval operators that narrow a box round the roots of a square system, and prove what it holds.
//!
//! In the notation of Mohd (1987), c is the midpoint of the box z, A an approximate inverse of the
//! midpoint of F′(z), b = A F(c) and R = I − A F′(z). Every root of F in z lies in each image.
//!
//! ```
//! use interval_core::Interval;
//! use nonlinear::expr::Evaluator;
//! use nonlinear::model::{Builder, Domain};
//! use nonlinear::operator::{Operator, Verdict, Workspace};
//!
//! let builder = Builder::new();
//! builder.zero(builder.variable("x", Domain::REAL).sqr() - 2.0);
//! let mut system = Evaluator::constraints(&builder.build()?);
//!
//! let mut workspace = Workspace::new();
//! let verdict = workspace.test(Operator::Symmetric, &mut system, &[Interval::between(1.0, 2.0)])?;
//! assert!(matches!(verdict, Verdict::Unique(_)));
//! assert!(workspace.narrowed()[0].contains(2f64.sqrt()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod images;
mod iteration;
mod proofs;
mod reuse;
mod verdict;
mod workspace;

pub use iteration::{End, Iteration, Outcome};
pub(crate) use iteration::{Method, iterate};
pub use reuse::{Cost, Reuse};
pub use verdict::{Convergence, Criterion, Obstacle, Verdict};
pub use workspace::Workspace;

/// An interval operator. But for rounding, S ⊆ H ⊆ K ⊆ K_N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// Newton's N = c − g(A F′(z), b), where g is Gaussian elimination (4.46).
    Newton,
    /// Krawczyk's K = c − b + R (z − c) (2.4).
    Krawczyk,
    /// Alefeld and Platzöder's K_N = c − g(B, F(c) − (B − F′(z))(z − c)), B = m(F′(z)) (2.5).
    AlefeldPlatzoder,
    /// Hansen's H: K, with each component narrowed before the next is computed (5.26).
    Hansen,
    /// Shearer and Wolfe's symmetric S: H, followed by a sweep backwards (5.28).
    Symmetric,
}
