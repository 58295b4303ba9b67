//! Gaussian elimination on sparse rows, in intervals for proofs and in floats for guesses.

use interval_core::Interval;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Div, Mul, Sub};

/// A pivot is at least this share of the largest candidate in its row.
const THRESHOLD: f64 = 0.1;
/// The most entries of the factors, 120 MB.
pub(super) const MOST_FILL: usize = 5_000_000;
const UNUSED: u32 = u32::MAX;

/// An entry of a matrix.
pub(super) trait Entry:
    Copy + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    const ZERO: Self;
    fn of(x: Interval) -> Self;
    /// Its merit as a pivot, which is positive only if it can be one.
    fn merit(self) -> f64;
}

impl Entry for f64 {
    const ZERO: Self = 0.0;
    fn of(x: Interval) -> Self {
        x.mid()
    }
    fn merit(self) -> f64 {
        self.abs()
    }
}

impl Entry for Interval {
    const ZERO: Self = Self::ZERO;
    fn of(x: Interval) -> Self {
        x
    }
    fn merit(self) -> f64 {
        self.mig()
    }
}

/// Rows of (index, entry) pairs.
#[derive(Clone, Debug)]
pub(super) struct SparseRows<T> {
    pub(super) entries: Vec<(u32, T)>,
    ends: Vec<usize>,
}

impl<T> Default for SparseRows<T> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            ends: Vec::new(),
        }
    }
}

impl<T> SparseRows<T> {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.ends.clear();
    }

    /// Ends the row whose entries were just pushed.
    pub(super) fn end_row(&mut self) {
        self.ends.push(self.entries.len());
    }

    pub(super) fn row(&self, i: usize) -> &[(u32, T)] {
        &self.entries[if i == 0 { 0 } else { self.ends[i - 1] }..self.ends[i]]
    }
}

/// The factors of a square matrix. Step k eliminates row `order[k]` with the column `pivots[k].0`.
#[derive(Clone, Debug)]
pub(super) struct SparseLu<T> {
    order: Vec<usize>,
    pivots: Vec<(u32, T)>,
    /// The multiples of earlier steps that each step subtracts.
    lower: SparseRows<T>,
    /// What is left of each step's row, but for the pivot.
    upper: SparseRows<T>,
    step_of: Vec<u32>,
    /// The rows still to come that have each column.
    remaining: Vec<u32>,
    /// The row being eliminated, and the last step at which each of its entries was set.
    dense: Vec<(u32, T)>,
    free: Vec<u32>,
    due: BinaryHeap<Reverse<u32>>,
    scratch: Vec<T>,
}

impl<T> Default for SparseLu<T> {
    fn default() -> Self {
        Self {
            order: Vec::new(),
            pivots: Vec::new(),
            lower: SparseRows::default(),
            upper: SparseRows::default(),
            step_of: Vec::new(),
            remaining: Vec::new(),
            dense: Vec::new(),
            free: Vec::new(),
            due: BinaryHeap::new(),
            scratch: Vec::new(),
        }
    }
}

impl<T: Entry> SparseLu<T> {
    /// Factors `matrix`. In intervals, success proves that every matrix in it is regular.
    pub(super) fn factor(
        &mut self,
        matrix: &SparseRows<Interval>,
        stop: &dyn Fn() -> bool,
    ) -> bool {
        let n = matrix.ends.len();
        // Rows keep their order, which keeps a band, but long ones go last, where they fill nothing.
        let long = 4 * matrix.entries.len() / n.max(1) + 4;
        self.order.clear();
        self.order
            .extend((0..n).filter(|&i| matrix.row(i).len() <= long));
        self.order
            .extend((0..n).filter(|&i| matrix.row(i).len() > long));
        self.pivots.clear();
        self.lower.clear();
        self.upper.clear();
        self.due.clear();
        self.step_of.clear();
        self.step_of.resize(n, UNUSED);
        self.dense.clear();
        self.dense.resize(n, (UNUSED, T::ZERO));
        self.remaining.clear();
        self.remaining.resize(n, 0);
        for &(column, _) in &matrix.entries {
            self.remaining[column as usize] += 1;
        }
        (0..n).all(|step| {
            let is_over = self.lower.entries.len() + self.upper.entries.len() > MOST_FILL;
            !(is_over || step % 16 == 15 && stop()) && self.eliminate(matrix.row(self.order[step]))
        })
    }

