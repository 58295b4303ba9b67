//! From the segments of a file to its model.

use super::operator::Operand;
use super::scanner::Step;
use super::segment::Reader;
use crate::expr::{Binary, Node, Unary};
use crate::model::algebra::{Checked, Ends, require};
use crate::model::diagnostic::Fault;
use crate::model::{Model, Relation, Sense, Variable};
use interval_core::Interval;

impl Reader<'_> {
    /// The model, if nothing that the header promised is missing.
    pub(super) fn assemble(&mut self) -> Step<Model> {
        let mut model = Model::default();
        self.add_variables(&mut model)
            .and_then(|()| self.add_rows(&mut model))
            .map_err(|cause| self.scanner.fault(cause))?;
        model.graph = std::mem::take(&mut self.algebra.graph);
        if self.scanner.lacks_final_newline() {
            self.warnings.add(
                self.scanner.at,
                "the last line has no end, so it may be cut short",
            );
        }
        self.check_powers(&model)?;
        Ok(model)
    }

    /// AMPL defines 0⁰, and a negative base wherever the exponent is an integer. The real power
    /// does not, so a varying exponent is accepted only if the bounds rule both cases out.
    fn check_powers(&self, model: &Model) -> Step {
        if self.real_powers.is_empty() {
            return Ok(());
        }
        let ranges = enclose_nodes(model);
        for &(at, base, exponent) in &self.real_powers {
            let (base, exponent) = (ranges[base.index()], ranges[exponent.index()]);
            let may_be_integer = exponent.lo().ceil() <= exponent.hi();
            if (base.lo() < 0.0 && may_be_integer) || (base.contains(0.0) && exponent.contains(0.0))
            {
                let cause = "a power whose exponent varies is not supported where its base may be \
                             negative, or at 0^0; bound the variables so that the base is positive";
                return Err(Fault::new(at, cause));
            }
        }
        Ok(())
    }

    fn add_variables(&mut self, model: &mut Model) -> Checked<()> {
        let bounds = self
            .bounds
            .take()
            .ok_or_else(|| missing("the bounds of the variables"))?;
        for (index, mut ends) in bounds.into_iter().enumerate() {
            self.algebra.spend(1)?;
            let node = self.algebra.graph.variable(index);
            if self.algebra.check_order(ends).is_err() {
                // Modelling systems take crossed bounds for an infeasible model, not a faulty one.
                let (lower, upper) = (None, ends.upper.take());
                self.algebra
                    .require_within(&mut model.constraints, node, Ends { lower, upper })?;
            }
            let name = format!("v{index}");
            let domain = self
                .algebra
                .domain(ends)
                .map_err(|cause| format!("{name}: {cause}"))?;
            model.variables.push(Variable { name, domain });
        }
        Ok(())
    }

    fn add_rows(&mut self, model: &mut Model) -> Checked<()> {
        let ranges = self.ranges.take().unwrap_or_default();
        if ranges.len() < self.header.constraints {
            return Err(missing("the ranges of the constraints"));
        }
        if self
            .terms
            .iter()
            .zip(self.header.terms)
            .any(|(&seen, promised)| seen < promised)
        {
            return Err(missing("some linear terms"));
        }
        for (row, ends) in ranges.into_iter().enumerate() {
            let body = self.body(row)?;
            if body.is_partial || ends.lower.or(ends.upper).is_some() {
                self.algebra
                    .require_within(&mut model.constraints, body.node, ends)?;
            }
        }
        for index in self.header.integers.clone().into_iter().flatten() {
            require(
                &mut model.constraints,
                self.algebra.graph.variable(index),
                Relation::Integer,
            )?;
        }
        if self.header.objectives > 0 {
            let mut node = self.body(self.header.constraints)?.node;
            if self.sense == Sense::Maximize {
                node = self.algebra.unary(Unary::Neg, node)?;
            }
            (model.sense, model.objective) = (self.sense, Some(node));
        }
        Ok(())
    }

    fn body(&mut self, row: usize) -> Checked<Operand> {
        let parts = self.rows[row];
        let mut body = parts
            .nonlinear
            .ok_or_else(|| missing("a constraint or the objective"))?;
        if let Some(linear) = parts.linear {
            body.node = self.algebra.binary(Binary::Add, body.node, linear.node)?;
            body.is_partial |= linear.is_partial;
        }
        Ok(body)
    }
}

/// An enclosure of each node's values within the bounds of the variables.
fn enclose_nodes(model: &Model) -> Vec<Interval> {
    let graph = &model.graph;
    let mut ranges: Vec<Interval> = Vec::with_capacity(graph.len());
    for id in graph.ids() {
        ranges.push(match graph.node(id) {
            Node::Constant => graph.value(id).unwrap_or(Interval::ENTIRE),
            Node::Variable(index) => model.variables[index].domain.outer(),
            Node::Unary(op, a) => op.apply(ranges[a.index()]),
            Node::Binary(op, a, b) => op.apply(ranges[a.index()], ranges[b.index()]),
            Node::Chi(_, a, b) => ranges[a.index()].hull(ranges[b.index()]),
        });
    }
    ranges
}

fn missing(what: &str) -> String {
    format!("the file lacks {what}; it may be cut short")
}
