//! Data from the whole exponent range, where only the terms for underflow and overflow keep a
//! bound true.

use super::{Exact, divide, holds, mul, solution, transpose, vertex};
use crate::random::{cases, iv};
use fastrand::Rng;
use linalg_interval::*;
use rug::Rational;

/// A power of two for a row, a column or a whole matrix.
fn shift(rng: &mut Rng) -> i32 {
    [0, 0, 0, 0, 40, -300, 500, -520, 1020, -1020, -1060][rng.usize(..11)]
}

/// `x`·2^`exponent`, rounded, and kept finite.
fn scaled(x: f64, exponent: i32) -> f64 {
    let third = 2f64.powi(exponent.clamp(-2100, 2100) / 3);
    (x * third * third * third).clamp(f64::MIN, f64::MAX)
}

/// Entries with every bit in use, some of them zero, scaled in one of three ways.
fn data(rng: &mut Rng, rows: usize, cols: usize, radius: f64) -> IntervalMatrix {
    let (kind, whole) = (rng.u8(..3), shift(rng));
    let lines: Vec<i32> = (0..rows + cols).map(|_| shift(rng)).collect();
    Matrix::from_fn(rows, cols, |i, j| {
        let exponent = match kind {
            0 => whole,
            1 => lines[i] + lines[rows + j],
            _ => shift(rng),
        };
        let x = (8.0 * rng.f64() - 4.0) * f64::from(i == j || rng.u8(..4) > 0);
        iv(scaled(x, exponent), scaled(x + radius * x.abs(), exponent))
    })
}

fn radius(rng: &mut Rng) -> f64 {
    [0.0, 0.0, 3e-16, 1e-6, 0.1][rng.usize(..5)]
}

fn identity(n: usize) -> Exact {
    Matrix::from_fn(n, n, |i, j| Rational::from(u8::from(i == j)))
}

#[test]
fn square_systems_hold_at_every_scale() {
    let mut solved = 0;
    for mut rng in cases(400) {
        let (n, radii) = (rng.usize(1..5), [radius(&mut rng), radius(&mut rng)]);
        let a = data(&mut rng, n, n, radii[0]);
        let b = data(&mut rng, n, 1, radii[1]);
        let rhs = b.as_slice();
        let found = [
            solve(&a, rhs),
            gauss(&a, rhs),
            krawczyk(&a, rhs),
            hansen_bliek_rohn(&a, rhs),
        ];
        let swept = gauss_seidel(&a, rhs, &vec![Interval::ENTIRE; n]).unwrap();
        let (inverse, det) = (inverse(&a), determinant(&a).unwrap());
        let member = vertex(&mut rng, &a);
        let Some((exact_inverse, exact_det)) = divide(&member, &identity(n)) else {
            assert!(found.iter().all(Result::is_err), "{a:?}");
            assert!(inverse.is_err() && prove_regular(&a).is_err(), "{a:?}");
            assert!(det.contains(0.0), "{a:?}");
            continue;
        };
        let expected = mul(&exact_inverse, &vertex(&mut rng, &b));
        for x in found.iter().flatten().chain([&swept.unwrap()]) {
            assert!(holds(x, &expected), "{a:?} {b:?}");
        }
        if let Ok(inverse) = inverse {
            assert!(holds(inverse.as_slice(), &exact_inverse), "{a:?}");
        }
        assert!(exact_det >= det.lo() && exact_det <= det.hi(), "{a:?}");
        solved += usize::from(found[0].as_ref().is_ok_and(|x| boxes::is_bounded(x)));
    }
    assert!(solved >= 150, "{solved}");
}

#[test]
fn least_squares_holds_at_every_scale() {
    let mut solved = 0;
    for mut rng in cases(300) {
        let (rows, cols, radius) = (rng.usize(1..5), rng.usize(1..4), radius(&mut rng));
        let a = data(&mut rng, rows, cols, radius);
        let b = data(&mut rng, rows, 1, radius);
        let Ok(x) = least_squares(&a, b.as_slice()) else {
            continue;
        };
        let (member, rhs) = (vertex(&mut rng, &a), vertex(&mut rng, &b));
        let t = transpose(&member);
        let expected = if rows < cols {
            mul(&t, &solution(&mul(&member, &t), &rhs))
        } else {
            solution(&mul(&t, &member), &mul(&t, &rhs))
        };
        assert!(holds(&x, &expected), "{a:?} {b:?}");
        solved += usize::from(boxes::is_bounded(&x));
    }
    assert!(solved >= 100, "{solved}");
}

