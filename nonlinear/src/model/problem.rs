//! Variables, an objective and constraints over one expression graph.

use super::Domain;
use crate::expr::{Graph, NodeId};
use interval_core::Interval;

/// One scalar unknown.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name as the user would write it, such as `x` or `q(2)`.
    pub name: String,
    /// Where it may lie.
    pub domain: Domain,
}

/// The direction in which the user asked to optimise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sense {
    /// The objective is stored as written.
    #[default]
    Minimize,
    /// The objective is stored negated.
    Maximize,
}

/// What a constraint says of its expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// It equals 0.
    Zero,
    /// It is at most 0.
    NonPositive,
    /// It is an integer.
    Integer,
}

/// A condition on the variables. It fails wherever its expression is undefined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constraint {
    /// The expression, in the model's graph.
    pub node: NodeId,
    /// What must hold of it.
    pub relation: Relation,
}

/// An optimisation problem or a system, made by a reader or a [`Builder`](super::Builder).
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) graph: Graph,
    pub(crate) variables: Vec<Variable>,
    pub(crate) objective: Option<NodeId>,
    pub(crate) sense: Sense,
    pub(crate) constraints: Vec<Constraint>,
}

impl Model {
    /// The graph that holds the objective and the constraints.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The unknowns, in the order of their indices.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The function to minimise: the objective, negated under [`Sense::Maximize`].
    pub fn objective(&self) -> Option<NodeId> {
        self.objective
    }

    /// The direction in which the objective was written.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The constraints, in the order written.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// Each variable's domain.
    pub fn domains(&self) -> Vec<Domain> {
        self.variables
            .iter()
            .map(|variable| variable.domain)
            .collect()
    }

    /// A box that holds every variable's domain.
    pub fn outer_box(&self) -> Vec<Interval> {
        self.variables
            .iter()
            .map(|variable| variable.domain.outer())
            .collect()
    }

    /// Adds an unknown and returns its node.
    pub(crate) fn add_variable(&mut self, name: String, domain: Domain) -> NodeId {
        self.variables.push(Variable { name, domain });
        self.graph.variable(self.variables.len() - 1)
    }

    /// Sets the objective, given as the user wrote it.
    pub(crate) fn set_objective(&mut self, sense: Sense, node: NodeId) {
        self.sense = sense;
        self.objective = Some(match sense {
            Sense::Minimize => node,
            Sense::Maximize => self.graph.unary(crate::expr::Unary::Neg, node),
        });
    }
}
