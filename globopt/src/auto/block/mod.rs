//! The search over one block, carried out in rounds of bounded work.

mod cells;
mod cover;
mod desk;

use super::Technique;
use super::agenda::{Agenda, Node, Order};
use super::context::Context;
use super::problem::Problem;
use super::shared::{Shared, Tolerance, lock};
use super::worker::Worker;
use crate::Options;
use cover::cover;
use desk::run_round;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::search::{Stats, Watch};
use std::sync::Arc;

/// The work after which tables are worth their own cost, about a millisecond.
const WORK_BEFORE_TABLES: u64 = 200_000;
/// The work allowed for refining the minimisers of a whole model, about a fifth of a second.
const REFINEMENT_WORK: u64 = 40_000_000;
/// Refinement ends at this many waiting boxes, whatever work earlier runs have done.
const MOST_REFINED: usize = 1 << 17;
/// The search for the value ends once this many final boxes keep the gap open.
const MOST_STUCK: usize = 256;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Closing the gap on the value.
    Value,
    /// Nothing more can be done for the value. Whether to refine depends on the other blocks.
    Waiting,
    /// Narrowing the boxes, until the work done reaches this.
    Refining(u64),
    Done,
}

/// What a round may use.
#[derive(Clone, Copy)]
pub(super) struct Round<'a> {
    pub(super) options: &'a Options,
    pub(super) watch: &'a Watch,
    pub(super) tolerance: Tolerance,
    pub(super) work: u64,
    /// The bytes of waiting boxes from which the search turns depth first.
    pub(super) memory: usize,
}

#[derive(Debug)]
pub(super) struct Block {
    pub(super) problem: Problem,
    pub(super) shared: Shared,
    pub(super) phase: Phase,
    agenda: Agenda,
    /// Final boxes that carry no proof.
    settled: Vec<Node>,
    /// Covers what other parts of a split search hold.
    elsewhere: Vec<Node>,
    workers: Vec<Worker>,

    has_tried_tables: bool,
    /// The work done when the lower bound reached a final box or a point that cannot be proved.
    capped_since: Option<u64>,
}

impl Block {
    /// Encloses the block's infimum, or is empty if it is proved infeasible. Without `elsewhere`,
    /// the lower end speaks of this part of a split search alone.
    pub(super) fn bounds(&self, elsewhere: bool) -> Interval {
        let upper = self.shared.upper();
        let nodes = self
            .settled
            .iter()
            .chain(self.elsewhere.iter().filter(|_| elsewhere));
        let proved = lock(&self.shared.exclusions)
            .iter()
            .map(|exclusion| exclusion.lower)
            .fold(upper, f64::min);
        let lower = nodes
            .map(|node| node.lower)
            .fold(proved.min(self.agenda.lower()), f64::min);
        Interval::between(lower.min(self.shared.floor.get()), upper)
    }

    pub(super) fn pending(&self) -> usize {
        self.agenda.len()
    }

    /// The bytes that its boxes take.
    pub(super) fn memory(&self) -> usize {
        (self.agenda.len() + self.settled.len()) * self.node_size()
    }

    fn node_size(&self) -> usize {
        size_of::<Interval>() * self.problem.dimension() + 2 * size_of::<Node>()
    }

    fn work(&self) -> u64 {
        self.workers.iter().map(|worker| worker.work).sum()
    }

    pub(super) fn add_stats(&self, stats: &mut Stats) {
        self.workers
            .iter()
            .for_each(|worker| stats.absorb(&worker.stats));
    }

    /// Goes on to narrow the boxes, with its share of the effort among `blocks`.
    pub(super) fn start_refining(&mut self, blocks: usize) {
        let least = 3000 * self.problem.cost();
        self.phase = Phase::Refining(2 * self.work() + least.max(REFINEMENT_WORK / blocks as u64));
        self.agenda.reorder(Order::Widest, self.shared.upper());
    }

