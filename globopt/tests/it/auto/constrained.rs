//! Inequalities, equations and integers.

use super::{assert_solved, covers, effort, exactly, model, options, solve};
use fastrand::Rng;
use globopt::{Note, minimize};
use nonlinear::search::{Proof, Status};

/// A model with its minimum and its only minimiser p.
///
/// Each constraint is c(x) = g(x) − g(p), and f = level + q(x) − Σ λ·c(x), where q vanishes only at
/// p and λ ≥ 0 for an inequality. So f ≥ level + q wherever the constraints hold.
fn planted(rng: &mut Rng) -> (String, String, Vec<String>) {
    let n = rng.usize(2..=4);
    let mut text = "variables\n".to_string();
    let (mut point, mut constraints) = (Vec::new(), String::new());
    let mut bowl = Vec::new();
    for i in 0..n {
        let is_integer = i > 1 && rng.u8(..3) == 0;
        let at = if is_integer {
            10 * rng.i32(-2..=2)
        } else {
            rng.i32(-20..=20)
        };
        // The first two variables stay off their bounds, so that the equations can be solved.
        let [below, above] = [(); 2].map(|()| rng.i32(i32::from(i < 2)..4) * 7);
        text += &format!("x{i} in [{}e-1, {}e-1];\n", at - below, at + above);
        point.push(format!("{at}e-1"));
        bowl.push(format!("(x{i} - ({at}e-1))^2"));
        if is_integer {
            constraints += &format!("integer(x{i});\n");
        }
    }
    let level = format!("{}e-1", rng.i32(-50..50));
    let mut objective = format!("{level} + (2 + sin(3*x0 + x1))*({})", bowl.join(" + "));
    for k in 0..rng.usize(1..=2) {
        let (a, b) = (rng.usize(..n), rng.usize(1..n));
        let shape = ["A*B/9", "sin(A + B)/3", "exp(B/9) - A^2/9", "B/7"][rng.usize(..4)];
        let g = format!("{} + {shape}", ["4*X + Y", "3*Y - X"][k]);
        let at = |names: &[String]| {
            let pairs = [('A', a), ('B', b), ('X', 0), ('Y', 1)];
            pairs.iter().fold(g.clone(), |g, &(letter, i)| {
                g.replace(letter, &format!("({})", names[i]))
            })
        };
        let names: Vec<_> = (0..n).map(|i| format!("x{i}")).collect();
        let c = format!("({} - ({}))", at(&names), at(&point));
        let (relation, multiplier) = if rng.bool() {
            ("=", rng.i32(-3..=3))
        } else {
            ("<=", rng.i32(0..=3))
        };
        constraints += &format!("{c} {relation} 0;\n");
        objective += &format!(" - ({multiplier})*{c}");
    }
    (
        format!("{text}minimize {objective};\nconstraints\n{constraints}end"),
        level,
        point,
    )
}

#[test]
fn planted_constrained_minimisers_are_found() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..60 * effort() {
        let (text, level, point) = planted(&mut rng);
        let mut options = options();
        options.value_only = rng.u8(..3) == 0;
        let found = minimize(&model(&text), &options).unwrap();
        assert_eq!(found.status, Status::Solved, "{text}\n{found:?}");
        assert!(exactly(&level).subset(found.value), "{text}\n{found:?}");
        assert!(
            options.value_only || covers(&found, &point),
            "{text}\n{found:?}"
        );
    }
}

#[test]
fn active_constraints_and_multipliers_are_reported() {
    // At (1, 1) the gradient (−2, −2) is balanced by 2 times that of x + y − 2.
    let found = solve(
        "variables x in [-5, 5]; y in [-5, 5]; minimize (x - 2)^2 + (y - 2)^2; constraints x - y <= 3; x + y <= 2; end",
    );
    assert_solved(&found, "2", &[&["1", "1"]]);
    assert_eq!(
        (&found.active[..], found.regions[0].proof),
        (&[1][..], Proof::Unique)
    );
    let multiplier = found.kuhn_tucker.unwrap().multipliers()[1];
    assert!(multiplier.contains(2.0) && multiplier.wid() < 1e-9);
}

#[test]
fn a_minimiser_that_is_no_kuhn_tucker_point_is_kept() {
    let found = solve(
        "variables x in [-1, 3]; y in [-1, 3]; minimize -x; constraints y <= (1 - x)^3; y >= 0; end",
    );
    assert!(
        found.value.contains(-1.0) && covers(&found, &["1", "0"]),
        "{found:?}"
    );
}

#[test]
fn complementarity_with_variables_on_their_bounds() {
    let text = "variables x in [0, 9]; y in [0, 9]; z in [0, 9]; minimize z - x - 2*y;
                constraints x*y = 0; 3*x + 3*y - z = 1; end";
    assert_solved(&solve(text), "-2/3", &[&["0", "1/3", "0"]]);
}

#[test]
fn an_expression_can_be_required_to_be_an_integer() {
    let found = solve("variables x in [0, 3]; minimize (x - 1.2)^2; constraints integer(3*x); end");
    assert_solved(&found, "4/225", &[&["4/3"]]);
}

#[test]
fn equations_are_never_relaxed_unasked() {
    let text = "variables x in [-1, 1]; minimize x; constraints x^2 = -1e-10; end";
    assert_eq!(solve(text).status, Status::Infeasible);
    let mut options = options();
    options.relax_equations = Some(1.01e-8);
    let found = minimize(&model(text), &options).unwrap();
    assert_solved(&found, "-1e-4", &[&["-1e-4"]]);
    assert_eq!(found.notes, [Note::RelaxedEquations(1.01e-8)]);
}

#[test]
fn redundant_equations_end_with_a_pointer_to_relaxing() {
    let text = "variables x in [-2, 2]; y in [-2, 2]; minimize x + y; constraints x^2 + y^2 = 3; 3*x^2 + 3*y^2 = 9; end";
    let found = solve(text);
    assert_eq!(
        (found.status, &found.notes[..]),
        (Status::Undecided, &[Note::EquationsUnproved][..])
    );
    assert!((-exactly("6").sqrt()).subset(found.value));
    let mut options = options();
    options.relax_equations = Some(1e-9);
    options.value_only = true;
    assert_eq!(
        minimize(&model(text), &options).unwrap().status,
        Status::Solved
    );
}
