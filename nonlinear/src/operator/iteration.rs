//! The loop of outer and inner steps that MAP and KMSW share.

use super::reuse::{Meter, Step};
use super::{Cost, Obstacle, Operator, Reuse, Verdict, Workspace};
use crate::function::System;
use interval_core::Interval;
use linalg_interval::boxes;

/// The most steps that a strategy takes with one Jacobian.
const MOST_CHOSEN_STEPS: u32 = 64;

/// The options of [`map`](crate::map) and [`kmsw`](crate::kmsw). Start from the default and set
/// fields.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Iteration {
    /// How often each Jacobian is used again.
    pub reuse: Reuse,
    /// How the strategies measure cost.
    pub cost: Cost,
    /// The width at which to stop, ε₀.
    pub tolerance: f64,
    /// The most Jacobians to evaluate, maxit. The first is always evaluated.
    pub max_iterations: u32,
    /// Stop after the first step unless it proves a unique root, as a search does that would
    /// rather cut the box.
    pub require_proof: bool,
}

impl Default for Iteration {
    fn default() -> Self {
        Self {
            reuse: Reuse::default(),
            cost: Cost::default(),
            tolerance: 1e-6,
            max_iterations: 20,
            require_proof: false,
        }
    }
}

/// Why an iteration ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The box is no wider than the tolerance. That alone does not prove a root.
    Converged,
    /// The box became empty.
    Emptied,
    /// A proof was required, and the first step gave none.
    Unproved,
    /// A new Jacobian left the box as it was.
    Stalled,
    /// The limit on Jacobians was reached.
    IterationLimit,
    /// The operator could not be applied.
    Obstructed(Obstacle),
}

/// What an iteration proved, and apart from that why it ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Outcome {
    /// What holds of the given box, and of the narrowed one, which has the same roots.
    pub verdict: Verdict,
    /// Why it ended.
    pub end: End,
    /// The Jacobians evaluated.
    pub outer_steps: u32,
    /// The further steps that used one of them again.
    pub inner_steps: u32,
}

/// What sets one algorithm apart from the other.
pub(crate) trait Method {
    /// The operator of the inner steps.
    const OPERATOR: Operator;

    /// Takes a step on `z` with the Jacobian just evaluated, and leaves it in the workspace.
    fn outer_step(
        &mut self,
        workspace: &mut Workspace,
        system: &mut (impl System + ?Sized),
        z: &mut [Interval],
    ) -> Result<Verdict, Obstacle>;

    /// Is called before each Jacobian but the first.
    fn before_next_jacobian(&mut self, _workspace: &mut Workspace) {}
}

/// Narrows `z` by `method` without losing a root.
pub(crate) fn iterate<M: Method>(
    mut method: M,
    system: &mut (impl System + ?Sized),
    z: &mut [Interval],
    options: &Iteration,
    workspace: &mut Workspace,
) -> Outcome {
    let mut run = Run {
        z,
        options,
        workspace,
        verdict: Verdict::Undecided,
        outer_steps: 0,
        inner_steps: 0,
    };
    let end = loop {
        if let Err(end) = run.cycle(&mut method, system) {
            break end;
        }
        method.before_next_jacobian(run.workspace);
    };
    Outcome {
        verdict: run.verdict,
        end,
        outer_steps: run.outer_steps,
        inner_steps: run.inner_steps,
    }
}

struct Run<'a> {
    z: &'a mut [Interval],
    options: &'a Iteration,
    workspace: &'a mut Workspace,
    verdict: Verdict,
    outer_steps: u32,
    inner_steps: u32,
}

impl Run<'_> {
    /// One Jacobian and the steps that use it.
    fn cycle<M: Method>(
        &mut self,
        method: &mut M,
        system: &mut (impl System + ?Sized),
    ) -> Result<(), End> {
        let meter = Meter::start(self.options.cost, self.z.len());
        let width = boxes::width(self.z);
        self.outer_steps += 1;
        self.workspace
            .linearize(system, self.z)
            .map_err(End::Obstructed)?;
        let verdict = method.outer_step(self.workspace, system, self.z);
        let outer = self.accept(verdict, width, meter.read(true))?;
        if self.options.require_proof && !matches!(self.verdict, Verdict::Unique(_)) {
            return Err(End::Unproved);
        }
        if self.workspace.is_linearized_on(self.z) {
            return Err(End::Stalled);
        }

        let (mut inner, mut taken) = (None, 0);
        let reuse = self.options.reuse;
        while reuse.goes_on(outer, inner, taken) {
            let meter = Meter::start(self.options.cost, self.z.len());
            let width = boxes::width(self.z);
            let verdict = self.workspace.apply(M::OPERATOR, system, self.z);
            let stalled = self.workspace.narrowed() == &*self.z;
            taken += 1;
            self.inner_steps = self.inner_steps.saturating_add(1);
            inner = Some(self.accept(verdict, width, meter.read(false))?);
            if stalled || (taken >= MOST_CHOSEN_STEPS && !matches!(reuse, Reuse::Fixed(_))) {
                break;
            }
        }
        if self.outer_steps >= self.options.max_iterations {
            return Err(End::IterationLimit);
        }
        Ok(())
    }

    /// Takes over the narrowed box and the verdict of a step.
    fn accept(
        &mut self,
        verdict: Result<Verdict, Obstacle>,
        width_before: f64,
        cost: f64,
    ) -> Result<Step, End> {
        let verdict = verdict.map_err(End::Obstructed)?;
        self.z.copy_from_slice(self.workspace.narrowed());
        if verdict == Verdict::NoRoot {
            self.verdict = verdict;
            return Err(End::Emptied);
        }
        // No step loses a root, so what is proved of one box holds of them all.
        if verdict.proof() > self.verdict.proof() {
            self.verdict = verdict;
        }
        let width_after = boxes::width(self.z);
        if width_after <= self.options.tolerance {
            return Err(End::Converged);
        }
        Ok(Step {
            width_before,
            width_after,
            cost,
        })
    }
}
