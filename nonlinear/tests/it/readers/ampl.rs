//! AMPL `.nl` and `.sol` files.

use super::*;
use Relation::{Integer, NonPositive};
use nonlinear::model::Sense;
use nonlinear::model::ampl::{self, NlFile, Solution};

const SMALL: &str = include_str!("../../data/small.nl");

fn nl(bytes: impl AsRef<[u8]>) -> NlFile {
    ampl::read(bytes.as_ref()).unwrap_or_else(|error| panic!("{}", error.render("test")))
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    ampl::read(bytes.as_ref()).unwrap_err().cause
}

/// A file in two free variables whose objective has these records, separated by spaces.
fn with_objective(records: &str) -> String {
    let header = "g3 1 1 0\n2 0 1 0 0\n0 1\n0 0\n0 2 0\n0 0 0 1\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0";
    format!("{header}\nb\n3\n3\nO0 0\n{}\n", records.replace(' ', "\n"))
}

/// `SMALL` in binary. In `layout`, a line's fields are `c` for its key, `i` for an integer, `h` for
/// a short one, `o` for an operator, `d` for a double and `s` for a name.
fn binary(format: char, big_endian: bool) -> Vec<u8> {
    let layout = "ciis id ciii id id cd ci co ci ci ci ch cii co ci ci ci id ci id \
                  c cd cdd c cdd cd c ci i i cii id id cii id id cii id id id";
    let text = SMALL.replace(
        "0 0 1 1\t",
        if big_endian { "0 0 2 1\t" } else { "0 0 1 1\t" },
    );
    let lines: Vec<&str> = text.lines().collect();
    let mut bytes = format!("{format}{}\n", &lines[..10].join("\n")[1..]).into_bytes();
    for (line, kinds) in lines[10..].iter().zip(layout.split(' ')) {
        let key = usize::from(kinds.starts_with('c'));
        bytes.extend(&line.as_bytes()[..key]);
        for (field, kind) in line[key..].split_whitespace().zip(kinds[key..].chars()) {
            let mut word = match kind {
                'd' => field.parse::<f64>().unwrap().to_le_bytes().to_vec(),
                's' => (field.len() as i32).to_le_bytes().to_vec(),
                _ => field.parse::<i32>().unwrap().to_le_bytes().to_vec(),
            };
            if kind == 'h' || (kind == 'o' && format == 'z') {
                word.truncate(2);
            }
            if big_endian {
                word.reverse();
            }
            bytes.extend(word);
            bytes.extend(field.bytes().filter(|_| kind == 's'));
        }
    }
    bytes
}

#[test]
fn every_segment_is_read() {
    let file = nl(SMALL);
    let (model, point) = (&file.model, [1.0, 2.0, 8.0]);
    assert_eq!(
        (model.sense(), objective(model, &point)),
        (Sense::Maximize, Interval::point(-29.0))
    );
    let expected = [
        (NonPositive, -1.0),
        (NonPositive, -8.0),
        (NonPositive, 5.0),
        (Integer, 8.0),
    ];
    assert_eq!(residuals(model, &point), expected);
    let domains = [
        Interval::between(-1.0, 2.0),
        Interval::between(0.5, f64::INFINITY),
        Interval::ENTIRE,
    ];
    assert_eq!(model.outer_box(), domains);
    assert_eq!(
        (file.start, file.warnings),
        (Some(vec![0.0, 0.25, 0.0]), vec![])
    );
}

