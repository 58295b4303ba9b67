//! Why a checkpoint was refused.

use super::Part;

/// Why a checkpoint could not be read, written, resumed, split or merged. The message reads well
/// after a file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read or written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file does not begin as a checkpoint does.
    #[error("not a checkpoint file")]
    NotCheckpoint,
    /// The checksum does not match.
    #[error("the checkpoint is damaged or cut short: its checksum does not match")]
    Damaged,
    /// The file is intact, and has this later format.
    #[error("the checkpoint has format {0}, and this release reads format 1")]
    Format(u32),
    /// The content makes no sense.
    #[error("the checkpoint is malformed: {0}")]
    Malformed(&'static str),
    /// It belongs to another model.
    #[error("the checkpoint belongs to another model")]
    OtherModel,
    /// It answers another question; the text says how they differ.
    #[error("the checkpoint answers another question: {0}")]
    OtherQuestion(String),
    /// Its variables are grouped otherwise than in the rest of the search.
    #[error("the checkpoint groups the variables otherwise than the rest of its search")]
    OtherBlocks,
    /// It descends from another split, whose parts overlap these.
    #[error("the checkpoint comes from another split")]
    OtherSplit,
    /// Both checkpoints hold this part, or one holds it and the other a piece of it.
    #[error("{0} is given more than once")]
    Repeated(Part),
    /// One checkpoint is the whole search, so there is nothing to add to it.
    #[error(
        "the checkpoint overlaps the others: a part is given more than once, or beside the whole search"
    )]
    Whole,
    /// The number of parts is out of range.
    #[error("the number of parts must be from 1 to {}", super::split::MOST_PARTS)]
    PartCount,
}
