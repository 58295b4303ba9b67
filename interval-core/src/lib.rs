#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(any(test, feature = "mpfr"))]
extern crate std;

mod bytes;
#[cfg(feature = "mpfr")]
pub mod cross_check;
mod decorated;
mod elementary;
mod error;
mod interval;
pub mod lanes;
#[cfg(feature = "mpfr")]
pub mod oracle;
pub mod quick;
pub mod reduce;
mod reverse;
pub mod round;
pub mod slice;
mod text;
mod traits;

pub use decorated::{Decorated, Decoration};
pub use error::Error;
pub use interval::{Interval, Overlap};
