//! The linear program of a [`Lifting`], in floats, shifted and scaled so that each column is in
//! [−1, 1] and each row has the largest entry 1.

use super::lifting::{Lifting, Row};
use super::simplex::Simplex;
use interval_core::Interval;

/// An unbounded rest is given this many times the size of its finite end. The rigorous step uses
/// the true bounds, so this can only cost sharpness.
const REACH: f64 = 1e5;
/// The cost that pulls a column toward its infinite end, so that its true reduced cost comes out
/// with a certain sign.
const PULL: f64 = 1e-9;
/// A bound on the relative rounding error of a float sum, with room to spare.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A rest as `centre + radius·z`.
#[derive(Clone, Copy, Debug)]
struct Scale {
    centre: f64,
    radius: f64,
    /// What rounding and wide coefficients may add to the slot's definition.
    noise: f64,
    /// The size of the slot's values.
    size: f64,
    column: Option<u32>,
}

/// The rows in use and their tableau.
#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    pub(super) simplex: Simplex,
    /// Each row, with the factor by which the tableau holds it.
    pub(super) rows: Vec<(Row, f64)>,
    /// The slots' values at the last vertex read.
    pub(super) values: Vec<f64>,
    scales: Vec<Scale>,
    pub(super) columns: usize,
    /// Half-bounded columns, and the direction of their infinite end.
    open: Vec<(usize, f64)>,
    /// Zero between calls.
    weights: Vec<f64>,
    terms: Vec<(usize, f64)>,
}

/// A finite stand-in for `x`.
fn capped(x: Interval) -> (f64, f64) {
    let reach = |end: f64| REACH * end.abs().max(1.0);
    match (x.lo().abs() < 1e290, x.hi().abs() < 1e290) {
        (true, true) => (x.lo(), x.hi()),
        (true, false) => (x.lo(), x.lo() + reach(x.lo())),
        (false, true) => (x.hi() - reach(x.hi()), x.hi()),
        (false, false) => (-REACH, REACH),
    }
}

impl Program {
    /// Gives a column to each rest that is not a point, with no rows yet.
    pub(super) fn reset(&mut self, lifting: &Lifting) {
        self.rows.clear();
        self.scales.clear();
        self.open.clear();
        self.columns = 0;
        for (slot, &rest) in lifting.rests.iter().enumerate() {
            let (lo, hi) = capped(rest);
            let (centre, radius) = (0.5 * (lo + hi), 0.5 * (hi - lo));
            let (mut size, mut noise) = (centre.abs() + radius, 0.0);
            for term in lifting.terms_of(slot) {
                let operand = self.scales[term.slot as usize].size;
                size += term.guess.abs() * operand;
                noise += (term.coefficient.hi() - term.guess) * operand;
            }
            noise += ROUNDING * size;
            let column = (radius > ROUNDING * size).then_some(self.columns as u32);
            if column.is_none() {
                noise += radius;
            } else if rest.lo().is_finite() != rest.hi().is_finite() {
                let toward = if rest.lo().is_finite() { 1.0 } else { -1.0 };
                self.open.push((self.columns, toward));
            }
            self.columns += usize::from(column.is_some());
            self.scales.push(Scale {
                centre,
                radius,
                noise,
                size: size.min(lifting.ranges[slot].mag()),
                column,
            });
        }
        self.weights.resize(self.scales.len(), 0.0);
        self.values.resize(self.scales.len(), 0.0);
        self.simplex.reset(self.columns);
    }

    /// Writes `Σ coefficient·slot` over the columns into `self.terms`, with the largest entry 1.
    /// Returns the constant term, the noise, and the factor that was applied.
    fn expand(&mut self, lifting: &Lifting, terms: &[(u32, f64)]) -> (f64, f64, f64) {
        let mut top = 0;
        for &(slot, coefficient) in terms {
            self.weights[slot as usize] += coefficient;
            top = top.max(slot as usize);
        }
        self.terms.clear();
        let (mut constant, mut noise, mut largest) = (0.0, 0.0, 0.0_f64);
        for slot in (0..=top).rev() {
            if self.weights[slot] == 0.0 {
                continue;
            }
            let (weight, scale) = (std::mem::take(&mut self.weights[slot]), &self.scales[slot]);
            constant += weight * scale.centre;
            noise += weight.abs() * scale.noise;
            if let Some(column) = scale.column {
                self.terms.push((column as usize, weight * scale.radius));
                largest = largest.max((weight * scale.radius).abs());
            }
            for term in lifting.terms_of(slot) {
                self.weights[term.slot as usize] += weight * term.guess;
            }
        }
        self.simplex.work += (2 * top + 16 * self.terms.len()) as u64;
        let factor = if largest > 0.0 { 1.0 / largest } else { 1.0 };
        for term in &mut self.terms {
            term.1 *= factor;
        }
        (constant, noise, factor)
    }

