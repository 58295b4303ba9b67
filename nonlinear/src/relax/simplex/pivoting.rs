//! The steps of the dual and the primal method.

use super::{LANES, Name, Outcome, Place, Simplex, accumulate, add_multiple, dot};
use interval_core::lanes::{Kernel, Lanes, dispatch};

/// How far an unknown may lie outside its bounds. Columns and rows are scaled to about 1.
const FEASIBLE: f64 = 1e-10;
/// The least gain for which the primal method takes a step.
const OPTIMAL: f64 = 1e-10;
/// Entries below this are never pivots.
const LEAST_PIVOT: f64 = 1e-11;
/// Added to each reduced cost in the ratio test, so that ties go to the largest pivot.
const TIE_BREAK: f64 = 1e-12;
/// The low bits of a key hold its position, so that one vector minimum finds both.
const POSITION: u64 = (1 << 22) - 1;
const NO_KEY: f64 = f64::INFINITY;

/// Compiles the loops for the widest vectors that the processor has. The results are the same.
struct Solve<'a> {
    simplex: &'a mut Simplex,
    most_steps: usize,
    low_enough: f64,
}

impl Kernel for Solve<'_> {
    type Output = Outcome;

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) -> Outcome {
        if self.simplex.is_dual_feasible {
            self.simplex.dual(self.most_steps)
        } else {
            self.simplex.primal(self.most_steps, self.low_enough)
        }
    }
}

impl Simplex {
    /// Takes at most `most_steps` pivots. The primal method stops at an objective of `low_enough`.
    pub(in crate::relax) fn solve(&mut self, most_steps: usize, low_enough: f64) -> Outcome {
        self.ray = None;
        if !self.is_dual_feasible && !self.is_primal_feasible {
            self.make_dual_feasible();
        }
        dispatch(Solve {
            simplex: self,
            most_steps,
            low_enough,
        })
    }

    #[inline(always)]
    fn dual(&mut self, most_steps: usize) -> Outcome {
        for _ in 0..most_steps {
            let Some((r, shortfall)) = self.leaving() else {
                self.is_primal_feasible = true;
                return Outcome::Optimal;
            };
            let Some(entering) = self.long_step(r, shortfall) else {
                self.ray = Some((r, shortfall.signum()));
                return Outcome::Infeasible;
            };
            self.pivot(r, entering, shortfall > 0.0);
        }
        Outcome::Unfinished
    }

    /// The infeasible row of steepest dual edge, and what its value lacks to reach its bounds.
    #[inline(always)]
    fn leaving(&mut self) -> Option<(usize, f64)> {
        let (mut best, mut steepest) = (None, 0.0);
        for (r, (unknown, &value)) in self.basic.iter().zip(&self.basic_values).enumerate() {
            let shortfall = lesser(unknown.hi, -lesser(-unknown.lo, -value)) - value;
            if shortfall.abs() > FEASIBLE && shortfall * shortfall > steepest {
                let row = self.row(r);
                let slope = shortfall * shortfall / (1.0 + dot(row, row));
                if slope > steepest {
                    (best, steepest) = (Some((r, shortfall)), slope);
                }
            }
        }
        self.work += 16 * self.basic.len() as u64;
        best
    }

    /// The dual ratio test. It moves the unknowns whose breakpoints are passed to their other ends
    /// and returns the one that enters, or `None` if all together cannot make up `shortfall`.
    #[inline(always)]
    fn long_step(&mut self, r: usize, shortfall: f64) -> Option<usize> {
        let (stride, direction) = (self.stride, shortfall.signum());
        let (row, reduced) = (
            &self.tableau[r * stride..][..stride],
            &self.reduced[..stride],
        );
        let (keys, reaches) = (&mut self.keys[..stride], &mut self.norms[..stride]);
        let travel = &self.travel[..stride];
        for j in 0..stride {
            let helps = (direction * row[j] * travel[j] > 0.0) & (row[j].abs() > LEAST_PIVOT);
            let step = (reduced[j].abs() + TIE_BREAK) / row[j].abs();
            keys[j] = if helps { key(step, j) } else { NO_KEY };
            reaches[j] = if helps { travel[j] } else { 0.0 };
        }
        let mut total = direction * dot(row, reaches);
        let mut needed = shortfall.abs();
        if !(total >= needed - FEASIBLE) {
            return None;
        }
        loop {
            let j = take_least(&mut self.keys)?;
            let reach = (self.tableau[r * stride + j] * self.travel[j]).abs();
            (needed, total) = (needed - reach, total - reach);
            if needed <= FEASIBLE || total <= FEASIBLE {
                return Some(j);
            }
            self.flip(j);
        }
    }

