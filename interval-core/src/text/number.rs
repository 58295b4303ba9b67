//! Tightest enclosures of decimal and hexadecimal numerals, also at compile time.

use super::big::Big;
use crate::round::exact::Truncated;
use crate::{Error, Interval};

/// No double has more than 767 significant digits, so none lies strictly between two numerals
/// that agree in this many: later digits matter only in being zero or not.
pub(super) const KEPT_DIGITS: usize = 800;

/// An integer read digit by digit, of which only the leading digits are kept.
pub(super) struct Significand {
    leading: Big,
    kept: i64,
    dropped: i64,
    /// Whether a dropped digit was not zero.
    sticky: bool,
}

impl Significand {
    pub(super) const fn new() -> Self {
        Self {
            leading: Big::new(0),
            kept: 0,
            dropped: 0,
            sticky: false,
        }
    }

    pub(super) const fn push(&mut self, digit: u8, radix: u32) {
        if self.kept < if radix == 10 { KEPT_DIGITS as i64 } else { 32 } {
            self.leading.mul_add(radix as u64, digit as u64);
            self.kept += !self.leading.is_zero() as i64;
        } else {
            self.dropped += 1;
            self.sticky |= digit != 0;
        }
    }

    /// Encloses the decimal integer times `10^exponent`.
    pub(super) const fn times_power_of_ten(mut self, exponent: i64) -> Interval {
        let e = exponent + self.dropped;
        // 10^(order − 1) ≤ value < 10^order
        let order = e + self.kept;
        if self.leading.is_zero() {
            Interval::ZERO
        } else if order > 310 {
            Interval::raw(f64::MAX, f64::INFINITY)
        } else if order < -330 {
            Interval::raw(0.0, f64::from_bits(1))
        } else if e >= 0 {
            self.leading.mul_power(5, e as u32);
            enclose(self.leading.truncated(e, self.sticky))
        } else {
            // 5^n < 2^(2.322·n), so the quotient keeps at least 64 bits.
            let fives = -e as u32;
            let shift = (fives * 2322 / 1000 + 67).saturating_sub(self.leading.bits());
            self.leading.mul_power(2, shift);
            let inexact = self.leading.div_power_of_five(fives);
            enclose(
                self.leading
                    .truncated(e - shift as i64, self.sticky || inexact),
            )
        }
    }
}

const fn enclose(value: Truncated) -> Interval {
    Interval::raw(value.down(), value.up())
}

/// Whether the text starts with a minus, and what follows its sign.
pub(super) const fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

/// A signed integer, saturated far beyond anything that the length of a text could offset.
pub(super) const fn exponent(text: &[u8]) -> Option<i64> {
    const LIMIT: i64 = 1 << 59;
    let (negative, mut digits) = split_sign(text);
    if digits.is_empty() {
        return None;
    }
    let mut value = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = digits {
        value = if value < LIMIT / 10 {
            10 * value + (*digit - b'0') as i64
        } else {
            LIMIT
        };
        digits = rest;
    }
    if digits.is_empty() {
        Some(if negative { -value } else { value })
    } else {
        None
    }
}

/// Encloses a numeral such as `-1.5e3` or `0x1.8p1`. Rust literals may hold `underscores`.
pub(crate) const fn numeral(text: &[u8], underscores: bool) -> Result<Interval, Error> {
    let (negative, text) = split_sign(text);
    let (radix, mut text) = match text {
        [b'0', b'x' | b'X', rest @ ..] => (16, rest),
        _ => (10, text),
    };
    let mut significand = Significand::new();
    let (mut any_digit, mut after_point, mut places) = (false, false, 0);
    while let [byte, rest @ ..] = text {
        if let Some(digit) = (*byte as char).to_digit(radix) {
            significand.push(digit as u8, radix);
            any_digit = true;
            places += after_point as i64;
        } else if *byte == b'.' && !after_point {
            after_point = true;
        } else if !(underscores && *byte == b'_') {
            break;
        }
        text = rest;
    }
    let power = match (radix, text) {
        (_, []) => Some(0),
        (10, [b'e' | b'E', rest @ ..]) | (16, [b'p' | b'P', rest @ ..]) => exponent(rest),
        _ => None,
    };
    let (true, Some(power)) = (any_digit, power) else {
        return Err(Error::InvalidNumber);
    };
    let size = if radix == 10 {
        significand.times_power_of_ten(power - places)
    } else {
        let e = power + 4 * (significand.dropped - places);
        enclose(significand.leading.truncated(e, significand.sticky))
    };
    Ok(if negative { size.negated() } else { size })
}

/// Encloses a decimal literal, or the range between two, exactly as written and at compile time.
///
/// ```
/// use interval_core::{Interval, interval};
///
/// const TENTH: Interval = interval!(0.1);
/// assert!((TENTH * 10.0).contains(1.0) && !TENTH.is_point());
/// assert_eq!(interval!(-1, 2.5e3), Interval::between(-1.0, 2500.0));
/// ```
///
/// A literal that is not an interval does not compile:
///
/// ```compile_fail
/// let reversed = interval_core::interval!(2, 1);
/// ```
#[macro_export]
macro_rules! interval {
    ($x:literal) => {
        $crate::interval!($x, $x)
    };
    ($lo:literal, $hi:literal $(,)?) => {
        const { $crate::Interval::from_macro(stringify!($lo), stringify!($hi)) }
    };
}

impl Interval {
    /// The body of [`interval!`], where a panic is a compile error.
    #[doc(hidden)]
    pub const fn from_macro(lo: &str, hi: &str) -> Self {
        let result = match (numeral(lo.as_bytes(), true), numeral(hi.as_bytes(), true)) {
            (Ok(lo), Ok(hi)) => span(lo, hi),
            (Err(error), _) | (_, Err(error)) => Err(error),
        };
        match result {
            Ok(x) => x,
            Err(error) => panic!("{}", error.message()),
        }
    }
}

/// The interval between two reals, given their tightest enclosures. Reals in the same gap
/// between doubles are taken to be in order, as the standard allows.
pub(super) const fn span(lower: Interval, upper: Interval) -> Result<Interval, Error> {
    if lower.less(upper) {
        Ok(Interval::raw(lower.lo(), upper.hi()))
    } else {
        Err(Error::ReversedBounds)
    }
}
