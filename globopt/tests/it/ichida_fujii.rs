//! Ichida and Fujii's algorithms A and B.

use crate::stated::{assert_encloses, assert_solves, options, run};
use globopt::Algorithm::{IchidaFujiiA, IchidaFujiiB};
use nonlinear::search::{Extent, Status};

#[test]
fn a_gives_one_hull_from_values_alone_and_b_separates_it() {
    let problem = ("x=[-3,2] y=[-2,4]", "(x^2 - 1)^2 + (y - x)^2");
    let hull = run(&options(IchidaFujiiA), problem.0, problem.1);
    assert_encloses(&hull, "0", &["-1 -1", "1 1"]);
    assert_eq!(
        (hull.status, hull.regions.len(), hull.regions[0].extent),
        (Status::Solved, 1, Extent::Wide)
    );
    assert!(hull.regions[0].x.iter().all(|x| x.wid() < 2.0001));
    assert_eq!(
        (hull.stats.evaluations["g"], hull.stats.evaluations["J"]),
        (0, 0)
    );
    assert_solves(
        &run(&options(IchidaFujiiB), problem.0, problem.1),
        "0",
        &["-1 -1", "1 1"],
    );
}

#[test]
fn b_finishes_by_newtons_method_where_bisection_leaves_a_cluster() {
    let found = run(
        &options(IchidaFujiiB),
        "x=[-2,3] y=[-2,3]",
        "x^4 - 2*x^2 + y^2 - 2*x*y + x^2",
    );
    assert_solves(&found, "-1", &["-1 -1", "1 1"]);
    assert!(found.stats.boxes < 100_000);
}

#[test]
fn both_handle_faces_poles_and_unbounded_domains() {
    for options in [IchidaFujiiA, IchidaFujiiB].map(options) {
        assert_solves(
            &run(&options, "x=[0.1,1] y=[-1,1]", "x + abs(y - 0.3)"),
            "0.1",
            &["0.1 0.3"],
        );
        assert_solves(
            &run(&options, "x y", "(x - 3)^2 + (x + y)^2"),
            "0",
            &["3 -3"],
        );
        let pole = run(&options, "x=[-1,2]", "1/x");
        assert_eq!(
            (pole.status, pole.value.lo()),
            (Status::Undecided, f64::NEG_INFINITY)
        );
        assert_eq!(
            run(&options, "x=[-3,-1]", "sqrt(x)").status,
            Status::Infeasible
        );
    }
}
