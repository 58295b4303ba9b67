//! The line that shows a running search on a terminal.

use crate::outcome::{as_written, nouns};
use crate::words::{boxes, brief, counted, duration, grouped, width};
use indicatif::{ProgressBar, ProgressStyle};
use nonlinear::model::Sense;
use nonlinear::search::Progress;
use std::sync::OnceLock;
use std::time::Duration;

/// A search that ends sooner shows no line.
const DELAY: Duration = Duration::from_millis(300);

#[derive(Debug, Default)]
pub(crate) struct ProgressLine(OnceLock<ProgressBar>);

impl ProgressLine {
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
        let bar = self.0.get_or_init(|| {
            // This template cuts the line to the terminal's width.
            let style = ProgressStyle::with_template("{wide_msg}");
            ProgressBar::no_length().with_style(style.unwrap_or(ProgressStyle::default_spinner()))
        });
        let (time, done) = (duration(progress.elapsed), boxes(progress.boxes));
        let pending = grouped(progress.pending as u64);
        bar.set_message(format!("{time}  {state}  {done}, {pending} waiting"));
    }

    /// Runs `print` with the line out of the way.
    pub(crate) fn aside(&self, print: impl FnOnce()) {
        match self.0.get() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub(crate) fn clear(&self) {
        if let Some(bar) = self.0.get() {
            bar.finish_and_clear();
        }
    }
}
