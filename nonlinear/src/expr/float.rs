//! Evaluation in floating point, for guesses. Nothing here proves anything.

use super::algebra::Algebra;
use super::tape::{Op, Tape};
use super::{Binary, Unary};
use std::sync::Arc;

struct Floats;

impl Algebra for Floats {
    type Value = f64;

    #[inline]
    fn number(&mut self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn unary(&mut self, op: Unary, a: f64) -> f64 {
        match op {
            Unary::Neg => -a,
            Unary::Abs => a.abs(),
            Unary::Sign if a == 0.0 => 0.0,
            Unary::Sign => a.signum(),
            Unary::Floor => a.floor(),
            Unary::Ceil => a.ceil(),
            Unary::Sqr => a * a,
            Unary::Sqrt => a.sqrt(),
            Unary::Exp => a.exp(),
            Unary::Ln if a == 0.0 => f64::NAN,
            Unary::Ln => a.ln(),
            Unary::Sin => a.sin(),
            Unary::Cos => a.cos(),
            Unary::Tan => a.tan(),
            Unary::Asin => a.asin(),
            Unary::Acos => a.acos(),
            Unary::Atan => a.atan(),
            Unary::Sinh => a.sinh(),
            Unary::Cosh => a.cosh(),
            Unary::Tanh => a.tanh(),
            Unary::Asinh => a.asinh(),
            Unary::Acosh => a.acosh(),
            Unary::Atanh => a.atanh(),
            Unary::Powi(n) => a.powi(n),
        }
    }

    #[inline(always)]
    fn binary(&mut self, op: Binary, a: f64, b: f64) -> f64 {
        match op {
            Binary::Add => a + b,
            Binary::Sub => a - b,
            Binary::Mul => a * b,
            Binary::Div => a / b,
            Binary::Pow if a < 0.0 => f64::NAN,
            Binary::Pow => a.powf(b),
            Binary::Min => a.min(b),
            Binary::Max => a.max(b),
            Binary::Atan2 => a.atan2(b),
        }
    }

    #[inline]
    fn step(&mut self, a: f64) -> f64 {
        f64::from(a > 0.0)
    }
}

/// Runs a [`Tape`] in floating point, for local searches and other guesses.
#[derive(Clone, Debug)]
pub struct FloatEvaluator {
    tape: Arc<Tape>,
    values: Vec<f64>,
    /// The derivative by each operand. For a sum it is the coefficient.
    partials: Vec<f64>,
    partials_are_current: bool,
    adjoints: Vec<f64>,
}

impl FloatEvaluator {
    /// Scratch space for `tape`.
    pub fn new(tape: Arc<Tape>) -> Self {
        Self {
            values: vec![0.0; tape.primary],
            partials: tape.operands[..tape.cost()]
                .iter()
                .map(|a| a.coefficient.mid())
                .collect(),
            partials_are_current: false,
            adjoints: vec![0.0; tape.primary],
            tape,
        }
    }

    /// The tape that it runs.
    pub fn tape(&self) -> &Arc<Tape> {
        &self.tape
    }

    /// Evaluates the outputs at `x`, and says whether every operation gave a finite number.
    pub fn evaluate(&mut self, x: &[f64]) -> bool {
        let (tape, values) = (&*self.tape, &mut self.values);
        let mut finite = true;
        for (slot, instruction) in tape.instructions[..tape.primary].iter().enumerate() {
            let operands = &tape.operands[instruction.span()];
            let operand = |position: usize| values[operands[position].slot as usize];
            values[slot] = match instruction.op {
                Op::Variable => x.get(slot).copied().unwrap_or(f64::NAN),
                Op::Constant(value) => value.mid(),
                Op::Sum(constant) => {
                    let terms = operands.iter().zip(&self.partials[instruction.span()]);
                    terms.fold(constant.mid(), |sum, (a, factor)| {
                        sum + factor * values[a.slot as usize]
                    })
                }
                Op::Unary(op) => Floats.unary(op, operand(0)),
                Op::Binary(op) => Floats.binary(op, operand(0), operand(1)),
                Op::Chi => operand(if operand(0) <= 0.0 { 1 } else { 2 }),
            };
            finite &= values[slot].is_finite();
        }
        self.partials_are_current = false;
        finite
    }

    /// The value of an output at the last point, or NaN if there is no such output.
    pub fn output(&self, output: usize) -> f64 {
        self.tape
            .outputs
            .get(output)
            .map_or(f64::NAN, |&slot| self.values[slot as usize])
    }

    /// Writes the gradient of an output at the last point.
    pub fn output_gradient(&mut self, output: usize, gradient: &mut [f64]) {
        gradient.fill(0.0);
        let Some(&top) = self.tape.outputs.get(output) else {
            return;
        };
        if !std::mem::replace(&mut self.partials_are_current, true) {
            let (tape, values) = (&*self.tape, &self.values);
            for slot in tape.dimension..tape.primary {
                tape.partials(&mut Floats, slot, values, &mut self.partials);
            }
        }
        let (tape, adjoints) = (&*self.tape, &mut self.adjoints);
        adjoints[top as usize] = 1.0;
        for &slot in tape.rows().operations(output).iter().rev() {
            // Skipping a zero keeps 0·∞ from spoiling the gradient of sqrt(x)² at 0.
            let adjoint = std::mem::take(&mut adjoints[slot as usize]);
            let span = tape.instructions[slot as usize].span();
            for index in span.filter(|&index| adjoint != 0.0 && self.partials[index] != 0.0) {
                adjoints[tape.operands[index].slot as usize] += adjoint * self.partials[index];
            }
        }
        for &variable in tape.rows().variables(output) {
            let derivative = std::mem::take(&mut adjoints[variable as usize]);
            if let Some(entry) = gradient.get_mut(variable as usize) {
                *entry = derivative;
            }
        }
    }
}
