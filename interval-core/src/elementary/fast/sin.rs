//! sin(a + r) = sin a cos r + cos a sin r, with a = kπ/256 and |r| ≤ π/512 < 2^-7.3.

use super::{Double, Product, Split, U, UNDERFLOW};
use crate::elementary::bits::{Integer, nearest_integer, ordered_sum, two_sum, two_to};
use crate::elementary::formula::Real;
use crate::elementary::pair::Doubles;
use crate::elementary::tables::constants::HALF_PI;
use crate::elementary::tables::sin::{QUARTER_WAVE, STEP};
use crate::elementary::turns::fraction_of_turn;

/// The steps of π/256 in π/2.
pub(crate) const QUARTER_TURN: i32 = 128;
/// [`reduce`] is valid for arguments of smaller magnitude.
pub(crate) const MODERATE: f64 = two_to(20);

static WAVE: [[f64; 2]; 512] = {
    let mut wave = [[0.0; 2]; 512];
    let mut j = 0;
    while j < 256 {
        let [hi, lo] = QUARTER_WAVE[if j <= 128 { j } else { 256 - j }];
        (wave[j], wave[j + 256]) = ([hi, lo], [-hi, -lo]);
        j += 1;
    }
    wave
};

/// sin(kπ/256) in double-double.
#[inline(always)]
pub(crate) fn wave(k: i32) -> [f64; 2] {
    WAVE[(k & 511) as usize]
}

/// x = kπ/256 + the sum of `parts`, to within `error`.
pub(crate) struct Reduced<T> {
    pub(crate) k: Integer<T>,
    pub(crate) parts: [T; 3],
    /// 2^-137|k|, which also covers four roundings of the size of the last part.
    pub(crate) error: T,
}

#[inline(always)]
pub(crate) fn reduce<T: Doubles>(x: T) -> Reduced<T> {
    // |k| < 2^27, so its first three products are exact. So are both differences: unless k = 0 the
    // first is a multiple of ulp(x) no longer than x, the second a multiple of 2^-60 below 2^-7.
    let k = nearest_integer(x * (256.0 * core::f64::consts::FRAC_1_PI));
    let steps = k.value();
    let head = (x - steps * STEP[0]) - steps * STEP[1];
    Reduced {
        k,
        parts: [head, steps * -STEP[2], steps * -STEP[3]],
        error: steps.abs() * two_to(-137),
    }
}

/// k modulo 512 and r, for any finite `x`.
#[inline(never)]
fn reduce_huge(x: f64) -> (i32, Double<Split>) {
    let mut turn = [0; 3];
    fraction_of_turn(x, &mut turn);
    let k = (turn[2].wrapping_add(1 << 54) >> 55) as i32;
    // The 128 bits after the first nine, as a signed fraction of a step, cut into three doubles.
    let rest = ((u128::from(turn[2]) << 64 | u128::from(turn[1])) << 9) as i128;
    let rest = rest | i128::from(turn[0] >> 55);
    let piece = |bits: i128, scale| Double::exact(bits as i64 as f64 * two_to(scale - 7));
    let mask = (1 << 43) - 1;
    let mut quarters =
        piece(rest >> 86, -42) + piece(rest >> 43 & mask, -85) + piece(rest & mask, -128);
    quarters.error += two_to(-127 - 7);
    let r = quarters * Double::constant(&HALF_PI);
    if x < 0.0 { (-k, -r) } else { (k, r) }
}

/// sin(x + `shift`·π/256).
#[inline(always)]
pub(super) fn sine<P: Product>(x: f64, shift: i32) -> Double<P> {
    let (k, (r, r_low), r_error) = if x.abs() < MODERATE {
        let Reduced { k, parts, error } = reduce(x);
        let (sum, rest) = two_sum(parts[0], parts[1]);
        (k.get(), two_sum(sum, rest + parts[2]), error)
    } else {
        let (k, r) = reduce_huge(x);
        (k, (r.hi, r.lo), r.error)
    };
    let ([s, s_low], [c, c_low]) = (wave(k + shift), wave(k + shift + QUARTER_TURN));
    let (product, product_rest) = P::two_product(c, r);
    let (sum, sum_rest) = ordered_sum(s, product);
    let square = r * r;
    let even = P::polynomial(square, [-0.5, 1.0 / 24.0, -1.0 / 720.0]);
    let odd = P::polynomial(square, [-1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]);
    let curve = P::mul_add(s, even, product * odd);
    let small = P::mul_add(c, r_low, P::mul_add(c_low, r, s_low)) + (sum_rest + product_rest);
    let value = ordered_sum(sum, P::mul_add(square, curve, small));
    // In ur²|s|: 0.5 each for square, `even`, its product, `curve`, its product, the last sum and
    // omitting s_low·r²/2, and 1 for omitting s·r·r_low: 4.6 with truncation. The same count in
    // ur²|cr| is below 3. The tables, the rounding of r_low and `small` cost under 32u²(|s| + |cr|).
    let relative = P::mul_add(5.0 * U, square, 32.0 * U * U);
    let size = s.abs() + product.abs();
    Double::new(value, P::mul_add(relative, size, r_error + UNDERFLOW))
}
