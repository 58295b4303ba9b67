//! The traits of other crates.

#[cfg(feature = "approx")]
mod approx;
mod num;
#[cfg(feature = "quickcheck")]
mod quickcheck;
#[cfg(feature = "serde")]
mod serde;
