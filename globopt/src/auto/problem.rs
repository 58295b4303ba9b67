//! One independent block of a model, compiled.

use super::growth::Growth;
use crate::prune::Faces;
use interval_core::Interval;
use nonlinear::expr::{Graph, Node, NodeId, Tape};
use nonlinear::model::{Domain, Relation};
use std::sync::Arc;

/// The most variables for which a step that costs a dense factorisation is tried.
pub(super) const MOST_DENSE: usize = 300;

/// The most nodes of a graph whose gradient is compiled too, which triples the time to get started.
const MOST_DIFFERENTIATED: usize = 100_000;

/// The most operations of a Jacobian that is evaluated or relaxed. Neither can be interrupted.
pub(super) const MOST_JACOBIAN: usize = 4_000_000;

/// A problem in variables of its own. The tape's output 0 is the objective, output k + 1 is
/// constraint k, and its conditions, unless it is huge, are the objective's gradient.
#[derive(Clone, Debug)]
pub(super) struct Problem {
    /// The model's index of each variable.
    pub(super) variables: Vec<usize>,
    /// Whether these are all of the model's variables.
    pub(super) is_whole: bool,
    pub(super) domains: Vec<Domain>,
    pub(super) tape: Arc<Tape>,
    pub(super) relations: Vec<Relation>,
    /// Whether a variable must be an integer.
    pub(super) integer: Vec<bool>,
    /// Whether the objective and the constraints depend on no variable.
    pub(super) is_flat: bool,
    /// Whether the constraints' derivatives are affordable.
    pub(super) has_jacobian: bool,
    pub(super) growth: Option<Growth>,
}

impl Problem {
    pub(super) fn new(
        graph: &Graph,
        (variables, domains): (Vec<usize>, Vec<Domain>),
        objective: NodeId,
        constraints: &[(NodeId, Relation)],
    ) -> Self {
        let outputs: Vec<_> = [objective]
            .into_iter()
            .chain(constraints.iter().map(|c| c.0))
            .collect();
        let mut integer = vec![false; variables.len()];
        for &(node, relation) in constraints {
            if let (Node::Variable(index), Relation::Integer) = (graph.node(node), relation) {
                integer[index] = true;
            }
        }
        let outer: Vec<_> = domains.iter().map(|domain| domain.outer()).collect();
        let compile = if graph.len() <= MOST_DIFFERENTIATED {
            Tape::with_gradient
        } else {
            Tape::new
        };
        let tape = Arc::new(compile(graph, variables.len(), &outputs));
        Self {
            has_jacobian: constraints.is_empty() || tape.jacobian_cost() <= MOST_JACOBIAN,
            growth: Growth::new(graph, objective, &outer),
            tape,
            relations: constraints.iter().map(|constraint| constraint.1).collect(),
            is_flat: constraints.is_empty() && graph.value(objective).is_some(),
            is_whole: false,
            variables,
            domains,
            integer,
        }
    }

    pub(super) fn dimension(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn is_constrained(&self) -> bool {
        !self.relations.is_empty()
    }

    /// The tape's output and the relation of each constraint.
    pub(super) fn constraints(&self) -> impl Iterator<Item = (usize, Relation)> + '_ {
        (1..).zip(self.relations.iter().copied())
    }

    pub(super) fn faces(&self) -> Faces<'_> {
        Faces {
            domains: &self.domains,
            interior_only: false,
        }
    }

    pub(super) fn outer_box(&self) -> Vec<Interval> {
        self.domains.iter().map(|domain| domain.outer()).collect()
    }

    /// Where each output must lie, for an objective of at most `level`.
    pub(super) fn ranges(&self, level: f64, ranges: &mut Vec<Interval>) {
        let at_most = |hi| Interval::between(f64::NEG_INFINITY, hi);
        ranges.clear();
        ranges.push(at_most(level));
        ranges.extend(self.relations.iter().map(|relation| match relation {
            Relation::Zero => Interval::ZERO,
            Relation::NonPositive => at_most(0.0),
            _ => Interval::ENTIRE,
        }));
    }

    /// The unit of work: about what one evaluation costs, in operands read.
    pub(super) fn cost(&self) -> u64 {
        (self.tape.cost() + self.dimension() + 24) as u64
    }
}

/// Whether every number in `value` meets `relation`.
pub(super) fn is_met(relation: Relation, value: Interval) -> bool {
    match relation {
        Relation::Zero => value == Interval::ZERO,
        Relation::NonPositive => !value.is_empty() && value.hi() <= 0.0,
        _ => value.is_point() && value.lo().fract() == 0.0,
    }
}

/// The hull of the integers in `x`.
pub(super) fn integers(x: Interval) -> Interval {
    Interval::between(x.lo().ceil(), x.hi().floor()).intersection(x)
}
