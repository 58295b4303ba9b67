//! What the gradient over a whole box shows: monotonicity and the mean-value form.

use super::{Removed, Step};
use crate::auto::Technique;
use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::worker::Worker;
use crate::prune::{Pruned, monotonicity};
use interval_core::Interval;
use interval_core::round::{add_down, sub_up};

#[derive(Debug, Default)]
pub(in crate::auto) struct MeanValue {
    centre: Vec<f64>,
}

impl Worker {
    /// Needs the gradient over the whole box, on which the objective is Lipschitz.
    pub(in crate::auto) fn follow_slopes(
        &mut self,
        context: &Context<'_>,
        node: &mut Node,
    ) -> Step {
        let problem = context.problem;
        if context.uses(Technique::FirstOrder) && !problem.is_constrained() {
            let pruned = monotonicity(
                &problem.faces(),
                &mut node.x,
                &self.gradient,
                context.options.value_only,
            );
            Removed::unless(pruned != Pruned::Removed, "monotonicity")?;
        }
        Ok(())
    }

    /// Needs the same, and a bounded box.
    pub(in crate::auto) fn use_mean_value(
        &mut self,
        context: &Context<'_>,
        node: &mut Node,
    ) -> Step {
        let centre = &mut self.mean_value.centre;
        centre.clear();
        centre.extend(
            node.x
                .iter()
                .zip(&self.gradient)
                .map(|(&x, &slope)| best_centre(x, slope)),
        );
        let at_centre = self
            .finder
            .probe(context, &mut self.spare, centre.iter().copied());
        if at_centre.is_empty() || !context.uses(Technique::MeanValue) {
            return Ok(());
        }

        // f(x) ≥ f(c) + Σ min gᵢ·(xᵢ − cᵢ), and each of those minima is at most 0.
        let least = |i: usize, x: Interval| (self.gradient[i] * (x - centre[i])).lo();
        let terms = node.x.iter().enumerate().map(|(i, &x)| least(i, x));
        let lower = terms.fold(at_centre.lo(), add_down);
        node.raise(context, lower, "mean-value")?;

        // So f(x) ≤ level needs gᵢ·(xᵢ − cᵢ) ≤ level − lower + that term's minimum.
        let room = sub_up(context.level(), lower);
        for (i, x) in node.x.iter_mut().enumerate().filter(|_| room.is_finite()) {
            let (slope, most) = (
                self.gradient[i],
                (Interval::point(room) + least(i, *x)).hi(),
            );
            if slope.contains(0.0) && most >= 0.0 {
                continue;
            }
            let steps = Interval::between(f64::NEG_INFINITY, most).div_pair(slope);
            let [low, high] = steps.map(|step| x.intersection(step + centre[i]));
            *x = low.hull(high);
            Removed::unless(!x.is_empty(), "mean-value")?;
        }
        Ok(())
    }
}

/// The centre that gives the greatest lower bound (Baumann, 1988).
fn best_centre(x: Interval, slope: Interval) -> f64 {
    let share = match () {
        () if slope.lo() >= 0.0 && slope.hi() > 0.0 => return x.lo(),
        () if slope.hi() <= 0.0 && slope.lo() < 0.0 => return x.hi(),
        () => -slope.lo() / (slope.hi() - slope.lo()),
    };
    let centre = x.lo() + share * (x.hi() - x.lo());
    if x.contains(centre) { centre } else { x.mid() }
}
