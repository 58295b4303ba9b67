//! Contraction by the constraints and the upper bound: propagation, shaving and linear relaxation.

use super::{Removed, Step};
use crate::auto::Technique;
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::problem::integers;
use crate::auto::worker::Worker;
use nonlinear::model::Relation;

/// The most variables shaved on one box. Larger problems take theirs in turn.
const MOST_SHAVES: usize = 64;
/// The rounds of cuts for the objective, and for each end of a variable.
const BOUND_ROUNDS: usize = 6;
const TIGHTENING_ROUNDS: usize = 1;
/// Updates of a tableau entry that cost one unit of work.
const ENTRIES_PER_UNIT: u64 = 16;

impl Worker {
    /// Propagates the constraints and the level, from the evaluator's present enclosures.
    pub(in crate::auto) fn propagate(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let problem = context.problem;
        let level = if context.uses(Technique::Propagation) {
            context.level()
        } else {
            f64::INFINITY
        };
        problem.ranges(level, &mut self.ranges);
        for _ in 0..4 {
            Removed::unless(
                self.evaluator.require(&mut node.x, &self.ranges),
                "propagation",
            )?;
            let mut rounded = false;
            for (output, _) in problem.constraints().filter(|c| c.1 == Relation::Integer) {
                let value = self.evaluator.output(output);
                self.ranges[output] = integers(value);
                rounded |= self.ranges[output] != value;
            }
            if !rounded {
                break;
            }
        }
        self.check_value(context, node, "propagation")
    }

    pub(in crate::auto) fn shave(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let (n, faces) = (node.x.len(), context.problem.faces());
        let first = self.stats.boxes as usize * MOST_SHAVES;
        for i in (first..first + n.min(MOST_SHAVES)).map(|i| i % n) {
            if !faces.is_fixed(i, node.x[i]) && context.watch.check().is_none() {
                self.work += 6 * context.problem.cost();
                Removed::unless(self.evaluator.shave(&mut node.x, i), "shaving")?;
            }
        }
        self.check_value(context, node, "shaving")
    }

    /// Bounds the objective over a linear relaxation of the evaluator's present enclosures.
    pub(in crate::auto) fn relax(&mut self, context: &Context<'_>, node: &mut Node) -> Step {
        let before = self.relaxation.work();
        self.relaxation.load(&self.evaluator, &self.ranges);
        let lower = self
            .relaxation
            .lower_bound(0, context.level(), BOUND_ROUNDS, &mut node.x);
        self.work += (self.relaxation.work() - before) / ENTRIES_PER_UNIT;
        Removed::unless(node.x.iter().all(|x| !x.is_empty()), "relaxation")?;
        node.raise(context, lower, "relaxation")
    }

    /// Narrows each variable to its range over the relaxation just loaded.
    pub(in crate::auto) fn tighten(&mut self, node: &mut Node) -> Step {
        let (before, variables) = (self.relaxation.work(), 0..node.x.len());
        let survives = self
            .relaxation
            .contract(&mut node.x, variables, TIGHTENING_ROUNDS);
        self.work += (self.relaxation.work() - before) / ENTRIES_PER_UNIT;
        Removed::unless(survives, "relaxation")
    }
}
