//! One pass of the tests over one box: process.z.i of Mohd (1987), §6.16.

use super::cell::Cell;
use super::kuhn_tucker::{has_no_zero, is_strictly_complementary};
use super::search::Search;
use crate::prune::{
    Expansion, Gap, MOST_DENSE_VARIABLES, Pruned, centre, monotonicity, non_convexity, widest_cut,
};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::{Objective, Regularity};
use nonlinear::search::{Action, Proof};

/// Why the tests end before the last.
pub(super) enum Exit {
    /// The test of this name removed the box.
    Removed(&'static str),
    /// The box is of no more interest to a search for the value alone.
    GivenUp,
    /// The box is narrow and proved, and its value is now bounded well enough.
    Finished,
    /// Deletion test 2 left two parts.
    Split(Gap),
}

impl<F: Objective + ?Sized> Search<'_, F> {
    pub(super) fn process(&mut self, mut cell: Cell) {
        cell.depth = cell.depth.saturating_add(1);
        self.guide.clear();
        match self.apply_tests(&mut cell) {
            Ok(()) => self.bisect_or_keep(cell),
            Err(Exit::Removed(test)) => self.remove(test, cell),
            Err(Exit::GivenUp) => self.give_up(cell),
            Err(Exit::Finished) => self.settle("narrow", cell),
            Err(Exit::Split(gap)) => self.split("quadratic", cell, gap.component, gap.pieces, 0),
        }
    }

    fn apply_tests(&mut self, cell: &mut Cell) -> Result<(), Exit> {
        let domains = self.faces.domains;
        let mut value = self.incumbent.probe_centre(&mut self.f, domains, &cell.x);
        self.tally.systems += 1;
        let has_slopes = self.evaluate_slopes(cell);
        if has_slopes && self.first_order_tests(cell)? == Pruned::Narrowed {
            value = self.incumbent.probe_centre(&mut self.f, domains, &cell.x);
        }
        for (point, &x) in self.point.iter_mut().zip(&cell.x) {
            *point = Interval::point(centre(x));
        }
        if has_slopes && !value.is_empty() {
            // f(x) ⊆ f(c) + g(x) · (x − c)
            let terms = (0..cell.x.len()).map(|i| self.slopes[i] * (cell.x[i] - self.point[i]));
            let range = terms.fold(value, |sum, term| sum + term);
            cell.lower_bound = cell.lower_bound.max(range.lo());
        }
        self.check_lower_bound("value", cell)?;
        self.watch_for_noise(cell, value);
        self.watch_for_singularity(cell);
        if widest_cut(&self.faces, &cell.x).is_none() {
            if has_slopes && self.is_stationary_corner(cell) {
                cell.proof = Proof::Unique;
            }
            return Ok(());
        }

        if !(has_slopes && !value.is_empty() && self.evaluate_expansion(cell)) {
            self.incumbent.probe_roundest(&mut self.f, domains, &cell.x);
            return Ok(());
        }
        self.quadratic_test(cell, value)?;
        let promising = self.symmetric_test(cell)?;
        let diagonal = (0..cell.x.len()).map(|i| self.reduction.hessian[(i, i)]);
        let pruned = non_convexity(&self.faces, &mut cell.x, diagonal);
        self.record("non-convexity", pruned, cell)?;
        if promising && (cell.proof == Proof::Unique || self.complementarity_test(cell)) {
            self.solve(cell)?;
        }
        Ok(())
    }

    /// Deletion test 1 (§6.5) and the gradient test (§6.6).
    fn first_order_tests(&mut self, cell: &mut Cell) -> Result<Pruned, Exit> {
        let bounded = boxes::is_bounded(&cell.x);
        if bounded && has_no_zero(&self.faces, cell, &self.slopes) {
            return Err(Exit::Removed("kuhn-tucker"));
        }
        // Without multipliers F is the gradient, and has told all it can.
        if bounded && !cell.has_multipliers() {
            return Ok(Pruned::Kept);
        }
        self.tally.shared_gradients += 1;
        let value_only = self.options.value_only;
        let pruned = monotonicity(&self.faces, &mut cell.x, &self.slopes, value_only);
        self.record("gradient", pruned, cell)?;
        cell.bound_multipliers(&self.slopes);
        Ok(pruned)
    }

    /// Evaluates the Hessian over the cell and the gradient at its centre, if f is smooth there.
    fn evaluate_expansion(&mut self, cell: &Cell) -> bool {
        if cell.x.len() > MOST_DENSE_VARIABLES || !boxes::is_bounded(&cell.x) {
            return false;
        }
        let hessian = &mut self.reduction.hessian;
        hessian.reset(cell.x.len(), cell.x.len());
        self.f.hessian(&cell.x, hessian) >= Regularity::Smooth
            && self.f.gradient(&self.point, &mut self.point_gradient) >= Regularity::Lipschitz
            && !boxes::is_empty(hessian.as_slice())
            && !boxes::is_empty(&self.point_gradient)
    }

    /// Deletion test 2 (§6.7), given the `value` at the centre.
    fn quadratic_test(&mut self, cell: &mut Cell, value: Interval) -> Result<(), Exit> {
        let expansion = Expansion {
            centre: &self.point,
            value,
            gradient: &self.point_gradient,
            hessian: &self.reduction.hessian,
        };
        cell.lower_bound = cell.lower_bound.max(expansion.range(&cell.x).lo());
        self.check_lower_bound("quadratic", cell)?;
        let level = if self.options.value_only {
            self.incumbent.cutoff()
        } else {
            self.incumbent.upper_bound
        };
        let (pruned, gap) = expansion.narrow(&mut cell.x, level);
        if self.options.value_only && (pruned != Pruned::Kept || gap.is_some()) {
            self.incumbent.give_up(level);
        }
        self.record("quadratic", pruned, cell)?;
        gap.map_or(Ok(()), |gap| Err(Exit::Split(gap)))
    }

    /// The bisection test of §6.10. Returns whether to try the solver, which is never tried with
    /// two or more multipliers as unknowns (step 3.2.7.3).
    fn complementarity_test(&mut self, cell: &Cell) -> bool {
        let free = (0..cell.x.len()).filter(|&i| !self.faces.is_fixed(i, cell.x[i]));
        if free.flat_map(|i| cell.multipliers[i]).flatten().count() > 1 {
            return false;
        }
        self.tally.constraints += 1;
        is_strictly_complementary(&self.faces, cell)
    }

    /// Ends the tests if the lower bound that `test` has just raised leaves nothing to do.
    fn check_lower_bound(&self, test: &'static str, cell: &Cell) -> Result<(), Exit> {
        if cell.lower_bound > self.incumbent.upper_bound {
            Err(Exit::Removed(test))
        } else if self.can_give_up(cell) {
            Err(Exit::GivenUp)
        } else if cell.proof == Proof::Unique && self.is_narrow(cell) && !self.holds_gap_open(cell)
        {
            Err(Exit::Finished)
        } else {
            Ok(())
        }
    }

    fn record(&self, test: &'static str, pruned: Pruned, cell: &mut Cell) -> Result<(), Exit> {
        match pruned {
            Pruned::Removed => return Err(Exit::Removed(test)),
            Pruned::Narrowed => {
                cell.after_deletion(&self.faces);
                self.notify(test, Action::Contracted, cell);
            }
            Pruned::Kept => {}
        }
        Ok(())
    }
}
