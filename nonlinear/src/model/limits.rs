//! The limits on model files. They keep reading quick and within 1 GiB of memory.

/// The most bytes in a model file. A caller need never load more than this and one further byte.
pub const MAX_FILE_BYTES: usize = 32 << 20;

/// The most names, numbers and signs in a file.
pub(super) const MAX_TOKENS: usize = 5_000_000;

/// The most characters in a name.
pub(super) const MAX_NAME_LENGTH: usize = 255;

/// The most brackets, operators or loops that may be open at once.
pub(super) const MAX_NESTING: usize = 200_000;

/// The most scalar unknowns, and the most entries of one vector or matrix.
pub(super) const MAX_ENTRIES: usize = 1_000_000;

/// The most scalar constraints.
pub(super) const MAX_CONSTRAINTS: usize = 1_000_000;

/// The most distinct numbers and operations, once loops, sums and calls are expanded.
pub(super) const MAX_NODES: usize = 1_500_000;

/// The most steps of that expansion. A step is about one operation on one entry.
pub(super) const MAX_STEPS: usize = 30_000_000;

/// The largest magnitude of an integer exponent.
pub(super) const MAX_EXPONENT: i32 = 1_000_000_000;

/// The most bits, numerator and denominator together, of a fraction that is kept exactly.
pub(super) const MAX_EXACT_BITS: u64 = 4096;

/// The cause given when there are more than `limit` of `what`.
pub(super) fn exceeded(limit: usize, what: &str) -> String {
    format!("the model exceeds the limit of {limit} {what}")
}
