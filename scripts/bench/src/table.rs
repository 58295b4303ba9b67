//! Runs the contenders in turn and prints their times and ratios as Markdown.

use crate::workload::ROWS;
use interval_core::round::Backend;
use std::error::Error;
use std::path::Path;
use std::process::Command;

/// Contenders alternate this many times, so that a slow spell does not fall on one alone.
const ROUNDS: usize = 5;

fn time(program: &Path, contender: &str, row: &str) -> Result<(f64, String), Box<dyn Error>> {
    let output = Command::new(program)
        .args(["time", contender, row])
        .output()?;
    let failure = || {
        format!(
            "{contender} on {row}: {}",
            String::from_utf8_lossy(&output.stderr)
        )
    };
    let (nanoseconds, digest) = str::from_utf8(&output.stdout)?
        .split_once(' ')
        .ok_or_else(failure)?;
    Ok((nanoseconds.parse()?, digest.into()))
}

fn three_digits(x: f64) -> String {
    format!("{x:.*}", usize::from(x < 100.0) + usize::from(x < 10.0))
}

pub fn print(flagged: &Path, filters: &[String]) -> Result<(), Box<dyn Error>> {
    let plain = &*std::env::current_exe()?;
    let columns = [
        (flagged, "inari"),
        (plain, "default"),
        (flagged, "default"),
        (plain, "portable"),
        (plain, "baseline"),
    ];
    println!(
        "Nanoseconds an interval, and the speed-up over inari. Default back end: `{:?}`.\n",
        Backend::active()
    );
    println!(
        "| operation | inari, Haswell | goal | no flag | Haswell | portable, no flag | baseline, no flag |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    let chosen =
        |row: &str| filters.is_empty() || filters.iter().any(|filter| row.contains(filter));
    for &(row, goal) in ROWS.iter().filter(|(row, _)| chosen(row)) {
        let (mut least, mut agreed) = (columns.map(|_| f64::INFINITY), None);
        for _ in 0..ROUNDS {
            for ((program, contender), least) in columns.iter().zip(&mut least) {
                let (nanoseconds, digest) = time(program, contender, row)?;
                if *agreed.get_or_insert(digest.clone()) != digest {
                    return Err(
                        format!("{contender} and inari give different results for {row}").into(),
                    );
                }
                *least = least.min(nanoseconds);
            }
        }
        let [peer, ours @ ..] = least;
        let cells = ours.map(|time| format!("{} ({:.1}×)", three_digits(time), peer / time));
        let goal = goal.map_or(String::new(), |goal| format!("{goal}×"));
        println!(
            "| {row} | {} | {goal} | {} |",
            three_digits(peer),
            cells.join(" | ")
        );
    }
    Ok(())
}
