//! The command line. Comments on fields are the text of `--help`.

mod examples;
mod methods;
pub(crate) mod values;

pub(crate) use methods::{Method, RangeMethod};

use clap::{Args, Parser, ValueHint};
use std::path::PathBuf;
use std::time::Duration;

/// Global optimisation and equation solving whose answers are proofs
#[derive(Debug, Parser)]
#[command(name = "globopt", version, after_help = examples::PROGRAM)]
pub(crate) enum Command {
    /// Enclose the global minimum (or maximum) and all points that attain it
    #[command(visible_alias = "minimise", after_help = examples::MINIMIZE)]
    Minimize(Box<Minimize>),
    /// Enclose all solutions of a system
    #[command(after_help = examples::SOLVE)]
    Solve(Box<Search>),
    /// Enclose the range of the objective over the box
    #[command(after_help = examples::RANGE)]
    Range(Box<Range>),
    /// Cut a checkpoint into independent parts, and print their paths
    #[command(after_help = examples::PARTS)]
    Split(Split),
    /// Join the parts of a checkpoint, and report their result
    #[command(after_help = examples::PARTS)]
    Merge(Merge),
    /// Print a completion script for a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Minimize {
    /// The minimum [lo, hi] is solved when hi - lo <= TOL * max(1, |lo|, |hi|) [default: 1e-6]
    #[arg(long, value_name = "TOL", value_parser = values::positive, allow_negative_numbers = true)]
    pub f_tol: Option<f64>,
    /// Bound the minimum only, and do not enclose the minimisers
    #[arg(long)]
    pub value_only: bool,
    /// Solve another problem, in which each equation h = 0 becomes |h| <= EPS
    #[arg(long, value_name = "EPS", value_parser = values::positive, allow_negative_numbers = true)]
    pub relax_equations: Option<f64>,
    #[command(flatten)]
    pub search: Search,
    #[command(flatten)]
    pub method: Method,
}

// What `minimize` and `solve` share.
#[derive(Debug, Args)]
pub(crate) struct Search {
    /// The width to which boxes are refined [default: 1e-6]
    #[arg(long, value_name = "TOL", value_parser = values::positive, allow_negative_numbers = true)]
    pub x_tol: Option<f64>,
    #[command(flatten)]
    pub run: Run,
    #[command(flatten)]
    pub plot: Plot,
    #[command(flatten)]
    pub saving: Saving,
}

#[derive(Debug, Args)]
pub(crate) struct Range {
    /// Each end [lo, hi] is solved when hi - lo <= TOL * max(1, |lo|, |hi|) [default: 1e-6]
    #[arg(long, value_name = "TOL", value_parser = values::positive, allow_negative_numbers = true)]
    pub f_tol: Option<f64>,
    #[command(flatten)]
    pub run: Run,
    #[command(flatten)]
    pub method: RangeMethod,
}

// What every command that searches shares.
#[derive(Debug, Args)]
pub(crate) struct Run {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub format: Format,
    /// Write each step as a line of JSON, to FILE or else to standard error
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-", help_heading = "Output")]
    pub trace: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Model")]
pub(crate) struct Input {
    /// A Minibex or AMPL .nl file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath, conflicts_with_all = ["expressions", "variables"])]
    pub file: Option<PathBuf>,
    /// In place of FILE: the objective, or a constraint such as 'x + y <= 1'; may be repeated
    #[arg(
        short,
        long = "expression",
        value_name = "EXPR",
        allow_hyphen_values = true
    )]
    pub expressions: Vec<String>,
    /// A variable of the expressions with its domain, as in 'x=[-10,10]'; may be repeated
    #[arg(long = "var", value_name = "NAME=DOMAIN", requires = "expressions")]
    pub variables: Vec<String>,
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// Stop this long after the program started
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop after this run has processed about N boxes
    #[arg(long, value_name = "N")]
    pub box_limit: Option<u64>,
    /// Stop when the stored boxes take this much, as in 500M or 2G
    #[arg(long, value_name = "SIZE", value_parser = values::bytes)]
    pub memory_limit: Option<usize>,
    /// The number of threads; with 1, runs repeat exactly [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024))]
    pub threads: Option<u16>,
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Format {
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    /// List every box and every variable, however many
    #[arg(long)]
    pub all: bool,
    /// Also print the evaluations made, and the boxes that each test removed
    #[arg(long)]
    pub stats: bool,
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Plot {
    /// Draw the search
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// The two variables to draw [default: the first two]
    #[arg(long, value_names = ["X", "Y"], num_args = 2, requires = "plot")]
    pub plot_vars: Vec<String>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Long runs")]
pub(crate) struct Saving {
    /// Save the search to FILE at the start, at intervals and at the end
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// The time between two checkpoints
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = values::seconds, requires = "checkpoint")]
    pub checkpoint_every: Duration,
    /// Go on from a checkpoint; with no model given, take model and question from it
    #[arg(long, value_name = "FILE")]
    pub resume: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Split {
    /// The checkpoint, or a part of one
    pub checkpoint: PathBuf,
    /// The number of parts
    #[arg(short = 'n', long, value_name = "N")]
    pub parts: u32,
    /// The folder for 1.ckpt to N.ckpt [default: CHECKPOINT.parts]
    #[arg(short, long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Merge {
    /// The parts, in any order
    #[arg(required = true)]
    pub parts: Vec<PathBuf>,
    /// Also save the joined checkpoint
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Give up on missing parts: resuming the saved checkpoint searches their boxes again
    #[arg(long, requires = "output")]
    pub reopen_missing: bool,
    #[command(flatten)]
    pub format: Format,
}
