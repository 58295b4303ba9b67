//! The range of a function of one argument over each piece of an interval, found once and then
//! looked up in logarithmic time.

use interval_core::Interval;
use std::collections::BinaryHeap;

/// The pieces of equal width that a table starts from.
const FIRST_PIECES: usize = 128;
/// The most pieces of a table.
const MOST_PIECES: usize = 4096;
/// The overestimation, relative to the function's size near its extremes, that ends refinement.
const TOLERANCE: f64 = 1e-10;
/// The same for a piece that holds neither the least nor the greatest value.
const LOCAL_TOLERANCE: f64 = 1e-4;

/// Encloses a function's values at the points of an interval where it is defined, and its
/// derivative if it is Lipschitz there.
pub(super) type Enclose<'a> = dyn FnMut(Interval) -> (Interval, Option<Interval>) + 'a;

/// Ranges of a function over consecutive pieces.
#[derive(Debug)]
pub(crate) struct Table {
    /// The ends of the pieces, ascending.
    cuts: Vec<f64>,
    /// A binary tree of hulls with the root at 1, whose leaves are the pieces' ranges.
    tree: Vec<Interval>,
}

struct Piece {
    x: Interval,
    range: Interval,
    /// Values near which the function is seen to be, at the ends of `x`.
    seen: Interval,
}

impl Piece {
    fn new(x: Interval, enclose: &mut Enclose<'_>) -> Self {
        let (natural, slope) = enclose(x);
        let mut at = |t: f64| enclose(Interval::point(t)).0;
        let ends = [x.lo(), x.hi()].map(|end| (end, at(end)));
        let seen = ends[0].1.hull(ends[1].1);
        let range = match slope {
            Some(slope) if slope.lo() >= 0.0 || slope.hi() <= 0.0 => seen,
            // f(x) ⊆ f(c) + f′(x)·(x − c), for c at either end and at the middle.
            Some(slope) => [ends[0], ends[1], (x.mid(), at(x.mid()))]
                .into_iter()
                .fold(natural, |range, (c, value)| {
                    range.intersection(value + slope * (x - c))
                }),
            None => natural,
        };
        Self {
            x,
            range: range.intersection(natural),
            seen,
        }
    }

    /// How far the range may exceed the true one, in units of what is tolerated.
    fn urgency(&self, extremes: Interval) -> f64 {
        let (range, seen) = (self.range, self.seen);
        let local = LOCAL_TOLERANCE * extremes.wid().min(1.0 + seen.mag());
        let side = |excess: f64, is_extreme: bool, size: f64| {
            excess
                / if is_extreme {
                    TOLERANCE * (1.0 + size.abs())
                } else {
                    local
                }
        };
        let below = side(
            seen.lo() - range.lo(),
            range.lo() < extremes.lo(),
            extremes.lo(),
        );
        below.max(side(
            range.hi() - seen.hi(),
            range.hi() > extremes.hi(),
            extremes.hi(),
        ))
    }
}

