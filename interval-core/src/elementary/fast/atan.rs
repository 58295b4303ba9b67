//! atan(n/d) = atan c + atan z, with c = j/128 and z = (n - cd)/(d + cn).

use super::{Double, Product, U, UNDERFLOW};
use crate::elementary::bits::{nearest_integer, ordered_sum};
use crate::elementary::formula::Real;
use crate::elementary::pair::Doubles;
use crate::elementary::tables::atan::ANGLES;
use crate::elementary::tables::constants::HALF_PI;

/// The multiple c of 1/128 nearest to `t`, and atan c, for 0 ≤ t ≤ 1. Then |z| ≤ 2^-8.
#[inline(always)]
pub(crate) fn nearest_angle<T: Doubles>(t: T) -> (T, [T; 2]) {
    let j = nearest_integer(t * 128.0);
    (
        j.value() * (1.0 / 128.0),
        j.look_up(|j| ANGLES[(j as usize).min(128)]),
    )
}

/// atan(y/x), for x, y ≥ 0.
#[inline(always)]
pub(super) fn angle<P: Product>(y: Double<P>, x: Double<P>) -> Double<P> {
    let steep = y.hi > x.hi;
    let (n, d) = if steep { (x, y) } else { (y, x) };
    let ratio = n.hi / d.hi;
    let (c, table) = nearest_angle(ratio);
    let z = (n - d * Double::exact(c)) / (d + n * Double::exact(c));
    if !((0.0..=1.0).contains(&ratio) && z.hi.abs() < 0.004) {
        return Double::UNKNOWN;
    }
    let square = z.hi * z.hi;
    let cube = square * z.hi;
    let series = P::polynomial(square, [-1.0 / 3.0, 0.2, -1.0 / 7.0, 1.0 / 9.0]);
    // In u|z|³: 2 for six roundings of a term of z³/3, and 1 for omitting z²·z.lo. Rounding z.lo
    // into the sum costs u²|z|. The slope of atan is at most 1.
    let own = 3.25 * U * cube.abs() + 2.0 * U * U * z.hi.abs() + UNDERFLOW;
    let rest = ordered_sum(z.hi, P::mul_add(cube, series, z.lo));
    let angle = Double::entry(table) + Double::new(rest, z.error + own);
    if steep {
        Double::constant(&HALF_PI) - angle
    } else {
        angle
    }
}
