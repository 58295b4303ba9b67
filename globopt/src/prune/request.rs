//! What every search over a box checks first.

use crate::{Error, Options};
use nonlinear::model::Domain;

/// Refuses options that make no sense, and domains that are not one for each variable.
pub(crate) fn check_request(
    dimension: usize,
    domains: &[Domain],
    options: &Options,
) -> Result<(), Error> {
    if domains.len() != dimension {
        return Err(Error::InvalidOption {
            name: "domains",
            requirement: format!("must number {dimension}, not {}", domains.len()),
        });
    }
    options.validate(dimension)
}
