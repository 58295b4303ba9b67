//! What holds of the outputs at the points that survived a contraction, variable by variable.

use super::Evaluator;
use crate::expr::Unary;
use crate::expr::algebra::{Algebra, Quick};
use crate::expr::tape::Op;
use crate::function::Regularity;
use interval_core::Interval;

/// What holds of `chi`, given the enclosure of its condition.
pub(super) fn of_chi(condition: Interval) -> Regularity {
    match condition {
        c if !c.contains(0.0) => Regularity::Smooth,
        c if c.hi() <= 0.0 => Regularity::Continuous,
        _ => Regularity::Defined,
    }
}

impl Evaluator {
    /// Says what holds of the outputs at the points that the present enclosures speak of: as
    /// functions of all variables, and in `by_variable` as functions of each alone.
    ///
    /// After [`contract`](Self::contract) on a bounded box, [`Regularity::Continuous`] proves that
    /// the points which meet the requirements form a compact set on which the outputs are
    /// continuous, even if the box reaches beyond their domain.
    pub fn regularity(&mut self, by_variable: &mut [Regularity]) -> Regularity {
        if self.is_void {
            by_variable.fill(Regularity::Unknown);
            return Regularity::Unknown;
        }
        let (tape, values) = (&*self.tape, &self.state.values);
        let marks = &mut self.marks[..tape.primary];
        marks.fill(Regularity::Smooth);
        let mut overall = Regularity::Smooth;
        for slot in (tape.dimension..tape.primary).rev() {
            let operands = tape.operands_of(slot);
            let operand = |position: usize| values[operands[position].slot as usize];
            let own = match tape.instructions[slot].op {
                Op::Unary(op) if op.is_always_smooth() => Regularity::Smooth,
                // A logarithm that is bounded below keeps its argument from 0, though the bound on
                // that argument may underflow.
                Op::Unary(Unary::Ln) if values[slot].lo().is_finite() => Regularity::Smooth,
                // These look at their whole image, of which the slot may hold only a part.
                Op::Unary(op @ (Unary::Tan | Unary::Sign | Unary::Floor | Unary::Ceil)) => {
                    op.regularity(operand(0), Quick.unary(op, operand(0)))
                }
                Op::Unary(op) => op.regularity(operand(0), values[slot]),
                Op::Binary(op) => op.regularity(operand(0), operand(1)),
                Op::Chi => of_chi(operand(0)),
                Op::Variable | Op::Constant(_) | Op::Sum(_) => Regularity::Smooth,
            };
            overall = overall.min(own);
            let level = own.min(marks[slot]);
            if level < Regularity::Smooth {
                for operand in operands {
                    let mark = &mut marks[operand.slot as usize];
                    *mark = level.min(*mark);
                }
            }
        }
        for (entry, &mark) in by_variable.iter_mut().zip(&marks[..tape.dimension]) {
            *entry = mark;
        }
        overall
    }
}
