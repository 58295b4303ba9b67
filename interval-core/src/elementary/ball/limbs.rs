//! Unsigned integers as slices of 64-bit limbs, least significant first.

pub(super) fn leading_zeros(a: &[u64]) -> u32 {
    let zero_limbs = a.iter().rev().take_while(|&&limb| limb == 0).count();
    let rest = a.iter().rev().nth(zero_limbs);
    64 * zero_limbs as u32 + rest.map_or(0, |limb| limb.leading_zeros())
}

/// ⌊a·2^-shift⌋ modulo 2^(64 N), for a shift of either sign.
#[inline]
pub(super) fn shifted<const N: usize>(a: &[u64], shift: i64) -> [u64; N] {
    let limb = |i: i64| {
        let found = usize::try_from(i).ok().and_then(|i| a.get(i));
        u128::from(found.copied().unwrap_or(0))
    };
    let mut result = [0; N];
    for (i, out) in result.iter_mut().enumerate() {
        let low = i as i64 + (shift >> 6);
        *out = ((limb(low + 1) << 64 | limb(low)) >> (shift & 63)) as u64;
    }
    result
}

/// Adds `b` to `a` and returns the carry.
#[inline]
pub(super) fn add(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        carry += u128::from(*a) + u128::from(b);
        *a = carry as u64;
        carry >>= 64;
    }
    carry != 0
}

/// Subtracts `b` from `a` and returns the borrow.
#[inline]
pub(super) fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        borrow += i128::from(*a) - i128::from(b);
        *a = borrow as u64;
        borrow >>= 64;
    }
    borrow != 0
}

/// Takes the two's complement.
#[inline]
pub(super) fn negate(a: &mut [u64]) {
    let mut carry = true;
    for limb in a {
        (*limb, carry) = (!*limb).overflowing_add(u64::from(carry));
    }
}

/// The upper half of the product.
#[inline]
pub(super) fn high_product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let mut halves = [[0; N]; 2];
    let product = halves.as_flattened_mut();
    for i in 0..N {
        let mut carry = 0;
        for j in 0..N {
            carry += u128::from(a[i]) * u128::from(b[j]) + u128::from(product[i + j]);
            product[i + j] = carry as u64;
            carry >>= 64;
        }
        product[i + N] = carry as u64;
    }
    halves[1]
}

/// Divides by `divisor` > 0, rounding down.
#[inline]
pub(super) fn divide(a: &mut [u64], divisor: u32) {
    let divisor = u64::from(divisor);
    let mut remainder = 0;
    for limb in a.iter_mut().rev() {
        let high = remainder << 32 | *limb >> 32;
        let low = (high % divisor) << 32 | *limb & 0xffff_ffff;
        *limb = ((high / divisor) << 32) | (low / divisor);
        remainder = low % divisor;
    }
}
