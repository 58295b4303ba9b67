//! Where the printed pseudo-code loses a minimiser, claims too much or never ends.

use super::{assert_finds, covers, decimal, model, options, problem, solve};
use globopt::Note;
use globopt::mw::{Cost, Selection, Solver, StartingBoxes};
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::search::{Action, Observer, Proof, Status};
use std::sync::{Arc, Mutex};

#[test]
fn the_value_at_a_point_bounds_the_minimum_by_its_upper_end() {
    // Every value is the same enclosure of 1/3, whose lower end is below the minimum.
    let found = solve(&model(&["x=[-1,2]"], "1/3 + 1e-300*x^2"), &options());
    assert!(found.value.hi() > 1.0 / 3.0 && covers(&found, &["0"]));
}

#[test]
fn derivative_tests_do_not_apply_across_a_kink() {
    let found = solve(&problem("cases/box-kink-at-centre"), &options());
    assert_finds(&found, "2", &[&["0", "0"]]);
    // On either side of the kink the second derivative is negative.
    let found = solve(&model(&["x=[0,1]"], "abs(x-0.3) - (x-0.3)^2"), &options());
    assert_finds(&found, "0", &[&["0.3"]]);
}

/// |x − 0.3|, with derivatives that are false wherever their regularity allows it.
struct Misleading(Regularity);

impl Objective for Misleading {
    fn dimension(&self) -> usize {
        1
    }

    fn value(&mut self, x: &[Interval]) -> (Interval, Regularity) {
        ((x[0] - decimal("0.3")).abs(), self.0)
    }

    fn gradient(&mut self, _: &[Interval], gradient: &mut [Interval]) -> Regularity {
        let least = if self.0 < Regularity::Lipschitz {
            1.0
        } else {
            -1.0
        };
        gradient[0] = Interval::between(least, 1.0);
        self.0
    }

    fn hessian(&mut self, _: &[Interval], hessian: &mut IntervalMatrix) -> Regularity {
        hessian[(0, 0)] = -Interval::ONE;
        self.0
    }
}

#[test]
fn derivatives_are_not_read_below_the_regularity_they_need() {
    let domains = [Domain::between(0.0, 1.0).unwrap()];
    for regularity in [Regularity::Continuous, Regularity::Lipschitz] {
        let found = globopt::mw::minimize(&mut Misleading(regularity), &domains, &options());
        assert_finds(&found.unwrap(), "0", &[&["0.3"]]);
    }
}

#[test]
fn a_better_upper_bound_keeps_the_candidates_that_may_tie() {
    // The corner comes first, with a wide enclosure; the exact value at 0 then improves the bound.
    let found = solve(&model(&["x=[0,0.7]"], "min(x, 0.7-x)"), &options());
    assert_finds(&found, "0", &[&["0"], &["0.7"]]);
}

#[test]
fn corners_are_reported_with_interior_minimisers_and_without() {
    let found = solve(&problem("cases/box-tie-with-corner"), &options());
    assert_finds(&found, "0", &[&["0"], &["2"]]);
    let found = solve(&problem("cases/box-three-corners"), &options());
    assert_finds(&found, "-1", &[&["0", "1"], &["1", "0"], &["1", "1"]]);
    // With only a corner left, the lower bound is still a lower bound.
    let found = solve(&model(&["x=[1,2]"], "x/10"), &options());
    assert_finds(&found, "0.1", &[&["1"]]);
}

#[test]
fn a_derivative_that_may_vanish_does_not_flatten_the_box() {
    let flat = problem("cases/box-flat-direction");
    let found = solve(&flat, &options());
    assert_eq!(found.status, Status::Solved);
    for y in ["0", "0.37", "1"] {
        assert!(covers(&found, &["0", y]));
    }
}

#[test]
fn a_singular_jacobian_deletes_nothing() {
    // The Hessian's midpoint is singular on every box: y is absent from the second derivatives.
    let mut options = options();
    for solver in [Solver::Map, Solver::Kmsw] {
        options.mw.solver = solver;
        options.mw.refinement_boxes = 500;
        options.mw.interior_only = true;
        let found = solve(&model(&["x=[1,4]", "y=[5,6]"], "(x-2)^2"), &options);
        assert_eq!(found.status, Status::Solved);
        assert!(covers(&found, &["2", "5.3"]));
        assert!(found.regions.iter().all(|r| r.proof == Proof::None));
    }
}

