//! The `globopt` program, run as a user runs it.

mod commands;
mod long_runs;
mod parts;
mod plots;
#[cfg(unix)]
mod system;

use interval_core::Interval;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A folder of one test's own, in which the program runs.
struct Scratch(PathBuf);

/// How a run ended.
#[derive(Debug)]
struct Run {
    exit: Option<i32>,
    out: String,
    err: String,
}

impl Scratch {
    fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("program")
            .join(name);
        let _ = std::fs::remove_dir_all(&folder);
        std::fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.join(name)).unwrap()
    }

    /// The program with the words of `line` as its arguments.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_globopt"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        command
    }

    fn run(&self, line: &str) -> Run {
        self.command(line).output().unwrap().into()
    }

    fn json(&self, line: &str) -> Value {
        self.run(&format!("{line} --json")).json()
    }

    /// Asserts that `line` is refused as bad input, with `cause` in the message.
    #[track_caller]
    fn refuses(&self, line: &str, cause: &str) {
        let run = self.run(line);
        assert!(
            run.exit == Some(2) && run.err.contains(cause) && run.out.is_empty(),
            "{line}: {run:?}"
        );
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            exit: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    /// The result, once the exit status is seen to match it.
    #[track_caller]
    fn json(&self) -> Value {
        let Ok(result) = serde_json::from_str::<Value>(&self.out) else {
            panic!("no result: {self:?}");
        };
        let is_final = result["status"] == "solved" || result["status"] == "infeasible";
        assert_eq!(self.exit, Some(if is_final { 0 } else { 3 }), "{self:?}");
        result
    }
}

fn interval(pair: &Value) -> Interval {
    let bound = |bound: &Value| {
        bound
            .as_f64()
            .unwrap_or_else(|| bound.as_str().unwrap().parse().unwrap())
    };
    Interval::new(bound(&pair[0]), bound(&pair[1])).unwrap()
}

fn boxes(result: &Value) -> Vec<Vec<Interval>> {
    let sides = |region: &Value| {
        region["x"]
            .as_array()
            .unwrap()
            .iter()
            .map(interval)
            .collect()
    };
    result["boxes"]
        .as_array()
        .unwrap()
        .iter()
        .map(sides)
        .collect()
}

/// A model whose roots, and also whose minimisers, are the points (i, j)·π/2 with i + j even and
/// |i|, |j| ≤ `reach`. A search that loses a box loses one of them.
fn lattice(reach: i32) -> (String, String) {
    let end = (f64::from(reach) + 0.5) * std::f64::consts::FRAC_PI_2;
    let variables = format!("variables x in [-{end}, {end}]; y in [-{end}, {end}];");
    (
        format!("{variables} minimize sin(x + y)^2 + sin(x - y)^2 + 3;"),
        format!("{variables} constraints sin(x + y) = 0; sin(x - y) = 0; end"),
    )
}

/// Writes the lattice for both commands, each to the file `COMMAND.mbx`.
fn write_lattice(scratch: &Scratch, reach: i32) {
    let (objective, system) = lattice(reach);
    scratch.write("minimize.mbx", objective);
    scratch.write("solve.mbx", system);
}

/// Asserts that `result` is true of the lattice and, if solved, has one narrow box for each point.
#[track_caller]
fn assert_true_of_lattice(result: &Value, reach: i32) {
    if let Some(minimum) = result.get("minimum") {
        assert!(interval(minimum).contains(3.0), "{minimum}");
    }
    let boxes = boxes(result);
    let mut points = 0;
    for i in -reach..=reach {
        for j in (-reach..=reach).filter(|j| (i + j) % 2 == 0) {
            let point = [i, j].map(|k| Interval::PI * (f64::from(k) / 2.0));
            let meets = |x: &Vec<Interval>| x.iter().zip(point).all(|(x, p)| !x.disjoint(p));
            assert!(boxes.iter().any(meets), "({i}, {j})·π/2 is lost");
            points += 1;
        }
    }
    if result["status"] == "solved" {
        assert_eq!(boxes.len(), points);
        assert!(boxes.iter().flatten().all(|x| x.wid() < 1e-5));
    }
}

/// Writes `minimize.mbx` and `solve.mbx`, which no search finishes.
fn write_endless(scratch: &Scratch) {
    let terms = "sum(i = 1:15, sum(j = i+1:16, cos(x(i)*x(j) + i*j)))";
    scratch.write(
        "minimize.mbx",
        format!("variables x[16] in [-9, 9]; minimize {terms};"),
    );
    scratch.write("solve.mbx", lattice(1_000_000).1);
}
