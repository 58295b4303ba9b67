//! A dense simplex method for small linear programs in which everything is bounded.
//!
//! It computes in floats and proves nothing: its multipliers are guesses for the rigorous step.
//! The unknowns are the columns z and the activities a·z of the rows. As each has two finite
//! bounds, any basis is dual feasible for any objective once the non-basic unknowns sit at the
//! right ends, so the dual method needs no first phase.

mod pivoting;

/// Rows are padded to a multiple of this, for vector instructions.
const LANES: usize = 8;

/// How a solve ended. The multipliers are usable in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Optimal,
    /// The multipliers are a ray that combines the rows into a contradiction.
    Infeasible,
    /// The vertex is feasible, and its objective is as low as was asked.
    LowEnough,
    /// The pivots allowed were spent.
    Unfinished,
}

/// A column z_j, or the activity of the row with the caller's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Name {
    Column(u32),
    Row(u32),
}

#[derive(Clone, Copy, Debug)]
struct Unknown {
    name: Name,
    lo: f64,
    hi: f64,
}

/// Where a column stands in the tableau.
#[derive(Clone, Copy, Debug)]
enum Place {
    Basic(usize),
    NonBasic(usize),
}

/// The tableau `basic = T · non-basic`, with the objective `reduced · non-basic`.
#[derive(Clone, Debug, Default)]
pub(super) struct Simplex {
    stride: usize,
    tableau: Vec<f64>,
    basic: Vec<Unknown>,
    basic_values: Vec<f64>,
    non_basic: Vec<Unknown>,
    non_basic_values: Vec<f64>,
    reduced: Vec<f64>,
    places: Vec<Place>,
    /// The row that cannot reach its bounds, and +1 if it is below them, else −1.
    ray: Option<(usize, f64)>,
    /// From each non-basic unknown to its other end.
    travel: Vec<f64>,
    /// Whether the reduced costs have the right signs, so that the dual method applies.
    is_dual_feasible: bool,
    /// Whether every unknown is within its bounds, so that the primal method applies.
    is_primal_feasible: bool,
    keys: Vec<f64>,
    norms: Vec<f64>,
    pivot_row: Vec<f64>,
    /// Entries of the tableau visited so far.
    pub(super) work: u64,
    pub(super) pivots: u64,
}

impl Simplex {
    /// Starts a program with `columns` columns in [−1, 1], no rows and no objective.
    pub(super) fn reset(&mut self, columns: usize) {
        self.stride = columns.next_multiple_of(LANES).max(LANES);
        self.tableau.clear();
        self.basic.clear();
        self.basic_values.clear();
        self.non_basic.clear();
        self.non_basic.extend((0..columns as u32).map(|j| Unknown {
            name: Name::Column(j),
            lo: -1.0,
            hi: 1.0,
        }));
        self.places.clear();
        self.places.extend((0..columns).map(Place::NonBasic));
        for vector in [
            &mut self.non_basic_values,
            &mut self.reduced,
            &mut self.pivot_row,
            &mut self.travel,
            &mut self.keys,
            &mut self.norms,
        ] {
            vector.clear();
            vector.resize(self.stride, 0.0);
        }
        self.non_basic_values[..columns].fill(-1.0);
        self.travel[..columns].fill(2.0);
        (self.is_primal_feasible, self.is_dual_feasible) = (false, true);
        self.ray = None;
    }

    /// The number of entries in the tableau.
    pub(super) fn size(&self) -> usize {
        self.tableau.len()
    }

    /// The number of rows in the tableau.
    pub(super) fn rows(&self) -> usize {
        self.basic.len()
    }

    /// Makes the multipliers those of the objective again, after a ray that proved nothing.
    pub(super) fn forget_ray(&mut self) {
        self.ray = None;
    }

    /// Adds the row `lo ≤ Σ a_j z_j ≤ hi` under the caller's number `id`.
    pub(super) fn add_row(&mut self, id: usize, terms: &[(usize, f64)], lo: f64, hi: f64) {
        self.express(terms);
        self.tableau.extend_from_slice(&self.pivot_row);
        self.basic_values
            .push(dot(&self.pivot_row, &self.non_basic_values));
        let name = Name::Row(id as u32);
        self.is_primal_feasible = false;
        self.basic.push(Unknown { name, lo, hi });
    }

    /// Forgets the rows numbered from `first` that do not bind.
    pub(super) fn drop_slack_rows(&mut self, first: usize) {
        let stride = self.stride;
        for r in (0..self.basic.len()).rev() {
            if matches!(self.basic[r].name, Name::Row(id) if id as usize >= first) {
                let last = self.basic.len() - 1;
                self.tableau.copy_within(last * stride.., r * stride);
                self.tableau.truncate(last * stride);
                self.basic.swap_remove(r);
                self.basic_values.swap_remove(r);
                if let Some(Name::Column(j)) = self.basic.get(r).map(|unknown| unknown.name) {
                    self.places[j as usize] = Place::Basic(r);
                }
            }
        }
        self.ray = None;
    }