    fn eliminate(&mut self, row: &[(u32, Interval)]) -> bool {
        let step = self.pivots.len() as u32;
        self.free.clear();
        let mut enter = |column: u32, value: T, dense: &mut [(u32, T)], due: &mut BinaryHeap<_>| {
            dense[column as usize] = (step, value);
            match self.step_of[column as usize] {
                UNUSED => self.free.push(column),
                earlier => due.push(Reverse(earlier)),
            }
        };
        for &(column, value) in row {
            self.remaining[column as usize] -= 1;
            enter(column, T::of(value), &mut self.dense, &mut self.due);
        }
        while let Some(Reverse(earlier)) = self.due.pop() {
            let (column, pivot) = self.pivots[earlier as usize];
            let multiple = self.dense[column as usize].1 / pivot;
            self.lower.entries.push((earlier, multiple));
            for &(column, value) in self.upper.row(earlier as usize) {
                match &mut self.dense[column as usize] {
                    (set, entry) if *set == step => *entry = *entry - multiple * value,
                    _ => enter(
                        column,
                        T::ZERO - multiple * value,
                        &mut self.dense,
                        &mut self.due,
                    ),
                }
            }
        }
        self.lower.end_row();

        // Among the large entries, a column that few later rows have causes the least fill.
        let merit = |column: u32| self.dense[column as usize].1.merit();
        let best = self
            .free
            .iter()
            .map(|&column| merit(column))
            .fold(0.0, f64::max);
        let worth = |column: u32| merit(column) / f64::from(1 + self.remaining[column as usize]);
        let is_large = |&column: &u32| {
            merit(column) > 0.0
                && (merit(column) >= THRESHOLD * best
                    || self.remaining[column as usize] <= 1 && merit(column) >= 1e-4 * best)
        };
        let candidates = self.free.iter().copied().filter(is_large);
        let Some(pivot) = candidates.max_by(|&a, &b| worth(a).total_cmp(&worth(b))) else {
            return false;
        };
        let others = self.free.iter().filter(|&&column| column != pivot);
        self.upper
            .entries
            .extend(others.map(|&column| (column, self.dense[column as usize].1)));
        self.upper.end_row();
        self.pivots.push((pivot, self.dense[pivot as usize].1));
        self.step_of[pivot as usize] = step;
        true
    }

    /// The entries of the factors, as a measure of the cost.
    pub(super) fn size(&self) -> usize {
        self.lower.entries.len() + self.upper.entries.len() + self.pivots.len()
    }

    /// Replaces b by A⁻¹b.
    pub(super) fn solve(&mut self, b: &mut [T]) {
        let y = &mut self.scratch;
        y.clear();
        for (step, &row) in self.order.iter().enumerate() {
            let terms = self.lower.row(step).iter();
            y.push(terms.fold(b[row], |rest, &(k, multiple)| {
                rest - multiple * y[k as usize]
            }));
        }
        for (step, &(column, pivot)) in self.pivots.iter().enumerate().rev() {
            let terms = self.upper.row(step).iter();
            b[column as usize] =
                terms.fold(y[step], |rest, &(j, u)| rest - u * b[j as usize]) / pivot;
        }
    }

    /// Replaces b by A⁻ᵀb.
    pub(super) fn solve_transposed(&mut self, b: &mut [T]) {
        let y = &mut self.scratch;
        y.clear();
        for (step, &(column, pivot)) in self.pivots.iter().enumerate() {
            y.push(b[column as usize] / pivot);
            for &(j, u) in self.upper.row(step) {
                b[j as usize] = b[j as usize] - u * y[step];
            }
        }
        for (step, &row) in self.order.iter().enumerate().rev() {
            b[row] = y[step];
            for &(k, multiple) in self.lower.row(step) {
                y[k as usize] = y[k as usize] - multiple * b[row];
            }
        }
    }
}
