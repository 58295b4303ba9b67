//! Edges, side conditions, parameters, and solutions that are not simple roots.

use super::*;
use nonlinear::model::{Builder, Domain};
use nonlinear::roots::{Error, Note};
use nonlinear::search::Extent;
use std::f64::consts::{PI, SQRT_2};

const NONE: [[f64; 1]; 0] = [];

#[test]
fn roots_on_the_edge_are_proved() {
    assert_solved(&solve("x in [0, 4]", "sin(x) = 0"), &[[0.0], [PI]]);
    assert_solved(
        &solve("x in [1, 2]", "x^3 - 2*x^2 - x + 2 = 0"),
        &[[1.0], [2.0]],
    );
    assert_solved(&solve("x in [-1, 1]", "sqrt(x) = 0"), &[[0.0]]);
    // Only x is a double here. On its face the first equation vanishes.
    let found = solve(
        "x in [0, 3]; y in [0, 3]",
        "x*y - 2*x*y^2 + x^2 = 0; y^2 + x*y - x^2 = 2",
    );
    let on_face = found
        .regions
        .iter()
        .find(|region| holds(&region.x, &[0.0, SQRT_2]));
    assert_eq!(
        (found.status, on_face.unwrap().proof),
        (Status::Solved, Proof::Unique)
    );
}

#[test]
fn a_root_just_outside_is_not_claimed() {
    // Each root shares its enclosure with an end of the domain, or with the inequality's.
    for (variables, constraints) in [
        ("x in [0.10000000000000000001, 1]", "x = 0.1"),
        ("x in [1.00000000000000000001, 2]", "x^2 = 1"),
        ("x in [0, 1.41421356237309504880]", "x^2 = 2"),
        ("x in [0, 2]", "x^2 = 2; x <= 1.41421356237309504880"),
        ("x in [0, 2]", "x^2 = 1.00000000000000000001; integer(x)"),
        (
            "x in [0, 2]",
            "x^2 = 2; sqrt(1.41421356237309504880 - x) <= 1",
        ),
    ] {
        let found = solve(variables, constraints);
        assert_sound(&found, &NONE);
        assert!(
            found.status == Status::Infeasible || !found.notes.is_empty(),
            "{found:?}"
        );
    }
    let found = solve("x in [0.1, 1]", "x = 0.1");
    assert_sound(&found, &[[0.1]]);
    assert_eq!(found.notes, [Note::Borderline]);
}

#[test]
fn inequalities_select_among_roots() {
    let plane = "x in [-3, 3]; y in [-3, 3]";
    let with = |side| solve(plane, &format!("x^2 + y^2 = 2; y = x^2; {side}"));
    assert_solved(&with("x + y >= 1"), &[[1.0, 1.0]]);
    assert_solved(&with("x + y >= 2"), &[[1.0, 1.0]]);
    assert_solved(&with("ln(-x) <= 5"), &[[-1.0, 1.0]]);
    assert_solved(&with("x*y >= 1.000001"), &NONE);
}

#[test]
fn integer_solutions_are_enumerated() {
    let found = solve(
        "x in [0, 30]; y in [0, 30]",
        "x^2 + y^2 = 625; x <= y; integer(x); integer(y)",
    );
    assert_solved(&found, &[[0.0, 25.0], [7.0, 24.0], [15.0, 20.0]]);
    let found = solve("k in [0.5, 3.5]; x in [0, 2]", "x^2 = k; integer(k)");
    assert_solved(&found, &[[1.0, 1.0], [2.0, SQRT_2], [3.0, 3f64.sqrt()]]);
    assert_solved(
        &solve("x in [-9, 9]", "(2*x - 1)*(x - 3) = 0; integer(x)"),
        &[[3.0]],
    );
    assert_solved(&solve("x in [0.1, 0.9]", "integer(x)"), &NONE);
}

#[test]
fn an_interval_constant_gives_a_box_for_all_its_values() {
    let builder = Builder::new();
    let [x, y] = ["x", "y"].map(|name| builder.variable(name, Domain::between(-9.0, 9.0).unwrap()));
    builder.zero(x.sqr() + y.sqr() - builder.constant(Interval::between(7.9, 8.1)));
    builder.zero(x - y);
    let found = roots::solve(&builder.build().unwrap(), &options()).unwrap();
    assert_eq!((found.status, found.regions.len()), (Status::Solved, 2));
    for (region, sign) in found.regions.iter().zip([-1.0, 1.0]) {
        assert!(
            [3.9501, 4.0499]
                .iter()
                .all(|t: &f64| holds(&region.x, &[sign * t.sqrt(); 2]))
        );
        assert!(region.x[0].wid() < 0.04 && region.extent == Extent::Wide);
    }
}

#[test]
fn a_multiple_root_is_one_narrow_region() {
    for (equation, root) in [
        ("x^2 - 4*x + 4 = 0", 2.0),
        ("sin(x) = x", 0.0),
        ("x^3 - 3*x^2 + 3*x = 1", 1.0),
    ] {
        let found = solve("x in [-6, 7]", equation);
        assert_sound(&found, &[[root]]);
        assert_eq!(
            (found.status, found.regions.len()),
            (Status::Undecided, 1),
            "{equation}"
        );
        assert!(found.regions[0].x[0].wid() < 1e-3, "{found:?}");
        assert_eq!(found.notes, [Note::Singular]);
    }
}

