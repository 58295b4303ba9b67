//! Proves a root of a hand-written system, starting from a rough guess.
//!
//! ```text
//! cargo run --release -p nonlinear --example verify
//! ```
#![allow(clippy::print_stdout)]

use nonlinear::function::{Regularity, System};
use nonlinear::interval_core::Interval;
use nonlinear::linalg_interval::IntervalMatrix;
use nonlinear::roots::{Unverified, verify};

/// x² + y² = 1 and y = sin x.
struct CircleAndSine;

impl System for CircleAndSine {
    fn unknowns(&self) -> usize {
        2
    }

    fn equations(&self) -> usize {
        2
    }

    fn values(&mut self, z: &[Interval], values: &mut [Interval]) -> Regularity {
        values.copy_from_slice(&[z[0].sqr() + z[1].sqr() - 1.0, z[1] - z[0].sin()]);
        Regularity::Smooth
    }

    fn jacobian(&mut self, z: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        jacobian
            .row_mut(0)
            .copy_from_slice(&[2.0 * z[0], 2.0 * z[1]]);
        jacobian
            .row_mut(1)
            .copy_from_slice(&[-z[0].cos(), Interval::ONE]);
        Regularity::Smooth
    }
}

fn main() -> Result<(), Unverified> {
    let proof = verify(&mut CircleAndSine, &[1.0, 1.0])?;
    println!(
        "The root has x in {} and y in {}.",
        proof.root()[0],
        proof.root()[1]
    );
    Ok(())
}