    /// Searches for one round, on `threads` threads of the current pool.
    pub(super) fn advance(&mut self, round: Round<'_>, threads: usize) {
        let is_refining = match self.phase {
            Phase::Value => false,
            Phase::Refining(_) => true,
            Phase::Waiting | Phase::Done => return,
        };
        self.prepare(round, threads);
        let Round {
            options,
            watch,
            tolerance,
            work,
            ..
        } = round;
        let context = Context {
            problem: &self.problem,
            shared: &self.shared,
            options,
            watch,
            tolerance,
            is_refining,
        };
        run_round(
            &mut self.workers[..threads],
            &context,
            &mut self.agenda,
            work,
        );
        let (cutoff, level) = (context.cutoff(), context.level());
        self.settled.extend(
            self.workers
                .iter_mut()
                .flat_map(|worker| worker.settled.drain(..)),
        );
        self.settled.retain(|node| node.lower <= level);
        if self.agenda.is_full() {
            self.agenda.make_room(level);
        }
        if watch.stopped().is_none() {
            self.review(round, cutoff);
        }
    }

    fn prepare(&mut self, round: Round<'_>, threads: usize) {
        self.agenda.set_capacity(round.memory / self.node_size());
        let wants_tables =
            round.options.auto.uses(Technique::Tables) && self.problem.dimension() > 1;
        if wants_tables && !self.has_tried_tables && self.work() >= WORK_BEFORE_TABLES {
            self.has_tried_tables = true;
            let mut hull = vec![Interval::EMPTY; self.problem.dimension()];
            self.agenda
                .nodes()
                .for_each(|node| boxes::hull(&mut hull, &node.x));
            if let Some(tape) = self
                .problem
                .tape
                .sharpened(&hull, || round.watch.check().is_some())
            {
                self.problem.tape = Arc::new(tape);
                self.workers
                    .iter_mut()
                    .for_each(|worker| worker.reload(&self.problem));
            }
        }
        while self.workers.len() < threads {
            self.workers
                .push(Worker::new(&self.problem, self.workers.len() as u64));
        }
    }

    /// A feasible problem keeps a box. If none is left a proof was wrong, and no lower bound is claimed.
    fn guard_against_loss(&mut self, options: &Options) {
        let is_lost =
            !options.value_only && self.shared.upper().is_finite() && self.cells(true).is_empty();
        debug_assert!(!is_lost, "every box of a feasible problem was removed");
        if is_lost {
            self.settled
                .push(Node::new(self.problem.outer_box(), f64::NEG_INFINITY));
        }
    }

    /// Moves to the next phase if this one has nothing left to gain.
    fn review(&mut self, round: Round<'_>, cutoff: f64) {
        if let Phase::Refining(budget) = self.phase {
            // Each minimiser proved earns more effort, since there are then not too many to list.
            let earned =
                3000 * self.problem.cost() * lock(&self.shared.exclusions).len().min(10_000) as u64;
            let is_spent = self.work() > budget + earned || self.agenda.len() > MOST_REFINED;
            if self.agenda.len() == 0 || is_spent {
                self.settled.extend(cover(
                    self.agenda
                        .take_all()
                        .iter()
                        .filter(|node| node.lower <= self.shared.upper()),
                ));
                self.phase = Phase::Done;
                self.guard_against_loss(round.options);
            }
            return;
        }
        let (lower, work) = (self.agenda.lower(), self.work());
        let stuck = self
            .settled
            .iter()
            .map(|node| node.lower)
            .filter(|&lower| lower < cutoff);
        let (count, least) = stuck.fold((0, f64::INFINITY), |(count, least), lower| {
            (count + 1, least.min(lower))
        });
        // From here on only a better upper bound can help, and it gets a limited time to turn up.
        let is_capped = lower >= least.min(round.tolerance.cutoff(self.shared.unproved.get()));
        self.capped_since = is_capped.then(|| self.capped_since.unwrap_or(work));
        let is_hopeless = least == f64::NEG_INFINITY
            || count > MOST_STUCK
            || self
                .capped_since
                .is_some_and(|since| work > 2 * since + 4 * REFINEMENT_WORK);
        if lower >= cutoff || is_hopeless {
            self.phase = Phase::Waiting;
        }
    }
}
