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
