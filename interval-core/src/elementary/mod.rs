//! The elementary functions, each with the tightest result.
//!
//! A value at a point is found in up to three steps. Exact values, limits and values that lie just
//! beside a known double are settled by inequalities. The rest go to a [`formula`], evaluated first
//! in double-double ([`fast`]) and, if the error bound straddles a double, with 128 and then 512
//! bits ([`ball`]). The other modules turn values at points into ranges over intervals.

mod ball;
pub(crate) mod bits;
pub(crate) mod bracket;
mod exponential;
pub(crate) mod fast;
mod formula;
mod hyperbolic;
mod hypot;
mod inverse_trigonometric;
pub(crate) mod pair;
pub(crate) mod power;
mod root;
mod shape;
pub(crate) mod tables;
pub(crate) mod trigonometric;
mod turns;

#[allow(unused_imports)]
pub(crate) use trigonometric::quarter_turns;

/// Below this magnitude, x²·0.6 is less than half the relative gap between doubles. So a function
/// x(1 + cx² + …) or 1 + cx² + … with 0 < |c| ≤ 1/2 lies within one double of its first term.
const NEAR_ZERO: f64 = bits::two_to(-27);

/// Below this magnitude, x² is small enough for [`bracket::Bracket::beside_quotient`].
const NEAR_POLE: f64 = bits::two_to(-60);

#[cfg(all(test, feature = "mpfr"))]
mod tests;
