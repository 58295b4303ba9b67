//! Tokens, with the signs that word processors and web pages put in place of ASCII.

use crate::model::diagnostic::{Fault, is_line_end};
use crate::model::limits::{MAX_NAME_LENGTH, MAX_TOKENS, exceeded};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// `#` and the bit pattern of a double.
    Bits,
    Infinity,
    Keyword(Keyword),
    /// One of `+ - * / ^ ' ( ) [ ] , ; : = < >`, or `≤`, `≥` or `∈`, however it was spelt.
    Sign(char),
    /// The end of the text.
    Finish,
}

/// The words that give a file its structure. They are reserved in any mix of case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    Constants,
    Variables,
    Function,
    Return,
    Minimize,
    Maximize,
    Constraints,
    For,
    End,
    /// Reserved by Minibex, and part of no construct.
    Unused,
}

pub(super) const KEYWORDS: [(&str, Keyword); 11] = [
    ("constants", Keyword::Constants),
    ("variables", Keyword::Variables),
    ("function", Keyword::Function),
    ("return", Keyword::Return),
    ("minimize", Keyword::Minimize),
    ("maximize", Keyword::Maximize),
    ("constraints", Keyword::Constraints),
    ("for", Keyword::For),
    ("end", Keyword::End),
    ("begin", Keyword::Unused),
    ("parameters", Keyword::Unused),
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    pub(super) fn at(self) -> usize {
        self.start as usize
    }

    pub(super) fn end(self) -> usize {
        self.end as usize
    }

    pub(super) fn text(self, source: &str) -> &str {
        &source[self.at()..self.end()]
    }
}

/// Appends the tokens of `text[span]` and then a [`Kind::Finish`], placed after the last of them.
pub(super) fn scan(text: &str, span: Range<usize>, tokens: &mut Vec<Token>) -> Result<(), Fault> {
    let mut at = span.start;
    let mut end = at as u32;
    while let Some(first) = text[at..span.end].chars().next() {
        let (kind, length) = next(&text[at..span.end], first).map_err(|c| Fault::new(at, c))?;
        if let Some(kind) = kind {
            if tokens.len() >= MAX_TOKENS {
                return Err(Fault::new(at, exceeded(MAX_TOKENS, "tokens")));
            }
            let start = at as u32;
            end = start + length as u32;
            tokens.push(Token { kind, start, end });
        }
        at += length;
    }
    let (kind, start) = (Kind::Finish, end);
    tokens.push(Token { kind, start, end });
    Ok(())
}

/// The token at the start of `rest`, or `None` for space or a comment, and its length.
fn next(rest: &str, first: char) -> Result<(Option<Kind>, usize), String> {
    let sign = |sign, length| Ok((Some(Kind::Sign(sign)), length));
    match rest.as_bytes() {
        [b'/', b'/', ..] => Ok((None, rest.find(is_line_end).unwrap_or(rest.len()))),
        [b'/', b'*', ..] => match rest[2..].find("*/") {
            Some(inside) => Ok((None, inside + 4)),
            None => Err("this comment is never closed with `*/`".into()),
        },
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let length = number_length(rest.as_bytes());
            let is_raised_point = |after: &str| after.starts_with(|c: char| c.is_ascii_digit());
            if rest[length..]
                .strip_prefix('·')
                .is_some_and(is_raised_point)
                && rest[..length].bytes().all(|byte| byte.is_ascii_digit())
            {
                return Err("`·` between digits is ambiguous; write `.` or `*`".into());
            }
            Ok((Some(Kind::Number), length))
        }
        [b'#', digit, ..] if digit.is_ascii_hexdigit() => {
            let length = 1 + prefix(&rest[1..], continues_name);
            match u64::from_str_radix(&rest[1..length], 16).map(f64::from_bits) {
                Ok(x) if x.is_finite() && x.is_sign_positive() => Ok((Some(Kind::Bits), length)),
                _ => Err(
                    "`#` starts the bit pattern of a finite double without its sign; \
                          a comment starts with `//`"
                        .into(),
                ),
            }
        }
        [b'*', b'*', ..] => sign('^', 2),
        [b'<', b'=', ..] => sign('≤', 2),
        [b'>', b'=', ..] => sign('≥', 2),
        [b'=' | b':', b'=', ..] => Err(format!("write `=` instead of `{}`", &rest[..2])),
        [b'=', b'>', ..] => Err("write `>=` instead of `=>`".into()),
        [b'!', b'=', ..] | [b'<', b'>', ..] => Err(stray('≠')),
        // The mark that ends a DOS file. Elsewhere it stands for a lost character.
        [0x1a] => Ok((None, 1)),
        _ if is_space(first) => Ok((None, first.len_utf8())),
        _ if first == '∞' => Ok((Some(Kind::Infinity), first.len_utf8())),
        _ if first == '_' || unicode_ident::is_xid_start(first) => word(rest),
        _ => sign(
            plain_sign(first).ok_or_else(|| stray(first))?,
            first.len_utf8(),
        ),
    }
}

