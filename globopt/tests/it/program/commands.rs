//! Results, reports, flags and refusals.

use super::{Run, Scratch, assert_true_of_lattice, boxes, interval, write_lattice};
use interval_core::Interval;
use serde_json::{Value, json};
use std::fs::File;

const WELLS: &str = "minimize -e (x^2-1)^2+0.1 --var x=[-2,3]";

/// The interval that follows `label` in a report.
fn printed(report: &str, label: &str) -> Interval {
    let rest = report.split_once(&format!("  {label}  ")).unwrap().1;
    rest[..=rest.find(']').unwrap()].trim().parse().unwrap()
}

#[test]
fn the_json_has_the_documented_shape() {
    let run = Scratch::new("shape").run(&format!("{WELLS} --json"));
    let result = run.json();
    assert_eq!(
        (&result["format"], &result["status"]),
        (&json!(1), &json!("solved"))
    );
    assert_eq!(result["variables"], json!(["x"]));
    let minimum = interval(&result["minimum"]);
    assert!("0.1".parse::<Interval>().unwrap().subset(minimum) && minimum.wid() <= 1e-6);
    let boxes = boxes(&result);
    assert!(boxes.len() == 2 && boxes[0][0].contains(-1.0) && boxes[1][0].contains(1.0));
    assert!(result["stats"]["boxes"].is_u64() && result["stats"]["seconds"].is_f64());
    assert_eq!((run.out.lines().count(), &*run.err), (1, ""));
}

#[test]
fn the_report_rounds_outward() {
    let scratch = Scratch::new("outward");
    let line = "minimize -e -x --var x=[0,1/3]";
    let (report, result) = (scratch.run(line).out, scratch.json(line));
    assert!(report.starts_with("solved: the global minimum"), "{report}");
    assert!(interval(&result["minimum"]).subset(printed(&report, "minimum")));
    assert!((Interval::ONE / 3.0).subset(printed(&report, "x")));
}

#[test]
fn a_maximum_is_reported_as_one() {
    let scratch = Scratch::new("maximum");
    scratch.write("m.mbx", "variables x in [0, 3]; maximize 5 - (x - 1)^2;");
    let (report, result) = (
        scratch.run("minimize m.mbx").out,
        scratch.json("minimize m.mbx"),
    );
    assert!(
        printed(&report, "maximum").contains(5.0) && !report.contains("minim"),
        "{report}"
    );
    assert!(
        interval(&result["maximum"]).contains(5.0) && interval(&result["minimum"]).contains(-5.0)
    );
    assert!(interval(&scratch.json("range m.mbx")["minimum"]).contains(1.0));
}

#[test]
fn each_status_has_its_exit_status_and_infinities_are_strings() {
    let scratch = Scratch::new("statuses");
    let nowhere = scratch.json("minimize -e sqrt(x) --var x=[-2,-1]");
    assert_eq!(
        (&nowhere["status"], &nowhere["minimum"]),
        (&json!("infeasible"), &json!(["inf", "inf"]))
    );
    let pole = scratch.json("minimize -e ln(x) --var x=[0,1]");
    assert_eq!(
        (&pole["status"], &pole["minimum"][0]),
        (&json!("undecided"), &json!("-inf"))
    );
    assert_eq!(
        scratch.json("solve -e x^2=-1 --var x=[-2,2]")["status"],
        "infeasible"
    );
    assert_eq!(
        scratch.json("solve -e x^2-0.2*x+0.01=0 --var x=[-2,2]")["status"],
        "undecided"
    );
}

#[test]
fn constraints_and_standard_input_are_read() {
    let scratch = Scratch::new("input");
    let result = scratch.json("minimize -e x -e x^2<=4 --var x=[-9,9] --start -1");
    assert!(result["status"] == "solved" && interval(&result["minimum"]).contains(-2.0));
    let relaxed = "minimize -e x -e x=1 --var x=[-9,9] --relax-equations 0.25";
    let result = scratch.json(relaxed);
    assert!(result["relaxed_equations"] == 0.25 && interval(&result["minimum"]).contains(0.75));
    assert!(
        scratch
            .run(relaxed)
            .out
            .starts_with("solved (relaxed equations)")
    );

    write_lattice(&scratch, 2);
    let input = File::open(scratch.0.join("solve.mbx")).unwrap();
    let result = Run::from(
        scratch
            .command("solve - --json")
            .stdin(input)
            .output()
            .unwrap(),
    )
    .json();
    assert_eq!(result["status"], "solved");
    assert_true_of_lattice(&result, 2);
}

#[test]
fn active_constraints_and_multipliers_are_reported() {
    // At (−3, −4), (3, 4) + u·(2x, 2y) = 0 gives u = 1/2.
    let line = "minimize -e 3*x+4*y -e x<=8 -e x^2+y^2<=25 --var x=[-9,9] --var y=[-9,9]";
    let scratch = Scratch::new("multipliers");
    let (result, report) = (scratch.json(line), scratch.run(line).out);
    assert_eq!(result["active_constraints"], json!([1]));
    let multiplier = interval(&result["kuhn_tucker"]["multipliers"][1]);
    assert!(multiplier.contains(0.5) && multiplier.wid() < 1e-9);
    assert!(multiplier.subset(printed(&report, "constraint 2")));
    assert!(report.contains("A feasible point") && report.contains("counted from 1: 2."));
}

