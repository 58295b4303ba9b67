//! Interval constants and their exact ends.
//!
//! In an expression `[0.1, 0.3]` is an unknown member, for which an enclosure will do. As a domain
//! it is the set itself, and an enclosure would add points.

use super::{Algebra, Checked};
use crate::expr::{Binary, NodeId, Unary};
use crate::model::Domain;
use interval_core::Interval;

/// The ends of a non-empty interval: constants that are each one number, or `None` for no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::model) struct Ends {
    pub(in crate::model) lower: Option<NodeId>,
    pub(in crate::model) upper: Option<NodeId>,
}

impl Algebra {
    /// The ends of the constant `node`; a number is both its ends. `role` names it.
    pub(in crate::model) fn ends(&self, node: NodeId, role: &str) -> Checked<Ends> {
        self.enclosure(node, role)?;
        self.known_ends(node).ok_or_else(|| {
            format!("the exact ends of {role} are not known; write it as `[lower, upper]`")
        })
    }

    /// Succeeds if the ends are proved to be in order.
    pub(in crate::model) fn check_order(&self, ends: Ends) -> Checked<()> {
        let (Some(lower), Some(upper)) = (ends.lower, ends.upper) else {
            return Ok(());
        };
        match self.in_order(lower, upper) {
            Some(true) => Ok(()),
            Some(false) => {
                Err("the interval is empty: its lower end is above its upper end".into())
            }
            None => Err(
                "the ends of the interval are too close to prove that they are in \
                         order; for one number, write the same expression twice"
                    .into(),
            ),
        }
    }

    /// A new unknown member of the interval between `ends`.
    pub(in crate::model) fn member(&mut self, ends: Ends) -> Checked<NodeId> {
        self.spend(super::FOLD_STEPS)?;
        self.check_order(ends)?;
        if let Some(number) = ends.lower.filter(|_| ends.lower == ends.upper) {
            return Ok(number);
        }
        let [lower, upper] = self
            .enclosures(ends)
            .map(|end| end.unwrap_or(Interval::ENTIRE));
        Ok(self.new_member(Interval::between(lower.lo(), upper.hi()), Some(ends)))
    }

    /// Another, independent member if `node` is a member of an interval; else `node`.
    pub(in crate::model) fn another(&mut self, node: NodeId) -> Checked<NodeId> {
        self.spend(1)?;
        Ok(match (self.ranges.get(&node), self.graph.value(node)) {
            (Some(&ends), Some(enclosure)) => self.new_member(enclosure, ends),
            _ => node,
        })
    }

    /// The domain between `ends`, which are in order.
    pub(in crate::model) fn domain(&self, ends: Ends) -> Checked<Domain> {
        let [lower, upper] = self.enclosures(ends);
        Domain::new(lower, upper).map_err(|error| error.to_string())
    }

    /// Records the ends of `node`, which is −a.
    pub(super) fn negate_ends(&mut self, node: NodeId, a: NodeId) -> Checked<()> {
        if let Some(a) = self.known_ends(a) {
            let mut negate = |end: Option<_>| end.map(|x| self.unary(Unary::Neg, x)).transpose();
            let (lower, upper) = (negate(a.upper)?, negate(a.lower)?);
            self.ranges.insert(node, Some(Ends { lower, upper }));
        }
        Ok(())
    }

    /// Records the ends of `node`, which is `op(a, b)` and proved defined, if they follow from the
    /// operands' ends.
    pub(super) fn combine_ends(
        &mut self,
        node: NodeId,
        op: Binary,
        a: NodeId,
        b: NodeId,
    ) -> Checked<()> {
        let (Some(x), Some(y)) = (self.known_ends(a), self.known_ends(b)) else {
            return Ok(());
        };
        let mut apply = |op, p: Option<NodeId>, q: Option<NodeId>| {
            p.zip(q).map(|(p, q)| self.binary(op, p, q)).transpose()
        };
        let (lower, upper) = match op {
            Binary::Add => (apply(op, x.lower, y.lower)?, apply(op, x.upper, y.upper)?),
            Binary::Sub if a != b => (apply(op, x.lower, y.upper)?, apply(op, x.upper, y.lower)?),
            // Each is monotone in either operand, so its extremes lie at corners.
            Binary::Mul | Binary::Div if a != b => {
                let first = apply(op, x.lower, y.lower)?;
                let (mut least, mut greatest) = (first, first);
                for (p, q) in [(x.lower, y.upper), (x.upper, y.lower), (x.upper, y.upper)] {
                    let corner = apply(op, p, q)?;
                    least = apply(Binary::Min, least, corner)?;
                    greatest = apply(Binary::Max, greatest, corner)?;
                }
                if least.is_none() {
                    return Ok(());
                }
                (least, greatest)
            }
            _ => return Ok(()),
        };
        if [lower, upper]
            .into_iter()
            .flatten()
            .all(|end| self.graph.value(end).is_some())
        {
            self.ranges.insert(node, Some(Ends { lower, upper }));
        }
        Ok(())
    }

    fn known_ends(&self, node: NodeId) -> Option<Ends> {
        let (lower, upper) = (Some(node), Some(node));
        self.ranges
            .get(&node)
            .copied()
            .unwrap_or(Some(Ends { lower, upper }))
    }

    fn enclosures(&self, ends: Ends) -> [Option<Interval>; 2] {
        let enclosure = |end| self.graph.value(end).unwrap_or(Interval::ENTIRE);
        [ends.lower.map(enclosure), ends.upper.map(enclosure)]
    }

    fn new_member(&mut self, enclosure: Interval, ends: Option<Ends>) -> NodeId {
        let node = self.graph.constant(enclosure);
        if !enclosure.is_point() {
            self.ranges.insert(node, ends);
        }
        node
    }
}
