//! A search saved to a file, cut into independent parts, and joined again.
//!
//! A [`Checkpoint`] holds the model as its author wrote it, the question asked of it, and a
//! [`Snapshot`]. It holds no graph or tape, so it does not depend on how a release compiles a model.
//!
//! ```
//! use interval_core::Interval;
//! use nonlinear::search::checkpoint::{Checkpoint, Goal, Question, Source};
//! use nonlinear::search::{Block, Cell, CellState, Snapshot};
//!
//! let source = Source::new("file", "variables x in [0, 4]; constraints x^2 = 2; end");
//! let domain = Cell::new(vec![Interval::between(0.0, 4.0)], CellState::Pending);
//! let start = Snapshot::new(vec![Block::new(vec![0], vec![domain])], 0);
//! let whole = Checkpoint::new(source, Question::new(Goal::Roots, 1e-6, 1e-6), start)?;
//!
//! let files: Vec<Vec<u8>> = whole.split(3)?.iter().map(Checkpoint::to_bytes).collect();
//! let mut joined = Checkpoint::from_bytes(&files[0])?;
//! joined.merge(Checkpoint::from_bytes(&files[2])?)?;
//! assert_eq!(joined.missing()[0].to_string(), "part 2 of 3");
//! joined.merge(Checkpoint::from_bytes(&files[1])?)?;
//! assert!(joined.missing().is_empty());
//! # Ok::<(), nonlinear::search::checkpoint::Error>(())
//! ```

mod decode;
mod encode;
mod error;
mod file;
mod ledger;
mod merge;
mod question;
mod split;

pub use error::Error;
pub use ledger::Part;
pub use question::{Goal, Question, Source};

use super::{Block, Cell, CellState, Snapshot};
use interval_core::Interval;
use ledger::Ledger;

/// A saved search, or some parts of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Checkpoint {
    source: Source,
    question: Question,
    /// The boxes of the parts held. No cell is [`CellState::Elsewhere`].
    own: Snapshot,
    ledger: Ledger,
}

impl Checkpoint {
    /// The whole of a search, which has reached `snapshot`.
    pub fn new(source: Source, question: Question, snapshot: Snapshot) -> Result<Self, Error> {
        question.validate()?;
        let mut checkpoint = Self {
            source,
            question,
            own: Snapshot::default(),
            ledger: Ledger::whole(),
        };
        checkpoint.update(snapshot)?;
        Ok(checkpoint)
    }

    /// The model as written.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What is asked of the model.
    pub fn question(&self) -> Question {
        self.question
    }

    /// Goes on under `question`, which may differ from the saved one only by looser tolerances.
    pub fn ask(&mut self, question: Question) -> Result<(), Error> {
        question.validate()?;
        self.question.admit(&question)?;
        self.question = question;
        Ok(())
    }

    /// The state to resume from. It covers the whole problem: the parts that are
    /// [`missing`](Self::missing) stand in it as [`CellState::Elsewhere`].
    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = self.own.clone();
        for cover in self.ledger.covers() {
            for (block, cells) in snapshot.blocks.iter_mut().zip(cover) {
                block.cells.extend_from_slice(cells);
            }
        }
        snapshot
    }

    /// Records the state that a search resumed from [`snapshot`](Self::snapshot) has reached.
    pub fn update(&mut self, mut snapshot: Snapshot) -> Result<(), Error> {
        let is_whole = self.ledger.is_whole();
        if !is_whole && !same_blocks(&self.own, &snapshot) {
            return Err(Error::OtherBlocks);
        }
        for block in &mut snapshot.blocks {
            // The ledger stands for the other parts. Where there are none, no box may be left to them.
            block.cells.retain_mut(|cell| {
                if is_whole && cell.state == CellState::Elsewhere {
                    cell.state = CellState::Pending;
                }
                cell.state != CellState::Elsewhere && !cell.x.iter().any(|x| x.is_empty())
            });
            validate(block)?;
        }
        self.own = snapshot;
        Ok(())
    }

    /// The parts that other checkpoints hold. There are none if this is the whole search.
    pub fn missing(&self) -> Vec<Part> {
        self.ledger.missing()
    }

    /// Gives up on the missing parts: boxes that cover them become pending, to be searched again,
    /// and this becomes the whole search.
    pub fn reopen_missing(&mut self) {
        self.own = self.snapshot();
        self.ledger = Ledger::whole();
        let cells = self
            .own
            .blocks
            .iter_mut()
            .flat_map(|block| &mut block.cells);
        for cell in cells.filter(|cell| cell.state == CellState::Elsewhere) {
            cell.state = CellState::Pending;
        }
    }
}

fn same_blocks(a: &Snapshot, b: &Snapshot) -> bool {
    let theirs = b.blocks.iter().map(|block| &block.variables);
    a.blocks.iter().map(|block| &block.variables).eq(theirs)
}

/// Refuses a block that could not be written and read back.
fn validate(block: &Block) -> Result<(), Error> {
    let fits =
        |x: &Vec<Interval>| x.len() == block.variables.len() && !x.iter().any(|x| x.is_empty());
    let is_sound = |cell: &Cell| {
        fits(&cell.x) && cell.unique_in.iter().all(fits) && !cell.lower_bound.is_nan()
    };
    if !block.variables.is_sorted_by(|a, b| a < b) {
        return Err(Error::Malformed("a block's variables are out of order"));
    }
    if block.upper_bound.is_nan() || block.floor.is_nan() {
        return Err(Error::Malformed("a bound is not a number"));
    }
    if !(block.witness.iter().all(fits) && block.cells.iter().all(is_sound)) {
        return Err(Error::Malformed("a box does not fit its block"));
    }
    Ok(())
}
