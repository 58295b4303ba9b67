//! Enclosures of the solutions of square linear systems.

mod hansen_bliek_rohn;
mod krawczyk;
mod narrow;
mod point;
mod preconditioned;

pub use hansen_bliek_rohn::hansen_bliek_rohn;
pub use krawczyk::krawczyk;
pub use preconditioned::{Preconditioned, precondition};

use crate::entry::bounded_vector;
use crate::error::expect_len;
use crate::{Entry, Error, Interval, IntervalMatrix, IntervalVector, Matrix, Sweep};
use crate::{boxes, gauss, gauss_seidel_sweep};
use hansen_bliek_rohn::HMatrix;

/// Up to this order, elimination in intervals is cheap enough to try beside other methods.
pub(crate) const ELIMINATION_LIMIT: usize = 64;

/// Proves every member of `a` regular and encloses A⁻¹b for all members of `a` and `b`.
///
/// A point system is refined with exact residuals until each component is two floats wide. An
/// interval system gets the intersection of Hansen-Bliek-Rohn enclosures with and without
/// preconditioning and, if it is small or those fail, of [`gauss()`]. A large one stops at a
/// cheaper enclosure if that is within about 2% of the hull.
///
/// # Errors
/// [`Error::NotProvedRegular`]; also if the shapes do not fit, or an entry is no number or is
/// unbounded.
pub fn solve<A: Entry, B: Entry>(a: &Matrix<A>, b: &[B]) -> Result<IntervalVector, Error> {
    expect_len(b, a.order()?)?;
    a.check_bounded()?;
    let b = bounded_vector(b)?;
    match a.to_points() {
        Some(a) => match point::solve(&a, &b) {
            Ok(x) if boxes::is_bounded(&x) => Ok(x),
            // Elimination needs no inverse, which may overflow where the solution does not.
            other => meet(other, gauss(&a, &b)),
        },
        None => solve_intervals(&a.to_intervals(), &b),
    }
}

fn solve_intervals(a: &IntervalMatrix, b: &IntervalVector) -> Result<IntervalVector, Error> {
    if a.rows() > ELIMINATION_LIMIT
        && let Some(x) = narrow::solve(a, b)
    {
        return Ok(x);
    }
    let mut x = meet(solve_preconditioned(a, b), hansen_bliek_rohn(a, b));
    if x.is_err() || a.rows() <= ELIMINATION_LIMIT {
        x = meet(x, gauss(a, b));
    }
    let mut x = x?;
    sweep_until_stalled(a, b, &mut x)?;
    Ok(x)
}

fn solve_preconditioned(a: &IntervalMatrix, b: &[Interval]) -> Result<IntervalVector, Error> {
    let system = precondition(a, b)?;
    let matrix = HMatrix::prove(&system.matrix).or(Err(Error::NotProvedRegular))?;
    // The direct form is the sharper for wide data, the residual form for narrow data.
    let (guess, residual) = system.residual_form(a, b)?;
    let mut x = matrix.solve(&residual)?;
    x.iter_mut().zip(guess).for_each(|(x, guess)| *x += guess);
    meet(Ok(x), matrix.solve(&system.rhs))
}

/// The intersection of the enclosures that were found, or else the first error.
fn meet(
    first: Result<IntervalVector, Error>,
    second: Result<IntervalVector, Error>,
) -> Result<IntervalVector, Error> {
    match (first, second) {
        (Ok(mut x), Ok(y)) => {
            boxes::intersect(&mut x, &y);
            Ok(x)
        }
        (Err(_), Ok(y)) => Ok(y),
        (first, Err(_)) => first,
    }
}

/// Encloses the solutions of all member systems that lie in the box `start`, by Gauss-Seidel sweeps
/// with and without preconditioning. `None` proves that there is none.
///
/// The matrix may be singular and the data unbounded. A box does not prove that a solution exists.
///
/// # Errors
/// If the shapes do not fit, or an entry of `a` or `b` is no number.
pub fn gauss_seidel<A: Entry, B: Entry>(
    a: &Matrix<A>,
    b: &[B],
    start: &[Interval],
) -> Result<Option<IntervalVector>, Error> {
    a.check()?;
    crate::entry::check_vector(b)?;
    let (a, b): (_, IntervalVector) = (a.to_intervals(), b.iter().map(|b| b.enclosure()).collect());
    let mut x = IntervalVector::from(start);
    sweep_until_stalled(&a, &b, &mut x)?;
    if let Ok(system) = precondition(&a, &b) {
        sweep_until_stalled(&system.matrix, &system.rhs, &mut x)?;
        sweep_until_stalled(&a, &b, &mut x)?;
    }
    Ok((!boxes::is_empty(&x)).then_some(x))
}

fn sweep_until_stalled(
    a: &IntervalMatrix,
    b: &[Interval],
    x: &mut IntervalVector,
) -> Result<(), Error> {
    const SWEEPS: usize = 50;
    for _ in 0..SWEEPS {
        let before = x.wid();
        if gauss_seidel_sweep(a, b, x)? == Sweep::Empty
            || !x
                .iter()
                .zip(before)
                .any(|(x, before)| x.wid() < 0.999 * before)
        {
            break;
        }
    }
    Ok(())
}
