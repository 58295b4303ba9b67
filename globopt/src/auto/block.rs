//! The search over one block, carried out in rounds of bounded work.

use super::Technique;
use super::agenda::{Agenda, Node, Order};
use super::problem::Problem;
use super::shared::{Exclusion, Shared, Tolerance, lock};
use super::worker::{Context, Worker};
use crate::Options;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::search::{self, Cell, CellState, Proof, Stats, Watch};
use rayon::prelude::*;
use std::sync::{Arc, Mutex};

/// The work after which tables are worth their own cost, about a millisecond.
const WORK_BEFORE_TABLES: u64 = 200_000;
/// The work allowed for refining the minimisers of a whole model, about a third of a second.
const REFINEMENT_WORK: u64 = 60_000_000;
/// Refinement ends at this many waiting boxes, whatever work earlier runs have done.
const MOST_REFINED: usize = 1 << 18;
/// The search for the value ends once this many final boxes keep the gap open.
const MOST_STUCK: usize = 256;
/// The most boxes that a thread takes at once.
const MOST_BATCHED: usize = 16;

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
    /// The work done when only unproved points were left to close the gap.
    unproved_since: Option<u64>,
}

/// The part of a block that its threads change under one lock.
struct Desk<'a> {
    agenda: &'a mut Agenda,
    busy: usize,
    work_left: u64,
}

impl Block {
    /// The search from the start.
    pub(super) fn new(problem: Problem) -> Self {
        let whole = Cell::new(problem.outer_box(), CellState::Pending);
        Self::restore(problem, search::Block::new(Vec::new(), vec![whole]))
    }

    /// The search from a saved state, whose boxes have the problem's dimension.
    pub(super) fn restore(problem: Problem, saved: search::Block) -> Self {
        let mut block = Self {
            problem,
            shared: Shared::default(),
            phase: Phase::Value,
            agenda: Agenda::new(),
            settled: Vec::new(),
            elsewhere: Vec::new(),
            workers: Vec::new(),
            has_tried_tables: false,
            unproved_since: None,
        };
        if let Some(witness) = &saved.witness {
            block.shared.offer(saved.upper_bound, witness);
        }
        block.shared.floor.lower(saved.floor);
        for Cell {
            x,
            state,
            lower_bound: lower,
            unique_in,
            ..
        } in saved.cells
        {
            match (state, unique_in) {
                (CellState::Settled(Proof::Unique), Some(region)) => {
                    block.shared.exclude(Exclusion {
                        minimiser: x,
                        region,
                        lower,
                    });
                }
                (CellState::Settled(_), _) => block.settled.push(Node::new(x, lower)),
                (CellState::Elsewhere, _) => block.elsewhere.push(Node::new(x, lower)),
                _ => block.agenda.push(Node::new(x, lower)),
            }
        }
        block
    }

    /// Every box that the upper bound does not exclude, with each proved minimiser once.
    pub(super) fn cells(&self) -> Vec<Cell> {
        let upper = self.shared.upper();
        let cell = |x: &[Interval], lower, state| {
            let mut cell = Cell::new(x.to_vec(), state);
            cell.lower_bound = lower;
            cell
        };
        let mut cells: Vec<Cell> = Vec::new();
        let exclusions = lock(&self.shared.exclusions);
        let mut proved: Vec<&Exclusion> = Vec::new();
        for exclusion in exclusions
            .iter()
            .filter(|exclusion| exclusion.lower <= upper)
        {
            let covers = |a: &Exclusion, b: &Exclusion| boxes::subset(&b.minimiser, &a.region);
            if !proved
                .iter()
                .any(|other| covers(other, exclusion) || covers(exclusion, other))
            {
                proved.push(exclusion);
                cells.push(cell(
                    &exclusion.minimiser,
                    exclusion.lower,
                    CellState::Settled(Proof::Unique),
                ));
                cells
                    .last_mut()
                    .into_iter()
                    .for_each(|cell| cell.unique_in = Some(exclusion.region.clone()));
            }
        }
        let is_covered = |node: &Node| {
            proved
                .iter()
                .any(|other| boxes::subset(&node.x, &other.region))
        };
        let settled = self.settled.iter().filter(|node| !is_covered(node));
        let nodes = (settled.map(|node| (node, CellState::Settled(Proof::None))))
            .chain(self.agenda.nodes().map(|node| (node, CellState::Pending)))
            .chain(
                self.elsewhere
                    .iter()
                    .map(|node| (node, CellState::Elsewhere)),
            );
        cells.extend(
            nodes
                .filter(|(node, _)| node.lower <= upper)
                .map(|(node, state)| cell(&node.x, node.lower, state)),
        );
        cells
    }

