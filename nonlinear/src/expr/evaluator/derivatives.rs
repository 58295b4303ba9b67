//! First derivatives by a reverse sweep, and Jacobians eight columns at a time.

use super::Evaluator;
use crate::expr::algebra::Quick;
use crate::expr::tape::{Tape, Weight};
use interval_core::Interval;
use interval_core::lanes::{Kernel, Lanes, Pack, dispatch};
use linalg_interval::IntervalMatrix;

/// The columns of one forward sweep.
const COLUMNS: usize = 8;

/// An empty derivative arises only where there is none, and must not discard a box.
#[inline]
fn or_entire(derivative: Interval) -> Interval {
    if derivative.is_empty() {
        Interval::ENTIRE
    } else {
        derivative
    }
}

impl Evaluator {
    /// Encloses the gradient of an output at the points that the present enclosures speak of.
    ///
    /// A component is valid where the output is at least Lipschitz in that variable.
    pub fn output_gradient(&mut self, output: usize, gradient: &mut [Interval]) {
        gradient.fill(Interval::ZERO);
        self.output_derivatives(output, |variable, derivative| {
            if let Some(entry) = gradient.get_mut(variable) {
                *entry = derivative;
            }
        });
    }

    /// As [`output_gradient`](Self::output_gradient), at a cost proportional to that output alone:
    /// hands `receive` each of [`Tape::variables_of`] in turn, with the derivative by it.
    #[inline]
    pub fn output_derivatives(&mut self, output: usize, mut receive: impl FnMut(usize, Interval)) {
        if output < self.tape.outputs() {
            self.sweep_back(output);
            for &variable in self.tape.rows().variables(output) {
                let adjoint =
                    std::mem::replace(&mut self.adjoints[variable as usize], Interval::ZERO);
                receive(
                    variable as usize,
                    if self.is_void {
                        Interval::ENTIRE
                    } else {
                        or_entire(adjoint)
                    },
                );
            }
        }
    }

    /// Encloses the Jacobian of the conditions over the box that was last evaluated.
    ///
    /// It is valid where the conditions are smooth, as the gradient of a smooth output is.
    pub(super) fn condition_jacobian(&mut self, jacobian: &mut IntervalMatrix) {
        jacobian.reset(self.tape.conditions.len(), self.tape.dimension);
        if !self.activate(|_| true) {
            return jacobian.fill(Interval::ENTIRE);
        }
        self.update_partials();
        for &slot in &self.active[self.tape.primary - self.tape.dimension..] {
            self.tape.partials(
                &mut Quick,
                slot as usize,
                &self.state.values,
                &mut self.partials,
            );
        }
        self.wide.resize(&self.tape, Pack::splat(Interval::ZERO));
        let Self {
            tape,
            active,
            partials,
            wide,
            ..
        } = self;
        dispatch(Columns {
            tape,
            active,
            partials,
            tangents: &mut wide.values,
            rows: &tape.conditions,
            jacobian,
        });
        self.active
            .truncate(self.tape.primary - self.tape.dimension);
    }

    fn update_partials(&mut self) {
        if !std::mem::replace(&mut self.partials_are_current, true) {
            for slot in self.tape.dimension..self.tape.primary {
                self.tape
                    .partials(&mut Quick, slot, &self.state.values, &mut self.partials);
            }
        }
    }

    /// Leaves the derivatives of `output` in the adjoints of its variables.
    fn sweep_back(&mut self, output: usize) {
        self.update_partials();
        let (tape, adjoints) = (&*self.tape, &mut self.adjoints);
        adjoints[tape.outputs[output] as usize] = Interval::ONE;
        for &slot in tape.rows().operations(output).iter().rev() {
            let adjoint = std::mem::replace(&mut adjoints[slot as usize], Interval::ZERO);
            let span = tape.instructions[slot as usize].span();
            for (operand, &partial) in tape.operands[span.clone()].iter().zip(&self.partials[span])
            {
                adjoints[operand.slot as usize] += match operand.weight {
                    Weight::Plus => adjoint,
                    Weight::Minus => -adjoint,
                    Weight::Scaled | Weight::General => adjoint * partial,
                };
            }
        }
    }
}

/// Forward sweeps that carry the derivatives by eight variables.
struct Columns<'a> {
    tape: &'a Tape,
    active: &'a [u32],
    partials: &'a [Interval],
    tangents: &'a mut [Pack],
    rows: &'a [u32],
    jacobian: &'a mut IntervalMatrix,
}

impl Kernel for Columns<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (tape, tangents, zero) = (self.tape, self.tangents, Pack::splat(Interval::ZERO));
        for first in (0..tape.dimension).step_by(COLUMNS) {
            let columns = first..tape.dimension.min(first + COLUMNS);
            tangents[..tape.dimension].fill(zero);
            for column in columns.clone() {
                tangents[column].set(column - first, Interval::ONE);
            }
            for &slot in self.active {
                let span = tape.instructions[slot as usize].span();
                let mut sum = zero;
                for (operand, &partial) in
                    tape.operands[span.clone()].iter().zip(&self.partials[span])
                {
                    let tangent = tangents[operand.slot as usize];
                    sum = match operand.weight {
                        Weight::Plus => lanes.add(sum, tangent),
                        Weight::Minus => lanes.sub(sum, tangent),
                        Weight::Scaled | Weight::General => {
                            lanes.add(sum, lanes.scale(tangent, partial))
                        }
                    };
                }
                tangents[slot as usize] = sum;
            }
            for (row, &slot) in self.rows.iter().enumerate() {
                for (lane, entry) in self.jacobian.row_mut(row)[columns.clone()]
                    .iter_mut()
                    .enumerate()
                {
                    *entry = or_entire(tangents[slot as usize].get(lane));
                }
            }
        }
    }
}
