//! Dussel's method, and Mancini and McCormick's test.

use crate::stated::{assert_encloses, assert_solves, holds, model, options, run};
use globopt::convex::mancini_mccormick;
use globopt::{Algorithm, Note};
use nonlinear::expr::Evaluator;
use nonlinear::search::Status;

#[test]
fn dussel_solves_convex_problems_inside_on_a_cut_and_on_a_face() {
    let solves = |variables, objective, minimum, point| {
        assert_solves(
            &run(&options(Algorithm::Dussel), variables, objective),
            minimum,
            &[point],
        )
    };
    solves(
        "x=[-2,3] y=[-2,3]",
        "exp(x + y - 0.3) - x - y + (x - 2*y)^2",
        "0.7",
        "0.2 0.1",
    );
    solves("x=[-1,1] y=[-1,1]", "x^2 + x*y + y^2", "0", "0 0");
    solves(
        "x=[0.1,3] y=[-2,2]",
        "x^2 + x*y + y^2",
        "0.0075",
        "0.1 -0.05",
    );
    solves(
        "x=[-4,4] y=[-4,4] z=[-4,4]",
        "(x - 0.3)^2 + (y - x)^2 + (z + y)^2",
        "0",
        "0.3 0.3 -0.3",
    );
    solves("x y", "(x - 3)^2 + (x + y)^2 + 1", "1", "3 -3");
}

#[test]
fn dussel_cuts_nothing_unless_convexity_is_proved() {
    // The slope at the first cut points away from the global minimiser.
    let found = run(
        &options(Algorithm::Dussel),
        "x=[-2,3]",
        "(x + 1)^2*((x - 1)^2 + 0.1)",
    );
    assert_encloses(&found, "0", &["-1"]);
    assert_eq!(
        (found.status, found.notes),
        (Status::Undecided, vec![Note::NotProvedConvex])
    );
}

#[test]
fn mancini_mccormick_encloses_the_minimum_to_third_order() {
    let test = |variables: &str, objective, point: &[f64]| {
        let model = model(variables, objective);
        mancini_mccormick(
            &mut Evaluator::objective(&model).unwrap(),
            &model.outer_box(),
            point,
        )
    };
    let objective = "exp(x + y - 0.3) - x - y + (x - 2*y)^2";
    let widths = [1e-2, 1e-3].map(|r| {
        let variables = format!("x=[{},{}] y=[{},{}]", 0.2 - r, 0.2 + r, 0.1 - r, 0.1 + r);
        let found = test(&variables, objective, &[0.2 + r / 2.0, 0.1 + r / 4.0]).unwrap();
        assert!(
            holds(found.value, "0.7")
                && holds(found.minimizer[0], "0.2")
                && holds(found.minimizer[1], "0.1")
        );
        found.value.wid()
    });
    assert!(widths[1] < widths[0] / 800.0, "{widths:?}");

    assert_eq!(test("x=[-1,1] y=[-1,1]", "x^2 - y^2", &[0.0, 0.0]), None);
    assert_eq!(test("x=[1,2]", "x^2", &[1.5]), None);
    assert_eq!(test("x=[-1,1]", "x^2 + abs(x - 0.5)", &[0.0]), None);
    assert_eq!(test("x=[-1,1]", "x^2", &[2.0]), None);
    assert_eq!(test("x=[-1,1]", "x^2", &[0.0, 0.0]), None);
}
