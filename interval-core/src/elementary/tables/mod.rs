//! Generated tables. A test checks that the generator reproduces each of them.

#![allow(clippy::approx_constant)]

#[rustfmt::skip]
pub(crate) mod atan;
#[rustfmt::skip]
pub(crate) mod constants;
#[rustfmt::skip]
pub(crate) mod exp;
#[rustfmt::skip]
pub(crate) mod ln;
#[rustfmt::skip]
pub(crate) mod sin;

/// A positive constant, in the forms that both stages need.
pub(crate) struct Constant {
    /// The nearest double, and the double nearest to the rest.
    pub(crate) pair: [f64; 2],
    /// The constant is 0.`digits`… · 2^`exponent`.
    pub(crate) exponent: i32,
    /// Truncated 64-bit digits, most significant first.
    pub(crate) digits: [u64; 8],
}
