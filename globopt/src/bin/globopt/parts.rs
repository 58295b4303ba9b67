//! `globopt split` and `globopt merge`.

use crate::commands::present;
use crate::failure::Failure;
use crate::input::Problem;
use crate::outcome::Halt;
use crate::{args, engines, streams};
use nonlinear::search::checkpoint::{Checkpoint, Source};
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) fn load(path: &Path) -> Result<Checkpoint, Failure> {
    Checkpoint::load(path).map_err(|error| Failure::input(path, error))
}

/// Whether writing to `path` would destroy something.
pub(crate) fn is_occupied(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| file.len() > 0)
}

/// Refuses to let a checkpoint of the model `source` replace anything but another of that model.
pub(crate) fn check_replaceable(path: &Path, source: &Source) -> Result<(), Failure> {
    let cause = match is_occupied(path).then(|| Checkpoint::load(path)) {
        Some(Ok(old)) if old.source() != source => {
            "the checkpoint belongs to another model".to_owned()
        }
        Some(Err(error)) => error.to_string(),
        _ => return Ok(()),
    };
    Err(Failure::input(
        path,
        format_args!("{cause}, so it is not replaced"),
    ))
}

pub(crate) fn split(args: args::Split) -> Result<u8, Failure> {
    let parts = load(&args.checkpoint)?
        .split(args.parts)
        .map_err(Failure::usage)?;
    let folder = args.output.unwrap_or_else(|| {
        let mut name = args.checkpoint.into_os_string();
        name.push(".parts");
        name.into()
    });
    let paths: Vec<PathBuf> = (1..=args.parts)
        .map(|number| folder.join(format!("{number}.ckpt")))
        .collect();
    if let Some(path) = paths.iter().find(|path| is_occupied(path)) {
        return Err(Failure::input(
            path,
            "it exists and may hold work; remove it or choose another --output",
        ));
    }
    fs::create_dir_all(&folder).map_err(|error| Failure::output(folder.display(), error))?;
    for (part, path) in parts.iter().zip(&paths) {
        part.save(path)
            .map_err(|error| Failure::saving(path, error))?;
    }
    streams::print(|out| {
        paths
            .iter()
            .try_for_each(|path| writeln!(out, "{}", path.display()))
    })?;
    Ok(0)
}

pub(crate) fn merge(args: args::Merge) -> Result<u8, Failure> {
    let first = &args.parts[0];
    let mut joined = load(first)?;
    for path in &args.parts[1..] {
        joined
            .merge(load(path)?)
            .map_err(|error| Failure::input(path, error))?;
    }
    let problem = Problem::saved_in(first, &joined)?;
    let mut outcome = engines::result_of(&problem.model, &joined)
        .map_err(|error| Failure::input(first, error))?;
    outcome.missing = joined.missing();
    outcome.halt = match outcome.missing.is_empty() {
        true => Halt::UnfinishedParts,
        false => Halt::MissingParts,
    };
    if let Some(path) = &args.output {
        check_replaceable(path, joined.source())?;
        if args.reopen_missing {
            joined.reopen_missing();
        }
        joined
            .save(path)
            .map_err(|error| Failure::saving(path, error))?;
    }
    outcome.stats.elapsed = crate::monitor::uptime();
    present(&problem.model, &outcome, args.format)
}
