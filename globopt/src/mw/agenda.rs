//! The boxes that wait, and the order in which they are taken.
//!
//! Boxes that keep the gap on the value open are searched depth first, from the thesis's stack S₁.
//! The others are set aside, and refined afterwards, breadth first and within a budget: a depth-first
//! search would never leave a curve of minimisers.

use super::cell::Cell;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

#[derive(Debug)]
pub(super) struct Agenda {
    pub(super) stack: Vec<Cell>,
    aside: BinaryHeap<Shallowest>,
    /// Boxes that are as narrow as asked: S₄, S₅ and S₇.
    pub(super) settled: Vec<Cell>,
    /// Storage of removed cells.
    spares: Vec<Cell>,
    /// How many more boxes may be taken only to refine them.
    budget: u64,
}

impl Agenda {
    pub(super) fn new(budget: u64) -> Self {
        Self {
            stack: Vec::new(),
            aside: BinaryHeap::new(),
            settled: Vec::new(),
            spares: Vec::new(),
            budget,
        }
    }

    /// Notes a box taken for the value's sake, which buys one more for refinement.
    pub(super) fn earn(&mut self) {
        self.budget = self.budget.saturating_add(1);
    }

    /// Takes one box from the budget for refinement, if there is any left.
    pub(super) fn spend(&mut self) -> bool {
        let has_some = self.budget > 0;
        self.budget -= u64::from(has_some);
        has_some
    }

    pub(super) fn set_aside(&mut self, cell: Cell) {
        self.aside.push(Shallowest(cell));
    }

    pub(super) fn take_aside(&mut self) -> Option<Cell> {
        self.aside.pop().map(|shallowest| shallowest.0)
    }

    pub(super) fn copy(&mut self, cell: &Cell) -> Cell {
        cell.copy_into(self.spares.pop())
    }

    pub(super) fn recycle(&mut self, cell: Cell) {
        self.spares.push(cell);
    }

    pub(super) fn pending(&self) -> usize {
        self.stack.len() + self.aside.len()
    }

    /// The cells that take up memory.
    pub(super) fn stored(&self) -> usize {
        self.pending() + self.settled.len() + self.spares.len()
    }

    pub(super) fn least_lower_bound(&self) -> f64 {
        let aside = self.aside.iter().map(|shallowest| &shallowest.0);
        let cells = self.stack.iter().chain(aside).chain(&self.settled);
        cells.fold(f64::INFINITY, |least, cell| least.min(cell.lower_bound))
    }
}

/// Orders a heap so that the cell of least depth, and then of least lower bound, is on top.
#[derive(Debug)]
struct Shallowest(Cell);

impl Ord for Shallowest {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_bound = other.0.lower_bound.total_cmp(&self.0.lower_bound);
        other.0.depth.cmp(&self.0.depth).then(by_bound)
    }
}

impl PartialOrd for Shallowest {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Shallowest {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Shallowest {}
