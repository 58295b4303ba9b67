//! The ways in which the program ends without a result.

use nonlinear::search::checkpoint;
use std::fmt::Display;
use std::path::Path;

/// A message for standard error, and the exit status that goes with it.
#[derive(Debug)]
pub(crate) struct Failure {
    pub message: String,
    pub exit: u8,
}

impl Failure {
    /// Bad input or usage.
    pub(crate) fn usage(cause: impl Display) -> Self {
        Self::located(format!("error: {cause}"))
    }

    /// Bad input, described by a message that begins with its place.
    pub(crate) fn located(message: String) -> Self {
        Self { message, exit: 2 }
    }

    /// A file that cannot be used as input.
    pub(crate) fn input(path: &Path, cause: impl Display) -> Self {
        Self::usage(format_args!("{}: {cause}", path.display()))
    }

    /// Output that could not be written.
    pub(crate) fn output(target: impl Display, cause: impl Display) -> Self {
        Self {
            message: format!("error: cannot write {target}: {cause}"),
            exit: 1,
        }
    }

    /// A checkpoint that could not be saved.
    pub(crate) fn saving(path: &Path, error: checkpoint::Error) -> Self {
        match error {
            checkpoint::Error::NotCheckpoint => Self::input(
                path,
                "it exists and is not a checkpoint, so it is not replaced",
            ),
            _ => Self::output(path.display(), error),
        }
    }
}
