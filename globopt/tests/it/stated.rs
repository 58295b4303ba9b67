//! Problems stated in one line, and checks of their results against exact decimals.

use globopt::{Algorithm, Minimum, Options, minimize};
use interval_core::Interval;
use nonlinear::model::{Model, minibex};
use nonlinear::search::Status;

/// `variables` is a list such as `x=[0,1] y`.
pub(crate) fn model(variables: &str, objective: &str) -> Model {
    let variables: Vec<&str> = variables.split(' ').collect();
    minibex::from_expressions(&variables, Some(objective), &[])
        .unwrap()
        .model
}

pub(crate) fn options(algorithm: Algorithm) -> Options {
    let mut options = Options::default();
    options.algorithm = algorithm;
    options.limits.boxes = Some(2_000_000);
    options
}

pub(crate) fn run(options: &Options, variables: &str, objective: &str) -> Minimum {
    minimize(&model(variables, objective), options).unwrap()
}

pub(crate) fn holds(enclosure: Interval, decimal: &str) -> bool {
    decimal.parse::<Interval>().unwrap().subset(enclosure)
}

/// Checks the minimum, and that each of `points`, such as `0.1 2`, lies in a region.
#[track_caller]
pub(crate) fn assert_encloses(found: &Minimum, minimum: &str, points: &[&str]) {
    assert!(holds(found.value, minimum), "{found:?}");
    for point in points {
        let covers = |x: &[Interval]| x.iter().zip(point.split(' ')).all(|(&x, p)| holds(x, p));
        assert!(
            found.regions.iter().any(|region| covers(&region.x)),
            "{point} is lost: {found:?}"
        );
    }
}

/// Also checks that the problem is solved, with one narrow region for each point.
#[track_caller]
pub(crate) fn assert_solves(found: &Minimum, minimum: &str, points: &[&str]) {
    assert_encloses(found, minimum, points);
    assert_eq!(
        (found.status, found.regions.len()),
        (Status::Solved, points.len()),
        "{found:?}"
    );
    assert!(
        found
            .regions
            .iter()
            .flat_map(|region| &region.x)
            .all(|x| x.wid() <= 1e-5),
        "{found:?}"
    );
}
