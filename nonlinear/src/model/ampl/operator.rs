//! What the operators of `.nl` expressions mean.

use crate::expr::{Binary, NodeId, Unary};
use crate::model::algebra::{Algebra, Checked};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Unary(Unary),
    Binary(Binary),
    /// A binary operation over a list.
    Fold(Binary),
    Power,
    Log10,
    Logistic,
    SignedPower,
    /// max(a − b, 0).
    Less,
    /// The quotient rounded towards zero.
    Quotient,
    Remainder,
    /// Slopes with the breakpoints between them, then the argument.
    Piecewise,
    If,
    /// a ≤ b, or b ≤ a if `swapped`; or the opposite if `negated`.
    Compare {
        swapped: bool,
        negated: bool,
    },
    Equal {
        negated: bool,
    },
    Not,
    /// "And" (the greatest) or "or" (the least), of two conditions or of a `list`.
    Connective {
        op: Binary,
        list: bool,
    },
}

/// An expression that has been read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand {
    pub(super) node: NodeId,
    /// Whether it is a condition, which holds where `node` ≤ 0.
    pub(super) is_condition: bool,
    /// Whether it may be undefined somewhere.
    pub(super) is_partial: bool,
}

impl Operand {
    /// A number that is defined everywhere.
    pub(super) fn total(node: NodeId) -> Self {
        Self {
            node,
            is_condition: false,
            is_partial: false,
        }
    }

    /// Its value as a number: 1 or 0 for a condition.
    pub(super) fn number(self, algebra: &mut Algebra) -> Checked<NodeId> {
        if !self.is_condition {
            return Ok(self.node);
        }
        let (one, zero) = (algebra.double(1.0), algebra.double(0.0));
        algebra.chi(self.node, one, zero)
    }

    /// What is at most 0 where it holds. A number holds if it is not 0.
    fn condition(self, algebra: &mut Algebra) -> Checked<NodeId> {
        if self.is_condition {
            return Ok(self.node);
        }
        let size = algebra.unary(Unary::Abs, self.node)?;
        negate_if(algebra, true, size)
    }
}

impl Operator {
    /// The number of operands, or `None` if the file gives it.
    pub(super) fn arity(self) -> Option<usize> {
        match self {
            Self::Fold(_) | Self::Piecewise | Self::Connective { list: true, .. } => None,
            Self::Unary(_) | Self::Log10 | Self::Logistic | Self::Not => Some(1),
            Self::If => Some(3),
            _ => Some(2),
        }
    }

    /// The result for as many operands as it takes, and at least one.
    pub(super) fn apply(self, algebra: &mut Algebra, operands: &[Operand]) -> Checked<Operand> {
        let conditions = match self {
            Self::Not | Self::Connective { .. } => operands.len(),
            Self::If => 1,
            _ => 0,
        };
        // AMPL skips these operands where the first settles the result, and the graph does not.
        if conditions > 0 && operands[1..].iter().any(|operand| operand.is_partial) {
            return Err(
                "`if`, `and` and `or` are not supported with a later operand that may be \
                        undefined, such as a logarithm, a root or a quotient"
                    .into(),
            );
        }
        let convert = |(k, operand): (usize, &Operand)| {
            if k < conditions {
                operand.condition(algebra)
            } else {
                operand.number(algebra)
            }
        };
        let nodes: Vec<NodeId> = operands
            .iter()
            .enumerate()
            .map(convert)
            .collect::<Checked<_>>()?;
        let node = self.node(algebra, &nodes)?;
        let is_partial =
            operands.iter().any(|operand| operand.is_partial) || self.is_partial(algebra, &nodes);
        Ok(Operand {
            node,
            is_condition: matches!(
                self,
                Self::Compare { .. } | Self::Equal { .. } | Self::Not | Self::Connective { .. }
            ),
            is_partial: is_partial && algebra.graph.value(node).is_none(),
        })
    }

    fn is_partial(self, algebra: &Algebra, x: &[NodeId]) -> bool {
        let value = |k: usize| algebra.graph.value(x[k]);
        match self {
            Self::Unary(Unary::Abs | Unary::Floor | Unary::Ceil) => false,
            Self::Unary(op) => !op.is_always_smooth(),
            Self::Binary(Binary::Div) | Self::Quotient | Self::Remainder => {
                value(1).is_none_or(|divisor| divisor.contains(0.0))
            }
            Self::Power => {
                let is_natural = algebra.is_integer(x[1]) == Some(true)
                    && value(1).is_some_and(|n| n.lo() >= 0.0);
                !is_natural && value(0).is_none_or(|base| base.lo() <= 0.0)
            }
            Self::Binary(Binary::Atan2) | Self::Log10 | Self::SignedPower => true,
            _ => false,
        }
    }

