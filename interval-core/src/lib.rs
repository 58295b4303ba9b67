//! IEEE 1788 interval arithmetic in pure Rust.
