//! Natural numbers large enough for any conversion between decimal and binary64.

use crate::round::exact::Truncated;
use core::cmp::Ordering;

/// 2,816 bits. The largest value formed is a numerator 66 bits longer than 5^1130, of 2,691 bits.
const LIMBS: usize = 44;
/// 5^27 is the greatest power of five in a limb.
const FIVES_PER_LIMB: u32 = 27;

#[derive(Clone, Copy)]
pub(super) struct Big {
    /// Least significant first; zero from `len` on.
    limbs: [u64; LIMBS],
    len: usize,
}

impl Big {
    pub(super) const fn new(n: u64) -> Self {
        let mut limbs = [0; LIMBS];
        limbs[0] = n;
        Self {
            limbs,
            len: (n != 0) as usize,
        }
    }

    pub(super) const fn is_zero(&self) -> bool {
        self.len == 0
    }

    pub(super) const fn bits(&self) -> u32 {
        if self.is_zero() {
            0
        } else {
            64 * self.len as u32 - self.limbs[self.len - 1].leading_zeros()
        }
    }

    /// `self ← self·factor + addend`, for `factor > 0`.
    pub(super) const fn mul_add(&mut self, factor: u64, addend: u64) {
        let (mut carry, mut i) = (addend as u128, 0);
        while i < self.len || carry != 0 {
            carry += self.limbs[i] as u128 * factor as u128;
            self.limbs[i] = carry as u64;
            carry >>= 64;
            i += 1;
        }
        self.len = i;
    }

    /// Divides in place and returns the remainder.
    pub(super) const fn div_rem(&mut self, divisor: u64) -> u64 {
        let (mut remainder, mut i) = (0, self.len);
        while i > 0 {
            i -= 1;
            let wide = remainder << 64 | self.limbs[i] as u128;
            self.limbs[i] = (wide / divisor as u128) as u64;
            remainder = wide % divisor as u128;
        }
        self.trim();
        remainder as u64
    }

    /// Multiplies by `base^n`, for a base of 2 or 5.
    pub(super) const fn mul_power(&mut self, base: u64, mut n: u32) {
        while n > 0 {
            let step = if n < FIVES_PER_LIMB {
                n
            } else {
                FIVES_PER_LIMB
            };
            self.mul_add(base.pow(step), 0);
            n -= step;
        }
    }

    /// Divides by `5^n`, rounding down, and says whether that was inexact.
    pub(super) const fn div_power_of_five(&mut self, mut n: u32) -> bool {
        let mut inexact = false;
        while n > 0 {
            let step = if n < FIVES_PER_LIMB {
                n
            } else {
                FIVES_PER_LIMB
            };
            inexact |= self.div_rem(5u64.pow(step)) != 0;
            n -= step;
        }
        inexact
    }

    /// `self ← self + other·factor`, which must not be negative.
    pub(super) fn add_multiple(&mut self, other: &Self, factor: i8) {
        let mut carry = 0;
        self.len = self.len.max(other.len) + 1;
        for i in 0..self.len {
            carry += i128::from(self.limbs[i]) + i128::from(other.limbs[i]) * i128::from(factor);
            self.limbs[i] = carry as u64;
            carry >>= 64;
        }
        self.trim();
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let len = self.len.max(other.len);
        self.limbs[..len]
            .iter()
            .rev()
            .cmp(other.limbs[..len].iter().rev())
    }

    /// `self·2^e` cut to a double; see [`Truncated::new`].
    pub(super) const fn truncated(&self, e: i64, sticky: bool) -> Truncated {
        Truncated::from_limbs(&self.limbs, e, sticky)
    }

    const fn trim(&mut self) {
        while self.len > 0 && self.limbs[self.len - 1] == 0 {
            self.len -= 1;
        }
    }
}
