//! The examples of Mohd (1987), Appendix C, under every choice, and the counts of Chapter 7.

use super::references::EXAMPLES;
use super::{assert_finds, covers, decimal, options, problem, solve};
use globopt::Options;
use globopt::mw::{Bisection, Cost, Reuse, Selection, Solver, StartingBoxes};
use nonlinear::search::{Proof, Status};

fn example(name: &str) -> nonlinear::model::Model {
    problem(&format!("thesis/{name}"))
}

#[test]
fn each_example_has_one_narrow_box_for_each_minimiser() {
    for (name, minimum, points) in EXAMPLES {
        assert_finds(&solve(&example(name), &options()), minimum, points);
    }
}

#[test]
fn regular_minimisers_are_proved_unique() {
    for name in ["ex02", "ex03", "ex10", "ex14"] {
        let regions = solve(&example(name), &options()).regions;
        assert!(regions.iter().all(|r| r.proof == Proof::Unique), "{name}");
    }
}

/// Each of `all`, with each of `choices`.
fn vary<T: Copy>(all: Vec<Options>, choices: &[T], set: fn(&mut Options, T)) -> Vec<Options> {
    let mut varied = Vec::new();
    for mut options in all {
        for &choice in choices {
            set(&mut options, choice);
            varied.push(options.clone());
        }
    }
    varied
}

fn every_combination() -> Vec<Options> {
    use {Bisection as B, Reuse as R, Selection as S};
    let reuse = [R::Fixed(0), R::Fixed(2), R::Strategy1, R::Strategy2];
    let bisections = [B::Automatic, B::Cyclic, B::Widest, B::NewtonStep];
    let selections = [S::Automatic, S::Static, S::Random, S::NewtonStep];
    let starts = [StartingBoxes::SubBoxes, StartingBoxes::Whole];
    let mut all = vec![options()];
    all = vary(all, &[Solver::Map, Solver::Kmsw], |o, c| o.mw.solver = c);
    all = vary(all, &reuse, |o, c| o.mw.reuse = c);
    all = vary(all, &bisections, |o, c| o.mw.bisection = c);
    all = vary(all, &selections, |o, c| o.mw.selection = c);
    all = vary(all, &starts, |o, c| o.mw.starting_boxes = c);
    all = vary(all, &[false, true], |o, c| o.mw.interior_only = c);
    vary(all, &[false, true], |o, c| o.value_only = c)
}

/// Each of the 1,024 combinations meets a share of the examples that grows with `TEST_EFFORT`, and
/// from 16 on it meets them all.
#[test]
fn every_combination_of_options_encloses_the_references() {
    let effort: usize = std::env::var("TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let models = EXAMPLES.map(|(name, ..)| example(name));
    let mut random = fastrand::Rng::with_seed(7);
    for mut options in every_combination() {
        let turn = random.usize(..16);
        for (k, (name, minimum, points)) in EXAMPLES.into_iter().enumerate() {
            options.mw.cost = [Cost::Counted, Cost::Clock][random.usize(..2)];
            options.mw.max_iterations = [1, 20][random.usize(..2)];
            let on_boundary = name == "ex14" || name.starts_with("ex17");
            if (k + turn) % 16 >= effort || (on_boundary && options.mw.interior_only) {
                continue;
            }
            let found = solve(&models[k], &options);
            let context = || format!("{name} with {:?} gives {found:?}", options.mw);
            assert_eq!(found.status, Status::Solved, "{}", context());
            assert!(decimal(minimum).subset(found.value), "{}", context());
            let all_kept = points.iter().all(|point| covers(&found, point));
            assert!(options.value_only || all_kept, "{}", context());
        }
    }
}

/// The sums of n_s over Examples 1 to 16 in Tables 7.1.1 and 7.2.1.
#[test]
fn the_evaluations_are_at_most_a_quarter_more_than_the_published() {
    for (interior_only, published) in [(true, 6656), (false, 9157)] {
        let mut options = options();
        options.mw.interior_only = interior_only;
        let mut total = 0;
        for (name, ..) in &EXAMPLES[..16] {
            let evaluations = solve(&example(name), &options).stats.evaluations;
            assert_eq!(evaluations.len(), 6);
            total += evaluations.values().sum::<u64>();
        }
        assert!(4 * total <= 5 * published, "{total} against {published}");
    }
}
