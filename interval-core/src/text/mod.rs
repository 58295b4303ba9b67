//! Text input and output: exact, outward, and without an allocator.

mod big;
mod digits;
pub(crate) mod format;
pub(crate) mod number;
pub(crate) mod parse;
mod rational;
mod uncertain;
