use super::curve::Curve;
use super::*;
use crate::expr::{Binary, Graph, NodeId, Tape, Unary};
use crate::function::Regularity;
use crate::model::minibex;
use fastrand::Rng;
use std::sync::Arc;

const UNARY: [Unary; 25] = {
    use Unary::*;
    [
        Abs,
        Sign,
        Floor,
        Sqr,
        Sqrt,
        Exp,
        Ln,
        Sin,
        Cos,
        Tan,
        Asin,
        Acos,
        Atan,
        Sinh,
        Cosh,
        Tanh,
        Asinh,
        Acosh,
        Atanh,
        Powi(3),
        Powi(4),
        Powi(7),
        Powi(-1),
        Powi(-2),
        Powi(0),
    ]
};

fn cases(count: usize) -> u64 {
    let effort = std::env::var("TEST_EFFORT")
        .ok()
        .and_then(|text| text.parse().ok());
    count as u64 * effort.unwrap_or(1)
}

fn number(rng: &mut Rng) -> f64 {
    match rng.u8(..6) {
        0 => f64::from(rng.i8(-2..=2)),
        1 => (rng.f64() - 0.5) * 40.0,
        _ => (rng.f64() - 0.5) * 4.0,
    }
}

/// An interval round `centre`, at times tiny, infinite or ending there.
fn around(rng: &mut Rng, centre: f64) -> Interval {
    let scale = [1e-9, 1e-3, 0.1, 1.0, 1.0, 6.0][rng.usize(..6)];
    let mut reach = || match rng.u8(..16) {
        0 => f64::INFINITY,
        1 | 2 => 0.0,
        _ => scale * rng.f64(),
    };
    Interval::between(centre - reach(), centre + reach())
}

#[test]
fn lines_enclose_every_curve() {
    let mut rng = Rng::with_seed(1);
    let powers = [0.3, 1.7, -0.6].map(|p| Curve::Power(Interval::point(p)));
    for curve in UNARY.into_iter().filter_map(Curve::of).chain(powers) {
        for _ in 0..cases(600) {
            let point = number(&mut rng);
            let value = match curve {
                Curve::Unary(op) => op.apply(Interval::point(point)),
                Curve::Power(p) => Interval::point(point).pow(p),
            };
            let Some(t) = curve
                .domain(around(&mut rng, point))
                .filter(|_| !value.is_empty())
            else {
                continue;
            };
            let slopes = [number(&mut rng), curve.guess(point).1]
                .into_iter()
                .filter(|s| s.is_finite());
            let lines = slopes.map(|slope| (slope, curve.offsets(slope, t)));
            for (slope, offsets) in lines.chain(t.is_bounded().then(|| curve.band(t))) {
                let offset = value - slope * Interval::point(point);
                assert!(
                    !offset.disjoint(offsets),
                    "{curve:?} on {t:?} at {point}, slope {slope}"
                );
            }
        }
    }
}

#[test]
fn bands_are_as_narrow_as_the_curvature_allows() {
    // The best band on [a, a + h] is |f″(ξ)| h²/8 wide, and |f″(ξ)| h² is near the second difference.
    for op in UNARY.into_iter().skip(3) {
        let (a, h) = (if op == Unary::Acosh { 1.5 } else { 0.5 }, 1.0 / 64.0);
        let f = |t: f64| op.apply(Interval::point(t)).mid();
        let best = (f(a) - 2.0 * f(a + h / 2.0) + f(a + h)).abs() / 2.0;
        let (_, offsets) = Curve::Unary(op).band(Interval::between(a, a + h));
        assert!(offsets.wid() <= 1.05 * best + 1e-14, "{op:?}: {offsets:?}");
    }
}

/// A random tape and box, with ranges for all outputs but the last that a planted point meets.
struct Planted {
    evaluator: Evaluator,
    x: Vec<Interval>,
    allowed: Vec<Interval>,
    point: Vec<f64>,
    /// Encloses the last output at the point.
    value: Interval,
}

