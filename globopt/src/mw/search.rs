//! The loop of algorithm MW, from the starting boxes to the result: Mohd (1987), §6.3, §6.15, §6.16.

use super::agenda::Agenda;
use super::bisect::Guide;
use super::cell::Cell;
use super::kuhn_tucker::Reduction;
use super::options::StartingBoxes;
use crate::prune::{Candidate, Counted, Faces, Incumbent, conclude, cut_point, halves};
use crate::{Minimum, Options};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::operator::Workspace;
use nonlinear::search::{Action, Extent, Region, Stats, Stop, Watch};

/// A group of more than 2 to this power starting boxes is tested as a whole before it is halved.
const UNTESTED_HALVINGS: usize = 10;

/// Evaluations that [`Counted`] cannot tell apart.
#[derive(Debug, Default)]
pub(super) struct Tally {
    /// Of F, each of which takes one gradient.
    pub(super) systems: u64,
    /// Gradient tests, which use the gradient from F(z) where the thesis evaluates another.
    pub(super) shared_gradients: u64,
    pub(super) constraints: u64,
}

/// The state of one run.
pub(super) struct Search<'a, F: ?Sized> {
    pub(super) f: Counted<'a, F>,
    pub(super) faces: Faces<'a>,
    pub(super) options: &'a Options,
    pub(super) incumbent: Incumbent,
    pub(super) agenda: Agenda,
    pub(super) tally: Tally,
    /// How many minute boxes have held the gap open.
    pub(super) minute_boxes: u64,
    pub(super) random: fastrand::Rng,
    stats: Stats,
    pub(super) watch: Watch,
    /// The gradient over the current box, as it was when it was selected.
    pub(super) slopes: Vec<Interval>,
    /// A point of the current box, and the gradient there.
    pub(super) point: Vec<Interval>,
    pub(super) point_gradient: Vec<Interval>,
    pub(super) reduction: Reduction,
    /// The unknowns of the reduced system, now and before the last operator.
    pub(super) z: Vec<Interval>,
    pub(super) former_z: Vec<Interval>,
    pub(super) workspace: Workspace,
    pub(super) guide: Guide,
}

impl<'a, F: Objective + ?Sized> Search<'a, F> {
    pub(super) fn new(f: &'a mut F, domains: &'a [Domain], options: &'a Options) -> Self {
        let n = domains.len();
        let box_cost = 1 + (n as u64).pow(2) / 64;
        Self {
            f: Counted::new(f),
            faces: Faces {
                domains,
                interior_only: options.mw.interior_only,
            },
            options,
            incumbent: Incumbent::new(options),
            agenda: Agenda::new(options.mw.refinement_boxes / box_cost),
            tally: Tally::default(),
            minute_boxes: 0,
            random: fastrand::Rng::with_seed(options.mw.seed),
            stats: Stats::default(),
            watch: options.limits.start(),
            slopes: vec![Interval::ZERO; n],
            point: vec![Interval::ZERO; n],
            point_gradient: vec![Interval::ZERO; n],
            reduction: Reduction::default(),
            z: Vec::new(),
            former_z: Vec::new(),
            workspace: Workspace::new(),
            guide: Guide::default(),
        }
    }

    pub(super) fn run(mut self) -> Minimum {
        self.start();
        let stop = loop {
            let Some(cell) = self.next_cell() else {
                break None;
            };
            if let Some(stop) = self.check_limits(&cell) {
                self.agenda.stack.push(cell);
                break Some(stop);
            }
            match cell.halved {
                Some(halved) => self.unfold(cell, halved),
                None => {
                    self.watch.count_boxes(1);
                    self.notify("select", Action::Selected, &cell);
                    self.process(cell);
                }
            }
        };
        self.finish(stop)
    }

    /// Steps 1 to 13: the first upper bound, and the bounds on the multipliers.
    fn start(&mut self) {
        let mut cell = Cell::whole(&self.faces);
        self.incumbent
            .probe_centre(&mut self.f, self.faces.domains, &cell.x);
        if cell.has_multipliers() && self.evaluate_slopes(&cell) {
            cell.bound_multipliers(&self.slopes);
        }
        if self.options.mw.starting_boxes == StartingBoxes::Whole {
            cell.halved = None;
        }
        self.push_if_low(cell);
    }

