#![doc = include_str!("../README.md")]

pub mod auto;
mod branch;
pub mod convex;
mod dispatch;
mod error;
pub mod hansen;
mod ichida_fujii;
mod linear;
mod minimum;
pub mod mw;
mod options;
mod prune;
pub mod range;
pub mod robinson;

pub use dispatch::minimize;
pub use error::Error;
pub use minimum::{Minimum, Note};
pub use options::{Algorithm, Options};

pub use {interval_core, linalg_interval, nonlinear};
