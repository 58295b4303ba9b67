//! A problem as written, and the readers of model files.

mod builder;
mod domain;
mod problem;

pub use builder::{Builder, ModelError};
pub use domain::Domain;
pub use problem::{Constraint, Model, Relation, Sense, Variable};
