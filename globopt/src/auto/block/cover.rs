//! Covering very many boxes by few, in two passes.

use crate::auto::agenda::Node;
use interval_core::Interval;
use linalg_interval::boxes;
use std::collections::BTreeMap;

/// Up to this many boxes, or components of boxes, are left as they are.
const MOST_BOXES: usize = 8192;
const MOST_COMPONENTS: usize = 1 << 20;
/// The cells of the grid are at most 2 to this power.
const GRID_BITS: usize = 10;

/// The `nodes`, or if they are very many, the hull of those in each cell of a coarse grid.
pub(super) fn cover<'a>(nodes: impl Iterator<Item = &'a Node> + Clone) -> Vec<Node> {
    let (count, dimension) = (
        nodes.clone().count(),
        nodes.clone().next().map_or(0, |node| node.x.len()),
    );
    if count <= MOST_BOXES && count * dimension <= MOST_COMPONENTS {
        return nodes.cloned().collect();
    }
    let axes = dimension.min(GRID_BITS);
    let mut extent = vec![Interval::EMPTY; axes];
    for node in nodes.clone() {
        extent
            .iter_mut()
            .zip(&node.x)
            .for_each(|(extent, x)| *extent = extent.hull(Interval::point(x.mid())));
    }
    let steps = 1_u32 << (GRID_BITS / axes);
    let mut cells: BTreeMap<u32, Node> = BTreeMap::new();
    for node in nodes {
        let key = extent.iter().zip(&node.x).fold(0, |key, (extent, x)| {
            let step = ((x.mid() - extent.lo()) / extent.wid() * f64::from(steps)) as u32;
            key * steps + step.min(steps - 1)
        });
        let hull = cells.entry(key).or_insert_with(|| node.clone());
        boxes::hull(&mut hull.x, &node.x);
        hull.lower = hull.lower.min(node.lower);
    }
    cells.into_values().collect()
}
