use super::{Exact, divide, exact, holds, mul, solution, subtract_row, transpose, vertex};
use crate::random::{around, cases, conditioned, ulps, uniform};
use linalg_interval::*;
use rug::Rational;

#[test]
fn inverses_and_determinants_hold_those_of_vertices() {
    for mut rng in cases(150) {
        let (n, condition) = (rng.usize(1..7), [1.0, 1e3, 1e6][rng.usize(..3)]);
        let radius = [0.0, 1e-12, 1e-3, 1.0][rng.usize(..4)];
        let centre = conditioned(&mut rng, n, n, condition);
        let a = around(&mut rng, &centre, radius);
        let (inverse, det) = (inverse(&a), determinant(&a).unwrap());
        for _ in 0..6 {
            let expected = divide(&vertex(&mut rng, &a), &exact(&Matrix::identity(n))).unwrap();
            assert!(
                inverse
                    .iter()
                    .all(|inverse| holds(inverse.as_slice(), &expected.0))
            );
            assert!(expected.1 >= det.lo() && expected.1 <= det.hi());
        }
        if radius <= 1e-12 {
            // To first order, both have a relative error of the radius times the condition number.
            let (inverse, error) = (inverse.unwrap(), 100.0 * radius * condition + 1e-13);
            assert!(inverse.wid().norm_inf() < error * inverse.norm_inf());
            assert!(det.wid() < error * det.mag());
        }
    }
}

fn pseudo_solution(a: &Exact, b: &Exact) -> Exact {
    let t = transpose(a);
    if a.rows() < a.cols() {
        mul(&t, &solution(&mul(a, &t), b))
    } else {
        solution(&mul(&t, a), &mul(&t, b))
    }
}

#[test]
fn least_squares_holds_the_exact_minimiser() {
    for mut rng in cases(150) {
        let (rows, cols) = (rng.usize(1..12), rng.usize(1..7));
        let (condition, radius) =
            [(1e3, 0.0), (1e12, 0.0), (1e3, 1e-10), (3.0, 1e-3)][rng.usize(..4)];
        let (a, b) = (
            conditioned(&mut rng, rows, cols, condition),
            uniform(&mut rng, rows, 1),
        );
        let (a, b) = (around(&mut rng, &a, radius), around(&mut rng, &b, radius));
        let x = least_squares(&a, b.as_slice()).unwrap();
        for _ in 0..4 {
            assert!(holds(
                &x,
                &pseudo_solution(&vertex(&mut rng, &a), &vertex(&mut rng, &b))
            ));
        }
        if radius == 0.0 && rows >= cols {
            assert!(x.iter().all(|&x| ulps(x) <= 4), "{x}");
        } else {
            let error = 100.0 * condition * (radius * condition + 1e-15);
            assert!(boxes::width(&x) < error * boxes::norm_inf(&x).max(1.0));
        }
    }
}

/// The number of eigenvalues below `shift`: the negative pivots of A − shift·I, by Sylvester's law.
pub(super) fn count_below(a: &Exact, shift: &Rational) -> usize {
    let (mut a, n) = (a.clone(), a.rows());
    (0..n).for_each(|i| a[(i, i)] -= shift);
    for k in 0..n {
        for i in k + 1..n {
            let factor = Rational::from(&a[(i, k)] / &a[(k, k)]);
            subtract_row(&mut a, i, &factor, k);
        }
    }
    (0..n).filter(|&i| a[(i, i)] < 0).count()
}

#[test]
fn eigenvalues_and_definiteness_agree_with_exact_inertia() {
    let mut definite = 0;
    for mut rng in cases(100) {
        let (n, radius) = (rng.usize(1..7), [0.0, 0.0, 1e-9, 0.05][rng.usize(..4)]);
        // Near the identity the eigenvalues cluster.
        let (size, shift) = [(1.0, 0.0), (1e-15, 1.0), (1.0, 1.5)][rng.usize(..3)];
        let scale = 2f64.powi([0, 0, 600, -600][rng.usize(..4)]);
        let noise = uniform(&mut rng, n, n);
        let centre = Matrix::from_fn(n, n, |i, j| {
            size * noise[(i, j)] + shift * f64::from(i == j)
        });
        let half = around(&mut rng, &centre, radius);
        let a = Matrix::from_fn(n, n, |i, j| half[(i.max(j), i.min(j))] * scale);
        let values = symmetric_eigenvalues(&a).unwrap();
        assert!(boxes::width(&values) < (2.0 * n as f64 * radius + 1e-13) * scale);

        let half = vertex(&mut rng, &a);
        let member = Matrix::from_fn(n, n, |i, j| half[(i.max(j), i.min(j))].clone());
        // Far below any rounding error, and it keeps the pivots off zero.
        let nudge = Rational::from_f64(1e-60 * scale).unwrap();
        for (k, value) in values.iter().enumerate() {
            assert!(count_below(&member, &(Rational::from_f64(value.lo()).unwrap() - &nudge)) <= k);
            assert!(count_below(&member, &(Rational::from_f64(value.hi()).unwrap() + &nudge)) > k);
        }
        if prove_positive_definite(&a).is_ok() {
            definite += 1;
            assert_eq!(count_below(&member, &nudge), 0);
        }
    }
    assert!(definite >= 30);
}