#[test]
fn symmetric_matrices_hold_at_every_scale() {
    use super::decompositions::count_below;
    let mut definite = 0;
    for mut rng in cases(300) {
        let (n, radius) = (rng.usize(1..5), radius(&mut rng));
        let half = data(&mut rng, n, n, radius);
        let a = Matrix::from_fn(n, n, |i, j| match half[(i.max(j), i.min(j))] {
            entry if i == j => entry.abs(),
            entry => entry,
        });
        let half = vertex(&mut rng, &a);
        let member = Matrix::from_fn(n, n, |i, j| half[(i.max(j), i.min(j))].clone());
        // Below every eigenvalue that is not zero, and it keeps the pivots off zero.
        let nudge = Rational::from((1, 3)) >> 9000u32;
        for (k, value) in symmetric_eigenvalues(&a).unwrap().iter().enumerate() {
            if let Some(lo) = Rational::from_f64(value.lo()) {
                assert!(count_below(&member, &(lo - &nudge)) <= k, "{a:?}");
            }
            if let Some(hi) = Rational::from_f64(value.hi()) {
                assert!(count_below(&member, &(hi + &nudge)) > k, "{a:?}");
            }
        }
        if prove_positive_definite(&a).is_ok() {
            definite += 1;
            assert_eq!(count_below(&member, &nudge), 0, "{a:?}");
        }
    }
    assert!(definite >= 60, "{definite}");
}

/// Above order 64, split products and first-order enclosures replace exact sums and elimination.
#[test]
fn large_matrices_hold_at_every_scale() {
    const N: usize = 66;
    let mut proofs = 0;
    for mut rng in cases(6) {
        // A = R(I + uvᵀ)C for diagonal R and C. As vᵀu = 0, A⁻¹ = C⁻¹(I − uvᵀ)R⁻¹ and det A = det RC.
        let size = [3, 200][rng.usize(..2)];
        let u: Vec<i32> = (0..N).map(|_| rng.i32(-size..=size)).collect();
        let v: Vec<i32> = (0..N).map(|i| [u[i ^ 1], -u[i ^ 1]][i % 2]).collect();
        let (spread, whole) = [(0, 0), (30, 0), (240, 0), (5, 900), (5, -1000)][rng.usize(..5)];
        let rows: Vec<i32> = (0..N).map(|_| whole + rng.i32(-spread..=spread)).collect();
        let cols: Vec<i32> = (0..N).map(|_| rng.i32(-spread..=spread)).collect();
        let entry = |i: usize, j: usize, sign: i32| {
            let value = Rational::from(i32::from(i == j) + sign * u[i] * v[j]);
            let exponent = [-cols[i] - rows[j], rows[i] + cols[j]][usize::from(sign > 0)];
            value << exponent
        };
        let exact_inverse = Matrix::from_fn(N, N, |i, j| entry(i, j, -1));
        let exact_det = Rational::from(1) << rows.iter().chain(&cols).sum::<i32>();
        let b = Matrix::from_fn(N, 1, |i, _| scaled(rng.f64(), rows[i]));
        let expected = mul(&exact_inverse, &super::exact(&b));
        for radius in [0.0, 1e-15] {
            // The known member is a vertex, so its results lie near the edge of the enclosures.
            let a = Matrix::from_fn(N, N, |i, j| {
                let x = entry(i, j, 1).to_f64();
                iv(x, x + radius * x.abs())
            });
            let rhs = b.as_slice();
            for x in [solve(&a, rhs), krawczyk(&a, rhs)].iter().flatten() {
                assert!(holds(x, &expected));
                proofs += 1;
            }
            if let Ok(inverse) = inverse(&a) {
                assert!(holds(inverse.as_slice(), &exact_inverse));
                proofs += 1;
            }
            let det = determinant(&a).unwrap();
            assert!(exact_det >= det.lo() && exact_det <= det.hi());
        }
    }
    assert!(proofs >= 18, "{proofs}");
}
