//! Running a search in slices, with a checkpoint after each.

use crate::engines::Resumable;
use crate::failure::Failure;
use crate::monitor::Monitor;
use nonlinear::search::checkpoint::{self, Checkpoint};
use nonlinear::search::{Snapshot, Stop};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// A checkpoint file that follows a search.
pub(crate) struct Journal<'a> {
    pub checkpoint: Checkpoint,
    pub path: &'a Path,
    pub interval: Duration,
}

impl Journal<'_> {
    pub(crate) fn save(&mut self, snapshot: Snapshot) -> Result<(), Failure> {
        let fail = |error: checkpoint::Error| Failure::saving(self.path, error);
        self.checkpoint.update(snapshot).map_err(fail)?;
        self.checkpoint.save(self.path).map_err(fail)
    }
}

/// Runs `search` to its end, or to the returned limit of the user's, and saves it on the way.
pub(crate) fn run(
    search: &mut dyn Resumable,
    monitor: &Arc<Monitor>,
    journal: Option<&mut Journal<'_>>,
) -> Option<Stop> {
    let Some(journal) = journal else {
        return search.run(&monitor.limits(0));
    };
    let boxes_before = search.snapshot().boxes;
    let mut boxes_done = 0;
    let mut slice = journal.interval.max(Duration::from_millis(1));
    loop {
        let mut limits = monitor.limits(boxes_done);
        let is_last = limits.time.is_some_and(|left| left <= slice);
        if !is_last {
            limits.time = Some(slice);
        }
        let stop = search.run(&limits);
        if is_last || stop != Some(Stop::Time) {
            return stop;
        }

        let snapshot = search.snapshot();
        let total = snapshot.boxes.saturating_sub(boxes_before);
        if total == boxes_done {
            // The slice was too short for one step.
            slice = slice.saturating_mul(2);
        }
        boxes_done = total;
        if let Err(failure) = journal.save(snapshot) {
            let cause = failure.message.trim_start_matches("error: ");
            monitor.tell(&format!("warning: {cause}; the search goes on"));
        }
    }
}
