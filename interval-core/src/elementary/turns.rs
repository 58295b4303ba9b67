//! Exact argument reduction for every double (the method of Payne and Hanek).

use super::bits::decompose;
use super::tables::constants::TURNS_PER_RADIAN;

/// Writes the fractional part of |x|/(2π) to at most ten `limbs`, least significant first.
///
/// The true fraction exceeds the result, modulo 1, by less than two units of the last place.
pub(crate) fn fraction_of_turn(x: f64, limbs: &mut [u64]) {
    // |x| = m·2^e. The first e bits of 1/(2π) contribute whole turns, and are skipped. Those
    // beyond one guard limb contribute less than m·2^-64 units, and dropping that limb less than 1.
    let (m, e) = decompose(x);
    let window = |limb: usize| bits_after(e + 64 * limb as i32);
    let count = limbs.len();
    let mut carry = (u128::from(m) * window(count)) >> 64;
    for (i, limb) in limbs.iter_mut().enumerate() {
        carry += u128::from(m) * window(count - 1 - i);
        *limb = carry as u64;
        carry >>= 64;
    }
}

/// The 64 bits of 1/(2π) that follow the first `skipped` after the binary point.
fn bits_after(skipped: i32) -> u128 {
    let digit = |i: i32| usize::try_from(i).map_or(0, |i| u128::from(TURNS_PER_RADIAN[i]));
    let pair = digit(skipped >> 6) << 64 | digit((skipped >> 6) + 1);
    (pair << (skipped & 63)) >> 64
}

/// ⌊x/(π/2)⌋ modulo 4, for finite `x`.
pub(crate) fn quadrant(x: f64) -> u32 {
    // No double but 0 comes within 2^-62 of a multiple of π/2 (a test proves it by continued
    // fractions), so an error of 2^-127 turns cannot change the two leading bits.
    let mut limbs = [0; 2];
    fraction_of_turn(x, &mut limbs);
    let quadrant = (limbs[1] >> 62) as u32;
    if x < 0.0 { 3 - quadrant } else { quadrant }
}
