//! A problem as written, and the readers of model files.

mod algebra;
pub mod ampl;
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

/// Reads the bytes of a model file, which its first characters show to be AMPL `.nl` or Minibex.
pub fn read(bytes: &[u8]) -> Result<Parsed, ReadError> {
    if !ampl::is_nl(bytes) {
        return minibex::read(bytes);
    }
    let ampl::NlFile {
        model, warnings, ..
    } = ampl::read(bytes)?;
    Ok(Parsed { model, warnings })
}
