//! Enclosures of a tape's values and derivatives over boxes.

mod arithmetic;
mod contract;
mod derivatives;
mod propagation;
mod regularity;
mod traits;

use super::algebra::{Algebra, Quick};
use super::graph::chi;
use super::tape::{Op, Tape};
use crate::function::Regularity;
use crate::model::Model;
use arithmetic::{Arithmetic, Scalars};
use interval_core::Interval;
use interval_core::lanes::Pack;
use propagation::State;
use std::sync::Arc;

/// Runs a [`Tape`] in interval arithmetic. It holds one thread's scratch space, and does not
/// allocate once that has been used.
///
/// It keeps an enclosure of every subexpression. [`evaluate`](Self::evaluate) makes them hold over
/// a whole box. [`contract`](Self::contract) and what follows it narrow them to the points that
/// meet the requirements, and whatever is read afterwards speaks of those points only.
///
/// A box with too few components is read as unbounded in the rest.
#[derive(Clone, Debug)]
pub struct Evaluator {
    tape: Arc<Tape>,
    state: State<Interval>,
    /// The slots that take part in propagation: the outputs', and those of imposed conditions.
    active: Vec<u32>,
    /// Whether the last evaluation or contraction proved that no point is left.
    is_void: bool,
    /// The derivative by each operand. For a sum it is the coefficient.
    partials: Vec<Interval>,
    partials_are_current: bool,
    /// All zero between calls.
    adjoints: Vec<Interval>,
    /// Scratch for facts handed from slots down to their operands.
    marks: Vec<Regularity>,
    /// Eight boxes or eight derivatives a slot.
    wide: State<Pack>,
}

impl Evaluator {
    /// Scratch space for `tape`.
    pub fn new(tape: Arc<Tape>) -> Self {
        let slots = tape.instructions.len();
        let mut state = State::default();
        state.resize(&tape, Interval::ENTIRE);
        Self {
            state,
            active: (tape.dimension as u32..tape.primary as u32).collect(),
            is_void: false,
            partials: tape
                .operands
                .iter()
                .map(|operand| operand.coefficient)
                .collect(),
            partials_are_current: false,
            adjoints: vec![Interval::ZERO; slots],
            marks: vec![Regularity::Smooth; slots],
            wide: State::default(),
            tape,
        }
    }

    /// The model's objective with its derivatives, as an [`Objective`](crate::function::Objective).
    pub fn objective(model: &Model) -> Option<Self> {
        let tape = Tape::with_gradient(
            model.graph(),
            model.variables().len(),
            &[model.objective()?],
        );
        Some(Self::new(Arc::new(tape)))
    }

    /// The expressions of the model's constraints, as a [`System`](crate::function::System).
    pub fn constraints(model: &Model) -> Self {
        let nodes: Vec<_> = model
            .constraints()
            .iter()
            .map(|constraint| constraint.node)
            .collect();
        Self::new(Arc::new(Tape::new(
            model.graph(),
            model.variables().len(),
            &nodes,
        )))
    }

    /// The tape that it runs.
    pub fn tape(&self) -> &Arc<Tape> {
        &self.tape
    }

    /// Encloses the outputs at the points of `x` where they are defined, and says what holds of
    /// them all.
    pub fn evaluate(&mut self, x: &[Interval]) -> Regularity {
        let (tape, state) = (&*self.tape, &mut self.state);
        self.active.truncate(tape.primary - tape.dimension);
        self.partials_are_current = false;
        self.is_void = true;
        let values = &mut state.values[..tape.primary];
        let mut regularity = Regularity::Smooth;
        for (slot, value) in values[..tape.dimension].iter_mut().enumerate() {
            *value = x.get(slot).copied().unwrap_or(Interval::ENTIRE);
            if value.is_empty() {
                return Regularity::Unknown;
            }
        }
        state.narrowed.fill(false);
        state.changed.fill(false);
        for slot in tape.dimension..tape.primary {
            let instruction = &tape.instructions[slot];
            let operands = &tape.operands[instruction.span()];
            let operand = |position: usize| values[operands[position].slot as usize];
            let smooth = Regularity::Smooth;
            let (mut value, holds) = match instruction.op {
                Op::Variable => continue,
                Op::Constant(value) => (value, smooth),
                Op::Sum(constant) => (Scalars.sum(constant, operands, values), smooth),
                Op::Unary(op) => {
                    let value = Quick.unary(op, operand(0));
                    (
                        value,
                        if op.is_always_smooth() {
                            smooth
                        } else {
                            op.regularity(operand(0), value)
                        },
                    )
                }
                Op::Binary(op) => (
                    Quick.binary(op, operand(0), operand(1)),
                    op.regularity(operand(0), operand(1)),
                ),
                Op::Chi => (
                    chi(operand(0), operand(1), operand(2)),
                    regularity::of_chi(operand(0)),
                ),
            };
            if let Some(table) = instruction.table {
                let (source, table) = &tape.tables[table as usize];
                value = value.intersection(table.range(values[*source as usize]));
            }
            if value.is_empty() {
                return Regularity::Unknown;
            }
            if holds < Regularity::Smooth {
                regularity = regularity.min(holds);
                // The operands reach outside the operation's domain.
                state.narrowed[slot] = holds == Regularity::Unknown;
            }
            values[slot] = value;
        }
        self.is_void = false;
        regularity
    }

    /// The enclosure of an output: empty if no point is left, the whole line if there is no such
    /// output.
    #[inline]
    pub fn output(&self, output: usize) -> Interval {
        self.enclosure(self.tape.outputs.get(output))
    }

    /// The enclosure of a condition that was [imposed](Self::impose) on this box.
    #[inline]
    pub fn condition(&self, condition: usize) -> Interval {
        self.enclosure(self.tape.conditions.get(condition))
    }

    /// The enclosure of each slot of the outputs. They mean nothing if no point is left.
    pub(crate) fn slots(&self) -> &[Interval] {
        &self.state.values[..self.tape.primary]
    }

    #[inline]
    fn enclosure(&self, slot: Option<&u32>) -> Interval {
        match slot {
            _ if self.is_void => Interval::EMPTY,
            Some(&slot) => self.state.values[slot as usize],
            None => Interval::ENTIRE,
        }
    }
}
