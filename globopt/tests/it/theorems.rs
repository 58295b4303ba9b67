//! Theorems 4.6 and 4.9 of Mohd (1987), against Kuhn-Tucker points that MPFR finds on its own.

use globopt::robinson::{Bound, KuhnTucker, Obstacle, Verdict, verify};
use interval_core::Interval;
use nonlinear::expr::Evaluator;
use nonlinear::model::{Builder, Domain, Model};
use nonlinear::operator::{self, Operator, Workspace};
use rug::Float;

/// f = Σ (eˣⁱ + xᵢ² − tᵢxᵢ) + q x₀x₁ on [0, 1]², strictly convex since |q| ≤ 1.
struct Problem {
    t: [f64; 2],
    q: f64,
}

impl Problem {
    fn all() -> impl Iterator<Item = Self> {
        let effort: u64 = std::env::var("TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
        (0..150 * effort)
            .map(fastrand::Rng::with_seed)
            .map(|mut random| Self {
                t: [(); 2].map(|()| 7.0 * random.f64() - 0.5),
                q: 2.0 * random.f64() - 1.0,
            })
    }

    fn model(&self) -> Model {
        let builder = Builder::new();
        let x = ["x0", "x1"].map(|name| builder.variable(name, Domain::between(0.0, 1.0).unwrap()));
        let term = |i: usize| x[i].exp() + x[i].sqr() - self.t[i] * x[i];
        builder.minimize(term(0) + term(1) + self.q * x[0] * x[1]);
        builder.build().unwrap()
    }

    /// F of (4.33), in x₀, x₁, the multipliers of the lower bounds and those of the upper ones.
    fn system(&self) -> Evaluator {
        let builder = Builder::new();
        let z = [0, 1, 2, 3, 4, 5].map(|i| builder.variable(format!("z{i}"), Domain::REAL));
        for i in 0..2 {
            builder.zero(
                z[i].exp() + 2.0 * z[i] - self.t[i] + self.q * z[1 - i] - z[2 + i] + z[4 + i],
            );
            builder.zero(z[2 + i] * z[i]);
            builder.zero(z[4 + i] * (1.0 - z[i]));
        }
        Evaluator::constraints(&builder.build().unwrap())
    }

    /// The solution in that order, by Newton steps in one variable at a time, each kept in [0, 1].
    fn solution(&self) -> [Float; 6] {
        let number = |x: f64| Float::with_val(200, x);
        let slope = |x: &[Float; 2], i: usize| {
            x[i].clone().exp() + x[i].clone() * 2.0 - self.t[i] + x[1 - i].clone() * self.q
        };
        let mut x = [number(0.5), number(0.5)];
        for i in (0..2).cycle().take(120) {
            let step: Float = slope(&x, i) / (x[i].clone().exp() + 2.0);
            x[i] = (x[i].clone() - step).clamp(&0.0, &1.0);
        }
        let multiplier = |i: usize, end: f64, sign: f64| {
            if x[i] == end {
                slope(&x, i) * sign
            } else {
                number(0.0)
            }
        };
        let [a, b] = x.clone();
        [
            a,
            b,
            multiplier(0, 0.0, 1.0),
            multiplier(1, 0.0, 1.0),
            multiplier(0, 1.0, -1.0),
            multiplier(1, 1.0, -1.0),
        ]
    }

    /// Robinson's verification from the solution to five places.
    fn verified(&self, z: &[Float; 6]) -> KuhnTucker {
        let rough = [&z[0], &z[1]].map(|x| (x.to_f64() * 1e5).round() / 1e5);
        match verify(&self.model(), &rough, None).unwrap() {
            Verdict::Proved(point) => point,
            Verdict::Unproved(obstacle) => panic!("{obstacle} at {rough:?}"),
        }
    }
}

fn holds(enclosure: Interval, exact: &Float) -> bool {
    enclosure.lo() <= *exact && *exact <= enclosure.hi()
}

#[test]
fn theorem_4_6_slackness_is_strict_inside_and_where_the_derivative_at_a_bound_is_not_zero() {
    let mut met = [0; 3];
    for problem in Problem::all() {
        let z = problem.solution();
        let point = problem.verified(&z);
        for i in 0..2 {
            let (kind, bound, multiplier) = match () {
                () if z[i] == 0 => (0, Some(Bound::Lower), &z[2 + i]),
                () if z[i] == 1 => (1, Some(Bound::Upper), &z[4 + i]),
                () => (2, None, &z[2 + i]),
            };
            met[kind] += 1;
            let enclosure = point.bound_multipliers()[i];
            assert!(point.active_bounds()[i] == bound && holds(enclosure, multiplier));
            assert_eq!(enclosure.lo() > 0.0, bound.is_some());
        }
    }
    assert!(met.iter().all(|&count| count >= 30), "{met:?}");

    // Only if: with t₀ = 1 the derivative e⁰ − t₀ vanishes at the minimiser's bound.
    let degenerate = Problem {
        t: [1.0, 0.0],
        q: 0.0,
    };
    assert_eq!(
        verify(&degenerate.model(), &[0.0, 0.0], None),
        Ok(Verdict::Unproved(Obstacle::Complementarity))
    );
}

#[test]
fn theorem_4_9_newtons_image_in_the_box_proves_one_kuhn_tucker_point() {
    let mut met = 0;
    for problem in Problem::all() {
        let exact = problem.solution();
        let z = exact
            .clone()
            .map(|x| Interval::between(x.to_f64() - 1e-3, x.to_f64() + 2e-3));
        let slack = |k: usize| if k < 2 { z[k] } else { 1.0 - z[k - 2] };
        let is_strict = (0..4).all(|k| slack(k).lo() > 0.0 || z[2 + k].lo() > 0.0);
        let mut workspace = Workspace::new();
        let verdict = workspace.test(Operator::Newton, &mut problem.system(), &z);
        if !(is_strict && verdict.is_ok() && linalg_interval::boxes::subset(workspace.image(), &z))
        {
            continue;
        }
        met += 1;
        assert!(matches!(verdict, Ok(operator::Verdict::Unique(_))));
        assert!(
            workspace
                .image()
                .iter()
                .zip(&exact)
                .all(|(&image, exact)| holds(image, exact))
        );

        let point = problem.verified(&exact);
        assert!(
            point
                .x()
                .iter()
                .zip(&exact)
                .all(|(&x, exact)| holds(x, exact) && x.wid() < 1e-14)
        );
        assert!(point.is_unique_in(&problem.model(), &z[..2]));
    }
    assert!(met >= 120, "{met}");
}
