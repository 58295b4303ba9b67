//! The reader of AMPL `.nl` files, text and binary, and the writer of `.sol` files.
//!
//! A number in a text file means its exact decimal value. One in a binary file is that double.

mod assemble;
mod expression;
mod header;
mod opcode;
mod operator;
mod scanner;
mod segment;
mod solution;

pub use solution::Solution;

use super::diagnostic::{Diagnostic, Fault};
use super::{Model, ReadError, Sense, Warning, encoding};
use header::Header;
use scanner::Scanner;

/// The contents of an `.nl` file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NlFile {
    /// The model, with the file's first objective. Its variables are `v0`, `v1` and so on.
    pub model: Model,
    /// Places that may not mean what their author thinks.
    pub warnings: Vec<Warning>,
    /// The initial guess, if the file has one. Variables that it leaves out are 0.
    pub start: Option<Vec<f64>>,
    header: Header,
}

impl NlFile {
    /// Gives a model without an objective the objective 0, so that any feasible point is optimal.
    pub fn ensure_objective(&mut self) {
        if self.model.objective.is_none() {
            let zero = self.model.graph.constant(interval_core::Interval::ZERO);
            self.model.set_objective(Sense::Minimize, zero);
        }
    }
}

/// Whether `bytes` start as an `.nl` file does. No Minibex model starts so.
pub fn is_nl(bytes: &[u8]) -> bool {
    // Skips a byte-order mark and the zeros of UTF-16.
    let mut start = bytes
        .iter()
        .take(16)
        .filter(|byte| matches!(byte, 1..=0x7f));
    start
        .next()
        .is_some_and(|format| b"gbzh".contains(&format.to_ascii_lowercase()))
        && start.next().is_some_and(u8::is_ascii_digit)
}

/// Reads an `.nl` file. In the binary part of a file, a message's column counts bytes.
pub fn read(bytes: &[u8]) -> Result<NlFile, ReadError> {
    encoding::check_size(bytes.len())?;
    if !is_nl(bytes) {
        let cause = "this is not an .nl file, which starts with `g` or `b` and a number";
        return Err(Diagnostic::bare(1, 1, cause.into()));
    }
    if !bytes
        .first()
        .is_some_and(|format| b"bzh".contains(&format.to_ascii_lowercase()))
    {
        let text = encoding::decode(bytes)?.text;
        return segment::read(Scanner::new(text.as_bytes()), |fault| fault.locate(&text));
    }
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let head: usize = lines.take(header::LINES).map(<[u8]>::len).sum();
    let locate = |fault: Fault| match fault.at.checked_sub(head) {
        Some(offset) => Diagnostic::bare(header::LINES + 1, offset + 1, fault.cause),
        None => fault.locate(&String::from_utf8_lossy(&bytes[..head])),
    };
    segment::read(Scanner::new(bytes), locate)
}
