//! Joining the parts of a search.

use super::{Checkpoint, Error, Question, same_blocks};

impl Checkpoint {
    /// Adds the parts that `other` holds, with their boxes and bounds. Parts may come in any order,
    /// also those of nested splits, and each tolerance becomes the looser of the two.
    ///
    /// Success proves that both descend from one split of one search and hold no part twice.
    /// Failure changes nothing.
    pub fn merge(&mut self, other: Self) -> Result<(), Error> {
        if self.source != other.source {
            return Err(Error::OtherModel);
        }
        let question = Question {
            f_tol: self.question.f_tol.max(other.question.f_tol),
            x_tol: self.question.x_tol.max(other.question.x_tol),
            ..self.question
        };
        other.question.admit(&question)?;
        if !same_blocks(&self.own, &other.own) {
            return Err(Error::OtherBlocks);
        }
        self.ledger.join(other.ledger)?;

        self.question = question;
        self.own.boxes = self.own.boxes.saturating_add(other.own.boxes);
        for (ours, mut theirs) in self.own.blocks.iter_mut().zip(other.own.blocks) {
            ours.cells.append(&mut theirs.cells);
            ours.floor = ours.floor.min(theirs.floor);
            if theirs.upper_bound < ours.upper_bound {
                ours.upper_bound = theirs.upper_bound;
                ours.witness = theirs.witness;
            }
        }
        Ok(())
    }
}