    pub(super) fn save(&self) -> search::Block {
        let mut saved = search::Block::new(self.problem.variables.clone(), self.cells());
        saved.upper_bound = self.shared.upper();
        saved.witness.clone_from(&self.shared.witness());
        saved.floor = self.shared.floor.get();
        saved
    }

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
        let desk = Mutex::new(Desk {
            agenda: &mut self.agenda,
            busy: 0,
            work_left: work * threads as u64,
        });
        match &mut self.workers[..threads] {
            [worker] => serve(worker, &context, &desk, 1),
            workers => workers
                .par_iter_mut()
                .with_max_len(1)
                .for_each(|worker| serve(worker, &context, &desk, threads)),
        }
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

    /// Moves to the next phase if this one has nothing left to gain.
    fn review(&mut self, round: Round<'_>, cutoff: f64) {
        if let Phase::Refining(budget) = self.phase {
            // Each minimiser proved earns more effort, since there are then not too many to list.
            let earned =
                3000 * self.problem.cost() * lock(&self.shared.exclusions).len().min(10_000) as u64;
            let is_spent = self.work() > budget + earned || self.agenda.len() > MOST_REFINED;
            if self.agenda.len() == 0 || is_spent {
                self.settled.append(&mut self.agenda.take_all());
                self.phase = Phase::Done;
            }
            return;
        }
        let (lower, work) = (self.agenda.lower(), self.work());
        if lower >= round.tolerance.cutoff(self.shared.unproved.get()) {
            self.unproved_since.get_or_insert(work);
        } else {
            self.unproved_since = None;
        }
        let mut stuck = self.settled.iter().filter(|node| node.lower < cutoff);
        let is_hopeless = stuck.clone().any(|node| node.lower == f64::NEG_INFINITY)
            || stuck.nth(MOST_STUCK).is_some()
            || self
                .unproved_since
                .is_some_and(|since| work > 2 * since + 4 * REFINEMENT_WORK);
        if lower >= cutoff || is_hopeless {
            self.phase = Phase::Waiting;
        }
    }
}

/// Takes boxes from the desk and puts back what is left of them, until the round ends.
fn serve(worker: &mut Worker, context: &Context<'_>, desk: &Mutex<Desk<'_>>, threads: usize) {
    let mut batch = Vec::with_capacity(MOST_BATCHED);
    let (mut is_busy, mut work) = (false, worker.work);
    worker.learn_exclusions(context);
    loop {
        let mut desk = lock(desk);
        worker
            .open
            .drain(..)
            .for_each(|node| desk.agenda.push(node));
        desk.busy -= usize::from(is_busy);
        desk.work_left = desk.work_left.saturating_sub(worker.work - work);
        work = worker.work;
        if desk.work_left == 0 || context.watch.stopped().is_some() {
            return;
        }
        // Small boxes go in batches, so that threads seldom meet at the lock.
        let affordable = if threads == 1 {
            1
        } else {
            2000 / context.problem.cost() as usize
        };
        let size = (desk.agenda.len() / (8 * threads))
            .min(affordable)
            .clamp(1, MOST_BATCHED);
        batch.extend(std::iter::from_fn(|| desk.agenda.pop(context.cutoff())).take(size));
        is_busy = !batch.is_empty();
        desk.busy += usize::from(is_busy);
        let is_over = desk.busy == 0;
        drop(desk);
        if is_over {
            return;
        }
        if !is_busy {
            std::thread::yield_now();
        }
        for node in batch.drain(..) {
            if context.watch.check().is_some() {
                worker.open.push(node);
            } else {
                worker.process(context, node);
                context.watch.count_boxes(1);
            }
        }
    }
}
