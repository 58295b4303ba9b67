//! What a round of the search works with, and the levels that boxes are compared with.

use super::Technique;
use super::agenda::Node;
use super::problem::Problem;
use super::shared::{Shared, Tolerance};
use interval_core::Interval;
use nonlinear::search::{Action, Watch};

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) problem: &'a Problem,
    pub(super) shared: &'a Shared,
    pub(super) options: &'a crate::Options,
    pub(super) watch: &'a Watch,
    pub(super) tolerance: Tolerance,
    /// Whether the gap on the value is done with, and boxes are being narrowed to `x_tol`.
    pub(super) is_refining: bool,
}

impl Context<'_> {
    pub(super) fn uses(&self, technique: Technique) -> bool {
        self.options.auto.uses(technique)
    }

    /// A box with no lower value than this cannot keep the gap open.
    pub(super) fn cutoff(&self) -> f64 {
        self.tolerance.cutoff(self.shared.upper())
    }

    /// The value above which points may be discarded. Asking for it commits to that.
    pub(super) fn level(&self) -> f64 {
        if !self.options.value_only {
            return self.shared.upper();
        }
        let cutoff = self.cutoff();
        self.shared.floor.lower(cutoff);
        cutoff
    }

    /// Whether `node` cannot keep the gap open, and waits for the refinement.
    pub(super) fn parks(&self, node: &Node) -> bool {
        !self.is_refining && node.lower >= self.cutoff()
    }

    pub(super) fn notify(&self, step: &'static str, action: Action, x: &[Interval]) {
        let variables = (!self.problem.is_whole).then_some(&self.problem.variables[..]);
        self.options
            .observer
            .notify_block(step, action, x, variables);
    }
}
