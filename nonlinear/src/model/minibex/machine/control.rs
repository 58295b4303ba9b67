//! Loops, sums and calls.

use super::{Machine, Value};
use crate::expr::{Binary, Graph, Node, NodeId};
use crate::model::Model;
use crate::model::algebra::Checked;
use crate::model::limits::MAX_ENTRIES;
use crate::model::minibex::code::Slot;
use crate::model::minibex::matrix::Matrix;
use rustc_hash::FxHashMap;

/// A running loop or sum.
pub(super) struct Loop {
    counter: Slot,
    value: i64,
    last: i64,
    /// The position of its first instruction.
    body: usize,
    is_sum: bool,
    total: Option<Matrix>,
}

/// A running call.
pub(super) struct Call {
    /// The place of the call in the source.
    at: usize,
    /// The position of the instruction after it.
    resume: usize,
    arguments: Vec<Matrix>,
    /// The argument behind each stand-in. A parameter by which the body differentiates is a
    /// variable of its own until the call returns, since its argument may be any expression.
    stand_ins: FxHashMap<NodeId, NodeId>,
}

impl Machine<'_> {
    pub(super) fn repeat(&mut self, counter: Slot, exit: Option<u32>) -> Checked<()> {
        let last = self.pop_integer("the last value of a counter")?;
        let value = self.pop_integer("the first value of a counter")?;
        if value > last {
            let empty = || format!("the range {value}:{last} of this sum is empty");
            self.next = exit.ok_or_else(empty)? as usize;
            return Ok(());
        }
        self.algebra
            .afford(usize::try_from(last - value).unwrap_or(usize::MAX))?;
        let (body, is_sum) = (self.next, exit.is_none());
        self.start_pass(Loop {
            counter,
            value,
            last,
            body,
            is_sum,
            total: None,
        });
        Ok(())
    }

    pub(super) fn next_pass(&mut self) -> Checked<()> {
        let mut running = self.loops.pop().ok_or("there is no loop to end")?;
        if running.is_sum {
            let term = self.pop()?;
            running.total = Some(match running.total {
                Some(total) => total.arithmetic(&mut self.algebra, Binary::Add, &term)?,
                None => term,
            });
        }
        if running.value < running.last {
            running.value += 1;
            self.start_pass(running);
        } else {
            self.stack.extend(running.total.map(Value::Finite));
        }
        Ok(())
    }

    fn start_pass(&mut self, running: Loop) {
        let value = Matrix::Scalar(self.algebra.double(running.value as f64));
        self.slots[running.counter as usize] = Some(Value::Finite(value));
        self.next = running.body;
        self.loops.push(running);
    }

    pub(super) fn call(&mut self, entry: u32, arguments: u32) -> Checked<()> {
        let arguments = self.pop_many(arguments)?;
        let (at, resume, stand_ins) = (self.at, self.next, FxHashMap::default());
        self.calls.push(Call {
            at,
            resume,
            arguments,
            stand_ins,
        });
        self.next = entry as usize;
        Ok(())
    }

    pub(super) fn bind(&mut self, slot: Slot, sizes: u8, position: u32) -> Checked<()> {
        let shape = self.pop_shape(sizes)?;
        let symbol = &self.program.symbols[slot as usize];
        let call = self.calls.last_mut().ok_or("no function is being called")?;
        let mut argument = call.arguments[position as usize].clone();
        if argument.shape() != shape {
            self.at = call.at;
            let name = symbol.name.text(self.text);
            return Err(format!(
                "the argument for `{name}` must be {shape}, not {}",
                argument.shape()
            ));
        }
        if symbol.differentiated {
            argument = argument.map(&mut self.algebra, |algebra, entry| {
                algebra.spend(1)?;
                // No true variable has so high an index.
                let stand_in = algebra.graph.variable(MAX_ENTRIES + self.stand_ins);
                self.stand_ins += 1;
                call.stand_ins.insert(stand_in, entry);
                Ok(stand_in)
            })?;
        }
        self.slots[slot as usize] = Some(Value::Finite(argument));
        Ok(())
    }

    pub(super) fn finish_call(&mut self) -> Checked<Matrix> {
        let result = self.pop()?;
        let call = self.calls.pop().ok_or("no function is being called")?;
        (self.next, self.at) = (call.resume, call.at);
        let mut image = call.stand_ins;
        if image.is_empty() {
            return Ok(result);
        }
        for id in self.algebra.graph.reachable(result.entries()) {
            self.algebra.spend(3)?;
            let node = self.algebra.graph.node(id);
            if node.operands().any(|operand| image.contains_key(&operand)) {
                let new = self
                    .algebra
                    .rebuild(id, node, |a| image.get(&a).copied().unwrap_or(a))?;
                image.insert(id, new);
            }
        }
        result.map(&mut self.algebra, |_, id| {
            Ok(image.get(&id).copied().unwrap_or(id))
        })
    }

    /// The finished model, in whose graph every variable is one of the model's.
    pub(super) fn into_model(self) -> Model {
        let (mut model, old) = (self.model, self.algebra.graph);
        if self.stand_ins == 0 {
            model.graph = old;
            return model;
        }
        let constraints = model
            .constraints
            .iter_mut()
            .map(|constraint| &mut constraint.node);
        let roots: Vec<&mut NodeId> = constraints.chain(&mut model.objective).collect();
        let mut graph = Graph::new();
        let mut image: FxHashMap<NodeId, NodeId> = FxHashMap::default();
        for id in old.reachable(&roots.iter().map(|root| **root).collect::<Vec<_>>()) {
            let new = match old.node(id) {
                Node::Constant => {
                    graph.constant(old.value(id).unwrap_or(interval_core::Interval::ENTIRE))
                }
                Node::Variable(index) => graph.variable(index),
                Node::Unary(op, a) => graph.unary(op, image[&a]),
                Node::Binary(op, a, b) => graph.binary(op, image[&a], image[&b]),
                Node::Chi(c, a, b) => graph.chi(image[&c], image[&a], image[&b]),
            };
            image.insert(id, new);
        }
        for root in roots {
            *root = image[root];
        }
        model.graph = graph;
        model
    }
}