    /// Adds `row` unless the columns' bounds imply it or its floats overflow.
    pub(super) fn add_row(&mut self, lifting: &Lifting, row: Row) {
        let (constant, noise, factor) = self.expand(lifting, &row.terms);
        let reach: f64 = self.terms.iter().map(|term| term.1.abs()).sum();
        let lo = (row.range.lo() - constant - noise) * factor;
        let hi = (row.range.hi() - constant + noise) * factor;
        if (lo > -reach || hi < reach) && (reach + constant + noise).is_finite() && factor > 0.0 {
            let beyond = reach + 1.0;
            let (lo, hi) = (lo.max(-beyond).min(beyond), hi.max(-beyond).min(beyond));
            self.simplex.add_row(self.rows.len(), &self.terms, lo, hi);
            self.rows.push((row, factor));
        }
    }

    /// Makes `sign`·`slot` the objective. Returns (offset, unit) such that the objective is
    /// `offset + unit·`[`Simplex::objective`].
    pub(super) fn set_objective(
        &mut self,
        lifting: &Lifting,
        slot: usize,
        sign: f64,
        primal: bool,
    ) -> (f64, f64) {
        let (constant, _, factor) = self.expand(lifting, &[(slot as u32, sign)]);
        if !self.terms.iter().all(|term| term.1.is_finite()) {
            self.terms.clear();
        }
        let pulls = self.open.iter().map(|&(j, toward)| (j, -toward * PULL));
        self.terms.extend(pulls);
        self.simplex.set_objective(&self.terms, primal);
        (constant, 1.0 / factor)
    }

    /// Whether `variable` is free to move in the program.
    pub(super) fn has_column(&self, variable: usize) -> bool {
        self.scales[variable].column.is_some()
    }

    /// The value of `variable` at the current vertex.
    #[inline]
    pub(super) fn rest_value(&self, variable: usize) -> f64 {
        let scale = &self.scales[variable];
        let z = scale.column.map_or(0.0, |j| self.simplex.value(j as usize));
        scale.centre + scale.radius * z
    }

    /// Confines `variable` to `x`. An objective must be set before the next solve.
    pub(super) fn narrow(&mut self, variable: usize, x: Interval) {
        let scale = &self.scales[variable];
        if let Some(column) = scale.column {
            let z = |end: f64| ((end - scale.centre) / scale.radius).clamp(-1.0, 1.0);
            self.simplex
                .set_bounds(column as usize, z(x.lo()), z(x.hi()));
        }
    }

    /// Adds cuts that the current vertex misses by more than `depth` times the radius of the rest
    /// concerned, while the tableau has fewer than `most_entries`. Says whether there was one.
    pub(super) fn separate(&mut self, lifting: &Lifting, depth: f64, most_entries: usize) -> bool {
        for slot in 0..self.scales.len() {
            let terms = lifting.terms_of(slot).iter();
            let linear: f64 = terms.map(|t| t.guess * self.values[t.slot as usize]).sum();
            self.values[slot] = linear + self.rest_value(slot);
        }
        self.simplex.work += 16 * lifting.size() as u64;
        let before = self.rows.len();
        for slot in 0..self.scales.len() {
            let (scale, range) = (&self.scales[slot], lifting.ranges[slot]);
            let unit = match scale.column {
                Some(_) => scale.radius.min(1.0 + self.values[slot].abs()),
                None => (range.hi() - range.lo()).min(1.0 + self.values[slot].abs()),
            };
            let slack = depth * unit + 16.0 * scale.noise;
            if self.simplex.size() < most_entries
                && let Some(row) = lifting.cut(slot, &self.values, slack)
            {
                self.add_row(lifting, row);
            }
        }
        self.rows.len() > before
    }
}
