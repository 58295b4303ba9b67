//! The resumable search: its state between runs.

use super::clusters::Clusters;
use super::inflation::spread;
use super::problem::Problem;
use super::prove::Root;
use super::run::{self, must_interrupt};
use super::worker::Worker;
use super::{Error, Options, Roots, report};
use crate::model::{Model, Relation};
use crate::search::{Block, Cell, CellState, Limits, Proof, Snapshot, Stats, Stop, Watch};
use interval_core::Interval;
use linalg_interval::boxes;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// The memory limit of a run that is given none.
const DEFAULT_MEMORY: usize = 1 << 30;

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
            run::run(
                problem,
                &self.options,
                &watch,
                &mut self.cover,
                &mut self.workers,
            );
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
