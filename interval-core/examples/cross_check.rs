//! Tests interval operations against MPFR. See `--help`.

use std::error::Error;
use std::io::{IsTerminal, Write, stderr, stdout};
use std::process::ExitCode;
use std::str::FromStr;

use interval_core::Interval;
use interval_core::cross_check::{Input, Operation, Report};
use interval_core::round::Backend;
use lexopt::prelude::*;

const HELP: &str = "\
Tests interval operations against MPFR.

usage: cross_check [OPERATION]... [OPTION]...

  OPERATION       such as exp or quick::sin; all of them if none is given
  --count N       random inputs for each operation (default 100000)
  --seed N        seed of the inputs (default 1)
  --file PATH     read the inputs from lines such as `pow [2, 3] 0.5` instead
  --backend NAME  avx512, fma or baseline (default: the fastest available)
  --plant         move some upper bounds down by an ulp, to see it caught
  --list          print the names of the operations

Exit status: 0 if all pass, 1 if a result is false or wider than promised, 2 for bad input.";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Options {
    operations: Vec<Operation>,
    count: usize,
    seed: u64,
    file: Option<String>,
    plant: bool,
}

fn main() -> ExitCode {
    match options().and_then(|options| options.map_or(Ok(true), run)) {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            let _ = writeln!(stderr(), "error: {error}");
            ExitCode::from(2)
        }
    }
}

/// The options, or `None` if the command line only asked for information.
fn options() -> Result<Option<Options>> {
    let mut options = Options {
        operations: Vec::new(),
        count: 100_000,
        seed: 1,
        file: None,
        plant: false,
    };
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Value(name) => {
                let known = Operation::named(&name.string()?);
                options
                    .operations
                    .push(known.map_err(|e| format!("{e}; see --list"))?);
            }
            Long("count") => options.count = number(&mut parser, "count")?,
            Long("seed") => options.seed = number(&mut parser, "seed")?,
            Long("file") => options.file = Some(parser.value()?.string()?),
            Long("backend") => select_backend(&parser.value()?.string()?)?,
            Long("plant") => options.plant = true,
            Long("list") => {
                for operation in Operation::all() {
                    writeln!(stdout(), "{}", operation.name())?;
                }
                return Ok(None);
            }
            Short('h') | Long("help") => {
                writeln!(stdout(), "{HELP}")?;
                return Ok(None);
            }
            _ => return Err(argument.unexpected().into()),
        }
    }
    if options.operations.is_empty() {
        options.operations = Operation::all();
    }
    Ok(Some(options))
}

fn number<T: FromStr>(parser: &mut lexopt::Parser, option: &str) -> Result<T> {
    let text = parser.value()?.string()?;
    let wrong = |_| format!("--{option} needs a whole number in digits, not `{text}`").into();
    text.parse().map_err(wrong)
}

fn select_backend(name: &str) -> Result<()> {
    let matches = |backend: &&Backend| format!("{backend:?}").eq_ignore_ascii_case(name);
    match Backend::ALL.iter().find(matches) {
        Some(backend) if backend.select() => Ok(()),
        Some(_) => Err(format!("this processor cannot run the back end `{name}`").into()),
        None => Err(format!("there is no back end `{name}`; see --help").into()),
    }
}

/// Whether every operation passed.
fn run(options: Options) -> Result<bool> {
    let listed = options.file.as_deref().map(read_inputs).transpose()?;
    let (mut passed, mut failed) = (0, 0);
    let mut details = String::new();
    for operation in options.operations {
        let name = operation.name().to_string();
        let operation = if options.plant {
            plant(operation)
        } else {
            operation
        };
        let report = match &listed {
            Some(lines) => {
                let own = lines.iter().filter(|line| line.0 == name);
                check(&operation, own.clone().map(|line| line.1), own.count())
            }
            None => check(
                &operation,
                operation.random_inputs(options.seed),
                options.count,
            ),
        };
        if report.inputs == 0 {
            continue;
        }
        if passed + failed == 0 {
            let head =
                "| operation        |     inputs | violations |  tightest | worst excess (ulps) |";
            writeln!(stdout(), "{head}\n| --- | ---: | ---: | ---: | ---: |")?;
        }
        writeln!(stdout(), "{}", row(&name, &report))?;
        *if report.passed() {
            &mut passed
        } else {
            &mut failed
        } += 1;
        for (label, case) in [
            ("violation", report.first_violation),
            ("widest", report.widest),
        ] {
            details.extend(case.map(|case| format!("{name} {case} ({label})\n")));
        }
    }
    if passed + failed == 0 {
        return Err("there are no inputs for the chosen operations".into());
    }
    if !details.is_empty() {
        write!(
            stdout(),
            "\nTo reproduce, give these lines to --file:\n{details}"
        )?;
    }
    writeln!(stdout(), "\n{passed} passed, {failed} failed")?;
    Ok(failed == 0)
}

/// Checks `count` inputs, showing progress on a terminal.
fn check(operation: &Operation, inputs: impl Iterator<Item = Input>, count: usize) -> Report {
    let terminal = stderr().is_terminal();
    let show = |text: String| {
        if terminal {
            let _ = write!(stderr(), "\r{text:60}\r");
        }
    };
    let report = operation.check(inputs.take(count).enumerate().map(|(done, input)| {
        if done % 20_000 == 0 {
            show(format!("{}: {done} of {count}", operation.name()));
        }
        input
    }));
    show(String::new());
    report
}

fn row(name: &str, report: &Report) -> String {
    // Rounded down, so that 100% means all.
    let share = (report.tightest * 100_000 / report.inputs) as f64 / 1000.0;
    let excess = match report.worst_excess {
        u64::MAX => "not empty".to_string(),
        ulps => ulps.to_string(),
    };
    let (inputs, violations) = (report.inputs, report.violations);
    let verdict = if report.passed() { "" } else { " FAILED" };
    format!("| {name:16} | {inputs:10} | {violations:10} | {share:8.3}% | {excess:>19} |{verdict}")
}

/// The operation with a fault in it, which depends only on the result and so can be reproduced.
fn plant(operation: Operation) -> Operation {
    let faulty = Operation::named(operation.name()).expect("the operation is built in");
    faulty.with_subject(move |input| {
        let result = operation.subject(input);
        if result.hi().to_bits() % 101 == 50 {
            Interval::between(result.lo(), result.hi().next_down())
        } else {
            result
        }
    })
}

fn read_inputs(path: &str) -> Result<Vec<(String, Input)>> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
    let operations = Operation::all();
    let mut inputs = Vec::new();
    for (index, line) in text.trim_start_matches('\u{feff}').lines().enumerate() {
        let line = line.split('#').next().unwrap_or_default().trim();
        if line.is_empty() {
            continue;
        }
        let (name, arguments) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let input = match operations.iter().find(|known| known.name() == name) {
            Some(known) => Input::parse(known.arguments(), arguments).map_err(|e| e.to_string()),
            None => Err(format!("there is no operation `{name}`; see --list")),
        };
        let input = input.map_err(|cause| format!("{path}:{}: {cause}", index + 1))?;
        inputs.push((name.to_string(), input));
    }
    Ok(inputs)
}
