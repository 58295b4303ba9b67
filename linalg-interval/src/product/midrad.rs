//! Midpoint-radius products on the float kernels.

use crate::dense::{self, View, vectorised};
use crate::error::expect_shape;
use crate::rounding_error::{SMALLEST, UNIT_ROUNDOFF, gamma, growth, underflow};
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix};

/// The rows of A that are converted and multiplied at a time, which keeps the scratch small.
const PANEL: usize = 512;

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
    multiply(a, b, || Ok(()))
}

/// [`mul_midrad`], with a `check` of the operands that runs only if they may be at fault.
pub(super) fn multiply<A: Entry, B: Entry>(
    a: &Matrix<A>,
    b: &Matrix<B>,
    check: impl Fn() -> Result<(), Error>,
) -> Result<IntervalMatrix, Error> {
    expect_shape(b.shape(), (a.cols(), b.cols()))?;
    let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
    if rows == 0 || inner == 0 || cols == 0 {
        return check().map(|()| Matrix::zeros(rows, cols));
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
    let len = (inner + depth) * (cols + panel) + 2 * panel * cols;
    let mut scratch = vec![0.0; len + 7];
    // The kernels are faster on whole cache lines.
    let skipped = scratch.as_ptr().align_offset(64).min(7);
    let (b_mid, rest) = scratch[skipped..][..len].split_at_mut(inner * cols);
    let (b_bounds, rest) = rest.split_at_mut(depth * cols);
    let (a_mid, rest) = rest.split_at_mut(panel * inner);
    let (a_bounds, rest) = rest.split_at_mut(panel * depth);
    let (centres, spreads) = rest.split_at_mut(panel * cols);
    vectorised(
        #[inline(always)]
        || split_right(b.as_slice(), gamma(inner), b_mid, b_bounds),
    );

    let mut out = Vec::with_capacity(rows * cols);
    for first in (0..rows).step_by(panel) {
        let height = panel.min(rows - first);
        for i in 0..height {
            let (mids, bounds) = (
                &mut a_mid[i * inner..][..inner],
                &mut a_bounds[i * depth..][..depth],
            );
            vectorised(
                #[inline(always)]
                || split_left(a.row(first + i), mids, bounds),
            );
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
        out.resize(out.len() + centres.len(), Interval::ZERO);
        let finite = vectorised(
            #[inline(always)]
            || join(centres, spreads, depth, &mut out[first * cols..]),
        );
        if !finite {
            check()?;
            for (at, entry) in out.iter_mut().enumerate().skip(first * cols) {
                if entry.is_empty() || !entry.is_bounded() {
                    *entry = tight_entry(a.row(at / cols), b, at % cols);
                }
            }
        }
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
#[inline(always)]
fn split_left<T: Entry>(row: &[T], mids: &mut [f64], bounds: &mut [f64]) {
    let (magnitudes, radii) = bounds.split_at_mut(row.len());
    let slots = row.iter().zip(mids).zip(magnitudes);
    if radii.is_empty() {
        for ((&x, mid), magnitude) in slots {
            *mid = x.enclosure().lo();
            *magnitude = mid.abs();
        }
    } else {
        for (((&x, mid), magnitude), radius) in slots.zip(radii) {
            (*mid, *radius) = mid_rad(x);
            *magnitude = mid.abs();
        }
    }
}

/// Writes mB, and rB + γ|mB| followed by |mB| + rB if there is room for it.
#[inline(always)]
fn split_right<T: Entry>(entries: &[T], gamma: f64, mids: &mut [f64], bounds: &mut [f64]) {
    let (errors, magnitudes) = bounds.split_at_mut(entries.len());
    let split = |x: T| {
        let (mid, radius) = mid_rad(x);
        // γ|mB| may underflow, and a large |mA| would magnify the loss.
        let lost = if mid == 0.0 { 0.0 } else { SMALLEST };
        (mid, radius + (gamma * mid.abs() + lost), mid.abs() + radius)
    };
    let slots = entries.iter().zip(mids).zip(errors);
    if magnitudes.is_empty() {
        for ((&x, mid), error) in slots {
            (*mid, *error, _) = split(x);
        }
    } else {
        for (((&x, mid), error), magnitude) in slots.zip(magnitudes) {
            (*mid, *error, *magnitude) = split(x);
        }
    }
}

/// Writes the intervals for float products of at most `depth` terms; false if one is not finite.
#[inline(always)]
fn join(centres: &[f64], spreads: &[f64], depth: usize, out: &mut [Interval]) -> bool {
    // On its way into the radius a term is rounded in rA (once), in a bracket (three times), in the
    // product (`depth` times) and here (four times). Below, u|centre| pays for rounding the two
    // bounds, and the multiple of η for every underflow.
    let (growth, underflow) = (growth(depth + 9), underflow(2 * depth + 4));
    let mut finite = true;
    for ((out, &centre), &spread) in out.iter_mut().zip(centres).zip(spreads) {
        let radius = (spread + UNIT_ROUNDOFF * centre.abs() + underflow) * growth;
        finite &= centre.abs() + radius < f64::INFINITY;
        *out = Interval::between(centre - radius, centre + radius);
    }
    finite
}

#[cold]
fn tight_entry<A: Entry, B: Entry>(row: &[A], b: &Matrix<B>, j: usize) -> Interval {
    let terms = row
        .iter()
        .enumerate()
        .map(|(k, a)| a.enclosure() * b[(k, j)].enclosure());
    terms.fold(Interval::ZERO, |sum, term| sum + term)
}
