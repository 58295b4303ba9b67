//! The tape against the graph as written, evaluated at points with the tightest functions.
//!
//! Derivatives are checked through divided differences, so no table of derivatives is trusted.

use fastrand::Rng;
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::expr::{Binary, Evaluator, FloatEvaluator, Graph, Node, NodeId, Tape, Unary};
use nonlinear::function::{Objective, Regularity};
use quickcheck::{Gen, QuickCheck, TestResult};
use std::sync::Arc;

const N: usize = 3;

#[rustfmt::skip]
const UNARY: [Unary; 27] = {
    use Unary::*;
    [Neg, Abs, Sign, Floor, Ceil, Sqr, Sqrt, Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh,
     Tanh, Asinh, Acosh, Atanh, Powi(0), Powi(3), Powi(4), Powi(-1), Powi(-2), Powi(-3)]
};
const BINARY: [Binary; 14] = {
    use Binary::*;
    [
        Add, Add, Add, Sub, Sub, Sub, Mul, Mul, Mul, Div, Pow, Min, Max, Atan2,
    ]
};

/// A random expression with shared parts, and a box.
struct Case {
    rng: Rng,
    graph: Graph,
    root: NodeId,
    x: Vec<Interval>,
}

impl Case {
    fn new(seed: u64, width: f64) -> Self {
        let (mut rng, mut graph) = (Rng::with_seed(seed), Graph::new());
        let mut nodes: Vec<_> = (0..rng.usize(1..=N)).map(|i| graph.variable(i)).collect();
        let mut root = nodes[0];
        for _ in 0..rng.usize(1..10) {
            let other = match rng.u8(..4) {
                0 => graph.constant(Interval::point(f64::from(rng.i8(-6..=6)) / 2.0)),
                _ => nodes[rng.usize(..nodes.len())],
            };
            let (a, b) = if rng.bool() {
                (root, other)
            } else {
                (other, root)
            };
            root = match rng.u8(..20) {
                0 => graph.chi(nodes[rng.usize(..nodes.len())], a, b),
                1..8 => graph.unary(UNARY[rng.usize(..UNARY.len())], root),
                _ => graph.binary(BINARY[rng.usize(..BINARY.len())], a, b),
            };
            nodes.push(root);
        }
        let mut range = || {
            let lo = if rng.bool() {
                f64::from(rng.i8(-4..4)) / 2.0
            } else {
                6.0 * rng.f64() - 3.0
            };
            Interval::between(lo, lo + width * f64::from(rng.u8(1..=8)) / 8.0)
        };
        let x = (0..N).map(|_| range()).collect();
        Self {
            rng,
            graph,
            root,
            x,
        }
    }

    fn evaluator(&self, sharpen: bool) -> Evaluator {
        let tape = Tape::with_gradient(&self.graph, N, &[self.root]);
        let sharpened = sharpen.then(|| tape.sharpened(&self.x, || false)).flatten();
        Evaluator::new(Arc::new(sharpened.unwrap_or(tape)))
    }

    fn sample(&mut self) -> Vec<f64> {
        let mut pick = |x: &Interval| match self.rng.u8(..6) {
            0 => x.lo(),
            1 => x.hi(),
            _ => (x.lo() + self.rng.f64() * x.wid()).min(x.hi()),
        };
        self.x.iter().map(&mut pick).collect()
    }

    /// A narrow enclosure of the value at `point`, empty if undefined there, `None` if unsure.
    fn reference(&self, point: &[f64]) -> Option<Interval> {
        let mut values = vec![Interval::EMPTY; self.graph.len()];
        for id in self.graph.reachable(&[self.root]) {
            let node = self.graph.node(id);
            let operands: Vec<Interval> = node.operands().map(|a| values[a.index()]).collect();
            let apply = |operands: &[Interval]| match node {
                Node::Variable(i) => Interval::point(point[i]),
                Node::Unary(op, _) => op.apply(operands[0]),
                Node::Binary(op, ..) => op.apply(operands[0], operands[1]),
                Node::Chi(..) => operands[if operands[0].hi() <= 0.0 { 1 } else { 2 }],
                _ => self.graph.value(id).unwrap(),
            };
            // Every domain here ends, and `chi` jumps, at 0 or ±1.
            let straddles =
                |a: &Interval| !a.is_point() && [-1.0, 0.0, 1.0].iter().any(|&t| a.contains(t));
            let value = apply(&operands);
            if operands.iter().any(straddles) || value.wid() > 1e-9 * (1.0 + value.mig()) {
                return None;
            }
            if value.is_empty() {
                return Some(value);
            }
            values[id.index()] = value;
        }
        Some(values[self.root.index()])
    }

