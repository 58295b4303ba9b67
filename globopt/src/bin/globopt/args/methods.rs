//! The flags that choose an algorithm and vary it. A flag left out keeps the library's default.

use super::values::{choice, positive};
use crate::failure::Failure;
use clap::Args;
use globopt::{Algorithm, Options, mw};

const ALGORITHMS: &[(&str, Algorithm)] = &[("auto", Algorithm::Auto), ("mw", Algorithm::Mw)];

#[derive(Debug, Args)]
#[command(next_help_heading = "Algorithm")]
pub(crate) struct Method {
    /// The method of search; only auto takes constraints, threads and checkpoints
    #[arg(long, default_value = "auto", value_parser = choice(ALGORITHMS))]
    algorithm: Algorithm,
    /// For auto: a guess at a minimiser, one number for each variable
    #[arg(
        long,
        value_name = "X1,X2,...",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    start: Option<Vec<f64>>,
    /// For mw and hansen: assume that the minimisers are interior; the result is then conditional
    #[arg(long)]
    interior_only: bool,
    #[command(flatten)]
    mw: Mw,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "With --algorithm mw")]
struct Mw {
    /// The solver of the Kuhn-Tucker system [default: kmsw]
    #[arg(long, hide_short_help = true, value_parser = choice(&[("map", mw::Solver::Map), ("kmsw", mw::Solver::Kmsw)]))]
    solver: Option<mw::Solver>,
    /// Further steps with each Jacobian: a number p, strategy1 or strategy2 [default: strategy2]
    #[arg(long, hide_short_help = true, value_name = "P", value_parser = reuse)]
    reuse: Option<mw::Reuse>,
    /// How the strategies measure cost [default: counted]
    #[arg(long, hide_short_help = true, value_parser = choice(&[("counted", mw::Cost::Counted), ("clock", mw::Cost::Clock)]))]
    cost: Option<mw::Cost>,
    /// Where to cut: Jones's choice, or BR1, BR2, BR3 [default: automatic]
    #[arg(long, hide_short_help = true, value_name = "RULE", value_parser = choice(BISECTIONS))]
    bisection: Option<mw::Bisection>,
    /// Which half comes first: Jones's choice, or SR1, SR2, SR3 [default: automatic]
    #[arg(long, hide_short_help = true, value_name = "RULE", value_parser = choice(SELECTIONS))]
    selection: Option<mw::Selection>,
    /// Start from the 2^n sub-boxes, or from the whole box [default: sub-boxes]
    #[arg(long, hide_short_help = true, value_name = "BOXES", value_parser = choice(STARTS))]
    starting_boxes: Option<mw::StartingBoxes>,
    /// The relative change of f at which the simplified Newton method stops [default: 1e-2]
    #[arg(long, hide_short_help = true, value_name = "TOL", value_parser = positive)]
    newton_tol: Option<f64>,
    /// The most Jacobians in one call of the solver, the thesis's maxit [default: 20]
    #[arg(long, hide_short_help = true, value_name = "N")]
    max_iterations: Option<u32>,
    /// Seeds the random selection rule [default: 0]
    #[arg(long, hide_short_help = true, value_name = "N")]
    seed: Option<u64>,
    /// Boxes for refining minimisers, beyond as many as the value took [default: 20000]
    #[arg(long, hide_short_help = true, value_name = "N")]
    refinement_boxes: Option<u64>,
}

const BISECTIONS: &[(&str, mw::Bisection)] = &[
    ("automatic", mw::Bisection::Automatic),
    ("cyclic", mw::Bisection::Cyclic),
    ("widest", mw::Bisection::Widest),
    ("newton-step", mw::Bisection::NewtonStep),
];

const SELECTIONS: &[(&str, mw::Selection)] = &[
    ("automatic", mw::Selection::Automatic),
    ("static", mw::Selection::Static),
    ("random", mw::Selection::Random),
    ("newton-step", mw::Selection::NewtonStep),
];

const STARTS: &[(&str, mw::StartingBoxes)] = &[
    ("sub-boxes", mw::StartingBoxes::SubBoxes),
    ("whole", mw::StartingBoxes::Whole),
];

fn reuse(text: &str) -> Result<mw::Reuse, &'static str> {
    match text {
        "strategy1" => Ok(mw::Reuse::Strategy1),
        "strategy2" => Ok(mw::Reuse::Strategy2),
        _ => text
            .parse()
            .map(mw::Reuse::Fixed)
            .or(Err("it must be a whole number, strategy1 or strategy2")),
    }
}

/// Copies each flag that was given to the option of the same name, once `admit` has allowed it.
macro_rules! copy {
    ($flags:expr => $options:expr, $admit:expr; $($name:ident)*) => {$(
        if let Some(value) = $flags.$name {
            $admit(stringify!($name))?;
            $options.$name = value;
        }
    )*};
}

impl Method {
    /// Sets the options that the flags name. A flag that the algorithm would ignore is refused.
    pub(crate) fn apply(&self, options: &mut Options) -> Result<(), Failure> {
        options.algorithm = self.algorithm;
        if self.start.is_some() {
            self.require(&[Algorithm::Auto], "start")?;
            options.start.clone_from(&self.start);
        }
        if self.interior_only {
            self.require(&[Algorithm::Mw], "interior-only")?;
            options.mw.interior_only = true;
        }
        copy!(self.mw => options.mw, |flag| self.require(&[Algorithm::Mw], flag);
            solver reuse cost bisection selection starting_boxes newton_tol max_iterations seed
            refinement_boxes);
        Ok(())
    }

    /// Refuses `flag` unless the algorithm is among `takers`.
    pub(crate) fn require(&self, takers: &[Algorithm], flag: &str) -> Result<(), Failure> {
        if takers.contains(&self.algorithm) {
            return Ok(());
        }
        let takers = ALGORITHMS
            .iter()
            .filter(|(_, algorithm)| takers.contains(algorithm));
        let names: Vec<&str> = takers.map(|(name, _)| *name).collect();
        let (flag, names) = (flag.replace('_', "-"), names.join(" or "));
        Err(Failure::usage(format!(
            "--{flag} needs --algorithm {names}"
        )))
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Algorithm")]
pub(crate) struct RangeMethod {}