fn planted(rng: &mut Rng) -> Option<Planted> {
    let (n, mut graph) = (rng.usize(1..5), Graph::new());
    let mut nodes: Vec<NodeId> = (0..n).map(|j| graph.variable(j)).collect();
    for _ in 0..rng.usize(3..14) {
        use Binary::*;
        let [a, b, c] = [(); 3].map(|()| nodes[rng.usize(..nodes.len())]);
        let constant = graph.constant(Interval::point(number(rng)) / 3.0);
        let op = [
            Add, Add, Add, Sub, Sub, Mul, Mul, Mul, Div, Pow, Min, Max, Atan2,
        ][rng.usize(..13)];
        nodes.push(match rng.u8(..12) {
            0..3 => graph.unary(UNARY[rng.usize(..UNARY.len())], a),
            3 | 4 => graph.binary(op, a, constant),
            5 => graph.chi(a, b, c),
            _ => graph.binary(op, a, b),
        });
    }
    let outputs = &nodes[nodes.len() - rng.usize(1..=4)..];
    let mut evaluator = Evaluator::new(Arc::new(Tape::new(&graph, n, outputs)));
    let point: Vec<_> = (0..n).map(|_| number(rng)).collect();
    let at: Vec<_> = point.iter().map(|&p| Interval::point(p)).collect();
    (evaluator.evaluate(&at) >= Regularity::Defined).then_some(())?;
    let mut allowed: Vec<_> = (0..outputs.len()).map(|i| evaluator.output(i)).collect();
    let value = allowed.pop()?;
    for range in allowed.iter_mut().filter(|_| rng.bool()) {
        *range += Interval::between(f64::NEG_INFINITY, 0.0);
    }
    let mut x: Vec<_> = point.iter().map(|&p| around(rng, p)).collect();
    if rng.bool() {
        assert!(evaluator.contract(&mut x, &allowed));
    } else {
        evaluator.evaluate(&x);
    }
    Some(Planted {
        evaluator,
        x,
        allowed,
        point,
        value,
    })
}

#[test]
fn a_feasible_point_survives_bounds_and_contraction() {
    let mut relaxation = Relaxation::new();
    for seed in 0..cases(20_000) {
        let mut rng = Rng::with_seed(seed);
        let Some(mut case) = planted(&mut rng) else {
            continue;
        };
        relaxation.load(&case.evaluator, &case.allowed);
        let (output, cutoff) = (case.allowed.len(), case.value.hi());
        let bound = relaxation.lower_bound(output, cutoff, rng.usize(..6), &mut case.x);
        assert!(bound <= cutoff, "seed {seed}");
        assert!(
            relaxation.contract(&mut case.x, 0..case.point.len(), rng.usize(..4)),
            "seed {seed}"
        );
        assert!(
            linalg_interval::boxes::contains(&case.x, &case.point),
            "seed {seed}"
        );
    }
}

#[test]
fn wrong_multipliers_still_give_valid_bounds() {
    let (mut relaxation, mut finite) = (Relaxation::new(), 0);
    for seed in 0..cases(10_000) {
        let mut rng = Rng::with_seed(seed);
        let Some(mut case) = planted(&mut rng) else {
            continue;
        };
        relaxation.load(&case.evaluator, &case.allowed);
        relaxation.lower_bound(case.allowed.len(), f64::INFINITY, 4, &mut case.x);
        let Relaxation {
            lifting,
            program,
            certificate,
            outputs,
            ..
        } = &mut relaxation;
        let mut multipliers = vec![0.0; program.rows.len()];
        program
            .simplex
            .multipliers(|id, y| multipliers[id] = y * program.rows[id].1);
        for objective in [None, Some((outputs[case.allowed.len()] as usize, 1.0))] {
            certificate.start(lifting.rests.len(), objective);
            for ((row, _), &right) in program.rows.iter().zip(&multipliers) {
                let wild = [f64::NAN, f64::INFINITY, -1e300, 1e-320][rng.usize(..4)];
                let wrong = [
                    right * (1.0 + 1e-3 * rng.f64()),
                    -right,
                    number(&mut rng),
                    right,
                    wild,
                ];
                certificate.use_row(row, wrong[rng.usize(..5)]);
            }
            let (bound, truth) = (
                certificate.finish(lifting),
                objective.map_or(0.0, |_| case.value.hi()),
            );
            assert!(bound <= truth, "seed {seed}");
            for (j, &p) in case.point.iter().enumerate() {
                assert!(
                    certificate
                        .reach(lifting, j, round::sub_up(truth, bound))
                        .contains(p),
                    "seed {seed}"
                );
            }
            finite += u64::from(bound.is_finite() && !multipliers.is_empty());
        }
    }
    assert!(
        finite > cases(1000),
        "only {finite} bounds rested on multipliers"
    );
}

