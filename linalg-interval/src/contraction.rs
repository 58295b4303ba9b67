//! Proofs that a matrix C has spectral radius ρ(|C|) < 1, and the error bounds that follow.

use crate::rounding_error::{gamma, magnitude_times, underflow};
use crate::scaling::{largest_magnitude, unit_scale};
use crate::{Error, Interval, IntervalMatrix, PointMatrix, dense, product};
use interval_core::round::{add_up, div_up, mul_up, sub_down};

/// A vector v > 0 with |C|v < v. For C = I − RA it proves R and A regular.
pub(crate) struct Contraction {
    /// At least |C|v.
    image: Vec<f64>,
    /// Positive, and at most v − |C|v.
    slack: Vec<f64>,
}

impl Contraction {
    /// For C = I − RA with a point matrix A. It costs one float product unless A is ill-conditioned.
    pub(crate) fn of_point(r: &PointMatrix, a: &PointMatrix) -> Result<Self, Error> {
        let defect = FloatDefect::new(r, a);
        let quick = Self::search(column_scales(r, a), |v| defect.magnitude_times(v));
        quick.or_else(|_| Self::of_defect(&product::defect(r, a)?, column_scales(r, a)))
    }

    /// For every member C of `defect`, searching from the positive vector `start`.
    pub(crate) fn of_defect(defect: &IntervalMatrix, start: Vec<f64>) -> Result<Self, Error> {
        let magnitudes = defect.mag();
        Self::search(start, |v| magnitude_times(&magnitudes, v))
    }

    /// Shifted power iteration, along which max (|C|v)ᵢ/vᵢ falls towards ρ(|C|).
    pub(crate) fn search(
        mut v: Vec<f64>,
        bound_image: impl Fn(&[f64]) -> Vec<f64>,
    ) -> Result<Self, Error> {
        const STEPS: usize = 40;
        let (mut found, mut margin) = (Err(Error::NotProvedRegular), 0.0);
        for _ in 0..STEPS {
            if !v.iter().all(|&v| v > 0.0 && v.is_finite()) {
                break;
            }
            let image = bound_image(&v);
            let slack: Vec<f64> = v
                .iter()
                .zip(&image)
                .map(|(&v, &i)| sub_down(v, i))
                .collect();
            let next = v
                .iter()
                .zip(&image)
                .map(|(v, image)| 0.125 * v + image)
                .collect();
            if slack.iter().all(|&s| s > 0.0) {
                let previous = margin;
                margin = slack.iter().zip(&v).map(|(s, v)| s / v).fold(1.0, f64::min);
                found = Ok(Self { image, slack });
                if margin > 0.5 || margin < 1.1 * previous {
                    break;
                }
            } else if !slack.iter().any(|&s| s > 0.0) {
                // An image that is nowhere below v shows that no v will do.
                break;
            }
            v = next;
        }
        found
    }

    /// Widens an enclosure of z to one of e = (I − C)⁻¹z.
    pub(crate) fn widen(&self, z: &mut [Interval]) {
        // |z| ≤ α(v − |C|v) gives |e| ≤ αv, so |e − z| = |Ce| ≤ α|C|v.
        let ratios = z
            .iter()
            .zip(&self.slack)
            .map(|(z, &slack)| div_up(z.mag(), slack));
        let alpha = ratios.fold(0.0, f64::max);
        for (z, &image) in z.iter_mut().zip(&self.image) {
            *z += Interval::between(-alpha, alpha) * image;
        }
    }
}

/// C = I − RA for point matrices, known through one float product. Its rounding errors are bounded
/// only when it is applied to a vector, which spares a second product.
pub(crate) struct FloatDefect<'a> {
    r: &'a PointMatrix,
    a: &'a PointMatrix,
    /// At least |I − fl(RA)| in magnitude.
    computed: PointMatrix,
}

impl<'a> FloatDefect<'a> {
    pub(crate) fn new(r: &'a PointMatrix, a: &'a PointMatrix) -> Self {
        let mut computed = dense::mul(r, a);
        for i in 0..a.rows() {
            computed[(i, i)] = (Interval::point(computed[(i, i)]) - 1.0).mag();
        }
        Self { r, a, computed }
    }

    /// An upper bound on |C|v for v ≥ 0.
    pub(crate) fn magnitude_times(&self, v: &[f64]) -> Vec<f64> {
        // |I − RA|v ≤ |I − fl(RA)|v + γₙ|R|(|A|v) + nηΣv.
        let gamma = gamma(v.len());
        let lost = mul_up(underflow(v.len()), v.iter().copied().fold(0.0, add_up));
        let rounding = magnitude_times(self.r, &magnitude_times(self.a, v));
        let parts = magnitude_times(&self.computed, v).into_iter().zip(rounding);
        parts
            .map(|(d, e)| add_up(add_up(d, mul_up(gamma, e)), lost))
            .collect()
    }
}

/// The size that each unknown takes when every equation has a right-hand side of its own size.
pub(crate) fn column_scales(r: &PointMatrix, a: &PointMatrix) -> Vec<f64> {
    let row_sizes: Vec<f64> = (0..a.rows()).map(|i| largest_magnitude(a.row(i))).collect();
    let sizes = magnitude_times(r, &row_sizes);
    // Centred, so that |A|v stays in range for a huge or a tiny A.
    let scale =
        unit_scale(largest_magnitude(&sizes)) * unit_scale(largest_magnitude(&row_sizes).sqrt());
    sizes.into_iter().map(|size| size * scale).collect()
}
