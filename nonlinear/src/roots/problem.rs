//! A model compiled for the search for its roots.

use crate::expr::{Node, Tape};
use crate::model::{Domain, Model, Relation};
use interval_core::Interval;
use std::sync::Arc;

/// How far below the tolerance a square system is searched in the hope of a proof.
const BEYOND_TOLERANCE: f64 = 1e-6;

/// What all threads share.
#[derive(Debug)]
pub(super) struct Problem {
    /// Every constraint, with the equations first.
    pub(super) tape: Arc<Tape>,
    /// The equations alone, which may be smooth where another constraint is not.
    pub(super) equations: Arc<Tape>,
    /// The range of each output of `tape`.
    pub(super) allowed: Vec<Interval>,
    /// The outputs of `tape` that must be integers.
    pub(super) integers: Vec<usize>,
    /// Whether each variable is itself required to be an integer.
    pub(super) is_integer: Vec<bool>,
    pub(super) domains: Vec<Domain>,
    pub(super) x_tol: f64,
    /// The width below which a component is not cut.
    floor: f64,
}

impl Problem {
    pub(super) fn new(model: &Model, x_tol: f64) -> Self {
        let (graph, n) = (model.graph(), model.variables().len());
        let mut constraints = model.constraints().to_vec();
        // An equation written twice does not make a system overdetermined.
        let mut seen = rustc_hash::FxHashSet::default();
        constraints.retain(|constraint| seen.insert((constraint.node, constraint.relation)));
        constraints.sort_by_key(|constraint| constraint.relation != Relation::Zero);
        let m = constraints.partition_point(|constraint| constraint.relation == Relation::Zero);
        let nodes: Vec<_> = constraints
            .iter()
            .map(|constraint| constraint.node)
            .collect();

        let (mut allowed, mut integers, mut is_integer) = (Vec::new(), Vec::new(), vec![false; n]);
        for (output, constraint) in constraints.iter().enumerate() {
            allowed.push(match constraint.relation {
                Relation::Zero => Interval::ZERO,
                Relation::NonPositive => Interval::between(f64::NEG_INFINITY, 0.0),
                Relation::Integer => {
                    integers.push(output);
                    if let Node::Variable(j) = graph.node(constraint.node) {
                        is_integer[j] = true;
                    }
                    Interval::ENTIRE
                }
            });
        }
        let tape = Arc::new(Tape::new(graph, n, &nodes));
        let equations = if m == nodes.len() {
            Arc::clone(&tape)
        } else {
            Arc::new(Tape::new(graph, n, &nodes[..m]))
        };
        let floor = if m == n {
            x_tol * BEYOND_TOLERANCE
        } else {
            x_tol
        };
        Self {
            tape,
            equations,
            allowed,
            integers,
            is_integer,
            domains: model.domains(),
            x_tol,
            floor: floor.clamp(1e-300, 0.25),
        }
    }

    pub(super) fn is_square(&self) -> bool {
        self.equations.outputs() == self.domains.len()
    }

    /// The width below which `x` is not worth cutting.
    #[inline]
    pub(super) fn floor(&self, x: Interval) -> f64 {
        self.floor.max(8.0 * f64::EPSILON * x.mig())
    }
}