    fn defined_sample(&mut self) -> Option<(Vec<f64>, Interval)> {
        let point = self.sample();
        let value = self.reference(&point).filter(|value| !value.is_empty())?;
        Some((point, value))
    }
}

/// Runs `property` until `cases` seeds were not discarded.
fn check(cases: u64, property: fn(u64) -> TestResult) {
    let effort = std::env::var("TEST_EFFORT")
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(1);
    let cases = cases * effort;
    let runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, 1987));
    runner
        .tests(cases)
        .min_tests_passed(cases)
        .max_tests(100 * cases)
        .quickcheck(property);
}

fn holds(x: &[Interval], point: &[f64]) -> bool {
    x.iter().zip(point).all(|(x, &t)| x.contains(t))
}

#[test]
fn values_are_enclosed_and_domains_are_kept() {
    check(3000, |seed| {
        let mut case = Case::new(seed, 4.0);
        let mut evaluator = case.evaluator(seed % 8 == 0);
        let (range, regularity) = evaluator.value(&case.x);
        for _ in 0..8 {
            let point = case.sample();
            match case.reference(&point) {
                Some(value) if value.is_empty() => assert_eq!(regularity, Regularity::Unknown),
                Some(value) => assert!(
                    !value.disjoint(range),
                    "{value} at {point:?}, not in {range}"
                ),
                None => {}
            }
        }
        TestResult::passed()
    });
}

#[test]
fn contraction_and_shaving_keep_every_solution() {
    check(3000, |seed| {
        let mut case = Case::new(seed, if seed % 3 == 0 { 20.0 } else { 4.0 });
        let Some((point, value)) = case.defined_sample() else {
            return TestResult::discard();
        };
        let range =
            value + Interval::between([0.0, -0.1, f64::NEG_INFINITY][case.rng.usize(..3)], 0.0);
        let (mut evaluator, mut x) = (case.evaluator(seed % 8 == 0), case.x.clone());
        assert!(
            evaluator.contract(&mut x, &[range]) && holds(&x, &point),
            "{point:?} left {x:?}"
        );
        for variable in 0..N {
            assert!(
                evaluator.shave(&mut x, variable) && holds(&x, &point),
                "{point:?} left {x:?}"
            );
        }
        TestResult::from_bool(!evaluator.output(0).disjoint(value))
    });
}

#[test]
fn gradients_hold_every_difference_quotient() {
    check(3000, |seed| {
        let width = [2.0, 1e-4][seed as usize % 2];
        let mut case = Case::new(seed, width);
        let mut gradient = [Interval::EMPTY; N];
        let regularity = case.evaluator(false).gradient(&case.x, &mut gradient);
        let (Some((p, at_p)), Some((q, at_q))) = (case.defined_sample(), case.defined_sample())
        else {
            return TestResult::discard();
        };
        if regularity < Regularity::Lipschitz {
            return TestResult::discard();
        }
        let steps = (0..N).map(|i| gradient[i] * (Interval::point(q[i]) - p[i]));
        TestResult::from_bool(!steps.fold(at_p, |sum, step| sum + step).disjoint(at_q))
    });
}

#[test]
fn hessians_hold_every_second_difference() {
    check(3000, |seed| {
        let mut case = Case::new(seed, [1.0, 1e-2][seed as usize % 2]);
        let (mut evaluator, mut hessian) = (case.evaluator(false), IntervalMatrix::zeros(N, N));
        let regularity = evaluator.hessian(&case.x, &mut hessian);
        let (Some((p, at_p)), Some((q, at_q))) = (case.defined_sample(), case.defined_sample())
        else {
            return TestResult::discard();
        };
        if regularity < Regularity::Smooth {
            return TestResult::discard();
        }
        // Taylor: f(q) = f(p) + f′(p) d + ½ dᵀ f″(ξ) d for some ξ between them.
        let mut gradient = [Interval::EMPTY; N];
        evaluator.gradient(
            &p.iter().map(|&t| Interval::point(t)).collect::<Vec<_>>(),
            &mut gradient,
        );
        let step = |i: usize| Interval::point(q[i]) - p[i];
        let mut taylor = at_p;
        for i in 0..N {
            taylor += gradient[i] * step(i);
            (0..N).for_each(|j| taylor += 0.5 * hessian[(i, j)] * step(i) * step(j));
        }
        TestResult::from_bool(!taylor.disjoint(at_q))
    });
}

