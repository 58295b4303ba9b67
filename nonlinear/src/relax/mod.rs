//! Linear relaxations of a tape over a box, and what they prove.
//!
//! Each nonlinear operation is replaced by a band round a plane, and gets one column for its
//! distance from that plane. This is the affine relaxation, with one row for each constraint. Cuts
//! then sharpen it where the linear program's solution needs them: McCormick's rows for products and
//! quotients, supporting lines for functions of one argument, and the propagated range of every
//! subexpression. The program is solved in floats. Only its multipliers are used, in interval
//! arithmetic, so a wrong solution can weaken a result and cannot falsify it.

mod certificate;
mod curve;
mod cuts;
mod lifting;
mod program;
mod simplex;
#[cfg(test)]
mod tests;

use crate::expr::Evaluator;
use certificate::Certificate;
use interval_core::{Interval, round};
use lifting::{Lifting, Row};
use program::Program;
use simplex::Outcome;

/// The most entries of the tableau, 16 MB. Rows beyond it are left out.
const MOST_ENTRIES: usize = 2_000_000;
/// The most work of one call, which is about a tenth of a second.
const MOST_WORK: u64 = 300_000_000;
/// Pivots between two looks at the work done.
const PIVOT_BATCH: usize = 32;
/// A bound is not worth a solve, or a proof, unless it may move by this share of the width.
const LEAST_GAIN: f64 = 0.02;
/// The least violation of a cut, relative to its band, when bounding an output and a variable.
const FINE_CUT: f64 = 1e-7;
const COARSE_CUT: f64 = 0.05;

/// A linear relaxation of one box at a time. It keeps its memory from box to box.
///
/// A point of the loaded box is *feasible* if the tape's outputs are defined and in their allowed
/// ranges there, and the evaluator has not excluded it.
#[derive(Clone, Debug, Default)]
pub struct Relaxation {
    lifting: Lifting,
    program: Program,
    certificate: Certificate,
    outputs: Vec<u32>,
    point: Vec<f64>,
    /// The rows before this one are never dropped.
    first_cut: usize,
    is_empty: bool,
    /// The ends of variables still to be tried, as a variable and the sign of the objective.
    targets: Vec<(usize, f64)>,
    work_limit: u64,
    solves: u64,
}

/// The end of one minimisation.
enum Solved {
    /// Proved: no point is feasible.
    Empty,
    /// The program's bound, a guess, and the size of the scaled objective's unit.
    Bound {
        guess: f64,
        unit: f64,
        outcome: Outcome,
    },
}

impl Relaxation {
    /// A relaxation with no box loaded.
    pub fn new() -> Self {
        Self::default()
    }

    /// Relaxes the box that `evaluator` last evaluated or propagated, with the enclosures that it
    /// left for each subexpression. Output i must lie in `allowed[i]`, if there is such an entry.
    pub fn load(&mut self, evaluator: &Evaluator, allowed: &[Interval]) {
        let tape = evaluator.tape();
        let ranges = &mut self.lifting.ranges;
        ranges.clear();
        ranges.extend_from_slice(&evaluator.slots()[..tape.primary]);
        for (&slot, &allowed) in tape.outputs.iter().zip(allowed) {
            ranges[slot as usize] = ranges[slot as usize].intersection(allowed);
        }
        self.outputs.clone_from(&tape.outputs);
        self.point.clear();
        self.point
            .extend(ranges[..tape.dimension].iter().map(|x| x.mid()));
        self.is_empty = ranges.iter().any(|range| range.is_empty());
        if self.is_empty {
            return;
        }
        self.lifting.define(tape);
        let (lifting, program) = (&self.lifting, &mut self.program);
        program.reset(lifting);
        program.simplex.work += 64 * lifting.size() as u64;
        let work_limit = program.simplex.work + MOST_WORK;
        let constraints = tape.outputs.iter().zip(allowed);
        let constraints = constraints.map(|(&slot, &allowed)| Row::range(slot, allowed));
        for row in constraints.chain(lifting.bands.iter().copied()) {
            let simplex = &program.simplex;
            if simplex.size() + program.columns > MOST_ENTRIES || simplex.work > work_limit {
                break;
            }
            program.add_row(lifting, row);
        }
        self.first_cut = program.rows.len();
    }

