//! Steps 1, 9 and 10 of algorithm H: taking a box, dividing what is left of it, and putting it back.

use super::reduce::Reducer;
use crate::Minimum;
use crate::branch::{Allowance, Item, Order, Queue, Run};
use crate::prune::{self, Gap};
use interval_core::Interval;
use nonlinear::function::Objective;
use nonlinear::search::Action;

struct Search<'a, F: ?Sized> {
    /// Its accepted boxes include L₃, those that are completely reduced.
    run: Run<'a, F>,
    /// L₂: boxes wider than ε₂.
    wide: Queue,
    /// L₁: the others, which are taken up again while they keep the gap open.
    narrow: Queue,
    reducer: Reducer,
}

pub(super) fn search<F: Objective + ?Sized>(run: Run<'_, F>, first: Item) -> Minimum {
    let mut search = Search {
        wide: Queue::new(run.options.hansen.order),
        narrow: Queue::new(Order::LowestBound),
        reducer: Reducer::default(),
        run,
    };
    search.enqueue(first);
    search.empty_wide_queue();
    search.close_gap();
    let Search {
        run,
        mut wide,
        mut narrow,
        ..
    } = search;
    run.finish(wide.drain().chain(narrow.drain()))
}

impl<F: Objective + ?Sized> Search<'_, F> {
    /// Step 1 while L₂ has boxes. Those that do not keep the gap open get a bounded effort.
    fn empty_wide_queue(&mut self) {
        let mut refinement = Allowance::default();
        let (mut wide_bound, mut next_look) = (f64::NEG_INFINITY, 0);
        loop {
            let boxes = self.run.stats.boxes;
            // Parts inherit their box's bound, so an old reading stays true.
            if boxes >= next_look {
                wide_bound = self.wide.lower_bound();
                next_look = boxes + self.wide.len() as u64 / 4;
            }
            if self.must_stop(wide_bound) {
                return;
            }
            let Some(item) = self.wide.pop() else { return };
            self.run.dive_if_due(&item);
            if !self.run.incumbent.holds_gap_open(item.lower_bound) && !refinement.spend(boxes) {
                self.run.accept(item);
            } else {
                self.process(item, true);
            }
        }
    }

    /// Step 1 on L₁. The effort is bounded, since a pole or a jump keeps the gap open for ever.
    fn close_gap(&mut self) {
        let mut allowance = Allowance::default();
        let wide_bound = self.wide.lower_bound();
        while !self.must_stop(wide_bound) {
            let Some(mut item) = self.narrow.pop() else {
                return;
            };
            if self
                .run
                .bound_test("value", &item)
                .and_then(|()| self.run.value_test(&mut item))
                .is_none()
            {
                continue;
            }
            if self.run.is_close(item.lower_bound) {
                self.run.accept(item);
                continue;
            }
            self.run.dive_if_due(&item);
            let is_limited =
                !self.run.incumbent.holds_gap_open(item.lower_bound) || self.run.is_minute(&item.x);
            if is_limited && !allowance.spend(self.run.stats.boxes) {
                return self.narrow.push(item);
            }
            self.process(item, false);
        }
    }

    fn must_stop(&self, wide_bound: f64) -> bool {
        let pending = self.wide.len() + self.narrow.len();
        pending > 0
            && self
                .run
                .must_stop(pending, wide_bound.min(self.narrow.lower_bound()))
    }

    /// The width of `x` in the components that can be cut, and the widest of them.
    fn widest(&self, x: &[Interval]) -> Option<(f64, usize)> {
        prune::widest_cut(&self.run.faces, x).map(|i| (x[i].wid(), i))
    }

    /// Steps 2 to 10 on one box.
    fn process(&mut self, mut item: Item, is_wide: bool) {
        self.run.select(&item.x);
        let width_before = self.widest(&item.x).map_or(0.0, |(width, _)| width);
        let Some(gap) = self.reducer.reduce(&mut self.run, &mut item, is_wide) else {
            return;
        };

        // Step 9. A box goes back whole only if it has shrunk, so that each pass makes progress.
        let parts = match (gap, self.widest(&item.x)) {
            (Some(Gap { component, pieces }), _) => {
                self.run
                    .options
                    .observer
                    .notify("gap", Action::Split(component), &item.x);
                self.report_slab(&item.x, component, pieces);
                item.split(component, pieces)
            }
            (None, Some((width, i)))
                if !(width < self.run.options.hansen.shrink * width_before) =>
            {
                self.run.bisect(item, i)
            }
            (None, _) => return self.insert(item),
        };
        for part in parts {
            self.insert(part);
        }
    }

    /// Shows the observer the part of `x` that a division at a gap leaves out.
    fn report_slab(&self, x: &[Interval], component: usize, [left, right]: [Interval; 2]) {
        let observer = &self.run.options.observer;
        if observer.is_active() {
            let mut slab = x.to_vec();
            slab[component] = Interval::between(left.hi(), right.lo());
            observer.notify("slab", Action::Removed, &slab);
        }
    }

    /// Step 10.
    fn insert(&mut self, item: Item) {
        self.run.probe(&item.x);
        self.enqueue(item);
    }

    fn enqueue(&mut self, mut item: Item) {
        if self.widest(&item.x).is_none() {
            if self.run.value_test(&mut item).is_some() {
                self.run.accept(item);
            }
        } else if self.run.is_narrow(&item.x, self.run.options.x_tol) {
            self.narrow.push(item);
        } else {
            self.wide.push(item);
        }
    }
}
