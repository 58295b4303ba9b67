//! From the bytes of a file to its text.

use super::diagnostic::{Diagnostic, Fault};
use super::limits::{MAX_FILE_BYTES, exceeded};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::ops::Range;

/// A file's text.
pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    /// The lines of `text` that were not UTF-8, for which Windows-1252 is a guess.
    pub(super) guessed: Vec<Range<usize>>,
}

pub(super) fn check_size(bytes: usize) -> Result<(), Diagnostic> {
    if bytes > MAX_FILE_BYTES {
        return Err(Diagnostic::bare(
            1,
            1,
            exceeded(MAX_FILE_BYTES >> 20, "MiB"),
        ));
    }
    Ok(())
}

/// Decodes UTF-8, or UTF-16 with or without its mark. Other lines are taken for Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Diagnostic> {
    check_size(bytes.len())?;
    if let Some(format) = foreign_format(bytes) {
        let cause = format!("this is {format}; save the model as plain UTF-8 text");
        return Err(Diagnostic::bare(1, 1, cause));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    if !malformed {
        let guessed = Vec::new();
        Ok(Decoded { text, guessed })
    } else if encoding == UTF_8 {
        drop(text);
        Ok(line_by_line(bytes))
    } else {
        let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        Err(Fault::new(at, "the file's UTF-16 is broken here").locate(&text))
    }
}

fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32"),
        [1..=0x7f, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7f, ..] => Some("UTF-32 or binary data"),
        [0x1f, 0x8b, ..] => Some("a gzip archive"),
        [b'P', b'K', 3, 4, ..] => Some("a ZIP archive or an office document"),
        _ if bytes.starts_with(b"{\\rtf") => Some("rich text (RTF)"),
        _ if bytes.starts_with(b"%PDF") => Some("a PDF document"),
        _ => None,
    }
}

/// A model is mostly ASCII, so in UTF-16 many of its high bytes are zero.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(4096)];
    let units = |zero: usize| {
        let is_ascii = |unit: &&[u8]| unit[zero] == 0 && unit[1 - zero] != 0;
        sample.chunks_exact(2).filter(is_ascii).count()
    };
    match (units(0), units(1)) {
        (big, little) if big.max(little) <= sample.len() / 16 => UTF_8,
        (big, little) if big > little => UTF_16BE,
        _ => UTF_16LE,
    }
}

fn line_by_line(bytes: &[u8]) -> Decoded<'static> {
    let mut text = String::with_capacity(bytes.len());
    let mut guessed: Vec<Range<usize>> = Vec::new();
    for line in bytes.split_inclusive(|&byte| matches!(byte, b'\n' | b'\r')) {
        if let Ok(line) = str::from_utf8(line) {
            text.push_str(line);
            continue;
        }
        let start = text.len();
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0);
        match guessed.last_mut() {
            Some(last) if last.end == start => last.end = text.len(),
            _ => guessed.push(start..text.len()),
        }
    }
    let text = Cow::Owned(text);
    Decoded { text, guessed }
}