#[test]
fn the_range_is_sharp_or_that_of_the_form_asked_for() {
    let scratch = Scratch::new("range");
    let line = "range -e x*(1-x) --var x=[0,1]";
    let range = interval(&scratch.json(line)["range"]);
    assert!(Interval::between(0.0, 0.25).subset(range) && range.wid() < 0.250_003);
    assert_eq!(
        scratch.json(&format!("{line} --search none"))["range"],
        json!([0.0, 1.0])
    );
    let mean_value = scratch.json(&format!("{line} --search none --form mean-value"));
    assert_eq!(mean_value["range"], json!([-0.25, 0.75]));
}

#[test]
fn large_results_are_abridged_unless_all_is_asked_for() {
    let scratch = Scratch::new("large");
    write_lattice(&scratch, 10);
    scratch.write(
        "wide.mbx",
        "variables x[1000] in [-1, 2]; minimize sum(i = 1:1000, x(i)^2);",
    );
    for (line, last) in [
        ("solve solve.mbx", "box 221:"),
        ("minimize wide.mbx", "x(1000)"),
    ] {
        let report = scratch.run(line).out;
        assert!(report.lines().count() < 80 && report.contains("--all") && !report.contains(last));
        assert!(scratch.run(&format!("{line} --all")).out.contains(last));
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let scratch = Scratch::new("refusals");
    scratch.write("bad.mbx", "variables x;\nminimize x + yy;");
    write_lattice(&scratch, 1);
    for (line, cause) in [
        ("minimize bad.mbx", "bad.mbx:2:14: unknown name `yy`"),
        ("minimize absent.mbx", "absent.mbx"),
        ("minimize", "no model"),
        ("minimize -e x", "--var"),
        ("minimize bad.mbx -e x", "cannot be used with"),
        ("minimize solve.mbx", "globopt solve"),
        ("solve minimize.mbx", "no equation"),
        ("minimize minimize.mbx --f-tol 0", "positive"),
        ("minimize minimize.mbx --x-tol nan", "positive"),
        ("minimize minimize.mbx --time-limit -1", "seconds"),
        ("minimize minimize.mbx --start 1", "needs 2 numbers"),
        (
            "minimize minimize.mbx --solver map",
            "--solver needs --algorithm mw",
        ),
        (
            "minimize minimize.mbx --algorithm mw --checkpoint c",
            "--checkpoint needs --algorithm auto",
        ),
        (
            "minimize minimize.mbx --trace ./minimize.mbx",
            "would be overwritten",
        ),
        (
            "minimize minimize.mbx --plot p.svg --plot-vars x z",
            "no variable `z`",
        ),
    ] {
        scratch.refuses(line, cause);
    }
    assert_eq!(std::fs::read_dir(&scratch.0).unwrap().count(), 3);
    assert_eq!(
        scratch
            .run("minimize minimize.mbx --plot absent/p.svg")
            .exit,
        Some(1)
    );
}

#[test]
fn flags_of_the_algorithms_change_the_work_and_not_the_answer() {
    let scratch = Scratch::new("flags");
    write_lattice(&scratch, 1);
    let work = |flags: &str| {
        let result = scratch.json(&format!(
            "minimize minimize.mbx --trace steps --algorithm {flags}"
        ));
        assert_true_of_lattice(&result, 1);
        (
            result["stats"]["evaluations"].clone(),
            scratch.read("steps"),
        )
    };
    for flags in [
        "auto --without propagation,first-order",
        "mw --solver map",
        "mw --reuse 0",
        "mw --bisection cyclic",
        "mw --starting-boxes whole",
        "mw --interior-only",
        "hansen --jacobian whole",
        "hansen --value-test true",
        "hansen --interior-only",
    ] {
        assert!(
            work(flags) != work(flags.split(' ').next().unwrap()),
            "{flags}"
        );
    }
}

#[test]
fn the_trace_accounts_for_the_removed_boxes() {
    let scratch = Scratch::new("trace");
    let result = scratch.json(&format!("{WELLS} --algorithm mw --trace steps.jsonl"));
    let trace = String::from_utf8(scratch.read("steps.jsonl")).unwrap();
    let steps: Vec<Value> = trace
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let removed = result["stats"]["removed"].as_object().unwrap();
    assert!(!removed.is_empty());
    let report = scratch.run(&format!("{WELLS} --algorithm mw --stats")).out;
    for (test, count) in removed {
        let is_by_test = |step: &&Value| step["action"] == "removed" && step["step"] == **test;
        assert_eq!(steps.iter().filter(is_by_test).count(), *count, "{test}");
        assert!(
            report
                .lines()
                .any(|line| line.split_whitespace().eq([test, &count.to_string()]))
        );
    }
}

#[test]
fn help_version_and_completions_are_printed() {
    let scratch = Scratch::new("help");
    assert!(
        scratch
            .run("--version")
            .out
            .contains(env!("CARGO_PKG_VERSION"))
    );
    for command in ["", "minimize", "solve", "range", "split", "merge"] {
        assert!(
            scratch
                .run(&format!("{command} --help"))
                .out
                .contains("Examples:")
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            scratch
                .run(&format!("completions {shell}"))
                .out
                .contains("value-only")
        );
    }
}
