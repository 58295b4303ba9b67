//! The arguments of one call, and their text form.

use core::fmt;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::Interval;

/// The arguments that an operation takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arguments {
    /// One interval.
    One,
    /// Two intervals.
    Two,
    /// Three intervals.
    Three,
    /// An interval and an integer.
    OneAndInteger,
    /// Two intervals and an integer.
    TwoAndInteger,
}

impl Arguments {
    pub(super) fn intervals(self) -> usize {
        match self {
            Self::One | Self::OneAndInteger => 1,
            Self::Two | Self::TwoAndInteger => 2,
            Self::Three => 3,
        }
    }

    pub(super) fn has_integer(self) -> bool {
        matches!(self, Self::OneAndInteger | Self::TwoAndInteger)
    }
}

/// The arguments of one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Input {
    /// The interval arguments in order. Those that the operation does not take are empty.
    pub intervals: [Interval; 3],
    /// The integer argument, or zero.
    pub integer: i32,
    arguments: Arguments,
}

/// Why text does not name an operation or its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputError {
    /// No built-in operation has this name.
    UnknownOperation(String),
    /// There are too few or too many arguments.
    Count {
        /// How many the operation takes.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// This text is not an interval of doubles.
    Interval(String),
    /// This text is not a 32-bit integer.
    Integer(String),
}

impl Input {
    /// An input whose intervals are all empty, to be filled in.
    pub fn new(arguments: Arguments) -> Self {
        Self {
            intervals: [Interval::EMPTY; 3],
            integer: 0,
            arguments,
        }
    }

    /// Reads arguments separated by spaces, such as `[-1.5, inf] 0x1.8p3 [empty]`.
    ///
    /// A number stands for a point. A decimal names the nearest double, so that what a program
    /// printed reads back as the value it held.
    ///
    /// # Errors
    /// If the text does not hold exactly these arguments.
    pub fn parse(arguments: Arguments, text: &str) -> Result<Self, InputError> {
        let mut bracketed = false;
        let separates = |c: char| {
            bracketed = c == '[' || (bracketed && c != ']');
            c.is_whitespace() && !bracketed
        };
        let words: Vec<_> = text.split(separates).filter(|w| !w.is_empty()).collect();
        let count = arguments.intervals();
        let (expected, found) = (count + usize::from(arguments.has_integer()), words.len());
        if found != expected {
            return Err(InputError::Count { expected, found });
        }
        let mut input = Self::new(arguments);
        for (x, word) in input.intervals.iter_mut().zip(&words[..count]) {
            *x = interval(word).ok_or_else(|| InputError::Interval(word.to_string()))?;
        }
        if let Some(word) = words.get(count) {
            let not_integer = |_| InputError::Integer(word.to_string());
            input.integer = word.parse().map_err(not_integer)?;
        }
        Ok(input)
    }
}

fn interval(word: &str) -> Option<Interval> {
    let inside = word.strip_prefix('[').and_then(|w| w.strip_suffix(']'));
    match inside.unwrap_or(word).trim() {
        "empty" => Some(Interval::EMPTY),
        "entire" => Some(Interval::ENTIRE),
        bounds => {
            let (lo, hi) = bounds.split_once(',').unwrap_or((bounds, bounds));
            Interval::new(double(lo.trim())?, double(hi.trim())?).ok()
        }
    }
}

fn double(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| {
        let hexadecimal: Interval = std::format!("[{text}]").parse().ok()?;
        hexadecimal.is_point().then(|| hexadecimal.lo())
    })
}

/// Shows an interval with the shortest decimals that name its bounds.
pub(super) struct Exact(pub(super) Interval);

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("[empty]");
        }
        write!(f, "[{:?}, {:?}]", self.0.lo(), self.0.hi())
    }
}

/// The form that [`Input::parse`] reads.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Exact(self.intervals[0]))?;
        for &x in &self.intervals[1..self.arguments.intervals()] {
            write!(f, " {}", Exact(x))?;
        }
        if self.arguments.has_integer() {
            write!(f, " {}", self.integer)?;
        }
        Ok(())
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownOperation(name) => write!(f, "there is no operation `{name}`"),
            Self::Count { expected, found } => {
                write!(
                    f,
                    "wrong number of arguments: {found} instead of {expected}"
                )
            }
            Self::Interval(text) => write!(f, "`{text}` is not a finite double or an interval"),
            Self::Integer(text) => write!(f, "`{text}` is not a 32-bit integer"),
        }
    }
}

impl core::error::Error for InputError {}
