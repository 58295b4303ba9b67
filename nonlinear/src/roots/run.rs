//! One run of a search: its threads, its stacks of boxes and its limits.

use super::Options;
use super::problem::Problem;
use super::search::Cover;
use super::worker::{Fate, Worker};
use crate::search::{Action, Stats, Watch};
use interval_core::Interval;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A run stays on the caller's thread this long, since most searches end sooner than threads start.
const ALONE: Duration = Duration::from_millis(2);

/// Work in hand is finished in the first moments of a run, so that even the shortest runs advance.
const GRACE: Duration = Duration::from_millis(100);

/// Searches the pending boxes of `cover` until there is none or `watch` says to stop. `workers`
/// keeps the threads' scratch space for the next run.
pub(super) fn run(
    problem: Arc<Problem>,
    options: &Options,
    watch: &Watch,
    cover: &mut Cover,
    workers: &mut Vec<Worker>,
) {
    let pending = std::mem::take(&mut cover.pending);
    let has_clusters = cover.clusters.hulls().len() > 0;
    let run = Run {
        problem,
        options,
        watch,
        has_clusters: AtomicBool::new(has_clusters),
        pending: AtomicUsize::new(pending.len()),
        roots: AtomicUsize::new(cover.roots.len()),
        tasks: AtomicUsize::new(1),
        cover: Mutex::new(cover),
        workers: Mutex::new(workers),
    };
    run.start(pending);
}

/// Whether to abandon work in hand.
pub(super) fn must_interrupt(watch: &Watch) -> bool {
    watch.check().is_some() && watch.elapsed() >= GRACE
}

/// What the threads of one run share.
struct Run<'a> {
    problem: Arc<Problem>,
    options: &'a Options,
    watch: &'a Watch,
    cover: Mutex<&'a mut Cover>,
    workers: Mutex<&'a mut Vec<Worker>>,
    has_clusters: AtomicBool,
    pending: AtomicUsize,
    roots: AtomicUsize,
    /// The tasks that run or wait for a thread.
    tasks: AtomicUsize,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Run<'_> {
    fn start(&self, mut stack: Vec<Vec<Interval>>) {
        if self.options.threads != 1 {
            self.explore(&mut stack, |stack| {
                stack.len() < 2 || self.watch.elapsed() < ALONE
            });
            let pool = rayon::ThreadPoolBuilder::new().num_threads(self.options.threads);
            // If the system refuses threads, the caller's does the work.
            if !stack.is_empty()
                && self.watch.stopped().is_none()
                && let Ok(pool) = pool.build()
            {
                return pool.scope(|scope| self.task(stack, scope));
            }
        }
        self.explore(&mut stack, |_| true);
        lock(&self.cover).pending.append(&mut stack);
    }

    /// Explores `stack`, and gives every other box of it away whenever a thread is idle.
    fn task<'s>(&'s self, mut stack: Vec<Vec<Interval>>, scope: &rayon::Scope<'s>) {
        let threads = rayon::current_num_threads();
        self.explore(&mut stack, |stack| {
            if stack.len() >= 2 && self.tasks.load(Relaxed) < threads {
                self.tasks.fetch_add(1, Relaxed);
                let mut gives = false;
                let share = stack
                    .extract_if(.., |_| {
                        gives = !gives;
                        gives
                    })
                    .collect();
                scope.spawn(move |scope| self.task(share, scope));
            }
            true
        });
        self.tasks.fetch_sub(1, Relaxed);
        lock(&self.cover).pending.append(&mut stack);
    }

    /// Searches depth first until `stack` is empty, a limit is reached or `goes_on` says no.
    fn explore(
        &self,
        stack: &mut Vec<Vec<Interval>>,
        mut goes_on: impl FnMut(&mut Vec<Vec<Interval>>) -> bool,
    ) {
        let observer = &self.options.observer;
        let idle = lock(&self.workers).pop();
        let mut worker = idle.unwrap_or_else(|| Worker::new(&self.problem, observer));
        let mut spare: Vec<Vec<Interval>> = Vec::new();
        let stop = || {
            self.report();
            must_interrupt(self.watch)
        };
        while self.watch.check().is_none()
            && goes_on(stack)
            && let Some(mut x) = stack.pop()
        {
            observer.notify("search", Action::Selected, &x);
            match worker.process(&mut x, !self.has_clusters.load(Relaxed), &stop) {
                Fate::Interrupted => {
                    stack.push(x);
                    break;
                }
                Fate::Cut(j, point) if !self.is_taken_in(&x) => {
                    observer.notify("smear", Action::Split(j), &x);
                    let mut upper = spare.pop().unwrap_or_default();
                    upper.clone_from(&x);
                    upper[j] = Interval::between(point, x[j].hi());
                    x[j] = Interval::between(x[j].lo(), point);
                    // The half nearer to zero comes first: it is finite, and likelier to hold a root.
                    stack.extend(if point < 0.0 { [x, upper] } else { [upper, x] });
                    self.pending.fetch_add(1, Relaxed);
                }
                fate => {
                    self.settle(&x, fate, &mut worker.stats);
                    self.pending.fetch_sub(1, Relaxed);
                    spare.push(x);
                }
            }
            self.count_box();
        }
        lock(&self.workers).push(worker);
    }

    fn is_taken_in(&self, x: &[Interval]) -> bool {
        self.has_clusters.load(Relaxed) && lock(&self.cover).clusters.take_in(x, &self.problem)
    }

    fn settle(&self, x: &[Interval], fate: Fate, stats: &mut Stats) {
        let observer = &self.options.observer;
        match fate {
            Fate::Removed(test) => {
                stats.count_removed(test);
                observer.notify(test, Action::Removed, x);
            }
            Fate::Root(root) => {
                observer.notify("newton", Action::Accepted, &root.x);
                lock(&self.cover).roots.push(root);
                self.roots.fetch_add(1, Relaxed);
            }
            Fate::Undecided => {
                observer.notify("tolerance", Action::Accepted, x);
                lock(&self.cover).clusters.add(x, &self.problem);
                self.has_clusters.store(true, Relaxed);
            }
            Fate::Cut(..) | Fate::Interrupted => observer.notify("cluster", Action::Accepted, x),
        }
    }

    fn count_box(&self) {
        self.watch.count_boxes(1);
        let (pending, roots) = (self.pending.load(Relaxed), self.roots.load(Relaxed));
        let bytes =
            size_of::<Interval>() * self.problem.domains.len() + 2 * size_of::<Vec<Interval>>();
        self.watch.note_memory((pending + 2 * roots) * bytes);
        self.report();
    }

    fn report(&self) {
        self.watch.report(|progress| {
            progress.pending = self.pending.load(Relaxed);
            progress.roots = self.roots.load(Relaxed);
        });
    }
}
