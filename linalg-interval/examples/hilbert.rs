//! Solves Hilbert systems in floats and with a proof, until the proof fails.
#![allow(clippy::print_stdout)]

use linalg_interval::{Matrix, float::Lu, solve};

fn main() {
    // A multiple of every denominator up to 31, so that the entries are exact.
    const SCALE: f64 = 72_201_776_446_800.0;
    println!("order  first unknown in floats  proved");
    for n in 2..=16 {
        let a = Matrix::from_fn(n, n, |i, j| SCALE / (i + j + 1) as f64);
        let mut b = vec![0.0; n];
        b[0] = SCALE;
        let proved = match solve(&a, &b) {
            Ok(x) => x[0].to_string(),
            Err(error) => error.to_string(),
        };
        let mut lu = Lu::new();
        let float = lu.factor(&a).and_then(|()| lu.solve_in_place(&mut b));
        println!("{n:5}  {:<23}  {proved}", float.map_or(f64::NAN, |()| b[0]));
    }
}
