//! The boxes of a result, and what is known of each.

use super::Stop;
use interval_core::Interval;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The minimum meets its tolerance, or every box holds exactly one root of its own.
    Solved,
    /// Proved: there is no feasible point, or no root.
    Infeasible,
    /// The search ran to its end without either proof.
    Undecided,
    /// A limit was reached. The bounds hold, and what was not explored is among the regions.
    Stopped(Stop),
}

/// What is proved to lie in a box: a root, or for an optimiser a Kuhn-Tucker point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    /// Nothing.
    None,
    /// At least one.
    Exists,
    /// Exactly one.
    Unique,
}

/// Why a box was not refined further.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Extent {
    /// It is as narrow as was asked, or as doubles allow.
    Refined,
    /// It stays wider than was asked, as round a curve of solutions.
    Wide,
    /// The search stopped before it was done with this box.
    Unexplored,
}

/// One box of a result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// The box.
    pub x: Vec<Interval>,
    /// What it is proved to hold.
    pub proof: Proof,
    /// Why it is as wide as it is.
    pub extent: Extent,
}

impl Region {
    /// A region with these properties.
    pub fn new(x: Vec<Interval>, proof: Proof, extent: Extent) -> Self {
        Self { x, proof, extent }
    }

    fn touches(&self, other: &Self) -> bool {
        self.x.iter().zip(&other.x).all(|(a, b)| !a.disjoint(*b))
    }

    fn absorb(&mut self, other: &Self) {
        for (a, b) in self.x.iter_mut().zip(&other.x) {
            *a = a.hull(*b);
        }
        self.extent = self.extent.max(other.extent);
    }
}

/// The most comparisons of components that one sweep spends before it merges more coarsely.
const SWEEP_BUDGET: usize = 20_000_000;

/// Replaces touching unproved regions by their hulls, and sorts all regions by position.
///
/// The result covers the input. Proved regions are kept as they are, and a hull that is much wider
/// than `x_tol` is marked [`Extent::Wide`]. Millions of scattered boxes are merged with their
/// neighbours even if they do not touch, so that the time stays near linear.
pub fn merge_touching(regions: Vec<Region>, x_tol: f64) -> Vec<Region> {
    let (mut loose, mut all): (Vec<_>, Vec<_>) = regions
        .into_iter()
        .partition(|region| region.proof == Proof::None);
    loop {
        let before = loose.len();
        loose = sweep(loose);
        if loose.len() == before {
            break;
        }
    }
    for region in &mut loose {
        // A few boxes of width x_tol meet at a solution that lies on a cut.
        let is_wide = |x: &Interval| x.wid() > 8.0 * x_tol.max(f64::EPSILON * x.mig());
        if region.x.iter().any(is_wide) {
            region.extent = region.extent.max(Extent::Wide);
        }
    }
    all.append(&mut loose);
    all.sort_by(by_position);
    all
}

fn by_position(a: &Region, b: &Region) -> std::cmp::Ordering {
    let order = a.x.iter().zip(&b.x).map(|(a, b)| a.lo().total_cmp(&b.lo()));
    order
        .into_iter()
        .find(|order| order.is_ne())
        .unwrap_or(std::cmp::Ordering::Equal)
}

/// One pass along the first component, comparing each region with the hulls that still reach it.
fn sweep(mut regions: Vec<Region>) -> Vec<Region> {
    regions.sort_by(by_position);
    let dimension = regions.first().map_or(1, |region| region.x.len().max(1));
    let most_open = (SWEEP_BUDGET / (regions.len().max(1) * dimension.min(8))).max(8);
    let mut closed = Vec::new();
    let mut open: Vec<Region> = Vec::new();
    for region in regions {
        let start = region.x.first().map_or(0.0, |x| x.lo());
        closed.extend(open.extract_if(.., |hull| hull.x.first().is_some_and(|x| x.hi() < start)));
        let crowded = open
            .len()
            .checked_sub(1)
            .filter(|_| open.len() >= most_open);
        match open
            .iter()
            .rposition(|hull| hull.touches(&region))
            .or(crowded)
        {
            Some(index) => open[index].absorb(&region),
            None => open.push(region),
        }
    }
    closed.append(&mut open);
    closed
}
