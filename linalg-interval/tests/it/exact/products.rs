use super::{exact, holds, mul, vertex};
use crate::random::{cases, iv, uniform};
use fastrand::Rng;
use linalg_interval::{IntervalMatrix, Matrix, PointMatrix, product};

/// Every kernel's enclosure of AB.
fn products(a: &PointMatrix, b: &IntervalMatrix) -> [IntervalMatrix; 2] {
    let mut tight = IntervalMatrix::default();
    product::mul_tight_into(a, b, &mut tight).unwrap();
    [tight, product::mul_midrad(a, b).unwrap()]
}

fn scaled(rng: &mut Rng, rows: usize, cols: usize) -> PointMatrix {
    let exponent = [0, 0, -530, -1050, 511, 1020][rng.usize(..6)];
    uniform(rng, rows, cols).map(|v| v * 2f64.powi(exponent / 2) * 2f64.powi(exponent / 2))
}

#[test]
fn products_hold_through_underflow_and_overflow() {
    for mut rng in cases(150) {
        // Shapes for the vector, rank-one, small and blocked kernels of the float library.
        let [rows, inner, cols] = [(); 3].map(|()| [1, 2, 5, 17, 35][rng.usize(..5)]);
        let (a, b) = (scaled(&mut rng, rows, inner), scaled(&mut rng, inner, cols));
        let growth = [0.0, 3e-16, 0.5][rng.usize(..3)];
        let widen = |v: f64| iv(v, v + growth * v.abs());
        let (wide_a, wide_b) = (a.map(widen), b.map(widen));
        let member = vertex(&mut rng, &wide_b);
        let expected = mul(&exact(&a), &member);
        assert!(
            products(&a, &wide_b)
                .iter()
                .all(|found| holds(found.as_slice(), &expected))
        );
        let found = product::mul_midrad(&wide_a, &wide_b).unwrap();
        assert!(holds(
            found.as_slice(),
            &mul(&vertex(&mut rng, &wide_a), &member)
        ));
    }
}

#[test]
fn products_hold_when_every_rounding_errs_the_same_way() {
    for inner in [3, 32, 500] {
        // Each small term is lost when it is added to 1, or underflows to zero.
        for (first, rest) in [
            (1.0, 2f64.powi(-53)),
            (0.0, 2f64.powi(-1000) * 2f64.powi(-74)),
        ] {
            let a = Matrix::from_fn(17, inner, |_, k| if k == 0 { first } else { rest });
            let b = Matrix::from_fn(
                inner,
                17,
                |k, _| if k == 0 { 1.0 } else { 0.499 + 0.5 * first },
            );
            let expected = mul(&exact(&a), &exact(&b));
            assert!(
                products(&a, &b.to_intervals())
                    .iter()
                    .all(|found| holds(found.as_slice(), &expected))
            );
        }
    }
}
