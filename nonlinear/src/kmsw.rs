//! KMSW, Shearer and Wolfe's form of the Krawczyk-Moore method: Mohd (1987), §5.4.
//!
//! It iterates [the symmetric operator](Operator::Symmetric).

use crate::function::System;
use crate::operator::{
    Iteration, Method, Obstacle, Operator, Outcome, Verdict, Workspace, iterate,
};
use interval_core::Interval;

/// Narrows `z` round the roots of `system`, losing none.
///
/// If the first step proves a unique root and ‖R‖ < 1, the boxes converge to it, with order p + 2
/// (Theorems 5.8 and 5.9).
pub fn solve(
    system: &mut (impl System + ?Sized),
    z: &mut [Interval],
    options: &Iteration,
    workspace: &mut Workspace,
) -> Outcome {
    iterate(Kmsw { norm: None }, system, z, options, workspace)
}

struct Kmsw {
    /// r = ‖R‖ of the last outer step.
    norm: Option<f64>,
}

impl Method for Kmsw {
    const OPERATOR: Operator = Operator::Symmetric;

    fn outer_step(
        &mut self,
        workspace: &mut Workspace,
        system: &mut (impl System + ?Sized),
        z: &mut [Interval],
    ) -> Result<Verdict, Obstacle> {
        let norm = |workspace: &Workspace| workspace.residual().map(|r| r.norm_inf());
        let inverted = workspace.precondition();
        match self.norm {
            None => inverted?,
            // Step 8.8: take the new inverse only if ‖R‖ does not grow with it.
            Some(former) if norm(workspace).is_some_and(|new| new <= former) => {}
            Some(_) => workspace.restore_preconditioner()?,
        }
        self.norm = norm(workspace);
        workspace.apply(Self::OPERATOR, system, z)
    }
}
