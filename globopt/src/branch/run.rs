//! What one search keeps beside its boxes.

use super::Item;
use crate::prune::{self, Candidate, Counted, Faces, Incumbent, Pruned};
use crate::{Error, Minimum, Options};
use interval_core::Interval;
use nonlinear::function::Objective;
use nonlinear::model::Domain;
use nonlinear::search::{Action, Extent, Stats, Watch};

/// The width of a minute range, as a share of its domain or of 1, whichever is less.
const MINUTE: f64 = 1e-6;

/// The function, the upper bound, the limits and the counts of one search.
pub(crate) struct Run<'a, F: ?Sized> {
    pub(crate) f: Counted<'a, F>,
    pub(crate) faces: Faces<'a>,
    pub(crate) options: &'a Options,
    pub(crate) incumbent: Incumbent,
    pub(crate) watch: &'a Watch,
    pub(crate) stats: Stats,
    /// The boxes that the search is done with, and the least of their lower bounds.
    settled: Vec<Candidate>,
    settled_bound: f64,
    /// The count of boxes at which a dive is due, and the box from which it will start.
    pub(super) next_dive: u64,
    pub(super) lowest: Option<Item>,
}

impl<'a, F: Objective + ?Sized> Run<'a, F> {
    /// Checks the request, and returns the search with its first box.
    pub(crate) fn start(
        f: &'a mut F,
        domains: &'a [Domain],
        options: &'a Options,
        watch: &'a Watch,
    ) -> Result<(Self, Item), Error> {
        prune::check_request(f.dimension(), domains, options)?;
        let mut run = Self {
            f: Counted::new(f),
            faces: Faces {
                domains,
                interior_only: false,
            },
            options,
            incumbent: Incumbent::new(options),
            watch,
            stats: Stats::default(),
            settled: Vec::new(),
            settled_bound: f64::INFINITY,
            next_dive: 0,
            lowest: None,
        };
        let x: Vec<Interval> = domains.iter().map(|domain| domain.outer()).collect();
        run.probe(&x);
        Ok((
            run,
            Item {
                x,
                lower_bound: f64::NEG_INFINITY,
            },
        ))
    }

    /// Encloses f at the centre of `x`, and lowers the upper bound if it can.
    pub(crate) fn probe(&mut self, x: &[Interval]) -> Interval {
        self.incumbent
            .probe_centre(&mut self.f, self.faces.domains, x)
    }

    /// Counts `x` as taken from the queue.
    pub(crate) fn select(&mut self, x: &[Interval]) {
        self.stats.boxes += 1;
        self.watch.count_boxes(1);
        self.options.observer.notify("select", Action::Selected, x);
    }

    /// Reports what the test `step` did. `None` means that the box is gone.
    pub(crate) fn record(
        &mut self,
        step: &'static str,
        pruned: Pruned,
        x: &[Interval],
    ) -> Option<()> {
        match pruned {
            Pruned::Kept => {}
            Pruned::Narrowed => self.options.observer.notify(step, Action::Contracted, x),
            Pruned::Removed => {
                self.stats.count_removed(step);
                self.options.observer.notify(step, Action::Removed, x);
                return None;
            }
        }
        Some(())
    }

    /// Compares the box's lower bound with the upper bound. `None` means that the box is gone.
    pub(crate) fn bound_test(&mut self, step: &'static str, item: &Item) -> Option<()> {
        let bound = item.lower_bound;
        if bound > self.incumbent.upper_bound || bound == f64::INFINITY {
            return self.record(step, Pruned::Removed, &item.x);
        }
        if self.options.value_only && bound >= self.incumbent.cutoff() {
            self.incumbent.give_up(bound);
            return self.record(step, Pruned::Removed, &item.x);
        }
        Some(())
    }

    /// Evaluates f over the box, and applies the [`bound_test`](Self::bound_test).
    pub(crate) fn value_test(&mut self, item: &mut Item) -> Option<()> {
        let evaluation = self.f.value(&item.x);
        self.incumbent
            .offer_box(self.faces.domains, &item.x, evaluation);
        item.raise(evaluation.0);
        self.bound_test("value", item)
    }

