//! The two searches that can stop and go on, behind one interface.

use crate::outcome::Outcome;
use globopt::auto;
use nonlinear::model::Model;
use nonlinear::roots;
use nonlinear::search::checkpoint::{Checkpoint, Goal, Question};
use nonlinear::search::{Limits, Snapshot, Stop};
use std::error::Error;

/// A search that can stop and go on.
pub(crate) trait Resumable: Send {
    /// Works until the end, or until the returned limit is reached.
    fn run(&mut self, limits: &Limits) -> Option<Stop>;
    fn snapshot(&self) -> Snapshot;
    fn outcome(&self) -> Outcome;
}

/// A search that is ready to run, or why it is not.
pub(crate) type Started = Result<Box<dyn Resumable>, Box<dyn Error + Send + Sync>>;

struct Minimizer(auto::Search, globopt::Options);

impl Resumable for Minimizer {
    fn run(&mut self, limits: &Limits) -> Option<Stop> {
        self.0.run(limits)
    }

    fn snapshot(&self) -> Snapshot {
        self.0.snapshot()
    }

    fn outcome(&self) -> Outcome {
        Outcome::of_minimum(self.0.result(), &self.1)
    }
}

impl Resumable for roots::Search {
    fn run(&mut self, limits: &Limits) -> Option<Stop> {
        self.run(limits)
    }

    fn snapshot(&self) -> Snapshot {
        self.snapshot()
    }

    fn outcome(&self) -> Outcome {
        Outcome::of_roots(self.result())
    }
}

/// Sets the options that put `question` to an optimiser.
pub(crate) fn pose(question: &Question, options: &mut globopt::Options) {
    options.value_only = question.goal == Goal::Value;
    options.relax_equations = question.relaxation;
    options.f_tol = question.f_tol;
    options.x_tol = question.x_tol;
}

/// The options that put `question` to the search for roots.
pub(crate) fn root_options(question: &Question) -> roots::Options {
    let mut options = roots::Options::default();
    options.x_tol = question.x_tol;
    options
}

pub(crate) fn minimizer(
    model: &Model,
    options: globopt::Options,
    saved: Option<Snapshot>,
) -> Started {
    let search = match saved {
        Some(snapshot) => auto::Search::resume(model, &options, snapshot),
        None => auto::Search::new(model, &options),
    };
    Ok(Box::new(Minimizer(search?, options)))
}

pub(crate) fn solver(model: &Model, options: &roots::Options, saved: Option<Snapshot>) -> Started {
    Ok(Box::new(match saved {
        Some(snapshot) => roots::Search::resume(model, options, snapshot)?,
        None => roots::Search::new(model, options)?,
    }))
}

/// What `checkpoint` proves of its `model` as it stands.
pub(crate) fn result_of(
    model: &Model,
    checkpoint: &Checkpoint,
) -> Result<Outcome, Box<dyn Error + Send + Sync>> {
    let (question, saved) = (checkpoint.question(), Some(checkpoint.snapshot()));
    let search = if question.goal == Goal::Roots {
        solver(model, &root_options(&question), saved)
    } else {
        let mut options = globopt::Options::default();
        pose(&question, &mut options);
        minimizer(model, options, saved)
    };
    Ok(search?.outcome())
}
