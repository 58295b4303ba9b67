//! What each construct of Minibex means.

use super::*;
use Relation::{Integer, NonPositive, Zero};
use nonlinear::model::Sense;

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, expected) in [
        ("-x^2", -4.0),
        ("-2^2", -4.0),
        ("-x + y", 6.0),
        ("y - x - 1", 5.0),
        ("y/x/2", 2.0),
        ("y/x*2", 8.0),
        ("x^-1*y", 4.0),
        ("x^-1 + y", 8.5),
        ("y/-x*2", -8.0),
        ("y/-x/2", -2.0),
        ("y/-x^2", -2.0),
        ("y/--x*2", 8.0),
        ("y/x*-x/4", -2.0),
        ("y*-x + 1", -15.0),
        ("y - -x*3", 14.0),
        ("(x^2)^3", 64.0),
        ("x^(2^3)", 256.0),
        ("x**3", 8.0),
        ("x^(2; 3)(2)", 8.0),
        ("pow(-x, 3)", -8.0),
        ("1E1 + 1.e1 + .5 + 7. + 25e-2", 27.75),
        ("#3ff8000000000000", 1.5),
        ("min(y, 5, x, 7) + max(x, y)", 10.0),
        ("chi(x - 2, 1, 5) + chi(x, 10, 50)", 51.0),
        (
            "sign(x - 2) + floor(-x/y) + ceil(x/y) + abs(-y) + sqr(x) + sqrt(x*y)",
            16.0,
        ),
        ("log(x/2) + SIN(0)", 0.0),
        ("sum(i = 1:3, sum(j = i:3, i*j*x))", 50.0),
        ("x /* a **/ + // b\n y", 10.0),
    ] {
        assert_eq!(at(text, 2.0, 8.0), Interval::point(expected), "{text}");
    }
}

#[test]
fn vectors_and_matrices_follow_their_shapes() {
    let text =
        |e: &str| format!("constants M[2][3] = ((1,2,3); (4,5,6)); variables v[3]; minimize {e};");
    for (expression, expected) in [
        ("M(2,3) + M(1)(2) + M[1][0]", 12.0),
        ("v(1) + v[1]", 11.0),
        ("(M*v)(2)", 654.0),
        ("v*v", 10101.0),
        ("v'*M(1,:)'", 321.0),
        ("(v*M')(2)", 654.0),
        ("(v*(1, 2))(3, 2)", 200.0),
        ("(2*v - v*3 + -v)(2)", -20.0),
        ("M(:, 2:3)(2, 1)", 5.0),
        ("M(1)(2:3)*v[1:2]", 320.0),
        ("(M; v')(3, 2) + (M', v)(3, 2)", 16.0),
        ("trace(M(:, 1:2))*(1; 10)", 51.0),
        ("cross(M(1)', v)*(1; 1000; 1000000)", 170.0 - 97e3 + 8e6),
        ("sum(k = 1:2, M(k))*v", 975.0),
        ("v(2)(1)", 10.0),
    ] {
        let model = parsed(&text(expression)).model;
        assert_eq!(
            objective(&model, &[1.0, 10.0, 100.0]),
            Interval::point(expected),
            "{expression}"
        );
    }
    for (expression, phrase) in [
        ("v", "must be a scalar, not a column of 3"),
        ("v + 1", "shapes differ"),
        ("M*M", "cannot multiply"),
        ("M*2", "scalar first"),
        ("v/2", "(1/s)*v"),
        ("v(0)", "count from 1"),
        ("v[3]", "count from 0"),
        ("v(1.5)", "must be an integer"),
        ("v(3:2)", "is empty"),
        ("(M, v)", "cannot put"),
        ("(1, 2; 3, 4)", "not both"),
        ("trace(M)", "square"),
        ("cross(v, M)", "two vectors of 3"),
        ("min(v)", "at least 2"),
        ("sum(k = 2:1, k)", "is empty"),
        ("sum(k = 1:2, k) + k", "unknown name `k`"),
    ] {
        assert_refused(&text(expression), phrase);
    }
}

#[test]
fn variables_are_numbered_row_by_row() {
    let model =
        parsed("variables a, M[2][2] in (([0,1], [1,2]); ([2,3], 4)); r[1][2]; maximize M(2,1);")
            .model;
    let names: Vec<&str> = model.variables().iter().map(|v| v.name.as_str()).collect();
    assert_eq!(
        names,
        ["a", "M(1,1)", "M(1,2)", "M(2,1)", "M(2,2)", "r(1)", "r(2)"]
    );
    assert_eq!(model.outer_box()[0], Interval::ENTIRE);
    assert_eq!(
        model.outer_box()[3..5],
        [Interval::between(2.0, 3.0), Interval::point(4.0)]
    );
    assert_eq!(model.sense(), Sense::Maximize);
    assert_eq!(
        objective(&model, &[0., 1., 2., 3., 4., 5., 6.]),
        Interval::point(-3.0)
    );
}

