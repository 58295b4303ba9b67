//! Input is tightest and output is outward.

use crate::support::{Any, check};
use interval_core::{Decorated, Error, Interval, interval};

const INF: f64 = f64::INFINITY;

#[track_caller]
fn bounds(text: &str) -> (f64, f64) {
    let x: Interval = text.parse().unwrap();
    (x.lo(), x.hi())
}

#[test]
fn numbers_beyond_the_doubles() {
    assert_eq!(bounds("1e-400"), (0.0, 5e-324));
    assert_eq!(bounds("-1e400"), (-INF, f64::MIN));
    assert_eq!(bounds("1e-99999999999999999999999999"), (0.0, 5e-324));
    assert_eq!(bounds("0e99999999999999999999999999"), (0.0, 0.0));
    assert_eq!(bounds("0x1p99999999999999999999999999"), (f64::MAX, INF));
    assert_eq!(bounds("0x1.8p-1074"), (5e-324, 1e-323));
}

#[test]
fn the_last_of_very_many_digits_counts() {
    let (zeros, nines) = ("0".repeat(100_000), "9".repeat(100_000));
    let (below, one, above) = (1f64.next_down(), 1.0, 1f64.next_up());
    assert_eq!(bounds(&format!("1.{zeros}")), (one, one));
    assert_eq!(bounds(&format!("1.{zeros}1")), (one, above));
    assert_eq!(bounds(&format!("0.{nines}")), (below, one));
    assert_eq!(bounds(&format!("0.{zeros}1e100001")), (one, one));
    assert_eq!(bounds(&format!("0x1.{zeros}1")), (one, above));
    assert_eq!(bounds(&format!("{nines}/1{zeros}")), (below, one));
    assert_eq!(bounds(&format!("0.{nines}?1")), (below, one));
    assert_eq!(bounds(&format!("1.{zeros}?1{zeros}")), (0.0, 2.0));
}

#[test]
fn every_form_of_literal() {
    assert_eq!(bounds(" [ -3/2 , 0X1.8P1 ] "), (-1.5, 3.0));
    assert_eq!(bounds("[.5,]"), (0.5, INF));
    assert_eq!(bounds("[-Infinity, 2.]"), (-INF, 2.0));
    assert_eq!(bounds("-10?"), (-10.5, -9.5));
    assert_eq!(bounds("-10?12"), (-22.0, 2.0));
    assert_eq!(bounds("3.56?2uE2"), (356.0, 358.0));
    assert_eq!(bounds("2.5??d"), (-INF, 2.5));
    assert_eq!(["[]", "[Empty]"].map(bounds), [(INF, -INF); 2]);
    assert_eq!(["[,]", "[entire]"].map(bounds), [(-INF, INF); 2]);
    assert_eq!(interval!(-0.1, 1_000.1), "[-0.1, 1000.1]".parse().unwrap());
}

#[test]
fn bad_text_names_its_fault() {
    for (texts, error) in [
        (
            &[
                "", ".", "1e", "0x", "1.2.3", "nan", "1_0", "[1,2,3]", "1.5/2", "1/-2", "π",
            ][..],
            Error::InvalidNumber,
        ),
        (&["[1, 2", "[", "[1]_com"], Error::MissingBracket),
        (
            &["[2, 1]", "[1, 0.99999999999999999999]", "[1e-400, 0]"],
            Error::ReversedBounds,
        ),
        (
            &["inf", "[inf]", "[inf, inf]", "[0, -inf]"],
            Error::InfiniteBound,
        ),
        (&["1/0", "0/000"], Error::ZeroDenominator),
        (
            &["?1", "1?1.5", "1e2?1", "1???", "1?1e"],
            Error::InvalidUncertainty,
        ),
    ] {
        for text in texts {
            assert_eq!(text.parse::<Interval>(), Err(error), "{text}");
        }
    }
}

#[test]
fn any_text_gives_an_error_or_a_valid_interval() {
    fn property(picks: Vec<u8>) {
        const PIECES: [&str; 19] = [
            "[", "]", ",", "?", "/", ".", "-", "e", "0x", "p", "0", "1", "99", "u", "inf", "_",
            "com", " ", "é",
        ];
        for window in (1..8).flat_map(|len| picks.windows(len)) {
            let text: String = window
                .iter()
                .map(|&i| PIECES[usize::from(i) % PIECES.len()])
                .collect();
            if let Ok(x) = text.parse::<Decorated>().map(Decorated::interval) {
                assert_eq!(x, Interval::between(x.lo(), x.hi()), "{text}");
            }
        }
    }
    check(1_000, property as fn(_));
}

