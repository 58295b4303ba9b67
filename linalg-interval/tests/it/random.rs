//! Seeded data.

use fastrand::Rng;
use linalg_interval::{Interval, IntervalMatrix, Matrix, PointMatrix};

/// One generator for each of `count` times `TEST_EFFORT` cases.
pub(crate) fn cases(count: u64) -> impl Iterator<Item = Rng> {
    let effort = std::env::var("TEST_EFFORT")
        .ok()
        .and_then(|text| text.parse().ok());
    (0..count * effort.unwrap_or(1)).map(Rng::with_seed)
}

pub(crate) fn iv(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

/// Small integers, on which sums and products of floats are exact.
pub(crate) fn integers(rng: &mut Rng, rows: usize, cols: usize) -> PointMatrix {
    Matrix::from_fn(rows, cols, |_, _| f64::from(rng.i32(-9..=9)))
}

/// A matrix of integers with a strictly dominant diagonal, so a regular one.
pub(crate) fn dominant(rng: &mut Rng, n: usize) -> PointMatrix {
    let mut a = integers(rng, n, n);
    for i in 0..n {
        a[(i, i)] = if rng.bool() { 20.0 } else { -20.0 } * n as f64;
    }
    a
}

/// Intervals around the entries of `a`, each side up to `radius` wide.
pub(crate) fn around(rng: &mut Rng, a: &PointMatrix, radius: f64) -> IntervalMatrix {
    a.map(|v| iv(v - radius * rng.f64(), v + radius * rng.f64()))
}

/// Ax in floats.
pub(crate) fn times(a: &PointMatrix, x: &[f64]) -> Vec<f64> {
    let entry = |i| a.row(i).iter().zip(x).map(|(a, x)| a * x).sum();
    (0..a.rows()).map(entry).collect()
}

/// Entries in (−1, 1) that use every bit.
pub(crate) fn uniform(rng: &mut Rng, rows: usize, cols: usize) -> PointMatrix {
    Matrix::from_fn(rows, cols, |_, _| (2.0 * rng.f64() - 1.0) * 0.999)
}

/// A matrix with singular values spread geometrically from 1 down to 1/`condition`.
pub(crate) fn conditioned(rng: &mut Rng, rows: usize, cols: usize, condition: f64) -> PointMatrix {
    let steps = (rows.min(cols).max(2) - 1) as f64;
    let singular = |i, j| {
        if i == j {
            condition.powf(-(i as f64) / steps)
        } else {
            0.0
        }
    };
    let mut a = Matrix::from_fn(rows, cols, singular);
    for _ in 0..2 {
        for _ in 0..a.cols() {
            let v = uniform(rng, a.cols(), 1).into_vec();
            let norm: f64 = v.iter().map(|v| v * v).sum();
            for (i, along) in times(&a, &v).into_iter().enumerate() {
                a.row_mut(i)
                    .iter_mut()
                    .zip(&v)
                    .for_each(|(a, v)| *a -= 2.0 * along / norm * v);
            }
        }
        a = a.transpose();
    }
    a
}

/// The number of steps from float to float between the bounds.
pub(crate) fn ulps(x: Interval) -> u64 {
    let rank = |v: f64| v.abs().to_bits() as i64 * v.signum() as i64;
    rank(x.hi()).abs_diff(rank(x.lo()))
}
