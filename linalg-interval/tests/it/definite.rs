use crate::random::{around, cases, integers, iv};
use linalg_interval::{Error, Interval, Matrix, prove_positive_definite};

#[test]
fn a_singular_gram_matrix_is_refused_and_a_shifted_one_proved() {
    for mut rng in cases(200) {
        let n = rng.usize(2..14);
        let g = integers(&mut rng, n, n - 1);
        let scales: Vec<f64> = (0..n).map(|_| 2f64.powi(rng.i32(-200..200))).collect();
        let gram = |shift: f64| {
            Matrix::from_fn(n, n, |i, j| {
                let entry: f64 = g.row(i).iter().zip(g.row(j)).map(|(a, b)| a * b).sum();
                (entry + if i == j { shift } else { 0.0 }) * scales[i] * scales[j]
            })
        };
        let refused = Err(Error::NotProvedPositiveDefinite);
        assert_eq!(prove_positive_definite(&gram(0.0)), refused);
        let wide = around(&mut rng, &gram(1e-9), 0.0);
        assert_eq!(prove_positive_definite(&wide), Ok(()));
        let holds_singular = Matrix::from_fn(n, n, {
            let singular = gram(0.0);
            move |i, j| wide[(i, j)].hull(Interval::point(singular[(i, j)]))
        });
        assert_eq!(prove_positive_definite(&holds_singular), refused);
    }
}

#[test]
fn every_member_counts() {
    let prove = |upper, lower| {
        let diagonal = iv(1.0, f64::INFINITY);
        prove_positive_definite(&Matrix::from([[diagonal, upper], [lower, diagonal]])).is_ok()
    };
    assert!(prove(iv(-0.99, 0.99), iv(-0.99, 0.99)));
    assert!(!prove(iv(-1.0, 0.5), iv(-1.0, 0.5)));
    assert!(!prove(iv(3.0, 3.0), Interval::ZERO));
}
