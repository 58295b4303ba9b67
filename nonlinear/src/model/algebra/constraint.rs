//! Adding constraints to a model.

use super::{Algebra, Checked, Ends};
use crate::expr::{Binary, NodeId};
use crate::model::limits::{MAX_CONSTRAINTS, exceeded};
use crate::model::{Constraint, Relation};

/// Adds one constraint.
pub(in crate::model) fn require(
    constraints: &mut Vec<Constraint>,
    node: NodeId,
    relation: Relation,
) -> Checked<()> {
    if constraints.len() == MAX_CONSTRAINTS {
        return Err(exceeded(MAX_CONSTRAINTS, "constraints"));
    }
    constraints.push(Constraint { node, relation });
    Ok(())
}

impl Algebra {
    /// Requires `node` to be defined and to lie between `ends`, which need not be in order.
    pub(in crate::model) fn require_within(
        &mut self,
        constraints: &mut Vec<Constraint>,
        node: NodeId,
        ends: Ends,
    ) -> Checked<()> {
        let zero = self.double(0.0);
        let mut add = |op, a, b, relation| require(constraints, self.binary(op, a, b)?, relation);
        match (ends.lower, ends.upper) {
            (None, None) => add(Binary::Mul, zero, node, Relation::NonPositive),
            (Some(lower), Some(upper)) if lower == upper => {
                add(Binary::Sub, node, lower, Relation::Zero)
            }
            (lower, upper) => {
                let sides = [lower.map(|end| (end, node)), upper.map(|end| (node, end))];
                let mut sides = sides.into_iter().flatten();
                sides.try_for_each(|(a, b)| add(Binary::Sub, a, b, Relation::NonPositive))
            }
        }
    }
}
