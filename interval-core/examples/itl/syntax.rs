//! The ITL format: `testcase NAME { OPERATION OPERANDS = RESULTS [<= RESULTS] [signal NAME]; }`.
//!
//! Numbers are read without the library under test. As in the programs that the vectors come
//! from, a decimal stands for the nearest double.

use interval_core::{Decorated, Interval};

pub(crate) struct Statement {
    pub(crate) line: usize,
    pub(crate) words: Vec<String>,
    /// Whether it ends with its semicolon.
    pub(crate) complete: bool,
}

/// The length of the comment, word or single character that `text` starts with.
fn token_length(text: &str) -> usize {
    let through = |skip: usize, end: &str| {
        text[skip..]
            .find(end)
            .map_or(text.len(), |i| skip + i + end.len())
    };
    let word_from = |start: usize| {
        let ends = |(i, c): &(usize, char)| {
            let rest = &text[start + i..];
            c.is_whitespace()
                || ";={}[\"<".contains(*c)
                || rest.starts_with("//")
                || rest.starts_with("/*")
        };
        text[start..]
            .char_indices()
            .find(ends)
            .map_or(text.len(), |(i, _)| start + i)
    };
    match text.as_bytes() {
        [b'/', b'*', ..] => through(2, "*/"),
        [b'/', b'/', ..] => through(2, "\n"),
        [b'"', ..] => through(1, "\""),
        [b'[', ..] => word_from(through(1, "]")),
        [b'<', b'=', ..] => 2,
        _ => word_from(0).max(text.chars().next().map_or(0, char::len_utf8)),
    }
}

pub(crate) fn statements(text: &str) -> Vec<Statement> {
    let mut text = text.trim_start_matches('\u{feff}');
    let (mut all, mut words) = (Vec::new(), Vec::<String>::new());
    let (mut line, mut first_line) = (1, 1);
    while !text.is_empty() {
        let in_header = words.first().is_some_and(|word| word == "testcase");
        let length = match text.find('}') {
            Some(end) if text.starts_with('{') && !in_header => end + 1,
            _ => token_length(text),
        };
        let token;
        (token, text) = text.split_at(length);
        // A comment that is never closed stays a word, so that what it swallowed fails.
        let closed = token.strip_prefix("/*").is_some_and(|t| t.ends_with("*/"));
        match token {
            "{" if in_header => words.clear(),
            ";" | "}" if words.is_empty() => {}
            ";" | "}" => {
                let words = std::mem::take(&mut words);
                all.push(Statement {
                    line: first_line,
                    words,
                    complete: token == ";",
                });
            }
            _ if token.trim().is_empty() || token.starts_with("//") || closed => {}
            _ => {
                if words.is_empty() {
                    first_line = line;
                }
                words.push(token.into());
            }
        }
        line += token.matches('\n').count();
    }
    if !words.is_empty() {
        all.push(Statement {
            line: first_line,
            words,
            complete: false,
        });
    }
    all
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Bare(Interval),
    Decorated(Decorated),
    Number(f64),
    Numbers(Vec<f64>),
    Text(String),
    /// A Boolean, a decoration or an overlap state, in lower case.
    Name(String),
}

impl Value {
    pub(crate) fn name(value: impl std::fmt::Debug) -> Self {
        Self::Name(format!("{value:?}").to_lowercase())
    }

    pub(crate) fn parse(word: &str) -> Option<Self> {
        if let Some(text) = word.strip_prefix('"') {
            return Some(Self::Text(text.strip_suffix('"')?.into()));
        }
        let word = word.to_lowercase();
        if let Some(list) = word.strip_prefix('{') {
            let items = list
                .strip_suffix('}')?
                .split(',')
                .filter(|item| !item.trim().is_empty());
            return items.map(number).collect::<Option<_>>().map(Self::Numbers);
        }
        let Some(bracketed) = word.strip_prefix('[') else {
            let is_name = word.bytes().all(|byte| byte.is_ascii_alphabetic());
            return number(&word)
                .map(Self::Number)
                .or(is_name.then_some(Self::Name(word)));
        };
        let (inner, suffix) = bracketed.split_once(']')?;
        let bare = match (inner.trim(), inner.split_once(',')) {
            ("nai", _) => return Some(Self::Decorated(Decorated::NAI)),
            ("empty" | "", _) => Interval::EMPTY,
            ("entire", _) => Interval::ENTIRE,
            (_, Some((lo, hi))) => {
                let or = |text: &str, missing| {
                    if text.trim().is_empty() {
                        Some(missing)
                    } else {
                        number(text)
                    }
                };
                Interval::new(or(lo, f64::NEG_INFINITY)?, or(hi, f64::INFINITY)?).ok()?
            }
            (point, None) => Interval::new(number(point)?, number(point)?).ok()?,
        };
        if suffix.is_empty() {
            return Some(Self::Bare(bare));
        }
        Some(Self::Decorated(Decorated::with_decoration(
            bare,
            suffix.strip_prefix('_')?.parse().ok()?,
        )))
    }
}

/// A number in lower case, with or without a C suffix.
fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    let (sign, size) = text
        .strip_prefix('-')
        .map_or((1.0, text.trim_start_matches('+')), |size| (-1.0, size));
    let Some(hexadecimal) = size.strip_prefix("0x") else {
        return text
            .parse()
            .or_else(|_| text.trim_end_matches(['f', 'l', 'u']).parse())
            .ok();
    };
    let (digits, exponent) = hexadecimal.split_once('p').unwrap_or((hexadecimal, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let integer = u128::from_str_radix(&format!("0{whole}{fraction}"), 16).ok()?;
    let exponent: i32 = exponent.trim_end_matches(['f', 'l']).parse().ok()?;
    Some(
        sign * libm::scalbn(
            integer as f64,
            exponent.saturating_sub(4 * fraction.len() as i32),
        ),
    )
}
