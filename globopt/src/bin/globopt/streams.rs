//! Standard output and standard error, either of which may be closed or full.

use crate::failure::Failure;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};

/// Lets `write` fill standard output. A reader that has seen enough, as `head` has, is no failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::output("standard output", error))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn tell(message: impl Display) {
    let line = format!("{}\n", message.to_string().trim_end());
    let _ = io::stderr().write_all(line.as_bytes());
}
