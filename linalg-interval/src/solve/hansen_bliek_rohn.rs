//! The Hansen-Bliek-Rohn enclosure for H-matrices.

use crate::entry::bounded_vector;
use crate::error::expect_len;
use crate::product::{mul, mul_vector};
use crate::residual::finite_or_zero;
use crate::{Entry, Error, Interval, IntervalMatrix, IntervalVector, Matrix, PointMatrix, dense};
use interval_core::round::{add_up, div_down, div_up, mul_up, sub_up};

/// Proves that `a` is an H-matrix, so that every member is regular, and encloses A⁻¹b for all
/// members of `a` and `b`.
///
/// If m(A) is diagonal, the result is the hull of the solutions but for rounding. The system is
/// taken as it is; [`precondition`](crate::precondition) brings a general one near that form.
///
/// # Errors
/// [`Error::NotProvedHMatrix`]; also if the shapes do not fit, or an entry is no number or is
/// unbounded.
pub fn hansen_bliek_rohn<A: Entry, B: Entry>(
    a: &Matrix<A>,
    b: &[B],
) -> Result<IntervalVector, Error> {
    expect_len(b, a.order()?)?;
    a.check_bounded()?;
    let b = bounded_vector(b)?;
    HMatrix::prove(&a.to_intervals())?.solve(&b)
}

/// A matrix whose comparison matrix M is proved to have a nonnegative inverse.
pub(super) struct HMatrix {
    diagonal: Vec<Interval>,
    /// M: mignitudes on the diagonal, negated magnitudes off it.
    comparison: PointMatrix,
    /// Approximately M⁻¹.
    inverse: PointMatrix,
    /// A vector v > 0.
    witness: Vec<f64>,
    /// A vector w with 0 < w ≤ Mv. So M⁻¹ ≥ 0 and M⁻¹w ≤ v.
    image: Vec<f64>,
    /// Positive enclosures of the diagonal of M⁻¹.
    inverse_diagonal: Vec<Interval>,
}

impl HMatrix {
    pub(super) fn prove(a: &IntervalMatrix) -> Result<Self, Error> {
        let n = a.rows();
        let comparison = Matrix::from_fn(n, n, |i, j| {
            if i == j {
                a[(i, j)].mig()
            } else {
                -a[(i, j)].mag()
            }
        });
        comparison.check().or(Err(Error::NotProvedHMatrix))?;
        let inverse = dense::inverse(&comparison).or(Err(Error::NotProvedHMatrix))?;
        // Inverse iteration adapts v to the scaling of the unknowns.
        let mut witness = vec![1.0; n];
        for _ in 0..3 {
            let weighted: Vec<f64> = (0..n).map(|i| comparison[(i, i)] * witness[i]).collect();
            witness = finite_or_zero(dense::mul_vector(&inverse, &weighted));
        }
        let image: Vec<f64> = mul_vector(&comparison, &witness)?
            .iter()
            .map(|w| w.lo())
            .collect();
        if !witness.iter().chain(&image).all(|&value| value > 0.0) {
            return Err(Error::NotProvedHMatrix);
        }
        // Column j of M⁻¹ − B is M⁻¹(I − MB)eⱼ, at most v·maxᵢ |I − MB|ᵢⱼ/wᵢ in magnitude.
        let mut defect = mul(&comparison, &inverse)?;
        defect.subtract_from_identity();
        let enclose = |j: usize| {
            let ratio = (0..n)
                .map(|i| div_up(defect[(i, j)].mag(), image[i]))
                .fold(0.0, f64::max);
            let entry = Interval::between(-ratio, ratio) * witness[j] + inverse[(j, j)];
            // Also (M⁻¹)ⱼⱼ ≥ 1/Mⱼⱼ.
            Interval::between(
                entry.lo().max(div_down(1.0, comparison[(j, j)])),
                entry.hi(),
            )
        };
        let inverse_diagonal = (0..n).map(enclose).collect();
        let diagonal = (0..n).map(|i| a[(i, i)]).collect();
        Ok(Self {
            diagonal,
            comparison,
            inverse,
            witness,
            image,
            inverse_diagonal,
        })
    }

    pub(super) fn solve(&self, b: &IntervalVector) -> Result<IntervalVector, Error> {
        let magnitudes = b.mag();
        if magnitudes.iter().any(|m| m.is_infinite()) {
            return Ok(IntervalVector::filled(b.len(), Interval::ENTIRE));
        }
        // u = M⁻¹|b| ≤ ũ + v·maxᵢ (|b| − Mũ)ᵢ/wᵢ for any ũ.
        let guess = finite_or_zero(dense::mul_vector(&self.inverse, &magnitudes));
        let reached = mul_vector(&self.comparison, &guess)?;
        let shortfall = |i: usize| div_up(sub_up(magnitudes[i], reached[i].lo()), self.image[i]);
        let excess = (0..b.len()).map(shortfall).fold(0.0, f64::max);
        // xᵢ ∈ (bᵢ ± βᵢ) / (aᵢᵢ ± αᵢ) for αᵢ = Mᵢᵢ − 1/dᵢ, βᵢ = uᵢ/dᵢ − |bᵢ| and dᵢ = (M⁻¹)ᵢᵢ.
        let component = |i: usize| {
            let (u, d) = (
                add_up(guess[i], mul_up(self.witness[i], excess)),
                self.inverse_diagonal[i],
            );
            let alpha = (self.comparison[(i, i)] - d.recip()).hi().max(0.0);
            let beta = sub_up(div_up(u, d.lo()), magnitudes[i]).max(0.0);
            (b[i] + Interval::between(-beta, beta))
                / (self.diagonal[i] + Interval::between(-alpha, alpha))
        };
        Ok((0..b.len()).map(component).collect())
    }
}
