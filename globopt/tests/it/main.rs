//! The integration tests, one module a topic.

mod auto;
mod convex;
mod hansen;
mod ichida_fujii;
mod mw;
mod planted;
#[cfg(feature = "cli")]
mod program;
mod range;
mod robinson;
mod stagnation;
mod stated;
#[cfg(feature = "mpfr")]
mod theorems;
