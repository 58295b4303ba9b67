//! Blocks, outer functions, unbounded domains, kinks and poles.

use super::{assert_solved, covers, exactly, model, options, solve};
use globopt::auto::Technique;
use globopt::{Note, minimize};
use nonlinear::search::{Extent, Proof, Status};

#[test]
fn blocks_combine_their_minimisers_under_a_decreasing_outer_function() {
    let found =
        solve("variables x in [-2, 3]; y in [-3, 2]; minimize -1/(1 + (x^2-1)^2 + (y^2-4)^2);");
    assert_solved(
        &found,
        "-1",
        &[&["1", "2"], &["1", "-2"], &["-1", "2"], &["-1", "-2"]],
    );
    let found = solve("variables x in [1, 2]; y in [1, 3]; maximize (x - y - 4)^2;");
    assert_solved(&found, "-36", &[&["1", "3"]]);
}

#[test]
fn an_outer_function_that_is_undefined_at_the_inner_minimum_is_not_peeled() {
    let found = solve("variables x in [-2, 2]; y in [0, 1]; minimize sqrt(x + y - 3);");
    assert_solved(&found, "0", &[&["2", "1"]]);
}

#[test]
fn too_many_combinations_are_covered_and_said_to_be() {
    let found = solve("variables x[30] in [-2, 3]; minimize sum(k = 1:30, (x(k)^2 - 1)^2);");
    assert_eq!(found.status, Status::Solved);
    assert_eq!(found.notes, [Note::MinimisersCovered(2f64.powi(30))]);
    let alternating: Vec<_> = ["1", "-1", "-1"].into_iter().cycle().take(30).collect();
    assert!(covers(&found, &alternating));
    assert!(
        found
            .regions
            .iter()
            .all(|region| region.extent == Extent::Wide)
    );
}

#[test]
fn one_infeasible_block_makes_the_model_infeasible() {
    let found = solve("variables x in [0, 1]; y in [-2, -1]; minimize 1/x - 1/(x - 0.5) + ln(y);");
    assert_eq!(found.status, Status::Infeasible);
}

#[test]
fn a_thousand_coupled_variables() {
    let text = "variables x[1000] in [-5, 7]; minimize (x(1) - 2)^2 + sum(k = 2:1000, (x(k) - x(k-1))^2 + abs(x(k) - 2));";
    assert_solved(&solve(text), "0", &[&["2"; 1000]]);
}

#[test]
fn polynomials_are_minimised_over_the_whole_space() {
    assert_solved(
        &solve("variables x; minimize x^4 - 2*x^2;"),
        "-1",
        &[&["1"], &["-1"]],
    );
    assert_solved(
        &solve("variables x; y; minimize x^2 - x*y + y^2 - 3*x;"),
        "-3",
        &[&["2", "1"]],
    );
    let found = solve("variables x; y; minimize x^4 + y^4 - 4*x*y;");
    assert_solved(&found, "-2", &[&["1", "1"], &["-1", "-1"]]);
}

#[test]
fn an_infimum_that_is_not_attained_is_still_enclosed() {
    for (text, infimum) in [
        ("variables x in [0, oo]; minimize exp(-x);", "0"),
        (
            "variables x in [0, 1]; y in [-1, 1]; minimize x*(2 + y) + 0*ln(x);",
            "0",
        ),
        (
            "variables x in [0, 2]; minimize x - floor(x) - x/2 + ceil(x);",
            "0",
        ),
        ("variables x in [-1, 1]; minimize x^2 + chi(x, 1, 0);", "0"),
        ("variables x in [-1, 2]; minimize x^4/x^2;", "0"),
    ] {
        let mut options = options();
        options.limits.boxes = Some(20_000);
        let found = minimize(&model(text), &options).unwrap();
        assert!(exactly(infimum).subset(found.value), "{text}: {found:?}");
    }
}

#[test]
fn objectives_without_a_lower_bound_end_undecided() {
    for text in [
        "variables x; y; minimize x^2 - 3*x*y + y^2;",
        "variables x; minimize x^3 + x^2;",
        "variables x in [-1, 1]; y in [-1, 2]; minimize 1/(x - y) + y;",
        "variables x in [1, 2]; minimize tan(x);",
    ] {
        let found = solve(text);
        assert_eq!(
            (found.status, found.value.lo()),
            (Status::Undecided, f64::NEG_INFINITY),
            "{text}"
        );
        assert_eq!(found.notes, [Note::PossiblyUnbounded]);
    }
}

#[test]
fn an_interval_constant_keeps_the_gap_open_and_the_search_ends() {
    let found =
        solve("variables x in [-3, 3]; y in [-3, 3]; minimize (x - y)^2 + x^2 + [1, 2]*(1 + y^2);");
    assert_eq!(found.status, Status::Undecided);
    assert!(
        exactly("[1, 2]").subset(found.value) && found.value.wid() < 1.5,
        "{found:?}"
    );
}

#[test]
fn regular_minimisers_are_proved_unique_and_every_technique_can_be_left_out() {
    // The value is 0 where x² = 1 and y = x; the slope in z points inwards.
    let text = "variables x in [-2, 3]; y in [-3, 2]; z in [0.1, 1];
                minimize (x^2 - 1)^2 + (2 + sin(3*x))*(x - y)^2 + (z - 0.1)*(1 + y^2);";
    let points: [&[&str]; 2] = [&["1", "1", "0.1"], &["-1", "-1", "0.1"]];
    let found = solve(text);
    assert_solved(&found, "0", &points);
    assert!(
        found
            .regions
            .iter()
            .all(|region| region.proof == Proof::Unique),
        "{found:?}"
    );
    for &technique in Technique::ALL {
        let mut options = options();
        options.auto.without = vec![technique];
        assert_solved(&minimize(&model(text), &options).unwrap(), "0", &points);
    }
}

#[test]
fn a_variable_that_cancels_under_a_root_is_not_taken_for_smooth() {
    for kink in [
        "sqrt(x - x)",
        "sqrt((x - x)^2)",
        "sqrt(y + 0*x)",
        "(x*y - y*x)^0.3",
    ] {
        // The global minimiser is 2; the local ones near −2 and 0 are worse.
        let text = format!(
            "variables x in [-9, 9]; y in [0, 0]; minimize (x - 2)^2*(0.01 + (x^2*(x + 2))^2) + 0.1*{kink};"
        );
        for value_only in [false, true] {
            let mut options = options();
            options.value_only = value_only;
            options.auto.without = vec![Technique::LocalSearch];
            let found = minimize(&model(&text), &options).unwrap();
            assert!(found.value.contains(0.0), "{kink}: {found:?}");
            assert!(
                value_only || covers(&found, &["2", "0"]),
                "{kink}: {found:?}"
            );
        }
    }
}

#[test]
fn a_bound_that_overflow_holds_down_ends_the_search() {
    let mut options = options();
    options.value_only = true;
    let found = minimize(
        &model("variables x in [-1000, 1]; minimize 1/exp(x)*exp(x);"),
        &options,
    )
    .unwrap();
    assert!(found.value.contains(1.0));
    assert!(
        matches!(found.status, Status::Solved | Status::Undecided),
        "{found:?}"
    );
}

#[test]
fn each_of_many_minimisers_is_proved_once() {
    // cos(1000x) is −1 at the odd multiples of π/1000, of which [0, 1] has 159.
    let found = solve("variables x in [0, 1]; minimize cos(1000*x);");
    assert_eq!((found.status, found.regions.len()), (Status::Solved, 159));
    assert!(
        found
            .regions
            .iter()
            .all(|region| region.proof == Proof::Unique)
    );
}
