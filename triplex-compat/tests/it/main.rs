//! Tests through the public interface.

mod generic;
mod linear;
mod number;
