//! Global optimisation whose answers are proofs.

mod dispatch;
mod error;
mod minimum;
pub mod mw;
mod options;
mod prune;

pub use dispatch::minimize;
pub use error::Error;
pub use minimum::{Minimum, Note};
pub use options::{Algorithm, Options};