#[test]
fn roots_closer_than_the_tolerance_are_told_apart() {
    let apart = 0.5f64.powi(30);
    let found = solve("x in [0, 2]", "(x - 1)*(x - 1 - 1/2^30) = 0");
    assert_solved(&found, &[[1.0], [1.0 + apart]]);
}

#[test]
fn poles_and_jumps_are_never_roots() {
    assert_solved(&solve("x in [-1, 4]", "tan(x) = 0"), &[[0.0], [PI]]);
    for equation in [
        "x^2/x = 0",
        "1/x = 0",
        "x + sign(x) = 0.5",
        "floor(x) + x = 1.5",
        "x*ln(x) = 0; x <= 0.5",
    ] {
        assert_sound(&solve("x in [-2, 3]", equation), &NONE);
    }
}

#[test]
fn curves_and_surfaces_end_promptly_as_wide_regions() {
    let plane = "x in [-2, 2]; y in [-2, 2]";
    for (variables, constraints, points) in [
        (
            plane,
            "x^2 + y^2 = 1",
            vec![vec![0.0, -1.0], vec![1.0, 0.0], vec![-1.0, 0.0]],
        ),
        (
            plane,
            "x = y; 2*x = 2*y",
            vec![vec![-2.0, -2.0], vec![0.3, 0.3]],
        ),
        (
            plane,
            "x^2 + y^2 <= 1",
            vec![vec![0.0, 1.0], vec![0.5, -0.5]],
        ),
        (plane, "x^2 = 1", vec![vec![-1.0, 2.0], vec![1.0, -2.0]]),
        (
            "x in [-oo, oo]; y in [-oo, oo]",
            "x*y = 1",
            vec![vec![-1024.0, -1.0 / 1024.0], vec![1.0; 2]],
        ),
        (
            "x[5] in [-2, 2]",
            "x(1)^2 + x(2)^2 + x(3)^2 + x(4)^2 + x(5)^2 = 5",
            vec![vec![1.0; 5], vec![-1.0; 5]],
        ),
    ] {
        let found = solve(variables, constraints);
        assert_eq!(found.status, Status::Undecided, "{constraints}");
        assert!(
            found.stats.boxes < 30_000 && found.regions.len() <= 4,
            "{constraints}: {found:?}"
        );
        for point in points {
            let region = found
                .regions
                .iter()
                .find(|region| holds(&region.x, &point))
                .unwrap();
            assert!(region.extent == Extent::Wide && region.proof != Proof::Unique);
        }
    }
}

#[test]
fn a_simple_root_beside_a_curve_is_still_proved() {
    let circle = "(x^2 + y^2 - 1)";
    let found = solve(
        "x in [-9, 9]; y in [-9, 9]",
        &format!("{circle}*(x - 7) = 0; {circle}*(y - 6) = 0"),
    );
    let proved: Vec<_> = found
        .regions
        .iter()
        .filter(|region| region.proof == Proof::Unique)
        .collect();
    assert!(
        proved.len() == 1 && holds(&proved[0].x, &[7.0, 6.0]),
        "{found:?}"
    );
    assert_eq!(
        (found.status, &found.notes[..]),
        (Status::Undecided, &[Note::NotIsolated][..])
    );
}

#[test]
fn overdetermined_systems_are_covered() {
    let plane = "x in [-3, 3]; y in [-3, 3]";
    let found = solve(plane, "x^2 + y^2 = 2; y = x^2; x*y = 1");
    assert_sound(&found, &[[1.0, 1.0]]);
    assert!(found.regions.len() == 1 && found.regions[0].proof >= Proof::Exists);
    assert_solved(
        &solve(plane, "x^2 + y^2 = 2; y = x^2; x*y = 1.000001"),
        &NONE,
    );
    assert_sound(
        &solve("x in [0, 2]", "x^2 = 2; x^4 = 4.00000000000000000001"),
        &NONE,
    );
}

#[test]
fn polynomials_need_no_bounds() {
    let found = solve("x in [-oo, oo]", "x^3 + x^2 - 4*x - 4 = 0");
    assert_solved(&found, &[[-2.0], [-1.0], [2.0]]);
    let found = solve("x in [-oo, oo]", "1/x^2 = exp(-x^2)/2");
    assert_sound(&found, &NONE);
    assert_eq!(found.notes, [Note::Unbounded]);
}

#[test]
fn bad_input_is_named() {
    let builder = Builder::new();
    builder.variable("x", Domain::REAL);
    assert_eq!(
        roots::solve(&builder.build().unwrap(), &options()),
        Err(Error::NoConstraint)
    );
    let mut options = options();
    options.x_tol = -1.0;
    assert_eq!(
        roots::solve(&model("x in [0, 1]", "x = 0"), &options),
        Err(Error::Tolerance(-1.0))
    );
}
