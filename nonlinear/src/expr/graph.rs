//! The expression graph, in which equal subexpressions are one node.

use super::{Binary, Unary};
use crate::function::Regularity;
use interval_core::Interval;
use rustc_hash::FxHashMap;

/// A node of one [`Graph`]. Operands have lower ids than the nodes that use them.
///
/// Like an index into a slice, an id is meaningful only with the graph that made it or a clone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// The node's position in its graph, for tables kept beside it.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One operation of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// One real number, enclosed by [`Graph::value`].
    Constant,
    /// The variable with this index.
    Variable(usize),
    /// A function of one operand.
    Unary(Unary, NodeId),
    /// A function of two operands.
    Binary(Binary, NodeId, NodeId),
    /// The second operand where the first is at most 0, else the third. It is defined only where
    /// all three are.
    Chi(NodeId, NodeId, NodeId),
}

impl Node {
    /// The operands, in order.
    pub fn operands(self) -> impl Iterator<Item = NodeId> {
        let operands = match self {
            Self::Constant | Self::Variable(_) => [None; 3],
            Self::Unary(_, a) => [Some(a), None, None],
            Self::Binary(_, a, b) => [Some(a), Some(b), None],
            Self::Chi(c, a, b) => [Some(c), Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// What makes two nodes the same real function.
///
/// Equal enclosures do not: 0.1 and 0.10000000000000000001 have one enclosure but do not cancel.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Identity {
    Operation(Node),
    Double(u64),
    Named(Box<str>),
}

/// Expressions over numbered variables, stored flat so that no depth can overflow the stack.
///
/// An operation on constants that is proved defined becomes a constant.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    values: Vec<Option<Interval>>,
    known: FxHashMap<Identity, NodeId>,
}

impl Graph {
    /// A graph without nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Every node's id, operands first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// The operation at `id`.
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    /// The enclosure of `id`, if it is a constant.
    pub fn value(&self, id: NodeId) -> Option<Interval> {
        self.values[id.index()]
    }

    /// The variable with this index.
    pub fn variable(&mut self, index: usize) -> NodeId {
        self.operation(Node::Variable(index), |_| None)
    }

    /// An unknown member of `enclosure`. Unless that is a point, each call makes a number of its
    /// own. An empty enclosure gives an expression that is defined nowhere.
    pub fn constant(&mut self, enclosure: Interval) -> NodeId {
        if enclosure.is_point() {
            let bits = (enclosure.lo() + 0.0).to_bits();
            self.intern(Identity::Double(bits), Node::Constant, |_| Some(enclosure))
        } else if enclosure.is_empty() {
            let zero = self.constant(Interval::ZERO);
            self.unary(Unary::Ln, zero)
        } else {
            self.push(Node::Constant, Some(enclosure))
        }
    }

    /// The number called `name`, such as `pi` or `0.1`, which lies in `enclosure`. Calls with one
    /// name must mean one number, and give one node.
    pub fn named_constant(&mut self, name: &str, enclosure: Interval) -> NodeId {
        if enclosure.is_point() || enclosure.is_empty() {
            return self.constant(enclosure);
        }
        self.intern(Identity::Named(name.into()), Node::Constant, |_| {
            Some(enclosure)
        })
    }

    /// `op(a)`.
    pub fn unary(&mut self, op: Unary, a: NodeId) -> NodeId {
        let op = match (op, self.node(a)) {
            (Unary::Powi(1), _) => return a,
            (Unary::Neg, Node::Unary(Unary::Neg, inner)) => return inner,
            (Unary::Powi(2), _) => Unary::Sqr,
            _ => op,
        };
        self.operation(Node::Unary(op, a), |graph| {
            let a = graph.value(a)?;
            let value = op.apply(a);
            (op.regularity(a, value) >= Regularity::Defined).then_some(value)
        })
    }

    /// `op(a, b)`.
    pub fn binary(&mut self, op: Binary, a: NodeId, b: NodeId) -> NodeId {
        use Binary::{Add, Div, Max, Min, Mul, Sub};
        let is = |id, number| self.value(id) == Some(number);
        let (a, b) = match op {
            Add | Sub if is(b, Interval::ZERO) => return a,
            Add if is(a, Interval::ZERO) => return b,
            Mul | Div if is(b, Interval::ONE) => return a,
            Mul if is(a, Interval::ONE) => return b,
            Mul if a == b => return self.unary(Unary::Sqr, a),
            Min | Max if a == b => return a,
            Add | Mul | Min | Max => (a.min(b), a.max(b)),
            _ => (a, b),
        };
        self.operation(Node::Binary(op, a, b), |graph| {
            let (a, b) = (graph.value(a)?, graph.value(b)?);
            (op.regularity(a, b) >= Regularity::Defined).then(|| op.apply(a, b))
        })
    }

    /// `a` where `condition` ≤ 0, else `b`; defined only where all three are.
    pub fn chi(&mut self, condition: NodeId, a: NodeId, b: NodeId) -> NodeId {
        self.operation(Node::Chi(condition, a, b), |graph| {
            Some(chi(
                graph.value(condition)?,
                graph.value(a)?,
                graph.value(b)?,
            ))
        })
    }

    /// The nodes that `roots` depend on, themselves included, operands first.
    pub fn reachable(&self, roots: &[NodeId]) -> Vec<NodeId> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut found: Vec<NodeId> = roots
            .iter()
            .copied()
            .filter(|&id| seen.insert(id))
            .collect();
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            found.extend(
                self.node(id)
                    .operands()
                    .filter(|&operand| seen.insert(operand)),
            );
            next += 1;
        }
        found.sort_unstable();
        found
    }

    fn operation(&mut self, node: Node, fold: impl FnOnce(&Self) -> Option<Interval>) -> NodeId {
        self.intern(Identity::Operation(node), node, fold)
    }

    fn intern(
        &mut self,
        identity: Identity,
        node: Node,
        fold: impl FnOnce(&Self) -> Option<Interval>,
    ) -> NodeId {
        if let Some(&id) = self.known.get(&identity) {
            return id;
        }
        let id = match fold(self) {
            Some(value) if matches!(identity, Identity::Operation(_)) => self.constant(value),
            Some(value) => self.push(Node::Constant, Some(value)),
            None => self.push(node, None),
        };
        self.known.insert(identity, id);
        id
    }

    fn push(&mut self, node: Node, value: Option<Interval>) -> NodeId {
        self.nodes.push(node);
        self.values.push(value);
        NodeId(self.nodes.len() as u32 - 1)
    }
}

/// Encloses [`Node::Chi`] on non-empty operands.
#[inline]
pub(super) fn chi(condition: Interval, a: Interval, b: Interval) -> Interval {
    if condition.hi() <= 0.0 {
        a
    } else if condition.lo() > 0.0 {
        b
    } else {
        a.hull(b)
    }
}
