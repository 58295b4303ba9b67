//! What each function proves at the edges of its domain and at its jumps.

use interval_core::Decoration::{self, Com, Dac, Def, Trv};
use interval_core::{Decorated, Error, Interval};

fn on(text: &str) -> Decorated {
    text.parse().unwrap()
}

#[test]
fn domains_end_where_they_should() {
    type Case = (fn(Decorated) -> Decorated, &'static str, &'static str);
    // The function, an interval in its domain, and one that just leaves it.
    let cases: [Case; 24] = [
        (Decorated::recip, "[1e-300, 1]", "[0, 1]"),
        (Decorated::sqrt, "[0, 1]", "[-1e-400, 1]"),
        (Decorated::ln, "[1e-320, 1]", "[0, 1]"),
        (Decorated::log2, "[1e-320, 1]", "[0, 1]"),
        (Decorated::log10, "[1e-320, 1]", "[0, 1]"),
        (Decorated::ln_1p, "[-0.9999, 1]", "[-1, 1]"),
        (
            Decorated::tan,
            "[0, 0x1.921fb54442d18p0]",
            "[0, 0x1.921fb54442d19p0]",
        ),
        (Decorated::sec, "[1.58, 4.71]", "[1.58, 4.72]"),
        (
            Decorated::cot,
            "[1, 0x1.921fb54442d18p1]",
            "[1, 0x1.921fb54442d19p1]",
        ),
        (Decorated::csc, "[1e-300, 3]", "[0, 3]"),
        (Decorated::asin, "[-1, 1]", "[-1, 1.0000000000000001]"),
        (Decorated::acos, "[-1, 1]", "[-1.0000000000000001, 1]"),
        (Decorated::csch, "[-1, -1e-300]", "[-1, 0]"),
        (Decorated::coth, "[1e-300, 1]", "[0, 1]"),
        (Decorated::acosh, "[1, 2]", "[0.99999999999999999, 2]"),
        (Decorated::atanh, "[-0.9999, 0.9999]", "[0, 1]"),
        (Decorated::acoth, "[-2, -1.0001]", "[-2, -1]"),
        (|x| x.powi(-2), "[1, 2]", "[0, 2]"),
        (|x| x.rootn(4), "[0, 2]", "[-1, 2]"),
        (|x| x.rootn(-3), "[-2, -1]", "[-2, 0]"),
        (|x| x.pow(on("[0.5, 1]")), "[0, 2]", "[-1, 2]"),
        (|y| on("[0, 1]").pow(y), "[1e-300, 2]", "[0, 2]"),
        (|x| on("[-1, 1]").atan2(x), "[1e-300, 2]", "[0, 2]"),
        (|x| 1.0 / x, "[1, 2]", "[-1, 2]"),
    ];
    for (i, (f, inside, outside)) in cases.into_iter().enumerate() {
        assert_eq!(
            [f(on(inside)).decoration(), f(on(outside)).decoration()],
            [Com, Trv],
            "case {i}"
        );
        assert!(f(Decorated::NAI).is_nai());
        assert_eq!(f(Decorated::EMPTY), Decorated::EMPTY);
    }
    assert_eq!(on("[1, 2]").rootn(0), Decorated::EMPTY);
}

#[test]
fn jumps_weaken_the_decoration() {
    let each = |f: fn(Decorated) -> Decorated, texts: [&str; 3]| {
        texts.map(|text| f(on(text)).decoration())
    };
    const FALLING: [Decoration; 3] = [Com, Dac, Def];
    assert_eq!(
        each(Decorated::floor, ["[1.1, 1.9]", "[1, 1.9]", "[1, 2]"]),
        FALLING
    );
    assert_eq!(
        each(Decorated::ceil, ["[1.1, 1.9]", "[1.1, 2]", "[1, 2]"]),
        FALLING
    );
    assert_eq!(
        each(Decorated::trunc, ["[0, 0.9]", "[1, 1.9]", "[0, 1]"]),
        FALLING
    );
    assert_eq!(
        each(Decorated::round, ["[1, 1.4]", "[0.5, 1]", "[1, 1.5]"]),
        FALLING
    );
    assert_eq!(
        each(
            Decorated::round_ties_even,
            ["[2]", "[1.5, 2.5]", "[0.5, 1]"]
        ),
        FALLING
    );
    assert_eq!(each(Decorated::sign, ["[1, 2]", "[0]", "[0, 1]"]), FALLING);
    assert_eq!(
        each(|y| y.atan2(on("[-1]")), ["[1, 2]", "[0, 1]", "[-1, 0]"]),
        FALLING
    );
}

#[test]
fn a_result_is_no_stronger_than_its_history() {
    assert_eq!(on("[-1, 4]").sqrt() * 0.0, on("[0]_trv"));
    assert_eq!(on("[1]").mul_add(on("[2]"), on("[3]_def")), on("[5]_def"));
    assert_eq!(on("[1000]").exp().decoration(), Dac);
    assert_eq!(on("[1]").hull(on("[2]")), on("[1, 2]_trv"));
    assert_eq!((on("[1]") + f64::NAN).decoration(), Trv);
    assert!(!Decorated::NAI.equal(Decorated::NAI) && !Decorated::NAI.is_empty());
    assert!(Decorated::NAI.lo().is_nan() && Decorated::NAI.overlap(Decorated::ONE).is_none());
}

#[test]
fn literals_cannot_claim_the_impossible() {
    for text in [
        "[1,]_com",
        "[]_def",
        "[1]_ill",
        "1??_com",
        "[1]_",
        "[1]_common",
    ] {
        assert_eq!(
            text.parse::<Decorated>(),
            Err(Error::InvalidDecoration),
            "{text}"
        );
    }
    assert_eq!(on("[1e400]_com").decoration(), Dac);
    assert_eq!(on("3?1_DEF").interval(), Interval::between(2.0, 4.0));
    assert_eq!(
        format!("{:.1} {:>6}", on("[0.25]_def"), on("[ NaI ]")),
        "[0.2, 0.3]_def  [nai]"
    );
}

#[test]
fn the_interchange_encoding() {
    // −0, 2 and com.
    let bytes = [0x80, 0, 0, 0, 0, 0, 0, 0, 0x40, 0, 0, 0, 0, 0, 0, 0, 16];
    assert_eq!(on("[0, 2]").to_be_bytes(), bytes);
    assert_eq!(
        on("[0, 2]").interval().to_le_bytes()[7..],
        [0x80, 0, 0, 0, 0, 0, 0, 0, 0x40]
    );
    for x in ["[nai]", "[]", "[,]_def", "[0.1]"].map(on) {
        assert_eq!(Decorated::from_be_bytes(x.to_be_bytes()), Ok(x));
        assert_eq!(Decorated::from_le_bytes(x.to_le_bytes()), Ok(x));
    }
    for code in [0, 5, 16] {
        let mut bytes = Decorated::ENTIRE.to_be_bytes();
        bytes[16] = code;
        assert_eq!(
            Decorated::from_be_bytes(bytes),
            Err(Error::InvalidDecoration)
        );
    }
    assert_eq!(Interval::from_be_bytes([0xff; 16]), Err(Error::NanBound));
}
