//! Least squares in O(mn²), through a basis that is nearly orthonormal.

use crate::contraction::Contraction;
use crate::entry::bounded_vector;
use crate::error::expect_len;
use crate::float::{add_multiple, dot};
use crate::product::{self, mul, mul_accurate, mul_vector};
use crate::residual::{Residual, finite_or_zero, interval_residual, refine};
use crate::scaling::{largest_magnitude, unit_scale};
use crate::{Entry, Error, Interval, IntervalMatrix, IntervalVector, Matrix, PointMatrix};
use crate::{boxes, dense, solve};
use interval_core::reduce::ExactSum;

/// Proves that every member of `a` has full rank and encloses A⁺b for all members of `a` and `b`.
///
/// With more rows than columns that is the x that minimises ‖Ax − b‖₂. With fewer, it is the
/// solution of Ax = b of least norm.
///
/// # Errors
/// [`Error::NotProvedFullRank`]; also if the shapes do not fit, or an entry is no number or is
/// unbounded.
pub fn least_squares<A: Entry, B: Entry>(a: &Matrix<A>, b: &[B]) -> Result<IntervalVector, Error> {
    expect_len(b, a.rows())?;
    a.check_bounded()?;
    let (a, b) = (a.to_intervals(), bounded_vector(b)?);
    let x = if a.rows() == a.cols() {
        solve(&a, &b)
    } else if a.rows() < a.cols() {
        least_norm(&a, &b)
    } else {
        overdetermined(&a, &b)
    };
    x.or(Err(Error::NotProvedFullRank))
}

/// Q = AS for a tall A, with the proof that QᵀQ is regular, so that A has full rank.
struct Basis {
    /// S.
    change: PointMatrix,
    /// An enclosure of Q.
    columns: IntervalMatrix,
    /// An enclosure of C = I − QᵀQ.
    defect: IntervalMatrix,
    contraction: Contraction,
}

impl Basis {
    fn new(a: &IntervalMatrix) -> Result<Self, Error> {
        let change = orthonormaliser(&a.mid())?;
        let columns = mul_accurate(a, &change)?;
        let mut defect = mul(&columns.transpose(), &columns)?;
        defect.subtract_from_identity();
        let contraction = Contraction::of_defect(&defect, vec![1.0; a.cols()])?;
        Ok(Self {
            change,
            columns,
            defect,
            contraction,
        })
    }

    /// Encloses (QᵀQ)⁻¹z.
    fn solve_normal(&self, mut z: IntervalVector) -> IntervalVector {
        self.contraction.widen(&mut z);
        z
    }
}

/// S ≈ R⁻¹ for A = QR, by modified Gram-Schmidt on columns scaled to one size.
fn orthonormaliser(a: &PointMatrix) -> Result<PointMatrix, Error> {
    let n = a.cols();
    let (mut columns, mut change) = (a.transpose(), PointMatrix::identity(n));
    let rescale = |row: &mut [f64], factor: f64| row.iter_mut().for_each(|v| *v *= factor);
    for j in 0..n {
        change[(j, j)] = unit_scale(largest_magnitude(columns.row(j)));
        rescale(columns.row_mut(j), change[(j, j)]);
        for k in 0..j {
            let (earlier, column) = columns.two_rows_mut(k, j);
            let projection = dot(earlier, column);
            add_multiple(column, -projection, earlier);
            let (earlier, column) = change.two_rows_mut(k, j);
            add_multiple(column, -projection, earlier);
        }
        let factor = dot(columns.row(j), columns.row(j)).sqrt().recip();
        rescale(columns.row_mut(j), factor);
        rescale(change.row_mut(j), factor);
    }
    change.check()?;
    Ok(change.transpose())
}

/// With Q = AᵀS, the solution is Q(QᵀQ)⁻¹Sᵀb.
fn least_norm(a: &IntervalMatrix, b: &[Interval]) -> Result<IntervalVector, Error> {
    let basis = Basis::new(&a.transpose())?;
    let coordinates = basis.solve_normal(mul_vector(&basis.change.transpose(), b)?);
    mul_vector(&basis.columns, &coordinates)
}

/// For any x̃, the solution is x̃ + Sy with QᵀQy = Qᵀ(b − Ax̃).
fn overdetermined(a: &IntervalMatrix, b: &IntervalVector) -> Result<IntervalVector, Error> {
    let basis = Basis::new(a)?;
    let rows = basis.columns.transpose();
    let guess = dense::mul_vector(&basis.change, &dense::mul_vector(&rows.mid(), &b.mid()));
    if let Some(a) = a.to_points().filter(|_| boxes::is_point(b)) {
        return refine_point(&a, &b.mid(), &basis, guess);
    }
    let guess = finite_or_zero(guess);
    let residual = interval_residual(a, b, &guess);
    let y = basis.solve_normal(mul_vector(&rows, &residual)?);
    // Sy = (SQᵀ)(b − Ax̃) + S(Cy), which spares the leading term a second wrapping.
    let leading = mul_vector(&mul(&basis.change, &rows)?, &residual)?;
    let rest = mul_vector(&basis.change, &mul_vector(&basis.defect, &y)?)?;
    Ok((0..guess.len())
        .map(|i| guess[i] + (leading[i] + rest[i]))
        .collect())
}

fn refine_point(
    a: &PointMatrix,
    b: &[f64],
    basis: &Basis,
    guess: Vec<f64>,
) -> Result<IntervalVector, Error> {
    let (columns, change_transposed) = (a.transpose(), basis.change.transpose());
    let mut residual = Residual::new(a, b);
    refine(guess, |correction| {
        residual.correct(correction);
        let gradient = mul_exact_vector(&columns, residual.rows().to_vec());
        let y = basis.solve_normal(mul_vector(&change_transposed, &gradient)?);
        mul_vector(&basis.change, &y)
    })
}

/// Encloses Ax as if in threefold precision. At the solution, Aᵀ(b − Ax) cancels completely.
fn mul_exact_vector(a: &PointMatrix, mut x: Vec<ExactSum>) -> Vec<Interval> {
    let take_leading = |sum: &mut ExactSum| {
        let leading = sum.toward_zero();
        sum.add(-leading);
        leading
    };
    let first: Vec<f64> = x.iter_mut().map(take_leading).collect();
    let second: Vec<f64> = x.iter_mut().map(take_leading).collect();
    let rest: Vec<Interval> = x.iter().map(ExactSum::enclosure).collect();
    let component = |i| {
        let mut sum = ExactSum::default();
        for (k, &entry) in a.row(i).iter().enumerate() {
            sum.add_product(entry, first[k]);
            sum.add_product(entry, second[k]);
        }
        sum.enclosure() + product::dot(a.row(i), &rest)
    };
    (0..a.rows()).map(component).collect()
}
