//! Algorithm H, with a test for each place where the printed pseudo-code must be corrected.

use crate::stated::{assert_encloses, assert_solves, model, run};
use globopt::hansen::{Boundary, Jacobian, Order};
use globopt::{Algorithm, Note, Options, minimize};
use nonlinear::search::{Action, Extent, Observer, Status, Stop};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

const HIMMELBLAU: &str = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2";
const TWO_WELLS: &str = "(x^2 - 1)^2 + (y - x)^2 + x^2*(x*y - 1)^2";

fn options() -> Options {
    crate::stated::options(Algorithm::Hansen)
}

/// Every combination of the choices that assume nothing.
fn variants() -> impl Iterator<Item = Options> {
    (0..16).map(|bits: usize| {
        let mut options = options();
        options.hansen.order = [Order::Oldest, Order::LowestBound][bits & 1];
        options.hansen.jacobian = [Jacobian::Mixed, Jacobian::Whole][bits >> 1 & 1];
        options.hansen.boundary = [Boundary::Retain, Boundary::Reduce][bits >> 2 & 1];
        options.hansen.value_test = bits >> 3 == 1;
        options
    })
}

#[track_caller]
fn all_solve(variables: &str, objective: &str, minimum: &str, points: &[&str]) {
    for mut options in variants() {
        assert_solves(&run(&options, variables, objective), minimum, points);
        options.value_only = true;
        assert_solves(&run(&options, variables, objective), minimum, &[]);
    }
}

#[test]
fn it_solves_each_example_of_the_thesis() {
    for (name, minimum, points) in crate::mw::references::EXAMPLES {
        let path = format!(
            "{}/../problems/thesis/{name}.mbx",
            env!("CARGO_MANIFEST_DIR")
        );
        let model = nonlinear::model::minibex::read(&std::fs::read(path).unwrap())
            .unwrap()
            .model;
        let points: Vec<String> = points.iter().map(|point| point.join(" ")).collect();
        let points: Vec<&str> = points.iter().map(String::as_str).collect();
        let all = if model.variables().len() <= 3 { 16 } else { 1 };
        for options in variants().take(all) {
            assert_solves(&minimize(&model, &options).unwrap(), minimum, &points);
        }
    }
}

#[test]
fn many_variables_need_no_dense_matrix() {
    let terms: Vec<String> = (1..=300).map(|i| format!("x({i})^2")).collect();
    let mut options = options();
    options.limits.boxes = Some(20);
    let found = run(&options, "x[300]=[-1,2]", &terms.join(" + "));
    assert_eq!(found.stats.evaluations["J"], 0);
    assert_encloses(&found, "0", &[&["0"; 300].join(" ")]);
}

#[test]
fn it_works_in_one_variable() {
    all_solve("x=[-10,10]", "x^2 - 100*cos(x)", "-100", &["0"]);
}

#[test]
fn tied_minimisers_survive_a_better_upper_bound() {
    all_solve("x=[-3,2] y=[-2,4]", TWO_WELLS, "0", &["-1 -1", "1 1"]);
}

#[test]
fn a_minimiser_on_a_face_need_not_be_stationary() {
    all_solve("x=[1,3] y=[-2,2]", "x^2 + x*y + y^2", "0.75", &["1 -0.5"]);
    all_solve(
        "x=[0.1,3] y=[-2,2] z=[-1,0.7]",
        "x^2 + x*y + y^2 - z",
        "-0.6925",
        &["0.1 -0.05 0.7"],
    );
}

#[test]
fn a_corner_that_ties_with_an_interior_minimiser_is_kept() {
    all_solve("x=[-1,2]", "x^2*(2 - x)", "0", &["0", "2"]);
}

#[test]
fn completely_reduced_boxes_alone_give_a_true_lower_bound() {
    all_solve("x=[1,2] y=[1,2]", "x/10 + y/5", "0.3", &["1 1"]);
    all_solve(
        "a=[-1,2] b=[-1,2] c=[-1,2] d=[-1,2]",
        "a^4 - b*a^3 - b*c*a^2 + a*b*c*d",
        "-24",
        &["2 2 2 -1"],
    );
}

