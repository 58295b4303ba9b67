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
fn the_tight_product_is_the_exact_range_for_sparse_and_dense_rows() {
    for mut rng in cases(40) {
        let (rows, inner, cols) = (rng.usize(1..6), rng.usize(1..20), rng.usize(1..30));
        let (r, zeros) = (integers(&mut rng, rows, inner), rng.f64());
        let a = integers(&mut rng, inner, cols).map(|v| {
            if rng.f64() < zeros {
                Interval::ZERO
            } else {
                iv(v, v + 2.0)
            }
        });
        let exact = Matrix::from_fn(rows, cols, |i, j| {
            let ends =
                (0..inner).map(|k| [a[(k, j)].lo(), a[(k, j)].hi()].map(|end| r[(i, k)] * end));
            iv(
                ends.clone().map(|[x, y]| x.min(y)).sum(),
                ends.map(|[x, y]| x.max(y)).sum(),
            )
        });
        let mut found = IntervalMatrix::default();
        product::mul_tight_into(&r, &a, &mut found).unwrap();
        assert_eq!(found, exact);
    }
}

#[test]
fn a_product_keeps_a_term_that_floats_lose() {
    // The rows (1, u) and (0, u) times their transpose: entry (0, 0) is 1 + 2⁻¹⁰⁶.
    let u = 2f64.powi(-53);
    let a = Matrix::from([[1.0, u], [0.0, u]]);
    let padded = Matrix::from_fn(40, 40, |i, j| if i.max(j) < 2 { a[(i, j)] } else { 0.0 });
    let tight = (&a * &a.transpose()).unwrap();
    assert_eq!(tight[(0, 0)], iv(1.0, 1f64.next_up()));
    let midrad = product::mul_midrad(&a, &a.transpose()).unwrap();
    for found in [midrad, (&padded * &padded.transpose()).unwrap()] {
        assert!(tight[(0, 0)].subset(found[(0, 0)]) && found[(0, 0)].wid() < 1e-13);
        assert!(found[(1, 1)].contains(u * u));
    }
}

#[test]
fn a_midpoint_radius_product_is_at_most_half_as_wide_again() {
    for mut rng in cases(12) {
        let (rows, inner, cols) = (rng.usize(1..600), rng.usize(1..20), rng.usize(1..20));
        let mut a = integers(&mut rng, rows, inner).map(|v| iv(v, v + f64::from(rng.u8(..9))));
        let b = integers(&mut rng, inner, cols).map(|v| iv(v, v + f64::from(rng.u8(..9))));
        a[(rows - 1, 0)] = iv(1.0, f64::INFINITY);
        let mut exact = IntervalMatrix::default();
        product::mul_tight_into(&a, &b, &mut exact).unwrap();
        let found = product::mul_midrad(&a, &b).unwrap();
        assert!(exact.subset(&found));
        let mut pairs = found.as_slice().iter().zip(exact.as_slice());
        assert!(pairs.all(|(found, exact)| found.wid() <= 1.5 * exact.wid() + 1e-10));
    }
}

#[test]
fn operators() {
    let a = Matrix::from([[iv(1.0, 2.0), iv(0.0, 1.0)]]);
    let x = linalg_interval::IntervalVector::from([iv(-1.0, 1.0), iv(2.0, 2.0)]);
    assert_eq!(&a - &a, Ok(Matrix::from([[iv(-1.0, 1.0); 2]])));
    assert_eq!(&a + &a, Ok(&-&a * iv(-2.0, -2.0)));
    assert_eq!(&x + &x, Ok(&-&x * iv(-2.0, -2.0)));
    assert_eq!((&a * &x).unwrap()[0], iv(-2.0, 4.0));
    assert_eq!(x.dot(&[3.0, 1.0]), Ok(iv(-1.0, 5.0)));
}

#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_conversions_keep_rows_and_columns_apart() {
    let theirs = nalgebra::Matrix2x3::new(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    let ours = PointMatrix::from(&theirs);
    assert_eq!(ours, Matrix::from([[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]));
    assert_eq!(nalgebra::DMatrix::from(&ours), theirs);
    let x = linalg_interval::IntervalVector::from([iv(0.0, 1.0), iv(2.0, 3.0)]);
    assert_eq!(x, (&nalgebra::DVector::from(&x)).into());
}
