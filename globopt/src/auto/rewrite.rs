//! Rewritings of an objective that reduce dependency. Each keeps every operand, and with it the
//! domain of definition.

use interval_core::Interval;
use nonlinear::expr::{Binary, Graph, Node, NodeId};
use std::collections::BTreeMap;

/// The sum of `terms`.
pub(super) fn sum(
    graph: &mut Graph,
    terms: impl IntoIterator<Item = (Interval, NodeId)>,
) -> NodeId {
    let zero = graph.constant(Interval::ZERO);
    terms.into_iter().fold(zero, |sum, (coefficient, node)| {
        let coefficient = graph.constant(coefficient);
        let term = graph.binary(Binary::Mul, coefficient, node);
        graph.binary(Binary::Add, sum, term)
    })
}

/// `objective` with the products among its terms regrouped, and their common factors taken out.
pub(super) fn rewrite(graph: &mut Graph, objective: NodeId) -> NodeId {
    let facts = Facts::of(graph);
    let (constant, terms) = graph.linear_form(objective);
    let mut rest = Vec::new();
    let mut cofactors: BTreeMap<NodeId, Vec<_>> = BTreeMap::new();
    let mut is_changed = false;
    for (coefficient, term) in terms {
        if let Some((factor, linear)) = facts.times_linear(graph, term) {
            let group = cofactors.entry(factor).or_default();
            group.push((coefficient, linear));
            is_changed |= group.len() > 1;
        } else {
            let regrouped = facts.regroup(graph, term);
            is_changed |= regrouped.is_some();
            rest.push((coefficient, regrouped.unwrap_or(term)));
        }
    }
    if !is_changed {
        return objective;
    }
    // a·v + b·v = (a + b)·v, in which a and b can cancel.
    for (factor, group) in cofactors {
        let cofactor = sum(graph, group);
        rest.push((Interval::ONE, graph.binary(Binary::Mul, cofactor, factor)));
    }
    rest.push((Interval::ONE, graph.constant(constant)));
    sum(graph, rest)
}

/// The variables that a node depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Support {
    Nothing,
    One(usize),
    Several,
}

/// What is known of each node of the graph before rewriting.
struct Facts {
    support: Vec<Support>,
    is_linear: Vec<bool>,
    uses: Vec<u32>,
}

impl Facts {
    fn of(graph: &Graph) -> Self {
        let mut facts = Self {
            support: Vec::new(),
            is_linear: Vec::new(),
            uses: vec![0; graph.len()],
        };
        for node in graph.ids().map(|id| graph.node(id)) {
            let own = if let Node::Variable(index) = node {
                Support::One(index)
            } else {
                Support::Nothing
            };
            let support = node.operands().fold(own, |a, operand| {
                match (a, facts.support[operand.index()]) {
                    (a, b) if a == b || a.min(b) == Support::Nothing => a.max(b),
                    _ => Support::Several,
                }
            });
            let is_constant = |id| graph.value(id).is_some();
            let keeps_linear = match node {
                Node::Constant
                | Node::Variable(_)
                | Node::Binary(Binary::Add | Binary::Sub, ..) => true,
                Node::Unary(op, _) => op == nonlinear::expr::Unary::Neg,
                Node::Binary(Binary::Mul, a, b) => is_constant(a) || is_constant(b),
                _ => false,
            };
            let is_linear = keeps_linear && node.operands().all(|a| facts.is_linear[a.index()]);
            node.operands().for_each(|a| facts.uses[a.index()] += 1);
            facts.support.push(support);
            facts.is_linear.push(is_linear);
        }
        facts
    }

    /// The factors of `term`, if it is something nonlinear times something linear.
    fn times_linear(&self, graph: &Graph, term: NodeId) -> Option<(NodeId, NodeId)> {
        let Node::Binary(Binary::Mul, a, b) = graph.node(term) else {
            return None;
        };
        let is_product = |id| matches!(graph.node(id), Node::Binary(Binary::Mul, ..));
        let fits = |&(factor, linear): &(NodeId, NodeId)| {
            !self.is_linear[factor.index()] && !is_product(factor) && self.is_linear[linear.index()]
        };
        [(a, b), (b, a)].into_iter().find(fits)
    }

    /// The product `term` with the factors in each single variable side by side, where a table can
    /// bound them together. `None` if no variable has two factors, or nothing else is there.
    fn regroup(&self, graph: &mut Graph, term: NodeId) -> Option<NodeId> {
        let mut groups: BTreeMap<Support, Vec<NodeId>> = BTreeMap::new();
        let mut pending = vec![term];
        while let Some(id) = pending.pop() {
            let support = self.support[id.index()];
            match graph.node(id) {
                Node::Binary(Binary::Mul, a, b)
                    if support == Support::Several
                        && (id == term || self.uses[id.index()] == 1) =>
                {
                    pending.extend([a, b]);
                }
                _ => groups.entry(support).or_default().push(id),
            }
        }
        groups
            .iter()
            .find(|(support, factors)| matches!(support, Support::One(_)) && factors.len() > 1)?;
        let mut product = |factors: Vec<NodeId>| {
            factors
                .into_iter()
                .reduce(|a, b| graph.binary(Binary::Mul, a, b))
        };
        let factors = groups.into_values().filter_map(&mut product).collect();
        product(factors)
    }
}
