//! A dense dual simplex method for small linear programs in which everything is bounded.
//!
//! It computes in floats and proves nothing: its multipliers are guesses for the rigorous step.
//! The unknowns are the columns z and the activities a·z of the rows. As each has two finite
//! bounds, any basis is dual feasible for any objective once the non-basic unknowns sit at the
//! right ends, so one method serves a cold start, a new objective, a new row and a new bound.

use interval_core::lanes::{Kernel, Lanes, dispatch};

/// How far an unknown may lie outside its bounds. Columns and rows are scaled to about 1.
const FEASIBLE: f64 = 1e-10;
/// Entries below this are never pivots.
const LEAST_PIVOT: f64 = 1e-11;
/// Added to each reduced cost in the ratio test, so that ties go to the largest pivot.
const TIE_BREAK: f64 = 1e-12;
/// Rows are padded to a multiple of this, for vector instructions.
const LANES: usize = 8;

/// How a solve ended. The multipliers are usable in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Optimal,
    /// The multipliers are a ray that combines the rows into a contradiction.
    Infeasible,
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
    breakpoints: Vec<Breakpoint>,
    pivot_row: Vec<f64>,
    /// Entries of the tableau visited so far.
    pub(super) work: u64,
    pub(super) pivots: u64,
}

/// The dual step at which a non-basic unknown changes ends, and how far that moves the row.
#[derive(Clone, Copy, Debug)]
struct Breakpoint {
    step: f64,
    reach: f64,
    position: usize,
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
        ] {
            vector.clear();
            vector.resize(self.stride, 0.0);
        }
        self.non_basic_values[..columns].fill(-1.0);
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

    /// Changes the bounds of a column. An objective must be set before the next solve.
    pub(super) fn set_bounds(&mut self, column: usize, lo: f64, hi: f64) {
        let unknown = match self.places[column] {
            Place::Basic(r) => &mut self.basic[r],
            Place::NonBasic(j) => &mut self.non_basic[j],
        };
        (unknown.lo, unknown.hi) = (lo, hi);
    }

    /// Makes `Σ c_j z_j` the function to minimise, keeping the basis.
    pub(super) fn set_objective(&mut self, terms: &[(usize, f64)]) {
        self.express(terms);
        self.reduced.copy_from_slice(&self.pivot_row);
        for (j, unknown) in self.non_basic.iter().enumerate() {
            let (cost, value) = (self.reduced[j], &mut self.non_basic_values[j]);
            let stays_low = cost == 0.0 && *value - unknown.lo < unknown.hi - *value;
            *value = if cost > 0.0 || stays_low {
                unknown.lo
            } else {
                unknown.hi
            };
        }
        let rows = self.tableau.chunks_exact(self.stride);
        for (value, row) in self.basic_values.iter_mut().zip(rows) {
            *value = dot(row, &self.non_basic_values);
        }
        self.work += self.tableau.len() as u64;
    }

    /// The value of a column at the current vertex.
    pub(super) fn value(&self, column: usize) -> f64 {
        match self.places[column] {
            Place::Basic(r) => self.basic_values[r],
            Place::NonBasic(j) => self.non_basic_values[j],
        }
    }

    /// The objective at the current vertex, which no feasible point undercuts.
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

    /// Pivots until the vertex is feasible, at most `most_pivots` times.
    pub(super) fn solve(&mut self, most_pivots: usize) -> Outcome {
        /// Compiles the loop for the widest vectors that the processor has. The results are the same.
        struct Solve<'a>(&'a mut Simplex, usize);
        impl Kernel for Solve<'_> {
            type Output = Outcome;

            #[inline(always)]
            fn run<L: Lanes>(self, _: L) -> Outcome {
                self.0.iterate(self.1)
            }
        }
        dispatch(Solve(self, most_pivots))
    }

    #[inline(always)]
    fn iterate(&mut self, most_pivots: usize) -> Outcome {
        self.ray = None;
        for _ in 0..most_pivots {
            let Some((r, shortfall)) = self.leaving() else {
                return Outcome::Optimal;
            };
            let Some(entering) = self.ratio_test(r, shortfall) else {
                self.ray = Some((r, shortfall.signum()));
                return Outcome::Infeasible;
            };
            self.pivot(r, entering, shortfall > 0.0);
        }
        Outcome::Unfinished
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

    /// The infeasible row of steepest dual edge, and what its value lacks to reach its bounds.
    #[inline(always)]
    fn leaving(&mut self) -> Option<(usize, f64)> {
        let (mut best, mut steepest) = (None, 0.0);
        for (r, (unknown, &value)) in self.basic.iter().zip(&self.basic_values).enumerate() {
            let shortfall = value.max(unknown.lo).min(unknown.hi) - value;
            if shortfall.abs() > FEASIBLE && shortfall * shortfall > steepest {
                let row = self.row(r);
                let slope = shortfall * shortfall / (1.0 + dot(row, row));
                if slope > steepest {
                    (best, steepest) = (Some((r, shortfall)), slope);
                }
            }
        }
        best
    }

    /// The long-step ratio test. It moves the unknowns whose breakpoints are passed to their other
    /// ends and returns the one that enters, or `None` if all together cannot make up `shortfall`.
    #[inline(always)]
    fn ratio_test(&mut self, r: usize, shortfall: f64) -> Option<usize> {
        let row = &self.tableau[r * self.stride..][..self.stride];
        let direction = shortfall.signum();
        let columns = self.non_basic.len();
        self.breakpoints.resize(
            columns + 1,
            Breakpoint {
                step: 0.0,
                reach: 0.0,
                position: 0,
            },
        );
        let (mut count, mut total) = (0, 0.0);
        for (position, unknown) in self.non_basic.iter().enumerate() {
            let travel = unknown.lo + unknown.hi - 2.0 * self.non_basic_values[position];
            let (size, reach) = (row[position].abs(), direction * row[position] * travel);
            let step = (self.reduced[position].abs() + TIE_BREAK) / size;
            // Written without a branch: half of the unknowns qualify, in no pattern.
            let helps = (reach > 0.0) & (size > LEAST_PIVOT);
            self.breakpoints[count] = Breakpoint {
                step,
                reach,
                position,
            };
            count += usize::from(helps);
            total += reach * f64::from(u8::from(helps));
        }
        self.work += 8 * columns as u64;
        if count == 0 || !(total >= shortfall.abs() - FEASIBLE) {
            return None;
        }
        let passed = weighted_select(&mut self.breakpoints[..count], shortfall.abs());
        for breakpoint in &self.breakpoints[..passed] {
            let j = breakpoint.position;
            let Unknown { lo, hi, .. } = self.non_basic[j];
            let old = self.non_basic_values[j];
            let new = if old == lo { hi } else { lo };
            self.non_basic_values[j] = new;
            let rows = self.tableau.chunks_exact(self.stride);
            for (value, row) in self.basic_values.iter_mut().zip(rows) {
                *value += row[j] * (new - old);
            }
        }
        Some(self.breakpoints[passed].position)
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
        for (new, old) in self.pivot_row.iter_mut().zip(row.iter_mut()) {
            *new = -*old * inverse;
            *old = 0.0;
        }
        self.pivot_row[q] = inverse;
        row[q] = 1.0;
        self.basic_values[r] = self.non_basic_values[q];

        let rows = self.tableau.chunks_exact_mut(stride);
        for (row, value) in rows.zip(&mut self.basic_values) {
            let factor = row[q];
            if factor != 0.0 {
                *value += factor * step;
                add_multiple(row, factor, &self.pivot_row);
                row[q] = factor * inverse;
                self.work += stride as u64;
            }
        }
        let factor = std::mem::take(&mut self.reduced[q]);
        add_multiple(&mut self.reduced, factor, &self.pivot_row);

        self.non_basic_values[q] = target;
        std::mem::swap(&mut self.basic[r], &mut self.non_basic[q]);
        if let Name::Column(j) = self.basic[r].name {
            self.places[j as usize] = Place::Basic(r);
        }
        if let Name::Column(j) = leaving.name {
            self.places[j as usize] = Place::NonBasic(q);
        }
        self.pivots += 1;
    }
}

