//! A starting point from propagating a hopeful level.
//!
//! Where the lower bound of a box is nearly attained, as for a sum of squares that has a zero,
//! requiring a value near it pins most variables down. Nothing is proved by this.

use super::{Finder, sample};
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use interval_core::Interval;
use nonlinear::expr::Evaluator;

/// The most variables that one dive fixes, each at the cost of a propagation.
const MOST_FIXED: usize = 256;

impl Finder {
    /// Sets `point` to a point of the box that propagation finds consistent with a low value.
    pub(super) fn dive(&mut self, context: &Context<'_>, evaluator: &mut Evaluator, node: &Node) {
        let (problem, upper) = (context.problem, context.shared.upper());
        let (x, trial, mut ranges) = (&mut self.bounds, &mut self.thin, Vec::new());
        let mut reach = (upper - context.cutoff()).max(1e-12 * (upper - node.lower));
        let mut is_consistent = false;
        while !is_consistent && context.watch.check().is_none() {
            let level = node.lower + reach;
            x.clone_from(&node.x);
            problem.ranges(if level < upper { level } else { upper }, &mut ranges);
            self.work += 4 * problem.cost();
            is_consistent = evaluator.contract(x, &ranges);
            reach *= 30.0;
            if !(level < upper && reach > 0.0) {
                break;
            }
        }
        if !is_consistent {
            x.clone_from(&node.x);
        }

        // The ends of a propagated range are more often consistent than its inside.
        let first = if self.rng.bool() {
            0
        } else {
            self.rng.usize(..x.len())
        };
        for i in (first..x.len()).chain((0..first).rev()).take(MOST_FIXED) {
            if x[i].wid() <= 1e-2 * node.x[i].wid().min(1.0 + x[i].mag()) {
                continue;
            }
            let ends = if self.rng.bool() {
                [x[i].lo(), x[i].hi()]
            } else {
                [x[i].hi(), x[i].lo()]
            };
            let inside = sample(&mut self.rng, x[i]);
            let slice =
                |&t: &f64| t + Interval::between(-1e-3, 1e-3) * x[i].wid().min(1.0 + t.abs());
            let slices = [inside, ends[0], ends[1]].map(|t| x[i].intersection(slice(&t)));
            is_consistent = is_consistent
                && context.watch.check().is_none()
                && slices.iter().any(|&slice| {
                    trial.clone_from(x);
                    trial[i] = slice;
                    self.work += 4 * problem.cost();
                    evaluator.contract(trial, &ranges)
                });
            if !is_consistent {
                break;
            }
            std::mem::swap(x, trial);
        }
        self.point
            .extend(x.iter().map(|&x| sample(&mut self.rng, x)));
    }
}
