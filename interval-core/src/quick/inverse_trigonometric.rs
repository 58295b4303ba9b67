//! The arctangent, arcsine and arccosine.

use super::{Estimate, TINY, U};
use crate::Interval;
use crate::elementary::bracket::Bracket;
use crate::elementary::fast::atan::nearest_angle;
use crate::elementary::pair::{Doubles, Pair};
use crate::elementary::tables::constants::HALF_PI;

const UNIT: Interval = Interval::between(-1.0, 1.0);

/// An enclosure of the arctangent.
#[must_use]
pub fn atan(x: Interval) -> Interval {
    if x.is_empty() {
        return x;
    }
    signed_angles(Pair::ends(x), 1.0.into(), 1.0)
}

/// An enclosure of the arcsine over |x| ≤ 1.
#[must_use]
pub fn asin(x: Interval) -> Interval {
    let x = x.intersection(UNIT);
    if x.is_empty() {
        return x;
    }
    let ends = Pair::ends(x);
    signed_angles(ends, cathetus(ends), 3.5)
}

/// An enclosure of the arccosine over |x| ≤ 1.
#[must_use]
pub fn acos(x: Interval) -> Interval {
    let x = x.intersection(UNIT);
    if x.is_empty() {
        return x;
    }
    let ends = Pair::ends(x).swapped();
    let bounds = angles(cathetus(ends), ends, 3.5).outward();
    bounds.min(Bracket::PI.hi.into()).outward_interval()
}

/// √(1 - x²), to within 2.5u of itself.
#[inline(always)]
fn cathetus(x: Pair) -> Pair {
    ((Pair::from(1.0) - x) * (x + 1.0)).sqrt()
}

/// The interval between the angles of two points with x ≥ 0.
#[inline(always)]
fn signed_angles(y: Pair, x: Pair, ratio_error: f64) -> Interval {
    let mut angles = angles(y.abs(), x, ratio_error);
    let [sign] = y.each(|y| [1f64.copysign(y)]);
    angles.value = angles.value * sign;
    let limit = Bracket::HALF_PI.hi.into();
    angles.outward().min(limit).outward_interval()
}

/// The angles of points with y ≥ 0, where a rounded quotient of x and y is within `ratio_error`·u
/// of the true one.
#[inline(always)]
fn angles(y: Pair, x: Pair, ratio_error: f64) -> Estimate {
    // The angle is quarters·π/2 + sign·atan t:
    //
    //            y ≤ |x|   y > |x|
    //   x ≥ 0    0, +      1, -
    //   x < 0    2, -      1, +
    let [side] = x.each(|x| [1f64.copysign(x)]);
    let [flat] = (x.abs() - y).each(|excess| [1f64.copysign(excess)]);
    let (quarters, sign) = (Pair::from(1.0) - side * flat.max(0.0.into()), side * flat);
    let t = y.min(x.abs()) / y.max(x.abs());
    let (c, [table, table_low]) = nearest_angle(t);
    let z = (t - c) / (c * t + 1.0);
    let square = z * z;
    let curve = square * z * square.polynomial([-1.0 / 3.0, 0.2, -1.0 / 7.0]);
    let head = quarters * HALF_PI.pair[0] + sign * table;
    let small = quarters * HALF_PI.pair[1] + sign * (table_low + curve);
    // t - c is exact. In u|z|: 2.5 for the rest of z, 1 for the sum with it, under 0.1 for the curve.
    // The head is exact in the first octant.
    let rounding = z.abs() * 3.625 + quarters.min(1.0.into()) * head + t * ratio_error;
    Estimate::new(head + (sign * z + small), rounding * U + t.min(TINY.into()))
}
