//! Exclusion regions: boxes round a minimiser that are proved to hold no other Kuhn-Tucker point.
//!
//! Let the objective be smooth on a box, strictly monotonic towards a face in some variables, and
//! strictly convex in the others. A Kuhn-Tucker point in the box then lies on those faces and
//! minimises a strictly convex function there, so there is at most one. Once it is enclosed, the
//! rest of the box need not be searched. This is for problems without constraints.

use super::{Removed, Step};
use crate::auto::Technique;
use crate::auto::context::Context;
use crate::auto::problem::MOST_DENSE;
use crate::auto::shared::{Exclusion, MOST_COMPARED, lock};
use crate::auto::subsystem::{Equations, Prover};
use crate::auto::worker::Worker;
use crate::prune::Side;
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes};
use nonlinear::function::{Objective, Regularity};

/// A region is the domain shrunk by a power of 2 up to this one.
const MOST_HALVINGS: i32 = 48;

#[derive(Debug, Default)]
pub(in crate::auto) struct Excluder {
    /// The latest regions whose minimisers may be global, and how many of the shared ones were seen.
    known: Vec<Exclusion>,
    seen: usize,
    prover: Prover,
    /// The variables off the faces, and the others with the faces they lie on.
    free: Vec<usize>,
    bound: Vec<(usize, Side)>,
    reduced: IntervalMatrix,
}

impl Worker {
    /// Cuts from `x` what the known regions cover, where a box remains.
    pub(in crate::auto) fn trim(&self, x: &mut [Interval]) -> Step {
        for Exclusion { region, .. } in &self.excluder.known {
            let mut outside = (0..x.len()).filter(|&i| !x[i].subset(region[i]));
            let i = outside.next().ok_or(Removed("exclusion"))?;
            if outside.next().is_none() {
                let (lo, hi) = (x[i].lo(), x[i].hi());
                if region[i].contains(lo) {
                    x[i] = Interval::between(region[i].hi(), hi);
                } else if region[i].contains(hi) {
                    x[i] = Interval::between(lo, region[i].lo());
                }
            }
        }
        Ok(())
    }

    /// Takes over the regions that any thread has proved since the last call.
    pub(in crate::auto) fn learn_exclusions(&mut self, context: &Context<'_>) {
        let (all, state) = (lock(&context.shared.exclusions), &mut self.excluder);
        state.known.extend_from_slice(&all[state.seen..]);
        state.seen = all.len();
        state
            .known
            .retain(|exclusion| exclusion.lower <= context.shared.upper());
        state
            .known
            .drain(..state.known.len().saturating_sub(MOST_COMPARED));
    }

    /// Tries for a region round the point that a local search has just made the best one.
    pub(in crate::auto) fn exclude_incumbent(&mut self, context: &Context<'_>) {
        if std::mem::take(&mut self.finder.found_minimiser) {
            let witness = context.shared.witness().clone();
            witness.map(|x| self.isolate(context, &x));
        }
    }

    /// Tries for a region round a minimiser near the middle of `x`. True proves that it covers `x`.
    pub(in crate::auto) fn isolate(&mut self, context: &Context<'_>, x: &[Interval]) -> bool {
        let problem = context.problem;
        let applies = !problem.is_constrained() && problem.dimension() <= MOST_DENSE;
        if !applies || !context.uses(Technique::Exclusion) || !boxes::is_bounded(x) {
            return false;
        }
        if self
            .excluder
            .known
            .iter()
            .any(|known| boxes::subset(x, &known.region))
        {
            return true;
        }
        let n = x.len() as u64;
        self.work += 8 * problem.cost() * (8 + n / 2) + n * n * n;
        let Some(exclusion) = self
            .enclose_minimiser(context, x)
            .and_then(|x| self.grow(context, x))
        else {
            return false;
        };
        let covers = boxes::subset(x, &exclusion.region);
        self.finder
            .probe_centre(context, &mut self.spare, &exclusion.minimiser);
        context.notify(
            "exclusion",
            nonlinear::search::Action::Accepted,
            &exclusion.minimiser,
        );
        context.shared.exclude(exclusion);
        self.learn_exclusions(context);
        covers
    }

