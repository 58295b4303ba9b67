//! Theorems 4.7 and 4.8 of Mohd (1987), on the test of strict complementary slackness.

use super::cell::Cell;
use super::kuhn_tucker::is_strictly_complementary;
use crate::prune::Faces;
use interval_core::Interval;
use nonlinear::model::Domain;

/// Each interval with whole ends from −2 to 3, paired with each interval inside it.
fn nested_pairs() -> Vec<(Interval, Interval)> {
    let ends = (-2..=3).flat_map(|lo| (lo..=3).map(move |hi| (lo, hi)));
    let all: Vec<_> = ends
        .map(|(lo, hi)| Interval::between(lo.into(), hi.into()))
        .collect();
    let pairs = all
        .iter()
        .flat_map(|&outer| all.iter().map(move |&inner| (inner, outer)));
    pairs
        .filter(|(inner, outer)| inner.subset(*outer))
        .collect()
}

/// a⁰ (4.40).
fn extended(a: Interval) -> Interval {
    Interval::between(a.lo(), a.hi().max(0.0))
}

/// MW's test on the constraint x ≥ 0, whose values are `c`, with the multiplier `u`.
fn passes(c: Interval, u: Interval) -> bool {
    let domains = [Domain::between(0.0, f64::INFINITY).unwrap()];
    let faces = Faces {
        domains: &domains,
        interior_only: false,
    };
    let mut cell = Cell::whole(&faces);
    (cell.x[0], cell.multipliers[0]) = (c, [Some(u), None]);
    is_strictly_complementary(&faces, &cell)
}

#[test]
fn theorem_4_7_extending_to_zero_keeps_inclusion() {
    let pairs = nested_pairs();
    assert_eq!(pairs.len(), 126);
    for (inner, outer) in pairs {
        assert!(extended(inner).subset(extended(outer)));
        // With a constraint that may be active, the test asks exactly whether 0 ∉ u⁰.
        assert_eq!(
            passes(Interval::between(0.0, 1.0), inner),
            !extended(inner).contains(0.0)
        );
    }
}

#[test]
fn theorem_4_8_a_box_inside_one_that_passes_passes_too() {
    let mut met = 0;
    // MW leaves a variable without width out of the system.
    for (c, outer_c) in nested_pairs().into_iter().filter(|(c, _)| !c.is_point()) {
        for (u, outer_u) in nested_pairs() {
            let hypothesis = !extended(outer_c)
                .intersection(extended(outer_u))
                .contains(0.0);
            assert_eq!(passes(outer_c, outer_u), hypothesis);
            assert!(!hypothesis || passes(c, u));
            met += usize::from(hypothesis);
        }
    }
    assert!(met > 1000, "{met}");
}
