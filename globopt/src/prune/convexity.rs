//! The non-convexity test: Mohd (1987), §3.3 and §6.9.

use super::{Faces, Pruned, Side};
use interval_core::Interval;
use linalg_interval::boxes;

/// Where f is strictly concave along a variable, keeps only that variable's faces of the domain.
///
/// `diagonal` must enclose ∂²f/∂xᵢ² over all of `x`, with f proved smooth; a Hessian with mixed point
/// and interval arguments does not. Unbounded boxes are kept, as they may approach an infimum.
pub(crate) fn non_convexity(
    faces: &Faces<'_>,
    x: &mut [Interval],
    diagonal: impl IntoIterator<Item = Interval>,
) -> Pruned {
    let mut pruned = Pruned::Kept;
    if !boxes::is_bounded(x) {
        return pruned;
    }
    for (i, (x, curvature)) in x.iter_mut().zip(diagonal).enumerate() {
        if !curvature.is_empty() && curvature.hi() < 0.0 && !faces.is_constant(i) {
            match Side::BOTH.map(|side| faces.contact(i, side, *x)) {
                [None, None] => return Pruned::Removed,
                [Some(face), None] | [None, Some(face)] => pruned.narrow(x, face),
                [Some(_), Some(_)] => {}
            }
        }
    }
    pruned
}
