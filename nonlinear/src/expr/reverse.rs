//! Narrowing the arguments of an operation to the points where it can take a given value.

use super::{Binary, Unary};
use interval_core::{Interval, quick};
use std::f64::consts::{PI, TAU};

const INF: f64 = f64::INFINITY;

/// Beyond this magnitude a float guess at the number of the period is not trusted.
const PERIODIC_LIMIT: f64 = 1e9;

/// The hull of the points of `x` whose absolute value is in `magnitude`.
#[inline]
fn symmetric(magnitude: Interval, x: Interval) -> Interval {
    x.intersection(magnitude).hull(x.intersection(-magnitude))
}

/// The hull of the points of `x` whose product with a point of `other` is in `product`.
#[inline]
pub(crate) fn factor(product: Interval, other: Interval, x: Interval) -> Interval {
    if !other.contains(0.0) {
        return x.intersection(product / other);
    }
    if product.contains(0.0) {
        return x;
    }
    let [low, high] = product.div_pair(other);
    x.intersection(low).hull(x.intersection(high))
}

/// The hull of the points of `x` whose square is in `square`.
#[inline]
pub(crate) fn square_root(square: Interval, x: Interval) -> Interval {
    symmetric(square.sqrt(), x)
}

/// Encloses the points of `x` where `op` is defined and has a value in `value`.
pub(crate) fn unary(op: Unary, value: Interval, x: Interval) -> Interval {
    let (lo, hi) = (value.lo(), value.hi());
    let non_negative = value.intersection(Interval::NON_NEGATIVE);
    let preimage = match op {
        Unary::Neg => -value,
        Unary::Abs => symmetric(non_negative, x),
        Unary::Sqr => square_root(value, x),
        Unary::Sqrt => non_negative.sqr(),
        Unary::Exp => quick::ln(value),
        Unary::Ln => quick::exp(value),
        Unary::Sign => Interval::between(
            if lo > -1.0 { 0.0 } else { -INF },
            if hi < 1.0 { 0.0 } else { INF },
        ),
        Unary::Floor => integers(value) + Interval::between(0.0, 1.0),
        Unary::Ceil => integers(value) + Interval::between(-1.0, 0.0),
        Unary::Cos => cosine(value, x),
        // sin x = cos(x − π/2)
        Unary::Sin => cosine(value, x - Interval::FRAC_PI_2) + Interval::FRAC_PI_2,
        Unary::Tan => {
            let angle = quick::atan(value);
            Interval::between(
                first_tangent(angle, x.lo()),
                -first_tangent(-angle, -x.hi()),
            )
        }
        Unary::Asin => quick::sin(value),
        Unary::Acos => quick::cos(value),
        Unary::Atan => {
            // An end that reaches ±π/2 leaves that side unbounded.
            let end = |angle: f64| {
                let inside = angle.abs() < Interval::FRAC_PI_2.lo();
                if inside {
                    quick::tan(Interval::point(angle))
                } else {
                    Interval::ENTIRE
                }
            };
            Interval::between(end(lo).lo(), end(hi).hi())
        }
        Unary::Sinh => value.asinh(),
        Unary::Cosh => symmetric(value.acosh(), x),
        Unary::Tanh => value.atanh(),
        Unary::Asinh => value.sinh(),
        Unary::Acosh => non_negative.cosh(),
        Unary::Atanh => value.tanh(),
        Unary::Powi(0 | i32::MIN) => x,
        Unary::Powi(n @ ..0) => {
            let [low, high] = Interval::ONE.div_pair(value);
            root(low, -n, x).hull(root(high, -n, x))
        }
        Unary::Powi(n) => root(value, n, x),
    };
    x.intersection(preimage)
}

/// The hull of the integers in `x`.
#[inline]
pub(crate) fn integers(x: Interval) -> Interval {
    Interval::between(x.lo().ceil(), x.hi().floor())
}

/// Encloses the points of `x` whose `n`th power, for positive `n`, is in `power`.
fn root(power: Interval, n: i32, x: Interval) -> Interval {
    let root = quick::rootn(power, n);
    if n % 2 == 0 {
        symmetric(root, x)
    } else {
        x.intersection(root)
    }
}

/// Encloses the points of `x` whose cosine is in `value`: they lie in ±acos(`value`) + 2kπ.
fn cosine(value: Interval, x: Interval) -> Interval {
    let angle = quick::acos(value);
    if angle.is_empty() {
        return Interval::EMPTY;
    }
    let first = |start: f64| {
        // `start` is within π and a little of 2kπ, so earlier pieces than these end below it.
        let k = (start / TAU).round();
        let pieces = [(angle, k - 1.0), (-angle, k), (angle, k), (-angle, k + 1.0)];
        first_reaching(
            pieces
                .into_iter()
                .map(|(angle, k)| angle + Interval::TAU * k),
            start,
        )
    };
    Interval::between(first(x.lo()), -first(-x.hi()))
}

/// A lower bound of the points from `start` on that lie in `angle` + kπ.
fn first_tangent(angle: Interval, start: f64) -> f64 {
    let k = (start / PI).round();
    first_reaching(
        [k - 1.0, k, k + 1.0]
            .into_iter()
            .map(|k| angle + Interval::PI * k),
        start,
    )
}

/// A lower bound of the points from `start` on in a set whose pieces, in ascending order, are
/// enclosed by `pieces` and then by later ones.
#[inline]
fn first_reaching(mut pieces: impl Iterator<Item = Interval>, start: f64) -> f64 {
    if !(start.abs() < PERIODIC_LIMIT) {
        return start;
    }
    pieces
        .find(|piece| piece.hi() >= start)
        .map_or(start, |piece| piece.lo().max(start))
}

/// Encloses the points of `a` × `b` where `op` is defined and has a value in `value`.
pub(crate) fn binary(op: Binary, value: Interval, a: Interval, b: Interval) -> [Interval; 2] {
    match op {
        Binary::Add => [a.intersection(value - b), b.intersection(value - a)],
        Binary::Sub => [a.intersection(value + b), b.intersection(a - value)],
        Binary::Mul => [factor(value, b, a), factor(value, a, b)],
        Binary::Div => [a.intersection(value * b), factor(a, value, b)],
        Binary::Pow => power(value, a.intersection(Interval::NON_NEGATIVE), b),
        Binary::Min => least(value, a, b),
        Binary::Max => least(-value, -a, -b).map(|x| -x),
        Binary::Atan2 => [a, b],
    }
}

fn power(value: Interval, base: Interval, exponent: Interval) -> [Interval; 2] {
    // base = value^(1/exponent), also for a base of 0.
    let base = match exponent.contains(0.0) {
        true => base,
        false => base.intersection(quick::pow(value, exponent.recip())),
    };
    if exponent.hi() <= exponent.lo().next_up() || (base.contains(0.0) && value.contains(0.0)) {
        return [base, exponent];
    }
    // The base is positive, so ln value = exponent · ln base.
    let (product, logarithm) = (quick::ln(value), quick::ln(base));
    let base = base.intersection(quick::exp(factor(product, exponent, logarithm)));
    [base, factor(product, logarithm, exponent)]
}

/// Both arguments of a minimum are at least its value, and one that the other exceeds is its value.
fn least(value: Interval, a: Interval, b: Interval) -> [Interval; 2] {
    let narrow = |x: Interval, other: Interval| {
        let hi = if other.lo() > value.hi() {
            value.hi()
        } else {
            INF
        };
        x.intersection(Interval::between(value.lo(), hi))
    };
    [narrow(a, b), narrow(b, a)]
}