/// The relaxation of a problem whose objective is the last output. Nothing is propagated.
fn load(variables: &[&str], objective: &str, constraints: &[&str]) -> (Relaxation, Vec<Interval>) {
    let model = minibex::from_expressions(variables, Some(objective), constraints)
        .unwrap()
        .model;
    let (mut nodes, mut allowed) = (Vec::new(), Vec::new());
    for constraint in model.constraints() {
        let is_equation = constraint.relation == crate::model::Relation::Zero;
        nodes.push(constraint.node);
        allowed.push(Interval::between(
            if is_equation { 0.0 } else { f64::NEG_INFINITY },
            0.0,
        ));
    }
    nodes.extend(model.objective());
    let x = model.outer_box();
    let mut evaluator = Evaluator::new(Arc::new(Tape::new(model.graph(), x.len(), &nodes)));
    evaluator.evaluate(&x);
    let mut relaxation = Relaxation::new();
    relaxation.load(&evaluator, &allowed);
    (relaxation, x)
}

#[test]
fn bounds_reach_the_minimum_where_the_relaxation_is_exact() {
    let square = ["x=[0,4]", "y=[0,4]"];
    let open = ["x=[0,oo]", "y=[0,oo]"];
    for (variables, objective, constraints, minimum) in [
        (
            square,
            "-x - y",
            &["x + 2*y <= 4", "3*x + y <= 6"][..],
            -2.8,
        ),
        (open, "x + y", &["x + 2*y >= 4", "3*x + y >= 6"], 2.8),
        (square, "x*y - x - y", &[], -4.0),
        (square, "x^2 + y^2", &["x + y = 2"], 2.0),
        (open, "x^2 + y^2", &["x + y = 2"], 2.0),
        (square, "exp(x) - ln(y) - x + y", &[], 2.0),
        (square, "sqrt(x) - x + y", &[], -2.0),
        (square, "max(x, y)", &["x + y >= 3"], 1.5),
        (["x=[-1,2]", "y=[0,1]"], "x^3 - 3*x + y", &[], -2.0),
    ] {
        let (mut relaxation, mut x) = load(&variables, objective, constraints);
        let mut bound = f64::NEG_INFINITY;
        for _ in 0..3 {
            bound = relaxation.lower_bound(constraints.len(), minimum + 1e-9, 30, &mut x);
        }
        assert!(
            bound <= minimum + 1e-15 && bound > minimum - 1e-3,
            "{objective}: {bound}"
        );
    }
}

#[test]
fn contraction_finds_the_hull_and_proves_infeasibility() {
    let cube = ["x=[-9,9]", "y=[-9,9]", "z=[-9,9]"];
    let (mut relaxation, mut x) = load(
        &cube,
        "x",
        &["x + y + z = 6", "x - y + z = 2", "x + y - z = 0"],
    );
    assert!(relaxation.contract(&mut x, 0..3, 0));
    for (x, solution) in x.iter().zip([1.0, 2.0, 3.0]) {
        assert!(x.contains(solution) && x.wid() < 1e-12);
    }
    let (mut relaxation, mut x) = load(
        &cube,
        "x",
        &["x + y >= 1", "y + z >= 1", "x + 2*y + z <= 1.999999"],
    );
    assert!(!relaxation.contract(&mut x, 0..3, 0));
    assert_eq!(relaxation.lower_bound(3, 0.0, 0, &mut x), f64::INFINITY);
}

#[test]
fn reduced_costs_narrow_the_box() {
    // The objective is at least 2 + 2y, so a cutoff of 3 leaves y ≤ 1/2.
    let (mut relaxation, mut x) = load(&["x=[0,4]", "y=[0,4]"], "x + 3*y", &["x + y >= 2"]);
    relaxation.lower_bound(1, 3.0, 0, &mut x);
    assert!(x[1].hi() >= 0.5 && x[1].hi() < 0.5 + 1e-12);
    assert!((relaxation.point()[0] - 2.0).abs() < 1e-12);
}
