//! The line that shows a running search on a terminal.

use crate::outcome::{as_written, nouns};
use crate::words::{boxes, brief, counted, duration, grouped, width};
use console::Term;
use nonlinear::model::Sense;
use nonlinear::search::Progress;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// A search that ends sooner shows no line.
const DELAY: Duration = Duration::from_millis(300);

/// Columns left free, so that the terminal's echo of Ctrl-C does not start a new line.
const MARGIN: usize = 3;

/// Writes to it may fail, which is no reason to stop a search.
#[derive(Debug)]
pub(crate) struct ProgressLine {
    terminal: Term,
    is_shown: AtomicBool,
}

impl ProgressLine {
    /// A line on standard error, if that is a terminal that can erase one.
    pub(crate) fn open() -> Option<Self> {
        let is_able = io::stderr().is_terminal() && std::env::var("TERM").as_deref() != Ok("dumb");
        is_able.then(|| Self {
            terminal: Term::buffered_stderr(),
            is_shown: AtomicBool::new(false),
        })
    }

    pub(crate) fn show(&self, progress: &Progress, sense: Option<Sense>) {
        if progress.elapsed < DELAY {
            return;
        }
        let state = match (progress.minimum, sense) {
            (Some(minimum), Some(sense)) => {
                let x = as_written(minimum, sense);
                format!("{} {}  gap {}", &nouns(sense).0[..3], brief(x), width(x))
            }
            (Some(end), None) => format!("gap {}", width(end)),
            (None, _) => counted(progress.roots as u64, "solution", "solutions"),
        };
        let (time, done) = (duration(progress.elapsed), boxes(progress.boxes));
        let pending = grouped(progress.pending as u64);
        let line = format!("{time}  {state}  {done}, {pending} waiting");
        let columns = usize::from(self.terminal.size().1).saturating_sub(MARGIN);
        self.is_shown.store(true, Relaxed);
        let _ = self.replace(&format!("{line:.columns$}"));
    }

    pub(crate) fn clear(&self) {
        if self.is_shown.swap(false, Relaxed) {
            let _ = self.replace("");
        }
    }

    fn replace(&self, line: &str) -> io::Result<()> {
        self.terminal.clear_line()?;
        self.terminal.write_str(line)?;
        self.terminal.flush()
    }
}
