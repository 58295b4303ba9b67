//! A block to and from its list of cells, for snapshots and results.

use super::cover::cover;
use super::{Block, Phase};
use crate::auto::agenda::{Agenda, Node};
use crate::auto::problem::Problem;
use crate::auto::shared::{Exclusion, Shared, neighbours};
use linalg_interval::boxes;
use nonlinear::search::{self, Cell, CellState, Proof};

impl Block {
    /// The search from the start.
    pub(in crate::auto) fn new(problem: Problem) -> Self {
        let whole = Cell::new(problem.outer_box(), CellState::Pending);
        Self::restore(problem, search::Block::new(Vec::new(), vec![whole]))
    }

    /// The search from a saved state, whose boxes have the problem's dimension.
    pub(in crate::auto) fn restore(problem: Problem, saved: search::Block) -> Self {
        let mut block = Self {
            problem,
            shared: Shared::default(),
            phase: Phase::Value,
            agenda: Agenda::new(),
            settled: Vec::new(),
            elsewhere: Vec::new(),
            workers: Vec::new(),
            has_tried_tables: false,
            capped_since: None,
        };
        if let Some(witness) = &saved.witness {
            block.shared.offer(saved.upper_bound, witness);
        }
        block.shared.floor.lower(saved.floor);
        for Cell {
            x,
            state,
            lower_bound: lower,
            unique_in,
            ..
        } in saved.cells
        {
            match (state, unique_in) {
                (CellState::Settled(Proof::Unique), Some(region)) => {
                    block.shared.exclude(Exclusion {
                        minimiser: x,
                        region,
                        lower,
                    });
                }
                (CellState::Settled(_), _) => block.settled.push(Node::new(x, lower)),
                (CellState::Elsewhere, _) => block.elsewhere.push(Node::new(x, lower)),
                _ => block.agenda.push(Node::new(x, lower)),
            }
        }
        block
    }

    /// Every box that the upper bound does not exclude, with each proved minimiser once. If
    /// `coarse`, very many waiting boxes are covered by few.
    pub(in crate::auto) fn cells(&self, coarse: bool) -> Vec<Cell> {
        let upper = self.shared.upper();
        let cell = |node: Node, state| {
            let mut cell = Cell::new(node.x, state);
            cell.lower_bound = node.lower;
            cell
        };
        let proved = self.shared.minimisers();
        let mut cells = Vec::new();
        for Exclusion {
            minimiser,
            region,
            lower,
        } in proved.iter().cloned()
        {
            let mut cell = cell(
                Node::new(minimiser, lower),
                CellState::Settled(Proof::Unique),
            );
            cell.unique_in = Some(region);
            cells.push(cell);
        }
        let is_needed = |node: &&Node| node.lower <= upper;
        let is_apart = |node: &&Node| {
            !neighbours(&proved, &node.x).any(|other| boxes::subset(&node.x, &other.region))
        };
        let settled = self.settled.iter().filter(is_needed).filter(is_apart);
        cells.extend(settled.map(|node| cell(node.clone(), CellState::Settled(Proof::None))));
        let pending = self.agenda.nodes().filter(is_needed);
        let pending = if coarse {
            cover(pending)
        } else {
            pending.cloned().collect()
        };
        cells.extend(
            pending
                .into_iter()
                .map(|node| cell(node, CellState::Pending)),
        );
        let elsewhere = self.elsewhere.iter().filter(is_needed);
        cells.extend(elsewhere.map(|node| cell(node.clone(), CellState::Elsewhere)));
        cells
    }

    pub(in crate::auto) fn save(&self) -> search::Block {
        let mut saved = search::Block::new(self.problem.variables.clone(), self.cells(false));
        saved.upper_bound = self.shared.upper();
        saved.witness.clone_from(&self.shared.witness());
        saved.floor = self.shared.floor.get();
        saved
    }
}
