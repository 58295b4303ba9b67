//! The resumable search: its state, its threads and its limits.

use super::clusters::Clusters;
use super::inflation::spread;
use super::problem::Problem;
use super::prove::Root;
use super::worker::{Fate, Worker};
use super::{Error, Options, Roots, report};
use crate::model::{Model, Relation};
use crate::search::{Action, Block, Cell, CellState, Limits, Proof, Snapshot, Stats, Stop, Watch};
use interval_core::Interval;
use linalg_interval::boxes;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

/// The memory limit of a run that is given none.
const DEFAULT_MEMORY: usize = 1 << 30;
/// A run stays on the caller's thread this long, since most searches end sooner than threads start.
const ALONE: Duration = Duration::from_millis(2);

/// Work in hand is finished in the first moments of a run, so that even the shortest runs advance.
const GRACE: Duration = Duration::from_millis(100);

/// Boxes that together cover every solution.
#[derive(Debug, Default)]
pub(super) struct Cover {
    /// The last is searched first.
    pub(super) pending: Vec<Vec<Interval>>,
    /// The same root may be here more than once.
    pub(super) roots: Vec<Root>,
    pub(super) clusters: Clusters,
    pub(super) elsewhere: Vec<Vec<Interval>>,
}

/// A search for all roots that can be stopped, saved and continued.
#[derive(Debug)]
pub struct Search {
    model: Model,
    options: Options,
    problem: Option<Arc<Problem>>,
    cover: Cover,
    workers: Vec<Worker>,
    boxes: u64,
    elapsed: Duration,
    stop: Option<Stop>,
}

impl Search {
    /// A search that has not begun.
    ///
    /// # Errors
    /// If the model has no constraint or the options are invalid.
    pub fn new(model: &Model, options: &Options) -> Result<Self, Error> {
        if model.variables().is_empty() {
            return Err(Error::NoVariable);
        }
        if model.constraints().is_empty() {
            return Err(Error::NoConstraint);
        }
        if !(options.x_tol >= 0.0 && options.x_tol.is_finite()) {
            return Err(Error::Tolerance(options.x_tol));
        }
        Ok(Self {
            model: model.clone(),
            options: options.clone(),
            problem: None,
            cover: Cover {
                pending: vec![model.outer_box()],
                ..Cover::default()
            },
            workers: Vec::new(),
            boxes: 0,
            elapsed: Duration::ZERO,
            stop: None,
        })
    }

    /// Continues from a [`snapshot`](Self::snapshot) of a search on the same model, from a part of
    /// one, or from the union of such parts. What the snapshot says is proved is taken on trust.
    ///
    /// # Errors
    /// As [`new`](Self::new), and unless the snapshot is one block over the model's variables.
    pub fn resume(model: &Model, options: &Options, snapshot: Snapshot) -> Result<Self, Error> {
        let mut search = Self::new(model, options)?;
        let n = model.variables().len();
        let Ok([block]) = <[Block; 1]>::try_from(snapshot.blocks) else {
            return Err(Error::Snapshot("it does not have exactly one block"));
        };
        if !block.variables.iter().copied().eq(0..n) {
            return Err(Error::Snapshot("its variables are not the model's"));
        }
        search.boxes = snapshot.boxes;
        let equations = model
            .constraints()
            .iter()
            .filter(|c| c.relation == Relation::Zero);
        let is_determined = equations.count() >= n;
        let cover = &mut search.cover;
        cover.pending.clear();
        for Cell {
            x,
            state,
            unique_in,
            ..
        } in block.cells
        {
            if x.len() != n || unique_in.as_ref().is_some_and(|y| y.len() != n) {
                return Err(Error::Snapshot("a box has the wrong number of components"));
            }
            match (state, unique_in) {
                _ if boxes::is_empty(&x) => {}
                (CellState::Pending, _) => cover.pending.push(x),
                (CellState::Elsewhere, _) => cover.elsewhere.push(x),
                (CellState::Settled(proof @ (Proof::Unique | Proof::None)), Some(unique_in)) => {
                    cover.roots.push(Root {
                        x,
                        unique_in,
                        proof,
                    });
                }
                (CellState::Settled(Proof::Unique), None) => {
                    cover.roots.push(Root {
                        unique_in: x.clone(),
                        x,
                        proof: Proof::Unique,
                    });
                }
                (CellState::Settled(_), _) => {
                    let may_be_a_point = is_determined && spread(&x) < 1e-3;
                    cover.clusters.restore(x, snapshot.boxes, may_be_a_point);
                }
            }
        }
        Ok(search)
    }

