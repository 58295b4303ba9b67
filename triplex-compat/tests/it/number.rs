use triplex_compat::{Interval, Triplex, TriplexError};

fn t(text: &str) -> Triplex {
    text.parse().unwrap()
}

#[test]
fn the_main_value_is_the_float_result_and_the_bounds_hold_the_exact_one() {
    let sum = t("0.1") + t("0.2");
    assert_eq!(sum.main(), 0.1 + 0.2);
    assert!(t("0.3").subset(sum) && sum.error_bound() < 2e-16);
    assert_eq!(t("[1, 2, 4]") * t("[-1, 3, 5]"), t("[-4, 6, 20]"));
    assert_eq!(1.0 / t("[1, 2, 4]") - 1.0, t("[-0.75, -0.5, 0]"));
    assert_eq!(t("7") % t("4"), t("3"));
    assert_eq!(t("[-1, 1, 4]").error_bound(), 3.0);
}

#[test]
fn the_main_value_stays_within_the_bounds() {
    let effort = std::env::var("TEST_EFFORT")
        .ok()
        .and_then(|text| text.parse().ok());
    let mut rng = fastrand::Rng::with_seed(1);
    let steps: [fn(Triplex, Triplex) -> Triplex; 12] = [
        |x, y| x + y,
        |x, y| x - y,
        |x, y| x * y,
        |x, y| x / y,
        |x, y| x % y,
        Triplex::powf,
        Triplex::atan2,
        Triplex::intersection,
        |x, _| x.sqrt(),
        |x, _| x.exp().powi(7),
        |x, _| x.ln().asin(),
        |x, _| x.tan(),
    ];
    for _ in 0..500 * effort.unwrap_or(1) {
        let mut values = vec![t("0"), t("0.1"), t("[-2, -1, 3]"), t("1e300"), t("-3")];
        for _ in 0..12 {
            let [x, y] = [(); 2].map(|()| values[rng.usize(..values.len())]);
            let z = steps[rng.usize(..steps.len())](x, y);
            assert_eq!(z.is_empty(), z.main().is_nan());
            assert!(z.is_empty() || Triplex::try_from(<[f64; 3]>::from(z)) == Ok(z));
            let read = t(&z.to_string());
            assert!(
                z.subset(read) && (z.is_empty() || read.main() == z.main()),
                "{z}"
            );
            values.push(z);
        }
    }
}

#[test]
fn undefined_points_are_left_out() {
    assert_eq!(t("[-1, -1, 4]").sqrt(), t("[0, 1, 2]"));
    assert_eq!(Triplex::ONE / Triplex::ZERO, Triplex::EMPTY);
    assert_eq!(t("1e300").sqr().main(), f64::INFINITY);
}

#[test]
fn powers_follow_floats_for_a_negative_base() {
    assert_eq!(t("-2").powf(t("3")), t("-8"));
    assert_eq!(t("0").powf(t("0")), t("1"));
    assert!(t("-2").powf(t("0.1") * 30.0).contains(-8.0));
    let several = t("-2").powf(t("[2, 3]"));
    assert!(several.contains(4.0) && several.contains(-8.0));
    assert!(t("-2").powf(t("0.5")).is_empty());
}

#[test]
fn functions_enclose_known_values() {
    let half = (Triplex::PI / 6.0).sin();
    assert_eq!(half.main(), (std::f64::consts::PI / 6.0).sin());
    for (found, exact) in [
        (half, 0.5),
        ((Triplex::PI / 4.0).cot(), 1.0),
        (t("3").ln().exp(), 3.0),
    ] {
        assert!(found.contains(exact) && found.wid() < 1e-14);
    }
}

#[test]
fn relations_tell_all_from_some() {
    let (low, touching, high) = (t("[0, 1]"), t("[1, 2]"), t("[3, 4]"));
    assert!(low.certainly_lt(high) && high.certainly_gt(low) && !high.possibly_le(low));
    assert!(low.certainly_le(touching) && !low.certainly_lt(touching));
    assert!(low.possibly_ge(touching) && !low.possibly_gt(touching) && low.possibly_eq(touching));
    assert!(!low.certainly_eq(low) && t("2").certainly_eq(t("2")));
    assert!(!Triplex::EMPTY.certainly_lt(low) && !Triplex::EMPTY.possibly_le(t("[entire]")));
}

#[test]
fn set_operations_keep_the_first_main_value_that_fits() {
    assert_eq!(
        t("[0, 3, 4]").intersection(t("[2, 2.5, 6]")),
        t("[2, 3, 4]")
    );
    assert_eq!(
        t("[0, 1, 4]").intersection(t("[2, 2.5, 6]")),
        t("[2, 2.5, 4]")
    );
    assert_eq!(t("[0, 1, 4]").intersection(t("[2, 5, 6]")), t("[2, 2, 4]"));
    assert_eq!(t("1").intersection(t("2")), Triplex::EMPTY);
    assert_eq!(Triplex::EMPTY.hull(t("1")).hull(t("5")), t("[1, 1, 5]"));
}

#[test]
fn text() {
    for (text, main) in [
        ("0.1", 0.1),
        ("[0.7]", 0.7),
        ("2/3", 2.0 / 3.0),
        ("[1, 2]", 1.5),
    ] {
        assert_eq!(
            (t(text).interval(), t(text).main()),
            (text.parse::<Interval>().unwrap(), main)
        );
    }
    assert_eq!(format!("{:.3}", t("2/3")), "[0.666, 0.667, 0.667]");
    assert_eq!(format!("{:.1e}", t("1234")), "[1.2e3, 1.2e3, 1.3e3]");
    assert_eq!(format!("{:<14}|", t("[0, 10, 20]")), "[0, 10, 20]   |");
    // The float 0.3 is 0.299999999999999988897...
    assert_eq!(
        Triplex::from(0.3).to_string(),
        "[0.29999999999999998, 0.29999999999999999, 0.29999999999999999]"
    );
    assert_eq!(
        "[1, 3, 2]".parse::<Triplex>(),
        Err(TriplexError::MainOutsideBounds)
    );
    assert_eq!(
        "[1, 2, 3, 4]".parse::<Triplex>(),
        Err(TriplexError::TooManyParts)
    );
    for bad in [
        "",
        "x",
        "[1, 2",
        "[2, 1.5, 1]",
        "[0, nan, 1]",
        "[0,,1]",
        "[0, [0.5], 1]",
        "[0, 0.5?, 1]",
    ] {
        assert!(bad.parse::<Triplex>().is_err(), "{bad}");
    }
    assert_eq!(
        Triplex::new(0.0, f64::NAN, 1.0),
        Err(TriplexError::MainOutsideBounds)
    );
}
