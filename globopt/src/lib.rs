//! Global optimisation whose answers are proofs.

mod error;
mod minimum;
mod options;

pub use error::Error;
pub use minimum::{Minimum, Note};
pub use options::{Algorithm, Options};
