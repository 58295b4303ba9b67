//! The account of which parts of a search a checkpoint holds.
//!
//! A claim is the duty to search some boxes. At first there is one, the whole search. A split uses
//! up the claims of its checkpoint and issues one for each part. A ledger lists the claims held
//! and the splits they descend from, and in it every claim is held or used up at most once: so no
//! box is counted twice. A claim that is issued but neither held nor used up is a missing part.

use super::{Cell, Error};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// One part of a split. It prints as `part 3 of 8`, or `part 1 of 2 of part 3 of 8` if nested.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// Its number from 1 and the number of parts, then the same for each enclosing split.
    path: Vec<(u32, u32)>,
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, (number, count)) in self.path.iter().enumerate() {
            let joint = if depth == 0 { "" } else { " of " };
            write!(f, "{joint}part {number} of {count}")?;
        }
        Ok(())
    }
}

/// Names a split. A split's depth exceeds that of each claim it uses up, which rules out cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SplitId {
    pub depth: u32,
    pub digest: u128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim {
    pub split: SplitId,
    pub index: u32,
}

const WHOLE: Claim = Claim {
    split: SplitId {
        depth: 0,
        digest: 0,
    },
    index: 0,
};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Split {
    pub count: u32,
    pub used: BTreeSet<Claim>,
    /// For each block, cells that cover the boxes of all the parts.
    pub cover: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ledger {
    pub held: BTreeSet<Claim>,
    pub splits: BTreeMap<SplitId, Split>,
}

impl Ledger {
    pub(super) fn whole() -> Self {
        Self {
            held: BTreeSet::from([WHOLE]),
            splits: BTreeMap::new(),
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.held.contains(&WHOLE)
    }

    /// The ledger of part `index` of a split of this one.
    pub(super) fn part(&self, digest: u128, index: u32, count: u32, cover: &[Vec<Cell>]) -> Self {
        let deepest = self.held.last().map_or(0, |claim| claim.split.depth);
        let depth = deepest.saturating_add(1);
        let split = SplitId { depth, digest };
        let mut part = Self {
            held: BTreeSet::from([Claim { split, index }]),
            splits: self.splits.clone(),
        };
        let (used, cover) = (self.held.clone(), cover.to_vec());
        part.splits.insert(split, Split { count, used, cover });
        part.close_complete_splits();
        part
    }

    /// Adds the claims of `other`. Success proves that the two share no box; failure changes nothing.
    pub(super) fn join(&mut self, other: Self) -> Result<(), Error> {
        if self.is_whole() || other.is_whole() {
            return Err(Error::Whole);
        }
        let mut arriving = other.held.clone();
        for (id, split) in &other.splits {
            match self.splits.get(id) {
                Some(known) if known != split => return Err(Error::OtherSplit),
                Some(_) => {}
                None => arriving.extend(&split.used),
            }
        }
        match arriving.into_iter().find(|claim| self.is_taken(claim)) {
            Some(WHOLE) => return Err(Error::OtherSplit),
            Some(claim) => return Err(Error::Repeated(self.name(claim))),
            None => {}
        }
        self.held.extend(other.held);
        self.splits.extend(other.splits);
        self.close_complete_splits();
        Ok(())
    }

    pub(super) fn missing(&self) -> Vec<Part> {
        let issued = self
            .splits
            .iter()
            .flat_map(|(id, split)| claims(*id, split));
        let missing = issued.filter(|claim| !self.is_taken(claim));
        missing.map(|claim| self.name(claim)).collect()
    }

    /// The covers of the splits of which a part is missing.
    pub(super) fn covers(&self) -> impl Iterator<Item = &Vec<Vec<Cell>>> {
        self.splits
            .iter()
            .filter(|(id, split)| !claims(**id, split).all(|claim| self.is_taken(&claim)))
            .map(|(_, split)| &split.cover)
    }

    /// Whether a ledger read from a file keeps the rules above.
    pub(super) fn is_consistent(&self) -> bool {
        let is_issued = |claim: &Claim| match self.splits.get(&claim.split) {
            Some(split) => claim.index < split.count,
            None => *claim == WHOLE,
        };
        let descends = |(id, split): (&SplitId, &Split)| {
            let parent = split.used.last();
            parent.is_some_and(|claim| claim.split.depth < id.depth)
        };
        let used = self.splits.values().flat_map(|split| &split.used);
        let mut seen = BTreeSet::new();
        !self.held.is_empty()
            && self.splits.iter().all(descends)
            && self
                .held
                .iter()
                .chain(used)
                .all(|claim| is_issued(claim) && seen.insert(claim))
    }

    /// Whether `claim` is held or used up.
    fn is_taken(&self, claim: &Claim) -> bool {
        self.held.contains(claim) || self.splits.values().any(|split| split.used.contains(claim))
    }

    /// Trades all the parts of a split for the claims that it used up, deepest split first.
    fn close_complete_splits(&mut self) {
        let ids: Vec<SplitId> = self.splits.keys().rev().copied().collect();
        for id in ids {
            let of_split = Claim {
                split: id,
                index: 0,
            }..Claim {
                split: id,
                index: u32::MAX,
            };
            if self.held.range(of_split).count() == self.splits[&id].count as usize {
                self.held.retain(|claim| claim.split != id);
                let closed = self.splits.remove(&id);
                self.held
                    .extend(closed.into_iter().flat_map(|split| split.used));
            }
        }
    }

    fn name(&self, claim: Claim) -> Part {
        let mut path = Vec::new();
        let mut next = Some(claim);
        while let Some(claim) = next
            && let Some(split) = self.splits.get(&claim.split)
        {
            path.push((claim.index + 1, split.count));
            // A split of several merged parts lies in no single part.
            next = split
                .used
                .first()
                .copied()
                .filter(|_| split.used.len() == 1);
        }
        Part { path }
    }
}

fn claims(id: SplitId, split: &Split) -> impl Iterator<Item = Claim> + use<> {
    (0..split.count).map(move |index| Claim { split: id, index })
}
