//! Large systems with narrow entries, for the price of one float inverse and one float product.

use crate::contraction::{Contraction, FloatDefect, column_scales};
use crate::product::mul_vector;
use crate::residual::{finite_or_zero, interval_residual};
use crate::rounding_error::magnitude_times;
use crate::{Interval, IntervalMatrix, IntervalVector, dense};
use interval_core::round::add_up;

/// The share of an enclosure that terms of second order in the radii may take.
const SECOND_ORDER: f64 = 0.01;

/// Proves every member regular and encloses the solutions, unless a costlier method could narrow
/// the result noticeably. The data must be bounded and of fitting shapes.
pub(super) fn solve(a: &IntervalMatrix, b: &IntervalVector) -> Option<IntervalVector> {
    let (mid, rad) = (a.mid(), a.rad());
    let r = dense::inverse(&mid).ok()?;
    let defect = FloatDefect::new(&r, &mid);
    // For C = I − RA and every member A, |C|v ≤ |I − R·mid|v + |R|(rad·v).
    let bound_image = |v: &[f64]| -> Vec<f64> {
        let spread = magnitude_times(&r, &magnitude_times(&rad, v));
        defect
            .magnitude_times(v)
            .into_iter()
            .zip(spread)
            .map(|(d, s)| add_up(d, s))
            .collect()
    };
    let contraction = Contraction::search(column_scales(&r, &mid), bound_image).ok()?;

    let guess = finite_or_zero(dense::mul_vector(&r, &b.mid()));
    let first_order = mul_vector(&r, &interval_residual(a, b, &guess)).ok()?;
    let mut error = first_order.clone();
    contraction.widen(&mut error);
    // x − x̃ = R(b − Ax̃) + C(x − x̃).
    let rest = bound_image(&error.mag());
    let component = |i: usize| {
        let x = guess[i] + (first_order[i] + Interval::between(-rest[i], rest[i]));
        (rest[i] <= SECOND_ORDER * first_order[i].rad() && x.is_bounded()).then_some(x)
    };
    (0..b.len()).map(component).collect()
}
