//! `diff`.

use super::*;

#[test]
fn each_operation_has_its_textbook_derivative() {
    let (x, y) = (0.3f64, 1.7f64);
    for (text, expected) in [
        ("-x + y - 2*x", -3.0),
        ("x*y/(1 + x)", y / (1.0 + x).powi(2)),
        (
            "sqr(x) + x^3 + x^-2 + x^0",
            2.0 * x + 3.0 * x * x - 2.0 / x.powi(3),
        ),
        ("x^y + y^x", y * x.powf(y - 1.0) + y.powf(x) * y.ln()),
        (
            "sqrt(x) + exp(2*x) + ln(x)",
            0.5 / x.sqrt() + 2.0 * (2.0 * x).exp() + 1.0 / x,
        ),
        (
            "sin(x) + 2*cos(x) + tan(x)",
            x.cos() - 2.0 * x.sin() + x.cos().powi(-2),
        ),
        (
            "sinh(x) + 2*cosh(x) + tanh(x)",
            x.cosh() + 2.0 * x.sinh() + x.cosh().powi(-2),
        ),
        (
            "asin(x) + 3*acos(x) + atan(x)",
            -2.0 / (1.0 - x * x).sqrt() + 1.0 / (1.0 + x * x),
        ),
        (
            "asinh(x) + atanh(x)",
            1.0 / x.hypot(1.0) + 1.0 / (1.0 - x * x),
        ),
        ("acosh(x + y)", 1.0 / 3f64.sqrt()),
        ("atan2(x, y) + 3*atan2(y, x)", -2.0 * y / (x * x + y * y)),
        ("abs(x - y) + sign(x) + floor(x) + ceil(x)", -1.0),
        ("min(2*x, y) + max(3*x, y) + max(10*x, y)", 12.0),
        ("chi(x - y, 2*x, 3*x) + chi(x, 20*x, 30*x)", 32.0),
        ("diff(x^3*y^2, y)", 6.0 * x * x * y),
    ] {
        assert_near(at(&format!("diff({text}, x)"), x, y), expected, text);
    }
}

#[test]
fn a_derivative_is_undefined_where_there_is_none() {
    for (text, x) in [
        ("ln(x)", -1.0),
        ("x + sqrt(y - 5)", 1.0),
        ("ln(x)^0", -1.0),
        ("sqrt(x)", 0.0),
        ("x^0.5", 0.0),
        ("abs(x)", 0.0),
        ("floor(x)", 2.0),
        ("max(x, y)", 1.0),
        ("chi(x, 0, 1)", 0.0),
        ("atan2(x, -y)", 0.0),
        ("diff(abs(x), x)", 0.0),
    ] {
        assert!(at(&format!("diff({text}, x)"), x, 1.0).is_empty(), "{text}");
    }
    assert_eq!(at("diff(x*abs(y), x)", 1.0, 0.0), Interval::ZERO);
    assert_warned(&minimising("diff(abs(x), x)"), "kink");
}

#[test]
fn a_jacobian_has_a_row_for_each_entry() {
    let model =
        parsed("variables v[2]; t; constraints diff((v(1)*t; v*v), v, t) = ((0,0,0); (0,0,0));")
            .model;
    let entries: Vec<f64> = residuals(&model, &[2.0, 3.0, 5.0])
        .iter()
        .map(|r| r.1)
        .collect();
    assert_eq!(entries, [5.0, 0.0, 2.0, 4.0, 6.0, 0.0]);
    assert_refused(
        "variables v[2]; minimize diff(v*v, v(1));",
        "whole variables",
    );
    assert_refused(
        "variables M[2][2]; minimize diff(M, M);",
        "a scalar or a vector",
    );
}

#[test]
fn a_parameter_is_differentiated_before_it_is_substituted() {
    // f(a, b) = 2ab and g(c) = 4c.
    let functions = "function f(a, b) return diff(a^2*b, a); end
        function g(c) return diff(f(c, c), c); end";
    for (call, expected) in [
        ("f(x, x)", 18.0),
        ("f(2*x, 5)", 60.0),
        ("f(7, x)", 42.0),
        ("g(g(x))", 48.0),
        ("diff(f(x^2, x), x)", 54.0),
    ] {
        let model = parsed(&format!("{functions} variables x; minimize {call};")).model;
        assert_eq!(
            objective(&model, &[3.0]),
            Interval::point(expected),
            "{call}"
        );
        let graph = model.graph();
        assert!(
            graph
                .ids()
                .all(|id| !matches!(graph.node(id), Node::Variable(1..)))
        );
    }
}
