//! Bare intervals, with expected values that follow from mathematics.

use crate::support::{Any, check, on_every_backend};
use interval_core::{Error, Interval, Overlap, interval, reduce};

const INF: f64 = f64::INFINITY;
const EMPTY: Interval = Interval::EMPTY;
const ENTIRE: Interval = Interval::ENTIRE;

fn span(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

#[test]
fn underflow_and_overflow_round_outward() {
    on_every_backend(|| {
        let (tiny, huge) = (Interval::point(1e-200), Interval::point(1e200));
        assert_eq!(
            [tiny.sqr(), tiny * tiny, tiny / huge],
            [span(0.0, 5e-324); 3]
        );
        assert_eq!(
            [huge.sqr(), huge * huge, huge / tiny],
            [span(f64::MAX, INF); 3]
        );
        assert_eq!(Interval::point(f64::MIN) - f64::MAX, span(-INF, f64::MIN));
    });
}

#[test]
fn zero_times_an_unbounded_side_is_zero() {
    on_every_backend(|| {
        assert_eq!(span(0.0, INF) * span(-1.0, INF), ENTIRE);
        assert_eq!(span(0.0, INF) * span(-1.0, 0.0), span(-INF, 0.0));
        assert_eq!(ENTIRE * 0.0, Interval::ZERO);
    });
}

#[test]
fn the_empty_set_absorbs_everything() {
    fn property(Any(x): Any) {
        let results = [
            EMPTY + x,
            x + EMPTY,
            x - EMPTY,
            x * EMPTY,
            EMPTY * x,
            x / EMPTY,
            EMPTY / x,
        ];
        assert_eq!(results, [EMPTY; 7]);
        assert_eq!(
            [
                x.min(EMPTY),
                EMPTY.max(x),
                x.intersection(EMPTY),
                EMPTY.intersection(x)
            ],
            [EMPTY; 4]
        );
        assert_eq!([x.hull(EMPTY), EMPTY.hull(x)], [x; 2]);
    }
    on_every_backend(|| check(1_000, property as fn(_)));
}

#[test]
fn the_radius_covers_both_ends() {
    on_every_backend(|| {
        // The midpoint rounds to 1/2, which is 1/2 + 2^-60 from the lower end.
        let x = span(-(2f64.powi(-60)), 1.0);
        assert_eq!(x.mid_rad(), (0.5, 0.5f64.next_up()));
        assert_eq!(x.wid(), 1f64.next_up());
        assert_eq!(span(f64::MAX, f64::MAX).mid_rad(), (f64::MAX, 0.0));
        assert_eq!(span(0.0, INF).mid_rad(), (f64::MAX, INF));
    });
}

#[test]
fn constructors_name_the_fault_or_claim_nothing() {
    assert_eq!(Interval::new(f64::NAN, 1.0), Err(Error::NanBound));
    assert_eq!(Interval::new(2.0, 1.0), Err(Error::ReversedBounds));
    assert_eq!(Interval::new(INF, INF), Err(Error::InfiniteBound));
    assert_eq!([f64::NAN, INF, -INF].map(Interval::point), [ENTIRE; 3]);
    assert_eq!(Interval::between(f64::NAN, 1.0), span(-INF, 1.0));
    assert_eq!(
        [(2.0, 1.0), (INF, INF), (-INF, -INF)].map(|(a, b)| Interval::between(a, b)),
        [EMPTY; 3]
    );
    let zero = -Interval::ZERO;
    assert_eq!(
        [zero.lo(), zero.hi(), zero.inf()].map(f64::is_sign_negative),
        [false, false, true]
    );
}

#[test]
fn division_in_two_pieces() {
    let (below, above) = (span(-INF, -0.5), span(0.25, INF));
    assert_eq!(interval!(1, 3).div_pair(interval!(-2, 4)), [below, above]);
    assert_eq!(
        interval!(-3, -1).div_pair(interval!(-2, 4)),
        [-above, -below]
    );
    assert_eq!(interval!(1, 3).div_pair(interval!(0, 4)), [above, EMPTY]);
    assert_eq!(interval!(0, 3).div_pair(interval!(0, 4)), [ENTIRE, EMPTY]);
    assert_eq!(interval!(1, 3).div_pair(Interval::ZERO), [EMPTY; 2]);
}

#[test]
fn cancellation_compares_exact_widths() {
    assert_eq!(
        interval!(1, 5).cancel_minus(interval!(1, 2)),
        interval!(0, 3)
    );
    assert_eq!(
        interval!(1, 5).cancel_plus(interval!(1, 2)),
        interval!(3, 6)
    );
    // Both widths round to the same double.
    let (narrow, wide) = (span(-1e-300, 1.0), span(-2e-300, 1.0));
    assert_eq!(narrow.cancel_minus(wide), ENTIRE);
    assert_eq!(wide.cancel_minus(narrow), span(-1e-300, 0.0));
}

#[test]
fn relations_agree_with_overlap() {
    use Overlap::*;
    let ends = [-INF, -1.0, 0.0, 1.0, 2.0, INF];
    let all: Vec<_> = ends
        .iter()
        .flat_map(|&a| ends.map(|b| Interval::between(a, b)))
        .collect();
    for (x, y) in all.iter().flat_map(|&x| all.iter().map(move |&y| (x, y))) {
        let state = x.overlap(y);
        let void = matches!(state, BothEmpty | FirstEmpty | SecondEmpty);
        assert_eq!(x == y, matches!(state, BothEmpty | Equals));
        assert_eq!(
            x.subset(y),
            matches!(
                state,
                BothEmpty | FirstEmpty | Starts | ContainedBy | Finishes | Equals
            )
        );
        assert_eq!(x.subset(y), x.hull(y) == y);
        assert_eq!(x.disjoint(y), void || matches!(state, Before | After));
        assert_eq!(x.disjoint(y), x.intersection(y).is_empty());
        assert_eq!(x.strict_precedes(y), void || state == Before);
        if y.is_bounded() {
            assert_eq!(x.interior(y), matches!(state, FirstEmpty | ContainedBy));
        }
    }
}

#[test]
fn sums_are_exact_until_the_last_rounding() {
    let sum = reduce::sum([f64::MAX, f64::MAX, 1.0, 5e-324, f64::MIN, f64::MIN]);
    assert_eq!(sum.enclosure(), span(1.0, 1f64.next_up()));
    assert_eq!(reduce::sum([1.0, f64::EPSILON / 2.0]).nearest(), 1.0);
    assert_eq!(
        reduce::sum([1.0, f64::EPSILON / 2.0, 5e-324]).nearest(),
        1f64.next_up()
    );
    assert_eq!(reduce::sum_square([1e-200]).enclosure(), span(0.0, 5e-324));
    assert!(reduce::dot([(0.0, INF)]).nearest().is_nan());
    assert_eq!(reduce::sum_abs([1.0, -INF]).nearest(), INF);
}

#[cfg(feature = "mpfr")]
#[test]
fn constants_are_tightest() {
    use rug::{Float, float::Round};
    let n = |n: u8| Float::with_val(300, n);
    let (pi, e) = (|| n(1).atan() * 4u8, || n(1).exp());
    for (constant, value) in [
        (Interval::PI, pi()),
        (Interval::TAU, pi() * n(2)),
        (Interval::FRAC_PI_2, pi() / n(2)),
        (Interval::FRAC_PI_3, pi() / n(3)),
        (Interval::FRAC_PI_4, pi() / n(4)),
        (Interval::FRAC_PI_6, pi() / n(6)),
        (Interval::FRAC_PI_8, pi() / n(8)),
        (Interval::FRAC_1_PI, n(1) / pi()),
        (Interval::FRAC_2_PI, n(2) / pi()),
        (Interval::FRAC_2_SQRT_PI, n(2) / pi().sqrt()),
        (Interval::SQRT_2, n(2).sqrt()),
        (Interval::FRAC_1_SQRT_2, n(2).recip_sqrt()),
        (Interval::E, e()),
        (Interval::LN_2, n(2).ln()),
        (Interval::LN_10, n(10).ln()),
        (Interval::LOG2_E, e().log2()),
        (Interval::LOG2_10, n(10).log2()),
        (Interval::LOG10_E, e().log10()),
        (Interval::LOG10_2, n(2).log10()),
    ] {
        assert_eq!(
            constant,
            span(
                value.to_f64_round(Round::Down),
                value.to_f64_round(Round::Up)
            )
        );
    }
}

/// Off x86-64, this sign is what rounds 1e-200 · 1e-200 up to the least double and not to zero.
#[test]
fn the_fused_residual_of_libm_keeps_its_sign_when_it_underflows() {
    for (factor, zero) in [(-1e-200, 0.0), (1e-200, -0.0)] {
        let residual = libm::fma(factor, 1e-200, zero);
        assert_eq!(residual.to_bits(), 0f64.copysign(factor).to_bits());
    }
}
