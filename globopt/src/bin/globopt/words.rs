//! Numbers and intervals as a reader wants them. Intervals are always rounded outward.

use interval_core::Interval;
use std::time::Duration;

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 box` or `2 boxes`.
pub(crate) fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}

pub(crate) fn boxes(count: u64) -> String {
    counted(count, "box", "boxes")
}

pub(crate) fn duration(time: Duration) -> String {
    match time.as_secs() {
        0 => format!("{:.1} ms", time.as_secs_f64() * 1e3),
        1..120 => format!("{:.1} s", time.as_secs_f64()),
        seconds @ 120..7200 => format!("{} min {} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}

/// The width of `x` to two digits, rounded up.
pub(crate) fn width(x: Interval) -> String {
    if x.is_point() {
        return "0".to_owned();
    }
    let text = format!("{:.1e}", Interval::between(0.0, x.wid()));
    let upper = text.rsplit(' ').next().unwrap_or_default();
    upper.trim_end_matches(']').to_owned()
}

/// `x` with just enough digits to tell its ends apart, and at least six.
pub(crate) fn brief(x: Interval) -> String {
    let ends = [x.lo(), x.hi()].into_iter().filter(|end| end.is_finite());
    let size = ends.fold(0.0, |size, end| end.abs().max(size));
    if size == 0.0 {
        return x.to_string();
    }
    let digits = ((size / x.wid()).log10() + 3.0).clamp(6.0, 17.0) as i32;
    let exponent = size.log10().floor() as i32;
    let text = match (-4..digits).contains(&exponent) {
        true => format!("{x:.0$}", (digits - 1 - exponent) as usize),
        false => {
            let places = digits as usize - 1;
            format!("{x:.places$e}").replace(&format!("{:.places$e}", 0.0), "0")
        }
    };
    // Exact ends such as [-10, 10] are shorter in full.
    std::cmp::min_by_key(x.to_string(), text, String::len)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brief_intervals_and_widths_round_outward() {
        let third = Interval::between(1.0 / 3.0, 2.0 / 3.0);
        assert_eq!(brief(third), "[0.333333, 0.666667]");
        assert_eq!(brief(-third * 1e20), "[-6.66667e19, -3.33333e19]");
        assert_eq!(brief(Interval::between(-10.0, 10.0)), "[-10, 10]");
        assert_eq!(brief(third.hull(Interval::ZERO) * 1e-9), "[0, 6.66667e-10]");
        assert_eq!(width(third), "3.4e-1");
        assert_eq!(width(Interval::ENTIRE), "inf");
    }

    #[test]
    fn counts_are_grouped_by_thousands() {
        let texts = [1, 999, 1000, 1_234_567].map(boxes);
        assert_eq!(
            texts,
            ["1 box", "999 boxes", "1,000 boxes", "1,234,567 boxes"]
        );
    }
}