fn word(rest: &str) -> Result<(Option<Kind>, usize), String> {
    let word = &rest[..prefix(rest, continues_name)];
    if word.len() > MAX_NAME_LENGTH && word.chars().count() > MAX_NAME_LENGTH {
        return Err(exceeded(MAX_NAME_LENGTH, "characters in a name"));
    }
    let kind = match KEYWORDS
        .iter()
        .find(|(text, _)| text.eq_ignore_ascii_case(word))
    {
        Some(&(_, keyword)) => Kind::Keyword(keyword),
        None if word == "in" => Kind::Sign('∈'),
        None if word == "oo" => Kind::Infinity,
        None => Kind::Name,
    };
    Ok((Some(kind), word.len()))
}

fn prefix(text: &str, belongs: fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number_length(bytes: &[u8]) -> usize {
    let digits = |from: usize| {
        from + bytes[from..]
            .iter()
            .take_while(|b| b.is_ascii_digit())
            .count()
    };
    let mut end = digits(0);
    if bytes.get(end) == Some(&b'.') {
        end = digits(end + 1);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(end + 2),
        // The minus sign U+2212 and the dashes, as in a pasted 1e−8.
        [b'e' | b'E', 0xe2, 0x88, 0x92, b'0'..=b'9', ..]
        | [b'e' | b'E', 0xe2, 0x80, 0x90..=0x93, b'0'..=b'9', ..] => digits(end + 4),
        _ => end,
    }
}

fn is_space(c: char) -> bool {
    // The second group has no width. The soft hyphen is left out: it can stand for a lost minus.
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn continues_name(c: char) -> bool {
    // Unicode allows the middle dot in names, but here it multiplies.
    (unicode_ident::is_xid_continue(c) && c != '·' && !is_space(c)) || matches!(c, '₀'..='₉')
}

fn plain_sign(c: char) -> Option<char> {
    Some(match c {
        '+' | '-' | '*' | '/' | '^' | '\'' | '(' | ')' | '[' | ']' | ',' | ';' | ':' | '=' => c,
        '<' | '>' | '≤' | '≥' | '∈' => c,
        '−' | '\u{2010}'..='\u{2013}' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' => '*',
        '÷' | '∕' | '⁄' => '/',
        '’' => '\'',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        // The full-width forms of East Asian keyboards.
        '\u{ff01}'..='\u{ff5e}' => plain_sign(char::from_u32(c as u32 - 0xfee0)?)?,
        _ => return None,
    })
}

/// The cause and fix for a character that is no part of the language.
fn stray(c: char) -> String {
    let fix = match c {
        '#' | '%' => "a comment starts with `//`",
        '²' | '³' | '¹' | '⁰' | '⁴'..='⁹' | '⁺' | '⁻' => {
            "write a power with `^`, as in `x^2`"
        }
        '¼' | '½' | '¾' | '⅓' | '⅔' => "write a fraction with `/`, as in `(1/2)`",
        '—' | '\u{ad}' => "if it is a minus, write `-`",
        '√' => "write `sqrt(x)`",
        '|' => "write an absolute value as `abs(x)`",
        '∑' => "write `sum(k = 1:n, term)`",
        '{' | '}' => "group with round brackets, and write an interval as `[a, b]`",
        '"' | '“' | '”' | '‘' | '`' => "a model holds no quotation marks",
        '.' => "a decimal point needs a digit beside it, and there is no entrywise operator",
        '°' => "angles are in radians: multiply by `pi/180`",
        '&' => "separate constraints with `;`",
        '≠' => return "a constraint cannot say that two values differ".into(),
        '\0' => "this looks like binary data, not a model",
        '\u{1b}' => "this is a terminal's colour code; save the model as plain text",
        char::REPLACEMENT_CHARACTER | '\u{1a}' => {
            "an earlier conversion of the file lost a character here"
        }
        _ => "remove it or move it into a comment",
    };
    format!(
        "unexpected character `{}` (U+{:04X}); {fix}",
        c.escape_debug(),
        c as u32
    )
}