    /// Narrows the bounds of a column. An objective must be set before the next solve.
    pub(super) fn set_bounds(&mut self, column: usize, lo: f64, hi: f64) {
        let value = self.value(column);
        let old = match self.places[column] {
            Place::Basic(r) => self.basic[r],
            Place::NonBasic(j) => self.non_basic[j],
        };
        // An end that moved only by rounding must not cost the vertex its feasibility.
        let lo = if lo - old.lo > 1e-6 { lo } else { old.lo };
        let hi = if old.hi - hi > 1e-6 { hi } else { old.hi };
        let unknown = match self.places[column] {
            Place::Basic(r) => {
                self.is_primal_feasible &= lo - 1e-9 <= value && value <= hi + 1e-9;
                &mut self.basic[r]
            }
            Place::NonBasic(j) => {
                self.is_primal_feasible &= value == lo || value == hi;
                self.travel[j] = lo + hi - 2.0 * value;
                &mut self.non_basic[j]
            }
        };
        (unknown.lo, unknown.hi) = (lo, hi);
    }

    /// Makes `Σ c_j z_j` the function to minimise, keeping the basis. If the vertex is feasible and
    /// `primal` is asked for, the next solve goes on from it.
    pub(super) fn set_objective(&mut self, terms: &[(usize, f64)], primal: bool) {
        self.express(terms);
        self.reduced.copy_from_slice(&self.pivot_row);
        self.is_dual_feasible = false;
        if !(primal && self.is_primal_feasible) {
            self.make_dual_feasible();
        }
    }

    /// Moves each non-basic unknown to the end that its reduced cost favours.
    fn make_dual_feasible(&mut self) {
        for (j, unknown) in self.non_basic.iter().enumerate() {
            let cost = self.reduced[j];
            let is_low = (cost > 0.0) | ((cost == 0.0) & (self.travel[j] > 0.0));
            let ends = [unknown.hi, unknown.lo];
            self.non_basic_values[j] = ends[usize::from(is_low)];
            self.travel[j] = ends[usize::from(!is_low)] - self.non_basic_values[j];
        }
        let rows = self.tableau.chunks_exact(self.stride);
        for (value, row) in self.basic_values.iter_mut().zip(rows) {
            *value = dot(row, &self.non_basic_values);
        }
        (self.is_primal_feasible, self.is_dual_feasible) = (false, true);
        self.work += (self.tableau.len() + 8 * self.stride) as u64;
    }

    /// The value of a column at the current vertex.
    pub(super) fn value(&self, column: usize) -> f64 {
        match self.places[column] {
            Place::Basic(r) => self.basic_values[r],
            Place::NonBasic(j) => self.non_basic_values[j],
        }
    }

    /// The objective at the current vertex.
    pub(super) fn objective(&self) -> f64 {
        dot(&self.reduced, &self.non_basic_values)
    }

    /// Calls `visit` with each row's number and multiplier y. The objective, or zero after
    /// [`Outcome::Infeasible`], is `Σ y_i (a_i·z)` plus multiples of the columns.
    pub(super) fn multipliers(&self, mut visit: impl FnMut(usize, f64)) {
        let (weights, sign) = match self.ray {
            Some((r, sign)) => {
                if let Name::Row(id) = self.basic[r].name {
                    visit(id as usize, sign);
                }
                (self.row(r), -sign)
            }
            None => (&self.reduced[..], 1.0),
        };
        for (unknown, &weight) in self.non_basic.iter().zip(weights) {
            match unknown.name {
                Name::Row(id) if weight != 0.0 => visit(id as usize, sign * weight),
                _ => {}
            }
        }
    }

    fn row(&self, r: usize) -> &[f64] {
        &self.tableau[r * self.stride..][..self.stride]
    }

    /// Writes `Σ a_j z_j` in terms of the non-basic unknowns into `pivot_row`.
    fn express(&mut self, terms: &[(usize, f64)]) {
        self.pivot_row.fill(0.0);
        for &(column, a) in terms {
            match self.places[column] {
                Place::NonBasic(j) => self.pivot_row[j] += a,
                Place::Basic(r) => {
                    let row = &self.tableau[r * self.stride..][..self.stride];
                    add_multiple(&mut self.pivot_row, a, row);
                    self.work += self.stride as u64;
                }
            }
        }
    }
}

/// Keeps the compiler from vectorising a loop across its chunks, with gathers that are several times
/// slower than one vector a chunk.
#[inline(always)]
fn end_of_chunk() {
    std::hint::black_box(());
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(b.as_chunks::<LANES>().0)
    {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
        end_of_chunk();
    }
    let [a, b, c, d, e, f, g, h] = std::hint::black_box(sums);
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

/// Adds `term` of each entry of `source` to that of `target`.
#[inline(always)]
fn accumulate(target: &mut [f64], source: &[f64], term: impl Fn(f64) -> f64) {
    let source = source.as_chunks::<LANES>().0;
    for (target, &source) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source) {
        let mut sums = *target;
        for lane in 0..LANES {
            sums[lane] += term(source[lane]);
        }
        *target = sums;
        end_of_chunk();
    }
}

#[inline(always)]
fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    accumulate(target, source, |entry| factor * entry);
}
