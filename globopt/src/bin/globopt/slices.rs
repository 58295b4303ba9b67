//! Running a search in slices, with a checkpoint after each.

use crate::engines::Resumable;
use crate::failure::Failure;
use crate::monitor::{Monitor, uptime};
use nonlinear::search::checkpoint::{self, Checkpoint};
use nonlinear::search::{Snapshot, Stop};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// A search reports its progress ten times a second and at the start of each run. So that a plot
/// shows how a quick search went, it runs a few boxes at a time for this long.
const SAMPLED_CLOSELY: Duration = Duration::from_millis(200);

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

/// Runs `search` to its end, or to the returned limit of the user's.
pub(crate) fn run(
    search: &mut dyn Resumable,
    monitor: &Arc<Monitor>,
    mut journal: Option<&mut Journal<'_>>,
) -> Option<Stop> {
    if journal.is_none() && !monitor.is_plotting() {
        return search.run(&monitor.limits(0));
    }
    let boxes_before = search.snapshot().boxes;
    let mut boxes_done = 0;
    let mut slice = journal
        .as_ref()
        .map(|journal| journal.interval.max(Duration::from_millis(1)));
    let mut saved_at = uptime();
    loop {
        let allowed = monitor.limits(boxes_done);
        let mut limits = allowed.clone();
        limits.time = allowed.time.into_iter().chain(slice).min();
        if monitor.is_plotting() && uptime() < SAMPLED_CLOSELY {
            limits.boxes = allowed.boxes.into_iter().chain([1 + boxes_done / 8]).min();
        }
        match search.run(&limits) {
            Some(Stop::Time) if limits.time != allowed.time => {}
            Some(Stop::Boxes) if limits.boxes != allowed.boxes => {}
            end => return end,
        }

        let snapshot = search.snapshot();
        let total = snapshot.boxes.saturating_sub(boxes_before);
        if total == boxes_done {
            // The slice was too short for one step.
            slice = slice.map(|slice| slice.saturating_mul(2));
        }
        boxes_done = total;
        if let Some(journal) = &mut journal
            && uptime() - saved_at >= journal.interval
        {
            if let Err(failure) = journal.save(snapshot) {
                let cause = failure.message.trim_start_matches("error: ");
                monitor.tell(&format!("warning: {cause}; the search goes on"));
            }
            saved_at = uptime();
        }
    }
}
