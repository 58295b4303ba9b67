//! The fields of an `.nl` file, which come in the same order as text and in binary.

use crate::model::diagnostic::{Fault, quoted};

pub(super) type Step<T = ()> = Result<T, Fault>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Binary {
    pub(super) big_endian: bool,
    /// The bytes in an operator's code.
    pub(super) code_width: usize,
}

/// A real number as the file gives it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Number<'a> {
    /// Text that is a decimal numeral.
    Decimal(&'a str),
    /// Not NaN.
    Double(f64),
}

pub(super) struct Scanner<'a> {
    bytes: &'a [u8],
    position: usize,
    /// Where the last field or key began.
    pub(super) at: usize,
    /// `None` while reading text.
    binary: Option<Binary>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            position: 0,
            at: 0,
            binary: None,
        }
    }

    /// A fault in the last field or key.
    pub(super) fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.at, cause)
    }

    /// Reads binary fields from the next line on.
    pub(super) fn switch(&mut self, binary: Binary) {
        let rest = &self.bytes[self.position..];
        self.position += rest
            .iter()
            .position(|&b| b == b'\n')
            .map_or(rest.len(), |end| end + 1);
        self.binary = Some(binary);
    }

    /// In text, moves to the next line that is not blank.
    pub(super) fn next_line(&mut self) {
        while self.binary.is_none() {
            self.skip(|byte| !matches!(byte, b'\n' | b'\r'));
            self.skip(|byte| byte.is_ascii_whitespace() || byte == 0x1a);
            if self.bytes.get(self.position) != Some(&b'#') {
                break;
            }
        }
    }

    /// The next byte, if there is one.
    pub(super) fn byte(&mut self) -> Option<u8> {
        self.at = self.position;
        let byte = *self.bytes.get(self.position)?;
        self.position += 1;
        Some(byte)
    }

    /// The letter or digit that starts the next record.
    pub(super) fn key(&mut self) -> Step<u8> {
        self.next_line();
        self.byte().ok_or_else(|| self.cut_short())
    }

    /// Whether a text ends in the middle of a line.
    pub(super) fn lacks_final_newline(&self) -> bool {
        self.binary.is_none() && self.bytes.last().is_some_and(|&byte| is_in_field(byte))
    }

    /// Whether the current line of text has another field.
    pub(super) fn has_field(&mut self) -> bool {
        self.skip(|byte| matches!(byte, b' ' | b'\t'));
        self.bytes
            .get(self.position)
            .is_some_and(|&byte| is_in_field(byte))
    }

    /// An integer that takes `width` bytes in binary.
    pub(super) fn integer(&mut self, width: usize) -> Step<i64> {
        if let Some(binary) = self.binary {
            let unused = 64 - 8 * width;
            return Ok(((self.word(width, binary)? << unused) as i64) >> unused);
        }
        let field = self.field()?;
        field
            .parse()
            .map_err(|_| self.fault(format!("expected an integer, found {}", quoted(field))))
    }

    pub(super) fn code(&mut self) -> Step<i64> {
        self.integer(self.binary.map_or(4, |binary| binary.code_width))
    }

    pub(super) fn count(&mut self) -> Step<usize> {
        let count = self.integer(4)?;
        let fits = i32::try_from(count)
            .ok()
            .and_then(|count| usize::try_from(count).ok());
        fits.ok_or_else(|| self.fault(format!("expected a count or an index, found {count}")))
    }

    /// The index of one of `count` things, each called `what`.
    pub(super) fn index(&mut self, count: usize, what: &str) -> Step<usize> {
        let index = self.count()?;
        if index >= count {
            return Err(self.fault(format!(
                "there is no {what} {index}: the header declares {count}"
            )));
        }
        Ok(index)
    }

    pub(super) fn number(&mut self) -> Step<Number<'a>> {
        let value = if let Some(binary) = self.binary {
            f64::from_bits(self.word(8, binary)?)
        } else {
            let field = self.field()?;
            let value: f64 = field
                .parse()
                .map_err(|_| self.fault(format!("expected a number, found {}", quoted(field))))?;
            if field.bytes().any(|byte| byte.is_ascii_digit()) {
                return Ok(Number::Decimal(field));
            }
            value
        };
        if value.is_nan() {
            return Err(self.fault("NaN is not a real number"));
        }
        Ok(Number::Double(value))
    }

    /// The double nearest to the next number.
    pub(super) fn approximate(&mut self) -> Step<f64> {
        Ok(match self.number()? {
            Number::Decimal(text) => text.parse().unwrap_or(0.0),
            Number::Double(value) => value,
        })
    }

    pub(super) fn name(&mut self) -> Step<&'a str> {
        if self.binary.is_none() {
            return self.field();
        }
        let length = self.count()?;
        str::from_utf8(self.take(length)?).map_err(|_| self.fault("this name is not UTF-8"))
    }

    fn field(&mut self) -> Step<&'a str> {
        let has_field = self.has_field();
        self.at = self.position;
        if !has_field {
            let is_last = self.position == self.bytes.len();
            return Err(if is_last {
                self.cut_short()
            } else {
                self.fault("a field is missing")
            });
        }
        self.skip(is_in_field);
        str::from_utf8(&self.bytes[self.at..self.position])
            .map_err(|_| self.fault("this field is not text"))
    }

    fn word(&mut self, width: usize, binary: Binary) -> Step<u64> {
        let bytes = self.take(width)?.iter();
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        Ok(if binary.big_endian {
            bytes.fold(0, append)
        } else {
            bytes.rev().fold(0, append)
        })
    }

    fn take(&mut self, length: usize) -> Step<&'a [u8]> {
        self.at = self.position;
        let bytes = self.bytes[self.position..]
            .get(..length)
            .ok_or_else(|| self.cut_short())?;
        self.position += length;
        Ok(bytes)
    }

    fn skip(&mut self, skips: impl Fn(u8) -> bool) {
        self.position += self.bytes[self.position..]
            .iter()
            .take_while(|&&byte| skips(byte))
            .count();
    }

    fn cut_short(&self) -> Fault {
        self.fault("the file ends too soon")
    }
}

fn is_in_field(byte: u8) -> bool {
    !byte.is_ascii_whitespace() && byte != b'#'
}