#[test]
fn assuming_interior_minimisers_is_off_by_default_and_stated() {
    let inside = model(&["x=[-1,2]"], "x^2");
    assert_eq!(solve(&inside, &options()).notes, []);
    let mut assuming = options();
    assuming.mw.interior_only = true;
    assert_eq!(solve(&inside, &assuming).notes, [Note::AssumesInterior]);

    let found = solve(&model(&["x=[1,2]"], "x^2"), &assuming);
    assert_eq!(found.status, Status::Undecided);
    assert!(found.notes.contains(&Note::NoInteriorMinimiser));
    assert!(found.value.contains(1.0) && covers(&found, &["1"]));
}

#[test]
fn a_box_that_is_its_own_image_is_cut() {
    // Round 0 the Hessian is [0, h], so R = [−1, 1] and α = 1.
    let mut options = options();
    options.mw.starting_boxes = StartingBoxes::Whole;
    options.mw.interior_only = true;
    let found = solve(&model(&["x=[-1,1]"], "x^4/3"), &options);
    assert_finds(&found, "0", &[&["0"]]);
}

#[test]
fn a_box_that_no_test_shrinks_is_not_queued_for_ever() {
    // The minimum is asked for more sharply than doubles can give it.
    for value_only in [false, true] {
        let mut options = options();
        options.f_tol = 1e-30;
        options.value_only = value_only;
        let found = solve(&model(&["x=[0,1]"], "x^2 - 0.2*x + 1"), &options);
        assert_eq!(found.status, Status::Undecided);
        assert_eq!(found.notes, [Note::PrecisionExhausted]);
        assert!(decimal("0.99").subset(found.value) && found.value.wid() < 1e-14);
    }
}

#[test]
fn a_minimiser_on_a_face_is_solved_for_in_the_free_variables() {
    let on_face = model(&["x=[0.1,1]", "y=[0,1]"], "x + (y-0.3)^2 + (y-0.3)^4");
    for solver in [Solver::Map, Solver::Kmsw] {
        let mut options = options();
        options.mw.solver = solver;
        let found = solve(&on_face, &options);
        assert_finds(&found, "0.1", &[&["0.1", "0.3"]]);
        assert_eq!(found.regions[0].proof, Proof::Unique);
    }
}

#[test]
fn runs_repeat_and_the_seed_matters() {
    let camel = problem("thesis/ex10");
    let trace = |seed| {
        let steps = Arc::new(Mutex::new(Vec::new()));
        let sink = Arc::clone(&steps);
        let mut options = options();
        assert_eq!(options.mw.cost, Cost::Counted);
        options.mw.selection = Selection::Random;
        options.mw.seed = seed;
        options.observer = Observer::new(move |event| sink.lock().unwrap().push(event.x.to_vec()));
        solve(&camel, &options);
        steps.lock().unwrap().clone()
    };
    assert_eq!(trace(1), trace(1));
    assert!((2..10).any(|seed| trace(seed) != trace(1)));
}

#[test]
fn the_starting_boxes_are_made_one_at_a_time() {
    let terms: Vec<_> = (1..=70).map(|i| format!("x({i})")).collect();
    let sum = model(&["x[70]=[0,1]"], &terms.join("+"));
    let mut options = options();
    options.limits.boxes = Some(50);
    let found = solve(&sum, &options);
    assert!(found.value.contains(0.0) && covers(&found, &["0"; 70]));
    options.mw.starting_boxes = StartingBoxes::Whole;
    assert_finds(&solve(&sum, &options), "0", &[&["0"; 70]]);
}

#[test]
fn the_starting_boxes_come_in_the_order_of_the_thesis() {
    let corners = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&corners);
    let mut options = options();
    options.observer = Observer::new(move |event| {
        if event.action == Action::Selected {
            sink.lock()
                .unwrap()
                .push([event.x[0].lo(), event.x[1].lo()]);
        }
    });
    // Each sub-box takes one pass, and its enclosure reaches below the best value so far.
    solve(
        &model(&["x=[0,2]", "y=[0,2]"], "9*x + exp(y) - y/2"),
        &options,
    );
    let expected = [[1.0, 1.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]];
    assert_eq!(*corners.lock().unwrap(), expected);
}
