//! A problem as written, and the readers of model files.

mod algebra;
mod builder;
mod diagnostic;
mod domain;
mod encoding;
mod limits;
pub mod minibex;
mod problem;

pub use builder::{Builder, ModelError};
pub use diagnostic::{Diagnostic, Parsed, ReadError, Warning};
pub use domain::Domain;
pub use limits::MAX_FILE_BYTES;
pub use problem::{Constraint, Model, Relation, Sense, Variable};