#[test]
fn binary_and_resaved_files_give_the_model_of_the_text() {
    assert_eq!(
        binary('b', false),
        include_bytes!("../../data/small-binary.nl")
    );
    let utf16 = format!("\u{feff}{SMALL}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let crlf = SMALL.replace('\n', "\r\n").into_bytes();
    for bytes in [
        binary('b', false),
        binary('b', true),
        binary('z', false),
        utf16,
        crlf,
    ] {
        let model = nonlinear::model::read(&bytes).unwrap().model;
        assert_eq!(structure(&model), structure(&nl(SMALL).model));
    }
}

#[test]
fn a_file_that_is_cut_short_is_never_read_in_silence() {
    for bytes in [binary('b', false), SMALL.into()] {
        for end in 0..bytes.len() {
            assert!(
                ampl::read(&bytes[..end]).map_or(true, |file| !file.warnings.is_empty()),
                "{end}"
            );
        }
    }
}

#[test]
fn operators_have_their_meanings() {
    let (x, y) = (-7.0f64, 2.0f64);
    for (records, expected) in [
        ("o1 o0 v0 v1 o3 v0 v1", -1.5),
        ("o54 3 v0 o16 v1 o15 v0", -2.0),
        ("o0 o11 2 v0 v1 o12 3 v0 n9 v1", 2.0),
        ("o5 v0 n2.0", 49.0),
        ("o55 v0 v1", -3.0),
        ("o4 v0 v1", -1.0),
        ("o0 o6 v0 v1 o6 v1 v0", 9.0),
        ("o1 o13 o3 v0 v1 o14 o3 v0 v1", -1.0),
        ("o42 v1", y.log10()),
        ("o48 v0 v1", x.atan2(y)),
        ("o79 v1", 1.0 / (1.0 + (-y).exp())),
        ("o80 v0 n2", -49.0),
        // Slopes −1, 2 and 5, with breakpoints at −3 and 1.
        ("o64 3 n-1 n-3 n2 s1 l5 v0", -2.0),
        ("o64 3 n-1 n-3 n2 s1 l5 v1", 7.0),
        ("o35 o21 o23 v0 v1 o34 o24 v0 v1 n3 n4", 3.0),
        ("o35 o70 2 o23 v0 v1 n0 n3 o3 v0 n2", -3.5),
        ("o35 o20 o23 v1 v0 o71 2 n0 v0 n3 n4", 3.0),
    ] {
        assert_near(
            objective(&nl(with_objective(records)).model, &[x, y]),
            expected,
            records,
        );
    }
    let functions: [fn(f64) -> f64; 15] = [
        f64::tanh,
        f64::tan,
        f64::sqrt,
        f64::sinh,
        f64::sin,
        f64::ln,
        f64::exp,
        f64::cosh,
        f64::cos,
        f64::atanh,
        f64::atan,
        f64::asinh,
        f64::asin,
        f64::acosh,
        f64::acos,
    ];
    for (code, function) in (37..=53)
        .filter(|code| ![42, 48].contains(code))
        .zip(functions)
    {
        let (records, x) = (format!("o{code} v0"), if code == 52 { 1.5 } else { 0.5 });
        assert_near(
            objective(&nl(with_objective(&records)).model, &[x, 0.0]),
            function(x),
            &records,
        );
    }
    // Whether each comparison holds for v0 below, at and above v1.
    for (code, holds) in [
        (22, [1, 0, 0]),
        (23, [1, 1, 0]),
        (24, [0, 1, 0]),
        (28, [0, 1, 1]),
        (29, [0, 0, 1]),
        (30, [1, 0, 1]),
    ] {
        let model = nl(with_objective(&format!("o{code} v0 v1"))).model;
        let values = [1.0, 2.0, 3.0].map(|x| objective(&model, &[x, 2.0]));
        assert_eq!(
            values,
            holds.map(|truth| Interval::point(f64::from(truth))),
            "o{code}"
        );
    }
}

#[test]
fn a_decimal_in_text_is_exact() {
    let model = nl(with_objective("o1 o0 n0.1 n+.2 n3e-1")).model;
    assert_eq!(objective(&model, &[0.0; 2]), Interval::ZERO);
    let model = nl(SMALL.replace("0 -1 2", "0 -Infinity -0.1")).model;
    assert_eq!(model.domains()[0].upper(), Some("-0.1".parse().unwrap()));
}

#[test]
fn integer_variables_end_their_groups() {
    let integers = |nonlinear: &str, discrete: &str| -> Vec<f64> {
        let header =
            format!("g0\n10 0 0\n0 0\n0 0\n{nonlinear}\n0 0\n{discrete}\n0 0\n0 0\n0 0 0 0 0");
        let model = nl(format!("{header}\nb\n{}", "3\n".repeat(10))).model;
        let indices: Vec<f64> = (0..10).map(f64::from).collect();
        residuals(&model, &indices).iter().map(|r| r.1).collect()
    };
    assert_eq!(
        integers("4 7 2", "1 1 1 1 2"),
        [1.0, 3.0, 5.0, 6.0, 8.0, 9.0]
    );
    assert_eq!(integers("4 2 2", "0 0 1 1 0"), [1.0, 3.0]);
    assert_eq!(integers("0 3 0", "0 0 0 0 1"), [2.0]);
}

#[test]
fn crossed_bounds_are_an_infeasible_model() {
    let model = nl(SMALL.replace("0 -1 2", "0 5 2")).model;
    assert_eq!(model.outer_box()[0].lo(), 5.0);
    assert_eq!(residuals(&model, &[5.0, 1.0, 1.0])[0], (NonPositive, 3.0));
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (records, phrase) in [
        ("o57 v0 n0", "`round`"),
        ("o74 2 v0 v1", "`alldiff`"),
        ("o999", "o999"),
        ("o35 o29 v0 n0 o43 v0 n0", "`if`"),
        ("f0", "imported functions"),
        ("v2", "v2 is neither"),
        ("nNaN", "NaN"),
        ("ninf", "infinity"),
        ("n0,5", "`0,5`"),
        ("o54 2000000000 v0", "ends too soon"),
        (&"o16 ".repeat(200_001), "levels of nesting"),
    ] {
        assert!(
            refusal(with_objective(records)).contains(phrase),
            "{phrase}"
        );
    }
    for (from, to, phrase) in [
        ("S4 1 scale", "S4 1 sosno", "SOS"),
        ("S4 1 scale", "F0 0 1 gsl_erf", "`gsl_erf`"),
        (" 1 1\t# nonlinear", " 1 1 1 0\t#", "complementarity"),
        (" 3 2 1 1 0", " 3 2 1 1 0 1", "logical"),
        (" 3 2 1 1 0", " 2000000000 2 1", "limit"),
        (" 0 1 0 0 0", " 0 2 0 0 0", "contradict"),
        ("C1", "C0", "second time"),
        ("C1", "C2", "no constraint 2"),
    ] {
        assert!(
            refusal(SMALL.replace(from, to)).contains(phrase),
            "{phrase}"
        );
    }
}

#[test]
fn a_varying_exponent_is_read_only_where_ampl_agrees_with_the_real_power() {
    let bounded = |records, bounds| with_objective(records).replace("b\n3\n3", bounds);
    for (records, bounds) in [
        ("o5 v0 v1", "b\n0 -2 2\n0 1 3"),
        ("o5 n-1 v1", "b\n3\n0 1 3"),
        ("o5 v0 v0", "b\n0 0 1\n3"),
    ] {
        assert!(refusal(bounded(records, bounds)).contains("exponent varies"));
    }
    for (records, bounds, expected) in [
        ("o5 v0 v1", "b\n0 0 2\n0 1 3", 8.0),
        ("o5 o0 n1 o2 v0 v0 v1", "b\n3\n3", 125.0),
    ] {
        let model = nl(bounded(records, bounds)).model;
        assert_eq!(objective(&model, &[2.0, 3.0]), Interval::point(expected));
    }
}

#[test]
fn a_solution_echoes_the_options() {
    let written = |text: &str, solution: &Solution| {
        let mut bytes = Vec::new();
        nl(text)
            .write_solution(solution, &mut bytes)
            .map(|()| String::from_utf8(bytes).unwrap())
    };
    let mut solution = Solution::default();
    solution.message = "first\n\nsecond".into();
    solution.code = 200;
    let expected = "first\nsecond\n\nOptions\n5\n1\n3\n0\n2\n0\n3\n0\n0.5\nobjno 0 200\n";
    assert_eq!(
        written(&SMALL.replace("g3 1 1 0", "g3 1 3 0 0.5"), &solution).unwrap(),
        expected
    );

    solution.point = Some(vec![0.1, -1e300, 2.0]);
    solution.suffixes = vec![("bestbound", f64::NEG_INFINITY)];
    let expected = "first\nsecond\n\nOptions\n3\n1\n1\n0\n2\n0\n3\n3\n0.1\n-1e300\n2.0\nobjno 0 200\n\
                    suffix 6 1 10 0 0\nbestbound\n0 -Infinity\n";
    assert_eq!(written(SMALL, &solution).unwrap(), expected);
    solution.point = Some(vec![0.0]);
    assert!(written(SMALL, &solution).is_err());
}
