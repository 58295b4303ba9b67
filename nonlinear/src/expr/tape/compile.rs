//! From a graph to a tape.
//!
//! Linear operations emit nothing at first: they build up a [`Form`], which becomes one `Sum` when
//! something nonlinear, or more than one user, needs its value.

use super::{Op, Tape};
use crate::expr::{Binary, Graph, Node, NodeId, Unary};
use interval_core::Interval;
use rustc_hash::{FxHashMap, FxHashSet};

/// How often the terms of one form are rescaled before it is emitted, which keeps the time linear.
const MOST_RESCALES: u32 = 8;

/// A constant plus (slot, coefficient) terms.
#[derive(Clone)]
struct Form {
    constant: Interval,
    terms: Vec<(u32, Interval)>,
    rescales: u32,
}

impl Form {
    fn constant(constant: Interval) -> Self {
        Self {
            constant,
            terms: Vec::new(),
            rescales: 0,
        }
    }

    fn term(slot: u32, coefficient: Interval) -> Self {
        Self {
            terms: vec![(slot, coefficient)],
            ..Self::constant(Interval::ZERO)
        }
    }

    /// Its slot and coefficient, if it is a multiple of one slot.
    fn as_term(&self) -> Option<(u32, Interval)> {
        match self.terms[..] {
            [term] if self.constant == Interval::ZERO => Some(term),
            _ => None,
        }
    }

    fn scale(&mut self, factor: Interval) {
        self.constant *= factor;
        for (_, coefficient) in &mut self.terms {
            *coefficient *= factor;
        }
        self.rescales += u32::from(self.terms.len() > 1);
    }

    fn add(mut self, mut other: Self) -> Self {
        if self.terms.len() < other.terms.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.constant += other.constant;
        self.terms.append(&mut other.terms);
        self
    }

    /// A term that cancels stays, with coefficient zero. Each slot then depends on the variables that
    /// its node does, so that what is proved of the tape in one variable is true of the graph, and
    /// of the derivatives that were formed there.
    fn collect_like_terms(&mut self) {
        self.terms.sort_by_key(|term| term.0);
        self.terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += later.1;
            }
            alike
        });
    }
}

struct Compiler<'a> {
    graph: &'a Graph,
    tape: Tape,
    /// The value of each node that is still needed or is a single term.
    forms: FxHashMap<NodeId, Form>,
    /// The slot of each node whose value was needed as a whole.
    slots: FxHashMap<NodeId, u32>,
    /// Products and quotients by their operands, which meet once constant factors are pulled out.
    products: FxHashMap<(Binary, u32, u32), u32>,
}

pub(super) fn compile(
    graph: &Graph,
    dimension: usize,
    outputs: &[NodeId],
    conditions: &[NodeId],
) -> Tape {
    let stages = [graph.reachable(outputs), graph.reachable(conditions)];
    let used = stages
        .iter()
        .flatten()
        .filter_map(|&id| match graph.node(id) {
            Node::Variable(index) => Some(index + 1),
            _ => None,
        });
    let mut compiler = Compiler {
        graph,
        tape: Tape::empty(used.fold(dimension, usize::max)),
        forms: FxHashMap::default(),
        slots: FxHashMap::default(),
        products: FxHashMap::default(),
    };
    compiler.tape.outputs = compiler.stage(outputs, &stages[0]);
    compiler.tape.primary = compiler.tape.instructions.len();
    compiler.tape.conditions = compiler.stage(conditions, &stages[1]);
    compiler.tape
}

