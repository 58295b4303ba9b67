//! Random expressions: the algorithms agree, and MPFR finds no point that contradicts them.

use super::{effort, model, options};
use fastrand::Rng;
use globopt::{Algorithm, Minimum, minimize};
use interval_core::Interval;
use nonlinear::search::Status;
use rug::Float;
use rug::ops::Pow;

const BITS: u32 = 300;
/// MPFR's own error at that precision is far below this.
const SLACK: f64 = 1e-40;

/// An expression as text, and as a function that is NaN where it is undefined.
struct Formula {
    text: String,
    value: Box<Function>,
}

fn defined_if(condition: bool, value: Float) -> Float {
    if condition && value.is_finite() {
        value
    } else {
        Float::with_val(BITS, f64::NAN)
    }
}

type Function = dyn Fn(&[f64]) -> Float;
type Unary = (&'static str, fn(Float) -> Float);
type Binary = (&'static str, fn(Float, Float) -> Float);

const UNARY: [Unary; 14] = [
    ("sin(A)", Float::sin),
    ("cos(3*A)", |a| (a * 3u8).cos()),
    ("exp(A/4)", |a| (a / 4u8).exp()),
    ("atan(A)", Float::atan),
    ("tanh(A)", Float::tanh),
    ("abs(A)", Float::abs),
    ("sqrt(A)", Float::sqrt),
    ("ln(A)", Float::ln),
    ("floor(A)", Float::floor),
    ("A^2", Float::square),
    ("A^2", Float::square),
    ("A^3", |a| a.pow(3)),
    ("A^1.5", |a| a.pow(1.5)),
    ("0.1*A", |a| a / 10u8),
];
const BINARY: [Binary; 8] = [
    ("A + B", |a, b| a + b),
    ("A + B", |a, b| a + b),
    ("A - B", |a, b| a - b),
    ("A - B", |a, b| a - b),
    ("A*B", |a, b| a * b),
    ("A*B", |a, b| a * b),
    ("A/B", |a, b| a / b),
    ("max(A, B)", |a, b| a.max(&b)),
];

fn formula(rng: &mut Rng, n: usize, depth: u32) -> Formula {
    if depth == 0 || rng.u8(..8) == 0 {
        let (i, c) = (rng.usize(..n), f64::from(rng.i8(-4..=4)) / 2.0);
        let c = if rng.bool() { 0.0 } else { c };
        let value = move |x: &[f64]| Float::with_val(BITS, x[i]) - c;
        return Formula {
            text: format!("(x{i} - ({c}))"),
            value: Box::new(value),
        };
    }
    let a = formula(rng, n, depth - 1);
    if rng.u8(..5) < 2 {
        let (text, op) = UNARY[rng.usize(..UNARY.len())];
        let value = move |x: &[f64]| defined_if(true, op((a.value)(x)));
        return Formula {
            text: format!("({})", text.replace('A', &a.text)),
            value: Box::new(value),
        };
    }
    let (b, (text, op)) = (
        formula(rng, n, depth - 1),
        BINARY[rng.usize(..BINARY.len())],
    );
    let text = format!("({})", text.replace('A', &a.text).replace('B', &b.text));
    let value = move |x: &[f64]| {
        let (a, b) = ((a.value)(x), (b.value)(x));
        defined_if(a.is_finite() && b.is_finite(), op(a, b))
    };
    Formula {
        text,
        value: Box::new(value),
    }
}

/// A random problem, and the value at each sampled point that is surely feasible.
struct Case {
    text: String,
    objective: Formula,
    constraints: Vec<Formula>,
    samples: Vec<(Vec<f64>, Float)>,
}

impl Case {
    fn new(rng: &mut Rng, constraints: usize) -> Self {
        let n = rng.usize(1..=3);
        let ends: Vec<_> = (0..n)
            .map(|_| (f64::from(rng.i8(-3..2)), f64::from(rng.u8(1..6))))
            .collect();
        let mut text = "variables\n".to_string();
        for (i, (lo, width)) in ends.iter().enumerate() {
            text += &format!("x{i} in [{lo}, {}];\n", lo + width);
        }
        let objective = formula(rng, n, 4);
        let constraints: Vec<_> = (0..constraints).map(|_| formula(rng, n, 2)).collect();
        let conditions: String = constraints
            .iter()
            .map(|c| c.text.clone() + " <= 0.5;\n")
            .collect();
        text += &format!("minimize {};\nconstraints\n{conditions}end", objective.text);
        let mut case = Self {
            text,
            objective,
            constraints,
            samples: Vec::new(),
        };
        for _ in 0..150 {
            let mut share = || {
                if rng.bool() {
                    rng.f64()
                } else {
                    f64::from(rng.u8(..=4)) / 4.0
                }
            };
            let point: Vec<_> = ends
                .iter()
                .map(|(lo, width)| lo + width * share())
                .collect();
            let value = (case.objective.value)(&point);
            if value.is_finite()
                && case
                    .constraints
                    .iter()
                    .all(|c| (c.value)(&point) + SLACK < 0.5)
            {
                case.samples.push((point, value));
            }
        }
        case
    }

    fn check(&self, found: &Minimum, value_only: bool) {
        let context = format!("{}\n{found:?}", self.text);
        for (point, value) in &self.samples {
            assert!(
                found.status != Status::Infeasible,
                "{point:?} is feasible in {context}"
            );
            assert!(
                value.clone() + SLACK >= found.value.lo(),
                "{value} at {point:?} in {context}"
            );
            // A point that attains the lower bound is a global minimiser.
            let is_covered = |x: &[Interval]| x.iter().zip(point).all(|(x, &t)| x.contains(t));
            let is_kept = found.regions.iter().any(|region| is_covered(&region.x));
            assert!(
                value_only || is_kept || *value > found.value.lo(),
                "{point:?} is lost in {context}"
            );
        }
        if let Some(witness) = found
            .witness
            .as_ref()
            .filter(|x| x.iter().all(|x| x.is_point()))
        {
            let point: Vec<_> = witness.iter().map(|x| x.lo()).collect();
            assert!(
                (self.objective.value)(&point) - SLACK <= found.value.hi(),
                "{context}"
            );
            assert!(
                self.constraints
                    .iter()
                    .all(|c| (c.value)(&point) - SLACK <= 0.5),
                "{context}"
            );
        }
    }
}

#[test]
fn the_algorithms_overlap_and_no_sample_is_below_a_lower_bound() {
    let (mut rng, cases, mut solved) = (Rng::with_seed(5), 150 * effort(), 0);
    for _ in 0..cases {
        let case = Case::new(&mut rng, 0);
        let mut options = options();
        options.value_only = rng.bool();
        options.limits.boxes = Some(1500);
        let results = [Algorithm::Auto, Algorithm::Mw, Algorithm::Hansen].map(|algorithm| {
            options.algorithm = algorithm;
            minimize(&model(&case.text), &options).unwrap()
        });
        results
            .iter()
            .for_each(|found| case.check(found, options.value_only));
        let common = results.iter().fold(Interval::ENTIRE, |common, found| {
            common.intersection(found.value)
        });
        let may_be_infeasible = results.iter().all(|found| found.witness.is_none());
        assert!(
            !common.is_empty() || may_be_infeasible,
            "{}\n{results:?}",
            case.text
        );
        solved += u64::from(results[0].status == Status::Solved);
    }
    assert!(3 * solved > cases, "only {solved} of {cases} were solved");
}

#[test]
fn no_feasible_sample_is_below_a_constrained_lower_bound() {
    let (mut rng, cases, mut solved) = (Rng::with_seed(6), 150 * effort(), 0);
    for _ in 0..cases {
        let constraints = rng.usize(1..=2);
        let case = Case::new(&mut rng, constraints);
        let mut options = options();
        options.value_only = rng.bool();
        options.limits.boxes = Some(1000);
        let found = minimize(&model(&case.text), &options).unwrap();
        case.check(&found, options.value_only);
        solved += u64::from(found.status == Status::Solved);
    }
    assert!(4 * solved > cases, "only {solved} of {cases} were solved");
}
