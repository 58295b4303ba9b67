//! The search for all roots, and the proof of one.

mod awkward;
mod large;
mod planted;
mod resuming;
mod verify;

use interval_core::Interval;
use nonlinear::model::{Model, minibex};
use nonlinear::roots::{self, Options, Roots};
use nonlinear::search::{Proof, Status};

fn cases(count: u64) -> u64 {
    let effort = std::env::var("TEST_EFFORT").ok();
    count * effort.and_then(|text| text.parse().ok()).unwrap_or(1)
}

fn model(variables: &str, constraints: &str) -> Model {
    let text = format!("variables {variables}; constraints {constraints}; end");
    minibex::parse(&text).unwrap().model
}

/// One thread, and a limit that turns a runaway search into a failure.
fn options() -> Options {
    let mut options = Options::default();
    options.threads = 1;
    options.limits.boxes = Some(100_000);
    options
}

fn solve(variables: &str, constraints: &str) -> Roots {
    roots::solve(&model(variables, constraints), &options()).unwrap()
}

fn holds(x: &[Interval], point: &[f64]) -> bool {
    linalg_interval::boxes::contains(x, point)
}

/// `found` covers `points`, which are all the solutions, and each of its proofs is true.
#[track_caller]
fn assert_sound(found: &Roots, points: &[impl AsRef<[f64]>]) {
    for point in points.iter().map(AsRef::as_ref) {
        let is_covered = found.regions.iter().any(|region| holds(&region.x, point));
        assert!(is_covered, "lost {point:?}: {found:?}");
    }
    for region in &found.regions {
        let inside = points
            .iter()
            .filter(|point| holds(&region.x, point.as_ref()));
        match (region.proof, inside.count()) {
            (Proof::None, _) | (Proof::Exists, 1..) | (Proof::Unique, 1) => {}
            (_, count) => panic!("{count} solutions in {region:?}"),
        }
    }
}

/// `found` has one narrow, proved box for each of `points`, and no other.
#[track_caller]
fn assert_solved(found: &Roots, points: &[impl AsRef<[f64]>]) {
    assert_sound(found, points);
    let status = if points.is_empty() {
        Status::Infeasible
    } else {
        Status::Solved
    };
    assert_eq!(
        (found.status, found.regions.len()),
        (status, points.len()),
        "{found:?}"
    );
    let mut components = found.regions.iter().flat_map(|region| &region.x);
    assert!(components.all(|x| x.wid() <= 1e-6), "{found:?}");
}
