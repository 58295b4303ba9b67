//! Deep input needs no stack, and huge input is refused.

use super::*;

/// Runs `test` on an eighth of the 2 MiB that a thread usually has.
fn on_small_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn depth_takes_no_stack() {
    on_small_stack(|| {
        const DEPTH: usize = 20_000;
        for (open, close, expected) in [
            ("(", ")", 1.0),
            ("-", "", 1.0),
            ("abs(", ")", 1.0),
            ("(y + ", ")", 1.0 + 2.0 * DEPTH as f64),
            ("", "'(1)", 1.0),
        ] {
            let text = format!("{}x{}", open.repeat(DEPTH), close.repeat(DEPTH));
            assert_eq!(
                at(&text, 1.0, 2.0),
                Interval::point(expected),
                "{open}{close}"
            );
        }

        let call = |k| format!("function f{}(a) return f{k}(a) + 1; end ", k + 1);
        let calls: String = (0..DEPTH).map(call).collect();
        let text = format!(
            "function f0(a) return a; end {calls} variables x; minimize diff(x*f{DEPTH}(x), x);"
        );
        assert_eq!(
            objective(&parsed(&text).model, &[0.0]),
            Interval::point(DEPTH as f64)
        );

        let loops: String = (0..DEPTH).map(|k| format!("for k{k} = 1:1; ")).collect();
        let text = format!(
            "variables x; constraints {loops} x = 0; {} end",
            "end ".repeat(DEPTH)
        );
        assert_eq!(parsed(&text).model.constraints().len(), 1);
    });
}

#[test]
fn a_sum_of_a_hundred_thousand_terms_is_within_the_limits() {
    let model =
        parsed("variables x[100000]; minimize diff(sum(k = 1:100000, k*x(k)^2), x)(777);").model;
    assert_eq!(
        objective(&model, &[3.0; 100_000]),
        Interval::point(6.0 * 777.0)
    );
}

#[test]
fn each_limit_is_named() {
    for (text, phrase) in [
        (" ".repeat(nonlinear::model::MAX_FILE_BYTES + 1), "32 MiB"),
        (";".repeat(5_000_001), "5000000 tokens"),
        ("x".repeat(256), "255 characters"),
        (minimising(&"(".repeat(300_000)), "200000 levels"),
        (minimising("sum(k = 1:1e9, x)"), "30000000 steps"),
        (minimising("sum(k = 1:1e300, x)"), "limit of 2^53"),
        (
            "variables x[4000000000]; minimize 0;".into(),
            "1000000 entries",
        ),
        (
            "variables x[4294967296][4294967296]; minimize 0;".into(),
            "1000000 entries",
        ),
        (
            "variables y; x[1000000]; minimize 0;".into(),
            "1000000 variables",
        ),
        (
            "variables x[2000]; minimize (x*x')(1, 1);".into(),
            "1000000 entries",
        ),
        (
            "constants A[400][400] = 1; variables x; minimize (A*A)(1, 1);".into(),
            "steps",
        ),
        (
            "variables x; constraints for k = 0:1e6; x = 0; end".into(),
            "1000000 constraints",
        ),
    ] {
        assert_refused(&text, phrase);
    }
}

#[test]
fn calls_that_double_at_each_level_are_stopped() {
    let call = |k| format!("function f{}(a[999]) return f{k}(f{k}(a''));  end ", k + 1);
    let calls: String = (0..60).map(call).collect();
    let text =
        format!("function f0(a[999]) return a; end {calls} variables x[999]; minimize f60(x)(1);");
    assert_refused(&text, "steps");
}
