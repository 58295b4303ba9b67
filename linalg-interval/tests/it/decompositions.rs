use crate::random::{iv, ulps};
use linalg_interval::{
    Error, Interval, Matrix, PointMatrix, boxes, determinant, inverse, least_squares,
    symmetric_eigenvalues,
};

/// The second-difference matrix, whose determinant, inverse and eigenvalues have closed forms.
fn second_difference(n: usize) -> PointMatrix {
    Matrix::from_fn(n, n, |i, j| [2.0, -1.0, 0.0][i.abs_diff(j).min(2)])
}

#[test]
fn determinant_and_inverse_of_the_second_difference() {
    for n in [1, 5, 90] {
        let (a, order) = (second_difference(n), n as f64 + 1.0);
        let det = determinant(&a).unwrap();
        assert!(det.contains(order) && det.wid() < 1e-11 * order);
        let inverse = inverse(&a).unwrap();
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
            let exact = Interval::point(((i.min(j) + 1) * (n - i.max(j))) as f64) / order;
            assert!(exact.subset(inverse[(i, j)]));
            assert!(ulps(inverse[(i, j)]) <= 4, "{n}: {}", inverse[(i, j)]);
        }
    }
}

#[test]
fn eigenvalues_of_the_second_difference() {
    // The k-th is 2 − 2cos(kπ/(n+1)).
    let n = 71;
    let values = symmetric_eigenvalues(&second_difference(n)).unwrap();
    let root = |x: f64| Interval::point(x).sqrt();
    for (k, twice_cos) in [
        (12, root(3.0)),
        (18, root(2.0)),
        (24, root(1.0)),
        (36, root(0.0)),
    ] {
        assert!((2.0 - twice_cos).subset(values[k - 1]) && (2.0 + twice_cos).subset(values[n - k]));
    }
    assert!(values.iter().all(|value| value.wid() < 1e-12));
}

#[test]
fn a_determinant_overflows_only_if_its_value_does() {
    let scales = [1000, 1000, -1000, -999].map(|e| 2f64.powi(e));
    let a = Matrix::from_fn(4, 4, |i, j| if i == j { scales[i] } else { 0.0 });
    assert_eq!(determinant(&a), Ok(iv(2.0, 2.0)));
    assert_eq!(determinant(&PointMatrix::zeros(3, 3)), Ok(Interval::ZERO));
    assert_eq!(
        determinant(&Matrix::from([[iv(-1.0, 2.0)]])),
        Ok(iv(-1.0, 2.0))
    );
}

#[test]
fn least_squares_fits_a_line_and_finds_the_least_norm() {
    let a = Matrix::from([[1.0, 0.0], [1.0, 1.0], [1.0, 2.0]]);
    let line = least_squares(&a, &[1.0, 2.0, 4.0]).unwrap();
    assert!((Interval::point(5.0) / 6.0).subset(line[0]) && line[1].contains(1.5));
    assert!(line.iter().all(|&x| ulps(x) <= 4));
    let shortest = least_squares(&Matrix::from([[3.0, 4.0]]), &[25.0]).unwrap();
    assert!(shortest.contains_point(&[3.0, 4.0]) && shortest.iter().all(|x| x.wid() < 1e-13));
    let deficient = Matrix::from([[1.0, 3.0], [2.0, 6.0], [7.0, 21.0]]);
    assert_eq!(
        least_squares(&deficient, &[1.0; 3]),
        Err(Error::NotProvedFullRank)
    );
}

#[test]
fn large_matrices_with_clustered_or_graded_eigenvalues() {
    const N: usize = 140;
    // All entries equal: N times the entry is one eigenvalue, and the others are zero.
    for entry in [0.0, 1.0, 5e-324, 2f64.powi(1010)] {
        let values = symmetric_eigenvalues(&Matrix::from_fn(N, N, |_, _| entry)).unwrap();
        assert!(values[N - 1].contains(entry * N as f64));
        assert!(values[..N - 1].iter().all(|value| value.contains(0.0)));
        // A row of the error sums N dot products, each within about Nu‖A‖, on either side.
        let error = 2.0 * (N * N) as f64 * f64::EPSILON * (N as f64 * entry);
        assert!(boxes::width(&values) <= error + 1e-318);
    }
    // Blocks ((2, 1), (1, 2)) of sizes from 2⁻⁹⁶⁶ to 1 have the eigenvalues 1 and 3 times their size.
    let size = |i: usize| 2f64.powi(14 * (i / 2) as i32 - 966);
    let block = |i: usize, j: usize| f64::from(i / 2 == j / 2) + f64::from(i == j);
    let a = Matrix::from_fn(N, N, |i, j| size(i) * block(i, j));
    let expected: Vec<f64> = (0..N).map(|i| size(i) * [1.0, 3.0][i % 2]).collect();
    let values = symmetric_eigenvalues(&a).unwrap();
    assert!(values.contains_point(&expected) && boxes::width(&values) < 1e-12);
}
