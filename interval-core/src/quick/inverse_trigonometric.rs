//! The arctangent, arcsine and arccosine.

use super::{Estimate, TINY, U};
use crate::Interval;
use crate::elementary::bits::{max, min};
use crate::elementary::bracket::Bracket;
use crate::elementary::fast::atan::nearest_angle;
use crate::elementary::fast::{Product, Split};
use crate::elementary::tables::constants::HALF_PI;

/// An enclosure of the arctangent.
#[must_use]
pub fn atan(x: Interval) -> Interval {
    odd_range(x, 1.0, |_| 1.0)
}

/// An enclosure of the arcsine over |x| ≤ 1.
#[must_use]
pub fn asin(x: Interval) -> Interval {
    odd_range(x.intersection(Interval::between(-1.0, 1.0)), 3.5, cathetus)
}

/// An enclosure of the arccosine over |x| ≤ 1.
#[must_use]
pub fn acos(x: Interval) -> Interval {
    let x = x.intersection(Interval::between(-1.0, 1.0));
    if x.is_empty() {
        return x;
    }
    let lo = angle(cathetus(x.hi()), x.hi(), 3.5).lo();
    let hi = angle(cathetus(x.lo()), x.lo(), 3.5).hi();
    Interval::between(lo, min(hi, Bracket::PI.hi))
}

/// √(1 - x²), to within 2.5u of itself.
#[inline(always)]
fn cathetus(x: f64) -> f64 {
    libm::sqrt((1.0 - x) * (1.0 + x))
}

/// The range of the angle of (`base`(y), y), which is odd and increasing in y.
#[inline(always)]
fn odd_range(y: Interval, ratio_error: f64, base: impl Fn(f64) -> f64) -> Interval {
    if y.is_empty() {
        return y;
    }
    let mut first = angle(y.lo().abs(), base(y.lo()), ratio_error);
    let mut last = angle(y.hi().abs(), base(y.hi()), ratio_error);
    first.value = first.value.copysign(y.lo());
    last.value = last.value.copysign(y.hi());
    let limit = Bracket::HALF_PI.hi;
    Interval::between(max(first.lo(), -limit), min(last.hi(), limit))
}

/// The angle of (x, y) for y ≥ 0, where a rounded quotient of the two is within `ratio_error`·u of
/// the true one.
#[inline(always)]
fn angle(y: f64, x: f64, ratio_error: f64) -> Estimate {
    // The angle is quarters·π/2 + sign·atan t, by octant.
    const OCTANTS: [[f64; 2]; 4] = [[0.0, 1.0], [1.0, -1.0], [2.0, -1.0], [1.0, 1.0]];
    let [quarters, sign] = OCTANTS[usize::from(y > x.abs()) + 2 * usize::from(x < 0.0)];
    let t = min(y, x.abs()) / max(y, x.abs());
    let (c, [table, table_low]) = nearest_angle(t);
    let z = (t - c) / (1.0 + c * t);
    let square = z * z;
    let curve = square * z * Split::polynomial(square, [-1.0 / 3.0, 0.2, -1.0 / 7.0]);
    let head = quarters * HALF_PI.pair[0] + sign * table;
    let small = quarters * HALF_PI.pair[1] + sign * (table_low + curve);
    // t - c is exact. In u|z|: 2.5 for the rest of z, 1 for the sum with it, under 0.1 for the curve.
    // The head is exact in the first octant.
    let rounding = 3.625 * z.abs() + min(quarters, 1.0) * head + ratio_error * t;
    Estimate::new(head + (sign * z + small), U * rounding + min(t, TINY))
}
