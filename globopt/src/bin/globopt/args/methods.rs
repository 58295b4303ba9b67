//! The flags that choose an algorithm and vary it. A flag left out keeps the library's default.

use super::values::{choice, positive};
use crate::failure::Failure;
use clap::Args;
use globopt::auto::Technique;
use globopt::{Algorithm, Options, hansen, mw, range};

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("auto", Algorithm::Auto),
    ("mw", Algorithm::Mw),
    ("hansen", Algorithm::Hansen),
    ("ichida-fujii-a", Algorithm::IchidaFujiiA),
    ("ichida-fujii-b", Algorithm::IchidaFujiiB),
    ("dussel", Algorithm::Dussel),
];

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
    /// For auto: techniques to do without, to measure what they contribute
    #[arg(long, hide_short_help = true, value_name = "NAME,...", value_delimiter = ',', value_parser = choice(&techniques()))]
    without: Vec<Technique>,
    /// For mw and hansen: assume that the minimisers are interior; the result is then conditional
    #[arg(long)]
    interior_only: bool,
    #[command(flatten)]
    mw: Mw,
    #[command(flatten)]
    hansen: Hansen,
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

fn techniques() -> Vec<(&'static str, Technique)> {
    Technique::ALL
        .iter()
        .map(|&technique| (technique.name(), technique))
        .collect()
}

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

#[derive(Debug, Args)]
#[command(next_help_heading = "With --algorithm hansen")]
struct Hansen {
    /// Which waiting box comes next [default: oldest]
    #[arg(long, hide_short_help = true, value_parser = choice(ORDERS))]
    order: Option<hansen::Order>,
    /// The arguments of the Jacobian of the gradient [default: mixed]
    #[arg(long, hide_short_help = true, value_parser = choice(&[("mixed", hansen::Jacobian::Mixed), ("whole", hansen::Jacobian::Whole)]))]
    jacobian: Option<hansen::Jacobian>,
    /// What Newton's method does with a box on the boundary [default: retain]
    #[arg(long, hide_short_help = true, value_parser = choice(&[("retain", hansen::Boundary::Retain), ("reduce", hansen::Boundary::Reduce)]))]
    boundary: Option<hansen::Boundary>,
    /// Compare f over every box with the upper bound [default: false]
    #[arg(long, hide_short_help = true, value_name = "BOOL")]
    value_test: Option<bool>,
    /// Bisect a box unless its width fell below this share of what it was [default: 0.75]
    #[arg(long, hide_short_help = true, value_name = "SHARE")]
    shrink: Option<f64>,
}

const ORDERS: &[(&str, hansen::Order)] = &[
    ("oldest", hansen::Order::Oldest),
    ("lowest-bound", hansen::Order::LowestBound),
];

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
        if !self.without.is_empty() {
            self.require(&[Algorithm::Auto], "without")?;
            options.auto.without.clone_from(&self.without);
        }
        if self.interior_only {
            self.require(&[Algorithm::Mw, Algorithm::Hansen], "interior-only")?;
            options.mw.interior_only = true;
            options.hansen.interior_only = true;
        }
        copy!(self.mw => options.mw, |flag| self.require(&[Algorithm::Mw], flag);
            solver reuse cost bisection selection starting_boxes newton_tol max_iterations seed
            refinement_boxes);
        copy!(self.hansen => options.hansen, |flag| self.require(&[Algorithm::Hansen], flag);
            order jacobian boundary value_test shrink);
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
pub(crate) struct RangeMethod {
    /// How the box is cut; none evaluates the form once
    #[arg(long, visible_alias = "algorithm", default_value = "moore", value_parser = choice(SEARCHES))]
    pub search: range::Search,
    /// How the function is enclosed on each part [default: the search's own]
    #[arg(long, value_parser = choice(FORMS))]
    pub form: Option<range::Form>,
}

const SEARCHES: &[(&str, range::Search)] = &[
    ("none", range::Search::None),
    ("skelboe", range::Search::Skelboe),
    ("moore", range::Search::Moore),
    ("asaithambi-shen-moore", range::Search::AsaithambiShenMoore),
];

const FORMS: &[(&str, range::Form)] = &[
    ("natural", range::Form::Natural),
    ("mean-value", range::Form::MeanValue),
    ("monotonicity", range::Form::Monotonicity),
    ("cornelius-lohner", range::Form::CorneliusLohner),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::args::Command;
    use clap::{CommandFactory, Parser};

    #[test]
    fn every_algorithm_has_a_name() {
        assert!(ALGORITHMS.iter().map(|entry| &entry.1).eq(Algorithm::ALL));
    }

    #[test]
    fn the_defaults_in_the_help_are_those_of_the_library() {
        let program = Command::command();
        let mut checked = 0;
        for flag in program.find_subcommand("minimize").unwrap().get_arguments() {
            let heading = flag.get_help_heading().unwrap_or_default();
            let Some(algorithm) = heading.strip_prefix("With --algorithm ") else {
                continue;
            };
            let help = flag.get_help().unwrap().to_string();
            let default = help
                .split_once("[default: ")
                .unwrap()
                .1
                .trim_end_matches(']');
            let flag = format!("--{}={default}", flag.get_long().unwrap());
            let line = ["globopt", "minimize", "--algorithm", algorithm, &flag];
            let Ok(Command::Minimize(args)) = Command::try_parse_from(line) else {
                panic!("{flag} is refused");
            };
            let mut options = Options::default();
            args.method.apply(&mut options).unwrap();
            assert_eq!((options.mw, options.hansen), Default::default(), "{flag}");
            checked += 1;
        }
        assert!(checked >= 15);
    }
}