#[test]
fn constraints_keep_their_order_and_direction() {
    let text = "variables x[3]; constraints
        x(1) <= 5; x(1) >= 5; ((x(2)) + 1 = 0); x(3) in [1, 8]; x(3) in [2, oo]; x(3) in [3, 3];
        (integer(x(2))); x(1:2) = (1; 1);
        for i = 1:2; t = x(i); for j = i+1:2; t = x(j); end end;
        for i = 2:1; x(9) = 0; end
        t = 7; t = x(1)";
    let expected = [
        (NonPositive, -4.0),
        (NonPositive, 4.0),
        (Zero, 3.0),
        (NonPositive, -3.0),
        (NonPositive, -4.0),
        (NonPositive, -2.0),
        (Zero, 1.0),
        (Integer, 2.0),
        (Zero, 0.0),
        (Zero, 1.0),
        (Zero, -1.0),
        (Zero, 6.0),
    ];
    assert_eq!(residuals(&parsed(text).model, &[1.0, 2.0, 4.0]), expected);

    let model = parsed("variables x; constraints ln(x) in [-oo, oo]; end").model;
    assert_eq!(residuals(&model, &[2.0]), [(NonPositive, 0.0)]);
    assert!(value(&model, model.constraints()[0].node, &[-1.0]).is_empty());
}

#[test]
fn functions_substitute_their_arguments() {
    let text = "constants c = 3; variables x; y;
        function f(y, v[2]) c = c*y; return c + v(2); end
        function g(x) return f(f(x, (0; 1)), (x; c)) end
        minimize g(y) + c + x;";
    assert_eq!(
        objective(&parsed(text).model, &[100.0, 2.0]),
        Interval::point(127.0)
    );
    assert_warned(text, "hides a constant");
    assert_refused(
        "variables x; function f(a) return a + x; end minimize x;",
        "does not see",
    );
    assert_refused(
        "function f(a) return f(a); end variables x; minimize x;",
        "unknown name `f`",
    );
    assert_refused(
        "function f(a[2]) return a(1); end variables x; minimize f(x);",
        "a column of 2",
    );
    assert_refused(
        "function f(a) a = 1; return a; end variables x; minimize x;",
        "already declared",
    );
}

#[test]
fn quotients_have_their_limits_at_zero() {
    assert_eq!(at("atanhc(x)", 0.0, 0.0), Interval::ONE);
    assert_near(at("atanhccc(x)", 0.0, 0.0), 1.0 / 3.0, "at 0");
    assert_near(at("atanhccc(x)", 1e-30, 0.0), 1.0 / 3.0, "near 0");
    for x in [-0.9f64, 0.5] {
        assert_near(at("atanhc(x)", x, 0.0), x.atanh() / x, "atanhc");
        assert_near(
            at("atanhccc(x)", x, 0.0),
            (x.atanh() - x) / x.powi(3),
            "atanhccc",
        );
        assert_near(at("sinc(x)", x, 0.0), x.sin() / x, "sinc");
    }
    assert!(at("sinc(x)", 0.0, 0.0).is_empty() && at("atanhc(x)", 2.0, 0.0).is_empty());
}

#[test]
fn lenient_spellings_give_the_strict_model() {
    let strict =
        structure(&parsed("variables x in [0, pi]; minimize ln(x); constraints x <= 1; end").model);
    for text in [
        "VARIABLES x IN [0, PI]; miniMize Log(x); Constraints x <= 1; END",
        "variables x in [0, pi]; minimize ln(x) constraints x <= 1",
        "variables x in [0, pi];; minimize ln(x); end constraints x <= 1;; end; end",
    ] {
        assert_eq!(structure(&parsed(text).model), strict, "{text}");
    }
    let own = parsed("constants log = 2; PI = 3; *Sum = 4; variables x; minimize log*PI*Sum; end");
    assert_eq!(objective(&own.model, &[0.0]), Interval::point(24.0));
}

#[test]
fn pieces_from_a_command_line_make_a_model() {
    let variables = ["x=[-1,2]", "v[2] in [0,1], z"];
    let read = minibex::from_expressions(&variables, Some("maximize x*z"), &["x - 1", "v(2) >= z"]);
    let model = read.unwrap().model;
    assert_eq!(model.outer_box()[0], Interval::between(-1.0, 2.0));
    assert_eq!(
        objective(&model, &[3.0, 0.0, 1.0, 5.0]),
        Interval::point(-15.0)
    );
    assert_eq!(
        residuals(&model, &[3.0, 0.0, 1.0, 5.0]),
        [(Zero, 2.0), (NonPositive, 4.0)]
    );

    let error = minibex::from_expressions(&["x=[0,1]"], Some("x // note"), &["y = x"]).unwrap_err();
    assert_eq!(
        (error.line, error.column, error.source_line.as_str()),
        (1, 1, "y = x")
    );
    let error = minibex::from_expressions(&["x=[0,1]"], Some("x +"), &["x"]).unwrap_err();
    assert_eq!((error.column, error.source_line.as_str()), (4, "x +"));
    let error = minibex::from_expressions(&["x=-10,10"], Some("x"), &[]).unwrap_err();
    assert!(error.cause.contains("x=[lower,upper]"));
    assert!(minibex::from_expressions(&[], None, &[]).is_err());
}

#[test]
fn the_tour_reads_without_warnings() {
    let Parsed {
        model, warnings, ..
    } = parsed(TOUR);
    assert_eq!(
        (model.variables().len(), model.constraints().len()),
        (6, 10)
    );
    assert_eq!(warnings, []);
}
