//! Tests through the public interface.

mod bad_input;
mod boxes;
mod decompositions;
mod definite;
mod elimination;
#[cfg(feature = "mpfr")]
mod exact;
mod matrices;
mod random;
mod systems;
