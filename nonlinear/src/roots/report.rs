//! From the boxes of a search to its result: each root once, and the rest merged.

use super::problem::Problem;
use super::prove::{Prover, Root};
use super::search::Cover;
use super::{Roots, notes};
use crate::search::{Extent, Proof, Region, Stats, Status, Stop, merge_touching};
use interval_core::Interval;
use linalg_interval::boxes;
use std::sync::Arc;

/// The most undecided regions that are examined for a solution, and for the cause.
const MOST_EXAMINED: usize = 256;

/// The most roots whose boxes of uniqueness may excuse an undecided region.
const MOST_COMPARED: usize = 10_000;

/// The result that `cover` supports. The problem is compiled only if it is needed.
pub(super) fn report<'a>(
    cover: &Cover,
    problem: &dyn Fn() -> &'a Arc<Problem>,
    x_tol: f64,
    stop: Option<Stop>,
    stats: Stats,
) -> Roots {
    let mut prover = None;
    let mut is_injective_on = |x: &[Interval]| {
        prover
            .get_or_insert_with(|| Prover::new(problem()))
            .is_injective_on(x)
    };
    let roots = distinct(&cover.roots, &mut is_injective_on);
    let compared = &roots[..roots.len().min(MOST_COMPARED)];
    let is_known = |x: &[Interval]| {
        compared
            .iter()
            .any(|root| boxes::subset(x, &root.unique_in))
    };
    let joined = cover.clusters.joined(x_tol);
    let hulls: Vec<_> = joined
        .iter()
        .map(Vec::as_slice)
        .filter(|x| !is_known(x))
        .collect();

    let unproved = roots.iter().filter(|root| root.proof != Proof::Unique);
    let unproved: Vec<_> = unproved
        .map(|root| &root.x[..])
        .take(MOST_EXAMINED)
        .collect();
    let notes = if hulls.is_empty() && unproved.is_empty() {
        Vec::new()
    } else {
        notes::explain(
            problem(),
            &hulls[..hulls.len().min(MOST_EXAMINED)],
            &unproved,
        )
    };

    let mut regions: Vec<_> = hulls
        .iter()
        .map(|x| Region::new(x.to_vec(), Proof::None, Extent::Refined))
        .collect();
    let unexplored = cover.pending.iter().chain(&cover.elsewhere);
    regions.extend(unexplored.map(|x| Region::new(x.clone(), Proof::None, Extent::Unexplored)));
    regions.extend(roots.into_iter().map(|root| {
        let is_wide = root
            .x
            .iter()
            .any(|x| x.wid() > x_tol.max(256.0 * f64::EPSILON * x.mig()));
        Region::new(
            root.x,
            root.proof,
            if is_wide {
                Extent::Wide
            } else {
                Extent::Refined
            },
        )
    }));
    let mut regions = merge_touching(regions, x_tol);
    let open = regions
        .iter_mut()
        .filter(|region| region.proof == Proof::None && region.extent != Extent::Unexplored);
    for region in open.take(MOST_EXAMINED) {
        if prover
            .get_or_insert_with(|| Prover::new(problem()))
            .has_witness(&region.x)
        {
            region.proof = Proof::Exists;
        }
    }

    let status = if !cover.pending.is_empty() || !cover.elsewhere.is_empty() {
        Status::Stopped(stop.unwrap_or(Stop::Unfinished))
    } else if regions.is_empty() {
        Status::Infeasible
    } else if regions.iter().all(|region| region.proof == Proof::Unique) {
        Status::Solved
    } else {
        Status::Undecided
    };
    Roots {
        status,
        regions,
        notes,
        stats,
    }
}

/// Roots with pairwise disjoint enclosures that cover the same solutions.
fn distinct(roots: &[Root], is_injective_on: &mut impl FnMut(&[Interval]) -> bool) -> Vec<Root> {
    let mut order: Vec<&Root> = roots.iter().collect();
    let mut found = Vec::with_capacity(roots.len());
    // Each coordinate in turn parts a group at its gaps, so no choice of scale can slow this down.
    let mut groups = vec![(0..order.len(), 0)];
    while let Some((range, j)) = groups.pop() {
        let group = &mut order[range.clone()];
        if group.len() > 1 && j < group[0].x.len() {
            group.sort_by(|a, b| a.x[j].lo().total_cmp(&b.x[j].lo()));
            let (mut start, mut end) = (range.start, group[0].x[j].hi());
            for (index, root) in range.clone().zip(group.iter()) {
                if root.x[j].lo() > end {
                    groups.push((start..index, j + 1));
                    start = index;
                }
                end = end.max(root.x[j].hi());
            }
            groups.push((start..range.end, j + 1));
            continue;
        }
        let first = found.len();
        for &root in group.iter() {
            let mut root = root.clone();
            while let Some(met) = found[first..]
                .iter()
                .position(|other: &Root| !boxes::disjoint(&other.x, &root.x))
            {
                unite(&mut root, found.swap_remove(first + met), is_injective_on);
            }
            found.push(root);
        }
    }
    found
}

/// Makes `kept` stand for `other` too, whose enclosure it meets.
fn unite(kept: &mut Root, other: Root, is_injective_on: &mut impl FnMut(&[Interval]) -> bool) {
    // A box inside a root's box of uniqueness holds no other solution than that root.
    let covers = |a: &Root, b: &Root| {
        boxes::subset(&b.x, &a.unique_in) && a.proof >= b.proof
            || boxes::subset(&a.x, &b.unique_in) && a.proof == Proof::Unique
    };
    if covers(kept, &other) {
        return;
    }
    if covers(&other, kept) {
        *kept = other;
        return;
    }
    boxes::hull(&mut kept.x, &other.x);
    kept.proof = kept.proof.max(other.proof);
    if is_injective_on(&kept.x) {
        kept.unique_in.clone_from(&kept.x);
    } else {
        kept.proof = kept.proof.min(Proof::Exists);
        kept.unique_in.fill(Interval::EMPTY);
    }
}
