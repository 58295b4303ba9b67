//! Constants are exact: decimals, exponents, and the ends of intervals.

use super::*;
use nonlinear::model::Domain;

fn domain(text: &str) -> Domain {
    parsed(&format!(
        "constants D = [0.1, 0.3]; big = oo; variables x in {text}; minimize x;"
    ))
    .model
    .domains()[0]
}

fn decimal(text: &str) -> Option<Interval> {
    Some(text.parse().unwrap())
}

#[test]
fn decimals_are_their_exact_values() {
    // The double nearest to 1/10 lies above it.
    assert_eq!(
        at("0.1", 0.0, 0.0),
        Interval::between(0.1f64.next_down(), 0.1)
    );
    assert_eq!(at("0.1 + 0.2 - 0.3", 0.0, 0.0), Interval::ZERO);
    assert_eq!(
        at("1e400/1e399 + 1e-400*1e400 + floor(0.1*10)", 0.0, 0.0),
        Interval::point(12.0)
    );
    assert_eq!(
        at("0.10000000000000000001 - 0.1", 0.0, 0.0),
        decimal("1e-20").unwrap()
    );
    assert_eq!(
        at(
            "max(0.1, 0.10000000000000000001) - min(0.10000000000000000001, 0.1)",
            0.0,
            0.0
        ),
        decimal("1e-20").unwrap()
    );
    assert_eq!(
        at("1e300*1e300", 0.0, 0.0),
        Interval::between(f64::MAX, f64::INFINITY)
    );
    assert_eq!(
        at("-1e-300*1e-300", 0.0, 0.0),
        Interval::between(-5e-324, 0.0)
    );
    assert_eq!(
        at("1e-99999999999999999999", 0.0, 0.0),
        Interval::between(0.0, 5e-324)
    );
}

#[test]
fn equal_numbers_are_one_node_and_close_ones_are_not() {
    let model = parsed(
        "variables x; constraints x = 0.1; x = 1/10; x = 0.100; x = 0.10000000000000000001;",
    )
    .model;
    let nodes: Vec<_> = model.constraints().iter().map(|c| c.node).collect();
    assert!(nodes[0] == nodes[1] && nodes[1] == nodes[2] && nodes[2] != nodes[3]);
}

#[test]
fn fractions_are_enclosed_as_tightly_as_by_division() {
    let mut random = fastrand::Rng::with_seed(7);
    let effort = std::env::var("TEST_EFFORT").map_or(1, |text| text.parse().unwrap());
    for _ in 0..300 * effort {
        let mut double = || f64::from_bits(random.u64(1..f64::INFINITY.to_bits()));
        let (a, b) = (double(), double());
        let text = format!("(-#{:x})/#{:x}", a.to_bits(), b.to_bits());
        assert_eq!(at(&text, 0.0, 0.0), Interval::point(-a) / b, "{text}");
    }
}

#[test]
fn a_power_takes_negative_bases_exactly_when_its_exponent_is_an_integer() {
    for exponent in [
        "2",
        "2.0",
        "(4/2)",
        "(0.1*20)",
        "((1/3)*6)",
        "sqrt(4)",
        "[2, 2]",
        "(0.1^-1/5)",
    ] {
        assert_eq!(
            at(&format!("x^{exponent}"), -3.0, 0.0),
            Interval::point(9.0),
            "{exponent}"
        );
    }
    for exponent in [
        "2.00000000000000000001",
        "(1/3)",
        "pi",
        "y",
        "[1, 3]",
        "1e-400",
    ] {
        assert!(
            at(&format!("x^{exponent}"), -3.0, 2.0).is_empty(),
            "{exponent}"
        );
    }
    assert_eq!(at("x^0 + x^0.5", 0.0, 0.0), Interval::ONE);
    assert_near(at("3^ln(exp(2))", 0.0, 0.0), 9.0, "a positive base");
    assert_refused(&minimising("x^ln(exp(2))"), "cannot decide");
    assert_refused(&minimising("x^(2*pi/pi)"), "cannot decide");
    assert_refused(&minimising("x^4294967298"), "limit");
    assert_refused(&minimising("x^100000000000000000000001"), "limit");

    let text = "function f(a, n) return a^n; end variables x; minimize f(x, 3);";
    assert_eq!(
        objective(&parsed(text).model, &[-2.0]),
        Interval::point(-8.0)
    );
    assert_warned(text, "IBEX");
}

