//! IEEE 1788 interval arithmetic in pure Rust.
#![no_std]

#[cfg(any(test, feature = "mpfr"))]
extern crate std;

#[cfg(feature = "mpfr")]
pub mod cross_check;
mod elementary;
mod error;
mod interval;
#[cfg(feature = "mpfr")]
pub mod oracle;
pub mod quick;
pub mod reduce;
pub mod round;
mod text;

pub use error::Error;
pub use interval::{Interval, Overlap};
