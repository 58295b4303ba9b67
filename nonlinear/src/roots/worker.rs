//! What one thread does with one box.

use super::branch::cut_point;
use super::contract::Contractor;
use super::inflation::spread;
use super::pace::{Pace, Tool};
use super::problem::Problem;
use super::prove::{Finding, Prover, Root};
use crate::search::{Action, Observer, Stats};
use interval_core::Interval;
use linalg_interval::boxes;
use std::collections::VecDeque;
use std::sync::Arc;

/// The latest roots whose boxes of uniqueness are remembered.
const REMEMBERED: usize = 4;
/// The most rounds of contraction between two cuts.
const MOST_ROUNDS: usize = 100;
/// Another round follows if the variables lost this share of their widths on average...
const GO_ON: f64 = 0.2;
/// ...and at once, without the costlier contractors, if they lost this share.
const START_OVER: f64 = 0.4;
/// From this many unknowns, Newton's step competes with the other contractors from the first round.
const LARGE: usize = 40;
/// A box of at most this spread always gets a Newton step.
const NEARLY_SOLVED: f64 = 1e-4;
/// The work of making one table.
const TABLE_WORK: f64 = 4e6;
/// The work of starting on a box, for each operand of the tape.
const PROPAGATION_WORK: u64 = 200;

/// What became of a box.
#[derive(Debug)]
pub(super) enum Fate {
    /// It holds no solution that is not yet recorded.
    Removed(&'static str),
    /// It holds no solution but, perhaps, this one.
    Root(Root),
    /// It cannot or need not be cut further.
    Undecided,
    /// It is to be cut across this variable at this point.
    Cut(usize, f64),
    /// A limit was reached. It still holds all its solutions.
    Interrupted,
}

/// One thread's scratch space and experience.
#[derive(Debug)]
pub(super) struct Worker {
    problem: Arc<Problem>,
    contractor: Contractor,
    prover: Prover,
    observer: Observer,
    known: VecDeque<Vec<Interval>>,
    before: Vec<Interval>,
    /// For the first round on a box, and for later ones, in which the box is often closing on a root.
    paces: [Pace; 2],
    pub(super) stats: Stats,
}

impl Worker {
    pub(super) fn new(problem: &Arc<Problem>, observer: &Observer) -> Self {
        // What is dear to set up is tried only once the others have done as much work.
        let (mut pace, tape) = (Pace::default(), &problem.contraction);
        let tableau = (tape.outputs() as f64).powi(2) * tape.primary as f64;
        pace.delay(Tool::Relaxation, tableau - 1e6);
        pace.delay(Tool::Tables, TABLE_WORK * (2 + tape.dimension()) as f64);
        Self {
            problem: Arc::clone(problem),
            contractor: Contractor::new(problem),
            prover: Prover::new(problem),
            observer: observer.clone(),
            known: VecDeque::new(),
            before: Vec::new(),
            paces: [pace.clone(), pace],
            stats: Stats::default(),
        }
    }

    /// The counts of its work so far.
    pub(super) fn stats(&self) -> Stats {
        let mut stats = self.stats.clone();
        let (programs, pivots) = self.contractor.relaxation.counts();
        stats.evaluations.extend([
            ("jacobian", self.prover.newton.system.jacobians),
            ("shaving", self.contractor.shaves()),
            ("linear program", programs),
            ("pivot", pivots),
        ]);
        stats
    }

    /// Narrows `x` without losing a solution, and decides what becomes of it.
    pub(super) fn process(
        &mut self,
        x: &mut [Interval],
        focus: bool,
        stop: &dyn Fn() -> bool,
    ) -> Fate {
        let fate = self.decide(x, focus, stop);
        if let Fate::Root(root) = &fate {
            self.known.truncate(REMEMBERED - 1);
            self.known.push_front(root.unique_in.clone());
        }
        fate
    }

