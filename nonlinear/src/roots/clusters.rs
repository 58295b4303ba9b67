//! Where boxes without a proof gather, and when to give up on their neighbours.
//!
//! Paving a curve of solutions to the tolerance would take millions of boxes, only for the result to
//! merge them again. So a cluster that has many members takes in nearby boxes that are small beside
//! it. It then grows geometrically, and the cost is logarithmic in the tolerance.

use super::problem::Problem;
use interval_core::Interval;
use linalg_interval::boxes;

/// From each number of members, a cluster takes in boxes up to this multiple of its own width.
const APPETITE: [(u64, f64); 6] = [
    (6144, 1e100),
    (5120, 1e3),
    (4096, 2.0),
    (2048, 0.5),
    (1024, 0.125),
    (32, 0.03125),
];
/// It also takes in boxes of this share of the tolerance, however narrow it is itself.
const UNRESOLVED: f64 = 0.125;
/// Beyond this many clusters, the latest takes in every new box.
const MOST_CLUSTERS: usize = 2048;

#[derive(Clone, Debug)]
struct Cluster {
    hull: Vec<Interval>,
    members: u64,
}

/// The hulls of the boxes that were settled without a proof.
#[derive(Clone, Debug, Default)]
pub(super) struct Clusters(Vec<Cluster>);

impl Clusters {
    pub(super) fn hulls(&self) -> impl ExactSizeIterator<Item = &[Interval]> {
        self.0.iter().map(|cluster| &cluster.hull[..])
    }

    /// The hulls, with those joined that only rounding noise or less than `x_tol` keeps apart.
    pub(super) fn joined(&self, x_tol: f64) -> Vec<Vec<Interval>> {
        let are_close = |(a, b): (&Interval, &Interval)| {
            let gap = (a.lo() - b.hi()).max(b.lo() - a.hi());
            gap <= x_tol + a.wid().max(b.wid()).min(100.0 * x_tol)
        };
        let mut hulls: Vec<Vec<Interval>> = Vec::new();
        for cluster in &self.0 {
            let mut grown = cluster.hull.clone();
            let recent = hulls.len().saturating_sub(MOST_CLUSTERS);
            while let Some(close) = hulls
                .iter()
                .skip(recent)
                .position(|hull| hull.iter().zip(&grown).all(are_close))
            {
                boxes::hull(&mut grown, &hulls.swap_remove(recent + close));
            }
            hulls.push(grown);
        }
        hulls
    }

    /// Adds a hull that was saved after `boxes` boxes.
    ///
    /// Its members were not saved. A generous guess keeps many short runs from each starting afresh,
    /// but what `may_be_a_point` must not swallow its surroundings just because the search was long.
    pub(super) fn restore(&mut self, hull: Vec<Interval>, boxes: u64, may_be_a_point: bool) {
        let members = (boxes / 4).min(if may_be_a_point { 512 } else { 1 << 32 });
        self.0.push(Cluster { hull, members });
    }

    /// Adds a box that cannot be cut further.
    pub(super) fn add(&mut self, x: &[Interval], problem: &Problem) {
        let is_full = self.0.len() >= MOST_CLUSTERS;
        let near = self
            .0
            .iter()
            .rposition(|cluster| cluster.is_near(x, problem));
        match near.or(is_full.then(|| self.0.len() - 1)) {
            Some(index) => self.join(index, x),
            None => self.0.push(Cluster {
                hull: x.to_vec(),
                members: 1,
            }),
        }
    }

    /// Adds `x` if a cluster takes it in, and says whether one did.
    pub(super) fn take_in(&mut self, x: &[Interval], problem: &Problem) -> bool {
        let taker = self.0.iter().rposition(|cluster| {
            let Some(&(_, share)) = APPETITE.iter().find(|step| cluster.members >= step.0) else {
                return false;
            };
            let is_small = |(x, hull): (&Interval, &Interval)| {
                x.wid()
                    <= problem
                        .floor(*x)
                        .max(share * reach(*hull))
                        .max(UNRESOLVED * problem.x_tol)
                    || !hull.is_bounded() && x.subset(*hull)
            };
            cluster.is_near(x, problem) && x.iter().zip(&cluster.hull).all(is_small)
        });
        taker.map(|index| self.join(index, x)).is_some()
    }

    fn join(&mut self, index: usize, x: &[Interval]) {
        let mut grown = self.0.swap_remove(index);
        boxes::hull(&mut grown.hull, x);
        grown.members += 1;
        self.0.retain(|other| {
            let touches = !boxes::disjoint(&other.hull, &grown.hull);
            if touches {
                boxes::hull(&mut grown.hull, &other.hull);
                grown.members = grown
                    .members
                    .saturating_add(other.members)
                    .min(u64::MAX / 2);
            }
            !touches
        });
        self.0.push(grown);
    }
}

/// The width of a hull, which for a half-line is taken to be the size of its end.
fn reach(hull: Interval) -> f64 {
    if hull.is_bounded() {
        hull.wid().min(f64::MAX / 4.0)
    } else {
        hull.mig() / 4.0
    }
}

impl Cluster {
    /// Whether `x` is no further from the hull than that is wide.
    fn is_near(&self, x: &[Interval], problem: &Problem) -> bool {
        x.iter().zip(&self.hull).all(|(x, &hull)| {
            let gap = (x.lo() - hull.hi()).max(hull.lo() - x.hi());
            gap <= reach(hull) + 4.0 * problem.floor(hull) + UNRESOLVED * problem.x_tol
        })
    }
}