    /// A number that `output` is at least at every feasible point: +∞ if none is, −∞ if nothing is
    /// known. At most `rounds` rounds of cuts are added.
    ///
    /// `x` loses parts where the reduced costs prove the output to exceed `cutoff`. A bound above
    /// `cutoff` ends the work early.
    pub fn lower_bound(
        &mut self,
        output: usize,
        cutoff: f64,
        rounds: usize,
        x: &mut [Interval],
    ) -> f64 {
        if self.is_empty {
            return f64::INFINITY;
        }
        let Some(slot) = self.outputs.get(output).map(|&slot| slot as usize) else {
            return f64::NEG_INFINITY;
        };
        self.work_limit = self.program.simplex.work + MOST_WORK;
        let Solved::Bound { unit, .. } =
            self.minimise(slot, 1.0, (f64::NEG_INFINITY, cutoff), rounds, FINE_CUT)
        else {
            return f64::INFINITY;
        };
        for (j, value) in self.point.iter_mut().enumerate() {
            let range = self.lifting.ranges[j];
            *value = self.program.rest_value(j).max(range.lo()).min(range.hi());
        }
        let bound = self.certify(Some((slot, 1.0)), unit);
        let room = round::sub_up(cutoff, bound);
        if room >= 0.0 && room.is_finite() {
            for (j, x) in x.iter_mut().enumerate().take(self.point.len()) {
                *x = x.intersection(self.certificate.reach(&self.lifting, j, room));
            }
        }
        bound.max(self.lifting.ranges[slot].lo())
    }

    /// The variables at the solution of the last [`lower_bound`](Self::lower_bound), as a guess.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// Narrows each of `variables` in `x` to its range over the feasible points of `x`, with at
    /// most `rounds` rounds of cuts for each end. `false` proves that there is no such point.
    ///
    /// An end that could move by less than 2% of the width may stay. The relaxation then speaks of
    /// the narrower box.
    #[must_use]
    pub fn contract(
        &mut self,
        x: &mut [Interval],
        variables: impl IntoIterator<Item = usize>,
        rounds: usize,
    ) -> bool {
        let dimension = self.point.len().min(x.len());
        for j in 0..dimension {
            self.narrow(j, x[j], x);
        }
        if self.is_empty {
            return false;
        }
        self.work_limit = self.program.simplex.work + MOST_WORK;
        self.targets.clear();
        for j in variables {
            if j < dimension && self.program.has_column(j) {
                self.targets.extend([(j, -1.0), (j, 1.0)]);
            }
        }
        self.targets.reverse();
        while let Some((j, sign)) = self.targets.pop() {
            let end = sign * x[j];
            let useless = if end.is_bounded() {
                end.lo() + LEAST_GAIN * end.wid()
            } else {
                f64::NEG_INFINITY
            };
            let Solved::Bound {
                guess,
                unit,
                outcome,
            } = self.minimise(j, sign, (useless, end.hi()), rounds, COARSE_CUT)
            else {
                return false;
            };
            if outcome != Outcome::LowEnough && !(guess <= useless) {
                let bound = self.certify(Some((j, sign)), unit);
                self.narrow(j, sign * Interval::between(bound, f64::INFINITY), x);
            }
            if self.is_empty || self.program.simplex.work > self.work_limit {
                break;
            }
            if matches!(outcome, Outcome::Optimal | Outcome::LowEnough) {
                self.review_targets(x);
            }
        }
        !self.is_empty
    }

    /// The number of linear programs solved so far, and of their pivots.
    pub fn counts(&self) -> (u64, u64) {
        (self.solves, self.program.simplex.pivots)
    }

    /// The effort spent so far, counted in updates of a tableau entry. Unlike time, it repeats.
    pub fn work(&self) -> u64 {
        self.program.simplex.work
    }