#[test]
fn a_point_is_kept_by_its_lower_bound() {
    // The value at 0 is exact, and that at 1 is enclosed on both sides of it.
    all_solve("x=[0,1]", "sin(pi*x)", "0", &["0", "1"]);
}

#[test]
fn upper_bounds_come_from_feasible_points_and_enclosed_values() {
    all_solve("x=[0.1,0.7]", "x", "0.1", &["0.1"]);
    all_solve("x=[0.3,0.3] y=[-1,1]", "y^2 - x", "-0.3", &["0.3 0"]);
    // In doubles the value at the first midpoint is off by 1e-7.
    let found = run(
        &options(),
        "x=[-1,1]",
        "(x^2 + 1e9 + 0.3)^2/(x^2 + 1e9 + 0.3) - 1e9",
    );
    assert_encloses(&found, "0.3", &["0"]);
}

#[test]
fn a_flat_direction_keeps_its_minimisers_and_ends_as_a_wide_region() {
    let found = run(&options(), "x=[0,1] y=[0,1]", "x^2");
    assert_encloses(&found, "0", &["0 0", "0 0.37", "0 1"]);
    assert_eq!(
        (found.status, found.regions[0].extent),
        (Status::Solved, Extent::Wide)
    );
    assert!(found.stats.boxes < 100_000);
}

#[test]
fn derivative_tests_wait_for_smoothness() {
    // The kink is a minimiser, though f is concave and has no zero slope on either side.
    all_solve("x=[-1,1.5]", "3*abs(x - 0.2) - (x - 0.2)^2", "0", &["0.2"]);
    let found = run(&options(), "x=[-1,4] y=[-1,1]", "sqrt(x) + abs(y - 0.5)");
    assert_encloses(&found, "0", &["0 0.5"]);
    assert_eq!(found.status, Status::Solved);
    // The slope is −1 wherever there is one.
    let found = run(&options(), "x=[-1,0.5]", "ceil(x) - x");
    assert_encloses(&found, "0", &["-1", "0"]);
}

#[test]
fn poles_and_undefined_points_are_statuses() {
    for objective in ["1/x", "ln(x)"] {
        let found = run(&options(), "x=[-1,2]", objective);
        assert_eq!(
            (found.status, found.value.lo()),
            (Status::Undecided, f64::NEG_INFINITY)
        );
        assert_eq!(found.notes, [Note::PossiblyUnbounded]);
    }
    assert_eq!(
        run(&options(), "x=[-3,-1]", "sqrt(x)").status,
        Status::Infeasible
    );
}

#[test]
fn unbounded_domains_keep_an_infimum_at_infinity() {
    all_solve("x y", "(x - 3)^2 + (x + y)^2 + 1", "1", &["3 -3"]);
    all_solve("x", "x^2 - x", "-0.25", &["0.5"]);
    assert_encloses(&run(&options(), "x=[1,oo]", "1/x"), "0", &[]);
    assert_eq!(run(&options(), "x", "x").value.lo(), f64::NEG_INFINITY);
}

#[test]
fn a_gap_that_cannot_close_ends_in_both_modes() {
    for value_only in [false, true] {
        let mut options = options();
        options.value_only = value_only;
        let found = run(&options, "x=[-1,2]", "abs(x) + [0,1]");
        assert_eq!(
            (found.status, found.notes),
            (Status::Undecided, vec![Note::PrecisionExhausted])
        );
        assert!(found.value.contains(0.0) && found.value.contains(1.0));
    }
}

#[test]
fn the_assumption_of_interior_minimisers_is_stated() {
    let mut options = options();
    assert!(run(&options, "x=[-1,2]", "x^2").notes.is_empty());
    options.hansen.interior_only = true;
    let found = run(&options, "x=[-1,2]", "x^2");
    assert_solves(&found, "0", &["0"]);
    assert_eq!(found.notes, [Note::AssumesInterior]);
    let found = run(&options, "x=[1,2]", "x^2");
    assert_eq!(found.status, Status::Undecided);
    assert!(found.notes.contains(&Note::NoInteriorMinimiser));
}

