//! Reverse operations: exact cases, lone touching points, and the published vectors that are wide.

use crate::support::{Any, check};
use interval_core::{Interval, interval};

const ALL: Interval = Interval::ENTIRE;
const EMPTY: Interval = Interval::EMPTY;

fn on(text: &str) -> Interval {
    text.parse().unwrap()
}

#[test]
fn exact_solutions() {
    assert_eq!(interval!(-1, 2).abs_rev(interval!(-5, 1)), interval!(-2, 1));
    assert_eq!(interval!(-8, 27).powi_rev(ALL, 3), interval!(-2, 3));
    assert_eq!(
        interval!(1, 2).mul_rev(interval!(-1, 4), interval!(-0.5, 9)),
        interval!(0.25, 9)
    );
    assert_eq!(
        Interval::ZERO.sin_rev(interval!(-1, 4)),
        Interval::PI.hull(Interval::ZERO)
    );
    assert_eq!(Interval::ONE.tan_rev(interval!(0, 3)), Interval::FRAC_PI_4);
    assert_eq!(
        interval!(8, 27).pow_rev_base(interval!(3), ALL),
        interval!(2, 3)
    );
    assert_eq!(
        interval!(8, 16).pow_rev_exponent(interval!(2, 4), ALL),
        interval!(1.5, 4)
    );
    assert_eq!(
        interval!(0, 1).atan2_rev_y(interval!(1), ALL),
        Interval::ONE.tan().hull(Interval::ZERO)
    );
    assert_eq!(
        interval!(1).atan2_rev_x(interval!(1), ALL),
        Interval::ONE.cot()
    );
    // 0.25^y ≥ 2 exactly when y ≤ −1/2, and greater bases below 1 need smaller exponents.
    for base in [interval!(0.25, 0.5), interval!(0.25, 1)] {
        assert_eq!(on("[2,]").pow_rev_exponent(base, ALL), on("[,-0.5]"));
    }
}

#[test]
fn a_rounded_or_open_end_is_not_a_solution() {
    let up_to = |x: Interval| Interval::between(0.0, x.lo());
    assert_eq!(interval!(2).sqr_rev(up_to(Interval::SQRT_2)), EMPTY);
    assert_eq!(interval!(1).mul_rev(interval!(3), up_to(on("1/3"))), EMPTY);
    assert_eq!(interval!(-1).cos_rev(up_to(Interval::PI)), EMPTY);
    assert_eq!(interval!(1).mul_rev(on("[1,]"), interval!(-1, 0)), EMPTY);
    assert_eq!(on("[1,]").powi_rev(Interval::ZERO, -2), EMPTY);
    assert_eq!(
        interval!(0).pow_rev_exponent(Interval::ZERO, interval!(-1, 0)),
        EMPTY
    );
}

#[test]
fn a_solution_is_never_lost() {
    fn property(Any(x): Any, Any(y): Any) {
        if x.is_empty() || y.is_empty() {
            return;
        }
        let (p, q) = (Interval::point(x.mid()), Interval::point(y.mid()));
        let kept = |value: Interval, reverse: &dyn Fn(Interval) -> Interval| {
            assert!(value.is_empty() || (p.subset(reverse(value)) && reverse(value).subset(x)));
        };
        kept(p.sqr(), &|c| c.sqr_rev(x));
        kept(p.powi(-3), &|c| c.powi_rev(x, -3));
        kept(p.sin(), &|c| c.sin_rev(x));
        kept(p.cos(), &|c| c.cos_rev(x));
        kept(p.tan(), &|c| c.tan_rev(x));
        kept(p.cosh(), &|c| c.cosh_rev(x));
        kept(p * q, &|c| c.mul_rev(y, x));
        kept(p.pow(q), &|c| c.pow_rev_base(y, x));
        kept(q.pow(p), &|c| c.pow_rev_exponent(y, x));
        kept(p.atan2(q), &|c| c.atan2_rev_y(y, x));
        kept(q.atan2(p), &|c| c.atan2_rev_x(y, x));
    }
    check(2_000, property as fn(_, _));
}

/// The vectors listed in docs/ieee1788.md: MPFR gives the ends of each solution set.
#[cfg(feature = "mpfr")]
#[test]
fn results_narrower_than_published_vectors_are_the_tightest() {
    use rug::{Float, float::Round};
    let big = |x: f64| Float::with_val(500, x);
    let pi = || big(-1.0).acos();
    let hull = |lo: Float, hi: Float| {
        Interval::between(lo.to_f64_round(Round::Down), hi.to_f64_round(Round::Up))
    };

    let (c, set) = (
        Interval::between(0.0, 5e-324),
        hull(big(5e-324).root_i(-7), big(f64::INFINITY)),
    );
    assert_eq!([c.powi_rev(ALL, -7), (-c).powi_rev(ALL, -7)], [set, -set]);

    let c = Interval::between(1f64.next_down(), 1.0);
    let angle = || big(c.lo()).asin();
    assert_eq!(
        c.sin_rev(interval!(1.57, 1.58)),
        hull(angle(), pi() - angle())
    );

    let (x, angle) = (interval!(3.14, 3.15), || big(-c.lo()).acos());
    let set = hull(angle(), pi() * 2u8 - angle());
    assert_eq!([(-c).cos_rev(x), (-c).cos_rev(-x)], [set, -set]);
    assert_eq!(interval!(-1).cos_rev(x), hull(pi(), pi()));

    let c = on("[0x1.d02967c31cdb4p53, 0x1.d02967c31cdb5p53]");
    assert_eq!(
        c.tan_rev(interval!(-1.5708, 1.5708)),
        hull(big(c.lo()).atan() - pi(), big(c.hi()).atan())
    );
    let c = on("[0x1.72cece675d1fcp-52, 0x1.72cece675d1fdp-52]");
    assert_eq!(
        c.tan_rev(interval!(-3.15, 3.15)),
        hull(big(c.lo()).atan() - pi(), big(c.hi()).atan() + pi())
    );

    assert_eq!(big(2.0).log2() / big(0.25).log2(), -0.5);
}
