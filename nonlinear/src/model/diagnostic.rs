//! What a reader returns: a model with warnings, or an error, each placed in the source.

use super::Model;
use std::fmt;

/// Characters of a long line shown on each side of the place.
const CONTEXT: usize = 70;

/// Further warnings are not listed.
const MAX_WARNINGS: usize = 20;

/// A model that was read, and what its author should know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The model.
    pub model: Model,
    /// Places that may not mean what their author thinks.
    pub warnings: Vec<Warning>,
}

/// Why a model was refused.
pub type ReadError = Diagnostic;

/// A remark on a model that was accepted.
pub type Warning = Diagnostic;

/// A message about one place in a model's text. It displays as `LINE:COLUMN: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The line, counted from 1.
    pub line: usize,
    /// The character in the line, counted from 1.
    pub column: usize,
    /// What is wrong and, where that is known, how to mend it.
    pub cause: String,
    /// The line, cut down if it is long, without control characters. Empty for binary data.
    pub source_line: String,
    /// Characters of `source_line` before the place.
    indent: usize,
}

impl Diagnostic {
    /// `FILE:LINE:COLUMN: cause`, then the line and a caret under the place. No final newline.
    pub fn render(&self, file_name: &str) -> String {
        if self.source_line.trim().is_empty() {
            return format!("{file_name}:{self}");
        }
        let padding = " ".repeat(self.indent);
        format!("{file_name}:{self}\n  {}\n  {padding}^", self.source_line)
    }

    /// A message about a place that has no text to show.
    pub(super) fn bare(line: usize, column: usize, cause: String) -> Self {
        Self {
            line,
            column,
            cause,
            source_line: String::new(),
            indent: 0,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.cause)
    }
}

impl std::error::Error for Diagnostic {}

/// A message about a byte offset, which becomes a [`Diagnostic`] once it is to be shown.
#[derive(Debug)]
pub(super) struct Fault {
    pub(super) at: usize,
    pub(super) cause: String,
}

impl Fault {
    pub(super) fn new(at: usize, cause: impl Into<String>) -> Self {
        Self {
            at,
            cause: cause.into(),
        }
    }

    /// Finds the line and column in `text`.
    pub(super) fn locate(self, text: &str) -> Diagnostic {
        let at = (0..=self.at.min(text.len()))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0);
        let (before, after) = text.split_at(at);
        let line = 1 + before.matches(is_line_end).count() - before.matches("\r\n").count();
        let head = before.rsplit(is_line_end).next().unwrap_or("");
        let tail = after.split(is_line_end).next().unwrap_or("");
        let column = 1 + head.chars().count();

        let skipped = (column - 1).saturating_sub(CONTEXT);
        let mut source_line = String::from(if skipped > 0 { "..." } else { "" });
        source_line.extend(head.chars().skip(skipped).map(printable));
        let indent = source_line.chars().count();
        source_line.extend(tail.chars().take(CONTEXT).map(printable));
        if tail.chars().nth(CONTEXT).is_some() {
            source_line.push_str("...");
        }
        Diagnostic {
            line,
            column,
            cause: self.cause,
            source_line,
            indent,
        }
    }
}

/// The warnings of one reading: one a place, however often a loop passes it.
#[derive(Debug, Default)]
pub(super) struct Warnings {
    listed: Vec<Fault>,
    first_unlisted: Option<usize>,
}

impl Warnings {
    pub(super) fn add(&mut self, at: usize, cause: impl Into<String>) {
        if self.listed.iter().any(|known| known.at == at) {
            return;
        }
        if self.listed.len() < MAX_WARNINGS {
            self.listed.push(Fault::new(at, cause));
        } else {
            self.first_unlisted.get_or_insert(at);
        }
    }

    /// The warnings in the order of the text.
    pub(super) fn into_faults(mut self) -> impl Iterator<Item = Fault> {
        self.listed.sort_by_key(|fault| fault.at);
        let more = |at| Fault::new(at, "this and further warnings are not listed");
        self.listed.into_iter().chain(self.first_unlisted.map(more))
    }
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Text from the file as a message may quote it.
pub(super) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).map(printable).collect();
    let cut = if text.chars().nth(40).is_some() {
        "..."
    } else {
        ""
    };
    format!("`{start}{cut}`")
}

/// Keeps a file from steering the terminal, and a tab from shifting the caret.
fn printable(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
