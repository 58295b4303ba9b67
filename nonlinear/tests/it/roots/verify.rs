//! The proof of a root from a guess.

use super::planted::{Planted, planted};
use super::*;
use linalg_interval::{IntervalMatrix, boxes};
use nonlinear::expr::Evaluator;
use nonlinear::function::{Regularity, System};
use nonlinear::roots::{Unverified, verify};

/// x² + y² = 4 and x = y, with the Jacobian written by hand.
struct Diagonal;

impl System for Diagonal {
    fn unknowns(&self) -> usize {
        2
    }

    fn equations(&self) -> usize {
        2
    }

    fn values(&mut self, x: &[Interval], values: &mut [Interval]) -> Regularity {
        values.copy_from_slice(&[x[0].sqr() + x[1].sqr() - 4.0, x[0] - x[1]]);
        Regularity::Smooth
    }

    fn jacobian(&mut self, x: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        jacobian
            .row_mut(0)
            .copy_from_slice(&[2.0 * x[0], 2.0 * x[1]]);
        jacobian
            .row_mut(1)
            .copy_from_slice(&[Interval::ONE, -Interval::ONE]);
        Regularity::Smooth
    }
}

fn attempt(equation: &str, guess: f64) -> Result<Interval, Unverified> {
    let mut system = Evaluator::constraints(&model("x in [-oo, oo]", equation));
    verify(&mut system, &[guess]).map(|proof| proof.root()[0])
}

#[test]
fn a_hand_written_system_is_proved_to_a_few_ulps() {
    let proof = verify(&mut Diagonal, &[3.0, 0.5]).unwrap();
    let root = Interval::point(2.0).sqrt();
    assert!(
        proof
            .root()
            .iter()
            .all(|x| root.subset(*x) && x.wid() < 2e-15)
    );
    assert!(boxes::subset(proof.root(), proof.unique_in()));
}

#[test]
fn planted_roots_are_proved_from_nearby_guesses() {
    for seed in 0..cases(100) {
        let Planted { model, points } = planted(seed, false);
        let mut system = Evaluator::constraints(&model);
        for point in points
            .iter()
            .filter(|point| model.constraints().len() == point.len())
        {
            let guess: Vec<_> = point.iter().map(|x| x + 1e-3).collect();
            let proof = verify(&mut system, &guess).unwrap();
            assert!(
                holds(proof.root(), point) && boxes::width(proof.root()) < 1e-9,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn far_guesses_and_tiny_roots_succeed() {
    assert!(attempt("atan(x - 1) = 0", 20.0).unwrap().contains(1.0));
    assert!(attempt("ln(x) = 0", 30.0).unwrap().contains(1.0));
    assert!(
        attempt("x^2 = 1/2^200", 1e-30)
            .unwrap()
            .contains(0.5f64.powi(100))
    );
}

#[test]
fn failures_are_named() {
    assert_eq!(attempt("x^2 = 2", f64::NAN), Err(Unverified::NotFinite));
    assert_eq!(attempt("x^2 = 2", 0.0), Err(Unverified::Singular));
    assert_eq!(attempt("ln(x) = 1", -1.0), Err(Unverified::NotSmooth));
    assert!(matches!(
        verify(&mut Diagonal, &[1.0]),
        Err(Unverified::Shape { components: 1, .. })
    ));
    for equation in [
        "x^2 + 1e-300 = 0",
        "x^2 = 0",
        "exp(x) = 0",
        "x + sign(x) = 0.5",
    ] {
        assert!(attempt(equation, 0.3).is_err(), "{equation}");
    }
}