    fn narrow(&mut self, j: usize, bounds: Interval, x: &mut [Interval]) {
        if self.is_empty {
            return;
        }
        x[j] = self.lifting.ranges[j].intersection(bounds);
        self.is_empty = x[j].is_empty();
        if !self.is_empty && x[j] != self.lifting.ranges[j] {
            (self.lifting.ranges[j], self.lifting.rests[j]) = (x[j], x[j]);
            self.program.narrow(j, x[j]);
        }
    }

    /// Drops the ends that the current vertex all but reaches, and puts the nearest other one next.
    fn review_targets(&mut self, x: &[Interval]) {
        let distance = |&(j, sign): &(usize, f64)| {
            let end = if sign > 0.0 { x[j].lo() } else { x[j].hi() };
            let value = self.program.rest_value(j);
            let width = x[j].hi() - x[j].lo();
            (value - end).abs()
                / if width.is_finite() {
                    width
                } else {
                    1.0 + value.abs()
                }
        };
        self.targets.retain(|target| distance(target) > LEAST_GAIN);
        let distances = self.targets.iter().map(distance).enumerate();
        if let Some((nearest, _)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) {
            let last = self.targets.len() - 1;
            self.targets.swap(nearest, last);
        }
    }

    /// Minimises `sign`·`slot` in floats, adding cuts until the bound stalls or passes `enough`.
    /// It may give up on finding the bound to be at most `useless`.
    fn minimise(
        &mut self,
        slot: usize,
        sign: f64,
        (useless, enough): (f64, f64),
        rounds: usize,
        depth: f64,
    ) -> Solved {
        self.solves += 1;
        self.program.simplex.drop_slack_rows(self.first_cut);
        let primal = rounds > 0;
        let (offset, unit) = self
            .program
            .set_objective(&self.lifting, slot, sign, primal);
        let (mut previous, mut stalls, mut round) = (f64::NEG_INFINITY, 0, 0);
        loop {
            let outcome = self.pivot((useless - offset) / unit);
            if outcome == Outcome::Infeasible {
                if self.certify(None, 1.0) > 0.0 {
                    self.is_empty = true;
                    return Solved::Empty;
                }
                self.program.simplex.forget_ray();
            }
            let guess = offset + unit * self.program.simplex.objective();
            let gap = (enough - guess).min(guess.abs() + unit);
            stalls = if guess - previous > 0.01 * gap {
                0
            } else {
                stalls + 1
            };
            let is_past = guess > enough + 1e-9 * (unit + enough.abs());
            let is_feasible = matches!(outcome, Outcome::Optimal | Outcome::LowEnough);
            (previous, round) = (guess, round + 1);
            if round % 4 == 0 {
                self.program.simplex.drop_slack_rows(self.first_cut);
            }
            if !is_feasible
                || round > rounds
                || stalls >= 3
                || is_past
                || !self.program.separate(&self.lifting, depth, MOST_ENTRIES)
            {
                return Solved::Bound {
                    guess,
                    unit,
                    outcome,
                };
            }
        }
    }

    /// Runs the simplex method within a budget that also ends any cycle.
    fn pivot(&mut self, low_enough: f64) -> Outcome {
        let simplex = &mut self.program.simplex;
        for _ in 0..2 + 6 * simplex.rows() / PIVOT_BATCH {
            match simplex.solve(PIVOT_BATCH, low_enough) {
                Outcome::Unfinished if simplex.work <= self.work_limit => {}
                outcome => return outcome,
            }
        }
        Outcome::Unfinished
    }

    /// The rigorous bound on `objective`, or on zero, that the current multipliers give.
    fn certify(&mut self, objective: Option<(usize, f64)>, unit: f64) -> f64 {
        self.certificate.start(self.lifting.rests.len(), objective);
        self.program.simplex.multipliers(|id, y| {
            let (row, factor) = &self.program.rows[id];
            self.certificate.use_row(row, y * factor * unit);
        });
        self.program.simplex.work += 24 * self.lifting.size() as u64;
        self.certificate.finish(&self.lifting)
    }
}
