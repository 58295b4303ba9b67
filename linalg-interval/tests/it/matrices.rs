use crate::random::{cases, integers, iv};
use linalg_interval::{Error, Interval, IntervalMatrix, Matrix, PointMatrix, product};

#[test]
fn measures_and_norms() {
    let a = Matrix::from([
        [iv(-2.0, 1.0), iv(0.0, 4.0)],
        [iv(1.0, 1.0), iv(-2.0, -2.0)],
    ]);
    assert_eq!(a.mid(), Matrix::from([[-0.5, 2.0], [1.0, -2.0]]));
    assert_eq!(a.wid(), Matrix::from([[3.0, 4.0], [0.0, 0.0]]));
    assert_eq!(a.mag(), Matrix::from([[2.0, 4.0], [1.0, 2.0]]));
    assert_eq!(
        [a.norm_inf(), a.norm_1(), a.norm_frobenius()],
        [6.0, 6.0, 5.0]
    );
    assert_eq!(a.norm_weighted(&[2.0, 1.0]), Ok(4.0));
    assert_eq!(a.norm_weighted(&[2.0, 0.0]), Ok(f64::INFINITY));
    assert_eq!(IntervalMatrix::from_mid_rad(&a.mid(), &a.rad()), Ok(a));
    assert_eq!(Matrix::from([[f64::NAN]]).norm_inf(), f64::INFINITY);
}

#[test]
fn ragged_rows_are_refused() {
    let error = PointMatrix::from_rows(&[vec![1.0, 2.0], vec![3.0]]);
    assert_eq!(
        error,
        Err(Error::Shape {
            expected: (1, 2),
            found: (1, 1)
        })
    );
    assert!(PointMatrix::from_slice(2, 2, &[0.0; 3]).is_err());
}

#[test]
fn preconditioning_agrees_with_the_exact_product() {
    for mut rng in cases(40) {
        let (rows, inner, cols) = (rng.usize(1..6), rng.usize(1..80), rng.usize(1..6));
        let r = integers(&mut rng, rows, inner);
        let a = integers(&mut rng, inner, cols).map(|v| match rng.u8(..100) {
            0 => iv(v, f64::INFINITY),
            1..40 => Interval::ZERO,
            _ => iv(v, v + 2.0),
        });
        let (mut exact, mut fast) = Default::default();
        product::mul_tight_into(&r, &a, &mut exact).unwrap();
        product::precondition_into(&r, &a, &mut fast).unwrap();
        assert!(exact.subset(&fast));
        assert!(fast.subset(&exact.map(|v| v + iv(-1e-10, 1e-10))));
    }
}
