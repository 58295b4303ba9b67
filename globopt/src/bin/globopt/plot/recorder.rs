//! What a picture needs to know of a running search, in bounded memory.

use interval_core::Interval;
use nonlinear::search::{Action, Event, Progress};
use std::collections::VecDeque;

/// The most tiles and samples that are drawn. Up to twice as many are stored.
const MOST_TILES: usize = 4000;
const MOST_SAMPLES: usize = 500;

/// How many recent boxes are remembered, to find what a contraction cut away.
const RECENT: usize = 32;

/// A discarded box, seen along the two axes of the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tile {
    pub sides: [Interval; 2],
    /// The test that discarded it.
    pub test: &'static str,
}

impl Tile {
    fn area(&self) -> f64 {
        self.sides
            .iter()
            .map(|side| side.wid().min(1e100))
            .product()
    }
}

/// The state of the search at one moment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub seconds: f64,
    pub minimum: Interval,
    pub pending: usize,
    pub roots: usize,
}

#[derive(Debug)]
pub(crate) struct Recorder {
    /// The variables along the abscissa and, if the model has more than one, the ordinate.
    pub(super) axes: [Option<usize>; 2],
    tiles: Vec<Tile>,
    /// A tile of smaller area would not be drawn.
    least_area: f64,
    /// Boxes being worked on, each with the first variable of its block.
    recent: VecDeque<(Option<usize>, Vec<Interval>)>,
    pub(super) samples: Vec<Sample>,
}

impl Recorder {
    pub(super) fn new(axes: [Option<usize>; 2]) -> Self {
        Self {
            axes,
            tiles: Vec::new(),
            least_area: 0.0,
            recent: VecDeque::new(),
            samples: Vec::new(),
        }
    }

    pub(crate) fn record_progress(&mut self, progress: &Progress) {
        self.push_sample(Sample {
            seconds: progress.elapsed.as_secs_f64(),
            minimum: progress.minimum.unwrap_or(Interval::ENTIRE),
            pending: progress.pending,
            roots: progress.roots,
        });
    }

    pub(crate) fn record_event(&mut self, event: &Event<'_>, seconds: impl FnOnce() -> f64) {
        if let Action::UpperBound(value) = event.action {
            if event.variables.is_none_or(|block| block.is_empty()) {
                let last = self.samples.last();
                let lower = last.map_or(f64::NEG_INFINITY, |last| last.minimum.lo());
                self.push_sample(Sample {
                    seconds: seconds(),
                    minimum: Interval::between(lower, value),
                    pending: 0,
                    roots: 0,
                });
            }
            return;
        }
        // Where each axis stands among the components of the event's box.
        let places = self.axes.map(|axis| match event.variables {
            Some(block) => block.binary_search(&axis?).ok(),
            None => axis,
        });
        if places == [None; 2] {
            return;
        }
        let seen = |x: &[Interval]| {
            places.map(|place| *place.and_then(|i| x.get(i)).unwrap_or(&Interval::ENTIRE))
        };
        let block = event.variables.and_then(|block| block.first().copied());
        let holds_it = |x: &[Interval]| event.x.iter().zip(x).all(|(new, old)| new.subset(*old));
        let before = self
            .recent
            .iter()
            .rposition(|(of, x)| *of == block && holds_it(x));
        let before = before.and_then(|index| self.recent.remove(index));
        match (event.action, &before) {
            (Action::Removed, _) => self.push_tile(seen(event.x), event.step),
            (Action::Contracted, Some((_, old))) => {
                self.push_margins(seen(old), seen(event.x), event.step)
            }
            _ => {}
        }
        if matches!(event.action, Action::Selected | Action::Contracted) {
            if self.recent.len() == RECENT {
                self.recent.pop_front();
            }
            self.recent.push_back((block, event.x.to_vec()));
        }
    }

    /// The tiles to draw, largest first.
    pub(super) fn tiles(&mut self) -> &[Tile] {
        self.tiles.sort_by(|a, b| b.area().total_cmp(&a.area()));
        if let Some(first_dropped) = self.tiles.get(MOST_TILES) {
            self.least_area = first_dropped.area();
        }
        self.tiles.truncate(MOST_TILES);
        &self.tiles
    }

    /// Records `old` less `new`, as up to four tiles.
    fn push_margins(&mut self, mut old: [Interval; 2], new: [Interval; 2], test: &'static str) {
        for axis in 0..2 {
            for (lo, hi) in [
                (old[axis].lo(), new[axis].lo()),
                (new[axis].hi(), old[axis].hi()),
            ] {
                if lo < hi {
                    let mut sides = old;
                    sides[axis] = Interval::between(lo, hi);
                    self.push_tile(sides, test);
                }
            }
            old[axis] = new[axis];
        }
    }

    fn push_tile(&mut self, sides: [Interval; 2], test: &'static str) {
        let tile = Tile { sides, test };
        if tile.area() > self.least_area {
            self.tiles.push(tile);
        }
        if self.tiles.len() == 2 * MOST_TILES {
            self.tiles();
        }
    }

    pub(super) fn push_sample(&mut self, sample: Sample) {
        if self.samples.len() == 2 * MOST_SAMPLES {
            // Keep the first sample in each of so many equal spans of time.
            let span = sample.seconds / MOST_SAMPLES as f64;
            self.samples
                .dedup_by_key(|sample| (sample.seconds / span) as u64);
        }
        self.samples.push(sample);
    }
}
