//! Elementary functions for searches: as rigorous as the methods of [`Interval`], a few ulps wider,
//! and faster.
//!
//! Each result holds the tightest one, has the same domain and poles, and stays inside the range of
//! the function. Values that a search relies on are exact: `exp(0)`, `ln(1)`, `sin(0)`, `cos(0)`,
//! `tan(0)`, `atan(0)`, `asin(0)`, `acos(1)`, and powers and roots of 0 and 1. Arguments at the edge
//! of the floating-point range are handed to the tightest functions. Results are the same on every
//! processor.
//!
//! ```
//! use interval_core::{Interval, quick};
//!
//! let x = Interval::between(1.0, 2.0);
//! assert!(x.exp().subset(quick::exp(x)));
//! assert!(quick::exp(x).hi() - x.exp().hi() < 1e-14);
//! ```

mod exponential;
mod inverse_trigonometric;
mod power;
mod trigonometric;

pub use exponential::{exp, ln};
pub use inverse_trigonometric::{acos, asin, atan};
pub use power::{pow, powi, rootn};
pub use trigonometric::{cos, sin, sin_cos, tan};

use crate::Interval;
use crate::elementary::bits::{U, two_to};
use crate::elementary::pair::{Doubles, Pair};

/// The most ulps by which a bound lies outside the tightest one, as the cross-check requires.
#[cfg(feature = "mpfr")]
pub(crate) const MAX_EXCESS: u64 = 16;

/// The least positive double. It covers the error of a result whose relative margin underflows.
const TINY: f64 = f64::from_bits(1);

/// Rounded values at two points, and margins so wide that `value` ± `margin`, rounded, are bounds.
#[derive(Clone, Copy)]
struct Estimate {
    value: Pair,
    margin: Pair,
}

impl Estimate {
    /// For the rounded result of a last operation whose exact result is within `error` of the truth.
    ///
    /// That rounding and the one of `value` ± `margin` cost u|`value`| each. The remaining quarter
    /// is for terms of second order, and the kernels charge errors below 0.2u|`value`| to it.
    #[inline(always)]
    fn new(value: Pair, error: Pair) -> Self {
        let margin = value.abs() * (2.25 * U) + error;
        Self { value, margin }
    }

    /// Drops the margin where `x` is zero. Elsewhere the cap is at least 4u; the margin must not
    /// exceed that where x is subnormal.
    #[inline(always)]
    fn exact_at_zero(mut self, x: Pair) -> Self {
        self.margin = self.margin.min(x.abs() * two_to(1023));
        self
    }

    /// The negated lower bound of the first value, and the upper bound of the second.
    #[inline(always)]
    fn outward(self) -> Pair {
        self.value * Pair::OUTWARD + self.margin
    }

    /// The interval from the first value up to the second.
    #[inline(always)]
    fn interval(self) -> Interval {
        self.outward().outward_interval()
    }
}
