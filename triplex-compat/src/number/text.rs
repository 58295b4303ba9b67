//! Text input and output.

use super::{Triplex, TriplexError};
use interval_core::{Error, Interval};
use std::fmt::{self, Alignment, Formatter, Write};
use std::str::FromStr;

impl FromStr for Triplex {
    type Err = TriplexError;

    /// Reads `[inf, main, sup]` or any [`Interval`] literal, enclosing its exact value. A decimal
    /// has the nearest float as its main value, `p/q` the float quotient, and any other literal
    /// its midpoint.
    fn from_str(text: &str) -> Result<Self, TriplexError> {
        let text = text.trim();
        let inner = match text.strip_prefix('[') {
            Some(rest) => rest.strip_suffix(']').ok_or(Error::MissingBracket)?,
            None => return Ok(Self::within(text.parse()?, float(text))),
        };
        match inner.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            [only] => Ok(Self::within(text.parse()?, float(only))),
            [_, _] => Ok(text.parse::<Interval>()?.into()),
            [inf, main, sup] => triple(format!("[{inf},{sup}]").parse()?, main),
            _ => Err(TriplexError::TooManyParts),
        }
    }
}

fn triple(bounds: Interval, main: &str) -> Result<Triplex, TriplexError> {
    if main.contains(['[', '?']) {
        return Err(Error::InvalidNumber.into());
    }
    let main = match main.parse::<Interval>() {
        Ok(exact) => Triplex::within(exact, float(main)).main,
        Err(Error::InfiniteBound) => float(main),
        Err(error) => return Err(error.into()),
    };
    Triplex::new(bounds.lo(), main, bounds.hi())
}

/// What a float program would make of a decimal or a fraction; otherwise NaN.
fn float(text: &str) -> f64 {
    let decimal = |text: &str| text.trim().parse().unwrap_or(f64::NAN);
    text.split_once('/')
        .map_or_else(|| decimal(text), |(p, q)| decimal(p) / decimal(q))
}

/// Writes `[inf, main, sup]`. The bounds round outward and the main value to nearest, to 17
/// significant digits or to the decimal places of a precision.
impl fmt::Display for Triplex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { bounds, main } = *self;
        match f.precision() {
            Some(places) => {
                write_parts(f, format!("{bounds:.places$}"), format!("{main:.places$}"))
            }
            None => write_parts(f, bounds.to_string(), all_digits(main, true)),
        }
    }
}

/// As `Display`, in scientific notation.
impl fmt::LowerExp for Triplex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { bounds, main } = *self;
        match f.precision() {
            Some(places) => write_parts(
                f,
                format!("{bounds:.places$e}"),
                format!("{main:.places$e}"),
            ),
            None => write_parts(f, format!("{bounds:e}"), all_digits(main, false)),
        }
    }
}

/// 17 significant digits without trailing zeros. The shortest form of a float, such as 0.3, could
/// lie outside the printed bounds.
fn all_digits(x: f64, prefer_plain: bool) -> String {
    let trimmed = |digits: &str| match digits.contains('.') {
        true => digits
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned(),
        false => digits.to_owned(),
    };
    let scientific = format!("{x:.16e}");
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return scientific;
    };
    match exponent.parse::<i32>() {
        Ok(exponent @ -5..=16) if prefer_plain => {
            trimmed(&format!("{x:.*}", (16 - exponent) as usize))
        }
        _ => format!("{}e{exponent}", trimmed(digits)),
    }
}

fn write_parts(f: &mut Formatter<'_>, bounds: String, main: String) -> fmt::Result {
    let text = bounds.replacen(", ", &format!(", {main}, "), 1);
    // `Formatter::pad` would cut the text to the precision.
    let padding = f.width().unwrap_or(0).saturating_sub(text.len());
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(&text)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}
