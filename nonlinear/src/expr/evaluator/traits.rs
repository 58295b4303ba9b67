//! An evaluator as the function that the solvers ask for.

use super::Evaluator;
use crate::function::{Objective, Regularity, System};
use interval_core::Interval;
use linalg_interval::IntervalMatrix;

/// F is the tape's outputs.
impl System for Evaluator {
    fn unknowns(&self) -> usize {
        self.tape.dimension()
    }

    fn equations(&self) -> usize {
        self.tape.outputs()
    }

    fn values(&mut self, x: &[Interval], values: &mut [Interval]) -> Regularity {
        let regularity = self.evaluate(x);
        for (output, value) in values.iter_mut().enumerate() {
            *value = self.output(output);
        }
        regularity
    }

    fn jacobian(&mut self, x: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        let regularity = self.evaluate(x);
        jacobian.reset(self.equations(), self.unknowns());
        for output in 0..self.equations() {
            self.output_gradient(output, jacobian.row_mut(output));
        }
        regularity
    }
}

/// f is the tape's first output. Only a tape made [with its gradient](crate::expr::Tape::with_gradient) encloses the
/// Hessian by anything narrower than the whole line.
impl Objective for Evaluator {
    fn dimension(&self) -> usize {
        self.tape.dimension()
    }

    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity) {
        let regularity = self.evaluate(x);
        (self.output(0), regularity)
    }

    fn gradient(&mut self, x: &[Interval], gradient: &mut [Interval]) -> Regularity {
        let regularity = self.evaluate(x);
        self.output_gradient(0, gradient);
        regularity
    }

    fn hessian(&mut self, x: &[Interval], hessian: &mut IntervalMatrix) -> Regularity {
        let (regularity, n) = (self.evaluate(x), self.dimension());
        if regularity < Regularity::Smooth || !self.tape.conditions_are_gradient {
            hessian.reset(n, n);
            hessian.fill(Interval::ENTIRE);
            return regularity;
        }
        self.condition_jacobian(hessian);
        // The Hessian is symmetric, so each entry lies in two enclosures.
        for i in 0..n {
            for j in 0..i {
                let entry = hessian[(i, j)].intersection(hessian[(j, i)]);
                (hessian[(i, j)], hessian[(j, i)]) = (entry, entry);
            }
        }
        regularity
    }
}
