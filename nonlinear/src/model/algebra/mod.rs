//! The arithmetic of the readers: a graph under construction, and what is known of its constants.
//!
//! An enclosure cannot say whether `0.1*20` is an integer or whether two close ends are in order,
//! yet the meaning of a model depends on both. So rational constants are also kept exactly, and a
//! question that neither form settles is an error.

mod constraint;
mod exact;
mod range;

pub(super) use constraint::require;
pub(super) use range::Ends;

use super::limits::{MAX_EXPONENT, MAX_NODES, MAX_STEPS, exceeded};
use crate::expr::{Binary, Graph, Node, NodeId, Unary};
use interval_core::Interval;
use num_rational::BigRational;
use rustc_hash::{FxHashMap, FxHashSet};

/// A result, or the cause of a refusal, which the caller places in the source.
pub(super) type Checked<T> = Result<T, String>;

/// Steps charged for a constant that the graph folds and remembers.
const FOLD_STEPS: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Algebra {
    pub(super) graph: Graph,
    /// Rational constants that are not doubles.
    fractions: FxHashMap<NodeId, BigRational>,
    /// Constants that stand for any member of an interval, with its ends if they are known.
    ranges: FxHashMap<NodeId, Option<Ends>>,
    /// Expressions without variables that are not proved defined. They stay in the graph.
    doubtful: FxHashSet<NodeId>,
    /// A warning about the last such expression, for the caller to take and place.
    pub(super) doubt: Option<&'static str>,
    steps: usize,
}

impl Algebra {
    /// Counts work against the limits.
    pub(super) fn spend(&mut self, steps: usize) -> Checked<()> {
        self.afford(steps)?;
        self.steps += steps;
        Ok(())
    }

    /// Refuses at once what is bound to pass a limit.
    pub(super) fn afford(&self, steps: usize) -> Checked<()> {
        if steps > MAX_STEPS - self.steps {
            Err(exceeded(
                MAX_STEPS,
                "steps to expand its loops, sums, calls and matrices",
            ))
        } else if self.graph.len() > MAX_NODES {
            Err(exceeded(MAX_NODES, "distinct numbers and operations"))
        } else {
            Ok(())
        }
    }

    /// Exactly the finite double `value`.
    pub(super) fn double(&mut self, value: f64) -> NodeId {
        self.graph.constant(Interval::point(value))
    }

    /// Whether `node` is free of variables.
    pub(super) fn is_constant(&self, node: NodeId) -> bool {
        self.graph.value(node).is_some() || self.doubtful.contains(&node)
    }

    /// The enclosure of `node`, if it is a constant that is proved defined. `role` names it.
    pub(super) fn enclosure(&self, node: NodeId, role: &str) -> Checked<Interval> {
        self.graph.value(node).ok_or_else(|| {
            if self.is_constant(node) {
                format!("{role} is undefined, or cannot be proved to be defined")
            } else {
                format!("{role} must be constant")
            }
        })
    }

    pub(super) fn unary(&mut self, op: Unary, a: NodeId) -> Checked<NodeId> {
        self.spend(1)?;
        if let Some(node) = self.exact_unary(op, a)? {
            return Ok(node);
        }
        let node = self.graph.unary(op, a);
        let hopeless = |this: &Self| this.graph.value(a).is_some_and(|a| op.apply(a).is_empty());
        if self.note(node, &[a], hopeless)? && op == Unary::Neg {
            self.negate_ends(node, a)?;
        }
        Ok(node)
    }

    /// `op(a, b)`. [`Binary::Pow`] is the real power: see [`power`](Self::power).
    pub(super) fn binary(&mut self, op: Binary, a: NodeId, b: NodeId) -> Checked<NodeId> {
        self.spend(1)?;
        if let Some(node) = self.exact_binary(op, a, b)? {
            return Ok(node);
        }
        let node = self.graph.binary(op, a, b);
        let hopeless = |this: &Self| {
            let values = this.graph.value(a).zip(this.graph.value(b));
            values.is_some_and(|(a, b)| op.apply(a, b).is_empty())
        };
        if self.note(node, &[a, b], hopeless)? {
            self.combine_ends(node, op, a, b)?;
        }
        Ok(node)
    }

