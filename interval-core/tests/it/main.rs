//! The integration tests, one module a topic.

#[cfg(feature = "mpfr")]
mod rounding;
#[cfg(feature = "mpfr")]
mod support;
