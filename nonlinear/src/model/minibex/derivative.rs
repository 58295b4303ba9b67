//! `diff`: the chain rule, giving an expression that is defined only where the rule applies.
//!
//! The formula alone would not do: 1/x is defined where ln(x) is not, and sign(x) where |x| has no
//! slope. So each derivative carries terms that are 0 where the rule holds and undefined elsewhere.

use super::matrix::{Matrix, Shape};
use crate::expr::Binary::{self, Add, Div, Mul, Sub};
use crate::expr::{Node, NodeId, Unary};
use crate::model::algebra::{Algebra, Checked};
use crate::model::limits::MAX_EXPONENT;
use rustc_hash::{FxHashMap, FxHashSet};

/// The derivatives of the entries of `function`, a row each, by the entries of `variables`.
pub(super) fn jacobian(
    algebra: &mut Algebra,
    function: &Matrix,
    variables: &[Matrix],
    warning: &mut Option<&'static str>,
) -> Checked<Matrix> {
    let shape = function.shape();
    if shape.rows > 1 && shape.cols > 1 {
        return Err(format!("`diff` takes a scalar or a vector, not {shape}"));
    }
    let count = variables
        .iter()
        .map(|v| v.shape().len())
        .fold(0, usize::saturating_add);
    let shape = Shape::new(shape.len(), count)?;
    let variables: Vec<NodeId> = variables
        .iter()
        .flat_map(Matrix::entries)
        .copied()
        .collect();
    let mut entries = Vec::with_capacity(shape.len());
    for &root in function.entries() {
        let mut sweep = Sweep {
            zero: algebra.double(0.0),
            algebra,
            active: variables.iter().copied().collect(),
            adjoints: FxHashMap::default(),
            kinks: Vec::new(),
        };
        entries.extend(sweep.gradient(root, &variables)?);
        if !sweep.kinks.is_empty() {
            *warning = Some(
                "this derivative counts as undefined at each kink or jump of an operation inside it",
            );
        }
    }
    Matrix::build(algebra, shape, |_, i, j| Ok(entries[i * shape.cols + j]))
}

/// One reverse pass over an expression.
struct Sweep<'a> {
    algebra: &'a mut Algebra,
    zero: NodeId,
    /// The nodes that depend on the variables.
    active: FxHashSet<NodeId>,
    /// The derivative of the root by each node, as far as it is summed.
    adjoints: FxHashMap<NodeId, NodeId>,
    /// Expressions that vanish where an operation has no derivative.
    kinks: Vec<NodeId>,
}

