//! Requests that cannot be carried out.

/// Why a search could not start. Failing to prove something is a status, never an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The model has nothing to minimise.
    #[error("the model has no objective")]
    NoObjective,
    /// The named algorithm handles bounds on the variables only.
    #[error("algorithm `{0}` takes no constraints but the variables' bounds; use `auto`")]
    Constraints(&'static str),
    /// An option has a value that makes no sense.
    #[error("{name} {requirement}")]
    InvalidOption {
        /// The option.
        name: &'static str,
        /// What it must be, as in "must be positive".
        requirement: String,
    },
    /// A saved state does not belong to this model and these options.
    #[error("the saved search does not fit: {0}")]
    Snapshot(String),
}
