//! The `globopt` program.

mod ampl;
mod args;
mod commands;
mod engines;
mod failure;
mod input;
mod job;
mod json;
mod monitor;
mod outcome;
mod parts;
mod plot;
mod preparation;
mod progress;
mod report;
mod slices;
mod streams;
mod trace;
mod words;

use args::Command;
use clap::{CommandFactory, Parser};
use failure::Failure;
use std::process::ExitCode;

fn main() -> ExitCode {
    monitor::uptime();
    #[cfg(unix)]
    monitor::survive_file_size_limit();
    ExitCode::from(run().unwrap_or_else(|failure| {
        streams::tell(failure.message);
        failure.exit
    }))
}

/// Carries out the command line, and returns the exit status.
fn run() -> Result<u8, Failure> {
    if let Some(exit_status) = ampl::run_if_called() {
        return exit_status;
    }
    match Command::parse() {
        Command::Minimize(args) => commands::minimize(&args),
        Command::Solve(args) => commands::solve(&args),
        Command::Range(args) => commands::range(&args),
        Command::Split(args) => parts::split(args),
        Command::Merge(args) => parts::merge(args),
        Command::Completions { shell } => {
            // The generator panics if a write fails, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "globopt", &mut script);
            streams::print(|out| out.write_all(&script)).map(|()| 0)
        }
    }
}