    /// A narrow box near `x` that holds a feasible point which is stationary in the free variables.
    fn enclose_minimiser(
        &mut self,
        context: &Context<'_>,
        x: &[Interval],
    ) -> Option<Vec<Interval>> {
        let (faces, state) = (context.problem.faces(), &mut self.excluder);
        let slope = &mut self.second_order.slope;
        slope.resize(x.len(), Interval::ZERO);
        let mut point: Vec<_> = x.iter().map(|x| Interval::point(x.mid())).collect();
        self.spare.gradient(&point, slope);
        state.free.clear();
        state.bound.clear();
        for i in 0..x.len() {
            let side = if slope[i].lo() > 0.0 {
                Side::Lower
            } else {
                Side::Upper
            };
            let is_pressed = !slope[i].contains(0.0) && faces.contact(i, side, x[i]).is_some();
            if faces.is_constant(i) {
                // A domain of a few doubles need not be a point, and could hold two such points.
                point[i] = Some(faces.domains[i].outer()).filter(|range| range.is_point())?;
            } else if is_pressed {
                point[i] = faces.end(i, side)?;
                state.bound.push((i, side));
            } else {
                state.free.push(i);
            }
        }
        let exists = state.prover.enclose_root(
            &mut self.spare,
            Equations::Stationary,
            &state.free,
            &mut point,
        );
        let is_feasible = state
            .free
            .iter()
            .all(|&i| point[i].subset(faces.domains[i].inner()));
        (exists && is_feasible).then_some(point)
    }

    /// The largest region round `minimiser`, among those tried, in which it is the only one.
    fn grow(&mut self, context: &Context<'_>, minimiser: Vec<Interval>) -> Option<Exclusion> {
        let domains = &context.problem.domains;
        let region = |halvings: i32| -> Vec<Interval> {
            let around = minimiser.iter().zip(domains).map(|(&x, domain)| {
                let radius =
                    domain.outer().wid().min(1e4 * (1.0 + x.mag())) * 0.5f64.powi(halvings);
                domain
                    .outer()
                    .intersection(x + Interval::between(-radius, radius))
            });
            around.collect()
        };
        // No limit cuts these few tries short: a time slice that ended here would cost a proof.
        // The first fails or is not tried, and the second holds or is not tried.
        let (mut wide, mut narrow) = (-1, MOST_HALVINGS);
        while narrow - wide > 1 {
            let middle = (wide + (narrow - wide).min(16) / 2).max(wide + 1);
            match self.has_one_minimiser(&region(middle)) {
                true => narrow = middle,
                false => wide = middle,
            }
        }
        let lower = self.spare.value(&minimiser).0.lo();
        let region = (narrow < MOST_HALVINGS).then(|| region(narrow))?;
        Some(Exclusion {
            minimiser,
            region,
            lower,
        })
    }

    fn has_one_minimiser(&mut self, region: &[Interval]) -> bool {
        let (state, second) = (&mut self.excluder, &mut self.second_order);
        let is_smooth = self.spare.gradient(region, &mut second.slope) == Regularity::Smooth;
        let presses = |&(i, side): &(usize, Side)| match side {
            Side::Lower => second.slope[i].lo() > 0.0,
            Side::Upper => second.slope[i].hi() < 0.0,
        };
        if !(is_smooth && boxes::is_bounded(region) && state.bound.iter().all(presses)) {
            return false;
        }
        self.spare.hessian(region, &mut second.hessian);
        state.reduced.reset(state.free.len(), state.free.len());
        for (row, &i) in state.free.iter().enumerate() {
            for (column, &j) in state.free.iter().enumerate() {
                state.reduced[(row, column)] = second.hessian[(i, j)];
            }
        }
        state.free.is_empty() || second.underestimator.test.prove(&state.reduced).is_ok()
    }
}
