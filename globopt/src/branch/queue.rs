//! Boxes that wait.

use crate::prune::Candidate;
use interval_core::Interval;
use nonlinear::search::{Extent, Proof, Region};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A box, and a number below which f has no value on it.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) x: Vec<Interval>,
    pub(crate) lower_bound: f64,
}

impl Item {
    /// Takes in `value`, an enclosure of f over the box.
    pub(crate) fn raise(&mut self, value: Interval) {
        self.lower_bound = self.lower_bound.max(value.lo());
    }

    /// The two boxes that have `pieces` in place of component `i`.
    pub(crate) fn split(mut self, i: usize, pieces: [Interval; 2]) -> [Self; 2] {
        let mut second = self.clone();
        [self.x[i], second.x[i]] = pieces;
        [self, second]
    }

    pub(crate) fn into_candidate(self, extent: Extent) -> Candidate {
        Candidate {
            region: Region::new(self.x, Proof::None, extent),
            lower_bound: self.lower_bound,
        }
    }
}

/// Which waiting box comes next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The one that has waited longest.
    #[default]
    Oldest,
    /// The one with the least lower bound on f, and of equals the newest.
    LowestBound,
}

#[derive(Debug)]
struct Ranked {
    /// The least comes first, and of equals that with the highest `serial`.
    rank: f64,
    serial: u64,
    item: Item,
}

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        other
            .rank
            .total_cmp(&self.rank)
            .then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ranked {}

#[derive(Debug)]
pub(crate) struct Queue {
    order: Order,
    heap: BinaryHeap<Ranked>,
    pushed: u64,
}

impl Queue {
    pub(crate) fn new(order: Order) -> Self {
        Self {
            order,
            heap: BinaryHeap::new(),
            pushed: 0,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.heap.len()
    }

    pub(crate) fn push(&mut self, item: Item) {
        self.pushed += 1;
        let rank = match self.order {
            Order::Oldest => self.pushed as f64,
            Order::LowestBound => item.lower_bound + 0.0,
        };
        self.heap.push(Ranked {
            rank,
            serial: self.pushed,
            item,
        });
    }

    pub(crate) fn pop(&mut self) -> Option<Item> {
        self.heap.pop().map(|ranked| ranked.item)
    }

    /// The least lower bound, or +∞. Under [`Order::Oldest`] this reads every box.
    pub(crate) fn lower_bound(&self) -> f64 {
        let bound = |ranked: &Ranked| ranked.item.lower_bound;
        match self.order {
            Order::Oldest => self.heap.iter().map(bound).fold(f64::INFINITY, f64::min),
            Order::LowestBound => self.heap.peek().map_or(f64::INFINITY, bound),
        }
    }

    /// Takes all boxes, in no order.
    pub(crate) fn drain(&mut self) -> impl Iterator<Item = Item> {
        self.heap.drain().map(|ranked| ranked.item)
    }
}
