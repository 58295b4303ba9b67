//! Why a search left regions undecided.

use super::problem::Problem;
use super::sparse::MOST_FILL;
use crate::expr::Evaluator;
use crate::function::Regularity;
use interval_core::Interval;
use linalg_interval::boxes;
use std::fmt;
use std::sync::Arc;

/// A likely reason why a region has no proof of a unique root. It is a diagnosis, not a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Note {
    /// The numbers of equations and unknowns differ.
    NotSquare {
        /// The number of different equations.
        equations: usize,
        /// The number of variables.
        unknowns: usize,
    },
    /// The Jacobian may be singular in a narrow region.
    Singular,
    /// A region stays wide.
    NotIsolated,
    /// A constraint is not proved defined and differentiable on a region.
    NotSmooth,
    /// A root of the equations could not be shown to meet, or to fail, the other requirements.
    Borderline,
    /// A region reaches numbers so large that the constraints overflow.
    Unbounded,
    /// The Jacobian has too many entries for a proof.
    TooLarge,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::NotSquare { equations, unknowns } => {
                let plural = |count| if count == 1 { "" } else { "s" };
                return write!(
                    f,
                    "the system has {equations} equation{} in {unknowns} unknown{}, so the regions \
                     cover its solutions but need not isolate them",
                    plural(equations),
                    plural(unknowns)
                );
            }
            Self::Singular => "the Jacobian may be singular in a region, as at a multiple root or at roots too close to tell apart",
            Self::NotIsolated => "a region stays wide, as round a curve of solutions, a very flat root or the roots of a wide interval constant",
            Self::NotSmooth => "a constraint may be undefined or not differentiable in a region, as at a pole, a jump or the end of a function's domain",
            Self::Borderline => "a root lies so near the edge of the domain, of an inequality or of an integer condition that rounding hides its side",
            Self::TooLarge => "the Jacobian has more than five million entries, which is too many for a proof",
            Self::Unbounded => "a region reaches numbers so large that the constraints overflow; finite or narrower domains would remove it",
        })
    }
}

/// The notes on undecided `hulls`, and on roots whose other requirements are `unproved`.
pub(super) fn explain(
    problem: &Problem,
    hulls: &[&[Interval]],
    unproved: &[&[Interval]],
) -> Vec<Note> {
    let mut evaluator = Evaluator::new(Arc::clone(&problem.tape));
    let (equations, unknowns) = (problem.equations.outputs(), problem.domains.len());
    let rows = problem.equations.rows();
    let entries: usize = (0..equations).map(|i| rows.variables(i).len()).sum();
    let mut notes = Vec::new();
    for &x in hulls {
        let is_smooth = evaluator.evaluate(x) >= Regularity::Lipschitz;
        let overflows = (0..equations).any(|i| !evaluator.output(i).is_bounded());
        notes.push(if equations != unknowns {
            Note::NotSquare {
                equations,
                unknowns,
            }
        } else if !boxes::is_bounded(x) || is_smooth && overflows {
            Note::Unbounded
        } else if entries > MOST_FILL {
            Note::TooLarge
        } else if !is_smooth {
            Note::NotSmooth
        } else if x
            .iter()
            .any(|x| x.wid() > (100.0 * problem.x_tol).max(1e-3) * (1.0 + x.mig()))
        {
            Note::NotIsolated
        } else {
            Note::Singular
        });
    }
    if !unproved.is_empty() {
        notes.push(Note::Borderline);
    }
    notes.sort_unstable();
    notes.dedup();
    notes
}
