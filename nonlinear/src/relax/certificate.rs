//! The rigorous step: bounds from multipliers that may be anything (Neumaier and Shcherbina, 2004).

use super::lifting::{Lifting, Row};
use interval_core::{Interval, round};

/// A linear combination of the slots, rewritten over the rests.
#[derive(Clone, Debug, Default)]
pub(super) struct Certificate {
    /// After [`finish`](Self::finish), the reduced cost of each rest.
    weights: Vec<Interval>,
    total: Option<Interval>,
    /// The highest slot with a weight, plus one.
    top: usize,
}

impl Certificate {
    /// Starts on the objective `sign`·`slot`, or on zero.
    pub(super) fn start(&mut self, slots: usize, objective: Option<(usize, f64)>) {
        self.weights.clear();
        self.weights.resize(slots, Interval::ZERO);
        self.total = Some(Interval::ZERO);
        self.top = 0;
        if let Some((slot, sign)) = objective {
            self.weights[slot] = Interval::point(sign);
            self.top = slot + 1;
        }
    }

    /// Uses `row` with the multiplier y: c·s = y(a·s) + (c − y·a)·s, and a·s lies in the row's range.
    /// A multiplier that would make the lower bound infinite is taken as zero.
    #[inline]
    pub(super) fn use_row(&mut self, row: &Row, multiplier: f64) {
        let y = Interval::point(multiplier);
        let share = y * row.range;
        if !multiplier.is_finite() || !share.lo().is_finite() {
            return;
        }
        self.total = self.total.map(|total| total + share);
        for (slot, coefficient) in row.terms {
            if coefficient != 0.0 {
                self.weights[slot as usize] -= y * coefficient;
                self.top = self.top.max(slot as usize + 1);
            }
        }
    }

    /// A number that the objective is at least at every feasible point of the box.
    pub(super) fn finish(&mut self, lifting: &Lifting) -> f64 {
        let mut bound = self.total.take().map_or(f64::NEG_INFINITY, Interval::lo);
        // w_k s_k = w_k e_k + Σ (w_k a_kj) s_j, from the last slot to the first.
        for slot in (0..self.top).rev() {
            let weight = self.weights[slot];
            if weight == Interval::ZERO {
                continue;
            }
            bound = round::add_down(bound, (weight * lifting.rests[slot]).lo());
            for term in lifting.terms_of(slot) {
                self.weights[term.slot as usize] += weight * term.coefficient;
            }
        }
        if bound < f64::INFINITY {
            bound
        } else {
            f64::NEG_INFINITY
        }
    }

    /// Encloses `variable` at the feasible points where the objective exceeds the bound that
    /// [`finish`](Self::finish) gave by at most `room`.
    pub(super) fn reach(&self, lifting: &Lifting, variable: usize, room: f64) -> Interval {
        let (weight, x) = (self.weights[variable], lifting.rests[variable]);
        if weight.contains(0.0) {
            return x;
        }
        // Every other term is at least its share of the bound, so w·x ≤ room + inf(w·X).
        let most = round::add_up(room, (weight * x).lo());
        x.intersection(Interval::between(f64::NEG_INFINITY, most) / weight)
    }
}
