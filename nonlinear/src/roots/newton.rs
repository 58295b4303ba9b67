//! Interval Newton operators on a square part of the equations, dense or sparse.

use super::inflation::{Dense, Step, spread};
use super::sparse::{SparseLu, SparseRows};
use crate::expr::{Evaluator, Tape};
use crate::function::{Regularity, System};
use crate::operator::Workspace;
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes};
use std::sync::Arc;

/// Up to this size a system is treated as dense, and from that size as sparse, whatever its pattern.
const ALWAYS_DENSE: usize = 16;
const NEVER_DENSE: usize = 250;
/// Between them, it is sparse if at most this share of its Jacobian is filled.
const SPARSE_SHARE: f64 = 0.2;
/// The rows of an inverse are worth computing only on boxes of at most this spread.
const NARROW: f64 = 1e-6;
const FIXED: u32 = u32::MAX;

/// Some of the equations as functions of some of the variables, with the others held fixed.
#[derive(Debug)]
pub(super) struct Subsystem {
    evaluator: Evaluator,
    rows: Vec<usize>,
    columns: Vec<usize>,
    column_of: Vec<u32>,
    /// All variables.
    x: Vec<Interval>,
    pub(super) jacobians: u64,
}

impl Subsystem {
    /// The free components of a box over all variables.
    pub(super) fn gather(&self, x: &[Interval], free: &mut Vec<Interval>) {
        free.clear();
        free.extend(self.columns.iter().map(|&j| x[j]));
    }

    /// The box over all variables that has these free components.
    pub(super) fn scatter(&mut self, free: &[Interval]) -> &[Interval] {
        for (&j, &component) in self.columns.iter().zip(free) {
            self.x[j] = component;
        }
        &self.x
    }

    fn evaluate(&mut self, free: &[Interval]) -> Regularity {
        self.scatter(free);
        self.evaluator.evaluate(&self.x)
    }

    fn derivatives(&mut self, row: usize, mut receive: impl FnMut(u32, Interval)) {
        self.evaluator
            .output_derivatives(self.rows[row], |j, derivative| {
                if self.column_of[j] != FIXED {
                    receive(self.column_of[j], derivative);
                }
            });
    }
}

impl System for Subsystem {
    fn unknowns(&self) -> usize {
        self.columns.len()
    }

    fn equations(&self) -> usize {
        self.rows.len()
    }

    fn values(&mut self, x: &[Interval], values: &mut [Interval]) -> Regularity {
        let regularity = self.evaluate(x);
        for (value, &row) in values.iter_mut().zip(&self.rows) {
            *value = self.evaluator.output(row);
        }
        regularity
    }

    fn jacobian(&mut self, x: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        self.jacobians += 1;
        let regularity = self.evaluate(x);
        jacobian.fill(Interval::ZERO);
        for i in 0..self.rows.len() {
            self.derivatives(i, |j, derivative| jacobian[(i, j as usize)] = derivative);
        }
        regularity
    }
}

/// One thread's storage for Newton steps.
#[derive(Debug)]
pub(super) struct Newton {
    pub(super) system: Subsystem,
    is_sparse: bool,
    workspace: Workspace,
    jacobian: SparseRows<Interval>,
    exact: SparseLu<Interval>,
    approximate: SparseLu<f64>,
    centre: Vec<Interval>,
    values: Vec<Interval>,
    image: Vec<Interval>,
    residual: Vec<Interval>,
    inverse_row: Vec<f64>,
    /// The entries of the Jacobian that can differ from zero.
    entries: usize,
    /// The cost of the steps so far, in the units of [`Relaxation::work`](crate::relax::Relaxation::work).
    pub(super) work: u64,
}

impl Newton {
    pub(super) fn new(equations: &Arc<Tape>) -> Self {
        let (m, n) = (equations.outputs(), equations.dimension());
        let entries: usize = (0..m).map(|i| equations.variables_of(i).count()).sum();
        Self {
            system: Subsystem {
                evaluator: Evaluator::new(Arc::clone(equations)),
                rows: Vec::new(),
                columns: Vec::new(),
                column_of: vec![FIXED; n],
                x: Vec::new(),
                jacobians: 0,
            },
            is_sparse: false,
            workspace: Workspace::new(),
            jacobian: SparseRows::default(),
            exact: SparseLu::default(),
            approximate: SparseLu::default(),
            centre: Vec::new(),
            values: Vec::new(),
            image: Vec::new(),
            residual: Vec::new(),
            inverse_row: Vec::new(),
            entries,
            work: 0,
        }
    }

    /// Selects all equations and variables, or with `reduce` only the variables that are not points
    /// in `x` and the equations that are not identically zero on it. Says whether that is square.
    pub(super) fn select(&mut self, x: &[Interval], reduce: bool) -> bool {
        let Subsystem {
            evaluator,
            rows,
            columns,
            column_of,
            ..
        } = &mut self.system;
        let m = evaluator.tape().outputs();
        columns.clear();
        columns.extend((0..x.len()).filter(|&j| !(reduce && x[j].is_point())));
        if columns.len() > m {
            return false;
        }
        if reduce {
            evaluator.evaluate(x);
        }
        rows.clear();
        rows.extend((0..m).filter(|&i| !(reduce && evaluator.output(i) == Interval::ZERO)));
        column_of.fill(FIXED);
        for (column, &j) in columns.iter().enumerate() {
            column_of[j] = column as u32;
        }
        let n = columns.len();
        let is_thin = self.entries as f64 <= SPARSE_SHARE * (m * x.len()) as f64;
        self.is_sparse = n >= NEVER_DENSE || (n > ALWAYS_DENSE && is_thin);
        x.clone_into(&mut self.system.x);
        self.system.rows.len() == n
    }

