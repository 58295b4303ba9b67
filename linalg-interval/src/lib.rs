#![doc = include_str!("../README.md")]

pub mod boxes;
mod contraction;
mod definite;
mod dense;
mod determinant;
mod eigenvalues;
mod entry;
mod error;
pub mod float;
mod gauss;
mod gauss_seidel;
mod inverse;
mod least_squares;
mod matrix;
mod measures;
#[cfg(feature = "nalgebra")]
mod nalgebra;
mod operators;
pub mod product;
mod residual;
mod rounding_error;
mod scaling;
mod solve;
mod vector;

pub use definite::{DefinitenessTest, prove_positive_definite};
pub use determinant::determinant;
pub use eigenvalues::symmetric_eigenvalues;
pub use entry::Entry;
pub use error::Error;
pub use gauss::{Gauss, gauss};
pub use gauss_seidel::{Gap, Sweep, gauss_seidel_sweep};
pub use interval_core::Interval;
pub use inverse::{inverse, prove_regular};
pub use least_squares::least_squares;
pub use matrix::{IntervalMatrix, Matrix, PointMatrix};
pub use solve::{Preconditioned, gauss_seidel, hansen_bliek_rohn, krawczyk, precondition, solve};
pub use vector::IntervalVector;