impl Table {
    /// Tabulates a function over the bounded `domain`, cutting finely round its extremes.
    pub(super) fn new(domain: Interval, enclose: &mut Enclose<'_>) -> Self {
        let mut pieces = vec![domain];
        while pieces.len() < FIRST_PIECES {
            pieces = pieces.into_iter().flat_map(halves).collect();
        }
        let mut pieces: Vec<_> = pieces.into_iter().map(|x| Piece::new(x, enclose)).collect();
        let mut extremes = pieces
            .iter()
            .fold(Interval::EMPTY, |hull, piece| hull.hull(piece.seen));
        // Positive doubles are ordered as their bits are.
        let entry =
            |index, piece: &Piece, extremes| (piece.urgency(extremes).max(0.0).to_bits(), index);
        let entries = pieces
            .iter()
            .enumerate()
            .map(|(index, piece)| entry(index, piece, extremes));
        let mut queue: BinaryHeap<_> = entries.collect();
        while let Some((_, index)) = queue.pop().filter(|_| pieces.len() < MOST_PIECES) {
            let piece = &pieces[index];
            if !(piece.urgency(extremes) > 1.0) || piece.x.wid() <= 1e-12 * domain.mag() {
                continue;
            }
            let [low, high] = halves(piece.x).map(|x| Piece::new(x, enclose));
            extremes = extremes.hull(low.seen);
            queue.extend([
                entry(index, &low, extremes),
                entry(pieces.len(), &high, extremes),
            ]);
            pieces[index] = low;
            pieces.push(high);
        }
        pieces.sort_by(|a, b| {
            a.x.lo()
                .total_cmp(&b.x.lo())
                .then(a.x.hi().total_cmp(&b.x.hi()))
        });

        let leaves = pieces.len().next_power_of_two();
        let mut tree = vec![Interval::EMPTY; 2 * leaves];
        for (leaf, piece) in tree[leaves..].iter_mut().zip(&pieces) {
            *leaf = piece.range;
        }
        for node in (1..leaves).rev() {
            tree[node] = tree[2 * node].hull(tree[2 * node + 1]);
        }
        let cuts = pieces
            .iter()
            .map(|piece| piece.x.lo())
            .chain([domain.hi()])
            .collect();
        Self { cuts, tree }
    }

    /// Encloses the function's values on `x`.
    pub(crate) fn range(&self, x: Interval) -> Interval {
        let Some((first, last)) = self.pieces(x) else {
            return Interval::ENTIRE;
        };
        let leaves = self.tree.len() / 2;
        let (mut left, mut right, mut hull) = (leaves + first, leaves + last + 1, Interval::EMPTY);
        while left < right {
            if left % 2 == 1 {
                hull = hull.hull(self.tree[left]);
            }
            if right % 2 == 1 {
                hull = hull.hull(self.tree[right - 1]);
            }
            (left, right) = (left.div_ceil(2), right / 2);
        }
        hull
    }

    /// Encloses the points of `x` where the function has a value in `value`.
    pub(crate) fn preimage(&self, value: Interval, x: Interval) -> Interval {
        let Some(span) = self.pieces(x) else { return x };
        let end =
            |from_left| self.outermost(1, (0, self.tree.len() / 2 - 1), span, value, from_left);
        match end(true).and_then(|first| Some((first, end(false)?))) {
            Some((first, last)) => {
                x.intersection(Interval::between(self.cuts[first], self.cuts[last + 1]))
            }
            None => Interval::EMPTY,
        }
    }

    /// The first and last of the pieces that cover `x`, if the table does.
    fn pieces(&self, x: Interval) -> Option<(usize, usize)> {
        let (start, end) = (*self.cuts.first()?, *self.cuts.last()?);
        if !(start <= x.lo() && x.lo() <= x.hi() && x.hi() <= end) {
            return None;
        }
        let inner = &self.cuts[1..self.cuts.len() - 1];
        let first = inner.partition_point(|&cut| cut <= x.lo());
        Some((
            first,
            first + inner[first..].partition_point(|&cut| cut < x.hi()),
        ))
    }

    /// The leftmost or rightmost piece in `span` whose range meets `value`, among the pieces
    /// `below` the tree's `node`.
    fn outermost(
        &self,
        node: usize,
        below: (usize, usize),
        span: (usize, usize),
        value: Interval,
        from_left: bool,
    ) -> Option<usize> {
        if below.1 < span.0 || span.1 < below.0 || self.tree[node].disjoint(value) {
            return None;
        }
        if below.0 == below.1 {
            return Some(below.0);
        }
        let middle = (below.0 + below.1) / 2;
        let mut children = [
            (2 * node, (below.0, middle)),
            (2 * node + 1, (middle + 1, below.1)),
        ];
        if !from_left {
            children.reverse();
        }
        children
            .into_iter()
            .find_map(|(node, below)| self.outermost(node, below, span, value, from_left))
    }
}

fn halves(x: Interval) -> [Interval; 2] {
    [
        Interval::between(x.lo(), x.mid()),
        Interval::between(x.mid(), x.hi()),
    ]
}
