//! The stack machine that runs a model's code, expanding loops, sums and calls into one graph.

mod control;
mod declaration;
mod operand;

use super::code::{DECIMAL_COMMA, Instruction, Op, Program};
use super::matrix::Matrix;
use crate::expr::{NodeId, Unary};
use crate::model::Model;
use crate::model::algebra::{Algebra, Checked};
use crate::model::diagnostic::{Fault, Warnings};
use control::{Call, Loop};
use interval_core::Interval;
use rustc_hash::FxHashMap;

/// What an expression can stand for.
#[derive(Clone, Debug)]
enum Value {
    Finite(Matrix),
    /// `oo`, which can only be an end of an interval.
    Infinity {
        negative: bool,
    },
}

struct Machine<'a> {
    text: &'a str,
    program: &'a Program,
    warnings: &'a mut Warnings,
    algebra: Algebra,
    /// All of the model but its graph.
    model: Model,
    /// The position of the next instruction.
    next: usize,
    /// The place in the source of the running instruction.
    at: usize,
    stack: Vec<Value>,
    slots: Vec<Option<Value>>,
    loops: Vec<Loop>,
    calls: Vec<Call>,
    decimals: FxHashMap<&'a str, NodeId>,
    /// How many stand-ins for parameters have been made.
    stand_ins: usize,
    /// Whether the running statement has made a row with a comma between two digits.
    saw_tight_comma: bool,
}

/// Builds the model that `program` describes.
pub(super) fn run(text: &str, program: &Program, warnings: &mut Warnings) -> Result<Model, Fault> {
    let mut machine = Machine {
        text,
        program,
        warnings,
        algebra: Algebra::default(),
        model: Model::default(),
        next: 0,
        at: 0,
        stack: Vec::new(),
        slots: vec![None; program.symbols.len()],
        loops: Vec::new(),
        calls: Vec::new(),
        decimals: FxHashMap::default(),
        stand_ins: 0,
        saw_tight_comma: false,
    };
    while let Some(&Instruction { op, at }) = program.code.get(machine.next) {
        machine.next += 1;
        machine.at = at as usize;
        if let Err(mut cause) = machine.algebra.spend(1).and_then(|()| machine.execute(op)) {
            if machine.saw_tight_comma && cause.contains("a row of") {
                cause = format!("{cause}; {DECIMAL_COMMA}");
            }
            return Err(Fault::new(machine.at, cause));
        }
        if let Some(doubt) = machine.algebra.doubt.take() {
            machine.warn(doubt);
        }
        machine.saw_tight_comma &= !machine.stack.is_empty();
    }
    Ok(machine.into_model())
}

impl Machine<'_> {
    fn execute(&mut self, op: Op) -> Checked<()> {
        let value = match op {
            Op::Decimal { length } => Matrix::Scalar(self.decimal(length as usize)?),
            Op::Double(value) => Matrix::Scalar(self.algebra.double(value)),
            Op::Pi => Matrix::Scalar(self.algebra.graph.named_constant("pi", Interval::PI)),
            Op::Infinity => return self.push(Value::Infinity { negative: false }),
            Op::Load(slot) => {
                let value = self.slots[slot as usize].clone();
                return self.push(value.ok_or("this name has no value yet")?);
            }
            Op::Negate => match self.pop_value()? {
                Value::Infinity { negative } => {
                    return self.push(Value::Infinity {
                        negative: !negative,
                    });
                }
                Value::Finite(a) => {
                    a.map(&mut self.algebra, |algebra, a| algebra.unary(Unary::Neg, a))?
                }
            },
            Op::Transpose => self.pop()?.transpose(&mut self.algebra)?,
            Op::Arithmetic(op) => {
                let (b, a) = (self.pop()?, self.pop()?);
                a.arithmetic(&mut self.algebra, op, &b)?
            }
            Op::Power { indirect } => Matrix::Scalar(self.power(indirect)?),
            Op::Index {
                from_zero,
                first,
                second,
            } => self.index(from_zero, first, second)?,
            Op::Interval => Matrix::Scalar(self.interval()?),
            Op::Ball => self.ball()?,
            Op::Join {
                count,
                stacked,
                comma,
            } => self.join(count, stacked, comma)?,
            Op::Builtin {
                function,
                arguments,
            } => {
                let (arguments, mut warning) = (self.pop_many(arguments)?, None);
                let value = function.apply(&mut self.algebra, &arguments, &mut warning)?;
                if let Some(warning) = warning {
                    self.warn(warning);
                }
                value
            }
            Op::Store(slot) => {
                self.slots[slot as usize] = Some(self.pop_value()?);
                return Ok(());
            }
            Op::Jump(target) => {
                self.next = target as usize;
                return Ok(());
            }
            Op::Call { entry, arguments } => return self.call(entry, arguments),
            Op::Parameter {
                slot,
                sizes,
                position,
            } => return self.bind(slot, sizes, position),
            Op::Return => self.finish_call()?,
            Op::Repeat { counter, exit } => return self.repeat(counter, exit),
            Op::Next => return self.next_pass(),
            Op::Constant { slot, sizes } => return self.constant(slot, sizes),
            Op::Variable {
                slot,
                sizes,
                bounded,
            } => return self.variable(slot, sizes, bounded),
            Op::Objective(sense) => return self.objective(sense),
            Op::Require(comparison) => return self.require(comparison),
        };
        self.push(Value::Finite(value))
    }

    fn warn(&mut self, cause: &str) {
        self.warnings.add(self.at, cause);
    }

    fn push(&mut self, value: Value) -> Checked<()> {
        self.stack.push(value);
        Ok(())
    }

    fn pop_value(&mut self) -> Checked<Value> {
        self.stack
            .pop()
            .ok_or_else(|| "an operand is missing".into())
    }

    fn pop(&mut self) -> Checked<Matrix> {
        self.pop_value()?.finite()
    }

    /// The top `count` values, in the order written.
    fn pop_many(&mut self, count: u32) -> Checked<Vec<Matrix>> {
        let first = self.stack.len().saturating_sub(count as usize);
        self.stack.drain(first..).map(Value::finite).collect()
    }

    fn pop_integer(&mut self, role: &str) -> Checked<i64> {
        let node = self.pop()?.scalar(role)?;
        self.algebra.integer(node, role)
    }
}

impl Value {
    fn finite(self) -> Checked<Matrix> {
        match self {
            Self::Finite(matrix) => Ok(matrix),
            Self::Infinity { .. } => Err(
                "`oo` is not a number: it can only be an end of an interval, as in `[0, oo]`"
                    .into(),
            ),
        }
    }
}
