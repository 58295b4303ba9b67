//! The boxes of one block that wait, in the order in which they are taken.

use interval_core::Interval;
use linalg_interval::boxes;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A box that no proof has discarded.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) x: Vec<Interval>,
    /// No feasible point of the box has a lower value.
    pub(super) lower: f64,
    /// The cuts that led to it.
    pub(super) depth: u32,
    /// The costly steps that helped on its parent, one bit each.
    pub(super) helped: u8,
}

impl Node {
    pub(super) fn new(x: Vec<Interval>, lower: f64) -> Self {
        Self {
            x,
            lower,
            depth: 0,
            helped: 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    LowestBound,
    Widest,
}

#[derive(Debug)]
struct Entry {
    priority: f64,
    node: Node,
}

/// Of equal priorities the deeper box comes first, so that a plateau is crossed and not covered.
impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        self.priority
            .total_cmp(&other.priority)
            .then(self.node.depth.cmp(&other.node.depth))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Entry {}

/// A priority queue that turns depth first while it is full, and so stays bounded.
#[derive(Debug)]
pub(super) struct Agenda {
    order: Order,
    heap: BinaryHeap<Entry>,
    /// What came while the heap was full. It is taken first, newest first.
    stack: Vec<Node>,
    /// Boxes from the stack whose bounds are already good enough.
    parked: Vec<Node>,
    capacity: usize,
}

impl Agenda {
    pub(super) fn new() -> Self {
        let (stack, parked) = (Vec::new(), Vec::new());
        Self {
            order: Order::LowestBound,
            heap: BinaryHeap::new(),
            stack,
            parked,
            capacity: usize::MAX,
        }
    }

    pub(super) fn set_capacity(&mut self, capacity: usize) {
        self.capacity = capacity.max(16);
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len() + self.stack.len() + self.parked.len()
    }

    pub(super) fn push(&mut self, node: Node) {
        if self.heap.len() >= self.capacity {
            return self.stack.push(node);
        }
        let priority = match self.order {
            Order::LowestBound => -node.lower + 0.0,
            Order::Widest => boxes::width(&node.x),
        };
        self.heap.push(Entry { priority, node });
    }

    /// The next box. In the order of bounds, it is one whose bound is below `cutoff`.
    pub(super) fn pop(&mut self, cutoff: f64) -> Option<Node> {
        let is_due = |node: &Node| self.order == Order::Widest || node.lower < cutoff;
        while let Some(node) = self.stack.pop() {
            if is_due(&node) {
                return Some(node);
            }
            self.parked.push(node);
        }
        self.heap.peek().filter(|entry| is_due(&entry.node))?;
        self.heap.pop().map(|entry| entry.node)
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = &Node> + Clone {
        self.heap
            .iter()
            .map(|entry| &entry.node)
            .chain(&self.stack)
            .chain(&self.parked)
    }

    /// The least lower bound, or +∞.
    pub(super) fn lower(&self) -> f64 {
        let sorted = if self.order == Order::LowestBound {
            1
        } else {
            usize::MAX
        };
        let first = self
            .heap
            .peek()
            .into_iter()
            .chain(self.heap.iter().take(sorted));
        let nodes = first
            .map(|entry| &entry.node)
            .chain(&self.stack)
            .chain(&self.parked);
        nodes.map(|node| node.lower).fold(f64::INFINITY, f64::min)
    }

    pub(super) fn take_all(&mut self) -> Vec<Node> {
        let sorted = std::mem::take(&mut self.heap)
            .into_iter()
            .map(|entry| entry.node);
        sorted
            .chain(self.stack.drain(..))
            .chain(self.parked.drain(..))
            .collect()
    }

    /// Goes on in another order, without the boxes whose bounds exceed `level`.
    pub(super) fn reorder(&mut self, order: Order, level: f64) {
        self.order = order;
        for node in self
            .take_all()
            .into_iter()
            .filter(|node| node.lower <= level)
        {
            self.push(node);
        }
    }

    /// Whether a call of [`make_room`](Self::make_room) could help.
    pub(super) fn is_full(&self) -> bool {
        self.heap.len() >= self.capacity
    }

    /// Drops the boxes whose bounds exceed `level`. If too many are then parked, joins neighbours
    /// among them into their hulls.
    pub(super) fn make_room(&mut self, level: f64) {
        self.heap.retain(|entry| entry.node.lower <= level);
        self.parked.retain(|node| node.lower <= level);
        if self.parked.len() > self.capacity / 4 {
            // Depth-first order puts neighbours side by side.
            let mut keeps = true;
            self.parked.dedup_by(|later, kept| {
                keeps = !keeps;
                if !keeps {
                    boxes::hull(&mut kept.x, &later.x);
                    kept.lower = kept.lower.min(later.lower);
                }
                !keeps
            });
        }
    }
}