#[test]
fn a_curve_of_minimisers_ends_with_bounded_effort() {
    let mut options = options();
    (options.f_tol, options.limits.boxes) = (1e-3, Some(200_000));
    let found = run(&options, "x=[-2,2] y=[-2,2]", "(x^2 + y^2 - 1)^2");
    assert_encloses(&found, "0", &["1 0", "0.6 0.8", "-0.28 0.96"]);
    assert_eq!(found.status, Status::Solved);
}

#[test]
fn the_observer_sees_every_step_that_the_counts_name() {
    let seen = Arc::new(Mutex::new(BTreeMap::<_, u64>::new()));
    let sink = Arc::clone(&seen);
    let mut options = options();
    options.observer = Observer::new(move |event| {
        let action = match event.action {
            Action::Removed => "removed",
            Action::Split(_) => "split",
            _ => "other",
        };
        *sink
            .lock()
            .unwrap()
            .entry((event.step, action))
            .or_default() += 1;
    });
    let found = run(&options, "x=[-5,6] y=[-5,6]", HIMMELBLAU);
    assert_eq!(found.regions.len(), 4);
    let seen = seen.lock().unwrap();
    assert_eq!(seen[&("select", "other")], found.stats.boxes);
    for test in ["gradient", "non-convexity", "quadratic", "newton"] {
        assert_eq!(
            seen.get(&(test, "removed")),
            found.stats.removed.get(test),
            "{test}"
        );
        assert!(
            seen.keys().any(|key| key.0 == test),
            "{test} never acted: {seen:?}"
        );
    }
    assert!(seen[&("gap", "split")] > 0 && seen[&("bisect", "split")] > 0);
    assert!(
        ["f", "g", "Hd", "J"]
            .iter()
            .all(|name| found.stats.evaluations[name] > 0)
    );
    assert!(found.stats.evaluations["J"] <= found.stats.boxes);
}

#[test]
fn a_stopped_search_keeps_every_minimiser() {
    let stopped = |options: &Options, why| {
        let found = run(options, "x=[-3,2] y=[-2,4]", TWO_WELLS);
        assert_eq!(found.status, Status::Stopped(why));
        assert_encloses(&found, "0", &["-1 -1", "1 1"]);
        assert!(
            found
                .regions
                .iter()
                .any(|region| region.extent == Extent::Unexplored)
        );
        found.stats.boxes
    };
    for (mut options, boxes) in variants().zip(0..) {
        options.limits.boxes = Some(boxes);
        assert_eq!(stopped(&options, Stop::Boxes), boxes);
    }
    let mut limited = options();
    limited.limits.memory = Some(300);
    stopped(&limited, Stop::Memory);
    let mut cancelled = options();
    let token = cancelled.limits.cancel.clone();
    cancelled.limits.on_progress(move |progress| {
        assert!(
            progress.pending > 0
                && progress
                    .minimum
                    .is_some_and(|minimum| minimum.contains(0.0))
        );
        token.cancel();
    });
    stopped(&cancelled, Stop::Cancelled);
}

#[test]
fn a_shrink_factor_that_could_loop_for_ever_is_refused() {
    let mut options = options();
    options.hansen.shrink = 1.5;
    let error = minimize(&model("x=[0,1]", "x"), &options).unwrap_err();
    assert_eq!(error.to_string(), "shrink must be from 0 to 0.99, not 1.5");
}

#[test]
fn a_minimiser_on_the_edge_of_the_functions_domain_is_refined() {
    for (objective, point) in [
        ("sqrt(x) + (y - 0.5)^2", "0 0.5"),
        ("sqrt(3 - x) + (y - 0.3)^2", "3 0.3"),
    ] {
        let found = run(&options(), "x=[-1,4] y=[-1,1]", objective);
        assert_solves(&found, "0", &[point]);
    }
}
