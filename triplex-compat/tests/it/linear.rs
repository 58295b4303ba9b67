use linalg_interval::Error;
use triplex_compat::{Interval, Triplex, TriplexMatrix, TriplexVector};

#[test]
fn products_keep_main_values() {
    let wide = Triplex::new(0.0, 1.0, 4.0).unwrap();
    let a = TriplexMatrix::from([[wide, 2.into()], [3.into(), 4.into()]]);
    let x = TriplexVector::from([2, -1]);
    let expected = [Triplex::new(-2.0, 0.0, 6.0).unwrap(), 2.into()];
    assert_eq!(&a * &x, Ok(expected.into()));
    assert_eq!(
        (&a * &a).unwrap().main().as_slice(),
        [7.0, 10.0, 15.0, 22.0]
    );
    assert_eq!(&a + &a, Ok(&-&a * Triplex::from(-2)));
    assert_eq!(&x - &x, Ok(TriplexVector::zeros(2)));
    assert!(matches!(
        &a * &TriplexVector::zeros(3),
        Err(Error::Shape { .. })
    ));
    assert!(matches!(
        &a * &TriplexMatrix::zeros(3, 3),
        Err(Error::Shape { .. })
    ));
}

#[test]
fn a_hilbert_system_is_solved_within_proved_bounds() {
    let a = TriplexMatrix::from_fn(3, 3, |i, j| Triplex::ONE / (i + j + 1) as f64);
    let x = a.solve(&TriplexVector::from([1, 0, 0])).unwrap();
    let inverse = a.inverse().unwrap();
    for (i, exact) in [9.0, -36.0, 30.0].into_iter().enumerate() {
        for found in [x[i], inverse[(i, 0)]] {
            assert!(found.contains(exact) && found.error_bound() < 1e-11);
        }
    }
    let singular = TriplexMatrix::from([[Interval::between(-1.0, 2.0)]]);
    assert_eq!(singular.inverse(), Err(Error::NotProvedRegular));
}
