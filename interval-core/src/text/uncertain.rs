//! The uncertain form: `3.56?1` is 3.56 ± 0.01, with any number of digits in either part.

use super::number::{KEPT_DIGITS, Significand, exponent, split_sign};
use super::parse::Literal;
use crate::{Error, Interval};
use core::iter::{once, repeat};

/// Reads the parts before and after the first `?`.
pub(super) fn uncertain(centre: &str, rest: &str) -> Result<Literal, Error> {
    let (negative, centre) = split_sign(centre.as_bytes());
    let point = centre.iter().position(|&byte| byte == b'.');
    let (whole, fraction) = point.map_or((centre, &[][..]), |i| (&centre[..i], &centre[i + 1..]));
    let count = whole.len() + fraction.len();
    if count == 0 || !whole.iter().chain(fraction).all(u8::is_ascii_digit) {
        return Err(Error::InvalidUncertainty);
    }
    let unbounded = rest.starts_with('?');
    let radius_len = if unbounded {
        1
    } else {
        rest.bytes().take_while(u8::is_ascii_digit).count()
    };
    let (radius, rest) = rest.as_bytes().split_at(radius_len);
    let (downward, upward, rest) = match rest {
        [b'u' | b'U', rest @ ..] => (false, true, rest),
        [b'd' | b'D', rest @ ..] => (true, false, rest),
        _ => (true, true, rest),
    };
    let power = match rest {
        [] => Some(0),
        [b'e' | b'E', rest @ ..] => exponent(rest),
        _ => None,
    };
    // One more place makes room for the default radius, which is half a unit.
    let power = power.ok_or(Error::InvalidUncertainty)? - fraction.len() as i64 - 1;
    let value = |digit: &u8| (digit - b'0') as i8;
    let centre = once(0).chain(whole.iter().chain(fraction).rev().map(value));
    let radius = once(if radius.is_empty() { 5 } else { 0 }).chain(radius.iter().rev().map(value));
    let columns = centre
        .chain(repeat(0))
        .zip(radius.chain(repeat(0)))
        .take(count.max(radius_len) + 2);
    let sign = if negative { -1 } else { 1 };
    let end = |side: i8| {
        enclose(
            columns.clone().map(move |(m, r)| sign * m + side * r),
            power,
        )
    };
    let lo = if downward && unbounded {
        f64::NEG_INFINITY
    } else {
        end(-i8::from(downward)).lo()
    };
    let hi = if upward && unbounded {
        f64::INFINITY
    } else {
        end(i8::from(upward)).hi()
    };
    Ok(Literal {
        interval: Interval::raw(lo, hi),
        bounded: !unbounded,
    })
}

/// Encloses `Σ columns[i]·10^(power + i)`. The last column is zero, to take a carry.
fn enclose(columns: impl Iterator<Item = i8> + Clone, power: i64) -> Interval {
    // Columns are all of one sign or at most 9 in size, so the leading one gives the sign.
    let sign = columns
        .clone()
        .filter(|&column| column != 0)
        .last()
        .map_or(1, i8::signum);
    let digits = columns.scan(0, move |carry, column| {
        let total: i8 = sign * column + *carry;
        *carry = total.div_euclid(10);
        Some(total.rem_euclid(10) as u8)
    });
    let nonzero = digits.clone().enumerate().filter(|&(_, digit)| digit != 0);
    let len = nonzero.last().map_or(0, |(i, _)| i + 1);
    // One digit beyond those kept stands for all the dropped ones.
    let mut leading = [0; KEPT_DIGITS + 1];
    let dropped = len.saturating_sub(leading.len());
    for (i, digit) in digits.take(len).enumerate() {
        let slot = &mut leading[i.saturating_sub(dropped)];
        *slot = digit.max(*slot);
    }
    let mut significand = Significand::new();
    for &digit in leading[..len - dropped].iter().rev() {
        significand.push(digit, 10);
    }
    let size = significand.times_power_of_ten(power + dropped as i64);
    if sign < 0 { -size } else { size }
}
