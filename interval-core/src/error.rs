//! Why an interval could not be made.

use core::fmt;

/// Why numbers or text do not describe an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// A bound is NaN.
    NanBound,
    /// The lower bound exceeds the upper.
    ReversedBounds,
    /// The lower bound is +∞ or the upper is −∞.
    InfiniteBound,
    /// Text that should be a number is not one.
    InvalidNumber,
    /// A fraction has the denominator zero.
    ZeroDenominator,
    /// A literal opens with `[` and does not close with `]`.
    MissingBracket,
    /// A literal with `?` is not of the form `3.56?1`.
    InvalidUncertainty,
    /// The decoration is unknown, or impossible for this interval.
    InvalidDecoration,
    /// Text was to be read in a radix other than 10.
    UnsupportedRadix,
    /// Slices that must be equally long are not.
    LengthMismatch,
}

impl Error {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::NanBound => "a bound is NaN",
            Self::ReversedBounds => "the lower bound exceeds the upper bound",
            Self::InfiniteBound => "the lower bound is +inf or the upper bound is -inf",
            Self::InvalidNumber => "expected a number such as 0.1, 1e-3, 0x1.8p1 or 2/3",
            Self::ZeroDenominator => "the denominator is zero",
            Self::MissingBracket => "expected `]` at the end of the interval",
            Self::InvalidUncertainty => "expected an uncertain number such as 3.56?1 or 3.56?2ue3",
            Self::InvalidDecoration => "the decoration is unknown or impossible for this interval",
            Self::UnsupportedRadix => "only radix 10 is supported",
            Self::LengthMismatch => "the slices differ in length",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for Error {}
