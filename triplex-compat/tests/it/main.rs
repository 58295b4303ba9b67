//! Tests through the public interface.

mod generic;
mod linear;
mod number;
#[cfg(feature = "thesis")]
mod tables;
#[cfg(feature = "thesis")]
mod thesis;