impl Compiler<'_> {
    /// Emits `roots`, which reach `nodes`, and returns their slots.
    fn stage(&mut self, roots: &[NodeId], nodes: &[NodeId]) -> Vec<u32> {
        // Count the uses of each node not yet compiled. An inner node is one below a nonlinear one.
        let mut uses: FxHashMap<NodeId, u32> = roots.iter().map(|&root| (root, 1)).collect();
        let mut inner = FxHashSet::default();
        let mut needed = Vec::new();
        for &id in nodes.iter().rev() {
            if !uses.contains_key(&id) || self.forms.contains_key(&id) {
                continue;
            }
            needed.push(id);
            let hides = inner.contains(&id) || self.graph.linear_parts(id).is_none();
            for operand in self.graph.node(id).operands() {
                *uses.entry(operand).or_default() += 1;
                if hides {
                    inner.insert(operand);
                }
            }
        }
        for &id in needed.iter().rev() {
            let form = self.form_of(id, inner.contains(&id));
            let shared = uses[&id] > 1 && !form.terms.is_empty() && form.as_term().is_none();
            self.forms.insert(id, form);
            if shared {
                self.slot(id);
            }
        }
        roots.iter().map(|&root| self.slot(root)).collect()
    }

    fn form_of(&mut self, id: NodeId, inner: bool) -> Form {
        let node = self.graph.node(id);
        // Under a nonlinear function, x/10 and 0.3·(x − 1) are computed as written: they are exact
        // at points where the rearranged forms are not, and a function's domain may end there.
        let parts = self.graph.linear_parts(id).filter(|parts| {
            let inexact = parts[0].is_some_and(|(factor, _)| !factor.is_point());
            !(inner && inexact && matches!(node, Node::Binary(Binary::Div, ..)))
        });
        if let Some(parts) = parts {
            let scaled = parts
                .into_iter()
                .flatten()
                .map(|(factor, a)| self.scaled(factor, a, inner));
            return scaled.fold(Form::constant(Interval::ZERO), Form::add);
        }
        let (op, mut factor, mut operands) = match node {
            Node::Constant => {
                return Form::constant(self.graph.value(id).unwrap_or(Interval::ENTIRE));
            }
            Node::Variable(index) => return Form::term(index as u32, Interval::ONE),
            Node::Unary(op, _) => (Op::Unary(op), Interval::ONE, Vec::new()),
            Node::Binary(op, ..) => (Op::Binary(op), Interval::ONE, Vec::new()),
            Node::Chi(..) => (Op::Chi, Interval::ONE, Vec::new()),
        };
        for (position, operand) in node.operands().enumerate() {
            let pulls = match op {
                Op::Binary(Binary::Mul) => true,
                Op::Binary(Binary::Div) => position == 0,
                _ => false,
            };
            match self.forms[&operand].as_term().filter(|_| pulls) {
                Some((slot, coefficient)) => {
                    factor *= coefficient;
                    operands.push(slot);
                }
                None => operands.push(self.slot(operand)),
            }
        }
        Form::term(self.nonlinear(op, &operands), factor)
    }

    fn nonlinear(&mut self, op: Op, operands: &[u32]) -> u32 {
        let mut push = |op, operands: &[u32]| {
            self.tape
                .push(op, operands.iter().map(|&slot| (slot, Interval::ONE)))
        };
        let key = match (op, operands) {
            (Op::Unary(Unary::Sqr), &[a]) => (Binary::Mul, a, a),
            (Op::Binary(Binary::Mul), &[a, b]) => (Binary::Mul, a.min(b), a.max(b)),
            (Op::Binary(Binary::Div), &[a, b]) => (Binary::Div, a, b),
            _ => return push(op, operands),
        };
        *self.products.entry(key).or_insert_with(|| match key {
            (Binary::Mul, a, b) if a == b => push(Op::Unary(Unary::Sqr), &[a]),
            (op, a, b) => push(Op::Binary(op), &[a, b]),
        })
    }

    /// `factor` times the value of `id`, whose form is used up unless it is a constant or one term.
    fn scaled(&mut self, factor: Interval, id: NodeId, inner: bool) -> Form {
        let form = &self.forms[&id];
        let rounds = inner && factor.abs() != Interval::ONE;
        let is_sum = !form.terms.is_empty() && form.as_term().is_none();
        if is_sum && (rounds || form.rescales >= MOST_RESCALES) {
            self.slot(id);
        }
        let mut form = match &self.forms[&id] {
            form if form.terms.is_empty() || form.as_term().is_some() => form.clone(),
            _ => self
                .forms
                .remove(&id)
                .unwrap_or(Form::constant(Interval::ENTIRE)),
        };
        if factor != Interval::ONE {
            form.scale(factor);
        }
        form
    }

    /// The slot that holds the value of `id`, emitted if need be.
    fn slot(&mut self, id: NodeId) -> u32 {
        if let Some(&slot) = self.slots.get(&id) {
            return slot;
        }
        let mut form = self
            .forms
            .remove(&id)
            .unwrap_or(Form::constant(Interval::ENTIRE));
        form.collect_like_terms();
        let slot = match form.as_term() {
            Some((slot, coefficient)) if coefficient == Interval::ONE => slot,
            _ if form.terms.is_empty() => self.tape.push(Op::Constant(form.constant), []),
            _ => self
                .tape
                .push(Op::Sum(form.constant), form.terms.iter().copied()),
        };
        let stays = form.terms.is_empty() || form.as_term().is_some();
        self.forms.insert(
            id,
            if stays {
                form
            } else {
                Form::term(slot, Interval::ONE)
            },
        );
        self.slots.insert(id, slot);
        slot
    }
}