    /// Searches until nothing is pending, or until it reaches a limit, which it returns.
    ///
    /// Without a memory limit, stored boxes may take 1 GiB.
    pub fn run(&mut self, limits: &Limits) -> Option<Stop> {
        let mut limits = limits.clone();
        limits.memory.get_or_insert(DEFAULT_MEMORY);
        let watch = limits.start();
        if !self.cover.pending.is_empty()
            && let Some(problem) = self.prepare(&watch)
        {
            let pending = std::mem::take(&mut self.cover.pending);
            let cover = &mut self.cover;
            let has_clusters = cover.clusters.hulls().len() > 0;
            let run = Run {
                problem,
                options: &self.options,
                watch: &watch,
                has_clusters: AtomicBool::new(has_clusters),
                pending: AtomicUsize::new(pending.len()),
                roots: AtomicUsize::new(cover.roots.len()),
                tasks: AtomicUsize::new(1),
                cover: Mutex::new(cover),
                workers: Mutex::new(&mut self.workers),
            };
            run.start(pending);
        }
        self.boxes = self.boxes.saturating_add(watch.boxes());
        self.elapsed += watch.elapsed();
        self.stop = watch.stopped().filter(|_| !self.cover.pending.is_empty());
        self.stop
    }

    /// The whole state, as one block over all variables.
    pub fn snapshot(&self) -> Snapshot {
        let cover = &self.cover;
        let roots = cover.roots.iter().map(|root| Cell {
            unique_in: Some(root.unique_in.clone()),
            ..Cell::new(root.x.clone(), CellState::Settled(root.proof))
        });
        let clusters = cover
            .clusters
            .hulls()
            .map(|x| Cell::new(x.to_vec(), CellState::Settled(Proof::None)));
        let elsewhere = cover
            .elsewhere
            .iter()
            .map(|x| Cell::new(x.clone(), CellState::Elsewhere));
        let pending = cover
            .pending
            .iter()
            .map(|x| Cell::new(x.clone(), CellState::Pending));
        let cells = roots
            .chain(clusters)
            .chain(elsewhere)
            .chain(pending)
            .collect();
        let variables = (0..self.model.variables().len()).collect();
        Snapshot::new(vec![Block::new(variables, cells)], self.boxes)
    }

    /// What is proved so far. If boxes are unexplored though no limit was reached, before a run or
    /// in a part of a split search, the status is that of a cancelled search.
    pub fn result(&self) -> Roots {
        let mut stats = Stats::default();
        for worker in &self.workers {
            stats.absorb(&worker.stats());
        }
        (stats.boxes, stats.elapsed) = (self.boxes, self.elapsed);
        let problem = OnceLock::new();
        let bare = || Arc::new(Problem::new(&self.model, self.options.x_tol, &|| true));
        let compile = || self.problem.clone().unwrap_or_else(bare);
        report::report(
            &self.cover,
            &|| problem.get_or_init(compile),
            self.options.x_tol,
            self.stop,
            stats,
        )
    }

    /// The compiled problem, unless a limit is reached first.
    fn prepare(&mut self, watch: &Watch) -> Option<Arc<Problem>> {
        let stop = || must_interrupt(watch);
        if self.problem.is_none() && watch.check().is_none() {
            let problem = Problem::new(&self.model, self.options.x_tol, &stop);
            self.problem = (!stop()).then(|| Arc::new(problem));
        }
        self.problem.clone()
    }
}

/// Whether to abandon work in hand.
fn must_interrupt(watch: &Watch) -> bool {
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
