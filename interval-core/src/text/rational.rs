//! Tightest enclosures of fractions `p/q` with any number of digits.

use super::{big::Big, number::split_sign};
use crate::round::exact::decompose;
use crate::{Error, Interval};
use core::cmp::Ordering;
use core::iter::repeat_n;

pub(super) fn fraction(numerator: &str, denominator: &str) -> Result<Interval, Error> {
    let ((negative, p), q) = (split_sign(numerator.as_bytes()), denominator.as_bytes());
    if [p, q]
        .iter()
        .any(|n| n.is_empty() || !n.iter().all(u8::is_ascii_digit))
    {
        return Err(Error::InvalidNumber);
    }
    if q.iter().all(|&digit| digit == b'0') {
        return Err(Error::ZeroDenominator);
    }
    // Bisect the bit patterns, which are ordered as the doubles are: below ≤ p/q < above.
    let (mut below, mut above) = (0, f64::INFINITY.to_bits());
    while above - below > 1 {
        let middle = below.midpoint(above);
        match compare(p, q, f64::from_bits(middle)) {
            Ordering::Less => above = middle,
            _ => below = middle,
        }
    }
    let lo = f64::from_bits(below);
    let size = Interval::raw(
        lo,
        if compare(p, q, lo).is_eq() {
            lo
        } else {
            lo.next_up()
        },
    );
    Ok(if negative { -size } else { size })
}

/// Compares `p/q` with `x ≥ 0` in one pass over the digits.
fn compare(p: &[u8], q: &[u8], x: f64) -> Ordering {
    // With x = b/a, the sign of a·p − b·q decides.
    let (m, e) = decompose(x);
    let (mut a, mut b) = (Big::new(1), Big::new(m));
    if e < 0 { &mut a } else { &mut b }.mul_power(2, e.unsigned_abs() as u32);
    let len = p.len().max(q.len());
    let padded = |n: &[u8]| repeat_n(&b'0', len - n.len());
    // Over the digits so far, a·p − b·q = plus − minus. The remaining digits add more than −b
    // and less than a, in units of the current place.
    let (mut plus, mut minus) = (Big::new(0), Big::new(0));
    for (p_digit, q_digit) in padded(p).chain(p).zip(padded(q).chain(q)) {
        plus.mul_add(10, 0);
        plus.add_multiple(&a, (p_digit - b'0') as i8);
        minus.mul_add(10, 0);
        minus.add_multiple(&b, (q_digit - b'0') as i8);
        let common = if plus.compare(&minus).is_lt() {
            plus
        } else {
            minus
        };
        plus.add_multiple(&common, -1);
        minus.add_multiple(&common, -1);
        if plus.compare(&b).is_gt() || minus.compare(&a).is_gt() {
            break;
        }
    }
    plus.compare(&minus)
}