/// Reorders the non-empty `points` and returns the first k at which, in order of step, the reaches
/// add up to `needed` (or the last). Those before k have steps no larger.
fn weighted_select(points: &mut [Breakpoint], mut needed: f64) -> usize {
    let (mut start, mut end) = (0, points.len());
    while end - start > 1 {
        points.swap((start + end) / 2, end - 1);
        let Breakpoint { step, reach, .. } = points[end - 1];
        let (mut split, mut below) = (start, 0.0);
        for i in start..end - 1 {
            let point = points[i];
            // Equal steps fall on both sides, or many of them would take quadratic time.
            let is_below = (point.step < step) | ((point.step == step) & (i % 2 == 0));
            points.swap(i, split);
            split += usize::from(is_below);
            below += point.reach * f64::from(u8::from(is_below));
        }
        points.swap(split, end - 1);
        if below >= needed && split > start {
            end = split;
        } else if below + reach >= needed || split + 1 == end {
            return split;
        } else {
            needed -= below + reach;
            start = split + 1;
        }
    }
    start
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
    }
    sums.iter().sum()
}

#[inline(always)]
fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    let source = source.as_chunks::<LANES>().0;
    for (target, source) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source) {
        for lane in 0..LANES {
            target[lane] += factor * source[lane];
        }
    }
}
