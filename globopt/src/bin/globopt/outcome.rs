//! The result of any command, in the one shape that reports and pictures take.

use globopt::range::Range;
use globopt::robinson::KuhnTucker;
use globopt::{Minimum, Note};
use interval_core::Interval;
use nonlinear::model::{Model, Sense};
use nonlinear::roots::Roots;
use nonlinear::search::checkpoint::{Goal, Part, Question};
use nonlinear::search::{Extent, Proof, Region, Stats, Status, Stop};

/// What a search proved. Every statement in it is true of the whole problem.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub status: Status,
    pub answer: Answer,
    pub regions: Vec<Region>,
    pub notes: Vec<String>,
    pub stats: Stats,
    /// The parts of a split search that this result has not seen.
    pub missing: Vec<Part>,
    /// Why the search is not at its end, if the status says that it is not.
    pub halt: Halt,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Halt {
    /// A limit ended this run.
    Limit(Stop),
    /// The rest of the work is in other parts.
    MissingParts,
    /// Parts were merged before they were all done.
    UnfinishedParts,
}

impl Halt {
    /// Its name in the JSON, and its sentence in the report.
    pub(crate) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Limit(Stop::Time) => ("time-limit", "the time limit was reached"),
            Self::Limit(Stop::Boxes) => ("box-limit", "the box limit was reached"),
            Self::Limit(Stop::Memory) => ("memory-limit", "the memory limit was reached"),
            Self::Limit(_) => ("interrupt", "the search was interrupted"),
            Self::MissingParts => ("missing-parts", "parts of the search are missing"),
            Self::UnfinishedParts => ("unfinished-parts", "the search has boxes left to explore"),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Optimum(Box<Optimum>),
    Roots,
    Range {
        enclosure: Interval,
        minimum: Interval,
        maximum: Interval,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Optimum {
    /// Holds the infimum of the minimised function.
    pub minimized: Interval,
    pub sense: Sense,
    pub witness: Option<Vec<Interval>>,
    /// The constraints that seem to hold with equality at the witness.
    pub active: Vec<usize>,
    pub kuhn_tucker: Option<KuhnTucker>,
    pub value_only: bool,
    pub relaxation: Option<f64>,
    pub assumes_interior: bool,
}

impl Outcome {
    fn new(status: Status, answer: Answer, notes: &[impl ToString], stats: Stats) -> Self {
        Self {
            status,
            answer,
            regions: Vec::new(),
            notes: notes.iter().map(ToString::to_string).collect(),
            stats,
            missing: Vec::new(),
            halt: match status {
                Status::Stopped(stop) => Halt::Limit(stop),
                _ => Halt::UnfinishedParts,
            },
        }
    }

    /// What holds before any work is done.
    pub(crate) fn unexplored(model: &Model, question: &Question, stop: Stop) -> Self {
        let answer = match question.goal {
            Goal::Roots => Answer::Roots,
            goal => Answer::Optimum(Box::new(Optimum {
                minimized: Interval::ENTIRE,
                sense: model.sense(),
                witness: None,
                active: Vec::new(),
                kuhn_tucker: None,
                value_only: goal == Goal::Value,
                relaxation: question.relaxation,
                assumes_interior: false,
            })),
        };
        let notes = ["The run was stopped while the model was being compiled."];
        Self {
            regions: vec![Region::new(
                model.outer_box(),
                Proof::None,
                Extent::Unexplored,
            )],
            ..Self::new(Status::Stopped(stop), answer, &notes, Stats::default())
        }
    }

    pub(crate) fn of_minimum(minimum: Minimum, options: &globopt::Options) -> Self {
        let relaxation = |note: &Note| match note {
            Note::RelaxedEquations(slack) => Some(*slack),
            _ => None,
        };
        let answer = Answer::Optimum(Box::new(Optimum {
            minimized: minimum.value,
            sense: minimum.sense,
            witness: minimum.witness,
            active: minimum.active,
            kuhn_tucker: minimum.kuhn_tucker,
            value_only: options.value_only,
            relaxation: minimum.notes.iter().find_map(relaxation),
            assumes_interior: minimum.notes.contains(&Note::AssumesInterior),
        }));
        Self {
            regions: minimum.regions,
            ..Self::new(minimum.status, answer, &minimum.notes, minimum.stats)
        }
    }

    pub(crate) fn of_roots(roots: Roots) -> Self {
        Self {
            regions: roots.regions,
            ..Self::new(roots.status, Answer::Roots, &roots.notes, roots.stats)
        }
    }

    pub(crate) fn of_range(range: Range) -> Self {
        let answer = Answer::Range {
            enclosure: range.enclosure,
            minimum: range.minimum,
            maximum: range.maximum,
        };
        Self::new(range.status, answer, &range.notes, range.stats)
    }

    /// The status in the JSON and at the head of the report.
    pub(crate) fn status_name(&self) -> &'static str {
        match self.status {
            Status::Solved => "solved",
            Status::Infeasible => "infeasible",
            Status::Stopped(_) => "stopped",
            _ => "undecided",
        }
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self.status {
            Status::Solved | Status::Infeasible => 0,
            _ => 3,
        }
    }
}

/// An enclosure of the minimised function's values as one of the objective as written.
pub(crate) fn as_written(minimized: Interval, sense: Sense) -> Interval {
    match sense {
        Sense::Minimize => minimized,
        Sense::Maximize => -minimized,
    }
}

/// What the best value, and a point that attains it, are called.
pub(crate) fn nouns(sense: Sense) -> (&'static str, &'static str) {
    match sense {
        Sense::Minimize => ("minimum", "minimiser"),
        Sense::Maximize => ("maximum", "maximiser"),
    }
}
