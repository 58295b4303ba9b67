//! Measures and set operations of boxes, given as slices of intervals.
//!
//! Widths and norms round upward, and pass over empty components. If two boxes differ in length,
//! the relations are false and the set operations take a missing component to be the whole line.
//! The `*_into` functions write as many components as both slices have.

use crate::Interval;
use interval_core::round::{add_up, mul_up, sqrt_up};

/// Whether the box holds no point, that is, some component is empty.
#[inline]
pub fn is_empty(x: &[Interval]) -> bool {
    x.iter().any(|c| c.is_empty())
}

/// Whether every component is a single number.
#[inline]
pub fn is_point(x: &[Interval]) -> bool {
    x.iter().all(|c| c.is_point())
}

/// Whether every component is bounded.
#[inline]
pub fn is_bounded(x: &[Interval]) -> bool {
    x.iter().all(|c| c.is_bounded())
}

/// The largest width of a component, ‖w(x)‖∞.
#[inline]
pub fn width(x: &[Interval]) -> f64 {
    x.iter().map(|c| c.wid()).fold(0.0, f64::max)
}

/// The index of the first component of largest width, if any is not empty.
pub fn widest(x: &[Interval]) -> Option<usize> {
    let (mut index, mut largest) = (None, -1.0);
    for (i, component) in x.iter().enumerate() {
        if component.wid() > largest {
            (index, largest) = (Some(i), component.wid());
        }
    }
    index
}

/// The magnitude of the box: a bound on the maximum norm of its points.
#[inline]
pub fn norm_inf(x: &[Interval]) -> f64 {
    magnitudes(x).fold(0.0, f64::max)
}

/// A bound on the sum norm of the points of the box.
pub fn norm_1(x: &[Interval]) -> f64 {
    magnitudes(x).fold(0.0, add_up)
}

/// A bound on the Euclidean norm of the points of the box.
pub fn norm_2(x: &[Interval]) -> f64 {
    euclidean_norm(magnitudes(x))
}

fn magnitudes(x: &[Interval]) -> impl Iterator<Item = f64> + Clone {
    x.iter().filter(|c| !c.is_empty()).map(|c| c.mag())
}

/// A bound on √Σm², scaled so that the squares neither overflow nor vanish.
pub(crate) fn euclidean_norm(magnitudes: impl Iterator<Item = f64> + Clone) -> f64 {
    const HUGE: f64 = crate::scaling::power_of_two(600);
    let scale = match magnitudes.clone().fold(0.0, f64::max) {
        largest if largest > 1e140 => 1.0 / HUGE,
        largest if largest < 1e-140 => HUGE,
        _ => 1.0,
    };
    let squares = magnitudes.map(|m| mul_up(m, scale)).map(|m| mul_up(m, m));
    mul_up(sqrt_up(squares.fold(0.0, add_up)), 1.0 / scale)
}

/// Writes the midpoint m(x).
#[inline]
pub fn midpoint_into(x: &[Interval], out: &mut [f64]) {
    map_into(x, out, Interval::mid);
}

/// Writes the box that holds `point` alone. A coordinate that is not finite gives the whole line.
#[inline]
pub fn point_into(point: &[f64], out: &mut [Interval]) {
    map_into(point, out, Interval::point);
}

#[inline]
fn map_into<T: Copy, U>(x: &[T], out: &mut [U], f: impl Fn(T) -> U) {
    for (out, &x) in out.iter_mut().zip(x) {
        *out = f(x);
    }
}

/// Whether `point` lies in `x`.
#[inline]
pub fn contains(x: &[Interval], point: &[f64]) -> bool {
    x.len() == point.len() && x.iter().zip(point).all(|(c, &p)| c.contains(p))
}

/// Whether every point of `x` lies in `y`.
#[inline]
pub fn subset(x: &[Interval], y: &[Interval]) -> bool {
    x.len() == y.len() && (x.iter().zip(y).all(|(a, &b)| a.subset(b)) || is_empty(x))
}

/// Whether every point of `x` lies in the interior of `y`.
#[inline]
pub fn interior(x: &[Interval], y: &[Interval]) -> bool {
    x.len() == y.len() && (x.iter().zip(y).all(|(a, &b)| a.interior(b)) || is_empty(x))
}

/// Whether `x` and `y` have no point in common.
#[inline]
pub fn disjoint(x: &[Interval], y: &[Interval]) -> bool {
    x.len() == y.len() && x.iter().zip(y).any(|(a, &b)| a.disjoint(b))
}

/// Replaces `x` by x ∩ y, and returns whether any point is left.
#[inline]
pub fn intersect(x: &mut [Interval], y: &[Interval]) -> bool {
    for (a, &b) in x.iter_mut().zip(y) {
        *a = a.intersection(b);
    }
    !is_empty(x)
}

/// Replaces `x` by the smallest box that holds `x` and `y`.
#[inline]
pub fn hull(x: &mut [Interval], y: &[Interval]) {
    if is_empty(y) {
        return;
    }
    if is_empty(x) {
        x.fill(Interval::EMPTY);
    }
    for (i, a) in x.iter_mut().enumerate() {
        *a = y.get(i).map_or(Interval::ENTIRE, |&b| a.hull(b));
    }
}

/// Widens each component on both sides by `relative` times its width plus `absolute`, and by at
/// least one float. The box never shrinks.
pub fn inflate(x: &mut [Interval], relative: f64, absolute: f64) {
    for c in x.iter_mut().filter(|c| !c.is_empty()) {
        let pad = (relative * c.wid() + absolute).max(0.0);
        *c = Interval::between((c.lo() - pad).next_down(), (c.hi() + pad).next_up());
    }
}