    /// `a` where `condition` ≤ 0, else `b`; defined only where all three are.
    pub(super) fn chi(&mut self, condition: NodeId, a: NodeId, b: NodeId) -> Checked<NodeId> {
        self.spend(1)?;
        if let [Some(sign), Some(_), Some(_)] = [condition, a, b].map(|id| self.graph.value(id)) {
            if sign.hi() <= 0.0 {
                return Ok(a);
            } else if sign.lo() > 0.0 {
                return Ok(b);
            }
        }
        let node = self.graph.chi(condition, a, b);
        self.note(node, &[condition, a, b], |_| false)?;
        Ok(node)
    }

    /// The operation `node` on other operands. Constants and variables are returned as `leaf`.
    pub(super) fn rebuild(
        &mut self,
        leaf: NodeId,
        node: Node,
        operand: impl Fn(NodeId) -> NodeId,
    ) -> Checked<NodeId> {
        match node {
            Node::Constant | Node::Variable(_) => Ok(leaf),
            Node::Unary(op, a) => self.unary(op, operand(a)),
            Node::Binary(op, a, b) => self.binary(op, operand(a), operand(b)),
            Node::Chi(c, a, b) => self.chi(operand(c), operand(a), operand(b)),
        }
    }

    /// `base^exponent`: the integer power exactly when the exponent is one constant integer.
    pub(super) fn power(&mut self, base: NodeId, exponent: NodeId) -> Checked<NodeId> {
        if !self.is_constant(exponent) {
            return self.binary(Binary::Pow, base, exponent);
        }
        let value = self.enclosure(exponent, "the exponent")?;
        let is_integer = self.is_integer(exponent);
        if is_integer == Some(true) && value.mag() <= f64::from(MAX_EXPONENT) {
            return self.unary(Unary::Powi(value.lo() as i32), base);
        }
        // The two powers agree on a positive base.
        let is_positive = self.graph.value(base).is_some_and(|base| base.lo() > 0.0);
        match is_integer {
            Some(true) if !is_positive => Err(format!(
                "this integer exponent exceeds the limit of {MAX_EXPONENT}"
            )),
            None if !is_positive && !self.ranges.contains_key(&exponent) => Err(
                "cannot decide whether the exponent is an integer, which would allow a negative \
                 base; write the integer, or `exp(b*ln(a))` for a real power"
                    .into(),
            ),
            _ => self.binary(Binary::Pow, base, exponent),
        }
    }

    /// The integer that `node` is. `role` names it.
    pub(super) fn integer(&self, node: NodeId, role: &str) -> Checked<i64> {
        const LIMIT: f64 = (1u64 << 53) as f64;
        let value = self.enclosure(node, role)?;
        match self.is_integer(node) {
            Some(false) => Err(format!("{role} must be an integer, and is {}", value.mid())),
            _ if value.mag() > LIMIT => Err(format!("{role} exceeds the limit of 2^53")),
            Some(true) => Ok(value.lo() as i64),
            None => Err(format!("{role} cannot be proved to be exactly one integer")),
        }
    }

    /// Records what `node` inherits from its operands. True if it is a new member of a range.
    fn note(
        &mut self,
        node: NodeId,
        operands: &[NodeId],
        hopeless: impl FnOnce(&Self) -> bool,
    ) -> Checked<bool> {
        if !operands.iter().all(|&operand| self.is_constant(operand)) {
            return Ok(false);
        }
        self.spend(FOLD_STEPS)?;
        let Some(value) = self.graph.value(node) else {
            self.doubtful.insert(node);
            if hopeless(self) {
                self.doubt = Some("this constant is undefined, so whatever uses it is infeasible");
            } else if operands.iter().all(|id| !self.doubtful.contains(id)) {
                self.doubt = Some("this constant cannot be proved to be defined");
            }
            return Ok(false);
        };
        let is_new_range = !value.is_point()
            && !operands.contains(&node)
            && !self.ranges.contains_key(&node)
            && operands.iter().any(|id| self.ranges.contains_key(id));
        if is_new_range {
            self.ranges.insert(node, None);
        }
        Ok(is_new_range)
    }
}
