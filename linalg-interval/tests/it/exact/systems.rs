use super::{exact, holds, solution, vertex};
use crate::random::{around, cases, conditioned, dominant, ulps, uniform};
use linalg_interval::*;

#[test]
fn point_systems_up_to_condition_1e12_are_enclosed_within_four_ulps() {
    for mut rng in cases(60) {
        let (n, condition) = (
            rng.usize(1..16),
            [1.0, 1e4, 1e8, 1e12, 1e12][rng.usize(..5)],
        );
        let a = conditioned(&mut rng, n, n, condition);
        // A column of A with one entry changed gives components of very different sizes.
        let mut b = Matrix::from_fn(n, 1, |i, _| a[(i, 0)]);
        b[(0, 0)] = b[(0, 0)].next_up();
        for b in [b, uniform(&mut rng, n, 1)] {
            let x = solve(&a, b.as_slice()).unwrap();
            assert!(holds(&x, &solution(&exact(&a), &exact(&b))));
            assert!(x.iter().all(|&x| ulps(x) <= 4), "{x}");
        }
    }
}

#[test]
fn hilbert_systems_are_solved_until_the_proof_must_fail() {
    // A multiple of every denominator up to 39, so that the entries are exact.
    const SCALE: f64 = 5_342_931_457_063_200.0;
    for n in 1..=20 {
        let a = Matrix::from_fn(n, n, |i, j| SCALE / (i + j + 1) as f64);
        let b = Matrix::from_fn(n, 1, |_, _| 1.0);
        let expected = solution(&exact(&a), &exact(&b));
        let (x, b) = (solve(&a, b.as_slice()), b.as_slice());
        match n {
            ..=11 => assert!(x.as_ref().unwrap().iter().all(|&x| ulps(x) <= 4)),
            // The condition number exceeds 10²⁰.
            15.. => assert_eq!(x, Err(Error::NotProvedRegular)),
            _ => {}
        }
        assert!(
            [x, krawczyk(&a, b), gauss(&a, b)]
                .iter()
                .flatten()
                .all(|x| holds(x, &expected))
        );
    }
}

#[test]
fn every_method_holds_the_solutions_of_vertex_systems() {
    let mut proofs = [0; 5];
    for mut rng in cases(150) {
        let n = rng.usize(1..6);
        let centre = if rng.bool() {
            dominant(&mut rng, n).map(|v| v / 30.0)
        } else {
            uniform(&mut rng, n, n)
        };
        let radius = [0.0, 1e-15, 1e-6, 0.02, 0.3][rng.usize(..5)];
        let (a, b) = (around(&mut rng, &centre, radius), uniform(&mut rng, n, 1));
        let b_radius = [0.0, radius, 1.0][rng.usize(..3)];
        let b = around(&mut rng, &b, b_radius);
        let rhs = b.as_slice();
        let preconditioned = precondition(&a, rhs).unwrap();
        let found = [
            solve(&a, rhs),
            gauss(&a, rhs),
            krawczyk(&a, rhs),
            hansen_bliek_rohn(&a, rhs),
            hansen_bliek_rohn(&preconditioned.matrix, &preconditioned.rhs),
        ];
        let start = vec![Interval::between(-4.0, 4.0); n];
        let swept = gauss_seidel(&a, rhs, &start).unwrap();
        for _ in 0..24 {
            let expected = solution(&vertex(&mut rng, &a), &vertex(&mut rng, &b));
            assert!(found.iter().flatten().all(|x| holds(x, &expected)));
            assert!(!holds(&start, &expected) || holds(swept.as_ref().unwrap(), &expected));
        }
        for (count, x) in proofs.iter_mut().zip(&found) {
            *count += usize::from(x.is_ok());
            // `solve` is as good as each single method, but for rounding.
            if let Ok(x) = x {
                let best = found[0].as_ref().unwrap();
                let rounding = 1e-12 * boxes::norm_inf(x);
                assert!(
                    best.iter()
                        .zip(x)
                        .all(|(best, x)| best.wid() <= 1.001 * x.wid() + rounding)
                );
            }
        }
    }
    assert!(proofs.iter().all(|&count| count >= 60), "{proofs:?}");
}

#[test]
fn narrow_data_give_nearly_the_hull_of_all_vertex_solutions() {
    for mut rng in cases(10) {
        let (a, b) = (conditioned(&mut rng, 2, 2, 100.0), uniform(&mut rng, 2, 1));
        let (a, b) = (around(&mut rng, &a, 1e-7), around(&mut rng, &b, 1e-7));
        let mut hull = [Interval::EMPTY; 2];
        for choice in 0..64 {
            let end = |x: Interval, bit: usize| {
                if choice >> bit & 1 == 0 {
                    x.lo()
                } else {
                    x.hi()
                }
            };
            let member = Matrix::from_fn(2, 2, |i, j| end(a[(i, j)], 2 * i + j));
            let rhs = Matrix::from_fn(2, 1, |i, _| end(b[(i, 0)], 4 + i));
            let x = solution(&exact(&member), &exact(&rhs));
            boxes::hull(
                &mut hull,
                &[0, 1].map(|i| Interval::point(x[(i, 0)].to_f64())),
            );
        }
        for x in [
            solve(&a, b.as_slice()).unwrap(),
            krawczyk(&a, b.as_slice()).unwrap(),
        ] {
            assert!(
                x.iter()
                    .zip(hull)
                    .all(|(x, hull)| x.wid() < 1.001 * hull.wid())
            );
        }
    }
}
