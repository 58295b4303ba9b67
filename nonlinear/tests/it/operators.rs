//! The operators, MAP and KMSW under rounding, bad input and each choice of p.

use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::expr::Evaluator;
use nonlinear::function::{Regularity, System};
use nonlinear::model::minibex::from_expressions;
use nonlinear::operator::{
    Cost, End, Iteration, Obstacle, Operator, Outcome, Reuse, Verdict, Workspace,
};
use nonlinear::{kmsw, map};

const OPERATORS: [Operator; 5] = [
    Operator::Newton,
    Operator::Krawczyk,
    Operator::AlefeldPlatzoder,
    Operator::Hansen,
    Operator::Symmetric,
];

type Solver = fn(&mut Evaluator, &mut [Interval], &Iteration, &mut Workspace) -> Outcome;
const SOLVERS: [Solver; 2] = [map::solve, kmsw::solve];

fn iv(lo: f64, hi: f64) -> Interval {
    Interval::between(lo, hi)
}

fn system(equations: &[&str]) -> Evaluator {
    let variables = &["x", "y"][..equations.len()];
    Evaluator::constraints(&from_expressions(variables, None, equations).unwrap().model)
}

/// Its root in the positive quadrant is (0.6, 0.8).
fn circle_and_line() -> Evaluator {
    system(&["x^2 + y^2 - 1", "4*x - 3*y"])
}

fn holds_the_root(z: &[Interval]) -> bool {
    let root = ["0.6", "0.8"].map(|text| text.parse::<Interval>().unwrap());
    root.iter().zip(z).all(|(root, &z)| root.subset(z))
}

#[test]
fn each_operator_proves_excludes_or_abstains() {
    let (mut system, mut workspace) = (circle_and_line(), Workspace::new());
    for operator in OPERATORS {
        let verdict = workspace.test(operator, &mut system, &[iv(0.5, 0.75), iv(0.7, 0.85)]);
        assert!(matches!(verdict, Ok(Verdict::Unique(_))), "{operator:?}");
        assert!(holds_the_root(workspace.narrowed()));
        assert!(workspace.narrowed().iter().all(|z| z.wid() < 0.06));

        let verdict = workspace.test(operator, &mut system, &[iv(0.9, 1.0), iv(0.7, 0.85)]);
        assert_eq!(verdict, Ok(Verdict::NoRoot), "{operator:?}");

        // This box holds two roots.
        let verdict = workspace.test(operator, &mut system, &[iv(-1.0, 2.0); 2]);
        assert!(matches!(
            verdict,
            Ok(Verdict::Undecided) | Err(Obstacle::Singular)
        ));
    }
}

#[test]
fn rounding_errors_at_the_midpoint_are_enclosed() {
    // In doubles the midpoint's value is 0, which would put the root 2⁻⁴⁰ at 0.
    let mut system = system(&["(x + 1e8) - 2^-40 - 1e8"]);
    let mut workspace = Workspace::new();
    for operator in OPERATORS {
        let verdict = workspace.test(operator, &mut system, &[iv(-1.0, 1.0)]);
        assert!(matches!(verdict, Ok(Verdict::Unique(_))));
        assert!(workspace.narrowed()[0].contains(2f64.powi(-40)));
    }
}

/// F(z) = M z + v.
struct Affine([[f64; 2]; 2], [f64; 2]);

impl System for Affine {
    fn unknowns(&self) -> usize {
        2
    }

    fn equations(&self) -> usize {
        2
    }

    fn values(&mut self, z: &[Interval], values: &mut [Interval]) -> Regularity {
        for i in 0..2 {
            values[i] = z[0] * self.0[i][0] + z[1] * self.0[i][1] + self.1[i];
        }
        Regularity::Smooth
    }

    fn jacobian(&mut self, _: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        *jacobian = self.0.map(|row| row.map(Interval::point)).into();
        Regularity::Smooth
    }
}

#[test]
fn a_singular_matrix_that_rounding_makes_invertible_proves_no_uniqueness() {
    // The rows are (p, q) times two integers, and so there is a line of roots.
    let mut workspace = Workspace::new();
    for (p, q) in (1..40).flat_map(|p| (1..8).map(move |q| (f64::from(p), f64::from(q)))) {
        let mut line = Affine([[49.0 * p, 49.0 * q], [p, q]], [0.0; 2]);
        for operator in OPERATORS {
            let verdict = workspace.test(operator, &mut line, &[iv(-1.0, 1.0); 2]);
            assert!(!matches!(verdict, Ok(Verdict::Unique(_) | Verdict::NoRoot)));
        }
    }
}