#[test]
fn a_domain_keeps_its_exact_ends() {
    for (text, lower, upper) in [
        ("[0.1, 0.3]", "0.1", "0.3"),
        ("D", "0.1", "0.3"),
        ("-D", "-0.3", "-0.1"),
        ("1 - D*2", "0.4", "0.8"),
        ("D/-10 + D", "0.07", "0.29"),
        ("<0.2, 0.1>", "0.1", "0.3"),
        ("<D, D>", "-0.2", "0.6"),
        ("[-D, D]", "-0.3", "0.3"),
        ("[mid(D), sup(D) + inf(D)]", "0.2", "0.4"),
        ("[0.3, 0.1 + 0.2]", "0.3", "0.3"),
        ("[0.3, 0.30000000000000000001]", "0.3", "0.3"),
        ("0.3", "0.3", "0.3"),
    ] {
        assert_eq!(
            Ok(domain(text)),
            Domain::new(decimal(lower), decimal(upper)),
            "{text}"
        );
    }
    assert_eq!(domain("[pi, pi]").outer(), Interval::PI);
    assert_eq!(domain("[-(oo), +big]"), Domain::REAL);
    assert_eq!(domain("[-inf, Inf]"), Domain::REAL);
    assert_eq!(Ok(domain("-[0.1, oo]")), Domain::new(None, decimal("-0.1")));
}

#[test]
fn a_domain_that_may_be_empty_is_refused() {
    for (text, phrase) in [
        ("[2, 1]", "empty"),
        ("[0.30000000000000000001, 0.3]", "empty"),
        ("[oo, oo]", "empty"),
        ("[0, -oo]", "empty"),
        ("<0, -1>", "radius"),
        ("[pi, 3.14159265358979323846]", "too close"),
        ("[0, 1e400]", "beyond the range"),
        ("[ln(0), 1]", "undefined"),
        ("[0*sqrt(pi - pi), 1]", "proved to be defined"),
        ("sin([0, 1])", "exact ends"),
        ("[0, oo - 1]", "`oo` is not a number"),
        ("[0, y]", "must be constant"),
    ] {
        assert_refused(&format!("variables y; x in {text}; minimize x;"), phrase);
    }
}

#[test]
fn an_undefined_constant_does_not_vanish() {
    for text in [
        "x + 0*sqrt(-1)",
        "x + ln(0)^0",
        "chi(-1, 1, 1/0)",
        "x + 0/(0.1 + 0.2 - 0.3)",
        "diff(x + ln(0), x)",
        "0^-1",
    ] {
        assert!(at(text, 1.0, 1.0).is_empty(), "{text}");
        assert_warned(&minimising(text), "undefined");
    }
    assert_warned(&minimising("x + sqrt([-1, 1])"), "cannot be proved");
    assert_refused(&minimising("x^(2 + 0*sqrt([-1, 1]))"), "undefined");
    assert_refused(&minimising("sup(sqrt([-1, 1]))"), "undefined");
}

#[test]
fn each_interval_is_a_member_of_its_own() {
    let at = |e: &str| {
        objective(
            &parsed(&format!(
                "constants c[2] in [-1, 1]; variables x; minimize {e};"
            ))
            .model,
            &[0.0],
        )
    };
    assert_eq!(at("c(1)*c(1)"), Interval::between(0.0, 1.0));
    assert_eq!(at("c(1)*c(2)"), Interval::between(-1.0, 1.0));
    assert_eq!(at("[-1, 1]*[-1, 1]"), Interval::between(-1.0, 1.0));
    assert_eq!(at("sum(k = 1:2, [0, k])"), Interval::between(0.0, 3.0));
}
