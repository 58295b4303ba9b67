//! The data of the two algorithms under the thesis's names, and the options that they stand for.

use globopt::mw::{Bisection, Reuse, Selection, Solver};
use globopt::{Error, Options};
use nonlinear::search::Limits;

/// The data of algorithm MW. Start from the default, which is that of Chapter 7, and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MwData {
    /// 1 for MAP, 2 for KMSW.
    pub m: i32,
    /// How often a Jacobian is used again; −1 for strategy 1, −2 for strategy 2.
    pub p: i32,
    /// 1, 2 or 3 for the bisection rules BR1 to BR3; 0 leaves it to `automatic`.
    pub c: i32,
    /// 1, 2 or 3 for the selection rules SR1 to SR3; 0 leaves it to `automatic`.
    pub s: i32,
    /// Where `c` or `s` is 0: Jones's rules if true, else BR2 and SR3.
    pub automatic: bool,
    /// The most iterations of one call of MAP, KMSW or the simplified Newton method.
    pub maxit: u32,
    /// ε₀ > 0, the width to which the minimisers and the minimum are bounded.
    pub epsilon_0: f64,
    /// ε₁ ≥ 0. If it is positive, only the minimum is bounded, to this width.
    pub epsilon_1: f64,
    /// ε₂ > 0, the tolerance of the simplified Newton method.
    pub epsilon_2: f64,
    /// Assume that the global minimisers are interior. The answer is then conditional, and says so.
    pub x_star_in_x: bool,
    /// When to stop early.
    pub limits: Limits,
}

impl Default for MwData {
    fn default() -> Self {
        Self {
            m: 2,
            p: -2,
            c: 0,
            s: 0,
            automatic: true,
            maxit: 20,
            epsilon_0: 1e-6,
            epsilon_1: 0.0,
            epsilon_2: 1e-2,
            x_star_in_x: false,
            limits: Limits::default(),
        }
    }
}

impl MwData {
    pub(super) fn options(&self) -> Result<Options, Error> {
        let mut options = shared_options(self.epsilon_0, self.epsilon_1, &self.limits)?;
        options.x_tol = self.epsilon_0;
        let mw = &mut options.mw;
        mw.solver = match self.m {
            1 => Solver::Map,
            2 => Solver::Kmsw,
            m => return Err(invalid("m", "1 or 2", m)),
        };
        mw.reuse = match self.p {
            -2 => Reuse::Strategy2,
            -1 => Reuse::Strategy1,
            p => Reuse::Fixed(p.try_into().map_err(|_| invalid("p", "at least -2", p))?),
        };
        mw.bisection = match self.c {
            0 if self.automatic => Bisection::Automatic,
            1 => Bisection::Cyclic,
            0 | 2 => Bisection::Widest,
            3 => Bisection::NewtonStep,
            c => return Err(invalid("c", "from 0 to 3", c)),
        };
        mw.selection = match self.s {
            0 if self.automatic => Selection::Automatic,
            1 => Selection::Static,
            2 => Selection::Random,
            0 | 3 => Selection::NewtonStep,
            s => return Err(invalid("s", "from 0 to 3", s)),
        };
        if self.maxit == 0 {
            return Err(invalid("maxit", "at least 1", 0));
        }
        mw.max_iterations = self.maxit;
        mw.newton_tol = positive("epsilon_2", self.epsilon_2)?;
        mw.interior_only = self.x_star_in_x;
        Ok(options)
    }
}

/// The data of algorithm H. Start from the default, which is that of Chapter 7, and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HData {
    /// ε₀ > 0, the width to which the minimum is bounded.
    pub epsilon_0: f64,
    /// ε₁ ≥ 0. If it is positive, only the minimum is bounded, to this width.
    pub epsilon_1: f64,
    /// ε₂ ≥ 0, the width to which the minimisers are bounded. With ε₁ > 0 it is not used.
    pub epsilon_2: f64,
    /// Assume that the global minimisers are interior. The answer is then conditional, and says so.
    pub ignore_boundary: bool,
    /// When to stop early.
    pub limits: Limits,
}

impl Default for HData {
    fn default() -> Self {
        Self {
            epsilon_0: 1e-6,
            epsilon_1: 0.0,
            epsilon_2: 1e-6,
            ignore_boundary: false,
            limits: Limits::default(),
        }
    }
}

impl HData {
    pub(super) fn options(&self) -> Result<Options, Error> {
        let mut options = shared_options(self.epsilon_0, self.epsilon_1, &self.limits)?;
        let width = non_negative("epsilon_2", self.epsilon_2)?;
        if !options.value_only {
            options.x_tol = width.max(f64::MIN_POSITIVE);
        }
        options.hansen.interior_only = self.ignore_boundary;
        Ok(options)
    }
}

fn shared_options(epsilon_0: f64, epsilon_1: f64, limits: &Limits) -> Result<Options, Error> {
    let mut options = Options::default();
    options.f_tol = positive("epsilon_0", epsilon_0)?;
    if non_negative("epsilon_1", epsilon_1)? > 0.0 {
        (options.value_only, options.f_tol) = (true, epsilon_1);
    }
    options.limits = limits.clone();
    Ok(options)
}

fn positive(name: &'static str, value: f64) -> Result<f64, Error> {
    (value > 0.0 && value.is_finite())
        .then_some(value)
        .ok_or_else(|| invalid(name, "a positive number", value))
}

fn non_negative(name: &'static str, value: f64) -> Result<f64, Error> {
    (value >= 0.0 && value.is_finite())
        .then_some(value)
        .ok_or_else(|| invalid(name, "0 or a positive number", value))
}

fn invalid(name: &'static str, range: &str, value: impl std::fmt::Display) -> Error {
    Error::InvalidOption {
        name,
        requirement: format!("must be {range}, not {value}"),
    }
}
