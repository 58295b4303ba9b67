//! Following one box down to a point, to learn whether cuts can close the gap on the value.
//!
//! A search that takes wide boxes first would otherwise cut all of a plane of poles, or of a plateau,
//! down to the tolerance. A dive removes nothing. It finds upper bounds, and moves boxes from the
//! unlimited search for the value to the limited refinement.

use super::{Item, Run};
use crate::prune;
use nonlinear::function::Objective;

/// The boxes that a search processes before its first dive.
const FIRST_DIVE: u64 = 50_000;

/// The boxes that it processes for each cut of a dive.
const BOXES_PER_CUT: u64 = 32;

impl<F: Objective + ?Sized> Run<'_, F> {
    /// Now and then in a long search, takes a copy of the lowest box seen since the last dive, and
    /// keeps bisecting it for as long as its lower half holds the gap open.
    pub(crate) fn dive_if_due(&mut self, item: &Item) {
        if self.stats.boxes < FIRST_DIVE || !self.incumbent.holds_gap_open(item.lower_bound) {
            return;
        }
        if self
            .lowest
            .as_ref()
            .is_none_or(|lowest| item.lower_bound < lowest.lower_bound)
        {
            self.lowest = Some(item.clone());
        }
        let is_due = self.stats.boxes >= self.next_dive;
        let Some(Item {
            mut x,
            mut lower_bound,
        }) = self.lowest.take_if(|_| is_due)
        else {
            return;
        };
        self.next_dive = self.stats.boxes;
        while self.incumbent.holds_gap_open(lower_bound) && self.watch.check().is_none() {
            self.next_dive += BOXES_PER_CUT;
            let Some(i) = prune::widest_cut(&self.faces, &x) else {
                return self.incumbent.lower_ceiling(lower_bound);
            };
            let halves = prune::halves(x[i], prune::centre(x[i]));
            let bounds = halves.map(|half| {
                x[i] = half;
                self.f.value(&x).0.lo()
            });
            let lower = usize::from(bounds[1] < bounds[0]);
            (x[i], lower_bound) = (halves[lower], lower_bound.max(bounds[lower]));
            self.probe(&x);
        }
    }
}
