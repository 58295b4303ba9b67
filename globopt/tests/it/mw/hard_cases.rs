//! Problems outside the thesis's hypotheses: inexact ends, infinity, poles, kinks and curves.

use super::{assert_finds, covers, decimal, model, options, problem, solve};
use globopt::{Error, Minimum, Note};
use interval_core::Interval;
use nonlinear::model::{Builder, Domain, minibex};
use nonlinear::search::{Extent, Proof, Status};

fn case(name: &str) -> Minimum {
    solve(&problem(&format!("cases/box-{name}")), &options())
}

fn run(variables: &[&str], objective: &str) -> Minimum {
    solve(&model(variables, objective), &options())
}

#[test]
fn ends_that_are_not_doubles() {
    assert_finds(&case("decimal-bound"), "0.1", &[&["0.1"]]);
    assert_finds(&case("decimal-fixed"), "-0.3", &[&["0.3", "0"]]);
    let found = run(&["x=[0.1,0.7]", "y=[-0.3,0.3]"], "(x-0.7)^2 - y^2");
    assert_finds(&found, "-0.09", &[&["0.7", "0.3"], &["0.7", "-0.3"]]);
}

#[test]
fn a_point_just_outside_the_domain_gives_no_upper_bound() {
    // The double nearest to 0.3 lies below it.
    let builder = Builder::new();
    let domain = Domain::new(Some(decimal("0.3")), Some(Interval::ONE)).unwrap();
    builder.minimize((builder.variable("x", domain) - 0.3).sqr());
    let found = solve(&builder.build().unwrap(), &options());
    assert!(covers(&found, &["0.3"]) && found.value.hi() > 0.0);
}

#[test]
fn edges_of_the_domain_of_definition() {
    assert_finds(&case("domain-edge"), "0", &[&["0", "0.5"]]);
    assert_finds(&case("infinite-slope"), "0", &[&["0"]]);
    assert_eq!(case("nowhere-defined").status, Status::Infeasible);
    let found = run(&["x=[-2,2]", "y=[-2,2]"], "sqrt(1-x^2-y^2) + x");
    assert_eq!(found.status, Status::Solved);
    assert!(found.value.contains(-1.0) && covers(&found, &["-1", "0"]));
}

#[test]
fn unbounded_domains() {
    assert_finds(&case("no-domain"), "1", &[&["3", "-3"]]);
    assert_finds(&run(&["x"], "x^2 - 2000*x"), "-1e6", &[&["1000"]]);
}

#[test]
fn an_infimum_at_infinity_is_enclosed() {
    let found = run(&["x=[1,oo]", "y=[-1,2]"], "1/x + y^2 + 3");
    assert_eq!(found.status, Status::Solved);
    assert!(found.value.contains(3.0));
    for objective in ["x + y", "-x^2 + y^2", "x*y"] {
        let found = run(&["x", "y"], objective);
        assert_eq!(found.status, Status::Undecided, "{objective}");
        assert_eq!(found.value.lo(), f64::NEG_INFINITY, "{objective}");
    }
}

#[test]
fn poles_end_undecided() {
    let line = run(&["x=[-1,2]", "y=[-1,1]"], "1/(x-y)");
    for found in [case("pole"), case("unbounded-log"), line] {
        assert_eq!(found.status, Status::Undecided);
        assert_eq!(found.value.lo(), f64::NEG_INFINITY);
        assert_eq!(found.notes, [Note::PossiblyUnbounded]);
    }
}

#[test]
fn a_jump_or_rounding_noise_ends() {
    let square = ["x=[-1,2]", "y=[-1,1]"];
    for (objective, infimum) in [
        ("(x-y)^2 + sign((x+y-0.1)^2)", 0.0),
        ("((x-0.3)^2 + y^2 + 1e13*pi) - 1e13*pi", 0.0),
    ] {
        let found = run(&square, objective);
        assert!(found.value.contains(infimum), "{objective}: {found:?}");
        assert!(!matches!(found.status, Status::Stopped(_)), "{objective}");
    }
}

#[test]
fn a_line_of_removable_singularities_ends() {
    // The least value is sin(2)/2 = 0.45464871341284084…, at (2, 0).
    let found = run(&["x=[-1,2]", "y=[-1,1]"], "sin(x)/x + y^2");
    assert!(!matches!(found.status, Status::Stopped(_)));
    assert!(decimal("0.45464871341284084").subset(found.value) && covers(&found, &["2", "0"]));
}

#[test]
fn a_curve_of_minimisers_ends_as_a_wide_region() {
    let expanded = run(&["x=[-2,2]", "y=[-2,2]"], "(x^2+y^2)^2 - 2*(x^2+y^2) + 1");
    for found in [case("ring"), expanded] {
        assert_eq!(found.status, Status::Solved);
        assert!(found.value.contains(0.0));
        for point in [["1", "0"], ["0.6", "0.8"], ["-0.28", "-0.96"]] {
            assert!(covers(&found, &point));
        }
        for region in &found.regions {
            assert_eq!((region.proof, region.extent), (Proof::None, Extent::Wide));
        }
    }
}

#[test]
fn a_curve_does_not_starve_an_isolated_minimiser() {
    let found = run(
        &["x=[-2,4]", "y=[-2,4]"],
        "(x+1)^2 * ((x-2.3)^2 + (y-2.1)^2)",
    );
    assert!(covers(&found, &["-1", "0.37"]) && covers(&found, &["2.3", "2.1"]));
    let isolated = found.regions.last().unwrap();
    assert_eq!(isolated.extent, Extent::Refined, "{found:?}");
}

#[test]
fn a_needle_is_found() {
    // f(1.3) = −3.31, and the well is not 1e-12 deeper.
    let found = case("needle");
    assert_eq!(found.status, Status::Solved);
    assert!(found.value.lo() <= -3.31 && found.value.hi() > -3.31 - 1e-12);
}

#[test]
fn thousands_of_variables_need_no_hessian() {
    let terms: Vec<_> = (1..=2000).map(|i| format!("x({i})^2")).collect();
    let mut options = options();
    options.mw.starting_boxes = globopt::mw::StartingBoxes::Whole;
    options.limits.boxes = Some(5);
    let found = solve(&model(&["x[2000]=[-1,2]"], &terms.join("+")), &options);
    assert!(found.value.contains(0.0) && covers(&found, &["0"; 2000]));
    assert_eq!(found.stats.evaluations["F'"], 0);
}

#[test]
fn a_maximum_keeps_its_sign() {
    let found = run(&["x=[0,3]"], "maximize 5 - (x-1)^2");
    assert!(found.optimum().contains(5.0) && found.value.contains(-5.0));
}

#[test]
fn what_cannot_be_searched_is_refused() {
    let refusal = |objective, constraints: &[&str], options| {
        let parsed = minibex::from_expressions(&["x=[0,1]"], objective, constraints);
        globopt::minimize(&parsed.unwrap().model, &options).unwrap_err()
    };
    let constrained = refusal(Some("x"), &["x^2 >= 0.5"], options());
    assert_eq!(constrained, Error::Constraints("mw"));
    assert_eq!(refusal(None, &["x = 0.5"], options()), Error::NoObjective);

    let (mut no_steps, mut no_tolerance) = (options(), options());
    no_steps.mw.max_iterations = 0;
    no_tolerance.mw.newton_tol = f64::NAN;
    for (options, name) in [(no_steps, "max-iterations"), (no_tolerance, "newton-tol")] {
        let message = refusal(Some("x"), &[], options).to_string();
        assert!(message.starts_with(name), "{message}");
    }
}
