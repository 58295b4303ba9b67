//! Step 8 of algorithm H: choosing among the gaps that steps 6 and 7 found.

use crate::prune::{Gap, around_widest_gap, gap_width};
use interval_core::Interval;

/// What is left of one variable's range: two ascending pieces, either of which may be empty.
pub(super) type Pieces = [Interval; 2];

/// Covers the points that lie in both `a` and `b`. Of two gaps it keeps the wider.
pub(super) fn intersect(a: Pieces, b: Pieces) -> Pieces {
    let parts = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| a[i].intersection(b[j]));
    around_widest_gap(&parts)
}

/// Narrows each component of `x` to the hull of its `pieces`, and returns the widest gap inside
/// one. `None` means that some component has nothing left, so that the box holds no minimiser.
pub(super) fn largest(x: &mut [Interval], pieces: &[Pieces]) -> Option<Option<Gap>> {
    let (mut gap, mut widest) = (None, 0.0);
    for (component, (x, &pieces)) in x.iter_mut().zip(pieces).enumerate() {
        let pieces = pieces.map(|piece| piece.intersection(*x));
        *x = Some(pieces[0].hull(pieces[1])).filter(|hull| !hull.is_empty())?;
        if gap_width(pieces) > widest {
            (gap, widest) = (Some(Gap { component, pieces }), gap_width(pieces));
        }
    }
    Some(gap)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces([a, b, c, d]: [f64; 4]) -> Pieces {
        [Interval::between(a, b), Interval::between(c, d)]
    }

    #[test]
    fn of_three_pieces_the_wider_gap_is_kept() {
        let both = intersect(pieces([0.0, 1.0, 2.0, 9.0]), pieces([0.0, 4.0, 7.0, 9.0]));
        assert_eq!(both, pieces([0.0, 4.0, 7.0, 9.0]));
        let both = intersect(pieces([0.0, 5.0, 6.0, 9.0]), pieces([0.0, 1.0, 4.0, 8.0]));
        assert_eq!(both, pieces([0.0, 1.0, 4.0, 8.0]));
    }

    #[test]
    fn disjoint_pieces_delete_the_box() {
        let nothing = intersect(pieces([0.0, 1.0, 4.0, 5.0]), pieces([2.0, 3.0, 6.0, 7.0]));
        assert_eq!(
            largest(&mut [Interval::between(0.0, 7.0)], &[nothing]),
            None
        );
    }

    #[test]
    fn the_largest_gap_is_chosen_and_the_other_components_keep_their_hulls() {
        let mut x = [Interval::between(0.0, 9.0); 2];
        let all = [pieces([1.0, 2.0, 3.0, 8.0]), pieces([0.0, 1.0, 6.0, 9.0])];
        assert_eq!(
            largest(&mut x, &all),
            Some(Some(Gap {
                component: 1,
                pieces: all[1]
            }))
        );
        assert_eq!(x[0], Interval::between(1.0, 8.0));
    }
}
