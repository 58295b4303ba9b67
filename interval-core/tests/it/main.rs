//! The integration tests, one module a topic.

#[cfg(feature = "mpfr")]
mod cross_check;
mod elementary;
mod lanes;
#[cfg(feature = "mpfr")]
mod rounding;
mod support;
