//! Cutting a search into independent parts.

use super::{Block, Cell, CellState, Checkpoint, Error, Snapshot};
use interval_core::Interval;
use std::collections::BinaryHeap;
use twox_hash::XxHash3_128;

pub(super) const MOST_PARTS: u32 = 10_000;

/// A depth-first search leaves most of its work in a few large boxes. Cutting the largest this
/// many times for each part evens out the shares.
const CUTS_PER_PART: usize = 16;

/// The most intervals that those cuts may add.
const MOST_NEW_INTERVALS: usize = 1 << 22;

/// Where a box is cut: off centre, since solutions often lie at the centre of a domain.
const CUT_AT: f64 = 0.484375;

impl Checkpoint {
    /// Deals the boxes out to `count` parts, which can be searched apart and then
    /// [merged](Self::merge). A part can be split again. The same input gives the same parts.
    ///
    /// Each part keeps the bounds, and a cover of the other parts, so that its own result is true
    /// of the whole problem.
    pub fn split(mut self, count: u32) -> Result<Vec<Self>, Error> {
        if !(1..=MOST_PARTS).contains(&count) {
            return Err(Error::PartCount);
        }
        let blocks = &mut self.own.blocks;
        let dimension: usize = blocks.iter().map(|block| block.variables.len()).sum();
        let cuts = CUTS_PER_PART * (count as usize - 1);
        let cuts = cuts.min(MOST_NEW_INTERVALS / dimension.max(1));
        for block in blocks.iter_mut() {
            prepare(&mut block.cells, cuts, self.question.x_tol);
        }
        let cover: Vec<Vec<Cell>> = blocks.iter().map(|block| cover(&block.cells)).collect();
        // The cells in order and the count decide what each part holds.
        let digest = XxHash3_128::oneshot_with_seed(count.into(), &self.to_bytes());

        let take = |block: &mut Block| std::mem::take(&mut block.cells);
        let decks: Vec<Vec<Cell>> = self.own.blocks.iter_mut().map(take).collect();
        let part = |index| Self {
            source: self.source.clone(),
            question: self.question,
            own: Snapshot::new(self.own.blocks.clone(), 0),
            ledger: self.ledger.part(digest, index, count, &cover),
        };
        let mut parts: Vec<Self> = (0..count).map(part).collect();
        parts[0].own.boxes = self.own.boxes;
        let mut turn = 0;
        for (block, deck) in decks.into_iter().enumerate() {
            for cell in deck {
                parts[turn].own.blocks[block].cells.push(cell);
                turn = (turn + 1) % parts.len();
            }
        }
        Ok(parts)
    }
}

/// At most one cell that holds all of `cells`, with the least of their lower bounds.
fn cover(cells: &[Cell]) -> Vec<Cell> {
    let Some(first) = cells.first() else {
        return Vec::new();
    };
    let mut hull = Cell::new(first.x.clone(), CellState::Elsewhere);
    hull.lower_bound = first.lower_bound;
    for cell in cells {
        hull.lower_bound = hull.lower_bound.min(cell.lower_bound);
        for (hull, x) in hull.x.iter_mut().zip(&cell.x) {
            *hull = hull.hull(*x);
        }
    }
    vec![hull]
}

/// Cuts the largest pending cell `cuts` times, then puts cells of like promise next to each other.
fn prepare(cells: &mut Vec<Cell>, cuts: usize, x_tol: f64) {
    let is_open = |cell: &Cell| cell.state == CellState::Pending && cell.unique_in.is_none();
    let mut scale = vec![x_tol; cells.first().map_or(0, |cell| cell.x.len())];
    let mut largest = BinaryHeap::new();
    for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| is_open(cell)) {
        for (scale, x) in scale.iter_mut().zip(&cell.x) {
            if x.wid().is_finite() {
                *scale = scale.max(x.wid());
            }
        }
        largest.push((size(&cell.x, x_tol), index));
    }
    let wanted = cells.len() + cuts;
    while cells.len() < wanted
        && let Some((_, index)) = largest.pop()
    {
        if let Some(upper) = cut(&mut cells[index], &scale, x_tol) {
            largest.push((size(&cells[index].x, x_tol), index));
            largest.push((size(&upper.x, x_tol), cells.len()));
            cells.push(upper);
        }
    }
    cells.sort_by_cached_key(|cell| (is_open(cell), size(&cell.x, x_tol)));
    cells.sort_by(|a, b| a.lower_bound.total_cmp(&b.lower_bound));
}

/// Grows with the logarithm of the volume. An unbounded side counts as a long one.
fn size(x: &[Interval], x_tol: f64) -> i64 {
    let side = |x: &Interval| x.wid().min(1e30).max(x_tol).log2();
    (1024.0 * x.iter().map(side).sum::<f64>()) as i64
}

/// Cuts across the bounded side that is longest against `scale`. Leaves the lower piece in `cell`
/// and returns the upper, which together cover it; or nothing if no side is worth cutting.
fn cut(cell: &mut Cell, scale: &[f64], x_tol: f64) -> Option<Cell> {
    let point = |x: Interval| x.lo() + CUT_AT * x.wid();
    let can_cut = |x: Interval| x.wid() > x_tol && x.lo() < point(x) && point(x) < x.hi();
    let length = |i: &usize| cell.x[*i].wid() / scale[*i];
    let side = (0..cell.x.len())
        .filter(|&i| can_cut(cell.x[i]))
        .max_by(|i, j| length(i).total_cmp(&length(j)))?;
    let x = cell.x[side];
    let mut upper = cell.clone();
    cell.x[side] = Interval::between(x.lo(), point(x));
    upper.x[side] = Interval::between(point(x), x.hi());
    Some(upper)
}
