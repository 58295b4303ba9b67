//! A square part of a system's equations.

use crate::expr::{Evaluator, Tape};
use crate::function::{Regularity, System};
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use std::sync::Arc;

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
    pub(super) fn new(equations: &Arc<Tape>) -> Self {
        Self {
            evaluator: Evaluator::new(Arc::clone(equations)),
            rows: Vec::new(),
            columns: Vec::new(),
            column_of: vec![FIXED; equations.dimension()],
            x: Vec::new(),
            jacobians: 0,
        }
    }

    pub(super) fn tape(&self) -> &Tape {
        self.evaluator.tape()
    }

    /// Selects all equations and variables, or with `reduce` only the variables that are not points
    /// in `x` and the equations that are not identically zero on it. Says whether that is square.
    pub(super) fn select(&mut self, x: &[Interval], reduce: bool) -> bool {
        let m = self.tape().outputs();
        self.columns.clear();
        self.columns
            .extend((0..x.len()).filter(|&j| !(reduce && x[j].is_point())));
        if self.columns.len() > m {
            return false;
        }
        if reduce {
            self.evaluator.evaluate(x);
        }
        let vanishes = |i: usize| reduce && self.evaluator.output(i) == Interval::ZERO;
        self.rows.clear();
        self.rows.extend((0..m).filter(|&i| !vanishes(i)));
        self.column_of.fill(FIXED);
        for (column, &j) in self.columns.iter().enumerate() {
            self.column_of[j] = column as u32;
        }
        x.clone_into(&mut self.x);
        self.rows.len() == self.columns.len()
    }

    /// Whether the equations that were not selected are defined and zero on all of `x`.
    pub(super) fn others_vanish(&mut self, x: &[Interval]) -> bool {
        let m = self.tape().outputs();
        let mut others = (0..m).filter(|i| self.rows.binary_search(i).is_err());
        self.rows.len() == m
            || self.evaluator.evaluate(x) >= Regularity::Defined
                && others.all(|i| self.evaluator.output(i) == Interval::ZERO)
    }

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

    pub(super) fn evaluate(&mut self, free: &[Interval]) -> Regularity {
        self.scatter(free);
        self.evaluator.evaluate(&self.x)
    }

    /// Hands `receive` the entries of a row of the Jacobian over the box last evaluated.
    pub(super) fn derivatives(&mut self, row: usize, mut receive: impl FnMut(u32, Interval)) {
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
