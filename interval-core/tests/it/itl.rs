//! The runner of test vectors reads the whole format and notices every kind of wrong result.

#[path = "../../examples/itl/judge.rs"]
mod judge;
#[path = "../../examples/itl/operations.rs"]
mod operations;
#[path = "../../examples/itl/slack.rs"]
mod slack;
#[path = "../../examples/itl/syntax.rs"]
mod syntax;

use crate::support::on_every_backend;
use judge::{Verdict, judge};

/// The line and the verdict of each statement.
fn run(text: &str) -> Vec<(usize, Verdict)> {
    let mut verdicts = Vec::new();
    // The runner selects back ends, which other tests must not see.
    on_every_backend(|| {
        verdicts = syntax::statements(text)
            .iter()
            .map(|s| (s.line, judge(s)))
            .collect()
    });
    verdicts
}

#[test]
fn the_format_is_read_in_general() {
    let text = r#"/* add [1,1] = ; */ testcase a.b{ // neg [1,1] = [1,1];
        add [1, 2]_com
            [0X1.8P+1,infinity]_dac=[4.0f,]_dac;
        dot_nearest {1, 2} {3, 4} = 11; midRad [1,3] = 2 1;
        b-textToInterval "[1;2]" = [empty] signal UndefinedOperation;
        sqrt [4, 4] = [2, 2] <= [1, 3]; sqrt [4, 4] <= [1, 3];
    } testcase c { gamma [1, 2] = [0.8, 1]; }"#;
    let mut expected = Vec::from([2, 4, 4, 5, 6, 6].map(|line| (line, Verdict::Passed)));
    expected.push((7, Verdict::Unknown("gamma".into())));
    assert_eq!(run(text), expected);
}

#[test]
fn wrong_results_and_bad_statements_fail() {
    for text in [
        "add [1,1] [1,1] = [2, 0x1.0000000000001p1];",
        "add [1,1]_com [1,1]_com = [2,2]_dac;",
        "sqrt [4,4] = [2,3] <= [1,3];",
        "inf [0,1] = 0.0;",
        "isEmpty [1,1] = true;",
        "b-numsToInterval 2 1 = [empty];",
        "b-numsToInterval 1 2 = [1,2] signal UndefinedOperation;",
        "sinRevBin [0,0] [-1,1] = [0.5,1];",
        "add [1,1] = [1,1];",
        "neg [1,x] = [1,1];",
        "neg [1,1];",
        "neg [1,1] = [-1,-1]",
        "neg [1,1",
        "neg [1,infinity]_dac = [-infinity,-1]_com;",
        "sqrt [-2,-1]_com = [empty]_def;",
        "neg [nai] = [1,2]_ill;",
        "sqrt [-2,-1] <= [1,2];",
        "sqrt [-1,4]_com <= [0,3]_com;",
        "neg [empty]_trv <= [nai];",
        "b-numsToInterval 2 1 = [empty] signal UndefinedOperation neg [1,1] = [1,1];",
        "/* neg [1,1] = [1,1];",
    ] {
        assert!(matches!(run(text)[..], [(1, Verdict::Failed(_))]), "{text}");
    }
}

#[test]
fn a_narrower_result_passes_only_with_a_proof() {
    assert!(matches!(
        run("sinRevBin [0,0] [-1,1] = [0,1];")[..],
        [(1, Verdict::Tighter(_))]
    ));
    // The parts left out hold π, a maximum of the sine, and a root at the very end.
    assert!(matches!(
        run("sinRevBin [0,0] [-1,1] = [0,4];")[..],
        [(1, Verdict::Failed(_))]
    ));
    assert!(matches!(
        run("sinRevBin [1,1] [0,2] = [0,8];")[..],
        [(1, Verdict::Failed(_))]
    ));
    let value = |text| syntax::Value::parse(text).unwrap();
    let operands = [value("[8,27]"), value("3")];
    assert!(!slack::only_slack_differs(
        "pownRev",
        &operands,
        &value("[2.5,3]"),
        &value("[2,3]")
    ));
}
