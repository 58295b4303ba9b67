//! Expressions compiled to a flat list of instructions.

mod compile;
mod rows;
mod sharpen;
mod table;

use super::algebra::Algebra;
use super::{Binary, Graph, NodeId, Unary};
use interval_core::Interval;
pub(crate) use rows::Rows;
use std::ops::Range;
use std::sync::{Arc, OnceLock};
pub(crate) use table::Table;

/// What an instruction computes from its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    /// The variable whose index is the slot's.
    Variable,
    Constant(Interval),
    /// This constant plus each operand times its coefficient. No slot is an operand twice.
    Sum(Interval),
    /// Never `Neg`.
    Unary(Unary),
    /// Never `Add` or `Sub`.
    Binary(Binary),
    Chi,
}

/// How an operand enters a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Plus,
    Minus,
    /// Times a coefficient that does not hold zero.
    Scaled,
    /// Times a coefficient that holds zero, or as an operand of something other than a sum.
    General,
}

/// One use of a slot by an instruction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub(crate) slot: u32,
    pub(crate) weight: Weight,
    /// The coefficient in a sum, else 1.
    pub(crate) coefficient: Interval,
    /// Its reciprocal, under [`Weight::Scaled`].
    pub(crate) reciprocal: Interval,
}

/// Computes the slot whose index is its own, from earlier slots.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) op: Op,
    start: u32,
    end: u32,
    /// An index into [`Tape::tables`].
    pub(crate) table: Option<u32>,
}

impl Instruction {
    /// Where its operands are in [`Tape::operands`].
    #[inline]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Expressions compiled for evaluation. A tape is immutable, and threads share it.
///
/// Compilation flattens sums, collects like terms and pulls constant factors out of products. It
/// keeps the domain of definition: `ln(x) - ln(x)` stays undefined for negative x. The outputs
/// count as defined at a point only if all of them are.
#[derive(Clone, Debug)]
pub struct Tape {
    /// The variables come first, then what the outputs need, then what only the conditions need.
    pub(crate) instructions: Vec<Instruction>,
    pub(crate) operands: Vec<Operand>,
    pub(crate) dimension: usize,
    /// The number of slots that the outputs need.
    pub(crate) primary: usize,
    pub(crate) outputs: Vec<u32>,
    pub(crate) conditions: Vec<u32>,
    /// Whether the conditions are the partial derivatives of the first output.
    pub(crate) conditions_are_gradient: bool,
    /// For a slot that is a function of one earlier slot: that slot, and the function's ranges.
    pub(crate) tables: Vec<(u32, Arc<Table>)>,
    rows: OnceLock<Rows>,
}

impl Tape {
    /// Compiles `outputs` as functions of the variables `0..dimension`, or of more if they use more.
    pub fn new(graph: &Graph, dimension: usize, outputs: &[NodeId]) -> Self {
        compile::compile(graph, dimension, outputs, &[])
    }

    /// Compiles `outputs`, with the partial derivatives of the first as its *conditions*. They share
    /// work with the outputs, but are evaluated only on request and do not restrict where the outputs
    /// are defined. See [`Evaluator::impose`](super::Evaluator::impose).
    pub fn with_gradient(graph: &Graph, dimension: usize, outputs: &[NodeId]) -> Self {
        let mut graph = graph.clone();
        let gradient = outputs
            .first()
            .map_or(Vec::new(), |&first| graph.gradient(first, dimension));
        let tape = compile::compile(&graph, dimension, outputs, &gradient);
        Self {
            conditions_are_gradient: gradient.len() == tape.dimension,
            ..tape
        }
    }

    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of outputs.
    pub fn outputs(&self) -> usize {
        self.outputs.len()
    }

    /// The number of operands that an evaluation of the outputs reads, as a measure of its cost.
    pub fn cost(&self) -> usize {
        self.instructions[..self.primary]
            .last()
            .map_or(0, |last| last.span().end)
    }

    /// The variables that `output` depends on, in ascending order. On a tape with millions of such
    /// dependencies, the later outputs are said to depend on every variable.
    pub fn variables_of(&self, output: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        let row = (output < self.outputs()).then(|| self.rows().variables(output));
        row.unwrap_or_default()
            .iter()
            .map(|&variable| variable as usize)
    }

    /// The operations that differentiating every output visits, as a measure of its cost.
    pub fn jacobian_cost(&self) -> usize {
        let rows = self.rows();
        (0..self.outputs())
            .map(|k| rows.variables(k).len() + rows.operations(k).len())
            .sum()
    }

    /// The operands of `slot`.
    #[inline]
    pub(crate) fn operands_of(&self, slot: usize) -> &[Operand] {
        &self.operands[self.instructions[slot].span()]
    }

    /// The sparsity of the Jacobian, found on first use.
    pub(crate) fn rows(&self) -> &Rows {
        self.rows.get_or_init(|| Rows::new(self))
    }

    /// Writes the derivatives of a nonlinear `slot` by its operands beside those operands. A
    /// constant operand is passed over.
    #[inline(always)]
    pub(crate) fn partials<A: Algebra>(
        &self,
        algebra: &mut A,
        slot: usize,
        values: &[A::Value],
        partials: &mut [A::Value],
    ) {
        let instruction = &self.instructions[slot];
        if matches!(instruction.op, Op::Sum(_)) {
            return;
        }
        let operands = &self.operands[instruction.span()];
        let value = |position: usize| values[operands[position].slot as usize];
        for (position, partial) in partials[instruction.span()].iter_mut().enumerate() {
            *partial = match instruction.op {
                Op::Unary(op) => algebra.derivative(op, value(0), values[slot]),
                _ if matches!(
                    self.instructions[operands[position].slot as usize].op,
                    Op::Constant(_)
                ) =>
                {
                    continue;
                }
                Op::Binary(op) => {
                    algebra.partial(op, position == 0, [value(0), value(1), values[slot]])
                }
                _ => algebra.chi_partial(position, value(0)),
            };
        }
    }

    /// A tape that holds only its variables.
    fn empty(dimension: usize) -> Self {
        let variable = Instruction {
            op: Op::Variable,
            start: 0,
            end: 0,
            table: None,
        };
        Self {
            instructions: vec![variable; dimension],
            operands: Vec::new(),
            dimension,
            primary: dimension,
            outputs: Vec::new(),
            conditions: Vec::new(),
            conditions_are_gradient: false,
            tables: Vec::new(),
            rows: OnceLock::new(),
        }
    }

    /// Appends an instruction on (slot, coefficient) pairs and returns its slot.
    fn push(&mut self, op: Op, operands: impl IntoIterator<Item = (u32, Interval)>) -> u32 {
        let start = self.operands.len() as u32;
        self.operands
            .extend(operands.into_iter().map(|(slot, coefficient)| {
                let weight = if !matches!(op, Op::Sum(_)) || coefficient.contains(0.0) {
                    Weight::General
                } else if coefficient == Interval::ONE {
                    Weight::Plus
                } else if coefficient == -Interval::ONE {
                    Weight::Minus
                } else {
                    Weight::Scaled
                };
                Operand {
                    slot,
                    weight,
                    coefficient,
                    reciprocal: coefficient.recip(),
                }
            }));
        let end = self.operands.len() as u32;
        self.instructions.push(Instruction {
            op,
            start,
            end,
            table: None,
        });
        self.instructions.len() as u32 - 1
    }
}
