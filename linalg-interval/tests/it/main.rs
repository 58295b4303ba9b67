//! Tests through the public interface.

mod boxes;
mod definite;
mod elimination;
mod matrices;
mod random;
