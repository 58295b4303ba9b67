//! Interval literals.

use super::number::{numeral, span, split_sign};
use super::{rational::fraction, uncertain::uncertain};
use crate::{Error, Interval};
use core::str::FromStr;

/// A literal's enclosure, and whether its exact value is bounded: `[1e400]` is.
pub(crate) struct Literal {
    pub(crate) interval: Interval,
    pub(crate) bounded: bool,
}

impl FromStr for Interval {
    type Err = Error;

    /// The tightest interval around the exact value of the text, in time linear in its length.
    ///
    /// | form | examples |
    /// | --- | --- |
    /// | number | `0.1`, `-1e-400`, `0x1.8p1`, `2/3` |
    /// | bounds | `[0.1, 2/3]`, `[0.1]`, `[1, inf]`, `[1,]` |
    /// | uncertain | `3.56?1`, `3.56?`, `3.56?2u`, `3.56??d`, `3.56?1e2` |
    /// | special | `[empty]`, `[]`, `[entire]`, `[,]` |
    ///
    /// Letters may be in either case.
    fn from_str(text: &str) -> Result<Self, Error> {
        literal(text.trim()).map(|literal| literal.interval)
    }
}

pub(crate) fn literal(text: &str) -> Result<Literal, Error> {
    if let Some(inner) = text.strip_prefix('[') {
        bracketed(inner.strip_suffix(']').ok_or(Error::MissingBracket)?.trim())
    } else if let Some((centre, rest)) = text.split_once('?') {
        uncertain(centre, rest)
    } else {
        Ok(Literal {
            interval: number(text)?,
            bounded: true,
        })
    }
}

fn bracketed(text: &str) -> Result<Literal, Error> {
    let (interval, bounded) = if text.is_empty() || text.eq_ignore_ascii_case("empty") {
        (Interval::EMPTY, true)
    } else if text.eq_ignore_ascii_case("entire") {
        (Interval::ENTIRE, false)
    } else if let Some((lower, upper)) = text.split_once(',') {
        match (bound(lower.trim(), true)?, bound(upper.trim(), false)?) {
            (Some(lower), Some(upper)) => (span(lower, upper)?, true),
            (lower, upper) => {
                let (lower, upper) = (
                    lower.unwrap_or(Interval::ENTIRE),
                    upper.unwrap_or(Interval::ENTIRE),
                );
                (Interval::raw(lower.lo(), upper.hi()), false)
            }
        }
    } else {
        (number(text)?, true)
    };
    Ok(Literal { interval, bounded })
}

/// The enclosure of one bound, or `None` if that side is unbounded.
fn bound(text: &str, is_lower: bool) -> Result<Option<Interval>, Error> {
    if text.is_empty() || infinity(text) == Some(is_lower) {
        Ok(None)
    } else {
        number(text).map(Some)
    }
}

/// If the text names an infinity, whether it is the negative one.
fn infinity(text: &str) -> Option<bool> {
    let (negative, name) = split_sign(text.as_bytes());
    (name.eq_ignore_ascii_case(b"inf") || name.eq_ignore_ascii_case(b"infinity"))
        .then_some(negative)
}

fn number(text: &str) -> Result<Interval, Error> {
    match text.split_once('/') {
        Some((numerator, denominator)) => fraction(numerator, denominator),
        None if infinity(text).is_some() => Err(Error::InfiniteBound),
        None => numeral(text.as_bytes(), false),
    }
}
