#![doc = include_str!("../README.md")]

mod number;
#[cfg(feature = "thesis")]
pub mod thesis;

pub use interval_core::Interval;
pub use linalg_interval;
pub use num_traits;
pub use number::{ByMain, Triplex, TriplexError, TriplexMatrix, TriplexVector};
