//! Named intervals.

use super::{INF, Interval};
use core::f64::consts;

/// The enclosure of a constant that lies above its nearest double.
const fn above(nearest: f64) -> Interval {
    Interval::raw(nearest, nearest.next_up())
}

/// The enclosure of a constant that lies below its nearest double.
const fn below(nearest: f64) -> Interval {
    Interval::raw(nearest.next_down(), nearest)
}

impl Interval {
    /// The empty set.
    pub const EMPTY: Self = Self::raw(f64::NAN, f64::NAN);
    /// The whole real line.
    pub const ENTIRE: Self = Self::raw(-INF, INF);
    /// `[0, 0]`.
    pub const ZERO: Self = Self::raw(0.0, 0.0);
    /// `[1, 1]`.
    pub const ONE: Self = Self::raw(1.0, 1.0);
    /// `[0, +∞]`.
    pub const NON_NEGATIVE: Self = Self::raw(0.0, INF);
    /// The tightest enclosure of π.
    pub const PI: Self = above(consts::PI);
    /// The tightest enclosure of 2π.
    pub const TAU: Self = above(consts::TAU);
    /// The tightest enclosure of π/2.
    pub const FRAC_PI_2: Self = above(consts::FRAC_PI_2);
    /// The tightest enclosure of π/3.
    pub const FRAC_PI_3: Self = below(consts::FRAC_PI_3);
    /// The tightest enclosure of π/4.
    pub const FRAC_PI_4: Self = above(consts::FRAC_PI_4);
    /// The tightest enclosure of π/6.
    pub const FRAC_PI_6: Self = below(consts::FRAC_PI_6);
    /// The tightest enclosure of π/8.
    pub const FRAC_PI_8: Self = above(consts::FRAC_PI_8);
    /// The tightest enclosure of 1/π.
    pub const FRAC_1_PI: Self = below(consts::FRAC_1_PI);
    /// The tightest enclosure of 2/π.
    pub const FRAC_2_PI: Self = below(consts::FRAC_2_PI);
    /// The tightest enclosure of 2/√π.
    pub const FRAC_2_SQRT_PI: Self = above(consts::FRAC_2_SQRT_PI);
    /// The tightest enclosure of √2.
    pub const SQRT_2: Self = below(consts::SQRT_2);
    /// The tightest enclosure of 1/√2.
    pub const FRAC_1_SQRT_2: Self = below(consts::FRAC_1_SQRT_2);
    /// The tightest enclosure of e.
    pub const E: Self = above(consts::E);
    /// The tightest enclosure of ln 2.
    pub const LN_2: Self = above(consts::LN_2);
    /// The tightest enclosure of ln 10.
    pub const LN_10: Self = below(consts::LN_10);
    /// The tightest enclosure of log₂ e.
    pub const LOG2_E: Self = above(consts::LOG2_E);
    /// The tightest enclosure of log₂ 10.
    pub const LOG2_10: Self = above(consts::LOG2_10);
    /// The tightest enclosure of log₁₀ e.
    pub const LOG10_E: Self = above(consts::LOG10_E);
    /// The tightest enclosure of log₁₀ 2.
    pub const LOG10_2: Self = below(consts::LOG10_2);
}
