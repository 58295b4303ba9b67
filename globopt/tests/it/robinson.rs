//! Robinson's verification, on problems whose Kuhn-Tucker points are known in closed form.

use globopt::robinson::{Bound, KuhnTucker, Obstacle, Verdict, verify};
use interval_core::Interval;
use nonlinear::expr::Expr;
use nonlinear::model::{Builder, Domain, Model};

fn between(lo: f64, hi: f64) -> Domain {
    Domain::between(lo, hi).unwrap()
}

fn plane(domains: [Domain; 2], state: impl for<'a> Fn(&'a Builder, Expr<'a>, Expr<'a>)) -> Model {
    let builder = Builder::new();
    state(
        &builder,
        builder.variable("x", domains[0]),
        builder.variable("y", domains[1]),
    );
    builder.build().unwrap()
}

fn proved(model: &Model, point: &[f64], multipliers: Option<&[f64]>) -> KuhnTucker {
    match verify(model, point, multipliers).unwrap() {
        Verdict::Proved(point) => point,
        Verdict::Unproved(obstacle) => panic!("from {point:?}: {obstacle}"),
    }
}

#[track_caller]
fn assert_tight(enclosures: &[Interval], truths: &[f64]) {
    assert_eq!(enclosures.len(), truths.len());
    for (enclosure, &truth) in enclosures.iter().zip(truths) {
        assert!(
            enclosure.contains(truth) && enclosure.wid() < 1e-11,
            "{enclosures:?} for {truths:?}"
        );
    }
}

#[test]
fn an_equation_an_inequality_and_a_bound_are_active_together() {
    // At (3, 4, 1, 2) the gradient of the objective is −(2, 1, 0, 0) − ½(6, 8, 0, 0) + (0, 0, 7, 0).
    let builder = Builder::new();
    let [x, y, z, w] = ["x", "y", "z", "w"].map(|name| builder.variable(name, between(1.0, 9.0)));
    builder.minimize(7.0 * z - 5.0 * x - 5.0 * y + (w - 2.0).sqr());
    builder.non_positive(x + y + z - 20.0);
    builder.non_positive(x.sqr() + y.sqr() - 25.0);
    builder.zero(2.0 * x + y - 10.0);
    let model = builder.build().unwrap();
    for multipliers in [None, Some(&[1e-7, 0.49, 1.02][..])] {
        let point = proved(&model, &[2.9999, 3.9998, 1.0001, 2.01], multipliers);
        assert_tight(point.x(), &[3.0, 4.0, 1.0, 2.0]);
        assert_tight(point.multipliers(), &[0.0, 0.5, 1.0]);
        assert_tight(point.bound_multipliers(), &[0.0, 0.0, 7.0, 0.0]);
        assert_tight(&[point.value()], &[-28.0]);
        assert_eq!(point.active_constraints(), [1, 2]);
        assert_eq!(
            point.active_bounds(),
            [None, None, Some(Bound::Lower), None]
        );
    }
}

#[test]
fn a_wrong_guess_at_the_active_set_is_corrected() {
    let model = plane([between(0.0, 1.0), Domain::REAL], |b, x, y| {
        b.minimize((x - 0.25).sqr() + (y - 3.0).sqr());
        b.non_positive(y - 2.0);
    });
    // The start is on a bound that is slack at the solution, and far from the active constraint.
    let point = proved(&model, &[0.0, 1.0], None);
    assert_tight(point.x(), &[0.25, 2.0]);
    assert_tight(point.multipliers(), &[2.0]);
}

#[test]
fn bounds_that_are_no_doubles_are_enclosed() {
    let [tenth, third] = ["0.1", "0.3"].map(|text| text.parse::<Interval>().unwrap());
    let domains = [
        Domain::new(None, Some(tenth)),
        Domain::new(Some(third), Some(third)),
    ];
    let model = plane(domains.map(Result::unwrap), |b, x, y| {
        b.minimize(-x - 2.0 * y)
    });
    let point = proved(&model, &[0.1, 0.2], None);
    assert_eq!(point.x(), [tenth, third]);
    assert_tight(point.bound_multipliers(), &[1.0, 2.0]);
}

