//! The number types that matrices and vectors hold.

use crate::{Error, Interval, IntervalVector};

/// A number that stands for a set of reals, so that one function serves point and interval data.
pub trait Entry: Copy {
    /// The number 0.
    const ZERO: Self;
    /// The number 1.
    const ONE: Self;

    /// An interval that holds every real this number stands for.
    fn enclosure(self) -> Interval;

    /// A float near the centre of the enclosure.
    #[inline]
    fn centre(self) -> f64 {
        self.enclosure().mid()
    }

    /// The slice itself, if these numbers are intervals. Products then use the slice kernels.
    #[doc(hidden)]
    #[inline]
    fn as_intervals(_entries: &[Self]) -> Option<&[Interval]> {
        None
    }

    /// Checks that this number stands for at least one real.
    ///
    /// # Errors
    /// The fault, located at (`row`, `col`).
    #[inline]
    fn check(self, row: usize, col: usize) -> Result<(), Error> {
        if self.enclosure().is_empty() {
            return Err(Error::Empty { row, col });
        }
        Ok(())
    }
}

impl Entry for Interval {
    const ZERO: Self = Interval::ZERO;
    const ONE: Self = Interval::ONE;

    #[inline]
    fn enclosure(self) -> Interval {
        self
    }

    #[inline]
    fn as_intervals(entries: &[Self]) -> Option<&[Interval]> {
        Some(entries)
    }
}

impl Entry for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    #[inline]
    fn enclosure(self) -> Interval {
        Interval::point(self)
    }

    #[inline]
    fn centre(self) -> f64 {
        self
    }

    #[inline]
    fn check(self, row: usize, col: usize) -> Result<(), Error> {
        if self.is_finite() {
            Ok(())
        } else if self.is_nan() {
            Err(Error::NotANumber { row, col })
        } else {
            Err(Error::Unbounded { row, col })
        }
    }
}

pub(crate) fn check_vector<T: Entry>(vector: &[T]) -> Result<(), Error> {
    vector
        .iter()
        .enumerate()
        .try_for_each(|(i, v)| v.check(i, 0))
}

/// Checks that `entry` stands for a bounded set of reals that is not empty.
#[inline]
pub(crate) fn check_bounded<T: Entry>(entry: T, row: usize, col: usize) -> Result<(), Error> {
    entry.check(row, col)?;
    if entry.enclosure().is_bounded() {
        Ok(())
    } else {
        Err(Error::Unbounded { row, col })
    }
}

/// The enclosures of the components, which must be bounded and not empty.
pub(crate) fn bounded_vector<T: Entry>(vector: &[T]) -> Result<IntervalVector, Error> {
    let enclose = |(i, &v): (usize, &T)| check_bounded(v, i, 0).map(|()| v.enclosure());
    vector.iter().enumerate().map(enclose).collect()
}