    /// Whether the equations that were not selected are defined and zero on all of `x`.
    pub(super) fn others_vanish(&mut self, x: &[Interval]) -> bool {
        let Subsystem {
            evaluator, rows, ..
        } = &mut self.system;
        let m = evaluator.tape().outputs();
        rows.len() == m
            || evaluator.evaluate(x) >= Regularity::Defined
                && (0..m).all(|i| {
                    evaluator.output(i) == Interval::ZERO || rows.binary_search(&i).is_ok()
                })
    }

    /// The operator on the selected system. A long step fails once `stop` holds.
    pub(super) fn operator<'a>(&'a mut self, stop: &'a dyn Fn() -> bool) -> impl Step + 'a {
        Operator { newton: self, stop }
    }

    fn dense(&mut self) -> Dense<'_, Subsystem> {
        Dense {
            system: &mut self.system,
            workspace: &mut self.workspace,
        }
    }

    fn sparse_step(
        &mut self,
        y: &[Interval],
        image: &mut Vec<Interval>,
        stop: &dyn Fn() -> bool,
    ) -> Option<bool> {
        self.system.jacobians += 1;
        if !boxes::is_bounded(y) || self.system.evaluate(y) < Regularity::Lipschitz {
            return None;
        }
        self.jacobian.clear();
        for i in 0..y.len() {
            self.system.derivatives(i, |j, derivative| {
                self.jacobian.entries.push((j, derivative))
            });
            self.jacobian.end_row();
        }
        self.centre.clear();
        self.centre
            .extend(y.iter().map(|y| Interval::point(y.mid())));
        self.values.resize(y.len(), Interval::ZERO);
        self.system.values(&self.centre, &mut self.values);

        // N = c − g(F′(y), F(c)) holds every root in y. If it lies in y there is one, and only one
        // since the elimination proved F′(y) regular (Mohd (1987), Theorem 4.9).
        let is_regular = self.exact.factor(&self.jacobian, stop);
        if is_regular {
            image.clone_from(&self.values);
            self.exact.solve(image);
            for (component, &c) in image.iter_mut().zip(&self.centre) {
                *component = c - *component;
            }
            if boxes::subset(image, y) {
                return Some(true);
            }
        }
        // Without diagonal dominance, elimination can widen without limit.
        if spread(y) <= NARROW && !(is_regular && spread(image) <= 2.0 * spread(y)) {
            return self.krawczyk_by_rows(y, image, stop);
        }
        is_regular.then_some(false)
    }

    /// K = c − A F(c) + (I − A F′(y))(y − c), with one row of the approximate inverse A at a time.
    /// K in the interior of y proves a unique root.
    fn krawczyk_by_rows(
        &mut self,
        y: &[Interval],
        image: &mut Vec<Interval>,
        stop: &dyn Fn() -> bool,
    ) -> Option<bool> {
        let n = y.len();
        if !self.approximate.factor(&self.jacobian, stop) {
            return None;
        }
        image.clear();
        for i in 0..n {
            if stop() {
                return None;
            }
            self.inverse_row.clear();
            self.inverse_row.resize(n, 0.0);
            self.inverse_row[i] = 1.0;
            self.approximate.solve_transposed(&mut self.inverse_row);
            self.residual.clear();
            self.residual.resize(n, Interval::ZERO);
            self.residual[i] = Interval::ONE;
            let mut correction = Interval::ZERO;
            for (k, &a) in self
                .inverse_row
                .iter()
                .enumerate()
                .filter(|entry| entry.1.abs() > 1e-200)
            {
                let a = Interval::point(a);
                correction -= a * self.values[k];
                for &(j, derivative) in self.jacobian.row(k) {
                    self.residual[j as usize] -= a * derivative;
                }
            }
            for j in 0..n {
                correction += self.residual[j] * (y[j] - self.centre[j]);
            }
            image.push(self.centre[i] + correction);
        }
        Some(boxes::interior(image, y))
    }
}

struct Operator<'a> {
    newton: &'a mut Newton,
    stop: &'a dyn Fn() -> bool,
}

impl Step for Operator<'_> {
    fn step(&mut self, y: &[Interval], image: &mut Vec<Interval>) -> Option<bool> {
        let is_unique = if (self.stop)() {
            None
        } else if self.newton.is_sparse {
            self.newton.sparse_step(y, image, self.stop)
        } else {
            self.newton.dense().step(y, image)
        };
        let (newton, n) = (&mut *self.newton, y.len());
        let algebra = if newton.is_sparse {
            100 * newton.exact.size()
        } else {
            6 * n * n * n
        };
        let tape = newton.system.evaluator.tape();
        newton.work += (algebra + 100 * tape.cost() + 50 * newton.entries) as u64;
        is_unique.filter(|_| !boxes::is_empty(image))
    }

    fn refine(&mut self, y: &mut [Interval], tolerance: f64) {
        if !self.newton.is_sparse {
            return self.newton.dense().refine(y, tolerance);
        }
        let mut image = std::mem::take(&mut self.newton.image);
        let mut width = f64::INFINITY;
        while boxes::width(y) > tolerance && boxes::width(y) < 0.9 * width {
            width = boxes::width(y);
            if self.newton.sparse_step(y, &mut image, self.stop).is_some()
                && !boxes::is_empty(&image)
            {
                boxes::intersect(y, &image);
            }
        }
        self.newton.image = image;
    }
}
