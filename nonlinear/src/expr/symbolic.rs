//! Transformations of graphs: derivatives, linear forms and copies.

use super::algebra::Algebra;
use super::{Binary, Graph, Node, NodeId, Unary};
use interval_core::Interval;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

impl Algebra for Graph {
    type Value = NodeId;

    fn number(&mut self, value: f64) -> NodeId {
        self.constant(Interval::point(value))
    }

    fn unary(&mut self, op: Unary, a: NodeId) -> NodeId {
        Graph::unary(self, op, a)
    }

    fn binary(&mut self, op: Binary, a: NodeId, b: NodeId) -> NodeId {
        Graph::binary(self, op, a, b)
    }

    fn step(&mut self, a: NodeId) -> NodeId {
        let (zero, one) = (self.number(0.0), self.number(1.0));
        self.chi(a, zero, one)
    }
}

impl Graph {
    /// The partial derivatives of `node` by the variables `0..variables`, in time linear in its size.
    ///
    /// A derivative is defined and right at each point where `node` is defined and every operation
    /// that depends on that variable is smooth. Elsewhere it means nothing.
    pub fn gradient(&mut self, node: NodeId, variables: usize) -> Vec<NodeId> {
        let mut gradient = vec![self.number(0.0); variables];
        let mut adjoints = BTreeMap::from([(node, self.number(1.0))]);
        while let Some((id, adjoint)) = adjoints.pop_last() {
            let node = self.node(id);
            if let Node::Variable(index) = node
                && index < variables
            {
                gradient[index] = adjoint;
            }
            for (position, operand) in node.operands().enumerate() {
                if self.value(operand).is_some() {
                    continue;
                }
                let partial = match node {
                    Node::Unary(op, a) => self.derivative(op, a, id),
                    Node::Binary(op, a, b) => self.partial(op, position == 0, [a, b, id]),
                    Node::Chi(condition, ..) => self.chi_partial(position, condition),
                    Node::Constant | Node::Variable(_) => continue,
                };
                let share = self.binary(Binary::Mul, adjoint, partial);
                let sum = adjoints
                    .get(&operand)
                    .map(|&sum| self.binary(Binary::Add, sum, share));
                adjoints.insert(operand, sum.unwrap_or(share));
            }
        }
        gradient
    }

    /// Writes `node` as a constant plus a sum of coefficients times nodes that are not linear
    /// operations. Like terms are collected; one that cancels stays, with coefficient zero, since
    /// it may be undefined somewhere. Each interval encloses the true number.
    pub fn linear_form(&self, node: NodeId) -> (Interval, Vec<(Interval, NodeId)>) {
        let (mut constant, mut terms) = (Interval::ZERO, Vec::new());
        let mut weights = BTreeMap::from([(node, Interval::ONE)]);
        while let Some((id, weight)) = weights.pop_last() {
            if let Some(value) = self.value(id) {
                constant += weight * value;
            } else if let Some(parts) = self.linear_parts(id) {
                for (factor, operand) in parts.into_iter().flatten() {
                    *weights.entry(operand).or_insert(Interval::ZERO) += weight * factor;
                }
            } else {
                terms.push((weight, id));
            }
        }
        terms.reverse();
        (constant, terms)
    }

    /// The operands of `id` with their factors, if it is a linear operation.
    pub(crate) fn linear_parts(&self, id: NodeId) -> Option<[Option<(Interval, NodeId)>; 2]> {
        let one = Interval::ONE;
        let single = |factor, operand| [Some((factor, operand)), None];
        match self.node(id) {
            Node::Unary(Unary::Neg, a) => Some(single(-one, a)),
            Node::Binary(Binary::Add, a, b) => Some([Some((one, a)), Some((one, b))]),
            Node::Binary(Binary::Sub, a, b) => Some([Some((one, a)), Some((-one, b))]),
            Node::Binary(Binary::Mul, a, b) => {
                let left = self.value(a).map(|factor| single(factor, b));
                left.or_else(|| Some(single(self.value(b)?, a)))
            }
            Node::Binary(Binary::Div, a, b) => {
                let divisor = self.value(b).filter(|divisor| !divisor.contains(0.0))?;
                Some(single(divisor.recip(), a))
            }
            _ => None,
        }
    }

    /// Copies `roots` from `source` into this graph and returns their new ids. The variable with
    /// index i is replaced by `variable(self, i)`.
    pub fn import(
        &mut self,
        source: &Self,
        roots: &[NodeId],
        mut variable: impl FnMut(&mut Self, usize) -> NodeId,
    ) -> Vec<NodeId> {
        let mut copies = FxHashMap::default();
        for id in source.reachable(roots) {
            let copy = match source.node(id) {
                Node::Constant => self.constant(source.value(id).unwrap_or(Interval::ENTIRE)),
                Node::Variable(index) => variable(self, index),
                Node::Unary(op, a) => self.unary(op, copies[&a]),
                Node::Binary(op, a, b) => self.binary(op, copies[&a], copies[&b]),
                Node::Chi(c, a, b) => self.chi(copies[&c], copies[&a], copies[&b]),
            };
            copies.insert(id, copy);
        }
        roots.iter().map(|root| copies[root]).collect()
    }
}
