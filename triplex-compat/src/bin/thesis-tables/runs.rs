//! Running one example in one way.

use crate::examples::Example;
use globopt::mw::{Solver, StartingBoxes};
use globopt::{Algorithm, Minimum, Options};
use std::collections::BTreeMap;
use std::fmt;
use std::time::{Duration, Instant};

/// A run is stopped after this long.
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// A run is repeated for its time up to this often, and until this much time is spent.
const REPEATS: usize = 5;
const REPEAT_TIME: Duration = Duration::from_millis(200);

/// One of the cases (i) to (iv) of §7.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Case {
    name: &'static str,
    pub(crate) interior_only: bool,
    pub(crate) value_only: bool,
}

pub(crate) const CASES: [Case; 4] = [
    Case {
        name: "i",
        interior_only: true,
        value_only: false,
    },
    Case {
        name: "ii",
        interior_only: false,
        value_only: false,
    },
    Case {
        name: "iii",
        interior_only: true,
        value_only: true,
    },
    Case {
        name: "iv",
        interior_only: false,
        value_only: true,
    },
];

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Method {
    H,
    /// With KMSW, from the 2ⁿ sub-boxes.
    Mw,
    /// MW with MAP.
    Map,
    /// MW from the whole box.
    Whole,
    /// H with the choices that the thesis did not have.
    TunedH,
}

/// Its name among the published figures.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::H => "H",
            Self::Mw => "MW",
            Self::Map => "MAP",
            Self::Whole => "whole",
            Self::TunedH => "tuned H",
        })
    }
}

pub(crate) type Setting = (Example, Case, Method);

/// The runs made so far, which the tables share.
#[derive(Default)]
pub(crate) struct Runs {
    results: BTreeMap<Setting, Minimum>,
    times: BTreeMap<Setting, Duration>,
}

impl Runs {
    pub(crate) fn result(&mut self, setting: Setting) -> &Minimum {
        self.results.entry(setting).or_insert_with(|| run(setting))
    }

    /// n_s, the sum of all evaluations.
    pub(crate) fn total(&mut self, setting: Setting) -> u64 {
        self.result(setting).stats.evaluations.values().sum()
    }

    /// The least time of the search, without reading and compiling the function.
    pub(crate) fn milliseconds(&mut self, setting: Setting) -> f64 {
        let first = self.result(setting).stats.elapsed;
        let least = self.times.entry(setting).or_insert_with(|| {
            let started = Instant::now();
            let repeats = (1..REPEATS).take_while(|_| first + started.elapsed() < REPEAT_TIME);
            repeats
                .map(|_| run(setting).stats.elapsed)
                .fold(first, Duration::min)
        });
        1e3 * least.as_secs_f64()
    }
}

fn run((example, case, method): Setting) -> Minimum {
    let mut options = Options::default();
    options.limits.time = Some(TIME_LIMIT);
    options.value_only = case.value_only;
    (options.mw.interior_only, options.hansen.interior_only) =
        (case.interior_only, case.interior_only);
    match method {
        Method::H | Method::Mw => {}
        Method::Map => options.mw.solver = Solver::Map,
        Method::Whole => options.mw.starting_boxes = StartingBoxes::Whole,
        Method::TunedH => {
            options.hansen.order = globopt::hansen::Order::LowestBound;
            options.hansen.boundary = globopt::hansen::Boundary::Reduce;
            options.hansen.value_test = true;
        }
    }
    options.algorithm = if matches!(method, Method::H | Method::TunedH) {
        Algorithm::Hansen
    } else {
        Algorithm::Mw
    };
    globopt::minimize(&example.model(), &options)
        .expect("the examples have an objective and no constraint")
}
