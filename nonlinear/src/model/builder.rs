//! Building a model from Rust expressions.

use super::{Constraint, Domain, Model, Relation, Sense};
use crate::expr::{Expr, Graph, NodeId};
use interval_core::Interval;
use std::cell::RefCell;

/// Why a model could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A domain holds no real number.
    #[error("the domain is empty: its lower end is above its upper end")]
    EmptyDomain,
    /// An end of a domain is not a number that doubles can enclose.
    #[error("an end of the domain is undefined or beyond the range of doubles")]
    DomainEnd,
    /// An infinity or NaN was used as a number.
    #[error("{0} is not a real number")]
    NotFinite(f64),
    /// A text is not one number.
    #[error("`{0}` is not a decimal number")]
    NotDecimal(String),
    /// An expression was made by another builder.
    #[error("an expression from another builder was used")]
    ForeignExpression,
    /// No variable was declared.
    #[error("the model has no variable")]
    NoVariable,
}

/// Makes a [`Model`] from Rust arithmetic. The first fault is reported by [`build`](Self::build).
///
/// ```
/// use nonlinear::model::{Builder, Domain};
///
/// let builder = Builder::new();
/// let x = builder.variable("x", Domain::between(-10.0, 10.0)?);
/// builder.minimize(x.sqr() - builder.decimal("99.9") * x.cos());
/// builder.non_positive(1.0 - x);
/// let model = builder.build()?;
/// assert_eq!(model.constraints().len(), 1);
/// # Ok::<(), nonlinear::model::ModelError>(())
/// ```
#[derive(Debug, Default)]
pub struct Builder {
    model: RefCell<Model>,
    fault: RefCell<Option<ModelError>>,
}

impl Builder {
    /// A builder with no variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// Declares the next unknown.
    pub fn variable(&self, name: impl Into<String>, domain: Domain) -> Expr<'_> {
        let node = self.model.borrow_mut().add_variable(name.into(), domain);
        Expr {
            builder: self,
            node,
        }
    }

    /// An unknown member of `enclosure`.
    pub fn constant(&self, enclosure: Interval) -> Expr<'_> {
        self.expr(|graph| graph.constant(enclosure))
    }

    /// The exact value of a decimal such as `0.1`.
    pub fn decimal(&self, text: &str) -> Expr<'_> {
        let is_number = text.parse::<f64>().is_ok_and(f64::is_finite);
        let enclosure = text.parse().ok().filter(|_| is_number).unwrap_or_else(|| {
            self.fail(ModelError::NotDecimal(text.to_owned()));
            Interval::ENTIRE
        });
        self.expr(|graph| graph.named_constant(text, enclosure))
    }

    /// π.
    pub fn pi(&self) -> Expr<'_> {
        self.expr(|graph| graph.named_constant("pi", Interval::PI))
    }

    /// Makes `objective` the function to minimise.
    pub fn minimize(&self, objective: Expr<'_>) {
        let node = self.node_of(objective);
        self.model.borrow_mut().set_objective(Sense::Minimize, node);
    }

    /// Makes `objective` the function to maximise.
    pub fn maximize(&self, objective: Expr<'_>) {
        let node = self.node_of(objective);
        self.model.borrow_mut().set_objective(Sense::Maximize, node);
    }

    /// Requires `expression` = 0.
    pub fn zero(&self, expression: Expr<'_>) {
        self.require(expression, Relation::Zero);
    }

    /// Requires `expression` ≤ 0.
    pub fn non_positive(&self, expression: Expr<'_>) {
        self.require(expression, Relation::NonPositive);
    }

    /// Requires `expression` to be an integer.
    pub fn integer(&self, expression: Expr<'_>) {
        self.require(expression, Relation::Integer);
    }

    /// The finished model, or the first fault made in building it.
    pub fn build(self) -> Result<Model, ModelError> {
        let model = self.model.into_inner();
        match self.fault.into_inner() {
            Some(fault) => Err(fault),
            None if model.variables.is_empty() => Err(ModelError::NoVariable),
            None => Ok(model),
        }
    }

    fn require(&self, expression: Expr<'_>, relation: Relation) {
        let node = self.node_of(expression);
        self.model
            .borrow_mut()
            .constraints
            .push(Constraint { node, relation });
    }

    pub(crate) fn expr(&self, make: impl FnOnce(&mut Graph) -> NodeId) -> Expr<'_> {
        let node = make(&mut self.model.borrow_mut().graph);
        Expr {
            builder: self,
            node,
        }
    }

    /// The node of `expression` in this builder's graph, or a stand-in after noting the fault.
    pub(crate) fn node_of(&self, expression: Expr<'_>) -> NodeId {
        if std::ptr::eq(self, expression.builder) {
            return expression.node;
        }
        self.fail(ModelError::ForeignExpression);
        self.constant(Interval::ENTIRE).node
    }

    pub(crate) fn fail(&self, fault: ModelError) {
        self.fault.borrow_mut().get_or_insert(fault);
    }
}
