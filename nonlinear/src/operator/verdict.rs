//! What an operator proved, or why it could not be applied.

use crate::search::Proof;

/// What is proved about the roots of a system in a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub enum Verdict {
    /// The box holds no root.
    NoRoot,
    /// Only that the narrowed box holds whatever roots the box does.
    Undecided,
    /// The box holds at least one root: it holds its image, and A is regular (Theorem 5.2).
    Exists,
    /// The box holds exactly one root, and every matrix in F′(z) is regular.
    Unique(Criterion),
}

impl Verdict {
    /// What the narrowed box is proved to hold.
    pub fn proof(self) -> Proof {
        match self {
            Self::NoRoot | Self::Undecided => Proof::None,
            Self::Exists => Proof::Exists,
            Self::Unique(_) => Proof::Unique,
        }
    }
}

/// The test that proved a root unique, given that the image lies in the box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// Each component of the image is narrower than that of the box, or for S than that of H′
    /// (Theorems 2.1 and 5.3, Corollary 5.1).
    Narrower,
    /// ‖R‖ < 1, in the maximum norm or in that weighted by the box's widths (Theorems 2.1, 5.6).
    Contraction,
    /// Gaussian elimination went through on the interval Jacobian (Theorem 4.9).
    Elimination,
}

/// From where the real iteration y ← y − A F(y) is proved to converge to a root in the box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Convergence {
    /// From the midpoint of the box (Theorem 5.4).
    pub from_midpoint: bool,
    /// From every point of the image (Theorems 2.1, 5.5 and 5.7).
    pub from_image: bool,
}

/// Why an operator does not apply. Nothing is claimed of the box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// The numbers of equations, of unknowns and of the box's components are not all equal.
    #[error("{equations} equations in {unknowns} unknowns on a box of {components} components")]
    Shape {
        /// The system's equations.
        equations: usize,
        /// The system's unknowns.
        unknowns: usize,
        /// The box's components.
        components: usize,
    },
    /// A component of the box is empty or unbounded.
    #[error("the box is empty or unbounded")]
    Unbounded,
    /// The system is not proved locally Lipschitz on the box.
    #[error("the system is not proved differentiable on the box")]
    NotSmooth,
    /// The matrix that the operator inverts is singular, or was not proved regular.
    #[error("the Jacobian could not be inverted")]
    Singular,
    /// The workspace holds no Jacobian over a box that contains this one.
    #[error("the Jacobian was not evaluated over this box")]
    NotLinearized,
}
