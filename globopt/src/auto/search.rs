//! The resumable search over all blocks of a model.

use super::block::{Block, Phase, Round};
use super::outer::Outer;
use super::shared::Tolerance;
use super::structure::Structure;
use super::{Technique, assemble};
use crate::{Error, Minimum, Options};
use interval_core::Interval;
use nonlinear::expr::NodeId;
use nonlinear::model::Model;
use nonlinear::search::{Limits, Snapshot, Stats, Stop, Watch};
use rayon::ThreadPool;
use rayon::prelude::*;
use std::time::Duration;

/// The work of the first round and of the longest, which takes about 20 ms.
const FIRST_ROUND: u64 = 20_000;
const LONGEST_ROUND: u64 = 4_000_000;
/// Rounds shorter than this are not worth starting threads for.
const THREADED_ROUND: u64 = 300_000;
/// The bytes of waiting boxes from which the search turns depth first.
const BEST_FIRST_MEMORY: usize = 192 << 20;
/// The share of the tolerance that is used, which leaves room for the rounding of sums.
const MARGIN: f64 = 0.98;

/// A run of the default optimiser that can be stopped, saved and resumed.
///
/// ```
/// use globopt::Options;
/// use globopt::auto::Search;
/// use nonlinear::model::minibex;
/// use nonlinear::search::{Limits, Status, Stop};
///
/// let model = minibex::parse("variables x in [-9, 9]; minimize x^2 - 9*sin(5*x);")?.model;
/// let mut search = Search::new(&model, &Options::default())?;
/// let mut limits = Limits::default();
/// limits.boxes = Some(1);
/// assert_eq!(search.run(&limits), Some(Stop::Boxes));
///
/// let mut search = Search::resume(&model, &Options::default(), search.snapshot())?;
/// assert_eq!(search.run(&Limits::default()), None);
/// assert_eq!(search.result().status, Status::Solved);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Search {
    pub(super) model: Model,
    pub(super) options: Options,
    pub(super) outer: Outer,
    pub(super) blocks: Vec<Block>,
    /// Why the last run ended early.
    pub(super) stop: Option<Stop>,
    earlier_boxes: u64,
    elapsed: Duration,
    round_work: u64,
    /// Started on first need. It stays `None` if the system gives no threads.
    pool: Option<Option<ThreadPool>>,
}

impl Search {
    /// A search of `model` that has not begun. Its limits are those given to [`run`](Self::run).
    /// Compiling the model takes time linear in its size, which no limit cuts short.
    ///
    /// # Errors
    /// If the model has no objective, or an option makes no sense.
    pub fn new(model: &Model, options: &Options) -> Result<Self, Error> {
        let Structure { outer, problems } =
            structure(model, options, options.auto.uses(Technique::Blocks))?;
        Ok(Self::of(
            model,
            options,
            outer,
            problems.into_iter().map(Block::new).collect(),
        ))
    }

    /// The search that `snapshot` was taken of, which must have had this model and asked the same
    /// question: the same `value_only` and `relax_equations`.
    ///
    /// # Errors
    /// As [`new`](Self::new), and if the snapshot's blocks or boxes do not fit the model.
    pub fn resume(model: &Model, options: &Options, snapshot: Snapshot) -> Result<Self, Error> {
        let Structure { outer, problems } = structure(model, options, snapshot.blocks.len() > 1)?;
        let saved = snapshot.blocks.iter().map(|block| &block.variables);
        if !saved.eq(problems.iter().map(|problem| &problem.variables)) {
            return Err(Error::Snapshot(
                "its blocks of variables are not those of the model".into(),
            ));
        }
        for block in &snapshot.blocks {
            let cells = block
                .cells
                .iter()
                .flat_map(|cell| [Some(&cell.x), cell.unique_in.as_ref()]);
            let mut boxes = cells.chain([block.witness.as_ref()]).flatten();
            if boxes.any(|x| x.len() != block.variables.len()) {
                return Err(Error::Snapshot(
                    "a box has the wrong number of components".into(),
                ));
            }
            if block.witness.is_none() && block.upper_bound < f64::INFINITY {
                return Err(Error::Snapshot(
                    "it has an upper bound but no feasible point".into(),
                ));
            }
        }
        let blocks = problems
            .into_iter()
            .zip(snapshot.blocks)
            .map(|(problem, saved)| Block::restore(problem, saved));
        Ok(Self {
            earlier_boxes: snapshot.boxes,
            ..Self::of(model, options, outer, blocks.collect())
        })
    }

    fn of(model: &Model, options: &Options, outer: Outer, blocks: Vec<Block>) -> Self {
        Self {
            model: model.clone(),
            options: options.clone(),
            outer,
            blocks,
            stop: None,
            earlier_boxes: 0,
            elapsed: Duration::ZERO,
            round_work: FIRST_ROUND,
            pool: None,
        }
    }

