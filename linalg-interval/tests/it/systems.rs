use crate::random::{cases, conditioned, dominant, integers, iv, times, ulps};
use fastrand::Rng;
use linalg_interval::{
    Error, Interval, Matrix, boxes, gauss, gauss_seidel, hansen_bliek_rohn, krawczyk,
    prove_regular, solve,
};

/// Whether `x` holds `inner` and exceeds it by rounding only.
fn hugs(x: &[Interval], inner: &[Interval]) -> bool {
    let mut outer = inner.to_vec();
    boxes::inflate(&mut outer, 0.0, 1e-12);
    boxes::subset(inner, x) && boxes::subset(x, &outer)
}

#[test]
fn a_large_system_of_condition_1e12_is_enclosed_within_four_ulps() {
    let (mut rng, n) = (Rng::with_seed(1), 200);
    // Integers, so that b = Mx is exact; the solution of 3Mx = b is x/3.
    let m = conditioned(&mut rng, n, n, 1e12).map(|v| (v * 2f64.powi(46)).round());
    let x: Vec<f64> = (0..n)
        .map(|_| [-2.0, -1.0, 1.0, 2.0][rng.usize(..4)])
        .collect();
    let b = times(&m, &x);
    for spread in [0, 60] {
        let mut scale = |_| 2f64.powi(rng.i32(-spread..=spread));
        let (rows, cols): (Vec<f64>, Vec<f64>) = (
            (0..n).map(&mut scale).collect(),
            (0..n).map(&mut scale).collect(),
        );
        let a = Matrix::from_fn(n, n, |i, j| 3.0 * m[(i, j)] * rows[i] * cols[j]);
        let b: Vec<f64> = b.iter().zip(&rows).map(|(b, scale)| b * scale).collect();
        for (j, &found) in solve(&a, &b).unwrap().iter().enumerate() {
            assert!((Interval::point(x[j] / cols[j]) / 3.0).subset(found) && ulps(found) <= 4);
        }
    }
}

#[test]
fn a_solution_of_floats_is_found_exactly_at_any_scale() {
    for mut rng in cases(60) {
        let n = rng.usize(1..10);
        let scale = 2f64.powi([0, 1000, -1000][rng.usize(..3)]);
        let a = dominant(&mut rng, n).map(|v| v * scale);
        let x = integers(&mut rng, n, 1).into_vec();
        let found = solve(&a, &times(&a, &x)).unwrap();
        assert!(
            boxes::is_point(&found) && found.contains_point(&x),
            "{found}"
        );
    }
}

#[test]
fn singular_matrices_are_never_proved_regular() {
    for mut rng in cases(60) {
        let n = if rng.u8(..20) == 0 {
            70
        } else {
            rng.usize(2..9)
        };
        let mut a = integers(&mut rng, n, n);
        let last = times(
            &a.transpose(),
            &[integers(&mut rng, n - 1, 1).into_vec(), vec![0.0]].concat(),
        );
        a.row_mut(n - 1).copy_from_slice(&last);
        let b = vec![0.0; n];
        assert_eq!(prove_regular(&a), Err(Error::NotProvedRegular));
        assert_eq!(solve(&a, &b), Err(Error::NotProvedRegular));
        assert_eq!(krawczyk(&a, &b), Err(Error::NotProvedRegular));
        // The midpoint is regular now, but a member is not.
        let wide = Matrix::from_fn(n, n, |i, j| iv(a[(i, j)], a[(i, j)] + 1e-3 * rng.f64()));
        assert_eq!(prove_regular(&wide), Err(Error::NotProvedRegular));
        assert_eq!(solve(&wide, &b), Err(Error::NotProvedRegular));
        assert_eq!(krawczyk(&wide, &b), Err(Error::NotProvedRegular));
        assert_eq!(hansen_bliek_rohn(&wide, &b), Err(Error::NotProvedHMatrix));
    }
}

#[test]
fn a_diagonal_midpoint_gives_the_hull() {
    // x is greatest for the members (2, −1; −1, 2), and least for (4, 1; −1, 2).
    let (diagonal, off) = (iv(2.0, 4.0), iv(-1.0, 1.0));
    let a = Matrix::from([[diagonal, off], [off, diagonal]]);
    let hull = [(Interval::ONE / 3.0).hull(iv(3.0, 3.0)); 2];
    assert!(hugs(&hansen_bliek_rohn(&a, &[3.0, 3.0]).unwrap(), &hull));
    assert!(hugs(&solve(&a, &[3.0, 3.0]).unwrap(), &hull));
}

#[test]
fn an_m_matrix_gives_the_hull() {
    // The inverse is nonnegative and falls as the entries rise.
    let (diagonal, off) = (iv(2.0, 4.0), iv(-1.0, 0.0));
    let a = Matrix::from([[diagonal, off], [off, diagonal]]);
    assert!(hugs(
        &solve(&a, &[iv(1.0, 2.0); 2]).unwrap(),
        &[iv(0.25, 2.0); 2]
    ));
}

#[test]
fn preconditioning_succeeds_where_elimination_fails() {
    let (mut rng, n) = (Rng::with_seed(2), 80);
    let centre = conditioned(&mut rng, n, n, 10.0);
    let a = centre.map(|v| iv(v - 1e-5, v + 1e-5));
    let b: Vec<f64> = (0..n).map(|i| centre[(i, 0)]).collect();
    let unit: Vec<f64> = (0..n).map(|i| f64::from(i == 0)).collect();
    assert_eq!(gauss(&a, &b), Err(Error::NotProvedRegular));
    assert_eq!(prove_regular(&a), Ok(()));
    let start = vec![iv(-9.0, 9.0); n];
    let swept = gauss_seidel(&a, &b, &start).unwrap().unwrap();
    for x in [solve(&a, &b).unwrap(), krawczyk(&a, &b).unwrap(), swept] {
        // To first order the width is 2·10⁻⁵‖A⁻¹‖∞, which is at most 2·10⁻⁴√n.
        assert!(x.contains_point(&unit) && boxes::width(&x) < 2e-3);
    }
}

#[test]
fn a_large_narrow_system_reaches_its_extreme_solutions() {
    // With a diagonal in d ± r, the rest in ±r and b = 1, the members d ∓ r·(all ones) have the
    // solutions 1/(d ∓ nr). The first is the greatest of all.
    let (n, d) = (70, 3.0);
    for r in [2f64.powi(-40), 2f64.powi(-13), 2f64.powi(-8)] {
        let a = Matrix::from_fn(n, n, |i, j| iv(-r, r) + d * f64::from(i == j));
        let reached = (d + iv(-r, r) * n as f64).recip();
        for x in solve(&a, &vec![1.0; n]).unwrap() {
            assert!(reached.subset(x) && x.wid() < 1.1 * reached.wid());
        }
    }
}

#[test]
fn gauss_seidel_takes_a_singular_matrix() {
    let a = Matrix::from([[1.0, 1.0], [1.0, 1.0]]);
    let narrowed = gauss_seidel(&a, &[2.0, 2.0], &[iv(0.0, 9.0); 2])
        .unwrap()
        .unwrap();
    assert_eq!(narrowed.as_slice(), [iv(0.0, 2.0); 2]);
    assert_eq!(gauss_seidel(&a, &[2.0, 2.0], &[iv(3.0, 9.0); 2]), Ok(None));
}
