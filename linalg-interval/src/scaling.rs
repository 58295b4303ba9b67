//! Powers of two, by which scaling is exact.

/// 2^exponent, for an exponent from −1022 to 1023.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// ⌊log₂|x|⌋ for a normal x; −1023 below and 1024 above the normal range.
pub(crate) fn exponent(x: f64) -> i32 {
    (x.abs().to_bits() >> 52) as i32 - 1023
}

/// A power of two with a normal reciprocal that brings `x` near 1. It is 1 for zero.
pub(crate) fn unit_scale(x: f64) -> f64 {
    if x == 0.0 {
        1.0
    } else {
        power_of_two(-exponent(x).clamp(-1022, 1022))
    }
}

pub(crate) fn largest_magnitude(values: &[f64]) -> f64 {
    values.iter().fold(
        0.0,
        |largest, v| if v.abs() > largest { v.abs() } else { largest },
    )
}
