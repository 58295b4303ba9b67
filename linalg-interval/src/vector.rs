//! A box that owns its components.

use crate::{Entry, Error, Interval, boxes, entry::check_vector, error::expect_len, product};
use std::fmt;
use std::ops::{Deref, DerefMut};

/// A box that owns its components. It dereferences to `[Interval]`, so all of [`boxes`] applies.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct IntervalVector(Vec<Interval>);

impl IntervalVector {
    /// The origin in `len` dimensions.
    pub fn zeros(len: usize) -> Self {
        Self::filled(len, Interval::ZERO)
    }

    /// The box with `len` components equal to `value`.
    pub fn filled(len: usize, value: Interval) -> Self {
        Self(vec![value; len])
    }

    /// The box that holds `point` alone.
    ///
    /// # Errors
    /// If a coordinate is NaN or infinite.
    pub fn from_point(point: &[f64]) -> Result<Self, Error> {
        check_vector(point)?;
        Ok(point.iter().map(|&p| Interval::point(p)).collect())
    }

    /// The components.
    pub fn as_slice(&self) -> &[Interval] {
        &self.0
    }

    /// The midpoint m(x).
    pub fn mid(&self) -> Vec<f64> {
        self.iter().map(|c| c.mid()).collect()
    }

    /// The radii, rounded upward.
    pub fn rad(&self) -> Vec<f64> {
        self.iter().map(|c| c.rad()).collect()
    }

    /// The widths w(x), rounded upward.
    pub fn wid(&self) -> Vec<f64> {
        self.iter().map(|c| c.wid()).collect()
    }

    /// The magnitudes |x|.
    pub fn mag(&self) -> Vec<f64> {
        self.iter().map(|c| c.mag()).collect()
    }

    /// Encloses the scalar product with `other`.
    ///
    /// # Errors
    /// If the lengths differ or an entry is no number.
    pub fn dot<T: Entry>(&self, other: &[T]) -> Result<Interval, Error> {
        expect_len(other, self.len())?;
        check_vector(self)?;
        check_vector(other)?;
        Ok(product::dot(self, other))
    }

    /// Whether `point` lies in the box.
    pub fn contains_point(&self, point: &[f64]) -> bool {
        boxes::contains(self, point)
    }
}

impl Deref for IntervalVector {
    type Target = [Interval];

    #[inline]
    fn deref(&self) -> &[Interval] {
        &self.0
    }
}

impl DerefMut for IntervalVector {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Interval] {
        &mut self.0
    }
}

impl AsRef<[Interval]> for IntervalVector {
    fn as_ref(&self) -> &[Interval] {
        self
    }
}

impl From<Vec<Interval>> for IntervalVector {
    fn from(components: Vec<Interval>) -> Self {
        Self(components)
    }
}

impl From<&[Interval]> for IntervalVector {
    fn from(components: &[Interval]) -> Self {
        Self(components.to_vec())
    }
}

impl<const N: usize> From<[Interval; N]> for IntervalVector {
    fn from(components: [Interval; N]) -> Self {
        Self(components.to_vec())
    }
}

impl From<IntervalVector> for Vec<Interval> {
    fn from(vector: IntervalVector) -> Self {
        vector.0
    }
}

impl FromIterator<Interval> for IntervalVector {
    fn from_iter<I: IntoIterator<Item = Interval>>(components: I) -> Self {
        Self(components.into_iter().collect())
    }
}

impl IntoIterator for IntervalVector {
    type Item = Interval;
    type IntoIter = std::vec::IntoIter<Interval>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a IntervalVector {
    type Item = &'a Interval;
    type IntoIter = std::slice::Iter<'a, Interval>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes `(x1, x2, ...)`, passing the precision on to each component.
impl fmt::Display for IntervalVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tuple(self, f)
    }
}

pub(crate) fn write_tuple<T: fmt::Display>(items: &[T], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str("(")?;
    for (i, item) in items.iter().enumerate() {
        if i > 0 {
            f.write_str(", ")?;
        }
        item.fmt(f)?;
    }
    f.write_str(")")
}
