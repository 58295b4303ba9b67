use crate::random::{cases, iv};
use linalg_interval::*;

/// The errors of everything that takes a square matrix and needs it bounded.
fn errors<T: Entry>(a: &Matrix<T>) -> [Option<Error>; 7] {
    let b = vec![1.0; a.rows()];
    [
        solve(a, &b).err(),
        krawczyk(a, &b).err(),
        hansen_bliek_rohn(a, &b).err(),
        precondition(a, &b).err(),
        inverse(a).err(),
        determinant(a).err(),
        symmetric_eigenvalues(a).err(),
    ]
}

#[test]
fn each_fault_has_its_own_error() {
    let shape = Error::Shape {
        expected: (2, 2),
        found: (2, 3),
    };
    assert_eq!(errors(&PointMatrix::zeros(2, 3)), [Some(shape); 7]);
    let nan = Matrix::from([[1.0, 0.0], [f64::NAN, 1.0]]);
    assert_eq!(
        errors(&nan),
        [Some(Error::NotANumber { row: 1, col: 0 }); 7]
    );
    assert_eq!(&nan * &nan, Err(Error::NotANumber { row: 1, col: 0 }));
    let large = Matrix::from_fn(40, 40, |i, j| if (i, j) == (7, 9) { f64::NAN } else { 0.0 });
    assert_eq!(
        &PointMatrix::zeros(40, 40) * &large,
        Err(Error::NotANumber { row: 7, col: 9 })
    );
    assert_eq!(
        &large * &PointMatrix::zeros(40, 40),
        Err(Error::NotANumber { row: 7, col: 9 })
    );
    let with = |entry| Matrix::from([[Interval::ONE, entry], [entry, Interval::ONE]]);
    assert_eq!(
        errors(&with(Interval::EMPTY)),
        [Some(Error::Empty { row: 0, col: 1 }); 7]
    );
    assert_eq!(
        errors(&with(Interval::ENTIRE)),
        [Some(Error::Unbounded { row: 0, col: 1 }); 7]
    );

    let a = Matrix::from([[1.0, 2.0], [3.0, 4.0]]);
    assert_eq!(
        solve(&a, &[1.0]),
        Err(Error::Shape {
            expected: (2, 1),
            found: (1, 1)
        })
    );
    assert_eq!(
        least_squares(&a, &[1.0, f64::NAN]),
        Err(Error::NotANumber { row: 1, col: 0 })
    );
    assert_eq!(
        symmetric_eigenvalues(&a),
        Err(Error::NotSymmetric { row: 1, col: 0 })
    );
    assert!(matches!(
        &a * &PointMatrix::zeros(3, 2),
        Err(Error::Shape { .. })
    ));
    assert!(matches!(
        &a + &PointMatrix::zeros(3, 2),
        Err(Error::Shape { .. })
    ));
}

#[test]
fn order_zero_is_no_fault() {
    let a = PointMatrix::zeros(0, 0);
    assert_eq!(errors(&a), [None; 7]);
    assert_eq!(determinant(&a), Ok(Interval::ONE));
    assert_eq!(
        least_squares(&PointMatrix::zeros(2, 0), &[1.0; 2]),
        Ok(IntervalVector::default())
    );
    assert_eq!(
        least_squares(&PointMatrix::zeros(0, 2), &[1.0; 0]),
        Ok(IntervalVector::zeros(2))
    );
}

#[test]
fn extreme_entries_give_an_enclosure_or_no_proof() {
    const VALUES: [f64; 8] = [0.0, 5e-324, 1e-308, 1e-160, 1.0, 3.0, 1e160, f64::MAX];
    for mut rng in cases(1500) {
        let (n, wide) = (rng.usize(1..4), rng.bool());
        let mut value = || VALUES[rng.usize(..8)] * if rng.bool() { 1.0 } else { -1.0 };
        let half = Matrix::from_fn(n, n, |_, _| match (value(), value()) {
            (x, y) if wide && x.abs() == y.abs() => iv(-x.abs(), value().abs()),
            (x, _) => iv(x, x),
        });
        let a = Matrix::from_fn(n, n, |i, j| half[(i.max(j), i.min(j))]);
        for error in errors(&a).into_iter().flatten() {
            assert!(
                matches!(error, Error::NotProvedRegular | Error::NotProvedHMatrix),
                "{error}"
            );
        }
        // The first column as the right-hand side makes the first unit vector a solution.
        let unit: Vec<f64> = (0..n).map(|i| f64::from(i == 0)).collect();
        let b = a.row(0);
        let stacked = Matrix::from_fn(2 * n, n, |i, j| a[(i % n, j)]);
        let fitted = least_squares(&stacked, &[b, b].concat());
        for x in [
            solve(&a, b),
            krawczyk(&a, b),
            hansen_bliek_rohn(&a, b),
            gauss(&a, b),
            fitted,
        ] {
            assert!(x.iter().all(|x| x.contains_point(&unit)), "{a}");
        }
    }
}
