//! The integration tests, one module a topic.

#[cfg(feature = "mpfr")]
mod cross_check;
mod decorated;
mod elementary;
mod interval;
mod itl;
mod lanes;
mod reverse;
#[cfg(feature = "mpfr")]
mod rounding;
mod support;
mod text;
mod traits;
