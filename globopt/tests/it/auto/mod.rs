//! The default optimiser.

mod constrained;
#[cfg(feature = "mpfr")]
mod differential;
mod runs;
mod structure;

use globopt::{Minimum, Options, minimize};
use interval_core::Interval;
use nonlinear::model::{Model, minibex};
use nonlinear::search::Status;

fn effort() -> u64 {
    std::env::var("TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

fn model(text: &str) -> Model {
    minibex::parse(text)
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
        .model
}

/// One thread, and a limit on boxes that turns an endless search into a failure.
fn options() -> Options {
    let mut options = Options::default();
    options.threads = 1;
    options.limits.boxes = Some(2_000_000);
    options
}

fn solve(text: &str) -> Minimum {
    minimize(&model(text), &options()).unwrap()
}

fn exactly(number: &str) -> Interval {
    number.parse().unwrap()
}

fn covers(found: &Minimum, point: &[impl AsRef<str>]) -> bool {
    let holds = |x: &[Interval]| {
        point
            .iter()
            .zip(x)
            .all(|(p, &x)| exactly(p.as_ref()).subset(x))
    };
    found.regions.iter().any(|region| holds(&region.x))
}

/// Asserts that the search ended solved, with `minimum`, and one narrow region for each point.
#[track_caller]
fn assert_solved(found: &Minimum, minimum: &str, points: &[&[&str]]) {
    assert_eq!(found.status, Status::Solved, "{found:?}");
    assert!(exactly(minimum).subset(found.value), "{found:?}");
    assert_eq!(found.regions.len(), points.len(), "{found:?}");
    assert!(points.iter().all(|point| covers(found, point)), "{found:?}");
    assert!(
        found
            .regions
            .iter()
            .flat_map(|region| &region.x)
            .all(|x| x.wid() < 1e-5),
        "{found:?}"
    );
}
