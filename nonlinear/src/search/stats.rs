//! Counts of the work a search did.

use std::collections::BTreeMap;
use std::time::Duration;

/// The work a search did.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// Boxes processed.
    pub boxes: u64,
    /// Wall time.
    pub elapsed: Duration,
    /// Evaluations, by what was evaluated.
    pub evaluations: BTreeMap<&'static str, u64>,
    /// Boxes discarded, by the test that did it.
    pub removed: BTreeMap<&'static str, u64>,
}

impl Stats {
    /// Counts one box as discarded by `test`.
    pub fn count_removed(&mut self, test: &'static str) {
        *self.removed.entry(test).or_default() += 1;
    }

    /// Adds the counts and the time of `other`.
    pub fn absorb(&mut self, other: &Self) {
        self.boxes += other.boxes;
        self.elapsed += other.elapsed;
        for (ours, theirs) in [
            (&mut self.evaluations, &other.evaluations),
            (&mut self.removed, &other.removed),
        ] {
            for (name, count) in theirs {
                *ours.entry(name).or_default() += count;
            }
        }
    }
}