    fn node(self, algebra: &mut Algebra, x: &[NodeId]) -> Checked<NodeId> {
        use Binary::{Add, Div, Mul, Sub};
        match self {
            Self::Unary(op) => algebra.unary(op, x[0]),
            Self::Binary(op) | Self::Fold(op) | Self::Connective { op, .. } => x[1..]
                .iter()
                .try_fold(x[0], |a, &b| algebra.binary(op, a, b)),
            Self::Power => algebra.power(x[0], x[1]),
            Self::Log10 => {
                let ten = algebra.double(10.0);
                let (above, below) = (
                    algebra.unary(Unary::Ln, x[0])?,
                    algebra.unary(Unary::Ln, ten)?,
                );
                algebra.binary(Div, above, below)
            }
            Self::Logistic => {
                let (one, minus) = (algebra.double(1.0), algebra.unary(Unary::Neg, x[0])?);
                let decay = algebra.unary(Unary::Exp, minus)?;
                let below = algebra.binary(Add, one, decay)?;
                algebra.binary(Div, one, below)
            }
            Self::SignedPower => {
                let (sign, size) = (
                    algebra.unary(Unary::Sign, x[0])?,
                    algebra.unary(Unary::Abs, x[0])?,
                );
                let power = algebra.binary(Binary::Pow, size, x[1])?;
                algebra.binary(Mul, sign, power)
            }
            Self::Less => excess(algebra, x[0], x[1]),
            Self::Quotient => quotient(algebra, x[0], x[1]),
            Self::Remainder => {
                let times = quotient(algebra, x[0], x[1])?;
                let whole = algebra.binary(Mul, times, x[1])?;
                algebra.binary(Sub, x[0], whole)
            }
            Self::Piecewise => piecewise(algebra, &x[..x.len() - 1], x[x.len() - 1]),
            Self::If => algebra.chi(x[0], x[1], x[2]),
            Self::Compare { swapped, negated } => {
                let difference =
                    algebra.binary(Sub, x[usize::from(swapped)], x[usize::from(!swapped)])?;
                negate_if(algebra, negated, difference)
            }
            Self::Equal { negated } => {
                let difference = algebra.binary(Sub, x[0], x[1])?;
                let distance = algebra.unary(Unary::Abs, difference)?;
                negate_if(algebra, negated, distance)
            }
            Self::Not => negate_if(algebra, true, x[0]),
        }
    }
}

fn negate_if(algebra: &mut Algebra, negated: bool, condition: NodeId) -> Checked<NodeId> {
    if !negated {
        return Ok(condition);
    }
    let (fails, holds) = (algebra.double(1.0), algebra.double(-1.0));
    algebra.chi(condition, fails, holds)
}

/// max(a − b, 0).
fn excess(algebra: &mut Algebra, a: NodeId, b: NodeId) -> Checked<NodeId> {
    let (difference, zero) = (algebra.binary(Binary::Sub, a, b)?, algebra.double(0.0));
    algebra.binary(Binary::Max, difference, zero)
}

/// a/b rounded towards zero.
fn quotient(algebra: &mut Algebra, a: NodeId, b: NodeId) -> Checked<NodeId> {
    let exact = algebra.binary(Binary::Div, a, b)?;
    let (up, down) = (
        algebra.unary(Unary::Ceil, exact)?,
        algebra.unary(Unary::Floor, exact)?,
    );
    algebra.chi(exact, up, down)
}

/// The function through the origin with slopes s₀, s₁, … and breakpoints b₁, b₂, …, interleaved in
/// `data`: s₀·x + Σ (sₖ − sₖ₋₁)·(max(x − bₖ, 0) − max(−bₖ, 0)).
fn piecewise(algebra: &mut Algebra, data: &[NodeId], x: NodeId) -> Checked<NodeId> {
    let zero = algebra.double(0.0);
    let first = algebra.binary(Binary::Mul, data[0], x)?;
    data.windows(3).step_by(2).try_fold(first, |sum, piece| {
        let bend = algebra.binary(Binary::Sub, piece[2], piece[0])?;
        let (beyond, at_zero) = (
            excess(algebra, x, piece[1])?,
            excess(algebra, zero, piece[1])?,
        );
        let ramp = algebra.binary(Binary::Sub, beyond, at_zero)?;
        let term = algebra.binary(Binary::Mul, bend, ramp)?;
        algebra.binary(Binary::Add, sum, term)
    })
}
