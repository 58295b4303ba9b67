//! Vectors of triplex numbers.

use super::Triplex;
use linalg_interval::{Error, IntervalVector};
use std::fmt;
use std::ops::{Add, Deref, DerefMut, Mul, Neg, Sub};

/// A vector of triplex numbers. It dereferences to `[Triplex]`.
///
/// Operators work on references, and give a `Result` where lengths can disagree.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TriplexVector(Vec<Triplex>);

impl TriplexVector {
    /// The zero vector.
    pub fn zeros(len: usize) -> Self {
        Self(vec![Triplex::ZERO; len])
    }

    /// The main values.
    pub fn main(&self) -> Vec<f64> {
        self.iter().map(|x| x.main).collect()
    }

    /// The box of the bounds.
    pub fn intervals(&self) -> IntervalVector {
        self.iter().map(|x| x.bounds).collect()
    }

    /// The scalar product, summed from first to last.
    ///
    /// # Errors
    /// If the lengths differ.
    pub fn dot(&self, other: &[Triplex]) -> Result<Triplex, Error> {
        Ok(self.zip_with(other, Mul::mul)?.iter().sum())
    }

    /// [`Triplex::intersection`] of each pair of components.
    ///
    /// # Errors
    /// If the lengths differ.
    pub fn intersection(&self, other: &[Triplex]) -> Result<Self, Error> {
        self.zip_with(other, Triplex::intersection)
    }

    /// [`Triplex::hull`] of each pair of components.
    ///
    /// # Errors
    /// If the lengths differ.
    pub fn hull(&self, other: &[Triplex]) -> Result<Self, Error> {
        self.zip_with(other, Triplex::hull)
    }

    fn zip_with(
        &self,
        other: &[Triplex],
        f: fn(Triplex, Triplex) -> Triplex,
    ) -> Result<Self, Error> {
        expect_shape((other.len(), 1), (self.len(), 1))?;
        Ok(self.iter().zip(other).map(|(&x, &y)| f(x, y)).collect())
    }
}

pub(super) fn expect_shape(found: (usize, usize), expected: (usize, usize)) -> Result<(), Error> {
    if found == expected {
        Ok(())
    } else {
        Err(Error::Shape { expected, found })
    }
}

impl Deref for TriplexVector {
    type Target = [Triplex];

    fn deref(&self) -> &[Triplex] {
        &self.0
    }
}

impl DerefMut for TriplexVector {
    fn deref_mut(&mut self) -> &mut [Triplex] {
        &mut self.0
    }
}

impl<T: Into<Triplex>> FromIterator<T> for TriplexVector {
    fn from_iter<I: IntoIterator<Item = T>>(components: I) -> Self {
        Self(components.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Triplex>, const N: usize> From<[T; N]> for TriplexVector {
    fn from(components: [T; N]) -> Self {
        components.into_iter().collect()
    }
}

impl<T: Into<Triplex>> From<Vec<T>> for TriplexVector {
    fn from(components: Vec<T>) -> Self {
        components.into_iter().collect()
    }
}

impl From<IntervalVector> for TriplexVector {
    fn from(components: IntervalVector) -> Self {
        components.into_iter().collect()
    }
}

impl From<TriplexVector> for Vec<Triplex> {
    fn from(vector: TriplexVector) -> Self {
        vector.0
    }
}

impl Add for &TriplexVector {
    type Output = Result<TriplexVector, Error>;

    fn add(self, other: Self) -> Self::Output {
        self.zip_with(other, Add::add)
    }
}

impl Sub for &TriplexVector {
    type Output = Result<TriplexVector, Error>;

    fn sub(self, other: Self) -> Self::Output {
        self.zip_with(other, Sub::sub)
    }
}

impl Mul<Triplex> for &TriplexVector {
    type Output = TriplexVector;

    fn mul(self, factor: Triplex) -> TriplexVector {
        self.iter().map(|&x| x * factor).collect()
    }
}

impl Neg for &TriplexVector {
    type Output = TriplexVector;

    fn neg(self) -> TriplexVector {
        self.iter().map(|&x| -x).collect()
    }
}

/// Writes `(x1, x2, ...)`, passing the precision on to each component.
impl fmt::Display for TriplexVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        for (i, component) in self.iter().enumerate() {
            f.write_str(if i == 0 { "" } else { ", " })?;
            component.fmt(f)?;
        }
        f.write_str(")")
    }
}
