//! `globopt STUB -AMPL [KEY=VALUE]...`, the call that AMPL, Pyomo and JuMP make to a solver.

use crate::args::values;
use crate::failure::Failure;
use crate::{input, monitor, streams, words};
use globopt::{Minimum, Options};
use interval_core::Interval;
use nonlinear::model::Sense;
use nonlinear::model::ampl::{self, Solution};
use nonlinear::search::{Status, Stop};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

const BANNER: &str = concat!("globopt ", env!("CARGO_PKG_VERSION"));

/// The environment variable that holds options. Those on the command line override it.
const OPTIONS_VARIABLE: &str = "globopt_options";

const OPTIONS: &str = "\
box_limit        stop after about this many boxes
f_tol            solved when hi - lo <= f_tol * max(1, |lo|, |hi|); default 1e-6
memory_limit     stop when the stored boxes take this much, as in 500M or 2G
relax_equations  solve another problem, in which each equation holds within this
threads          the number of threads; default one for each core
time_limit       stop after this many seconds";

/// Carries out the command line if it follows AMPL's convention, and returns the exit status.
pub(crate) fn run_if_called() -> Option<Result<u8, Failure>> {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let say = |text| streams::print(|out| writeln!(out, "{text}")).map(|()| 0);
    match &arguments[..] {
        [flag] if flag == "-v" => Some(say(BANNER)),
        [flag] if flag == "-=" => Some(say(OPTIONS)),
        [stub, rest @ ..] if rest.iter().any(|word| word == "-AMPL") => Some(solve(stub, rest)),
        _ => None,
    }
}

fn solve(stub: &OsString, arguments: &[OsString]) -> Result<u8, Failure> {
    let mut problem = PathBuf::from(stub);
    if problem
        .extension()
        .is_none_or(|extension| extension != "nl")
    {
        problem.as_mut_os_string().push(".nl");
    }
    let answer = problem.with_extension("sol");
    let bytes = File::open(&problem).and_then(input::read);
    let bytes = bytes.map_err(|error| Failure::input(&problem, error))?;
    // An answer to an earlier problem must not outlive a failure on this one.
    match fs::remove_file(&answer) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            return Err(Failure::output(answer.display(), error));
        }
        _ => {}
    }
    let mut options = options(arguments)?;
    let name = problem.display().to_string();
    let mut file = ampl::read(&bytes).map_err(|error| Failure::located(error.render(&name)))?;
    let has_objective = file.model.objective().is_some();
    file.ensure_objective();

    options.start = file.start.take();
    options.limits.cancel = monitor::catch_signals();
    let time = options.limits.time;
    options.limits.time = time.map(|limit| limit.saturating_sub(monitor::uptime()));
    let minimum = globopt::minimize(&file.model, &options).map_err(Failure::usage)?;
    let mut solution = solution(&minimum, has_objective, options.relax_equations.is_some());
    for warning in &file.warnings {
        solution.message += &format!("\nWarning, line {}: {}.", warning.line, warning.cause);
    }
    write(&answer, |out| file.write_solution(&solution, out))?;
    streams::print(|out| writeln!(out, "{}", solution.message)).map(|()| 0)
}

/// Leaves the whole file or none.
fn write(path: &Path, fill: impl FnOnce(BufWriter<File>) -> io::Result<()>) -> Result<(), Failure> {
    File::create(path)
        .map(BufWriter::new)
        .and_then(fill)
        .map_err(|error| {
            let _ = fs::remove_file(path);
            Failure::output(path.display(), error)
        })
}

