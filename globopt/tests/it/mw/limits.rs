//! Limits, progress, the observer and the counts.

use super::references::EXAMPLES;
use super::{covers, decimal, options, problem, solve};
use globopt::mw;
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::search::{Action, Extent, Observer, Status, Stop};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

#[test]
fn a_search_stopped_after_any_box_loses_nothing() {
    let (_, minimum, points) = EXAMPLES[9];
    let camel = problem("thesis/ex10");
    let mut options = options();
    for limit in 0..solve(&camel, &options).stats.boxes {
        options.limits.boxes = Some(limit);
        let found = solve(&camel, &options);
        assert_eq!(found.status, Status::Stopped(Stop::Boxes));
        assert_eq!(found.stats.boxes, limit);
        assert!(decimal(minimum).subset(found.value));
        assert!(points.iter().all(|point| covers(&found, point)));
        assert!(found.regions.iter().any(|r| r.extent == Extent::Unexplored));
    }
}

#[test]
fn each_limit_stops_the_search() {
    let ring = problem("cases/box-ring");
    let [mut time, mut memory, cancelled] = [(); 3].map(|()| options());
    time.limits.time = Some(Duration::ZERO);
    memory.limits.memory = Some(10_000);
    cancelled.limits.cancel.cancel();
    for (options, stop) in [
        (time, Stop::Time),
        (memory, Stop::Memory),
        (cancelled, Stop::Cancelled),
    ] {
        let found = solve(&ring, &options);
        assert_eq!(found.status, Status::Stopped(stop));
        assert!(found.value.contains(0.0) && covers(&found, &["0.6", "-0.8"]));
    }
}

#[test]
fn progress_encloses_the_minimum() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&reports);
    let mut options = options();
    options
        .limits
        .on_progress(move |progress| sink.lock().unwrap().push(progress.minimum.unwrap()));
    solve(&problem("thesis/ex14"), &options);
    let reports = reports.lock().unwrap();
    assert!(!reports.is_empty() && reports.iter().all(|value| value.contains(-24.0)));
}

#[test]
fn the_observer_sees_each_removal_that_is_counted() {
    let seen = Arc::new(Mutex::new(BTreeMap::new()));
    let sink = Arc::clone(&seen);
    let mut options = options();
    options.observer = Observer::new(move |event| {
        if event.action == Action::Removed {
            *sink.lock().unwrap().entry(event.step).or_insert(0) += 1;
        }
    });
    let mut total = nonlinear::search::Stats::default();
    for (name, ..) in EXAMPLES {
        total.absorb(&solve(&problem(&format!("thesis/{name}")), &options).stats);
    }
    assert_eq!(*seen.lock().unwrap(), total.removed);
    for test in [
        "value",
        "kuhn-tucker",
        "quadratic",
        "quadratic-gap",
        "symmetric",
        "non-convexity",
        "kmsw",
    ] {
        assert!(total.removed.contains_key(test), "{:?}", total.removed);
    }
}

/// x⁴ − 2x², with derivatives by hand, and the calls of each.
struct DoubleWell([u64; 3]);

impl Objective for DoubleWell {
    fn dimension(&self) -> usize {
        1
    }

    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity) {
        self.0[0] += 1;
        (x[0].powi(4) - 2.0 * x[0].sqr(), Regularity::Smooth)
    }

    fn gradient(&mut self, x: &[Interval], gradient: &mut [Interval]) -> Regularity {
        self.0[1] += 1;
        gradient[0] = 4.0 * (x[0].powi(3) - x[0]);
        Regularity::Smooth
    }

    fn hessian(&mut self, x: &[Interval], hessian: &mut IntervalMatrix) -> Regularity {
        self.0[2] += 1;
        hessian[(0, 0)] = 12.0 * x[0].sqr() - 4.0;
        Regularity::Smooth
    }
}

#[test]
fn no_call_of_a_hand_written_objective_goes_uncounted() {
    let mut f = DoubleWell([0; 3]);
    let domain = Domain::between(-3.0, 2.0).unwrap();
    let found = mw::minimize(&mut f, &[domain], &options()).unwrap();
    super::assert_finds(&found, "-1", &[&["-1"], &["1"]]);
    let count = |key| found.stats.evaluations[key];
    assert_eq!([f.0[0], f.0[2]], [count("f"), count("F'")]);
    assert!(f.0[1] <= count("g") + count("F"));
    assert!(mw::minimize(&mut f, &[domain; 2], &options()).is_err());
}

#[test]
fn the_simplified_newton_method_ends_at_a_tolerance_that_rounding_cannot_meet() {
    let (_, minimum, points) = EXAMPLES[9];
    let mut options = options();
    (options.mw.newton_tol, options.mw.max_iterations) = (1e-30, 100_000);
    let found = solve(&problem("thesis/ex10"), &options);
    super::assert_finds(&found, minimum, points);
    assert!(found.stats.evaluations["f"] < 10_000);
}
