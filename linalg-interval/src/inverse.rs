//! Regularity and inverses.

use crate::contraction::{Contraction, column_scales};
use crate::product::{defect, mul};
use crate::solve::ELIMINATION_LIMIT;
use crate::{Entry, Error, Gauss, Interval, IntervalMatrix, Matrix, PointMatrix};
use crate::{boxes, dense};

/// Proves every member of `a` regular, by ρ(|I − RA|) < 1 for an approximate inverse R, or else by
/// elimination.
///
/// # Errors
/// [`Error::NotProvedRegular`], which claims nothing; also if `a` is not square or an entry is no
/// number.
pub fn prove_regular<T: Entry>(a: &Matrix<T>) -> Result<(), Error> {
    a.order()?;
    a.check()?;
    let contracts = match a.to_points() {
        Some(a) => dense::inverse(&a)
            .and_then(|r| Contraction::of_point(&r, &a))
            .is_ok(),
        None => contract(a).is_ok(),
    };
    if contracts {
        Ok(())
    } else {
        Gauss::new().factor(a)
    }
}

/// Proves every member of `a` regular and encloses its inverse.
///
/// # Errors
/// [`Error::NotProvedRegular`]; also if `a` is not square, or an entry is no number or is
/// unbounded.
pub fn inverse<T: Entry>(a: &Matrix<T>) -> Result<IntervalMatrix, Error> {
    let n = a.order()?;
    a.check_bounded()?;
    let Ok(mut inverse) = by_contraction(a) else {
        return by_elimination(a);
    };
    if n <= ELIMINATION_LIMIT
        && let Ok(other) = by_elimination(a)
    {
        boxes::intersect(inverse.as_mut_slice(), other.as_slice());
    }
    Ok(inverse)
}

/// R, an enclosure of C = I − RA, and the proof that C contracts.
fn contract<T: Entry>(a: &Matrix<T>) -> Result<(PointMatrix, IntervalMatrix, Contraction), Error> {
    a.check_bounded()?;
    let centre = a.map(T::centre);
    let r = dense::inverse(&centre)?;
    let defect = defect(&r, a)?;
    let contraction = Contraction::of_defect(&defect, column_scales(&r, &centre))?;
    Ok((r, defect, contraction))
}

fn by_contraction<T: Entry>(a: &Matrix<T>) -> Result<IntervalMatrix, Error> {
    const REFINEMENTS: usize = 2;
    let (r, defect, contraction) = contract(a)?;
    // E = A⁻¹ − R satisfies E = CR + CE.
    let first_order = mul(&defect, &r)?;
    let mut columns = first_order.transpose();
    for j in 0..a.rows() {
        contraction.widen(columns.row_mut(j));
    }
    let mut error = columns.transpose();
    for _ in 0..REFINEMENTS {
        let next = (&first_order + &mul(&defect, &error)?)?;
        boxes::intersect(error.as_mut_slice(), next.as_slice());
    }
    &r + &error
}

fn by_elimination<T: Entry>(a: &Matrix<T>) -> Result<IntervalMatrix, Error> {
    let mut factors = Gauss::new();
    factors.factor(a)?;
    let mut columns = Matrix::<Interval>::identity(a.rows());
    for j in 0..a.rows() {
        factors.solve_in_place(columns.row_mut(j))?;
    }
    Ok(columns.transpose())
}
