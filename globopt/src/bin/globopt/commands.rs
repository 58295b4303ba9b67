//! `globopt minimize`, `globopt solve` and `globopt range`.

use crate::args::{self, Format};
use crate::failure::Failure;
use crate::input::{Problem, Written};
use crate::job::{Asked, Job};
use crate::monitor::{Monitor, catch_signals, uptime};
use crate::outcome::Outcome;
use crate::{engines, json, report, streams};
use globopt::{Algorithm, range};
use nonlinear::model::Model;
use nonlinear::search::checkpoint::Goal;

pub(crate) fn minimize(args: &args::Minimize) -> Result<u8, Failure> {
    let mut options = globopt::Options::default();
    args.method.apply(&mut options)?;
    let saving = &args.search.saving;
    for (flag, path) in [
        ("checkpoint", &saving.checkpoint),
        ("resume", &saving.resume),
    ] {
        if path.is_some() {
            args.method.require(&[Algorithm::Auto], flag)?;
        }
    }
    let asked = Asked {
        goal: if args.value_only {
            Goal::Value
        } else {
            Goal::Minimizers
        },
        relaxation: args.relax_equations,
        f_tol: args.f_tol,
    };
    let job = Job::prepare(&args.search, asked)?;
    engines::pose(&job.question, &mut options);
    options.threads = job.threads();
    options.observer = job.monitor.observer();
    if options.algorithm == Algorithm::Auto {
        return job.run(move |model, saved| engines::minimizer(model, options, saved));
    }
    options.limits = job.monitor.limits(0);
    let minimum = globopt::minimize(&job.problem.model, &options).map_err(Failure::usage)?;
    let outcome = Outcome::of_minimum(minimum, &options);
    conclude(&job.problem, &job.monitor, outcome, args.search.run.format)
}

pub(crate) fn solve(args: &args::Search) -> Result<u8, Failure> {
    let asked = Asked {
        goal: Goal::Roots,
        relaxation: None,
        f_tol: None,
    };
    let job = Job::prepare(args, asked)?;
    let mut options = engines::root_options(&job.question);
    options.threads = job.threads();
    options.observer = job.monitor.observer();
    job.run(move |model, saved| engines::solver(model, &options, saved))
}

pub(crate) fn range(args: &args::Range) -> Result<u8, Failure> {
    let plot = args::Plot::default();
    crate::job::check_outputs(&args.run, &plot, &[])?;
    let written = Written::given(&args.run.input, true)?.ok_or_else(Problem::absent)?;
    let cancel = catch_signals();
    let problem = written.parse()?;
    let monitor = Monitor::new(&args.run, &plot, &problem, cancel, None)?;
    let mut options = range::Options::default();
    options.search = args.method.search;
    options.form = args.method.form;
    options.f_tol = args.f_tol.unwrap_or(options.f_tol);
    options.observer = monitor.observer();
    options.limits = monitor.limits(0);
    let range = range::range(&problem.model, &options).map_err(Failure::usage)?;
    conclude(
        &problem,
        &monitor,
        Outcome::of_range(range),
        args.run.format,
    )
}

/// Completes the trace and the plot, and prints the result even if one of those fails.
pub(crate) fn conclude(
    problem: &Problem,
    monitor: &Monitor,
    mut outcome: Outcome,
    format: Format,
) -> Result<u8, Failure> {
    outcome.stats.elapsed = uptime();
    let finished = monitor.finish(problem, &outcome);
    let exit_status = present(&problem.model, &outcome, format)?;
    finished.map(|()| exit_status)
}

/// Prints the result, and returns the exit status that goes with it.
pub(crate) fn present(model: &Model, outcome: &Outcome, format: Format) -> Result<u8, Failure> {
    streams::print(|out| match format.json {
        true => json::write(out, model, outcome),
        false => report::write(out, model, outcome, format),
    })?;
    Ok(outcome.exit_status())
}