#[test]
fn an_image_as_wide_as_its_box_proves_existence_only() {
    // F′ = [0, 2], so R = [−1, 1] and the image is the box. Every x in [−1, 0] is a root.
    let (mut system, mut workspace) = (system(&["max(2*x, 0)"]), Workspace::new());
    for operator in &OPERATORS[1..] {
        let verdict = workspace.test(*operator, &mut system, &[iv(-1.0, 1.0)]);
        assert_eq!(verdict, Ok(Verdict::Exists), "{operator:?}");
    }
    let convergence = workspace.convergence();
    assert!(convergence.from_midpoint && !convergence.from_image);
}

#[test]
fn what_does_not_apply_is_named() {
    let mut workspace = Workspace::new();
    let mut test = |equation, z: &[Interval]| {
        let verdict = workspace.test(Operator::Symmetric, &mut system(&[equation]), z);
        verdict.unwrap_err()
    };
    assert_eq!(test("1/x", &[iv(-1.0, 2.0)]), Obstacle::NotSmooth);
    assert_eq!(test("x^2 - 1", &[iv(-2.0, 2.0)]), Obstacle::Singular);
    assert_eq!(test("x", &[Interval::ENTIRE]), Obstacle::Unbounded);
    assert_eq!(test("x", &[Interval::EMPTY]), Obstacle::Unbounded);
    assert!(matches!(test("x", &[]), Obstacle::Shape { .. }));

    let mut square = system(&["x^2 - 2"]);
    workspace.linearize(&mut square, &[iv(1.0, 2.0)]).unwrap();
    let outside = workspace.apply(Operator::Krawczyk, &mut square, &[iv(-2.0, -1.0)]);
    assert_eq!(outside, Err(Obstacle::NotLinearized));
}

#[test]
fn both_solvers_converge_with_every_rule_for_p() {
    let reuses = [0, 1, 5].map(Reuse::Fixed).into_iter();
    let reuses = reuses.chain([Reuse::Strategy1, Reuse::Strategy2]);
    let (mut system, mut workspace) = (circle_and_line(), Workspace::new());
    for (reuse, cost) in reuses.flat_map(|r| [(r, Cost::Counted), (r, Cost::Clock)]) {
        for solve in SOLVERS {
            let mut options = Iteration::default();
            (options.reuse, options.cost, options.tolerance) = (reuse, cost, 1e-14);
            let mut z = [iv(0.4, 0.9), iv(0.6, 1.1)];
            let outcome = solve(&mut system, &mut z, &options, &mut workspace);
            assert!(matches!(outcome.verdict, Verdict::Unique(_)));
            assert_eq!(outcome.end, End::Converged);
            assert!(holds_the_root(&z) && z.iter().all(|z| z.wid() <= 1e-14));
            if let Reuse::Fixed(p) = reuse {
                let full_cycles = p * (outcome.outer_steps - 1);
                assert!((full_cycles..=full_cycles + p).contains(&outcome.inner_steps));
            }
        }
    }
}

#[test]
fn each_way_for_a_solver_to_end() {
    let (mut system, mut workspace) = (circle_and_line(), Workspace::new());
    for solve in SOLVERS {
        let mut end = |mut z: [Interval; 2], set: fn(&mut Iteration)| {
            let (mut options, had_root) = (Iteration::default(), holds_the_root(&z));
            set(&mut options);
            let outcome = solve(&mut system, &mut z, &options, &mut workspace);
            assert_eq!(holds_the_root(&z), had_root);
            outcome.end
        };
        let (round, beside) = ([iv(0.4, 0.9), iv(0.6, 1.1)], [iv(0.59, 0.9), iv(0.79, 1.1)]);
        assert_eq!(end(round, |o| o.tolerance = 0.0), End::Stalled);
        let once = |o: &mut Iteration| (o.max_iterations, o.reuse) = (1, Reuse::Fixed(0));
        assert_eq!(end(round, once), End::IterationLimit);
        assert_eq!(end(beside, |o| o.require_proof = true), End::Unproved);
        assert_eq!(end(beside, |_| ()), End::Converged);
        assert_eq!(end([iv(0.9, 1.0), iv(0.7, 0.85)], |_| ()), End::Emptied);
        let unbounded = End::Obstructed(Obstacle::Unbounded);
        assert_eq!(end([Interval::ENTIRE; 2], |_| ()), unbounded);
    }
}
