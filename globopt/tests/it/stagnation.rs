//! Searches that must end by themselves, but not while cuts can still close the gap.

use crate::stated::{assert_encloses, options, run};
use globopt::Algorithm::{self, Hansen, IchidaFujiiB, Mw};
use nonlinear::search::Status;

const ALGORITHMS: [Algorithm; 3] = [Mw, Hansen, IchidaFujiiB];

#[test]
fn a_plane_of_poles_ends_undecided() {
    for options in ALGORITHMS.map(options) {
        let found = run(&options, "x=[-1,2] y=[-1,2] z=[0,1]", "1/x + y*z");
        assert_eq!(
            (found.status, found.value.lo()),
            (Status::Undecided, f64::NEG_INFINITY)
        );
    }
}

#[test]
fn a_plane_of_jumps_ends_undecided() {
    for options in ALGORITHMS.map(options) {
        // The value 0 is taken only where x = 0.6, which is no double.
        let found = run(
            &options,
            "x=[0.5,1.7] y=[0,1] z=[0,1]",
            "sign(x - 0.6)^2 + (y*z)^2/1e9",
        );
        assert_eq!(found.status, Status::Undecided);
        assert_encloses(&found, "0", &["0.6 0 0.5", "0.6 0.5 0"]);
    }
}

#[test]
fn a_plateau_that_reaches_infinity_does_not_starve_the_other_variables() {
    for options in ALGORITHMS.map(options) {
        let found = run(&options, "x=[0,oo] y=[-1,2]", "exp(-x) + y^2");
        assert_eq!(found.status, Status::Solved);
        assert_encloses(&found, "0", &[]);
    }
}

#[test]
fn a_box_within_the_tolerance_on_x_is_cut_for_as_long_as_the_value_needs() {
    for mut options in ALGORITHMS.map(options) {
        (options.x_tol, options.f_tol) = (10.0, 1e-5);
        // It is 0 everywhere, and a box of width w bounds it by −w, so that 100,000 are needed.
        let found = run(&options, "x=[0,1]", "sqrt(0*x) + min(x, 2) - max(x, 0)");
        assert_eq!(found.status, Status::Solved, "{found:?}");
        assert_encloses(&found, "0", &["0.5"]);
    }
}

#[test]
fn h_ends_at_a_removable_singularity_and_on_the_plateau_of_interval_constants() {
    for (objective, minimum, point) in [
        ("sin(x)/x + y^2 + z^2", "0.8414709848078965066525", "1 0 0"),
        (
            "(x - [0.2,0.4])^2 + (y - [0.2,0.4])^2 + z^2",
            "0",
            "0.25 0.35 0",
        ),
    ] {
        let found = run(&options(Hansen), "x=[-1,1] y=[-1,2] z=[-1,1]", objective);
        assert_eq!(found.status, Status::Undecided, "{objective}");
        assert_encloses(&found, minimum, &[point]);
    }
}
