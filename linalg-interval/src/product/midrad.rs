//! Midpoint-radius products on the float kernels.

use crate::dense::{self, View};
use crate::error::expect_shape;
use crate::rounding_error::{SMALLEST, UNIT_ROUNDOFF, gamma, growth, underflow};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix};

/// The rows of A that are converted and multiplied at a time, which keeps the scratch small.
const PANEL: usize = 256;

/// Encloses AB by float products of midpoints and radii: two if `a` is a point matrix, else three.
///
/// Apart from rounding, an entry is its exact range if either factor is a point matrix, and at most
/// 1.5 times as wide otherwise. Entries that overflow or meet an unbounded operand are computed in
/// plain interval arithmetic. A float that is not finite stands for the whole line.
///
/// # Errors
/// If the shapes do not fit.
pub fn mul_midrad<A: Entry, B: Entry>(
    a: &Matrix<A>,
    b: &Matrix<B>,
) -> Result<IntervalMatrix, Error> {
    expect_shape(b.shape(), (a.cols(), b.cols()))?;
    let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
    if rows == 0 || inner == 0 || cols == 0 {
        return Ok(Matrix::zeros(rows, cols));
    }
    // For members of A and B,
    //   |AB − fl(mA·mB)| ≤ |mA|(rB + γₖ|mB|) + rA(|mB| + rB) + kη,
    // and both terms together are one product of the blocks (|mA|, rA) and the two brackets.
    let blocks = if a.as_slice().iter().all(|x| x.enclosure().is_point()) {
        1
    } else {
        2
    };
    let (depth, panel) = (blocks * inner, PANEL.min(rows));
    let mut scratch = vec![0.0; (inner + depth) * (cols + panel) + 2 * panel * cols];
    let (b_mid, rest) = scratch.split_at_mut(inner * cols);
    let (b_bounds, rest) = rest.split_at_mut(depth * cols);
    let (a_mid, rest) = rest.split_at_mut(panel * inner);
    let (a_bounds, rest) = rest.split_at_mut(panel * depth);
    let (centres, spreads) = rest.split_at_mut(panel * cols);
    split_right(b.as_slice(), gamma(inner), b_mid, b_bounds);

    // On its way into the radius a term is rounded in rA (once), in a bracket (three times), in the
    // product (`depth` times) and in `bounds` (four times). There, u|centre| pays for rounding
    // the two bounds, and the multiple of η for every underflow.
    let (growth, underflow) = (growth(depth + 9), underflow(inner + depth + 4));
    let bounds = |centre: f64, spread: f64| {
        let radius = (spread + UNIT_ROUNDOFF * centre.abs() + underflow) * growth;
        (centre - radius, centre + radius)
    };

    let mut out = Vec::with_capacity(rows * cols);
    for first in (0..rows).step_by(panel) {
        let height = panel.min(rows - first);
        for i in 0..height {
            let bounds = &mut a_bounds[i * depth..][..depth];
            split_left(a.row(first + i), &mut a_mid[i * inner..][..inner], bounds);
        }
        let (centres, spreads) = (&mut centres[..height * cols], &mut spreads[..height * cols]);
        dense::mul_into(
            view(a_mid, height, inner),
            view(b_mid, inner, cols),
            centres,
        );
        dense::mul_into(
            view(a_bounds, height, depth),
            view(b_bounds, depth, cols),
            spreads,
        );
        out.extend(
            centres
                .iter()
                .zip(&*spreads)
                .enumerate()
                .map(|(at, (&centre, &spread))| {
                    let (lo, hi) = bounds(centre, spread);
                    if (hi - lo).is_finite() {
                        Interval::between(lo, hi)
                    } else {
                        tight_entry(a.row(first + at / cols), b, at % cols)
                    }
                }),
        );
    }
    Matrix::from_vec(rows, cols, out)
}

fn view(storage: &[f64], rows: usize, cols: usize) -> View<'_> {
    View {
        entries: &storage[..rows * cols],
        rows,
        cols,
    }
}

/// A centre and, but for one rounding, a radius. The centre is finite only if `x` is bounded and
/// not empty.
#[inline]
fn mid_rad(x: impl Entry) -> (f64, f64) {
    let (lo, hi) = (x.enclosure().lo(), x.enclosure().hi());
    let mid = lo + 0.5 * (hi - lo);
    let (below, above) = (mid - lo, hi - mid);
    (mid, if below > above { below } else { above })
}

/// Writes mA, and |mA| followed by rA if there is room for it.
fn split_left<T: Entry>(row: &[T], mids: &mut [f64], bounds: &mut [f64]) {
    let (magnitudes, radii) = bounds.split_at_mut(row.len());
    for ((&x, mid), magnitude) in row.iter().zip(mids).zip(magnitudes) {
        *mid = mid_rad(x).0;
        *magnitude = mid.abs();
    }
    for (&x, radius) in row.iter().zip(radii) {
        *radius = mid_rad(x).1;
    }
}

/// Writes mB, and rB + γ|mB| followed by |mB| + rB if there is room for it.
fn split_right<T: Entry>(entries: &[T], gamma: f64, mids: &mut [f64], bounds: &mut [f64]) {
    let (errors, magnitudes) = bounds.split_at_mut(entries.len());
    for ((&x, mid), error) in entries.iter().zip(mids).zip(errors) {
        let (centre, radius) = mid_rad(x);
        // γ|mB| may underflow, and a large |mA| would magnify the loss.
        let lost = if centre == 0.0 { 0.0 } else { SMALLEST };
        (*mid, *error) = (centre, radius + (gamma * centre.abs() + lost));
    }
    for (&x, magnitude) in entries.iter().zip(magnitudes) {
        let (centre, radius) = mid_rad(x);
        *magnitude = centre.abs() + radius;
    }
}

#[cold]
fn tight_entry<A: Entry, B: Entry>(row: &[A], b: &Matrix<B>, j: usize) -> Interval {
    let terms = row
        .iter()
        .enumerate()
        .map(|(k, a)| a.enclosure() * b[(k, j)].enclosure());
    terms.fold(Interval::ZERO, |sum, term| sum + term)
}