#[test]
fn uniqueness_extends_to_a_region_but_not_over_a_second_point() {
    let model = plane([Domain::REAL; 2], |b, x, y| {
        b.minimize(3.0 * x + 4.0 * y);
        b.zero(x.sqr() + y.sqr() - 25.0);
    });
    let point = proved(&model, &[-3.1, -3.9], None);
    let region = |x: [f64; 2], y: [f64; 2]| [x, y].map(|[lo, hi]| Interval::between(lo, hi));
    assert!(point.is_unique_in(&model, &region([-3.2, -2.8], [-4.2, -3.8])));
    assert!(!point.is_unique_in(&model, &region([-3.2, 3.2], [-4.2, 4.2])));
    assert!(!point.is_unique_in(&model, &region([2.8, 3.2], [3.8, 4.2])));
}

#[test]
fn a_second_point_with_another_active_set_is_not_overlooked() {
    // Both x = 0, with the bound's multiplier 2, and x = 1, with none, are Kuhn-Tucker points.
    let model = plane([between(0.0, 2.0), Domain::REAL], |b, x, y| {
        b.minimize(y.sqr() - (x - 1.0).sqr())
    });
    let y = Interval::between(-1.0, 1.0);
    let at_bound = proved(&model, &[0.0, 0.0], None);
    assert!(at_bound.is_unique_in(&model, &[Interval::between(0.0, 0.9), y]));
    assert!(!at_bound.is_unique_in(&model, &[Interval::between(0.0, 1.1), y]));
    let inside = proved(&model, &[1.01, 0.0], None);
    assert!(inside.is_unique_in(&model, &[Interval::between(0.1, 1.1), y]));
    assert!(!inside.is_unique_in(&model, &[Interval::between(0.0, 1.1), y]));
}

#[test]
fn nothing_is_claimed_where_a_hypothesis_fails() {
    let obstacle = |model: Model, point: [f64; 2]| match verify(&model, &point, None).unwrap() {
        Verdict::Unproved(obstacle) => obstacle,
        Verdict::Proved(point) => panic!("proved {point:?}"),
    };
    let free = [Domain::REAL; 2];
    let weakly_active = plane([between(0.0, 1.0), Domain::REAL], |b, x, y| {
        b.minimize(x.sqr() + y.sqr())
    });
    assert_eq!(
        obstacle(weakly_active, [0.0, 0.0]),
        Obstacle::Complementarity
    );
    let valley = plane(free, |b, x, y| b.minimize((x - y).sqr()));
    assert_eq!(obstacle(valley, [1.0, 1.0]), Obstacle::Singular);
    let kink = plane(free, |b, x, y| b.minimize(x.abs() + y.sqr()));
    assert_eq!(obstacle(kink, [0.0, 0.0]), Obstacle::NotSmooth);
    let integer = plane(free, |b, x, y| {
        b.minimize(x.sqr() + y.sqr());
        b.integer(x);
    });
    assert_eq!(obstacle(integer, [0.0, 0.0]), Obstacle::Integer);
    let repeated = plane(free, |b, x, y| {
        b.minimize(x.sqr() + y.sqr());
        b.zero(x + y - 2.0);
        b.zero(2.0 * x + 2.0 * y - 4.0);
    });
    assert_eq!(obstacle(repeated, [1.0, 1.0]), Obstacle::Singular);
    let infeasible = plane(free, |b, x, y| {
        b.minimize(x + y);
        b.non_positive(x.sqr() + y.sqr() + 1e-20);
    });
    obstacle(infeasible, [-1e-10, -1e-10]);
    let undefined = plane(free, |b, x, y| {
        b.minimize(x.sqr() + y.sqr());
        b.non_positive((x - 1.0).sqrt() - 5.0);
    });
    obstacle(undefined, [0.0, 0.0]);
}

#[test]
fn a_malformed_point_is_an_error() {
    let model = plane([Domain::REAL; 2], |b, x, y| b.minimize(x * y));
    let message =
        |point: &[f64], multipliers| verify(&model, point, multipliers).unwrap_err().to_string();
    assert_eq!(message(&[0.0], None), "point needs 2 numbers, not 1");
    assert_eq!(
        message(&[0.0, f64::NAN], None),
        "point must hold finite numbers"
    );
    assert_eq!(
        message(&[0.0, 0.0], Some(&[1.0])),
        "multipliers needs 0 numbers, not 1"
    );
}
