//! Entrywise measures, norms and set relations of matrices.

use crate::error::{expect_len, expect_shape};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix, PointMatrix, boxes};
use interval_core::round::{add_up, div_up, mul_up};

impl IntervalMatrix {
    /// The matrix of intervals that holds `mid` ± `rad`.
    ///
    /// # Errors
    /// If the shapes differ, an entry is not finite, or a radius is negative.
    pub fn from_mid_rad(mid: &PointMatrix, rad: &PointMatrix) -> Result<Self, Error> {
        expect_shape(rad.shape(), mid.shape())?;
        mid.check()?;
        rad.check()?;
        let matrix = Self::from_fn(mid.rows(), mid.cols(), |i, j| {
            Interval::between(-rad[(i, j)], rad[(i, j)]) + mid[(i, j)]
        });
        matrix.check()?;
        Ok(matrix)
    }

    /// The midpoint m(A).
    pub fn mid(&self) -> PointMatrix {
        self.map(Interval::mid)
    }

    /// Writes the midpoint m(A), reusing the storage of `out`.
    pub fn mid_into(&self, out: &mut PointMatrix) {
        self.map_into(out, Interval::mid);
    }

    /// The radii, rounded upward.
    pub fn rad(&self) -> PointMatrix {
        self.map(Interval::rad)
    }

    /// The widths w(A), rounded upward.
    pub fn wid(&self) -> PointMatrix {
        self.map(Interval::wid)
    }

    /// The magnitudes |A|.
    pub fn mag(&self) -> PointMatrix {
        self.map(Interval::mag)
    }

    /// Whether `member` has the same shape and lies in this matrix.
    pub fn contains(&self, member: &PointMatrix) -> bool {
        self.shape() == member.shape() && boxes::contains(self.as_slice(), member.as_slice())
    }

    /// Whether `other` has the same shape and holds every member of this matrix.
    pub fn subset(&self, other: &Self) -> bool {
        self.shape() == other.shape() && boxes::subset(self.as_slice(), other.as_slice())
    }

    /// Replaces A by I − A.
    pub fn subtract_from_identity(&mut self) {
        for i in 0..self.rows() {
            for (j, entry) in self.row_mut(i).iter_mut().enumerate() {
                *entry = if i == j { 1.0 - *entry } else { -*entry };
            }
        }
    }
}

/// Each norm is an upper bound for all members. An entry that is NaN or empty makes it infinite,
/// so that no test of the form ‖A‖ < 1 passes by accident.
impl<T: Entry> Matrix<T> {
    /// The largest row sum of |A|.
    pub fn norm_inf(&self) -> f64 {
        let row_sum = |i| self.row(i).iter().map(magnitude).fold(0.0, add_up);
        (0..self.rows()).map(row_sum).fold(0.0, f64::max)
    }

    /// The largest column sum of |A|.
    pub fn norm_1(&self) -> f64 {
        let column_sum = |j| {
            (0..self.rows())
                .map(|i| magnitude(&self[(i, j)]))
                .fold(0.0, add_up)
        };
        (0..self.cols()).map(column_sum).fold(0.0, f64::max)
    }

    /// The Frobenius norm of |A|.
    pub fn norm_frobenius(&self) -> f64 {
        boxes::euclidean_norm(self.as_slice().iter().map(magnitude))
    }

    /// The scaled norm maxᵢ Σⱼ |aᵢⱼ| wⱼ / wᵢ of Mohd (1987), Theorem 2.1. It is infinite unless
    /// every weight is positive and finite.
    ///
    /// # Errors
    /// Unless the matrix is square with one weight a row.
    pub fn norm_weighted(&self, weights: &[f64]) -> Result<f64, Error> {
        expect_len(weights, self.order()?)?;
        if !weights.iter().all(|&w| w > 0.0 && w.is_finite()) {
            return Ok(f64::INFINITY);
        }
        let scaled_row_sum = |i: usize| {
            let terms = self
                .row(i)
                .iter()
                .zip(weights)
                .map(|(a, &w)| mul_up(magnitude(a), w));
            div_up(terms.fold(0.0, add_up), weights[i])
        };
        Ok((0..self.rows()).map(scaled_row_sum).fold(0.0, f64::max))
    }
}

fn magnitude<T: Entry>(entry: &T) -> f64 {
    let entry = entry.enclosure();
    if entry.is_empty() {
        f64::INFINITY
    } else {
        entry.mag()
    }
}
