//! The traits of other crates.

use interval_core::{Decorated, Interval, interval};
use num_traits::{FloatConst, FromPrimitive, Num};

#[test]
fn generic_code_gets_enclosures() {
    fn third_of_tenth_of_pi<T: Num + FloatConst + FromPrimitive>() -> T {
        T::from_str_radix("0.1", 10).ok().unwrap() * T::PI() / T::from_u8(3).unwrap()
    }
    let x: Interval = third_of_tenth_of_pi();
    assert!(interval!(0.10471975511965977461542144610931676).subset(x) && x.wid() < 1e-16);
    assert_eq!(third_of_tenth_of_pi::<Decorated>(), x.into());
    assert_eq!(interval!(-7.5) % interval!(2), interval!(-1.5));
}

#[test]
fn long_integers_are_enclosed() {
    let power = 2f64.powi(53);
    assert_eq!(
        Interval::from_i64(-(1 << 53) - 1),
        Some(-Interval::between(power, power + 2.0))
    );
    assert_eq!(
        Interval::from_i128(i128::MIN),
        Some(Interval::point(-(2f64.powi(127))))
    );
    assert_eq!(Interval::from_f64(f64::NAN), None);
}

#[cfg(feature = "approx")]
#[test]
fn approximate_equality_looks_at_both_bounds() {
    approx::assert_ulps_eq!(interval!(0.1) * 10.0, Interval::ONE);
    approx::assert_abs_diff_eq!(Interval::ENTIRE, Interval::ENTIRE);
    approx::assert_relative_ne!(interval!(1, 2), interval!(1, 2.1));
    approx::assert_abs_diff_ne!(Interval::EMPTY, Interval::ZERO, epsilon = f64::INFINITY);
}

#[cfg(feature = "quickcheck")]
#[test]
fn arbitrary_intervals_are_valid_and_varied() {
    use quickcheck::{Arbitrary, Gen};
    let mut g = Gen::from_size_and_seed(10, 1);
    let all: Vec<_> = (0..2_000).map(|_| Interval::arbitrary(&mut g)).collect();
    assert!(
        all.iter().all(|&x| x == Interval::between(x.lo(), x.hi())
            && x.shrink().all(|p| p.subset(x) && p != x))
    );
    for kind in [
        Interval::is_empty,
        Interval::is_point,
        Interval::is_bounded,
        |x: Interval| x.hi() == f64::INFINITY,
    ] {
        assert!(all.iter().copied().any(kind));
    }
}

#[cfg(feature = "serde")]
#[test]
fn json_keeps_every_bit_and_refuses_what_is_invalid() {
    use crate::support::{Any, check};
    use serde_json::{from_str, to_string};
    fn property(Any(x): Any) -> bool {
        from_str::<Decorated>(&to_string(&Decorated::from(x)).unwrap()).unwrap() == x.into()
    }
    check(2_000, property as fn(_) -> bool);
    assert_eq!(
        to_string(&Decorated::from(Interval::NON_NEGATIVE)).unwrap(),
        r#"[[0.0,"inf"],"dac"]"#
    );
    assert_eq!(
        from_str::<Interval>("[0, 9007199254740993]").unwrap().hi(),
        9007199254740994.0
    );
    for text in ["[2, 1]", "[1]", r#"["inf", "inf"]"#, "[null, 1]"] {
        assert!(from_str::<Interval>(text).is_err(), "{text}");
    }
    assert!(from_str::<Decorated>(r#"[[0, "inf"], "com"]"#).is_err());
}
