//! Checks against exact rational arithmetic.

mod decompositions;
mod extremes;
mod products;
mod systems;

use fastrand::Rng;
use linalg_interval::{Interval, IntervalMatrix, Matrix, PointMatrix};
use rug::Rational;

type Exact = Matrix<Rational>;

fn exact(a: &PointMatrix) -> Exact {
    a.map(|v| Rational::from_f64(v).unwrap())
}

/// A member with every entry at one of its bounds.
fn vertex(rng: &mut Rng, a: &IntervalMatrix) -> Exact {
    exact(&a.map(|v| if rng.bool() { v.lo() } else { v.hi() }))
}

fn holds(enclosures: &[Interval], values: &Exact) -> bool {
    let mut pairs = enclosures.iter().zip(values.as_slice());
    enclosures.len() == values.as_slice().len() && pairs.all(|(x, v)| *v >= x.lo() && *v <= x.hi())
}

fn transpose(a: &Exact) -> Exact {
    Matrix::from_fn(a.cols(), a.rows(), |i, j| a[(j, i)].clone())
}

fn mul(a: &Exact, b: &Exact) -> Exact {
    Matrix::from_fn(a.rows(), b.cols(), |i, j| {
        (0..a.cols())
            .map(|k| Rational::from(&a[(i, k)] * &b[(k, j)]))
            .sum()
    })
}

/// Subtracts `factor` times row `k` from row `i`.
fn subtract_row(a: &mut Exact, i: usize, factor: &Rational, k: usize) {
    for j in 0..a.cols() {
        let term = Rational::from(factor * &a[(k, j)]);
        a[(i, j)] -= term;
    }
}

/// A⁻¹B and det A, unless A is singular.
fn divide(a: &Exact, b: &Exact) -> Option<(Exact, Rational)> {
    let (mut a, mut b, n) = (a.clone(), b.clone(), a.rows());
    let mut determinant = Rational::from(1);
    for k in 0..n {
        let pivot = (k..n).find(|&i| a[(i, k)] != 0)?;
        a.swap_rows(k, pivot);
        b.swap_rows(k, pivot);
        determinant *= a[(k, k)].clone() * if pivot == k { 1 } else { -1 };
        for i in (0..n).filter(|&i| i != k) {
            let factor = Rational::from(&a[(i, k)] / &a[(k, k)]);
            subtract_row(&mut a, i, &factor, k);
            subtract_row(&mut b, i, &factor, k);
        }
    }
    let solution = Matrix::from_fn(n, b.cols(), |i, j| Rational::from(&b[(i, j)] / &a[(i, i)]));
    Some((solution, determinant))
}

fn solution(a: &Exact, b: &Exact) -> Exact {
    divide(a, b).expect("a regular matrix").0
}
