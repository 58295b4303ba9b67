//! Compiling a large model without going deaf to signals and the time limit.

use crate::engines::{Resumable, Started};
use crate::outcome::Outcome;
use nonlinear::model::Model;
use nonlinear::search::checkpoint::Question;
use nonlinear::search::{Block, Cell, CellState, Limits, Snapshot, Stop};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// A model with fewer nodes compiles well within [`PATIENCE`].
const LARGE: usize = 10_000;

/// How long a preparation may go on once the search should stop.
const PATIENCE: Duration = Duration::from_millis(400);

/// Calls `prepare`. If that goes on past `limits`, returns in its place a search that has already
/// stopped, and whose state is still `saved()`.
pub(crate) fn start(
    model: &Model,
    question: Question,
    saved: impl Fn() -> Option<Snapshot>,
    mut limits: Limits,
    prepare: impl FnOnce(&Model, Option<Snapshot>) -> Started + Send + 'static,
) -> Started {
    if model.graph().len() < LARGE {
        return prepare(model, saved());
    }
    limits.boxes = None;
    let watch = limits.start();
    let (sender, receiver) = channel();
    let (copy, snapshot) = (model.clone(), saved());
    std::thread::Builder::new().spawn(move || {
        let _ = sender.send(prepare(&copy, snapshot));
    })?;
    loop {
        let stop = watch.check();
        match (
            receiver.recv_timeout(if stop.is_some() {
                PATIENCE
            } else {
                PATIENCE / 20
            }),
            stop,
        ) {
            (Err(RecvTimeoutError::Timeout), None) => {}
            (Err(RecvTimeoutError::Timeout), Some(stop)) => {
                let domain = Cell::new(model.outer_box(), CellState::Pending);
                let whole = Block::new((0..model.variables().len()).collect(), vec![domain]);
                let snapshot = saved().unwrap_or(Snapshot::new(vec![whole], 0));
                let mut outcome = Outcome::unexplored(model, &question, stop);
                outcome.stats.boxes = snapshot.boxes;
                return Ok(Box::new(Abandoned {
                    stop,
                    snapshot,
                    outcome,
                }));
            }
            (started, _) => return started?,
        }
    }
}

struct Abandoned {
    stop: Stop,
    snapshot: Snapshot,
    outcome: Outcome,
}

impl Resumable for Abandoned {
    fn run(&mut self, _: &Limits) -> Option<Stop> {
        Some(self.stop)
    }

    fn snapshot(&self) -> Snapshot {
        self.snapshot.clone()
    }

    fn outcome(&self) -> Outcome {
        self.outcome.clone()
    }
}