#[test]
fn formats() {
    assert_eq!(
        interval!(0.1).to_string(),
        "[0.099999999999999991, 0.10000000000000001]"
    );
    assert_eq!(interval!(-100, 0.25).to_string(), "[-100, 0.25]");
    assert_eq!(interval!(0, 1e20).to_string(), "[0, 1e20]");
    assert_eq!(
        format!("{} {}", Interval::EMPTY, Interval::ENTIRE),
        "[empty] [-inf, inf]"
    );
    assert_eq!(format!("{:.2}", interval!(-1e-9, 9.999)), "[-0.01, 10.00]");
    assert_eq!(format!("{:.2}", interval!(-2e-9, -1e-9)), "[-0.01, 0.00]");
    assert_eq!(format!("{:.0e}", interval!(0.0199, 95)), "[1e-2, 1e2]");
    assert_eq!(format!("{:*^+12}", interval!(1, 2)), "**[+1, +2]**");
    assert_eq!(format!("{:x}", interval!(-0.75, 1)), "[-0x1.8p-1, 0x1p+0]");
}

#[test]
fn output_reads_back_as_a_superset() {
    fn property(Any(x): Any, places: u8) {
        let (read, places) = (
            |text: String| text.parse::<Interval>().unwrap(),
            usize::from(places % 25),
        );
        assert!(
            x.subset(read(format!("{x:.places$}"))) && x.subset(read(format!("{x:.places$e}")))
        );
        let one_ulp_wider = Interval::between(x.lo().next_down(), x.hi().next_up());
        assert!(x.subset(read(x.to_string())) && read(x.to_string()).subset(one_ulp_wider));
        assert_eq!(
            [format!("{x:x}"), format!("{x:.770e}"), format!("{x:.1074}")].map(read),
            [x; 3]
        );
    }
    check(2_000, property as fn(_, _));
}

#[cfg(feature = "mpfr")]
mod against_exact_arithmetic {
    use super::{bounds, check};
    use crate::support::Double;
    use interval_core::Interval;
    use rug::{Float, Integer, Rational, float::Round, ops::Pow};

    fn tightest(value: &Rational) -> (f64, f64) {
        let rounded = |mode| Float::with_val_round(53, value, mode).0.to_f64_round(mode);
        (rounded(Round::Down), rounded(Round::Up))
    }

    fn ten_to(exponent: i32) -> Rational {
        Rational::from(10).pow(exponent)
    }

    #[test]
    fn a_decimal_very_near_a_double() {
        let value = Rational::from(580_258_497_501_207_u64) * ten_to(-28);
        assert_eq!(bounds("5.80258497501207e-14"), tightest(&value));
    }

    #[test]
    fn input_is_tightest_beside_doubles() {
        fn property(Double(x): Double, digits: u16, step: u8, radius: u16) {
            let Some(exact) = Rational::from_f64(x).filter(|_| x != 0.0) else {
                return;
            };
            // Cut the double to some digits, or to more than it has, and disturb the last one.
            let digits = i32::from(digits % if digits < 40_000 { 25 } else { 900 });
            let exponent = x.abs().log10() as i32 - digits;
            let nudge = i32::from(step % 3) - 1;
            let m = (exact.clone() / ten_to(exponent)).trunc().numer().clone() + nudge;
            let at = |m: Integer| tightest(&(m * ten_to(exponent)));
            assert_eq!(bounds(&format!("{m}e{exponent}")), at(m.clone()));
            let (lo, hi) = (at(m.clone() - radius).0, at(m.clone() + radius).1);
            assert_eq!(bounds(&format!("{m}?{radius}e{exponent}")), (lo, hi));
            let factor = m.abs() + 1;
            let (p, q): (Integer, Integer) = (
                Integer::from(exact.numer() * &factor) + nudge,
                factor * exact.denom(),
            );
            assert_eq!(
                bounds(&format!("{p}/{q}")),
                tightest(&Rational::from((p, q)))
            );
        }
        check(3_000, property as fn(_, _, _, _));
    }

    #[test]
    fn output_is_the_nearest_outward() {
        fn property(Double(x): Double, places: u8) {
            let Some(exact) = Rational::from_f64(x) else {
                return;
            };
            let text =
                format!("{:.*}", places.into(), Interval::point(x)).replace(['[', ']', '.'], "");
            let printed: Vec<Rational> = text
                .split(", ")
                .map(|digits| digits.parse().unwrap())
                .collect();
            let scaled = exact * ten_to(places.into());
            assert_eq!(printed, [scaled.clone().floor(), scaled.ceil()]);
        }
        check(5_000, property as fn(_, _));
    }
}
