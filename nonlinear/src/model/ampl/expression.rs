//! Expressions, which the file gives in prefix order, and linear parts.

use super::operator::{Operand, Operator};
use super::scanner::{Number, Step};
use super::segment::Reader;
use crate::expr::{Binary, NodeId};
use crate::model::diagnostic::Fault;
use crate::model::limits::{MAX_NESTING, exceeded};

/// An operator that still lacks operands.
struct Open {
    operator: Operator,
    at: usize,
    /// The position of its first operand among those read.
    first: usize,
    count: usize,
}

impl Reader<'_> {
    /// Reads an expression. Open operators wait on a stack, so depth costs no recursion.
    pub(super) fn expression(&mut self) -> Step<Operand> {
        let mut open: Vec<Open> = Vec::new();
        let mut operands: Vec<Operand> = Vec::new();
        loop {
            let key = self.scanner.key()?;
            self.algebra
                .spend(4)
                .map_err(|cause| self.scanner.fault(cause))?;
            if key == b'o' {
                if open.len() == MAX_NESTING {
                    return Err(self
                        .scanner
                        .fault(exceeded(MAX_NESTING, "levels of nesting")));
                }
                open.push(self.operator(operands.len())?);
                continue;
            }
            let mut operand = self.leaf(key)?;
            loop {
                let Some(last) = open.last() else {
                    let node = operand
                        .number(&mut self.algebra)
                        .map_err(|c| self.scanner.fault(c))?;
                    return Ok(Operand {
                        node,
                        is_condition: false,
                        ..operand
                    });
                };
                operands.push(operand);
                if operands.len() - last.first < last.count {
                    break;
                }
                operand = self.apply(last, &operands[last.first..])?;
                operands.truncate(last.first);
                open.pop();
            }
        }
    }

    /// Reads `count` pairs of a variable and its coefficient, and returns the sum of the products.
    pub(super) fn linear_part(&mut self, count: usize) -> Step<Operand> {
        let zero = self.algebra.double(0.0);
        let mut sum = Operand::total(zero);
        for _ in 0..count {
            self.scanner.next_line();
            let (variable, coefficient) = (self.variable()?, self.finite()?);
            if coefficient != zero {
                let term = self.algebra.binary(Binary::Mul, coefficient, variable.node);
                let node = term.map_err(|cause| self.scanner.fault(cause))?;
                sum = self.add(sum, Operand { node, ..variable })?;
            }
        }
        Ok(sum)
    }

    pub(super) fn add(&mut self, a: Operand, b: Operand) -> Step<Operand> {
        let sum = Operator::Binary(Binary::Add).apply(&mut self.algebra, &[a, b]);
        sum.map_err(|cause| self.scanner.fault(cause))
    }

    /// The next number, or `None` if it is `infinity`.
    pub(super) fn real(&mut self, infinity: Option<f64>) -> Step<Option<NodeId>> {
        let node = match self.scanner.number()? {
            Number::Double(value) if Some(value) == infinity => return Ok(None),
            Number::Double(value) if value.is_finite() => {
                self.algebra.spend(1).map(|()| self.algebra.double(value))
            }
            Number::Double(_) => Err(INFINITE.into()),
            Number::Decimal(text) => match self.decimals.get(text) {
                Some(&node) => Ok(node),
                None => self
                    .algebra
                    .spend(12)
                    .and_then(|()| self.algebra.decimal(text))
                    .inspect(|&node| {
                        self.decimals.insert(text, node);
                    }),
            },
        };
        node.map(Some).map_err(|cause| self.scanner.fault(cause))
    }

    pub(super) fn finite(&mut self) -> Step<NodeId> {
        self.real(None)?.ok_or_else(|| self.scanner.fault(INFINITE))
    }

    fn operator(&mut self, first: usize) -> Step<Open> {
        let at = self.scanner.at;
        let operator =
            Operator::from_code(self.scanner.code()?).map_err(|cause| Fault::new(at, cause))?;
        let count = match operator.arity() {
            Some(count) => count,
            None => {
                self.scanner.next_line();
                self.scanner.count()?
                    * if operator == Operator::Piecewise {
                        2
                    } else {
                        1
                    }
            }
        };
        if count == 0 {
            return Err(self.scanner.fault("a list of operands is empty"));
        }
        Ok(Open {
            operator,
            at,
            first,
            count,
        })
    }

    fn apply(&mut self, open: &Open, operands: &[Operand]) -> Step<Operand> {
        let place = |cause| Fault::new(open.at, cause);
        if open.operator == Operator::Power && !self.algebra.is_constant(operands[1].node) {
            self.real_powers.push((
                open.at,
                operands[0].number(&mut self.algebra).map_err(place)?,
                operands[1].number(&mut self.algebra).map_err(place)?,
            ));
        }
        let result = open.operator.apply(&mut self.algebra, operands);
        if let Some(doubt) = self.algebra.doubt.take() {
            self.warnings.add(open.at, doubt);
        }
        result.map_err(place)
    }

    fn leaf(&mut self, key: u8) -> Step<Operand> {
        let node = match key {
            b'v' => return self.variable(),
            b'n' => self.finite()?,
            b's' | b'l' => {
                let value = self.scanner.integer(if key == b's' { 2 } else { 4 })?;
                let value = i32::try_from(value)
                    .map_err(|_| self.scanner.fault("this integer exceeds 32 bits"))?;
                self.algebra.double(f64::from(value))
            }
            b'f' => return Err(self.scanner.fault("imported functions are not supported")),
            b'h' => return Err(self.scanner.fault("strings are not supported")),
            _ => {
                let cause = format!("expected an expression, found `{}`", key.escape_ascii());
                return Err(self.scanner.fault(cause));
            }
        };
        Ok(Operand::total(node))
    }

    /// Reads the index of a variable or of a common expression.
    fn variable(&mut self) -> Step<Operand> {
        let index = self.scanner.count()?;
        if index < self.header.variables {
            return Ok(Operand::total(self.algebra.graph.variable(index)));
        }
        let unknown = || {
            self.scanner.fault(format!(
                "v{index} is neither a variable nor defined before here"
            ))
        };
        self.common.get(&index).copied().ok_or_else(unknown)
    }
}

const INFINITE: &str = "infinity is not a real number";
