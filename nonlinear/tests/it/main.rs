//! The integration tests, one module a topic.

mod checkpoint;
mod expressions;
mod operators;
mod readers;
mod roots;
#[cfg(feature = "mpfr")]
mod theorems;
