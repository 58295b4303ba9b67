//! Algorithm MW.

mod corrections;
mod examples;
mod hard_cases;
mod limits;
pub(crate) mod references;
mod rules;

use globopt::{Algorithm, Minimum, Options};
use interval_core::Interval;
use nonlinear::model::{Model, minibex};

fn options() -> Options {
    let mut options = Options::default();
    options.algorithm = Algorithm::Mw;
    // A search that loops fails its test instead of hanging it.
    options.limits.boxes = Some(200_000);
    options
}

fn model(variables: &[&str], objective: &str) -> Model {
    let parsed = minibex::from_expressions(variables, Some(objective), &[]);
    parsed.unwrap().model
}

/// The model in `problems/NAME.mbx`.
fn problem(name: &str) -> Model {
    let path = format!("{}/../problems/{name}.mbx", env!("CARGO_MANIFEST_DIR"));
    minibex::read(&std::fs::read(path).unwrap()).unwrap().model
}

fn solve(model: &Model, options: &Options) -> Minimum {
    globopt::minimize(model, options).unwrap()
}

fn decimal(text: &str) -> Interval {
    text.parse().unwrap()
}

/// Whether a region holds the point with these decimal coordinates.
fn covers(found: &Minimum, point: &[&str]) -> bool {
    let holds = |x: &[Interval]| point.iter().zip(x).all(|(p, &x)| decimal(p).subset(x));
    found.regions.iter().any(|region| holds(&region.x))
}

/// Asserts that the search solved its problem, with one narrow region for each of `points`.
#[track_caller]
fn assert_finds(found: &Minimum, minimum: &str, points: &[&[&str]]) {
    assert_eq!(found.status, nonlinear::search::Status::Solved, "{found:?}");
    assert!(decimal(minimum).subset(found.value), "{found:?}");
    assert!(found.value.wid() <= 1e-6 * found.value.mag().max(1.0));
    assert!(points.iter().all(|point| covers(found, point)), "{found:?}");
    assert_eq!(found.regions.len(), points.len(), "{found:?}");
    let mut ranges = found.regions.iter().flat_map(|region| &region.x);
    assert!(ranges.all(|x| x.wid() <= 1e-5), "{found:?}");
}
