//! The whole state of a search between two runs.

use super::Proof;
use interval_core::Interval;

/// Where a stored box stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellState {
    /// It is still to be searched.
    Pending,
    /// The search is done with it, and proved this.
    Settled(Proof),
    /// It covers boxes that other parts of a split search hold. It is not searched, and is
    /// reported as unexplored.
    Elsewhere,
}

/// A box that no proof has discarded.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// The box, over its block's variables.
    pub x: Vec<Interval>,
    /// Where it stands.
    pub state: CellState,
    /// The minimum is at least this, if it is attained or approached in this box. −∞ in a search
    /// for roots.
    pub lower_bound: f64,
    /// A box round `x` that holds no other root or Kuhn-Tucker point than the one proved in `x`.
    pub unique_in: Option<Vec<Interval>>,
}

impl Cell {
    /// A box of which nothing more is known.
    pub fn new(x: Vec<Interval>, state: CellState) -> Self {
        Self {
            x,
            state,
            lower_bound: f64::NEG_INFINITY,
            unique_in: None,
        }
    }
}

/// The search over one independent set of variables.
///
/// The bounds of a sole block speak of the minimised function. With several blocks, that function
/// is an increasing function of a sum of terms, and each block's bounds speak of the sum of the
/// terms in its variables, without the constant.
///
/// Blocks of the same search are joined by uniting their cells and taking the least `floor`, and
/// the least `upper_bound` with its `witness`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The model's variables that the boxes range over, in ascending order.
    pub variables: Vec<usize>,
    /// The boxes, which cover every root or global minimiser.
    pub cells: Vec<Cell>,
    /// A feasible point is proved to have at most this value, or +∞.
    pub upper_bound: f64,
    /// A box that holds that point.
    pub witness: Option<Vec<Interval>>,
    /// The least lower bound of the boxes dropped because only the value was asked for, or +∞.
    pub floor: f64,
}

impl Block {
    /// A block without bounds.
    pub fn new(variables: Vec<usize>, cells: Vec<Cell>) -> Self {
        Self {
            variables,
            cells,
            upper_bound: f64::INFINITY,
            witness: None,
            floor: f64::INFINITY,
        }
    }
}

/// All that a search needs to go on, given the same model and the same question.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Snapshot {
    /// The independent blocks. Each variable is in exactly one.
    pub blocks: Vec<Block>,
    /// Boxes processed in all earlier runs.
    pub boxes: u64,
}

impl Snapshot {
    /// The state made of `blocks`, after `boxes` boxes were processed.
    pub fn new(blocks: Vec<Block>, boxes: u64) -> Self {
        Self { blocks, boxes }
    }
}