    /// Takes one step towards the 2ⁿ starting boxes, so that at most n + 1 are ever stored. They
    /// come in the thesis's order, upper halves first.
    fn unfold(&mut self, mut cell: Cell, halved: usize) {
        let n = cell.x.len();
        let next = (halved..n).find_map(|i| Some((i, cut_point(&self.faces, i, cell.x[i])?)));
        let Some((i, cut)) = next else {
            cell.halved = None;
            return self.push_starting_box(cell);
        };
        cell.halved = Some(i + 1);
        self.notify("starting-boxes", Action::Split(i), &cell);
        let pieces = halves(cell.x[i], cut);
        for half in self.divide(cell, i, pieces) {
            if n - (i + 1) > UNTESTED_HALVINGS {
                self.push_starting_box(half);
            } else {
                self.agenda.stack.push(half);
            }
        }
    }

    /// One that survives is counted when it is processed.
    fn push_starting_box(&mut self, cell: Cell) {
        if !self.push_if_low(cell) {
            self.watch.count_boxes(1);
        }
    }

    /// The next box to work on. Those passed over on the way are removed, given up or set aside.
    fn next_cell(&mut self) -> Option<Cell> {
        loop {
            let (cell, was_aside) = match self.agenda.stack.pop() {
                Some(cell) => (cell, false),
                None => (self.agenda.take_aside()?, true),
            };
            if cell.lower_bound > self.incumbent.upper_bound {
                self.remove("value", cell);
            } else if self.can_give_up(&cell) {
                self.give_up(cell);
            } else if self.holds_gap_open(&cell) {
                self.agenda.earn();
                return Some(cell);
            } else if !was_aside {
                self.agenda.set_aside(cell);
            } else if self.agenda.spend() {
                return Some(cell);
            } else {
                self.settle("refinement-limit", cell);
            }
        }
    }

    fn check_limits(&self, current: &Cell) -> Option<Stop> {
        let bytes = (self.agenda.stored() + 1) * Cell::bytes(current.x.len());
        self.watch.note_memory(bytes);
        self.watch.report(|progress| {
            let least = self.agenda.least_lower_bound().min(current.lower_bound);
            let lo = least.min(self.incumbent.floor);
            progress.pending = self.agenda.pending() + 1;
            progress.minimum = Some(Interval::between(lo, self.incumbent.upper_bound));
        });
        self.watch.check()
    }

    fn finish(mut self, stop: Option<Stop>) -> Minimum {
        let candidate = |cell: Cell, extent| Candidate {
            lower_bound: cell.lower_bound,
            region: Region::new(cell.x, cell.proof, extent),
        };
        let mut candidates = Vec::new();
        for cell in std::mem::take(&mut self.agenda.settled) {
            let narrow = self.is_narrow(&cell);
            let extent = if narrow {
                Extent::Refined
            } else {
                Extent::Wide
            };
            candidates.push(candidate(cell, extent));
        }
        while let Some(cell) = self.agenda.stack.pop().or_else(|| self.agenda.take_aside()) {
            candidates.push(candidate(cell, Extent::Unexplored));
        }

        let (f, tally, mut stats) = (&self.f, &self.tally, self.stats);
        stats.evaluations.extend([
            ("f", f.values),
            ("g", f.gradients - tally.systems + tally.shared_gradients),
            ("Hd", f.diagonal_elements),
            ("c", tally.constraints),
            ("F", tally.systems),
            ("F'", f.hessians),
        ]);
        stats.boxes = self.watch.boxes();
        let (faces, incumbent) = (&self.faces, self.incumbent);
        let mut minimum = conclude(faces, self.options, candidates, incumbent, stop, stats);
        minimum.stats.elapsed = self.watch.elapsed();
        minimum
    }

    /// Evaluates the gradient over the cell, and says whether it means anything.
    pub(super) fn evaluate_slopes(&mut self, cell: &Cell) -> bool {
        self.f.gradient(&cell.x, &mut self.slopes) >= Regularity::Lipschitz
            && !boxes::is_empty(&self.slopes)
    }

    pub(super) fn holds_gap_open(&self, cell: &Cell) -> bool {
        self.incumbent.holds_gap_open(cell.lower_bound)
    }

    pub(super) fn can_give_up(&self, cell: &Cell) -> bool {
        self.options.value_only && cell.lower_bound >= self.incumbent.cutoff()
    }

    pub(super) fn give_up(&mut self, cell: Cell) {
        self.incumbent.give_up(cell.lower_bound);
        self.remove("tolerance", cell);
    }

    pub(super) fn remove(&mut self, test: &'static str, cell: Cell) {
        self.stats.count_removed(test);
        self.notify(test, Action::Removed, &cell);
        self.agenda.recycle(cell);
    }

    pub(super) fn settle(&mut self, step: &'static str, cell: Cell) {
        self.notify(step, Action::Accepted, &cell);
        self.agenda.settled.push(cell);
    }

    pub(super) fn notify(&self, step: &'static str, action: Action, cell: &Cell) {
        self.options.observer.notify(step, action, &cell.x);
    }
}
