//! Eigenvalues of symmetric matrices.

use crate::product::{defect, mul, mul_accurate};
use crate::rounding_error::magnitude_times;
use crate::scaling::{largest_magnitude, unit_scale};
use crate::{Entry, Error, Interval, IntervalVector, Matrix, PointMatrix, dense};
use interval_core::round::div_up;

/// Encloses the eigenvalues of a symmetric matrix: for every symmetric member, the k-th smallest
/// eigenvalue, counted with multiplicity, lies in component k.
///
/// The error is absolute: a multiple of 2⁻⁵³‖A‖, up to about n² for huge or tiny entries, plus the
/// spectral radius of the radii.
///
/// # Errors
/// [`Error::NotSymmetric`] unless entries (i, j) and (j, i) are equal; also if `a` is not square,
/// or an entry is no number or is unbounded.
pub fn symmetric_eigenvalues<T: Entry>(a: &Matrix<T>) -> Result<IntervalVector, Error> {
    let n = a.order()?;
    a.check_bounded()?;
    let a = a.to_intervals();
    let mut pairs = (0..n).flat_map(|row| (0..row).map(move |col| (row, col)));
    if let Some((row, col)) = pairs.find(|&(row, col)| a[(row, col)] != a[(col, row)]) {
        return Err(Error::NotSymmetric { row, col });
    }
    if n == 0 {
        return Ok(IntervalVector::default());
    }
    // By Weyl's inequality, no eigenvalue of a member is further than ρ(rad A) from that of m(A).
    let spread = plus_minus(spectral_radius(&a.rad()));
    let gershgorin = (0..n).fold(Interval::EMPTY, |hull, i| {
        let others = (0..n)
            .filter(|&j| j != i)
            .map(|j| plus_minus(a[(i, j)].mag()));
        hull.hull(others.fold(a[(i, i)], |disc, other| disc + other))
    });
    let values = of_point(&a.mid())?.into_iter();
    Ok(values
        .map(|value| (value + spread).intersection(gershgorin))
        .collect())
}

fn of_point(a: &PointMatrix) -> Result<IntervalVector, Error> {
    let n = a.rows();
    let unknown = IntervalVector::filled(n, Interval::ENTIRE);
    let Some((values, x)) = dense::symmetric_eigen(a) else {
        return Ok(unknown);
    };
    let x_transposed = x.transpose();
    let defect = defect(&x_transposed, &x)?;
    let skew = defect.norm_inf();
    if !(skew < 1.0) {
        return Ok(unknown);
    }
    // E = XᵀAX − D = Xᵀ(AX − XD) − (I − XᵀX)D is symmetric, so ‖E‖₂ ≤ ‖E‖∞.
    let image = mul_accurate(a, &x)?;
    let residual = Matrix::from_fn(n, n, |i, j| {
        image[(i, j)] - Interval::point(x[(i, j)]) * values[j]
    });
    let projected = mul(&x_transposed, &residual)?;
    let error =
        Matrix::from_fn(n, n, |i, j| projected[(i, j)] - defect[(i, j)] * values[j]).norm_inf();
    // λₖ(XᵀAX) ∈ dₖ ± ‖E‖₂ (Weyl), and it is λₖ(A) times a factor in 1 ± ‖I − XᵀX‖₂ (Ostrowski).
    Ok(values
        .iter()
        .map(|&d| (d + plus_minus(error)) / (1.0 + plus_minus(skew)))
        .collect())
}

/// ρ(B) ≤ maxᵢ (Bv)ᵢ/vᵢ for B ≥ 0 and any v > 0. Power iteration improves v.
fn spectral_radius(b: &PointMatrix) -> f64 {
    const STEPS: usize = 20;
    let (mut v, mut bound) = (vec![1.0f64; b.rows()], b.norm_inf());
    for _ in 0..STEPS {
        if bound == 0.0 || !v.iter().all(|&v| v > 0.0 && v.is_finite()) {
            break;
        }
        let image = magnitude_times(b, &v);
        bound = bound.min(
            image
                .iter()
                .zip(&v)
                .map(|(&i, &v)| div_up(i, v))
                .fold(0.0, f64::max),
        );
        let scale = unit_scale(largest_magnitude(&image));
        v = image
            .iter()
            .zip(&v)
            .map(|(image, v)| scale * image + 0.125 * v)
            .collect();
    }
    bound
}

fn plus_minus(radius: f64) -> Interval {
    Interval::between(-radius, radius)
}
