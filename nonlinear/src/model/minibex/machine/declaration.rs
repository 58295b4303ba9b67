//! Operations that add to the model: constants, variables, the objective and constraints.

use super::{Machine, Value};
use crate::expr::{Binary, Unary};
use crate::model::algebra::{Checked, require};
use crate::model::limits::{MAX_ENTRIES, exceeded};
use crate::model::minibex::code::{Comparison, Slot};
use crate::model::minibex::matrix::{Matrix, Shape};
use crate::model::{Domain, Relation, Sense, Variable};

impl Machine<'_> {
    pub(super) fn pop_shape(&mut self, sizes: u8) -> Checked<Shape> {
        let mut extents = [1; 2];
        for extent in extents[..usize::from(sizes)].iter_mut().rev() {
            let size = self.pop_integer("a size")?;
            if size < 1 {
                return Err(format!("a size must be at least 1, and is {size}"));
            }
            *extent = usize::try_from(size).unwrap_or(usize::MAX);
        }
        Shape::new(extents[0], extents[1])
    }

    pub(super) fn constant(&mut self, slot: Slot, sizes: u8) -> Checked<()> {
        let value = match self.pop_value()? {
            infinity @ Value::Infinity { .. } if sizes == 0 => infinity,
            value => {
                let (value, shape) = (value.finite()?, self.pop_shape(sizes)?);
                check_fit("the value", &value, shape)?;
                Value::Finite(match value {
                    // The entries of `c[3] in [0, 1]` need not be equal.
                    Matrix::Scalar(node) if shape != Shape::SCALAR => {
                        Matrix::build(&mut self.algebra, shape, |algebra, _, _| {
                            algebra.another(node)
                        })?
                    }
                    value => value,
                })
            }
        };
        self.slots[slot as usize] = Some(value);
        Ok(())
    }

    pub(super) fn variable(&mut self, slot: Slot, sizes: u8, bounded: bool) -> Checked<()> {
        let domains = bounded.then(|| self.pop()).transpose()?;
        let shape = self.pop_shape(sizes)?;
        if let Some(domains) = &domains {
            check_fit("the domain", domains, shape)?;
        }
        let variables = &mut self.model.variables;
        if variables.len() + shape.len() > MAX_ENTRIES {
            return Err(exceeded(MAX_ENTRIES, "variables"));
        }
        let name = self.program.symbols[slot as usize].name.text(self.text);
        self.algebra.spend(shape.len() * (1 + name.len() / 2))?;
        let value = Matrix::build(&mut self.algebra, shape, |algebra, i, j| {
            let domain = match &domains {
                None => Domain::REAL,
                Some(Matrix::Scalar(node)) => algebra.domain(algebra.ends(*node, "a domain")?)?,
                Some(domains) => algebra.domain(algebra.ends(domains.get(i, j), "a domain")?)?,
            };
            let name = match (shape.rows, shape.cols) {
                _ if sizes == 0 => name.to_owned(),
                (1, _) | (_, 1) => format!("{name}({})", i + j + 1),
                _ => format!("{name}({},{})", i + 1, j + 1),
            };
            variables.push(Variable { name, domain });
            Ok(algebra.graph.variable(variables.len() - 1))
        })?;
        self.slots[slot as usize] = Some(Value::Finite(value));
        Ok(())
    }

    pub(super) fn objective(&mut self, sense: Sense) -> Checked<()> {
        let mut node = self.pop()?.scalar("the objective")?;
        if sense == Sense::Maximize {
            node = self.algebra.unary(Unary::Neg, node)?;
        }
        (self.model.sense, self.model.objective) = (sense, Some(node));
        Ok(())
    }

    pub(super) fn require(&mut self, comparison: Comparison) -> Checked<()> {
        let last = self.pop()?;
        let (relation, expression) = match comparison {
            Comparison::Zero => (Relation::Zero, last),
            Comparison::Integer => (Relation::Integer, last),
            Comparison::Within => {
                let node = self.pop()?.scalar("the left side of `in`")?;
                let role = "the right side of `in`";
                let ends = self.algebra.ends(last.scalar(role)?, role)?;
                return self
                    .algebra
                    .require_within(&mut self.model.constraints, node, ends);
            }
            Comparison::Equal | Comparison::AtMost | Comparison::AtLeast => {
                let first = self.pop()?;
                if first.shape() != last.shape() {
                    return Err(format!(
                        "cannot compare {} with {}",
                        first.shape(),
                        last.shape()
                    ));
                }
                let (relation, a, b) = match comparison {
                    Comparison::Equal => (Relation::Zero, first, last),
                    Comparison::AtMost => (Relation::NonPositive, first, last),
                    _ => (Relation::NonPositive, last, first),
                };
                (relation, a.arithmetic(&mut self.algebra, Binary::Sub, &b)?)
            }
        };
        let constraints = &mut self.model.constraints;
        expression
            .entries()
            .iter()
            .try_for_each(|&node| require(constraints, node, relation))
    }
}

/// A value fits a declaration if it has the same shape, or is a scalar for every entry.
fn check_fit(role: &str, value: &Matrix, declared: Shape) -> Checked<()> {
    let shape = value.shape();
    if shape == declared || shape == Shape::SCALAR {
        return Ok(());
    }
    let fix = if declared == Shape::SCALAR && shape.len() == 2 {
        "; an interval is written `[a, b]`"
    } else if (shape.rows, shape.cols) == (declared.cols, declared.rows) {
        "; `(a; b)` is a column and `(a, b)` a row"
    } else {
        ""
    };
    Err(format!(
        "{role} is {shape}, but {declared} is declared{fix}"
    ))
}
