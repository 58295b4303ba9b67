//! The bisection and selection rules do what their names say.

use super::{model, options, solve};
use globopt::mw::{Bisection, Selection, StartingBoxes};
use interval_core::Interval;
use nonlinear::search::{Action, Observer};
use std::sync::{Arc, Mutex};

/// The variables of the first two cuts, and the box that is taken after the first.
fn first_cuts(
    variables: &[&str],
    objective: &str,
    (bisection, selection): (Bisection, Selection),
) -> (Vec<usize>, Vec<Interval>) {
    let seen = Arc::new(Mutex::new((Vec::new(), Vec::new())));
    let sink = Arc::clone(&seen);
    let mut options = options();
    (options.mw.bisection, options.mw.selection) = (bisection, selection);
    options.mw.starting_boxes = StartingBoxes::Whole;
    options.mw.interior_only = true;
    options.limits.boxes = Some(2);
    options.observer = Observer::new(move |event| {
        let (cuts, selected) = &mut *sink.lock().unwrap();
        match event.action {
            Action::Split(i) => cuts.push(i),
            Action::Selected => *selected = event.x.to_vec(),
            _ => {}
        }
    });
    solve(&model(variables, objective), &options);
    seen.lock().unwrap().clone()
}

/// Each range spans many periods, so no test shrinks it and both halves have the same values.
const WAVES: &str = "sin(x) + sin(y)";
const RANGES: &[&str] = &["x=[-100,100]", "y=[-500,500]"];

#[test]
fn the_cyclic_rule_takes_turns_and_the_widest_rule_does_not() {
    let cuts = |rule| first_cuts(RANGES, WAVES, (rule, Selection::Static)).0;
    assert_eq!(cuts(Bisection::Cyclic), [0, 1]);
    assert_eq!(cuts(Bisection::Widest), [1, 1]);
}

#[test]
fn the_static_rule_takes_the_lower_half() {
    let (_, next) = first_cuts(RANGES, WAVES, (Bisection::Widest, Selection::Static));
    assert_eq!(next[1], Interval::between(-500.0, 0.0));
}

#[test]
fn the_newton_rules_follow_the_step() {
    // The quadratic term makes the Hessian's midpoint positive, and is small beside the waves. The
    // gradient at the centre is (±1, 0), so the step is against it, in x alone. The term in x is
    // even about the centre, so the halves have equal values.
    let rules = (Bisection::NewtonStep, Selection::NewtonStep);
    for (sign, half) in [("-", (0.0, 100.0)), ("+", (-100.0, 0.0))] {
        let objective = format!("1e-5*(x^2 + y^2) {sign} sin(x) - cos(y)");
        let (cuts, next) = first_cuts(RANGES, &objective, rules);
        assert_eq!((cuts[0], next[0]), (0, Interval::between(half.0, half.1)));
    }
}

#[test]
fn the_half_with_lower_values_comes_first_whatever_the_rule() {
    let rules = (Bisection::Widest, Selection::Static);
    let (_, next) = first_cuts(RANGES, &format!("{WAVES} - y/1000"), rules);
    assert_eq!(next[1], Interval::between(0.0, 500.0));
}