    /// Cuts the box at the centre of component `i`.
    pub(crate) fn bisect(&self, item: Item, i: usize) -> [Item; 2] {
        self.options
            .observer
            .notify("bisect", Action::Split(i), &item.x);
        let pieces = prune::halves(item.x[i], prune::centre(item.x[i]));
        item.split(i, pieces)
    }

    /// Whether no component of `x` is wider than `width` or than doubles allow.
    pub(crate) fn is_narrow(&self, x: &[Interval], width: f64) -> bool {
        x.iter()
            .enumerate()
            .all(|(i, &x)| prune::is_narrow(&self.faces, i, x, width))
    }

    /// Whether `x` is so narrow, for its domain too, that cuts get a bounded effort even if it keeps
    /// the gap open. `x_tol` alone would say so of all of a small domain.
    pub(crate) fn is_minute(&self, x: &[Interval]) -> bool {
        x.iter().enumerate().all(|(i, &x)| {
            let width = MINUTE * self.faces.domains[i].outer().wid().min(1.0);
            prune::is_narrow(&self.faces, i, x, width.min(self.options.x_tol))
        })
    }

    /// Whether a box with this lower bound leaves the gap within the tolerance.
    pub(crate) fn is_close(&self, lower_bound: f64) -> bool {
        lower_bound >= self.incumbent.cutoff()
    }

    /// Puts the box among the results.
    pub(crate) fn accept(&mut self, item: Item) {
        self.options
            .observer
            .notify("accept", Action::Accepted, &item.x);
        self.settled_bound = self.settled_bound.min(item.lower_bound);
        self.settled.push(item.into_candidate(Extent::Refined));
    }

    /// Reports progress, with `pending` boxes on which f ≥ `lower_bound`, and looks at the limits.
    pub(crate) fn must_stop(&self, pending: usize, lower_bound: f64) -> bool {
        let box_bytes = size_of::<Candidate>() + self.faces.domains.len() * size_of::<Interval>();
        self.watch
            .note_memory((pending + self.settled.len()) * box_bytes);
        self.watch.report(|progress| {
            let hi = self.incumbent.upper_bound;
            let lo = lower_bound
                .min(self.settled_bound)
                .min(self.incumbent.floor);
            progress.pending = pending;
            progress.minimum = Some(Interval::between(lo.min(hi), hi));
        });
        self.watch.check().is_some()
    }

    /// The result, given every box that is neither removed nor accepted.
    pub(crate) fn finish(mut self, left: impl IntoIterator<Item = Item>) -> Minimum {
        let mut stop = None;
        for item in left {
            stop = self.watch.stopped();
            let extent = if stop.is_some() {
                Extent::Unexplored
            } else {
                Extent::Refined
            };
            self.settled.push(item.into_candidate(extent));
        }
        self.stats.evaluations.extend([
            ("f", self.f.values),
            ("g", self.f.gradients),
            ("Hd", self.f.diagonal_elements),
            ("J", self.f.hessians),
        ]);
        let mut minimum = prune::conclude(
            &self.faces,
            self.options,
            self.settled,
            self.incumbent,
            stop,
            self.stats,
        );
        minimum.stats.elapsed = self.watch.elapsed();
        minimum
    }
}

/// Bounds the effort spent on a part of a search that may have no end: refining a curve of
/// minimisers, or a gap that no cut closes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Allowance {
    spent: u64,
}

impl Allowance {
    /// Boxes that are always granted, and further ones for each box processed otherwise.
    const BASE: u64 = 50_000;
    const SHARE: u64 = 4;

    /// Spends one box, of a search that has processed `boxes`. False if none is left.
    pub(crate) fn spend(&mut self, boxes: u64) -> bool {
        let is_left = self.spent < Self::BASE + Self::SHARE * boxes.saturating_sub(self.spent);
        self.spent += u64::from(is_left);
        is_left
    }
}
