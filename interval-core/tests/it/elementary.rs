//! The elementary functions where mathematics alone gives the answer.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use interval_core::{Interval, quick};

use crate::support::{Any, check, on_every_backend};

const INF: f64 = f64::INFINITY;
const EMPTY: Interval = Interval::EMPTY;
const ENTIRE: Interval = Interval::ENTIRE;

fn at(x: f64) -> Interval {
    Interval::point(x)
}

fn span(lo: f64, hi: f64) -> Interval {
    Interval::between(lo, hi)
}

fn above(x: f64) -> Interval {
    span(x, x.next_up())
}

/// The decimals are from mpmath at 1200 bits, and parsing rounds them outward.
#[test]
fn hard_arguments_give_the_tightest_results() {
    on_every_backend(|| {
        for (result, value) in [
            (
                at(3.4585).exp(),
                "31.7692868261039258473145514520830323336405598",
            ),
            (
                at(0.7935880586501369).cos(),
                "0.701292001211943592615810161064648888307303306",
            ),
            (
                at(1e300).sin(),
                "-0.817881912115908597045885282755426212011428304",
            ),
            (
                at(f64::MAX).asinh(),
                "710.475860073943942041640622032115322072048649",
            ),
            (
                at(5.319372648326541e255).cos(),
                "-4.68716592425462761112258280196388439877791472e-19",
            ),
            (
                at(5.319372648326541e255).tan(),
                "-2133485385753703843.67485266334447498275214184",
            ),
            (
                at(-740.0).exp(),
                "4.18873988004804893945754000158365288241312524e-322",
            ),
            (
                at(709.782712893384).exp(),
                "1.79769313486227321783964963090004164987288178e+308",
            ),
            (
                at(5e-324).ln(),
                "-744.440071921381262314107298446081634113087144",
            ),
            (
                at(1.0000000000000002).ln(),
                "2.22044604925031283432823045461548792598233181e-16",
            ),
            (
                at(710.4).cosh(),
                "1.66636428328064958422138039454753173900905875e+308",
            ),
        ] {
            assert_eq!(result, value.parse().unwrap(), "{value}");
        }
        assert_eq!(at(1e-200).powi(2), above(0.0));
        assert_eq!(at(-1e-200).powi(3), -above(0.0));
    });
}

#[test]
fn atan2_on_each_axis() {
    let (zero, one) = (Interval::ZERO, Interval::ONE);
    assert_eq!(zero.atan2(one), zero);
    assert_eq!(one.atan2(zero), above(FRAC_PI_2));
    assert_eq!(zero.atan2(-one), above(PI));
    assert_eq!((-zero).atan2(-one), above(PI));
    assert_eq!((-one).atan2(zero), -above(FRAC_PI_2));
    assert_eq!(zero.atan2(zero), EMPTY);
    assert_eq!(one.atan2(one), above(FRAC_PI_4));
    assert_eq!(zero.atan2(ENTIRE), span(0.0, PI.next_up()));
    assert_eq!(span(-1.0, 0.0).atan2(-one), above(PI).hull(-above(PI)));
}

#[test]
fn exact_values_are_points() {
    on_every_backend(|| {
        for (result, value) in [
            (at(-1074.0).exp2(), 5e-324),
            (at(22.0).exp10(), 1e22),
            (at(5e-324).log2(), -1074.0),
            (at(1e22).log10(), 22.0),
            (at(-3.0).powi(33), -5559060566555523.0),
            (at(0.5).powi(1074), 5e-324),
            (at(-1.0).powi(i32::MIN), 1.0),
            (at(6561.0).pow(at(0.375)), 27.0),
            (at(0.0625).pow(at(-0.75)), 8.0),
            (at(-3.375).cbrt(), -1.5),
            (at(5e-324).rootn(-1074), 2.0),
            (at(20.0).hypot(at(-21.0)), 29.0),
            (at(1.5e-323).hypot(at(2e-323)), 2.5e-323),
        ] {
            assert_eq!(result, at(value));
        }
    });
}

