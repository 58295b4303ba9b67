//! Floating-point factorisations for preconditioners and local steps. They prove nothing.

mod cholesky;
mod lu;

pub use cholesky::Cholesky;
pub use lu::Lu;

/// y ← y + factor · x.
#[inline]
pub(crate) fn add_multiple(y: &mut [f64], factor: f64, x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += factor * x;
    }
}

/// Σ xᵢyᵢ.
#[inline]
pub(crate) fn dot(x: &[f64], y: &[f64]) -> f64 {
    dot_with(x, y, |x| x)
}

/// Σ f(xᵢ)yᵢ for slices of one length, in four running sums, which the compiler can pack.
#[inline]
pub(crate) fn dot_with(x: &[f64], y: &[f64], f: impl Fn(f64) -> f64) -> f64 {
    let ((x_packs, x_rest), (y_packs, y_rest)) = (x.as_chunks::<4>(), y.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in x_packs.iter().zip(y_packs) {
        for lane in 0..4 {
            sums[lane] += f(x[lane]) * y[lane];
        }
    }
    let packed = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    x_rest
        .iter()
        .zip(y_rest)
        .fold(packed, |sum, (&x, y)| sum + f(x) * y)
}
