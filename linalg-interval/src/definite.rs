//! Proofs of positive definiteness.

use crate::float::Cholesky;
use crate::rounding_error::UNIT_ROUNDOFF;
use crate::scaling::{exponent, power_of_two};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix, PointMatrix};
use interval_core::round::{add_up, mul_up, sub_down};

/// Proves xᵀAx > 0 for every member A of `a` and every x ≠ 0.
///
/// # Errors
/// As [`DefinitenessTest::prove`].
pub fn prove_positive_definite<T: Entry>(a: &Matrix<T>) -> Result<(), Error> {
    DefinitenessTest::new().prove(a)
}

/// Reusable storage for proofs of positive definiteness.
#[derive(Clone, Debug, Default)]
pub struct DefinitenessTest {
    scales: Vec<f64>,
    /// The lower triangle of S·hull(A, Aᵀ)·S for the diagonal matrix S of `scales`.
    scaled: IntervalMatrix,
    shifted: PointMatrix,
    cholesky: Cholesky,
}

impl DefinitenessTest {
    /// An empty workspace.
    pub fn new() -> Self {
        Self::default()
    }

    /// Proves xᵀAx > 0 for every member A of `a` and every x ≠ 0. Both triangles are read.
    ///
    /// # Errors
    /// [`Error::NotProvedPositiveDefinite`], which claims nothing; also if `a` is not square or an
    /// entry is no number.
    pub fn prove<T: Entry>(&mut self, a: &Matrix<T>) -> Result<(), Error> {
        a.order()?;
        a.check()?;
        // Neither test implies the other.
        if self.scale(a) && (self.shifted_midpoint_factors() || self.pivots_are_positive()) {
            Ok(())
        } else {
            Err(Error::NotProvedPositiveDefinite)
        }
    }

    /// Fills `scaled`, with a diagonal below 4. False if a necessary condition fails.
    fn scale<T: Entry>(&mut self, a: &Matrix<T>) -> bool {
        let n = a.rows();
        self.scales.clear();
        for i in 0..n {
            let least = a[(i, i)].enclosure().lo();
            if !(least > 0.0) {
                return false;
            }
            self.scales.push(power_of_two(-(exponent(least) >> 1)));
        }
        self.scaled.reset(n, n);
        for i in 0..n {
            for j in 0..=i {
                let mut entry = a[(i, j)].enclosure().hull(a[(j, i)].enclosure());
                if i == j {
                    // A larger diagonal only adds to xᵀAx.
                    entry = Interval::point(entry.lo());
                }
                entry = entry * self.scales[i] * self.scales[j];
                if !(entry.mag() < 4.0) {
                    return false;
                }
                self.scaled[(i, j)] = entry;
            }
        }
        true
    }

    /// A floating-point Cholesky factorisation, with all errors paid for by a smaller diagonal.
    fn shifted_midpoint_factors(&mut self) -> bool {
        let (a, n) = (&self.scaled, self.scaled.rows());
        // If Cholesky's method runs through on M, then LLᵀ = M + E with |E| ≤ γ|L||Lᵀ| for
        // γ = (n+1)u / (1 − (n+1)u), so ‖E‖₂ ≤ γ‖L‖²_F ≤ γ/(1 − γ)·tr M ≤ (n+2)u·tr M for
        // n < 2²⁵. Underflow adds at most n(n+2)·2⁻¹⁰⁷⁴ as the diagonal of L is below 2.
        let trace = (0..n).map(|i| a[(i, i)].hi()).fold(0.0, add_up);
        let rounding = add_up(mul_up((n + 2) as f64 * UNIT_ROUNDOFF, trace), 1e-290);
        self.shifted.reset(n, n);
        for i in 0..n {
            // A − m(A) + diag(Σⱼ rad aᵢⱼ) is diagonally dominant, so positive semidefinite.
            let mut shift = rounding;
            for j in 0..i {
                self.shifted[(i, j)] = a[(i, j)].mid();
                shift = add_up(shift, a[(i, j)].rad());
            }
            for j in i + 1..n {
                shift = add_up(shift, a[(j, i)].rad());
            }
            self.shifted[(i, i)] = sub_down(a[(i, i)].lo(), shift);
        }
        self.cholesky.factor(&self.shifted).is_ok()
    }

    /// Symmetric elimination in intervals, which encloses the pivots of every symmetric member.
    fn pivots_are_positive(&mut self) -> bool {
        let n = self.scaled.rows();
        let a = &mut self.scaled;
        for k in 0..n {
            let pivot = a[(k, k)];
            if !(pivot.lo() > 0.0) {
                return false;
            }
            for i in k + 1..n {
                let entry = a[(i, k)];
                if entry != Interval::ZERO {
                    let multiplier = entry / pivot;
                    for j in k + 1..i {
                        a[(i, j)] = a[(i, j)] - multiplier * a[(j, k)];
                    }
                    a[(i, i)] -= entry.sqr() / pivot;
                }
            }
        }
        true
    }
}
