//! The choices that algorithm MW leaves open.

use super::{Cost, Reuse};
use crate::Error;

/// The method that solves the Kuhn-Tucker system in a box (§6.11).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// [`nonlinear::map`].
    Map,
    /// [`nonlinear::kmsw`].
    #[default]
    Kmsw,
}

/// The rule that chooses the variable across which a box is cut (§6.12).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bisection {
    /// Jones's choice between BR2 and BR3, by where the operator's image lies.
    #[default]
    Automatic,
    /// BR1: each variable in turn.
    Cyclic,
    /// BR2: the widest.
    Widest,
    /// BR3: that of the longest Newton step, or the widest if there is no step.
    NewtonStep,
}

/// The rule that chooses which half is searched first, where their values do not (§6.12, §6.13).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// Jones's choice between SR2 and SR3, by where the operator's image lies.
    #[default]
    Automatic,
    /// SR1: the lower half.
    Static,
    /// SR2: either, at random.
    Random,
    /// SR3: that towards which the Newton step points, or either if there is no step.
    NewtonStep,
}

/// The boxes from which the search starts (§6.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StartingBoxes {
    /// The 2ⁿ boxes between the centre and each corner, which have at most n multipliers each.
    #[default]
    SubBoxes,
    /// The whole box.
    Whole,
}

/// The options of algorithm MW. Start from the default and set fields.
///
/// The thesis's ε₀ is [`x_tol`](crate::Options::x_tol). Its ε₁ > 0 is
/// [`value_only`](crate::Options::value_only) with [`f_tol`](crate::Options::f_tol).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// MAP or KMSW: m.
    pub solver: Solver,
    /// How often the solver uses a Jacobian again: p.
    pub reuse: Reuse,
    /// How strategies 1 and 2 measure cost.
    pub cost: Cost,
    /// The bisection rule: c.
    pub bisection: Bisection,
    /// The selection rule: s.
    pub selection: Selection,
    /// The 2ⁿ sub-boxes, or the whole box.
    pub starting_boxes: StartingBoxes,
    /// Assume that the global minimisers are interior: x.star.in.x. The result is then conditional.
    pub interior_only: bool,
    /// The relative change of f at which the simplified Newton method stops: ε₂.
    pub newton_tol: f64,
    /// The most Jacobians in one call of the solver, and the most simplified Newton steps: maxit.
    pub max_iterations: u32,
    /// Seeds the random selection rule.
    pub seed: u64,
    /// How many boxes may be spent on refining minimisers, beyond as many as the value took. In n
    /// variables a box counts as 1 + ⌊n²/64⌋. What is left then is reported as wide.
    pub refinement_boxes: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            solver: Solver::default(),
            reuse: Reuse::default(),
            cost: Cost::default(),
            bisection: Bisection::default(),
            selection: Selection::default(),
            starting_boxes: StartingBoxes::default(),
            interior_only: false,
            newton_tol: 1e-2,
            max_iterations: 20,
            seed: 0,
            refinement_boxes: 20_000,
        }
    }
}

impl Options {
    pub(super) fn validate(&self) -> Result<(), Error> {
        let invalid = |name, requirement| Err(Error::InvalidOption { name, requirement });
        if !(self.newton_tol > 0.0 && self.newton_tol.is_finite()) {
            let requirement = format!("must be a positive number, not {}", self.newton_tol);
            return invalid("newton-tol", requirement);
        }
        if self.max_iterations == 0 {
            return invalid("max-iterations", "must be at least 1".into());
        }
        Ok(())
    }
}
