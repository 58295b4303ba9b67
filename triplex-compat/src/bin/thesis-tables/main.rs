//! Reruns Tables 7.1.1 to 7.9.5 of Mohd (1987), and prints our figures beside the published ones.

mod examples;
mod markdown;
mod published;
mod runs;
mod summary;
mod tables;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: thesis-tables [TABLE]...

Reruns tables of Mohd (1987), Chapter 7, and prints them as Markdown. A TABLE is a number such as
7.2.1, a group such as 7.9, or one of the digests `counts` and `times`. The default is all.";

const LEGEND: &str = "\
A cell reads ours / published. Our times are in milliseconds, the least of up to five runs; the
published ones are in seconds on a VAX-11/785. Published marks: # H could not take n = 1; \\* over
600 s; \\*\\* over 3600 s; - not given; ? and ≈ illegible in our copy, wholly or in the last digits.";

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|name| name.to_string_lossy().into_owned())
        .collect();
    let fail = |message: String, status: u8| {
        let _ = writeln!(std::io::stderr(), "error: {message}");
        ExitCode::from(status)
    };
    let all = tables::all();
    let names = |name: &str, table: &tables::Entry| {
        table.name == name || table.name.starts_with(&format!("{name}."))
    };
    let mut out = std::io::stdout().lock();
    let written = if wanted.iter().any(|name| name == "--help" || name == "-h") {
        writeln!(out, "{USAGE}")
    } else if let Some(name) = wanted
        .iter()
        .find(|name| !all.iter().any(|table| names(name, table)))
    {
        return fail(format!("there is no table `{name}`\n\n{USAGE}"), 2);
    } else {
        let mut runs = runs::Runs::default();
        let mut chosen = all
            .iter()
            .filter(|table| wanted.is_empty() || wanted.iter().any(|name| names(name, table)));
        writeln!(out, "{LEGEND}").and_then(|()| {
            chosen.try_for_each(|table| {
                write!(out, "\n### {}\n\n{}", table.title, (table.build)(&mut runs))
            })
        })
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            fail(format!("cannot write: {error}"), 1)
        }
        _ => ExitCode::SUCCESS,
    }
}
