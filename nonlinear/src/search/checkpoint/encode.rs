//! Writing format 1, whose layout is in `docs/long-runs.md`.

use super::ledger::{Claim, SplitId};
use super::{Cell, CellState, Checkpoint, Goal};
use crate::search::Proof;
use interval_core::Interval;
use std::collections::BTreeSet;
use twox_hash::XxHash3_128;

pub(super) const MAGIC: &[u8; 19] = b"globopt checkpoint\n";
pub(super) const FORMAT: u32 = 1;

/// The byte that stands for a goal.
pub(super) fn goal_code(goal: Goal) -> u8 {
    match goal {
        Goal::Minimizers => 0,
        Goal::Value => 1,
        Goal::Roots => 2,
    }
}

/// The byte that stands for a state.
pub(super) fn state_code(state: CellState) -> u8 {
    match state {
        CellState::Pending => 0,
        CellState::Settled(Proof::None) => 1,
        CellState::Settled(Proof::Exists) => 2,
        CellState::Settled(Proof::Unique) => 3,
        CellState::Elsewhere => 4,
    }
}

impl Checkpoint {
    /// The content of a checkpoint file. Every double is kept to the bit.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Writer(MAGIC.to_vec());
        out.u32(FORMAT);
        out.text(self.source.language.as_bytes());
        out.text(&self.source.text);
        out.0.push(goal_code(self.question.goal));
        out.f64(self.question.relaxation.unwrap_or(0.0));
        out.f64(self.question.f_tol);
        out.f64(self.question.x_tol);

        out.u64(self.own.boxes);
        out.count(self.own.blocks.len());
        for block in &self.own.blocks {
            out.count(block.variables.len());
            block.variables.iter().for_each(|&index| out.count(index));
            out.f64(block.upper_bound);
            out.f64(block.floor);
            out.optional_box(block.witness.as_deref());
            out.cells(&block.cells);
        }

        out.claims(&self.ledger.held);
        out.count(self.ledger.splits.len());
        for (id, split) in &self.ledger.splits {
            out.split_id(*id);
            out.u32(split.count);
            out.claims(&split.used);
            split.cover.iter().for_each(|cells| out.cells(cells));
        }

        let checksum = XxHash3_128::oneshot(&out.0);
        out.0.extend(checksum.to_le_bytes());
        out.0
    }
}

struct Writer(Vec<u8>);

impl Writer {
    fn u32(&mut self, value: u32) {
        self.0.extend(value.to_le_bytes());
    }

    fn u64(&mut self, value: u64) {
        self.0.extend(value.to_le_bytes());
    }

    fn f64(&mut self, value: f64) {
        self.u64(value.to_bits());
    }

    fn count(&mut self, count: usize) {
        self.u64(count as u64);
    }

    fn text(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    fn intervals(&mut self, x: &[Interval]) {
        for x in x {
            self.f64(x.lo());
            self.f64(x.hi());
        }
    }

    fn optional_box(&mut self, x: Option<&[Interval]>) {
        self.0.push(x.is_some().into());
        self.intervals(x.unwrap_or_default());
    }

    fn cells(&mut self, cells: &[Cell]) {
        self.count(cells.len());
        for cell in cells {
            self.0.push(state_code(cell.state));
            self.f64(cell.lower_bound);
            self.intervals(&cell.x);
            self.optional_box(cell.unique_in.as_deref());
        }
    }

    fn split_id(&mut self, id: SplitId) {
        self.u32(id.depth);
        self.0.extend(id.digest.to_le_bytes());
    }

    fn claims(&mut self, claims: &BTreeSet<Claim>) {
        self.count(claims.len());
        for claim in claims {
            self.split_id(claim.split);
            self.u32(claim.index);
        }
    }
}
