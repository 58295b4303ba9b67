//! Approximate equality of both bounds. The empty set is close only to itself.

use crate::Interval;
use approx::{AbsDiffEq, RelativeEq, UlpsEq};

fn bounds_agree(x: &Interval, y: &Interval, close: impl Fn(f64, f64) -> bool) -> bool {
    let agree = |a: f64, b: f64| a == b || (a.is_finite() && b.is_finite() && close(a, b));
    agree(x.lo(), y.lo()) && agree(x.hi(), y.hi())
}

impl AbsDiffEq for Interval {
    type Epsilon = f64;

    fn default_epsilon() -> f64 {
        f64::default_epsilon()
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
        bounds_agree(self, other, |a, b| a.abs_diff_eq(&b, epsilon))
    }
}

impl RelativeEq for Interval {
    fn default_max_relative() -> f64 {
        f64::default_max_relative()
    }

    fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
        bounds_agree(self, other, |a, b| a.relative_eq(&b, epsilon, max_relative))
    }
}

impl UlpsEq for Interval {
    fn default_max_ulps() -> u32 {
        f64::default_max_ulps()
    }

    fn ulps_eq(&self, other: &Self, epsilon: f64, max_ulps: u32) -> bool {
        bounds_agree(self, other, |a, b| a.ulps_eq(&b, epsilon, max_ulps))
    }
}
