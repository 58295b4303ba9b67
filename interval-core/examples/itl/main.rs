//! Runs IEEE 1788 test vectors in the ITL format of the ITF1788 project.
//!
//!     cargo run --release -p interval-core --example itl -- DIR
//!
//! Every vector runs on each back end of this processor. The exit status is 0 if none failed,
//! 1 if one did, and 2 if the files cannot be read.
#![allow(clippy::print_stdout, clippy::print_stderr)]

mod judge;
mod operations;
mod slack;
mod syntax;

use judge::{Verdict, judge};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    tighter: usize,
    skipped: BTreeMap<String, usize>,
}

fn vector_files(path: &Path) -> std::io::Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.into()]);
    }
    let mut files = path
        .read_dir()?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "itl"));
    files.sort();
    if files.is_empty() {
        Err(std::io::Error::other("no .itl file here"))
    } else {
        Ok(files)
    }
}

fn run(path: &Path, tally: &mut Tally) -> Result<(), String> {
    let cannot_read = |path: &Path, error| format!("{}: {error}", path.display());
    for file in vector_files(path).map_err(|error| cannot_read(path, error))? {
        let bytes = std::fs::read(&file).map_err(|error| cannot_read(&file, error))?;
        for statement in syntax::statements(&String::from_utf8_lossy(&bytes)) {
            let place = format!(
                "{}:{}: {}",
                file.display(),
                statement.line,
                statement.words.join(" ")
            );
            match judge(&statement) {
                Verdict::Passed => tally.passed += 1,
                Verdict::Tighter(result) => {
                    println!(
                        "tighter: {place}\n    got {result}, and proved that the rest holds no solution"
                    );
                    tally.passed += 1;
                    tally.tighter += 1;
                }
                Verdict::Failed(cause) => {
                    println!("FAILED: {place}\n    {cause}");
                    tally.failed += 1;
                }
                Verdict::Unknown(name) => *tally.skipped.entry(name).or_default() += 1,
            }
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() || paths.iter().any(|path| path == Path::new("--help")) {
        eprintln!(
            "usage: itl PATH...\nRuns the given .itl files, and those in the given directories."
        );
        return ExitCode::from(if paths.is_empty() { 2 } else { 0 });
    }
    let mut tally = Tally::default();
    if let Err(message) = paths.iter().try_for_each(|path| run(path, &mut tally)) {
        eprintln!("error: {message}");
        return ExitCode::from(2);
    }
    for (name, count) in &tally.skipped {
        println!("unknown operation {name}: {count} vectors not run");
    }
    if tally.tighter > 0 {
        println!(
            "{} vectors expect more than the tightest result",
            tally.tighter
        );
    }
    let skipped: usize = tally.skipped.values().sum();
    println!(
        "{} passed, {} failed, {skipped} skipped",
        tally.passed, tally.failed
    );
    ExitCode::from(u8::from(tally.failed > 0))
}
