//! Every back end agrees bit for bit with MPFR.

use crate::support::{Any, Double, check, on_every_backend};
use interval_core::{Interval, reduce, round};
use rug::Float;
use rug::float::Round::{self, Down, Nearest, Up, Zero};
use rug::ops::AssignRound;

fn big(x: f64) -> Float {
    Float::with_val(53, x)
}

/// Two roundings in one direction are one rounding, so subnormals come out right.
fn directed<T>(value: T, direction: Round) -> f64
where
    Float: AssignRound<T, Round = Round, Ordering = std::cmp::Ordering>,
{
    Float::with_val_round(53, value, direction)
        .0
        .to_f64_round(direction)
}

#[track_caller]
fn assert_bits(name: &str, ours: f64, expected: f64) {
    let same = ours.to_bits() == expected.to_bits() || (ours.is_nan() && expected.is_nan());
    assert!(
        same,
        "{name}: {ours:e}, not {expected:e}, on {:?}",
        round::Backend::active()
    );
}

#[test]
fn basic_operations() {
    fn property(Double(a): Double, Double(b): Double) {
        let (x, y) = (&big(a), &big(b));
        assert_bits("add_up", round::add_up(a, b), directed(x + y, Up));
        assert_bits("add_down", round::add_down(a, b), directed(x + y, Down));
        assert_bits("sub_up", round::sub_up(a, b), directed(x - y, Up));
        assert_bits("sub_down", round::sub_down(a, b), directed(x - y, Down));
        assert_bits("mul_up", round::mul_up(a, b), directed(x * y, Up));
        assert_bits("mul_down", round::mul_down(a, b), directed(x * y, Down));
        assert_bits("div_up", round::div_up(a, b), directed(x / y, Up));
        assert_bits("div_down", round::div_down(a, b), directed(x / y, Down));
        assert_bits("sqrt_up", round::sqrt_up(a), directed(x.sqrt_ref(), Up));
        assert_bits(
            "sqrt_down",
            round::sqrt_down(a),
            directed(x.sqrt_ref(), Down),
        );
    }
    on_every_backend(|| check(60_000, property as fn(_, _)));
}

#[test]
fn fused_multiply_add() {
    fn property(Double(a): Double, Double(b): Double, Double(c): Double) {
        for c in [c, -a * b, (-a * b).next_up(), -a * b * 0.5] {
            let (x, y, z) = (&big(a), &big(b), &big(c));
            assert_bits("up", round::mul_add_up(a, b, c), directed(x * y + z, Up));
            assert_bits(
                "down",
                round::mul_add_down(a, b, c),
                directed(x * y + z, Down),
            );
        }
    }
    on_every_backend(|| check(30_000, property as fn(_, _, _)));
}

/// The hull of `f` over the corners of `x × y`, leaving out those where it is NaN.
fn corners(x: Interval, y: [f64; 2], f: impl Fn(f64, f64, Round) -> f64) -> Interval {
    let pairs = [x.lo(), x.hi()].into_iter().flat_map(|a| y.map(|b| (a, b)));
    let lo = pairs
        .clone()
        .map(|(a, b)| f(a, b, Down))
        .fold(f64::INFINITY, f64::min);
    let hi = pairs
        .map(|(a, b)| f(a, b, Up))
        .fold(f64::NEG_INFINITY, f64::max);
    Interval::between(lo, hi)
}

#[test]
fn interval_arithmetic_is_tightest() {
    fn property(Any(x): Any, Any(y): Any, Any(z): Any) {
        if x.is_empty() || y.is_empty() {
            let results = [x + y, x - y, x * y, x / y, x.mul_add(y, z), z.mul_add(x, y)];
            return assert_eq!(results, [Interval::EMPTY; 6]);
        }
        let ends = [y.lo(), y.hi()];
        let fused = |a: f64, b: f64, c: f64, r| {
            if a == 0.0 || b == 0.0 {
                c
            } else {
                directed(&big(a) * &big(b) + &big(c), r)
            }
        };
        assert_eq!(
            x + y,
            corners(x, ends, |a, b, r| directed(&big(a) + &big(b), r))
        );
        assert_eq!(
            x - y,
            corners(x, ends, |a, b, r| directed(&big(a) - &big(b), r))
        );
        assert_eq!(x * y, corners(x, ends, |a, b, r| fused(a, b, 0.0, r)));
        if !z.is_empty() {
            let fma = |a, b, r| fused(a, b, if r == Up { z.hi() } else { z.lo() }, r);
            assert_eq!(x.mul_add(y, z), corners(x, ends, fma));
        }
        let over = |ends| corners(x, ends, |a, b, r| directed(&big(a) / &big(b), r));
        let mut quotient = Interval::EMPTY;
        if y.lo() < 0.0 {
            quotient = over([y.lo(), if y.hi() < 0.0 { y.hi() } else { -0.0 }]);
        }
        if y.hi() > 0.0 {
            quotient = quotient.hull(over([y.lo().max(0.0), y.hi()]));
        }
        assert_eq!(x / y, quotient);
        assert_eq!(
            x.sqr(),
            corners(x.abs(), ends, |a, _, r| fused(a, a, 0.0, r))
        );
        assert_eq!(
            x.abs().sqrt(),
            corners(x.abs(), ends, |a, _, r| directed(big(a).sqrt_ref(), r))
        );
        if x.is_bounded() {
            let mid = (Float::with_val(2200, x.lo()) + x.hi()) / 2u8;
            assert_eq!(x.mid(), mid.to_f64());
        }
    }
    on_every_backend(|| check(20_000, property as fn(_, _, _)));
}

#[test]
fn dot_products_round_once() {
    fn property(pairs: Vec<(Double, Double)>, cancel: bool) {
        let finite = pairs
            .iter()
            .map(|(a, b)| (a.0, b.0))
            .filter(|(a, b)| a.is_finite() && b.is_finite());
        let mut pairs: Vec<_> = finite.clone().collect();
        if cancel {
            pairs.extend(finite.skip(2).map(|(a, b)| (b, -a)));
        }
        let exact = pairs
            .iter()
            .fold(Float::new(4400), |sum, &(a, b)| sum + &big(a) * &big(b));
        let dot = reduce::dot(pairs);
        assert_eq!(
            [dot.down(), dot.nearest(), dot.up(), dot.toward_zero()],
            [Down, Nearest, Up, Zero].map(|direction| exact.to_f64_round(direction))
        );
    }
    check(5_000, property as fn(_, _));
}
