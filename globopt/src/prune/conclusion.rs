//! From the boxes that no test removed to the result: Mohd (1987), §3.1 and §6.15.

use super::{Faces, Incumbent};
use crate::{Minimum, Note, Options};
use interval_core::Interval;
use nonlinear::search::{Extent, Proof, Region, Stats, Status, Stop, merge_touching};
use rustc_hash::FxHashMap;

/// A box that is left at the end of a search.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub(crate) region: Region,
    /// No feasible point of the box has a lower value.
    pub(crate) lower_bound: f64,
}

/// Drops the candidates that the final upper bound excludes, and states what the rest prove.
///
/// `candidates` must be all boxes, points included, that were neither removed by a proof nor given
/// up under `incumbent.floor`.
pub(crate) fn conclude(
    faces: &Faces<'_>,
    options: &Options,
    mut candidates: Vec<Candidate>,
    incumbent: Incumbent,
    stop: Option<Stop>,
    mut stats: Stats,
) -> Minimum {
    let hi = incumbent.upper_bound;
    candidates.retain(|candidate| {
        let excluded = candidate.lower_bound > hi;
        if excluded {
            stats.count_removed("value");
            let action = nonlinear::search::Action::Removed;
            options
                .observer
                .notify("value", action, &candidate.region.x);
        }
        !excluded
    });
    let bounds = candidates.iter().map(|candidate| candidate.lower_bound);
    let mut lo = bounds.fold(incumbent.floor, f64::min);

    let mut notes = Vec::from_iter(faces.interior_only.then_some(Note::AssumesInterior));
    let nothing_left = candidates.is_empty() && (lo > hi || lo == f64::INFINITY);
    let status = if nothing_left && hi == f64::INFINITY && !faces.interior_only {
        Status::Infeasible
    } else if nothing_left {
        // Only the user's assumption can remove every box of a feasible problem.
        lo = f64::NEG_INFINITY;
        notes.push(Note::NoInteriorMinimiser);
        let whole = faces.domains.iter().map(|domain| domain.outer()).collect();
        candidates.push(Candidate {
            region: Region::new(whole, Proof::None, Extent::Wide),
            lower_bound: lo,
        });
        Status::Undecided
    } else if let Some(stop) = stop {
        Status::Stopped(stop)
    } else if options.gap_is_closed(lo, hi) {
        Status::Solved
    } else {
        notes.push(match () {
            () if hi == f64::INFINITY => Note::NoFeasiblePoint,
            () if lo == f64::NEG_INFINITY => Note::PossiblyUnbounded,
            () => Note::PrecisionExhausted,
        });
        Status::Undecided
    };

    let mut minimum = Minimum::new(status, Interval::between(lo, hi));
    if !(options.value_only && status == Status::Solved) {
        minimum.regions = merge(candidates, options.x_tol);
    }
    minimum.witness = incumbent.witness;
    minimum.notes = notes;
    minimum.stats = stats;
    minimum
}

/// Merges touching boxes, proved ones too, since a minimiser on a cut is found from both sides. A
/// proof survives if its box comes out as it went in.
fn merge(candidates: Vec<Candidate>, x_tol: f64) -> Vec<Region> {
    let key = |x: &[Interval]| -> Vec<u64> {
        let bounds = x.iter().flat_map(|x| [x.lo(), x.hi()]);
        bounds.map(|bound| (bound + 0.0).to_bits()).collect()
    };
    let mut proofs = FxHashMap::default();
    let mut regions = Vec::with_capacity(candidates.len());
    for Candidate { mut region, .. } in candidates {
        if region.proof != Proof::None {
            proofs.insert(key(&region.x), region.proof);
            region.proof = Proof::None;
        }
        regions.push(region);
    }
    let mut regions = merge_touching(regions, x_tol);
    for region in &mut regions {
        region.proof = proofs.get(&key(&region.x)).copied().unwrap_or(Proof::None);
    }
    regions
}
