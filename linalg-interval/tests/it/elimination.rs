use crate::random::{around, cases, dominant, integers, iv, times};
use linalg_interval::float::{Cholesky, Lu};
use linalg_interval::{
    Error, Gauss, Interval, IntervalVector, Matrix, PointMatrix, Sweep, boxes, gauss,
    gauss_seidel_sweep,
};

#[test]
fn gauss_encloses_a_planted_solution_whatever_the_row_order() {
    for mut rng in cases(100) {
        let n = rng.usize(1..10);
        let mut a = dominant(&mut rng, n);
        (0..n).for_each(|i| a.swap_rows(i, rng.usize(..n)));
        let x = integers(&mut rng, n, 1).into_vec();
        let b = times(&a, &x);
        let sharp = gauss(&a, &b).unwrap();
        assert!(sharp.contains_point(&x) && boxes::width(&sharp) < 1e-12);
        assert!(
            gauss(&around(&mut rng, &a, 0.5), &b)
                .unwrap()
                .contains_point(&x)
        );
    }
}

#[test]
fn gauss_eliminates_a_point_matrix_in_intervals() {
    // Singular, but in floats the last pivot is 1 − (1/49)·49 = 2⁻⁵³.
    let a = Matrix::from([[49.0, 49.0], [1.0, 1.0]]);
    assert!(Lu::new().factor(&a).is_ok());
    assert_eq!(gauss(&a, &[1.0, 1.0]), Err(Error::NotProvedRegular));
}

#[test]
fn a_failed_factorisation_leaves_no_stale_factors() {
    let mut factors = Gauss::new();
    factors
        .factor(&Matrix::from([[0.0, 1.0], [2.0, 0.0]]))
        .unwrap();
    let mut b = [Interval::ONE; 2];
    factors.solve_in_place(&mut b).unwrap();
    assert_eq!(b, [iv(0.5, 0.5), Interval::ONE]);
    let nan = Matrix::from([[0.0, f64::NAN], [2.0, 0.0]]);
    assert_eq!(
        factors.factor(&nan),
        Err(Error::NotANumber { row: 0, col: 1 })
    );
    assert_eq!(factors.solve_in_place(&mut b), Err(Error::NotProvedRegular));
}

#[test]
fn float_factorisations_recover_a_planted_solution() {
    let (mut lu, mut cholesky, mut inverse) = (Lu::new(), Cholesky::new(), PointMatrix::default());
    for mut rng in cases(50) {
        let n = rng.usize(1..12);
        let mut a = dominant(&mut rng, n);
        let symmetric = Matrix::from_fn(n, n, |i, j| a[(i.max(j), i.min(j))].abs());
        (0..n).for_each(|i| a.swap_rows(i, rng.usize(..n)));
        let x = integers(&mut rng, n, 1).into_vec();
        let [mut plain, mut transposed, mut definite] =
            [&a, &a.transpose(), &symmetric].map(|m| times(m, &x));
        lu.factor(&a).unwrap();
        lu.inverse_into(&mut inverse).unwrap();
        let by_inverse = times(&inverse, &plain);
        lu.solve_in_place(&mut plain).unwrap();
        lu.solve_transposed_in_place(&mut transposed).unwrap();
        cholesky.factor(&symmetric).unwrap();
        cholesky.solve_in_place(&mut definite).unwrap();
        for found in [plain, transposed, definite, by_inverse] {
            assert!(found.iter().zip(&x).all(|(f, x)| (f - x).abs() < 1e-12));
        }
    }
}

#[test]
fn a_sweep_keeps_a_planted_solution() {
    for mut rng in cases(500) {
        let n = rng.usize(1..4);
        let (a, solution) = (integers(&mut rng, n, n), integers(&mut rng, n, 1));
        let b = IntervalVector::from_point(&times(&a, solution.as_slice())).unwrap();
        let mut x = around(&mut rng, &solution, 6.0).into_vec();
        let sweep = gauss_seidel_sweep(&around(&mut rng, &a, 4.0), &b, &mut x).unwrap();
        assert!(sweep != Sweep::Empty && boxes::contains(&x, solution.as_slice()));
        if let Sweep::Narrowed { gap: Some(gap) } = sweep {
            let value = solution[(gap.index, 0)];
            assert!(gap.below.contains(value) || gap.above.contains(value));
        }
    }
}

#[test]
fn a_sweep_reports_gaps_emptiness_and_existence() {
    let sweep = |a, mut x: [Interval; 1]| {
        (
            gauss_seidel_sweep(&Matrix::from([[a]]), &[Interval::ONE], &mut x).unwrap(),
            x[0],
        )
    };
    let (Sweep::Narrowed { gap: Some(gap) }, _) = sweep(iv(-1.0, 2.0), [iv(-3.0, 3.0)]) else {
        panic!("[-1, 2]·x = 1 has no solution in (-1, 1/2)");
    };
    assert_eq!((gap.below, gap.above), (iv(-3.0, -1.0), iv(0.5, 3.0)));
    assert_eq!(sweep(iv(-1.0, 2.0), [iv(-0.5, 0.25)]).0, Sweep::Empty);
    assert_eq!(
        sweep(iv(1.0, 2.0), [iv(0.0, 3.0)]),
        (Sweep::Interior, iv(0.5, 1.0))
    );
    assert_eq!(
        sweep(iv(1.0, 2.0), [iv(0.0, 1.0)]).0,
        Sweep::Narrowed { gap: None }
    );
    assert_eq!(
        sweep(iv(1.0, 2.0), [Interval::ENTIRE]).0,
        Sweep::Narrowed { gap: None }
    );
}
