//! Everything that watches a search or stops it: limits, signals, progress line, trace and plot.

use crate::args;
use crate::failure::Failure;
use crate::input::Problem;
use crate::outcome::Outcome;
use crate::plot::{self, Recorder};
use crate::progress::ProgressLine;
use crate::streams::tell;
use crate::trace::Trace;
use nonlinear::model::Sense;
use nonlinear::search::{CancelToken, Limits, Observer, Progress};
use signal_hook::consts::{SIGINT, SIGTERM};
use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// The time since the first call, which `main` makes.
pub(crate) fn uptime() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// From now on, Ctrl-C and SIGTERM cancel the returned token and do not end the process.
pub(crate) fn catch_signals() -> CancelToken {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // If this fails, the signal keeps its default effect.
        let _ = signal_hook::flag::register(signal, flag.clone());
    }
    flag.into()
}

/// Makes a write past the limit on file size fail as one to a full disk does.
#[cfg(unix)]
pub(crate) fn survive_file_size_limit() {
    let unread = Arc::new(AtomicBool::new(false));
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, unread);
}

pub(crate) struct Monitor {
    limits: args::Limits,
    cancel: CancelToken,
    /// The direction of the objective whose bounds the progress line shows, if any.
    sense: Option<Sense>,
    line: Option<ProgressLine>,
    trace: Option<Mutex<Trace>>,
    plot: Option<(PathBuf, Mutex<Recorder>)>,
}

impl Monitor {
    /// Opens the output files now, so that a long run cannot fail on them at its end.
    pub(crate) fn new(
        run: &args::Run,
        plot: &args::Plot,
        problem: &Problem,
        cancel: CancelToken,
        sense: Option<Sense>,
    ) -> Result<Arc<Self>, Failure> {
        let recorder = |path: &PathBuf| {
            let recorder = plot::recorder(&problem.model, &plot.plot_vars)?;
            File::create(path).map_err(|error| Failure::output(path.display(), error))?;
            Ok((path.clone(), Mutex::new(recorder)))
        };
        let traces_to_screen = run
            .trace
            .as_ref()
            .is_some_and(|path| path.as_os_str() == "-");
        Ok(Arc::new(Self {
            limits: run.limits,
            cancel,
            sense,
            line: ProgressLine::open().filter(|_| !traces_to_screen),
            plot: plot.plot.as_ref().map(recorder).transpose()?,
            trace: run
                .trace
                .as_deref()
                .map(Trace::create)
                .transpose()?
                .map(Mutex::new),
        }))
    }

    pub(crate) fn observer(self: &Arc<Self>) -> Observer {
        if self.trace.is_none() && self.plot.is_none() {
            return Observer::default();
        }
        let monitor = self.clone();
        Observer::new(move |event| {
            if let Some(trace) = &monitor.trace {
                lock(trace).record(event);
            }
            if let Some((_, recorder)) = &monitor.plot {
                lock(recorder).record_event(event, || uptime().as_secs_f64());
            }
        })
    }

    /// What is left of the user's limits once this process has done `boxes_done` boxes.
    pub(crate) fn limits(self: &Arc<Self>, boxes_done: u64) -> Limits {
        let mut limits = Limits::default();
        limits.time = self
            .limits
            .time_limit
            .map(|limit| limit.saturating_sub(uptime()));
        limits.boxes = self
            .limits
            .box_limit
            .map(|limit| limit.saturating_sub(boxes_done));
        limits.memory = self.limits.memory_limit;
        limits.cancel = self.cancel.clone();
        if self.line.is_some() || self.plot.is_some() {
            let monitor = self.clone();
            limits.on_progress(move |progress| monitor.show(*progress, boxes_done));
        }
        limits
    }

    fn show(&self, mut progress: Progress, boxes_done: u64) {
        progress.boxes += boxes_done;
        progress.elapsed = uptime();
        if let Some(line) = &self.line {
            line.show(&progress, self.sense);
        }
        if let Some((_, recorder)) = &self.plot {
            lock(recorder).record_progress(&progress);
        }
    }

    /// Writes a line to standard error during the search.
    pub(crate) fn tell(&self, message: &str) {
        if let Some(line) = &self.line {
            line.clear();
        }
        tell(message);
    }

    /// Clears the progress line, and completes the trace and the plot.
    pub(crate) fn finish(&self, problem: &Problem, outcome: &Outcome) -> Result<(), Failure> {
        if let Some(line) = &self.line {
            line.clear();
        }
        let traced = self
            .trace
            .as_ref()
            .map_or(Ok(()), |trace| lock(trace).finish());
        if let Some((path, recorder)) = &self.plot {
            let picture = plot::draw(&mut lock(recorder), &problem.name, &problem.model, outcome);
            fs::write(path, picture).map_err(|error| Failure::output(path.display(), error))?;
        }
        traced
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
