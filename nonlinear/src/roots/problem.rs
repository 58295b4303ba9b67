//! A model compiled for the search for its roots.

use super::windows::{Window, windows};
use super::{blocks, common, factor};
use crate::expr::tape::Op;
use crate::expr::{Node, Tape, Unary};
use crate::model::{Domain, Model, Relation};
use interval_core::Interval;
use linalg_interval::boxes;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

/// How far below the tolerance a square system is searched in the hope of a proof.
const BEYOND_TOLERANCE: f64 = 1e-6;

/// Many constraints that share a large subexpression have a Jacobian of quadratic cost. Above this,
/// about a tenth of a second, nothing that looks at each constraint apart is used but for proofs.
const MOST_JACOBIAN_COST: usize = 8_000_000;

/// What all threads share.
#[derive(Debug)]
pub(super) struct Problem {
    /// Every constraint, with the equations first.
    pub(super) tape: Arc<Tape>,
    /// The equations alone, which may be smooth where another constraint is not.
    pub(super) equations: Arc<Tape>,
    /// The outputs of `tape` and then some of them again, in forms that contract better.
    pub(super) contraction: Arc<Tape>,
    /// `contraction` with its functions of one argument tabulated, made when first wanted.
    pub(super) tabulated: OnceLock<Option<Arc<Tape>>>,
    /// The constraint that each further output of `contraction` repeats.
    pub(super) repeats: Vec<usize>,
    pub(super) windows: Vec<Window>,
    /// Sets of variables, each of which the equations determine once those before it are known.
    pub(super) blocks: Vec<Vec<usize>>,
    /// The range of each output of `tape`.
    pub(super) allowed: Vec<Interval>,
    /// The outputs of `tape` that must be integers.
    pub(super) integers: Vec<usize>,
    /// Whether each variable is itself required to be an integer.
    pub(super) is_integer: Vec<bool>,
    pub(super) domains: Vec<Domain>,
    /// The passes over the slices of a shave.
    pub(super) passes: RangeInclusive<usize>,
    /// Whether the Jacobian costs too much to be evaluated on every box.
    pub(super) is_entangled: bool,
    pub(super) x_tol: f64,
    /// The width below which a component is not cut.
    floor: f64,
}

impl Problem {
    /// Once `stop` holds, the aids to contraction are left incomplete, which costs only speed.
    pub(super) fn new(model: &Model, x_tol: f64, stop: &dyn Fn() -> bool) -> Self {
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
        let is_entangled = tape.jacobian_cost() > MOST_JACOBIAN_COST;
        let stop = &|| is_entangled || stop();
        // Horner's form of a quadratic gains little, unless it keeps ∞ − ∞ away.
        let least_degree = if boxes::is_bounded(&model.outer_box()) {
            3
        } else {
            2
        };
        let (mut graph, mut nodes, mut repeats) = (graph.clone(), nodes, Vec::new());
        let written = nodes.clone();
        common::share_sum(&mut graph, &mut nodes, stop);
        for output in (0..nodes.len()).take_while(|_| !stop()) {
            if let Some(nested) = factor::nested(&mut graph, nodes[output], least_degree) {
                nodes.push(nested);
                repeats.push(output);
            }
        }
        let contraction = if nodes == written || stop() {
            repeats.clear();
            Arc::clone(&tape)
        } else {
            Arc::new(Tape::new(&graph, n, &nodes))
        };
        let ranges: Vec<_> = (0..allowed.len())
            .chain(repeats.iter().copied())
            .map(|output| allowed[output])
            .collect();
        let windows = windows(&graph, &nodes, &ranges, &contraction, stop);
        // With a wide constant no block ever becomes narrow, and the others would wait for it.
        let mut constants = graph.ids().filter_map(|id| graph.value(id));
        let is_exact = constants.all(|c| c.wid() <= 1e-12 * (1.0 + c.mig()));
        let blocks = if m == n && is_exact && !stop() {
            blocks::triangular(&equations)
        } else {
            None
        };
        let floor = if m == n {
            x_tol * BEYOND_TOLERANCE
        } else {
            x_tol
        };
        // Only arithmetic runs on all slices at once, so a pass with anything else is dear.
        let is_arithmetic = contraction.instructions.iter().all(|instruction| {
            !matches!(instruction.op, Op::Unary(op) if !matches!(op, Unary::Sqr | Unary::Sqrt))
        });
        Self {
            passes: if is_arithmetic { 3..=6 } else { 2..=4 },
            is_entangled,
            tape,
            equations,
            contraction,
            tabulated: OnceLock::new(),
            repeats,
            windows,
            blocks: blocks.unwrap_or_default(),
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