impl Sweep<'_> {
    fn gradient(&mut self, root: NodeId, variables: &[NodeId]) -> Checked<Vec<NodeId>> {
        let ids = self.algebra.graph.reachable(&[root]);
        self.algebra.spend(3 * (ids.len() + variables.len()))?;
        let mut is_partial = false;
        for &id in &ids {
            let node = self.algebra.graph.node(id);
            is_partial |= may_be_undefined(node);
            if node
                .operands()
                .any(|operand| self.active.contains(&operand))
            {
                self.active.insert(id);
            }
        }
        let one = self.algebra.double(1.0);
        self.adjoints.insert(root, one);
        for &id in ids.iter().rev() {
            if let Some(&adjoint) = self.adjoints.get(&id).filter(|_| self.active.contains(&id)) {
                self.pass_down(id, adjoint)?;
            }
        }

        let mut guard = if is_partial {
            self.algebra.binary(Mul, self.zero, root)?
        } else {
            self.zero
        };
        for &kink in &self.kinks {
            let term = self.algebra.binary(Div, self.zero, kink)?;
            guard = self.algebra.binary(Add, guard, term)?;
        }
        let slope = |variable| self.adjoints.get(variable).copied().unwrap_or(self.zero);
        variables
            .iter()
            .map(|variable| self.algebra.binary(Add, slope(variable), guard))
            .collect()
    }

    /// Adds the share of `id`, whose own derivative is `adjoint`, to those of its operands.
    fn pass_down(&mut self, id: NodeId, adjoint: NodeId) -> Checked<()> {
        match self.algebra.graph.node(id) {
            Node::Constant | Node::Variable(_) => Ok(()),
            Node::Unary(op, a) => {
                let slope = self.unary_slope(op, a, id)?;
                self.add(a, |algebra| algebra.binary(Mul, adjoint, slope))
            }
            Node::Binary(op, a, b) => self.pass_binary(op, [a, b, id], adjoint),
            Node::Chi(condition, a, b) => {
                if self.active.contains(&condition) {
                    self.kinks.push(condition);
                    // The condition is passed too, since it may hide kinks of its own.
                    let zero = self.zero;
                    self.add(condition, |_| Ok(zero))?;
                }
                self.choose(condition, a, b, adjoint)
            }
        }
    }

    fn add(
        &mut self,
        to: NodeId,
        share: impl FnOnce(&mut Algebra) -> Checked<NodeId>,
    ) -> Checked<()> {
        if self.active.contains(&to) {
            let share = share(self.algebra)?;
            let sum = self.adjoints.get(&to).copied().unwrap_or(self.zero);
            self.adjoints
                .insert(to, self.algebra.binary(Add, sum, share)?);
        }
        Ok(())
    }

    /// Gives `adjoint` to `a` where `condition` ≤ 0, else to `b`.
    fn choose(&mut self, condition: NodeId, a: NodeId, b: NodeId, adjoint: NodeId) -> Checked<()> {
        let zero = self.zero;
        self.add(a, |algebra| algebra.chi(condition, adjoint, zero))?;
        self.add(b, |algebra| algebra.chi(condition, zero, adjoint))
    }

    fn pass_binary(
        &mut self,
        op: Binary,
        [a, b, value]: [NodeId; 3],
        adjoint: NodeId,
    ) -> Checked<()> {
        match op {
            Add => {
                self.add(a, |_| Ok(adjoint))?;
                self.add(b, |_| Ok(adjoint))
            }
            Sub => {
                self.add(a, |_| Ok(adjoint))?;
                self.add(b, |algebra| algebra.unary(Unary::Neg, adjoint))
            }
            Mul => {
                self.add(a, |algebra| algebra.binary(Mul, adjoint, b))?;
                self.add(b, |algebra| algebra.binary(Mul, adjoint, a))
            }
            Div => {
                let share = self.algebra.binary(Div, adjoint, b)?;
                self.add(a, |_| Ok(share))?;
                self.add(b, |algebra| {
                    let product = algebra.binary(Mul, share, value)?;
                    algebra.unary(Unary::Neg, product)
                })
            }
            // b·a^(b − 1) and a^b·ln(a)
            Binary::Pow => {
                self.add(a, |algebra| {
                    let one = algebra.double(1.0);
                    let lower = algebra.binary(Sub, b, one)?;
                    let power = algebra.binary(op, a, lower)?;
                    product(algebra, [adjoint, b, power])
                })?;
                self.add(b, |algebra| {
                    let logarithm = algebra.unary(Unary::Ln, a)?;
                    product(algebra, [adjoint, value, logarithm])
                })
            }
            Binary::Min | Binary::Max => {
                let difference = self.algebra.binary(Sub, a, b)?;
                self.kinks.push(difference);
                let (first, second) = if op == Binary::Min { (a, b) } else { (b, a) };
                self.choose(difference, first, second, adjoint)
            }
            // b/(a² + b²) and −a/(a² + b²). The angle jumps where max(|a|, b) = 0.
            Binary::Atan2 => {
                let algebra = &mut *self.algebra;
                let size = algebra.unary(Unary::Abs, a)?;
                self.kinks.push(algebra.binary(Binary::Max, size, b)?);
                let squares = (algebra.unary(Unary::Sqr, a)?, algebra.unary(Unary::Sqr, b)?);
                let radius = algebra.binary(Add, squares.0, squares.1)?;
                let (share, minus) = (algebra.binary(Div, adjoint, radius)?, algebra.double(-1.0));
                self.add(a, |algebra| algebra.binary(Mul, share, b))?;
                self.add(b, |algebra| product(algebra, [minus, share, a]))
            }
        }
    }

    /// The derivative of `op` at `a`, where it has this `value`.
    fn unary_slope(&mut self, op: Unary, a: NodeId, value: NodeId) -> Checked<NodeId> {
        use Unary::*;
        let algebra = &mut *self.algebra;
        let one = algebra.double(1.0);
        // 1 + t² or 1 − t²
        let one_and = |algebra: &mut Algebra, op, t| {
            let square = algebra.unary(Sqr, t)?;
            algebra.binary(op, one, square)
        };
        let scaled = |algebra: &mut Algebra, factor: f64, t| {
            let factor = algebra.double(factor);
            algebra.binary(Mul, factor, t)
        };
        match op {
            Neg => Ok(algebra.double(-1.0)),
            Abs | Sign => {
                self.kinks.push(a);
                if op == Abs {
                    algebra.unary(Sign, a)
                } else {
                    Ok(self.zero)
                }
            }
            Floor | Ceil => {
                self.kinks.push(algebra.binary(Sub, a, value)?);
                Ok(self.zero)
            }
            Sqr => scaled(algebra, 2.0, a),
            Powi(0) => Ok(self.zero),
            Powi(n) if n <= -MAX_EXPONENT => Err(format!(
                "an exponent of the derivative exceeds the limit of {MAX_EXPONENT}"
            )),
            Powi(n) => {
                let power = algebra.unary(Powi(n - 1), a)?;
                scaled(algebra, f64::from(n), power)
            }
            Sqrt => {
                let half = algebra.double(0.5);
                algebra.binary(Div, half, value)
            }
            Exp => Ok(value),
            Ln => algebra.binary(Div, one, a),
            Sin => algebra.unary(Cos, a),
            Cos => algebra
                .unary(Sin, a)
                .and_then(|sine| algebra.unary(Neg, sine)),
            Sinh => algebra.unary(Cosh, a),
            Cosh => algebra.unary(Sinh, a),
            Tan => one_and(algebra, Add, value),
            Tanh => one_and(algebra, Sub, value),
            Atan | Atanh => {
                let divisor = one_and(algebra, if op == Atan { Add } else { Sub }, a)?;
                algebra.binary(Div, one, divisor)
            }
            Asin | Acos | Asinh | Acosh => {
                let mut radicand = one_and(algebra, if op == Asinh { Add } else { Sub }, a)?;
                if op == Acosh {
                    radicand = algebra.unary(Neg, radicand)?;
                }
                let root = algebra.unary(Sqrt, radicand)?;
                let sign = algebra.double(if op == Acos { -1.0 } else { 1.0 });
                algebra.binary(Div, sign, root)
            }
        }
    }
}

fn product(algebra: &mut Algebra, [a, b, c]: [NodeId; 3]) -> Checked<NodeId> {
    let first = algebra.binary(Mul, a, b)?;
    algebra.binary(Mul, first, c)
}

fn may_be_undefined(node: Node) -> bool {
    use Unary::{Abs, Ceil, Floor, Sign};
    match node {
        Node::Unary(op, _) => !(op.is_always_smooth() || matches!(op, Abs | Sign | Floor | Ceil)),
        Node::Binary(op, ..) => matches!(op, Div | Binary::Pow | Binary::Atan2),
        Node::Constant | Node::Variable(_) | Node::Chi(..) => false,
    }
}
