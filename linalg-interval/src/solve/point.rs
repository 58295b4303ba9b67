//! Systems with a point matrix.

use crate::contraction::Contraction;
use crate::product::mul_vector_into;
use crate::residual::{Residual, refine};
use crate::{Error, Interval, IntervalVector, PointMatrix, boxes, dense};

/// Proves `a` regular and encloses A⁻¹b. The data must be bounded and of fitting shapes.
pub(super) fn solve(a: &PointMatrix, b: &IntervalVector) -> Result<IntervalVector, Error> {
    let r = dense::inverse(a)?;
    let contraction = Contraction::of_point(&r, a)?;
    let centre = b.mid();
    let mut residual = Residual::new(a, &centre);
    let x = refine(dense::mul_vector(&r, &centre), |correction| {
        residual.correct(correction);
        let rows = residual.rows().iter().enumerate();
        let enclosure: Vec<Interval> = rows
            .map(|(i, sum)| sum.enclosure() + (b[i] - centre[i]))
            .collect();
        // A⁻¹b − x = (I − C)⁻¹R(b − Ax) for C = I − RA.
        let mut error = IntervalVector::zeros(b.len());
        mul_vector_into(&r, &enclosure, &mut error)?;
        contraction.widen(&mut error);
        Ok(error)
    })?;
    if boxes::is_point(b) {
        return Ok(float_solution(a, &centre, &x).unwrap_or(x));
    }
    Ok(x)
}

/// The solution itself, if it is a vector of floats that the enclosure `x` singles out.
fn float_solution(a: &PointMatrix, b: &[f64], x: &[Interval]) -> Option<IntervalVector> {
    let only_float = |x: &Interval| match x {
        x if x.contains(0.0) => Some(0.0),
        x if x.is_point() => Some(x.lo()),
        x if x.is_bounded() && x.lo().next_up() == x.hi().next_down() => Some(x.lo().next_up()),
        _ => None,
    };
    let candidate: Vec<f64> = x.iter().map(only_float).collect::<Option<_>>()?;
    let mut residual = Residual::new(a, b);
    residual.correct(&candidate);
    let solves = residual
        .rows()
        .iter()
        .all(|sum| sum.enclosure() == Interval::ZERO);
    solves.then(|| candidate.into_iter().map(Interval::point).collect())
}