/// Reads `key=value` or `key value` from the environment and then from `arguments`.
fn options(arguments: &[OsString]) -> Result<Options, Failure> {
    let inherited = std::env::var_os(OPTIONS_VARIABLE);
    let given = inherited
        .iter()
        .chain(arguments)
        .filter(|word| *word != "-AMPL");
    let text = given
        .map(|text| text.to_string_lossy())
        .collect::<Vec<_>>()
        .join(" ");
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '=' | '"' | '\'');
    let mut words = text.split(is_separator).filter(|word| !word.is_empty());
    let mut options = Options::default();
    options.value_only = true;
    while let Some(key) = words.next() {
        set(&mut options, key, words.next().unwrap_or(""))
            .map_err(|cause| Failure::usage(format_args!("option {key:?}: {cause}")))?;
    }
    Ok(options)
}

fn set(options: &mut Options, key: &str, value: &str) -> Result<(), String> {
    const WHOLE: &str = "expected a whole number";
    match key.to_lowercase().replace('-', "_").as_str() {
        "box_limit" => options.limits.boxes = Some(value.parse().map_err(|_| WHOLE)?),
        "f_tol" => options.f_tol = values::positive(value)?,
        "memory_limit" => options.limits.memory = Some(values::bytes(value)?),
        "relax_equations" => options.relax_equations = Some(values::positive(value)?),
        "threads" => {
            let threads = value.parse().ok().filter(|&threads| threads <= 1024);
            options.threads = threads.ok_or("expected a whole number up to 1024")?;
        }
        "time_limit" | "timelimit" | "timelim" => {
            options.limits.time = Some(values::seconds(value)?)
        }
        // Asks for the .sol file, which is always written.
        "wantsol" => {}
        _ => {
            return Err(format!(
                "there is no such option. The options are:\n{OPTIONS}"
            ));
        }
    }
    Ok(())
}

fn solution(minimum: &Minimum, has_objective: bool, is_relaxed: bool) -> Solution {
    let mut solution = Solution::default();
    solution.point = minimum
        .witness
        .as_ref()
        .map(|x| x.iter().copied().map(representative).collect());
    // Callers take every code below 200 for an optimum, and discard the answer from 500 on. So a
    // gap that stays open is a limit, whether of the user's or of the arithmetic.
    let limit = if solution.point.is_some() { 400 } else { 470 };
    let verdict;
    (solution.code, verdict) = match minimum.status {
        Status::Solved if is_relaxed => (100, "solved with relaxed equations"),
        Status::Solved if !has_objective => (0, "feasible point proved"),
        Status::Solved => (0, "global optimum proved"),
        Status::Infeasible => (200, "proved infeasible"),
        Status::Stopped(Stop::Time) => (limit, "stopped by the time limit"),
        Status::Stopped(Stop::Boxes) => (limit, "stopped by the box limit"),
        Status::Stopped(Stop::Memory) => (limit, "stopped by the memory limit"),
        Status::Stopped(_) => (limit, "stopped by an interrupt"),
        _ => (
            limit + 10,
            "undecided, at the limit of what could be proved",
        ),
    };
    solution.message = format!(
        "{BANNER}: {verdict} after {}",
        words::boxes(minimum.stats.boxes)
    );
    let optimum = minimum.optimum();
    if has_objective && !optimum.is_empty() {
        let (lo, hi) = (optimum.lo(), optimum.hi());
        let best = if minimum.sense == Sense::Minimize {
            lo
        } else {
            hi
        };
        solution.suffixes = vec![
            ("lower_bound", lo),
            ("upper_bound", hi),
            ("bestbound", best),
        ];
        solution.message += &format!("\nThe best value of the objective is in {optimum}.");
    }
    for note in &minimum.notes {
        let note = note
            .to_string()
            .replace("--relax-equations EPS", "relax_equations=EPS");
        solution.message += &format!("\n{note}");
    }
    solution
}

/// A double in `x`. Around a bound such as 0.1, it is the one that the caller knows by that name.
fn representative(x: Interval) -> f64 {
    if x.hi() > x.lo().next_up() {
        return x.mid();
    }
    std::cmp::min_by_key(x.lo(), x.hi(), |end| format!("{end:e}").len())
}
