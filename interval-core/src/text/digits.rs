//! The exact decimal expansion of a double, and its directed rounding.

use super::big::Big;
use crate::round::exact::decompose;
use core::fmt::{self, Write};

/// Room for the 767 digits that a double can have, in whole groups.
const CAPACITY: usize = 41 * GROUP;
/// The digits that one limb yields.
const GROUP: usize = 19;

/// The magnitude `0.d₀d₁… × 10^point`, with no zero at either end. Zero has no digits.
pub(super) struct Digits {
    digits: [u8; CAPACITY],
    len: usize,
    point: i64,
}

impl Digits {
    pub(super) fn new(x: f64) -> Self {
        // m·2^−n = m·5^n / 10^n
        let (m, e) = decompose(x);
        let mut integer = Big::new(m);
        integer.mul_power(if e < 0 { 5 } else { 2 }, e.unsigned_abs() as u32);
        let (mut digits, mut start) = ([0; CAPACITY], CAPACITY);
        while !integer.is_zero() {
            let mut group = integer.div_rem(10u64.pow(GROUP as u32));
            for _ in 0..GROUP {
                start -= 1;
                digits[start] = (group % 10) as u8;
                group /= 10;
            }
        }
        start += digits[start..]
            .iter()
            .take_while(|&&digit| digit == 0)
            .count();
        digits.copy_within(start.., 0);
        let len = CAPACITY - start;
        let mut expansion = Self {
            digits,
            len,
            point: len as i64 + e.min(0),
        };
        expansion.trim(0);
        expansion
    }

    pub(super) fn is_zero(&self) -> bool {
        self.len == 0
    }

    /// The power of ten of the leading digit.
    pub(super) fn exponent(&self) -> i64 {
        if self.is_zero() { 0 } else { self.point - 1 }
    }

    /// Rounds to a multiple of `10^place`, away from zero or toward it.
    pub(super) fn round(&mut self, place: i64, away: bool) {
        let kept = self.point - place;
        if self.is_zero() || kept >= self.len as i64 {
            return;
        }
        self.len = kept.max(0) as usize;
        self.trim(if away { 9 } else { 0 });
        if away && self.is_zero() {
            (self.digits[0], self.len, self.point) = (1, 1, self.point.max(place) + 1);
        } else if away {
            self.digits[self.len - 1] += 1;
        }
    }

    /// Writes the value over `10^scale` with that many decimal places, or with all it has.
    pub(super) fn write(
        &self,
        out: &mut dyn Write,
        scale: i64,
        places: Option<usize>,
    ) -> fmt::Result {
        let point = if self.is_zero() {
            0
        } else {
            self.point - scale
        };
        let places = places.map_or((self.len as i64 - point).max(0), |places| places as i64);
        for i in (point - 1).min(0)..point + places {
            if i == point {
                out.write_char('.')?;
            }
            let digit = if (0..self.len as i64).contains(&i) {
                self.digits[i as usize]
            } else {
                0
            };
            out.write_char((b'0' + digit).into())?;
        }
        Ok(())
    }

    fn trim(&mut self, digit: u8) {
        while self.len > 0 && self.digits[self.len - 1] == digit {
            self.len -= 1;
        }
    }
}
