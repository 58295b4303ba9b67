//! Threads, starting points, limits and resumption.

use super::{assert_solved, covers, exactly, model, options};
use globopt::auto::Search;
use globopt::{Error, minimize};
use nonlinear::search::{Limits, Status, Stop};

/// Goldstein and Price's function, whose minimum is 3 at (0, −1).
const GOLDSTEIN_PRICE: &str = "variables x in [-2, 2]; y in [-2, 2];
    minimize (1 + (x + y + 1)^2*(19 - 14*x + 3*x^2 - 14*y + 6*x*y + 3*y^2))
           * (30 + (2*x - 3*y)^2*(18 - 32*x + 12*x^2 + 48*y - 36*x*y + 27*y^2));";

#[test]
fn one_thread_repeats_exactly_and_several_agree() {
    let model = model(GOLDSTEIN_PRICE);
    let [first, second] = [(); 2].map(|()| minimize(&model, &options()).unwrap());
    assert_eq!(
        (first.value, &first.regions),
        (second.value, &second.regions)
    );
    assert_eq!(
        (first.stats.boxes, &first.stats.removed),
        (second.stats.boxes, &second.stats.removed)
    );
    let mut options = options();
    options.threads = 3;
    assert_solved(&minimize(&model, &options).unwrap(), "3", &[&["0", "-1"]]);
}

#[test]
fn every_stop_is_sound_and_resuming_finishes() {
    let model = model(GOLDSTEIN_PRICE);
    let mut limits = Limits::default();
    limits.boxes = Some(17);
    let (mut search, mut stops) = (Search::new(&model, &options()).unwrap(), 0);
    while search.run(&limits).is_some() {
        let found = search.result();
        assert_eq!(found.status, Status::Stopped(Stop::Boxes));
        assert!(
            found.value.contains(3.0) && covers(&found, &["0", "-1"]),
            "{found:?}"
        );
        search = Search::resume(&model, &options(), search.snapshot()).unwrap();
        stops += 1;
    }
    assert!(stops > 3);
    assert_solved(&search.result(), "3", &[&["0", "-1"]]);
}

#[test]
fn little_memory_turns_the_search_depth_first() {
    let mut options = options();
    options.limits.memory = Some(16_000);
    let found = minimize(&model(GOLDSTEIN_PRICE), &options).unwrap();
    assert_solved(&found, "3", &[&["0", "-1"]]);
    options.limits.memory = Some(1);
    let found = minimize(&model(GOLDSTEIN_PRICE), &options).unwrap();
    assert_eq!(found.status, Status::Stopped(Stop::Memory));
}

#[test]
fn a_snapshot_of_another_model_is_refused() {
    let snapshot = Search::new(&model("variables x; minimize x^2;"), &options())
        .unwrap()
        .snapshot();
    let outcome = Search::resume(&model(GOLDSTEIN_PRICE), &options(), snapshot);
    assert!(matches!(outcome, Err(Error::Snapshot(_))));
}

#[test]
fn a_starting_point_gives_its_upper_bound_at_once() {
    let model = model(
        "variables x in [0, 1]; y in [0, 1]; minimize -exp(-1e12*sin(300*x*y - 12)^2 - 1e12*sin(90*x - 45*y)^2);",
    );
    let mut options = options();
    options.limits.boxes = Some(2);
    options.start = Some(vec![0.02f64.sqrt(), 0.08f64.sqrt()]);
    assert!(
        minimize(&model, &options)
            .unwrap()
            .value
            .subset(exactly("[-1, -0.999]"))
    );
}
