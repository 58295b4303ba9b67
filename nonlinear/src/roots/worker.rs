//! What one thread does with one box.

use super::contract::Contractor;
use super::inflation::spread;
use super::problem::Problem;
use super::prove::{Finding, Prover, Root};
use crate::search::{Action, Observer, Stats};
use interval_core::Interval;
use linalg_interval::boxes;
use std::collections::VecDeque;
use std::sync::Arc;

/// The latest roots whose boxes of uniqueness are remembered.
const REMEMBERED: usize = 4;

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
    pub(super) stats: Stats,
}

impl Worker {
    pub(super) fn new(problem: &Arc<Problem>, observer: &Observer) -> Self {
        Self {
            problem: Arc::clone(problem),
            contractor: Contractor::new(problem),
            prover: Prover::new(problem),
            observer: observer.clone(),
            known: VecDeque::new(),
            before: Vec::new(),
            stats: Stats::default(),
        }
    }

    /// The counts of its work so far.
    pub(super) fn stats(&self) -> Stats {
        let mut stats = self.stats.clone();
        let (programs, pivots) = self.contractor.relaxation.counts();
        stats.evaluations.extend([
            ("jacobian", self.prover.newton.system.jacobians),
            ("shaving", self.contractor.shaves),
            ("linear program", programs),
            ("pivot", pivots),
        ]);
        stats
    }

    /// Narrows `x` without losing a solution, and decides what becomes of it.
    pub(super) fn process(&mut self, x: &mut [Interval], stop: &dyn Fn() -> bool) -> Fate {
        let fate = self.decide(x, stop);
        if let Fate::Root(root) = &fate {
            self.known.truncate(REMEMBERED - 1);
            self.known.push_front(root.unique_in.clone());
        }
        fate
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

    fn decide(&mut self, x: &mut [Interval], stop: &dyn Fn() -> bool) -> Fate {
        if !self.contractor.start(x) {
            return Fate::Removed("propagation");
        }
        if self
            .known
            .iter()
            .any(|unique_in| boxes::subset(x, unique_in))
        {
            return Fate::Removed("known root");
        }
        let mut ratio = 1.0;
        for _ in 0..100 {
            self.before.clear();
            self.before.extend_from_slice(x);
            if (ratio < 0.1 || spread(x) < 1e-4)
                && let Some(fate) = self.newton(x, false, stop)
            {
                return fate;
            }
            self.contractor.rank(x);
            if !self.contractor.shave(x, x.len(), stop) {
                return Fate::Removed("shaving");
            }
            if !self.contractor.relax(x, 0) {
                return Fate::Removed("relaxation");
            }
            if stop() {
                return Fate::Interrupted;
            }
            ratio = spread(x) / spread(&self.before);
            let shrink: f64 = x
                .iter()
                .zip(&self.before)
                .map(|(a, b)| {
                    if b.wid() > self.problem.floor(*b) {
                        1.0 - a.wid() / b.wid()
                    } else {
                        0.0
                    }
                })
                .sum();
            if !(shrink > 0.15 * x.len() as f64) {
                break;
            }
        }
        self.observer.notify("contraction", Action::Contracted, x);
        self.contractor.rank(x);
        match self.contractor.smear.choice(x) {
            Some(_) if !self.problem.is_square() && self.prover.holds_on(x) => Fate::Undecided,
            Some((variable, point)) => Fate::Cut(variable, point),
            None => match self.newton(x, true, stop) {
                Some(fate) => fate,
                None if stop() => Fate::Interrupted,
                None => Fate::Undecided,
            },
        }
    }
}