    /// Searches until the end, or until a limit is reached, which it returns. It can be called again.
    pub fn run(&mut self, limits: &Limits) -> Option<Stop> {
        let watch = limits.start();
        self.stop = loop {
            if self.is_finished() {
                break None;
            }
            watch.note_memory(self.blocks.iter().map(Block::memory).sum());
            if let Some(stop) = watch.check() {
                break Some(stop);
            }
            self.round(&watch);
            watch.report(|progress| {
                progress.pending = self.blocks.iter().map(Block::pending).sum();
                progress.minimum = Some(self.value(true));
            });
        };
        self.elapsed += watch.elapsed();
        self.stop
    }

    /// All that is needed to go on later.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot::new(
            self.blocks.iter().map(Block::save).collect(),
            self.stats().boxes,
        )
    }

    /// What is proved so far.
    pub fn result(&self) -> Minimum {
        assemble::result(self)
    }

    pub(super) fn stats(&self) -> Stats {
        let mut stats = Stats::default();
        (stats.boxes, stats.elapsed) = (self.earlier_boxes, self.elapsed);
        self.blocks
            .iter()
            .for_each(|block| block.add_stats(&mut stats));
        stats
    }

    /// Encloses the infimum, as [`Block::bounds`] does.
    pub(super) fn value(&self, elsewhere: bool) -> Interval {
        self.outer.apply(self.sum(elsewhere))
    }

    fn sum(&self, elsewhere: bool) -> Interval {
        self.blocks
            .iter()
            .fold(Interval::ZERO, |sum, block| sum + block.bounds(elsewhere))
    }

    /// Moves the blocks on to refinement once the value is done with, and says whether all is done.
    fn is_finished(&mut self) -> bool {
        if self
            .blocks
            .iter()
            .any(|block| matches!(block.phase, Phase::Value | Phase::Waiting))
        {
            let value = self.value(false);
            let is_closed = self.options.gap_is_closed(value.lo(), value.hi());
            if self.value(true).is_empty() || (is_closed && self.options.value_only) {
                return true;
            }
            if is_closed
                || self
                    .blocks
                    .iter()
                    .all(|block| block.phase == Phase::Waiting)
            {
                let count = self.blocks.len();
                self.blocks
                    .iter_mut()
                    .for_each(|block| block.start_refining(count));
            }
        }
        self.blocks.iter().all(|block| block.phase == Phase::Done)
    }

    /// A tolerance for each block that closes the whole gap, wherever in its enclosure the minimum is.
    fn tolerance(&self) -> Tolerance {
        let f_tol = MARGIN * self.options.f_tol.min(0.5);
        if self.blocks.len() == 1 {
            return Tolerance {
                absolute: f_tol,
                relative: f_tol,
            };
        }
        let sum = self.sum(true);
        let allowed = f_tol * self.outer.apply(sum).mig().max(1.0);
        let share = allowed / self.outer.steepest(sum) / self.blocks.len() as f64;
        Tolerance {
            absolute: if share.is_finite() { share } else { 0.0 },
            relative: 0.0,
        }
    }

    fn round(&mut self, watch: &Watch) {
        let is_active =
            |block: &&mut Block| matches!(block.phase, Phase::Value | Phase::Refining(_));
        let tolerance = self.tolerance();
        let memory = watch
            .memory_limit()
            .map_or(BEST_FIRST_MEMORY, |limit| BEST_FIRST_MEMORY.min(limit / 2));
        let memory = memory / self.blocks.len();
        let mut active: Vec<_> = self.blocks.iter_mut().filter(is_active).collect();
        let work = self
            .round_work
            .min((LONGEST_ROUND / active.len().max(1) as u64).max(FIRST_ROUND));
        self.round_work = LONGEST_ROUND.min(2 * self.round_work);
        let round = Round {
            options: &self.options,
            watch,
            tolerance,
            work,
            memory,
        };

        let threads = self.options.threads;
        let start = || {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .ok()
        };
        let is_threaded = threads != 1 && work * active.len() as u64 >= THREADED_ROUND;
        match is_threaded
            .then(|| self.pool.get_or_insert_with(start).as_ref())
            .flatten()
        {
            None => active.iter_mut().for_each(|block| block.advance(round, 1)),
            Some(pool) => pool.install(|| match pool.current_num_threads() {
                threads if active.len() < threads => active
                    .iter_mut()
                    .for_each(|block| block.advance(round, threads)),
                _ => active
                    .par_iter_mut()
                    .for_each(|block| block.advance(round, 1)),
            }),
        }
    }
}

fn structure(model: &Model, options: &Options, separate: bool) -> Result<Structure, Error> {
    let objective: NodeId = model.objective().ok_or(Error::NoObjective)?;
    options.validate(model.variables().len())?;
    let make = if separate {
        Structure::separated
    } else {
        Structure::whole
    };
    Ok(make(model, objective, options.relax_equations))
}
