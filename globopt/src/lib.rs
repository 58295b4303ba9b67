//! Global optimisation whose answers are proofs.

mod error;
mod minimum;
mod options;
#[allow(dead_code, unused_imports)]
mod prune;

pub use error::Error;
pub use minimum::{Minimum, Note};
pub use options::{Algorithm, Options};
