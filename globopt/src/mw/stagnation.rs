//! Telling when cuts will not close the gap on the value.
//!
//! These rules are guesses. They prove nothing and remove nothing: they only move boxes from the
//! unlimited search for the value to the limited refinement.

use super::cell::Cell;
use super::search::Search;
use crate::prune::cut_point;
use interval_core::Interval;
use interval_core::round::sub_down;
use nonlinear::function::Objective;

/// The relative width below which a component is minute.
const MINUTE: f64 = 1e-12;

/// How many minute boxes may hold the gap open, and how many more for each variable: a range takes
/// some 1,100 cuts to come down to the least double.
const MINUTE_BOXES: u64 = 20_000;
const MINUTE_BOXES_PER_VARIABLE: u64 = 2_200;

impl<F: Objective + ?Sized> Search<'_, F> {
    /// If even the `value` at one point is too wide for the tolerance, and the bound over the cell
    /// is little worse, then cutting down to single doubles would not close the gap.
    pub(super) fn watch_for_noise(&mut self, cell: &Cell, value: Interval) {
        let cutoff = self.incumbent.cutoff();
        let too_wide = value.lo() < self.incumbent.cutoff_below(value.hi()).min(cutoff);
        if too_wide && self.is_narrow(cell) {
            let noise = if value.is_bounded() { value.wid() } else { 0.0 };
            let level = sub_down(value.lo(), noise);
            if cell.lower_bound >= level {
                self.incumbent.lower_ceiling(level);
            }
        }
    }

    /// Along a line such as x = 0 for sin(x)/x, every box that is wider than one double has a poor
    /// bound, and there are too many doubles on the line to visit them all.
    pub(super) fn watch_for_singularity(&mut self, cell: &Cell) {
        let is_minute = |(i, &x): (usize, &Interval)| {
            let scale = self.faces.domains[i].outer().wid().min(1.0).max(x.mig());
            x.wid() <= MINUTE * scale || cut_point(&self.faces, i, x).is_none()
        };
        if self.holds_gap_open(cell) && cell.x.iter().enumerate().all(is_minute) {
            self.minute_boxes += 1;
            if self.minute_boxes > MINUTE_BOXES + MINUTE_BOXES_PER_VARIABLE * cell.x.len() as u64 {
                self.incumbent.lower_ceiling(cell.lower_bound);
            }
        }
    }
}
