//! Times verified products and solves beside `faer`'s float ones, and prints a Markdown table.
//!
//! `cargo run --release -p linalg-interval --example benchmark`
#![allow(clippy::print_stdout)]

use cpu_time::ThreadTime;
use faer::linalg::solvers::Solve;
use faer::{Col, Mat};
use fastrand::Rng;
use linalg_interval::{Error, Interval, IntervalMatrix, Matrix, PointMatrix, product, solve};
use std::hint::black_box;

const ROUNDS: usize = 15;

fn milliseconds<T>(work: impl Fn() -> T) -> (f64, T) {
    let start = ThreadTime::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64() * 1e3, result)
}

/// Prints the best thread CPU time of each side, run in turns. Both allocate their results.
fn compare<F, V>(
    task: &str,
    float: impl Fn() -> F,
    verified: impl Fn() -> Result<V, Error>,
) -> Result<(), Error> {
    let (mut float_ms, mut verified_ms) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS {
        float_ms = float_ms.min(milliseconds(&float).0);
        let (ms, result) = milliseconds(&verified);
        result?;
        verified_ms = verified_ms.min(ms);
    }
    println!(
        "| {task} | {float_ms:.1} | {verified_ms:.1} | {:.1} |",
        verified_ms / float_ms
    );
    Ok(())
}

fn random(rng: &mut Rng, rows: usize, cols: usize) -> PointMatrix {
    Matrix::from_fn(rows, cols, |_, _| 2.0 * rng.f64() - 1.0)
}

fn to_faer(a: &PointMatrix) -> Mat<f64> {
    Mat::from_fn(a.rows(), a.cols(), |i, j| a[(i, j)])
}

fn widened(a: &PointMatrix, radius: f64) -> IntervalMatrix {
    a.map(|entry| Interval::between(entry - radius, entry + radius))
}

fn main() -> Result<(), Error> {
    let mut rng = Rng::with_seed(1);
    println!("| task | float (ms) | verified (ms) | ratio |\n| --- | ---: | ---: | ---: |");

    let (a, b) = (random(&mut rng, 512, 512), random(&mut rng, 512, 512));
    let (float_a, float_b) = (to_faer(&a), to_faer(&b));
    let (wide_a, wide_b) = (widened(&a, 1e-3), widened(&b, 1e-3));
    let float = || &float_a * &float_b;
    compare("product 512×512, interval × interval", float, || {
        product::mul(&wide_a, &wide_b)
    })?;
    compare("product 512×512, point × interval", float, || {
        product::mul(&a, &wide_b)
    })?;

    let (a, b) = (
        random(&mut rng, 1000, 1000),
        random(&mut rng, 1000, 1).into_vec(),
    );
    let (float_a, float_b) = (to_faer(&a), Col::from_fn(b.len(), |i| b[i]));
    let wide_a = widened(&a, 1e-10);
    let float = || float_a.partial_piv_lu().solve(&float_b);
    compare("solve n = 1,000, point system", float, || solve(&a, &b))?;
    compare("solve n = 1,000, radii 1e-10", float, || solve(&wide_a, &b))
}
