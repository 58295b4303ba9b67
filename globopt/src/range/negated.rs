//! The negative of a function.

use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::function::{Objective, Regularity};

pub(super) struct Negated<'a, F: ?Sized>(pub(super) &'a mut F);

fn negate(entries: &mut [Interval], regularity: Regularity) -> Regularity {
    for entry in entries {
        *entry = -*entry;
    }
    regularity
}

impl<F: Objective + ?Sized> Objective for Negated<'_, F> {
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity) {
        let (value, regularity) = self.0.value(x);
        (-value, regularity)
    }

    fn gradient(&mut self, x: &[Interval], gradient: &mut [Interval]) -> Regularity {
        let regularity = self.0.gradient(x, gradient);
        negate(gradient, regularity)
    }

    fn hessian(&mut self, x: &[Interval], hessian: &mut IntervalMatrix) -> Regularity {
        let regularity = self.0.hessian(x, hessian);
        negate(hessian.as_mut_slice(), regularity)
    }
}