#[test]
fn points_outside_the_domain_are_left_out() {
    for (result, expected) in [
        (span(-1.0, 0.0).ln(), EMPTY),
        (span(-1.0, 1.0).ln(), span(-INF, 0.0)),
        (span(-2.0, -1.0).ln_1p(), EMPTY),
        (span(1.0, 2.0).atanh(), EMPTY),
        (span(1.0, 2.0).acos(), at(0.0)),
        (span(-1.0, 1.0).acoth(), EMPTY),
        (span(-1.0, INF).acoth(), span(0.0, INF)),
        (at(0.0).cot(), EMPTY),
        (at(0.0).powi(-2), EMPTY),
        (span(-2.0, 0.0).powi(-3), span(-INF, -0.125)),
        (span(-8.0, 0.0).pow(span(-1.0, 0.0)), EMPTY),
        (span(-8.0, 0.0).pow(span(-1.0, 1.0)), at(0.0)),
        (span(-16.0, 16.0).rootn(4), span(0.0, 2.0)),
        (at(2.0).rootn(0), EMPTY),
        (ENTIRE.acot(), span(0.0, PI.next_up())),
    ] {
        assert_eq!(result, expected);
    }
}

#[test]
fn poles_and_extrema_are_found_between_adjacent_doubles() {
    assert_eq!(above(FRAC_PI_2).tan(), ENTIRE);
    assert_eq!(quick::tan(above(FRAC_PI_2)), ENTIRE);
    assert!(span(0.0, FRAC_PI_2).tan().is_bounded());
    assert!(quick::tan(span(0.0, FRAC_PI_2)).is_bounded());
    assert_eq!(above(PI).csc(), ENTIRE);
    assert_eq!(span(0.0, PI).csc(), span(1.0, INF));
    assert_eq!(span(-PI, 0.0).csc(), span(-INF, -1.0));
    assert_eq!(span(-1.0, 1.0).sec().lo(), 1.0);
}

#[test]
fn quick_functions_are_exact_where_promised() {
    let (zero, one, unit) = (Interval::ZERO, Interval::ONE, span(0.0, 1.0));
    for f in [quick::sin, quick::tan, quick::asin, quick::atan] {
        assert_eq!(f(zero), zero);
    }
    assert_eq!((quick::exp(zero), quick::cos(zero)), (one, one));
    assert_eq!((quick::ln(one), quick::acos(one)), (zero, zero));
    assert_eq!(quick::pow(unit, at(0.3)), unit);
    assert_eq!(quick::pow(one, span(-0.3, 7.0)), one);
    assert_eq!(quick::pow(span(2.0, 3.0), zero), one);
    assert_eq!(quick::rootn(unit, 6), unit);
    assert_eq!(quick::rootn(-unit, 5), -unit);
}

#[test]
fn quick_functions_hold_the_tightest_result_and_stay_in_range() {
    type Function = fn(Interval) -> Interval;
    const PAIRS: [(Function, Function); 12] = [
        (quick::exp, Interval::exp),
        (quick::ln, Interval::ln),
        (quick::sin, Interval::sin),
        (quick::cos, Interval::cos),
        (|x| quick::sin_cos(x).0, Interval::sin),
        (|x| quick::sin_cos(x).1, Interval::cos),
        (quick::tan, Interval::tan),
        (quick::asin, Interval::asin),
        (quick::acos, Interval::acos),
        (quick::atan, Interval::atan),
        (|x| quick::rootn(x, 4), |x| x.rootn(4)),
        (|x| quick::pow(x, at(-0.7)), |x| x.pow(at(-0.7))),
    ];
    fn property(Any(x): Any) -> bool {
        PAIRS.iter().all(|(quick, tightest)| {
            tightest(x).subset(quick(x)) && quick(x).subset(tightest(ENTIRE))
        })
    }
    check(5000, property as fn(Any) -> bool);
}

#[test]
fn each_function_undoes_its_inverse() {
    fn property(Any(x): Any) -> bool {
        let unit = x.intersection(span(-1.0, 1.0));
        let results = [
            x.exp().ln(),
            x.exp10().log10(),
            x.asinh().sinh(),
            x.cbrt().powi(3),
        ];
        results.iter().all(|&y| x.subset(y))
            && x.subset(x.atan().tan())
            && unit.subset(x.acos().cos())
    }
    on_every_backend(|| check(1000, property as fn(Any) -> bool));
}
