//! The interval Gauss-Seidel step, with two-piece division.

use crate::error::expect_len;
use crate::product::dot;
use crate::{Error, Interval, IntervalMatrix, boxes};

/// What one Gauss-Seidel sweep proved about the solutions of Ax = b in a box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Sweep {
    /// No member system has a solution in the box.
    Empty,
    /// The box was bounded and each component was mapped into its own interior. So every member
    /// of A is regular, and every member system has its solution in the narrowed box.
    Interior,
    /// The narrowed box holds all the solutions that the given box held, if it held any.
    Narrowed {
        /// The gap that takes the largest share of its component, if a division left one.
        gap: Option<Gap>,
    },
}

/// An open slab of a box that holds no solution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// The component that falls into two pieces.
    pub index: usize,
    /// The lower piece.
    pub below: Interval,
    /// The upper piece.
    pub above: Interval,
}

/// Narrows `x` by one sweep of xᵢ ← xᵢ ∩ (bᵢ − Σⱼ≠ᵢ aᵢⱼxⱼ) / aᵢᵢ, losing no solution of any
/// member system. A diagonal entry may hold zero. The sweep works best on a preconditioned system.
///
/// After [`Sweep::Empty`], `x` is empty.
///
/// # Errors
/// If the shapes do not fit or an entry of `a` or `b` is empty; `x` is then unchanged.
pub fn gauss_seidel_sweep(
    a: &IntervalMatrix,
    b: &[Interval],
    x: &mut [Interval],
) -> Result<Sweep, Error> {
    let n = a.order()?;
    expect_len(b, n)?;
    expect_len(x, n)?;
    a.check()?;
    crate::entry::check_vector(b)?;
    if boxes::is_empty(x) {
        return Ok(Sweep::Empty);
    }
    let mut interior = boxes::is_bounded(x);
    let (mut gap, mut largest_share) = (None, -1.0);
    // Rows whose diagonal entry holds zero come last, when the others have narrowed the box.
    for holds_zero in [false, true] {
        for i in (0..n).filter(|&i| a[(i, i)].contains(0.0) == holds_zero) {
            let row = a.row(i);
            let rest = b[i] - dot(&row[..i], &x[..i]) - dot(&row[i + 1..], &x[i + 1..]);
            if holds_zero {
                interior = false;
                let [below, above] = rest.div_pair(row[i]).map(|piece| piece.intersection(x[i]));
                x[i] = below.hull(above);
                if !below.is_empty() && !above.is_empty() && below.hi() < above.lo() {
                    let share = ((above.lo() - below.hi()) / x[i].wid()).max(0.0);
                    if share > largest_share {
                        (gap, largest_share) = (
                            Some(Gap {
                                index: i,
                                below,
                                above,
                            }),
                            share,
                        );
                    }
                }
            } else {
                let image = rest / row[i];
                interior &= image.interior(x[i]);
                x[i] = image.intersection(x[i]);
            }
            if x[i].is_empty() {
                return Ok(Sweep::Empty);
            }
        }
    }
    Ok(if interior {
        Sweep::Interior
    } else {
        Sweep::Narrowed { gap }
    })
}
