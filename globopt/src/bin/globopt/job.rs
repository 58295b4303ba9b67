//! A run of `minimize` or `solve`: its model and question, from the flags or from a checkpoint.

use crate::commands::conclude;
use crate::engines::Started;
use crate::failure::Failure;
use crate::input::{Problem, Written};
use crate::monitor::{Monitor, catch_signals};
use crate::outcome::Halt;
use crate::parts::{check_replaceable, is_occupied, load};
use crate::slices::{self, Journal};
use crate::{args, preparation};
use nonlinear::model::Model;
use nonlinear::search::Snapshot;
use nonlinear::search::checkpoint::{self, Checkpoint, Goal, Question};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The question, as far as the flags of one command put it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Asked {
    pub goal: Goal,
    pub relaxation: Option<f64>,
    pub f_tol: Option<f64>,
}

pub(crate) struct Job<'a> {
    args: &'a args::Search,
    pub problem: Problem,
    pub question: Question,
    pub monitor: Arc<Monitor>,
    resumed: Option<Checkpoint>,
}

impl<'a> Job<'a> {
    /// Reads the model and the checkpoint, and refuses what does not fit before writing anything.
    pub(crate) fn prepare(args: &'a args::Search, mut asked: Asked) -> Result<Self, Failure> {
        let saving = &args.saving;
        check_outputs(&args.run, &args.plot, &[&saving.checkpoint, &saving.resume])?;
        let written = Written::given(&args.run.input, asked.goal != Goal::Roots)?;
        let cancel = catch_signals();
        let given = written.map(Written::parse).transpose()?;
        let question = |asked: Asked, f_tol, x_tol| {
            let (f_tol, x_tol) = (asked.f_tol.unwrap_or(f_tol), args.x_tol.unwrap_or(x_tol));
            let mut question = Question::new(asked.goal, f_tol, x_tol);
            question.relaxation = asked.relaxation;
            question
        };

        let (problem, question, resumed) = if let Some(path) = &saving.resume {
            let mut checkpoint = load(path)?;
            let saved = checkpoint.question();
            if given.is_none() {
                if (asked.goal, saved.goal) == (Goal::Minimizers, Goal::Value) {
                    asked.goal = Goal::Value;
                }
                asked.relaxation = asked.relaxation.or(saved.relaxation);
            }
            let problem = resumed_problem(path, &checkpoint, given)?;
            let question = question(asked, saved.f_tol, saved.x_tol);
            checkpoint
                .ask(question)
                .map_err(|error| Failure::input(path, error))?;
            (problem, question, Some(checkpoint))
        } else {
            let defaults = globopt::Options::default();
            let question = question(asked, defaults.f_tol, defaults.x_tol);
            (given.ok_or_else(Problem::absent)?, question, None)
        };
        if question.goal != Goal::Roots && problem.model.objective().is_none() {
            let cause =
                "the model has no objective; `globopt solve` finds the solutions of a system";
            return Err(Failure::input(Path::new(&problem.name), cause));
        }
        if let Some(path) = saving
            .checkpoint
            .as_ref()
            .filter(|&path| saving.resume.as_ref() != Some(path))
        {
            check_replaceable(path, &problem.source)?;
            if resumed.is_none() && is_occupied(path) {
                let cause =
                    "it holds an earlier run; go on with --resume, or remove it to start again";
                return Err(Failure::input(path, cause));
            }
        }
        let sense = (question.goal != Goal::Roots).then_some(problem.model.sense());
        let monitor = Monitor::new(&args.run, &args.plot, &problem, cancel, sense)?;
        Ok(Self {
            args,
            problem,
            question,
            monitor,
            resumed,
        })
    }

    pub(crate) fn threads(&self) -> usize {
        self.args.run.limits.threads.unwrap_or(0).into()
    }

    /// The state to resume from, if there is one.
    fn snapshot(&self) -> Option<Snapshot> {
        let resumed = self.resumed.as_ref()?;
        // A search that has not begun is left free to group its variables.
        Some(resumed.snapshot()).filter(|saved| saved.boxes > 0 || !resumed.missing().is_empty())
    }

    /// Runs the search that `prepare` makes, saves it if asked to, prints the result, and returns
    /// the exit status.
    pub(crate) fn run(
        self,
        prepare: impl FnOnce(&Model, Option<Snapshot>) -> Started + Send + 'static,
    ) -> Result<u8, Failure> {
        let saving = &self.args.saving;
        let (model, limits) = (&self.problem.model, self.monitor.limits(0));
        let search = preparation::start(model, self.question, || self.snapshot(), limits, prepare);
        let search = search.map_err(|cause| match &saving.resume {
            Some(path) => Failure::input(path, cause),
            None => Failure::usage(cause),
        })?;
        // The process is about to end, and freeing millions of boxes one by one would delay that.
        let mut search = ManuallyDrop::new(search);
        let missing = self
            .resumed
            .as_ref()
            .map(Checkpoint::missing)
            .unwrap_or_default();
        let mut journal = None;
        if let Some(path) = &saving.checkpoint {
            let fresh = || {
                Checkpoint::new(
                    self.problem.source.clone(),
                    self.question,
                    search.snapshot(),
                )
            };
            // Saving now shows at once whether the file can be written.
            let checkpoint = self.resumed.map_or_else(fresh, Ok);
            let checkpoint =
                checkpoint.and_then(|checkpoint| checkpoint.save(path).map(|()| checkpoint));
            journal = Some(Journal {
                checkpoint: checkpoint.map_err(|error| Failure::saving(path, error))?,
                path,
                interval: saving.checkpoint_every,
            });
        }

        let stop = slices::run(&mut **search, &self.monitor, journal.as_mut());
        let saved = journal
            .as_mut()
            .map_or(Ok(()), |journal| journal.save(search.snapshot()));
        let mut outcome = search.outcome();
        outcome.halt = stop.map_or(Halt::MissingParts, Halt::Limit);
        outcome.missing = missing;
        let concluded = conclude(&self.problem, &self.monitor, outcome, self.args.run.format);
        saved.and(concluded)
    }
}

/// The checkpoint's model, under the name of the `given` one if that is the same.
fn resumed_problem(
    path: &Path,
    checkpoint: &Checkpoint,
    given: Option<Problem>,
) -> Result<Problem, Failure> {
    let given = match given {
        Some(given) if given.source == *checkpoint.source() => return Ok(given),
        given => given,
    };
    let saved = Problem::saved_in(path, checkpoint)?;
    match given {
        Some(given) if given.is_same_as(&saved) => Ok(Problem {
            name: given.name,
            ..saved
        }),
        Some(_) => Err(Failure::input(path, checkpoint::Error::OtherModel)),
        None => Ok(saved),
    }
}

/// Refuses a trace or a plot that would overwrite the model, a checkpoint or the other.
pub(crate) fn check_outputs(
    run: &args::Run,
    plot: &args::Plot,
    checkpoints: &[&Option<PathBuf>],
) -> Result<(), Failure> {
    let resolve = |path: &Option<PathBuf>| {
        let path = path.as_ref().filter(|path| path.as_os_str() != "-")?;
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    if run.trace.is_none() && plot.plot.is_none() {
        return Ok(());
    }
    let inputs = checkpoints.iter().copied().chain([&run.input.file]);
    let mut in_use: Vec<PathBuf> = inputs.filter_map(resolve).collect();
    for output in [&run.trace, &plot.plot].into_iter().filter_map(resolve) {
        if in_use.contains(&output) {
            return Err(Failure::input(
                &output,
                "it is named for two purposes, and would be overwritten",
            ));
        }
        in_use.push(output);
    }
    Ok(())
}