    fn decide(&mut self, x: &mut [Interval], focus: bool, stop: &dyn Fn() -> bool) -> Fate {
        if let Some(fate) = self.observed("propagation", x, |worker, x| {
            (!worker.contractor.start(x)).then_some(Fate::Removed("propagation"))
        }) {
            return fate;
        }
        if self
            .known
            .iter()
            .any(|unique_in| boxes::subset(x, unique_in))
        {
            return Fate::Removed("known root");
        }
        self.paces[0].pass(PROPAGATION_WORK * self.problem.contraction.cost() as u64);
        let mut is_converging = false;
        for round in 0..MOST_ROUNDS {
            let stage = round.min(1);
            // A small system's new box is better served by the relaxation than by Newton's step.
            let newton_competes = round > 0 || x.len() >= LARGE;
            self.contractor.rank(x, focus);
            self.before.clear();
            self.before.extend_from_slice(x);
            let (mut gain, count) = (0.0, self.contractor.ranked().len() as f64);
            for tool in [Tool::Newton, Tool::Shaving, Tool::Tables, Tool::Relaxation] {
                let is_wanted = match tool {
                    Tool::Newton if is_converging || spread(x) < NEARLY_SOLVED => true,
                    Tool::Newton if !newton_competes => false,
                    _ => self.paces[stage].is_due(tool) && gain <= START_OVER * count,
                };
                if !is_wanted || tool == Tool::Tables && !self.contractor.has_tables(stop) {
                    continue;
                }
                let work = self.work();
                let fate = self.observed(tool.name(), x, |worker, x| worker.apply(tool, x, stop));
                // Settling a box is worth about as much as pinning a few of its variables.
                let total = if fate.is_some() {
                    gain + 2.0 + count.sqrt()
                } else {
                    self.gain(x)
                };
                if tool != Tool::Newton || newton_competes {
                    self.paces[stage].note(tool, total - gain, self.work() - work);
                }
                gain = total;
                match fate {
                    Some(fate) => return fate,
                    None if stop() => return Fate::Interrupted,
                    None => {}
                }
            }
            is_converging = spread(x) < 0.1 * spread(&self.before);
            if !(gain > GO_ON * count.min(LARGE as f64)) {
                break;
            }
        }
        self.contractor.rank(x, focus);
        let best = self.contractor.ranked().first();
        match best.and_then(|&j| Some((j, cut_point(x[j])?))) {
            Some(_) if !self.problem.is_square() && self.prover.holds_on(x) => Fate::Undecided,
            Some((variable, point)) => Fate::Cut(variable, point),
            None => match self.newton(x, true, stop) {
                Some(fate) => fate,
                None if stop() => Fate::Interrupted,
                None => Fate::Undecided,
            },
        }
    }

    /// Runs `contractor`, and shows the observer what it did.
    fn observed(
        &mut self,
        step: &'static str,
        x: &mut [Interval],
        contractor: impl FnOnce(&mut Self, &mut [Interval]) -> Option<Fate>,
    ) -> Option<Fate> {
        let before = self.observer.is_active().then(|| x.to_vec());
        let fate = contractor(self, x);
        match (before, &fate) {
            // A contractor that finds no solution leaves no box worth showing.
            (Some(before), Some(Fate::Removed(_))) => x.copy_from_slice(&before),
            (Some(before), _) if before != x => self.observer.notify(step, Action::Contracted, x),
            _ => {}
        }
        fate
    }

    /// The fate of `x`, if `tool` settles it.
    fn apply(&mut self, tool: Tool, x: &mut [Interval], stop: &dyn Fn() -> bool) -> Option<Fate> {
        match tool {
            Tool::Newton => self.newton(x, false, stop),
            Tool::Shaving => {
                (!self.contractor.shave(x, stop)).then_some(Fate::Removed(tool.name()))
            }
            Tool::Tables => {
                (!self.contractor.shave_with_tables(x, stop)).then_some(Fate::Removed(tool.name()))
            }
            Tool::Relaxation => (!self.contractor.relax(x)).then_some(Fate::Removed(tool.name())),
        }
    }

    fn newton(
        &mut self,
        x: &mut [Interval],
        insist: bool,
        stop: &dyn Fn() -> bool,
    ) -> Option<Fate> {
        match self.prover.examine(x, insist, stop) {
            Finding::Nothing => Some(Fate::Removed("newton")),
            Finding::Root(root) => Some(Fate::Root(root)),
            Finding::Open => (!self.contractor.propagate(x)).then_some(Fate::Removed("newton")),
        }
    }

    fn work(&self) -> u64 {
        self.contractor.work() + self.prover.newton.work
    }

    /// The sum of the shares of their widths that the ranked variables have lost in this round.
    fn gain(&self, x: &[Interval]) -> f64 {
        let width = |x: Interval| (x.hi() - x.lo()).min(f64::MAX);
        let ranked = self.contractor.ranked().iter();
        ranked
            .map(|&j| 1.0 - width(x[j]) / width(self.before[j]))
            .sum()
    }
}
