//! Stopping a search and watching its progress.

use interval_core::Interval;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// The least and the most nanoseconds between two progress reports. Within these, the pause is an
/// eighth of the time elapsed, so that a quick search is seen at work too.
const REPORT_PAUSE: (u64, u64) = (20_000, 100_000_000);

/// Stops a search from another thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every search that holds this token to stop.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether the token was cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// A token that is cancelled by setting `flag`, as a signal handler can.
impl From<Arc<AtomicBool>> for CancelToken {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// Why a search stopped before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit.
    Time,
    /// The limit on boxes.
    Boxes,
    /// The memory limit.
    Memory,
    /// The cancel token.
    Cancelled,
    /// No limit: the search has not been run yet, or other parts of a split search hold the rest.
    Unfinished,
}

/// The state of a running search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Boxes processed in this run.
    pub boxes: u64,
    /// Boxes that wait.
    pub pending: usize,
    /// Time since the run began.
    pub elapsed: Duration,
    /// For an optimiser, the enclosure of the minimum so far.
    pub minimum: Option<Interval>,
    /// For a solver, the roots proved so far.
    pub roots: usize,
}

type Callback = Arc<dyn Fn(&Progress) + Send + Sync>;

/// When a run must stop, and whom it tells of its progress. By default it runs to the end.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Limits {
    /// The most wall time.
    pub time: Option<Duration>,
    /// The most boxes to process.
    pub boxes: Option<u64>,
    /// The most bytes that stored boxes may take.
    pub memory: Option<usize>,
    /// Stops the run when cancelled.
    pub cancel: CancelToken,
    progress: Option<Callback>,
}

impl Limits {
    /// Has `callback` called often at first and then about ten times a second, from
    /// any of the search's threads.
    pub fn on_progress(&mut self, callback: impl Fn(&Progress) + Send + Sync + 'static) {
        self.progress = Some(Arc::new(callback));
    }

    /// Starts the clock.
    pub fn start(&self) -> Watch {
        Watch {
            limits: self.clone(),
            started: Instant::now(),
            boxes: AtomicU64::new(0),
            next_report: AtomicU64::new(0),
            stop: OnceLock::new(),
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("time", &self.time)
            .field("boxes", &self.boxes)
            .field("memory", &self.memory)
            .finish_non_exhaustive()
    }
}

/// The [`Limits`] of one run, shared by its threads. Once a limit is reached it stays reached.
#[derive(Debug)]
pub struct Watch {
    limits: Limits,
    started: Instant,
    boxes: AtomicU64,
    next_report: AtomicU64,
    stop: OnceLock<Stop>,
}

impl Watch {
    /// Looks at the token, the clock and the count of boxes, and says whether to stop.
    pub fn check(&self) -> Option<Stop> {
        let limits = &self.limits;
        if limits.cancel.is_cancelled() {
            self.stop.get_or_init(|| Stop::Cancelled);
        } else if limits.time.is_some_and(|limit| self.elapsed() >= limit) {
            self.stop.get_or_init(|| Stop::Time);
        } else if limits.boxes.is_some_and(|limit| self.boxes() >= limit) {
            self.stop.get_or_init(|| Stop::Boxes);
        }
        self.stopped()
    }

    /// The limit that an earlier check found reached.
    pub fn stopped(&self) -> Option<Stop> {
        self.stop.get().copied()
    }

    /// Counts processed boxes.
    pub fn count_boxes(&self, boxes: u64) {
        self.boxes.fetch_add(boxes, Relaxed);
    }

    /// Notes that stored boxes now take `bytes`, which may reach the memory limit.
    pub fn note_memory(&self, bytes: usize) {
        if self.limits.memory.is_some_and(|limit| bytes > limit) {
            self.stop.get_or_init(|| Stop::Memory);
        }
    }

    /// The memory limit in bytes.
    pub fn memory_limit(&self) -> Option<usize> {
        self.limits.memory
    }

    /// The boxes counted so far.
    pub fn boxes(&self) -> u64 {
        self.boxes.load(Relaxed)
    }

    /// The time since the run began.
    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// If a progress report is due, has `complete` fill in the search's state, and sends it.
    pub fn report(&self, complete: impl FnOnce(&mut Progress)) {
        let Some(callback) = &self.limits.progress else {
            return;
        };
        let elapsed = self.elapsed();
        let now = elapsed.as_nanos() as u64;
        let pause = (now / 8).clamp(REPORT_PAUSE.0, REPORT_PAUSE.1);
        let postpone = |due| (now >= due).then_some(now.saturating_add(pause));
        if self
            .next_report
            .fetch_update(Relaxed, Relaxed, postpone)
            .is_ok()
        {
            let mut progress = Progress {
                boxes: self.boxes(),
                pending: 0,
                elapsed,
                minimum: None,
                roots: 0,
            };
            complete(&mut progress);
            callback(&progress);
        }
    }
}
