//! Output that rounds outward, so that the printed interval holds the stored one.

use super::digits::Digits;
use crate::Interval;
use crate::round::exact::decompose;
use core::fmt::{self, Alignment, Formatter, Write};

/// Without a precision, enough digits to tell any two doubles apart.
const SIGNIFICANT: i64 = 17;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    Plain,
    Scientific,
    Hexadecimal,
    /// As `f64`'s `Debug`, which identifies each bound but does not round outward.
    Shortest,
}

#[derive(Clone, Copy)]
struct Style {
    notation: Notation,
    precision: Option<usize>,
    plus: bool,
}

impl Style {
    fn bound(self, out: &mut dyn Write, x: f64, upward: bool) -> fmt::Result {
        let sign = if x < 0.0 {
            "-"
        } else if self.plus {
            "+"
        } else {
            ""
        };
        match self.notation {
            _ if x.is_infinite() => write!(out, "{sign}inf"),
            Notation::Shortest => write!(out, "{x:?}"),
            Notation::Hexadecimal => out.write_str(sign).and_then(|()| hexadecimal(out, x)),
            Notation::Plain | Notation::Scientific => {
                let mut digits = Digits::new(x);
                let last_place = match (self.notation, self.precision) {
                    (Notation::Plain, Some(places)) => -(places as i64),
                    (_, Some(places)) => digits.exponent() - places as i64,
                    (_, None) => digits.exponent() + 1 - SIGNIFICANT,
                };
                digits.round(last_place, upward == (x > 0.0));
                out.write_str(if digits.is_zero() && x < 0.0 {
                    ""
                } else {
                    sign
                })?;
                let exponent = digits.exponent();
                let extreme = self.precision.is_none() && !(-5..SIGNIFICANT).contains(&exponent);
                if self.notation == Notation::Scientific || extreme {
                    digits.write(out, exponent, self.precision)?;
                    write!(out, "e{exponent}")
                } else {
                    digits.write(out, 0, self.precision)
                }
            }
        }
    }

    fn interval(self, out: &mut dyn Write, x: Interval) -> fmt::Result {
        if x.is_empty() {
            return out.write_str("[empty]");
        }
        out.write_char('[')?;
        self.bound(out, x.lo(), false)?;
        out.write_str(", ")?;
        self.bound(out, x.hi(), true)?;
        out.write_char(']')
    }
}

fn hexadecimal(out: &mut dyn Write, x: f64) -> fmt::Result {
    let (m, e) = decompose(x);
    let (lead, fraction) = (m >> 52, m & ((1 << 52) - 1));
    write!(out, "0x{lead}")?;
    if fraction != 0 {
        let zeros = fraction.trailing_zeros() as usize / 4;
        write!(out, ".{:01$x}", fraction >> (4 * zeros), 13 - zeros)?;
    }
    write!(out, "p{:+}", if m == 0 { 0 } else { e + 52 })
}

/// Counts what is written, since there is no buffer to measure.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// Writes what `body` writes, padded to the formatter's width.
pub(crate) fn padded(
    f: &mut Formatter<'_>,
    body: &dyn Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    let Some(width) = f.width() else {
        return body(f);
    };
    let mut length = Length(0);
    body(&mut length)?;
    let (padding, fill) = (width.saturating_sub(length.0), f.fill());
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    (0..before).try_for_each(|_| f.write_char(fill))?;
    body(f)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

/// Writes `x` and then `suffix` under the formatter's options.
pub(crate) fn write(
    f: &mut Formatter<'_>,
    x: Interval,
    suffix: &str,
    notation: Notation,
) -> fmt::Result {
    let style = Style {
        notation,
        precision: f.precision(),
        plus: f.sign_plus(),
    };
    padded(f, &|out| {
        style.interval(out, x).and_then(|()| out.write_str(suffix))
    })
}

impl fmt::Display for Interval {
    /// Rounds outward: to 17 significant digits, or to the decimal places of a precision.
    ///
    /// ```
    /// use interval_core::Interval;
    ///
    /// assert_eq!(format!("{}", Interval::PI), "[3.1415926535897931, 3.1415926535897936]");
    /// assert_eq!(format!("{:.3}", Interval::PI), "[3.141, 3.142]");
    /// assert_eq!(format!("{:.1e}", Interval::PI * 100.0), "[3.1e2, 3.2e2]");
    /// ```
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(f, *self, "", Notation::Plain)
    }
}

impl fmt::LowerExp for Interval {
    /// Scientific notation, rounded outward.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(f, *self, "", Notation::Scientific)
    }
}

impl fmt::LowerHex for Interval {
    /// The exact bounds, which parse back to the same interval: `intervalToExact`.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(f, *self, "", Notation::Hexadecimal)
    }
}

impl fmt::Debug for Interval {
    /// The bounds as Rust literals. Unlike `Display`, this does not round outward.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(f, *self, "", Notation::Shortest)
    }
}