#[test]
fn imposed_gradients_keep_the_point_that_has_them() {
    check(2000, |seed| {
        let mut case = Case::new(seed, 3.0);
        let Some((point, _)) = case.defined_sample() else {
            return TestResult::discard();
        };
        let (mut evaluator, mut gradient) = (case.evaluator(false), [Interval::EMPTY; N]);
        let thin: Vec<_> = point.iter().map(|&t| Interval::point(t)).collect();
        if evaluator.gradient(&thin, &mut gradient) < Regularity::Smooth {
            return TestResult::discard();
        }
        let mut x = case.x.clone();
        let survives = evaluator.contract(&mut x, &[Interval::ENTIRE])
            && evaluator.impose(&mut x, &gradient.map(Some))
            && evaluator.shave(&mut x, 0);
        TestResult::from_bool(survives && holds(&x, &point))
    });
}

#[test]
fn derivatives_of_each_function_are_narrow_and_floats_agree() {
    for op in UNARY {
        let t = if op == Unary::Acosh { 1.75 } else { 0.625 };
        let mut graph = Graph::new();
        let x = graph.variable(0);
        let root = graph.unary(op, x);
        let tape = Arc::new(Tape::with_gradient(&graph, 1, &[root]));
        let (mut slope, mut curvature) = ([Interval::EMPTY], IntervalMatrix::zeros(1, 1));
        let mut evaluator = Evaluator::new(Arc::clone(&tape));
        assert_eq!(
            evaluator.gradient(&[Interval::point(t)], &mut slope),
            Regularity::Smooth
        );
        evaluator.hessian(&[Interval::point(t)], &mut curvature);
        let (mut floats, mut guess) = (FloatEvaluator::new(tape), [0.0]);
        assert!(floats.evaluate(&[t]));
        floats.output_gradient(0, &mut guess);

        let h = 2f64.powi(-14);
        let [below, at, above] = [-h, 0.0, h].map(|step| op.apply(Interval::point(t + step)).mid());
        assert!((floats.output(0) - at).abs() < 1e-12, "{op:?}");
        assert!((slope[0] - guess[0]).mag() < 1e-11, "{op:?}");
        assert!(
            (slope[0] - (above - below) / (2.0 * h)).mag() < 1e-5,
            "{op:?}"
        );
        assert!(
            (curvature[(0, 0)] - (above - 2.0 * at + below) / (h * h)).mag() < 1e-3,
            "{op:?}"
        );
    }
}

#[test]
fn cancelled_terms_keep_their_domain_and_equal_enclosures_do_not_cancel() {
    let mut graph = Graph::new();
    let x = graph.variable(0);
    let logarithm = graph.unary(Unary::Ln, x);
    let nothing = graph.binary(Binary::Sub, logarithm, logarithm);
    let [a, b] = [(); 2].map(|()| graph.constant(Interval::between(1.0, 2.0)));
    let [ax, bx] = [a, b].map(|c| graph.binary(Binary::Mul, c, x));
    let difference = graph.binary(Binary::Sub, ax, bx);
    let value = |node, lo, hi| {
        Evaluator::new(Arc::new(Tape::new(&graph, 1, &[node]))).value(&[Interval::between(lo, hi)])
    };
    assert_eq!(
        value(nothing, 1.0, 9.0),
        (Interval::ZERO, Regularity::Smooth)
    );
    assert_eq!(
        value(nothing, -1.0, 9.0),
        (Interval::ZERO, Regularity::Unknown)
    );
    assert!(value(nothing, -2.0, -1.0).0.is_empty());
    assert_eq!(value(difference, 1.0, 1.0).0, Interval::between(-1.0, 1.0));
}

#[test]
fn a_table_bounds_a_function_of_one_subexpression_sharply() {
    // s/(1 + s²) for s = x + y has the range [−1/2, 1/2], and is at least 0.4 only on [1/2, 2].
    let mut graph = Graph::new();
    let (x, y, one) = (
        graph.variable(0),
        graph.variable(1),
        graph.constant(Interval::ONE),
    );
    let s = graph.binary(Binary::Add, x, y);
    let square = graph.unary(Unary::Sqr, s);
    let denominator = graph.binary(Binary::Add, one, square);
    let root = graph.binary(Binary::Div, s, denominator);
    let mut x = [Interval::between(-7.0, 9.0), Interval::ZERO];
    let tape = Tape::new(&graph, 2, &[root])
        .sharpened(&x, || false)
        .unwrap();
    let mut evaluator = Evaluator::new(Arc::new(tape));
    let range = evaluator.value(&x).0;
    assert!(
        Interval::between(-0.5, 0.5).subset(range) && range.mag() < 0.5 + 1e-9,
        "{range}"
    );
    assert!(evaluator.contract(&mut x, &[Interval::between(0.4, 1.0)]));
    assert!(
        Interval::between(0.501, 1.999).subset(x[0]) && x[0].wid() < 1.8,
        "{}",
        x[0]
    );
}
