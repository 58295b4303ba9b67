//! Enclosures of matrix products.
//!
//! Each result holds the exact product of every choice of members. In the `*_into` functions a
//! float that is not finite stands for the whole line, and a matrix `out` is reshaped to fit.

mod sparse;
mod tight;

pub use sparse::precondition_into;
pub(crate) use tight::{add_multiple, dot};
pub use tight::{mul_tight_into, mul_vector_into};
