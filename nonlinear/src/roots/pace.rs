//! Sharing the work between contractors by what each has lately gained.
//!
//! Work is counted, not timed, so that a run on one thread repeats exactly.

/// The weight of a contractor's past at each new call.
const MEMORY: f64 = 0.95;
/// A contractor runs on every box unless another gains this many times more for its work.
const TOLERATED: f64 = 4.0;
/// A contractor that never gains still runs again once others have done this many times its work.
const LONGEST_REST: f64 = 12.0;

/// A contractor that can be rested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tool {
    Newton,
    Shaving,
    Tables,
    Relaxation,
}

impl Tool {
    /// Its name in statistics and events.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Newton => "newton",
            Self::Shaving => "shaving",
            Self::Tables => "tables",
            Self::Relaxation => "relaxation",
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Record {
    gain: f64,
    work: f64,
    /// The work that others must do before its next turn.
    rest: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pace([Record; 4]);

impl Pace {
    pub(super) fn is_due(&self, tool: Tool) -> bool {
        self.0[tool as usize].rest <= 0.0
    }

    /// Makes `tool` wait until others have done `work`.
    pub(super) fn delay(&mut self, tool: Tool, work: f64) {
        self.0[tool as usize].rest = work;
    }

    /// Counts work that was done while others rested.
    pub(super) fn pass(&mut self, work: u64) {
        for record in &mut self.0 {
            record.rest -= work as f64;
        }
    }

    /// Notes one call, and rests the tool if another gains much more for its work.
    pub(super) fn note(&mut self, tool: Tool, gain: f64, work: u64) {
        self.pass(work);
        let record = &mut self.0[tool as usize];
        record.gain = MEMORY * record.gain + gain + 0.01;
        record.work = MEMORY * record.work + work as f64;
        let rate = |record: &Record| record.gain / (record.work + 1.0);
        let own = rate(record);
        let best = self.0.iter().map(rate).fold(own, f64::max);
        let rest = (best / (TOLERATED * own) - 1.0).clamp(0.0, LONGEST_REST);
        self.delay(tool, rest * work as f64);
    }
}
