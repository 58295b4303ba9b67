//! From a guess to the proof of a root.

use super::inflation::{Dense, Step, inflate, spread};
use crate::function::{Regularity, System};
use crate::operator::Workspace;
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use linalg_interval::float::Lu;

/// The most Newton steps in floats.
const MOST_STEPS: usize = 60;
/// The most halvings of one step.
const MOST_HALVINGS: i32 = 30;

/// The proof that a system has exactly one root in a box. Only [`verify`] makes one.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified {
    root: Vec<Interval>,
    unique_in: Vec<Interval>,
}

impl Verified {
    /// A narrow box that holds the root.
    pub fn root(&self) -> &[Interval] {
        &self.root
    }

    /// A box round [`root`](Self::root) that holds no other root.
    pub fn unique_in(&self) -> &[Interval] {
        &self.unique_in
    }
}

/// Why no root was proved. None of these proves that there is no root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unverified {
    /// The numbers of equations, of unknowns and of the guess's components are not all equal.
    #[error("{equations} equations in {unknowns} unknowns with a guess of {components} components")]
    Shape {
        /// The system's equations.
        equations: usize,
        /// The system's unknowns.
        unknowns: usize,
        /// The guess's components.
        components: usize,
    },
    /// A component of the guess is infinite or NaN.
    #[error("the guess is not finite")]
    NotFinite,
    /// The system is not proved defined and locally Lipschitz at the guess.
    #[error("the system is not proved differentiable at the guess")]
    NotSmooth,
    /// The Jacobian is singular at the guess, or at a point that Newton's method reached.
    #[error("the Jacobian is singular near the guess")]
    Singular,
    /// Newton's method found no root, or one that is multiple or too ill-conditioned to prove.
    #[error("no simple root was proved near the guess")]
    NotProved,
}

/// Improves `guess` by damped Newton steps and proves that a box round the result holds exactly one
/// root of `system`. From a poor guess, that need not be the nearest root.
///
/// ```
/// use nonlinear::expr::Evaluator;
/// use nonlinear::model::{Builder, Domain};
///
/// let builder = Builder::new();
/// builder.zero(builder.variable("x", Domain::REAL).sqr() - 2.0);
/// let proof = nonlinear::roots::verify(&mut Evaluator::constraints(&builder.build()?), &[1.4])?;
/// assert!(proof.root()[0].contains(2f64.sqrt()) && proof.root()[0].wid() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Whenever there is no such proof.
pub fn verify(system: &mut (impl System + ?Sized), guess: &[f64]) -> Result<Verified, Unverified> {
    let (equations, unknowns, components) = (system.equations(), system.unknowns(), guess.len());
    if equations != unknowns || unknowns != components {
        return Err(Unverified::Shape {
            equations,
            unknowns,
            components,
        });
    }
    if !guess.iter().all(|x| x.is_finite()) {
        return Err(Unverified::NotFinite);
    }
    let start = polish(system, guess)?;
    let (mut root, mut unique_in) = (Vec::new(), Vec::new());
    let mut operator = Dense {
        system,
        workspace: &mut Workspace::new(),
    };
    if !inflate(&mut operator, &start, &mut root, &mut unique_in) {
        return Err(Unverified::NotProved);
    }
    operator.refine(&mut root, 0.0);
    Ok(Verified { root, unique_in })
}

/// The point that Newton's method reaches from `guess`.
fn polish(system: &mut (impl System + ?Sized), guess: &[f64]) -> Result<Vec<Interval>, Unverified> {
    let n = guess.len();
    let mut x: Vec<_> = guess.iter().map(|&x| Interval::point(x)).collect();
    let (mut values, mut jacobian) = (vec![Interval::ZERO; n], IntervalMatrix::zeros(n, n));
    let mut lu = Lu::new();
    for _ in 0..MOST_STEPS {
        if system.jacobian(&x, &mut jacobian) < Regularity::Lipschitz {
            return Err(Unverified::NotSmooth);
        }
        lu.factor(&jacobian).map_err(|_| Unverified::Singular)?;
        // Progress is judged by the next correction, which no scaling of the equations changes.
        let mut correction = |x: &[Interval]| {
            let is_smooth = system.values(x, &mut values) >= Regularity::Lipschitz;
            let mut step: Vec<_> = values.iter().map(|value| value.mid()).collect();
            let is_solved = is_smooth && lu.solve_in_place(&mut step).is_ok();
            (is_solved && step.iter().all(|d| d.is_finite())).then_some(step)
        };
        let norm = |step: &[f64]| step.iter().fold(0.0, |norm: f64, d| norm.max(d.abs()));
        let step = correction(&x).ok_or(Unverified::NotSmooth)?;
        let trials = (0..MOST_HALVINGS).map(|halvings| {
            let moved = x.iter().zip(&step);
            let moved = moved.map(|(x, d)| Interval::point(x.mid() - 0.5_f64.powi(halvings) * d));
            moved.collect::<Vec<_>>()
        });
        let mut trials = trials
            .take_while(|trial| *trial != x)
            .filter(|trial| spread(trial) == 0.0);
        match trials.find(|trial| correction(trial).is_some_and(|next| norm(&next) < norm(&step))) {
            Some(better) => x = better,
            None => break,
        }
    }
    Ok(x)
}
