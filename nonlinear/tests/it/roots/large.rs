//! Sparse systems with many unknowns.

use super::*;

/// The system whose i-th equation is `equation` of the unknowns i − 2 to i + 2, less the same of
/// the planted root, with zeros beyond the ends. The equations come in a scrambled order.
fn banded(n: usize, domain: &str, equation: impl Fn(&[String]) -> String) -> (Model, Vec<f64>) {
    let root: Vec<_> = (0..n).map(|i| (i * 7 % 5) as f64 / 4.0).collect();
    let band = |i: usize, entry: &dyn Fn(usize) -> String| {
        let entries = (i..i + 5).map(|k| {
            k.checked_sub(2)
                .filter(|&k| k < n)
                .map_or("0".to_owned(), entry)
        });
        equation(&entries.collect::<Vec<_>>())
    };
    let equations = (0..n).map(|i| i * 13 % n).map(|i| {
        format!(
            "{} = {}",
            band(i, &|k| format!("x({})", k + 1)),
            band(i, &|k| root[k].to_string())
        )
    });
    (
        model(
            &format!("x[{n}] in {domain}"),
            &equations.collect::<Vec<_>>().join("; "),
        ),
        root,
    )
}

#[test]
fn a_boundary_value_problem_of_1000_unknowns_takes_few_steps() {
    // The Jacobian is an M-matrix everywhere, so there is no other root.
    let (model, root) = banded(1000, "[-50, 50]", |x| {
        format!("2*{1} - {0} - {2} + {1}^3/2^20", x[1], x[2], x[3])
    });
    let found = roots::solve(&model, &options()).unwrap();
    assert_solved(&found, &[root]);
    assert!(
        found.stats.boxes == 1 && found.stats.evaluations["jacobian"] < 30,
        "{:?}",
        found.stats
    );
}

#[test]
fn a_band_without_diagonal_dominance_is_proved() {
    // The Jacobian is positive definite everywhere, but interval elimination breaks down on it.
    let (model, root) = banded(301, "[-1e-7, 1.0000001]", |x| {
        format!(
            "{0} - 4*{1} + 6.5*{2} - 4*{3} + {4} + {2}^3/64",
            x[0], x[1], x[2], x[3], x[4]
        )
    });
    assert_solved(&roots::solve(&model, &options()).unwrap(), &[root]);
}

#[test]
fn independent_blocks_are_searched_one_after_another() {
    // In each pair, x + y and xy fix the set {1, 2}, and the inequality the order.
    let pairs = (1..=40).map(|k| {
        let (x, y) = (format!("x({})", 2 * k - 1), format!("x({})", 2 * k));
        format!("({x} + {y})^3 - {x} - {y} = 24; {x}*{y} + {x} + {y} = 5; {x}^2 - {x}*{y} <= 0")
    });
    let found = solve(
        "x[80] in [-100, 100]",
        &pairs.collect::<Vec<_>>().join("; "),
    );
    assert_solved(&found, &[[1.0, 2.0].repeat(40)]);
    assert!(found.stats.boxes < 1000);
}

#[test]
fn a_sum_shared_by_all_equations_is_found() {
    // g(x_i) + Σ x_j is given, where g(t) = t³ − 3t² + 4t is increasing, so the root is unique.
    let root: Vec<_> = (0..30).map(|i| f64::from(i % 7) / 2.0).collect();
    let (sum, total) = (
        (1..=30).map(|j| format!("x({j})")),
        root.iter().sum::<f64>(),
    );
    let sum = sum.collect::<Vec<_>>().join(" + ");
    let equations = root.iter().zip(1..).map(|(t, i)| {
        let value = t * t * t - 3.0 * t * t + 4.0 * t + total;
        format!("x({i})^3 - 3*x({i})^2 + 4*x({i}) + {sum} = {value}")
    });
    let found = solve(
        "x[30] in [-1e8, 1e8]",
        &equations.collect::<Vec<_>>().join("; "),
    );
    assert_solved(&found, &[root]);
    assert!(found.stats.boxes < 200, "{:?}", found.stats);
}
