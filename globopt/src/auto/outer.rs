//! A strictly increasing function that is applied to the sum of the blocks' objectives.

use interval_core::Interval;
use nonlinear::expr::{Binary, Evaluator, Graph, Node, NodeId, Tape, Unary};
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Model;
use std::sync::Arc;

/// The most functions that are peeled off an objective.
const MOST_LAYERS: usize = 8;

/// A constant and (coefficient, node) terms.
pub(super) type Sum = (Interval, Vec<(Interval, NodeId)>);

/// The function φ of an objective φ(g), continuous and strictly increasing over the values of g.
#[derive(Clone, Debug)]
pub(super) struct Outer {
    tape: Arc<Tape>,
    /// Encloses the values of g.
    range: Interval,
    is_affine: bool,
}

impl Outer {
    /// The function t ↦ t.
    pub(super) fn identity() -> Self {
        let mut graph = Graph::new();
        let t = graph.variable(0);
        Self {
            tape: Arc::new(Tape::new(&graph, 1, &[t])),
            range: Interval::ENTIRE,
            is_affine: true,
        }
    }

    /// Writes the model's `objective` as φ(g), and returns φ and the terms of g.
    pub(super) fn peel(model: &Model, objective: NodeId) -> (Self, Vec<(Interval, NodeId)>) {
        let (graph, domain) = (model.graph(), model.outer_box());
        let range_of = |node| {
            Evaluator::new(Arc::new(Tape::new(graph, domain.len(), &[node])))
                .value(&domain)
                .0
        };
        // Each layer is constant + coefficient · node, where node is a function of the next layer.
        let mut layers = Vec::new();
        let (mut sum, mut range, mut rises): (Sum, _, _) =
            (graph.linear_form(objective), Interval::ENTIRE, true);
        while let [(coefficient, node)] = sum.1[..]
            && layers.len() < MOST_LAYERS
            && !coefficient.contains(0.0)
            && let Some(argument) = sole_argument(graph, node)
            && let values = range_of(argument)
            && let Some(increases) = direction(graph, node, values)
        {
            rises ^= increases != (coefficient.lo() > 0.0);
            layers.push((sum.0, coefficient, node));
            (sum, range) = (graph.linear_form(argument), values);
        }

        // The innermost layer is its constant plus or minus g, so that φ rises.
        let sign = Interval::point(if rises { 1.0 } else { -1.0 });
        let mut function = Graph::new();
        let t = function.variable(0);
        let mut value = affine(&mut function, sum.0, sign, t);
        for &(constant, coefficient, node) in layers.iter().rev() {
            let mut operand = |id| {
                graph
                    .value(id)
                    .map_or(value, |number| function.constant(number))
            };
            let applied = match graph.node(node) {
                Node::Binary(op, a, b) => {
                    let (a, b) = (operand(a), operand(b));
                    function.binary(op, a, b)
                }
                Node::Unary(op, _) => function.unary(op, value),
                _ => value,
            };
            value = affine(&mut function, constant, coefficient, applied);
        }
        let tape = Arc::new(Tape::new(&function, 1, &[value]));
        let outer = Self {
            tape,
            range: sign * (range - sum.0),
            is_affine: layers.is_empty(),
        };
        (
            outer,
            sum.1
                .into_iter()
                .map(|(coefficient, node)| (sign * coefficient, node))
                .collect(),
        )
    }

    /// Whether φ has one slope, so that φ(g) has the stationary points of g and no others.
    pub(super) fn is_affine(&self) -> bool {
        self.is_affine
    }

    /// Encloses φ over `g`.
    pub(super) fn apply(&self, g: Interval) -> Interval {
        Evaluator::new(Arc::clone(&self.tape))
            .value(&[g.intersection(self.range)])
            .0
    }

    /// An upper bound on φ′ over `g`, which is finite only if φ is Lipschitz there.
    pub(super) fn steepest(&self, g: Interval) -> f64 {
        let mut slope = [Interval::ENTIRE];
        let mut evaluator = Evaluator::new(Arc::clone(&self.tape));
        let regularity = evaluator.gradient(&[g.intersection(self.range)], &mut slope);
        if regularity >= Regularity::Lipschitz {
            slope[0].mag()
        } else {
            f64::INFINITY
        }
    }
}

fn affine(graph: &mut Graph, constant: Interval, coefficient: Interval, node: NodeId) -> NodeId {
    let (constant, coefficient) = (graph.constant(constant), graph.constant(coefficient));
    let scaled = graph.binary(Binary::Mul, coefficient, node);
    graph.binary(Binary::Add, constant, scaled)
}

/// The operand of `node` that is not a constant, if there is just one.
fn sole_argument(graph: &Graph, node: NodeId) -> Option<NodeId> {
    let mut arguments = graph
        .node(node)
        .operands()
        .filter(|&operand| graph.value(operand).is_none());
    arguments.next().filter(|_| arguments.next().is_none())
}

/// Whether `node` increases or decreases with its argument, if it is proved continuous and strictly
/// monotonic over the argument's `values`.
fn direction(graph: &Graph, node: NodeId, values: Interval) -> Option<bool> {
    use Unary::{Asinh, Atan, Exp, Ln, Powi, Sinh, Sqr, Sqrt, Tanh};
    let is_positive = |id| {
        graph
            .value(id)
            .filter(|c| !c.contains(0.0))
            .map(|c| c.lo() > 0.0)
    };
    let (lo, hi) = (values.lo(), values.hi());
    match graph.node(node) {
        _ if values.is_empty() => None,
        Node::Unary(Exp | Atan | Tanh | Sinh | Asinh, _) => Some(true),
        Node::Unary(Powi(n @ 1..), _) if n % 2 == 1 => Some(true),
        Node::Unary(Sqrt | Sqr | Powi(1..), _) if lo >= 0.0 => Some(true),
        Node::Unary(Sqr | Powi(1..), _) if hi <= 0.0 => Some(false),
        Node::Unary(Ln, _) if lo > 0.0 => Some(true),
        Node::Unary(Powi(..=-1), _) if lo > 0.0 => Some(false),
        Node::Binary(Binary::Pow, _, b) => {
            is_positive(b).filter(|&rises| lo > 0.0 || (rises && lo == 0.0))
        }
        Node::Binary(Binary::Div, a, _) if !values.contains(0.0) => {
            is_positive(a).map(|positive| !positive)
        }
        _ => None,
    }
}
