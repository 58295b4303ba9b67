//! Interval Newton operators on a square part of the equations, dense or sparse.

use super::inflation::{Dense, Step, spread};
use super::sparse::{MOST_FILL, SparseLu, SparseRows};
use super::subsystem::Subsystem;
use crate::expr::Tape;
use crate::function::{Regularity, System};
use crate::operator::Workspace;
use interval_core::Interval;
use linalg_interval::boxes;
use std::sync::Arc;

/// Up to this size a system is treated as dense, and from that size as sparse, whatever its pattern.
const ALWAYS_DENSE: usize = 16;
const NEVER_DENSE: usize = 250;
/// Between them, it is sparse if at most this share of its Jacobian is filled.
const SPARSE_SHARE: f64 = 0.2;
/// The rows of an inverse are worth computing only on boxes of at most this spread.
const NARROW: f64 = 1e-6;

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
        let m = equations.outputs();
        let entries: usize = (0..m).map(|i| equations.variables_of(i).count()).sum();
        Self {
            system: Subsystem::new(equations),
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

    /// As [`Subsystem::select`].
    pub(super) fn select(&mut self, x: &[Interval], reduce: bool) -> bool {
        let is_square = self.system.select(x, reduce);
        let (n, whole) = (
            self.system.unknowns(),
            self.system.tape().outputs() * x.len(),
        );
        let is_thin = self.entries as f64 <= SPARSE_SHARE * whole as f64;
        self.is_sparse = n >= NEVER_DENSE || (n > ALWAYS_DENSE && is_thin);
        is_square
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
            if self.jacobian.entries.len() > MOST_FILL || i % 16 == 15 && stop() {
                return None;
            }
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
        let tape = newton.system.tape();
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