    #[inline(always)]
    fn primal(&mut self, most_steps: usize, low_enough: f64) -> Outcome {
        let stride = self.stride;
        for _ in 0..most_steps {
            // Steepest edges, with their lengths computed afresh.
            self.norms.fill(1.0);
            for row in self.tableau.chunks_exact(stride) {
                accumulate(&mut self.norms, row, |entry| entry * entry);
            }
            self.work += self.tableau.len() as u64;
            let (reduced, travel) = (&self.reduced[..stride], &self.travel[..stride]);
            let (keys, norms) = (&mut self.keys[..stride], &self.norms[..stride]);
            for j in 0..stride {
                let flatness = norms[j] / (reduced[j] * reduced[j]);
                keys[j] = if reduced[j] * travel[j] < -OPTIMAL {
                    key(flatness, j)
                } else {
                    NO_KEY
                };
            }
            let mut objective = self.objective();
            loop {
                if objective <= low_enough {
                    return Outcome::LowEnough;
                }
                let Some(q) = take_least(&mut self.keys) else {
                    self.is_dual_feasible = true;
                    return Outcome::Optimal;
                };
                if let Some((r, to_lower)) = self.blocking(q) {
                    self.pivot(r, q, to_lower);
                    break;
                }
                objective += self.reduced[q] * self.travel[q];
                self.flip(q);
            }
        }
        Outcome::Unfinished
    }

    /// The primal ratio test: the row that stops unknown `q` short of its other end, and whether at
    /// its lower bound. The tolerance makes ties go to the largest pivot.
    #[inline(always)]
    fn blocking(&mut self, q: usize) -> Option<(usize, bool)> {
        let (mut share, mut found) = (1.0, None);
        let rows = self
            .tableau
            .chunks_exact(self.stride)
            .zip(&self.basic_values);
        for (r, ((row, value), unknown)) in rows.zip(&self.basic).enumerate() {
            let change = row[q] * self.travel[q];
            let room = [unknown.hi - value, value - unknown.lo][usize::from(change < 0.0)];
            let room = 0.1 * FEASIBLE - lesser(0.0, -room);
            if room < share * change.abs() && row[q].abs() > LEAST_PIVOT {
                (share, found) = (room / change.abs(), Some((r, change < 0.0)));
            }
        }
        self.work += 16 * self.basic.len() as u64;
        found
    }

    /// Moves non-basic unknown `j` to its other end.
    #[inline(always)]
    fn flip(&mut self, j: usize) {
        let (travel, unknown) = (self.travel[j], &self.non_basic[j]);
        self.non_basic_values[j] = if travel > 0.0 { unknown.hi } else { unknown.lo };
        self.travel[j] = -travel;
        let rows = self.tableau.chunks_exact(self.stride);
        for (value, row) in self.basic_values.iter_mut().zip(rows) {
            *value += row[j] * travel;
        }
        self.work += (self.stride + 4 * self.basic.len() + 64) as u64;
    }

    /// Exchanges basic unknown `r`, which goes to its lower bound or its upper, for non-basic `q`.
    #[inline(always)]
    fn pivot(&mut self, r: usize, q: usize, to_lower: bool) {
        let stride = self.stride;
        let leaving = self.basic[r];
        let target = if to_lower { leaving.lo } else { leaving.hi };
        let row = &mut self.tableau[r * stride..][..stride];
        let inverse = 1.0 / row[q];
        let step = (target - self.basic_values[r]) * inverse;
        self.pivot_row.fill(0.0);
        add_multiple(&mut self.pivot_row, -inverse, row);
        row.fill(0.0);
        row[q] = 1.0;
        self.pivot_row[q] = inverse;
        self.basic_values[r] = self.non_basic_values[q];

        let rows = self.tableau.chunks_exact_mut(stride);
        for (row, value) in rows.zip(&mut self.basic_values) {
            let factor = row[q];
            if factor != 0.0 {
                *value += factor * step;
                add_multiple(row, factor, &self.pivot_row);
                row[q] = factor * inverse;
                self.work += stride as u64 + 16;
            }
        }
        let factor = self.reduced[q];
        add_multiple(&mut self.reduced, factor, &self.pivot_row);
        self.reduced[q] = factor * inverse;

        self.non_basic_values[q] = target;
        self.travel[q] = leaving.lo + leaving.hi - 2.0 * target;
        std::mem::swap(&mut self.basic[r], &mut self.non_basic[q]);
        if let Name::Column(j) = self.basic[r].name {
            self.places[j as usize] = Place::Basic(r);
        }
        if let Name::Column(j) = leaving.name {
            self.places[j as usize] = Place::NonBasic(q);
        }
        self.pivots += 1;
        self.work += 8 * stride as u64 + 256;
    }
}

/// The smaller number, as the processor's own instruction gives it.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The positive `value` with its last bits replaced by `position`.
#[inline(always)]
fn key(value: f64, position: usize) -> f64 {
    f64::from_bits(lesser(value, 1e300).to_bits() & !POSITION | position as u64)
}

/// Removes the least key and returns its position.
#[inline(always)]
fn take_least(keys: &mut [f64]) -> Option<usize> {
    let mut least = [NO_KEY; LANES];
    for chunk in keys.as_chunks::<LANES>().0 {
        for lane in 0..LANES {
            least[lane] = lesser(chunk[lane], least[lane]);
        }
    }
    let [a, b, c, d, e, f, g, h] = least;
    let least = lesser(
        lesser(lesser(a, e), lesser(c, g)),
        lesser(lesser(b, f), lesser(d, h)),
    );
    let position = (least.to_bits() & POSITION) as usize;
    (least < NO_KEY).then(|| {
        keys[position] = NO_KEY;
        position
    })
}
