//! IEEE 1788 interval arithmetic in pure Rust.
#![no_std]

#[cfg(any(test, feature = "mpfr"))]
extern crate std;

mod error;
mod interval;
pub mod reduce;
pub mod round;
mod text;

pub use error::Error;
pub use interval::{Interval, Overlap};
