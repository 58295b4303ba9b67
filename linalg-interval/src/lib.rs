//! Interval vectors and matrices, and verified linear algebra.
//!
//! Functions take boxes as `&[Interval]`. Those named `*_into` or `*_in_place`, and the
//! factorisations, reuse their storage and do not allocate once it has grown to size.

pub mod boxes;
mod definite;
mod entry;
mod error;
pub mod float;
mod gauss;
mod gauss_seidel;
mod matrix;
mod measures;
pub mod product;
mod vector;

pub use definite::{DefinitenessTest, prove_positive_definite};
pub use entry::Entry;
pub use error::Error;
pub use gauss::{Gauss, gauss};
pub use gauss_seidel::{Gap, Sweep, gauss_seidel_sweep};
pub use interval_core::Interval;
pub use matrix::{IntervalMatrix, Matrix, PointMatrix};
pub use vector::IntervalVector;
