//! References for the reverses of functions of one argument, from explicit inverses.
//!
//! Each takes the result `c` and the candidates `x`, and gives the hull of the solutions in `x`.

use rug::Integer;
use rug::float::Constant;

use crate::Interval;
use crate::oracle::{self, Float, Round, Rounded};

pub(super) const INF: f64 = f64::INFINITY;

/// The part of `x` between two reals, each given rounded down and up.
pub(super) fn clip(first: [f64; 2], last: [f64; 2], x: Interval) -> Interval {
    if first[1] <= x.hi() && x.lo() <= last[0] {
        x.intersection(Interval::between(first[0], last[1]))
    } else {
        Interval::EMPTY
    }
}

/// The solutions t > 0, for a function that maps (0, ∞) monotonically onto (`floor`, ∞).
fn positive_solutions(c: Interval, x: Interval, floor: f64, inverse: impl Rounded) -> Interval {
    if !(c.hi() > floor && x.hi() > 0.0) {
        return Interval::EMPTY;
    }
    let ends = [if c.lo() > floor { c.lo() } else { floor }, c.hi()];
    let [a, b] = ends.map(|end| oracle::round(end, &inverse));
    if a < b { clip(a, b, x) } else { clip(b, a, x) }
}

/// The reverse of such a function that is `odd` or else even, and has the value `at_zero`.
pub(super) fn symmetric(
    [c, x]: [Interval; 2],
    odd: bool,
    (floor, at_zero): (f64, f64),
    inverse: impl Rounded,
) -> Interval {
    let positive = positive_solutions(c, x, floor, &inverse);
    let negative = -positive_solutions(if odd { -c } else { c }, -x, floor, &inverse);
    let zero = if c.contains(at_zero) {
        x.intersection(Interval::ZERO)
    } else {
        Interval::EMPTY
    };
    positive.hull(negative).hull(zero)
}

pub(super) fn powi(c: Interval, x: Interval, n: i32) -> Interval {
    if n == 0 {
        return if c.contains(1.0) { x } else { Interval::EMPTY };
    }
    let at_zero = if n > 0 { 0.0 } else { f64::NAN };
    let root = |z: &mut Float, mode| z.root_i_round(n, mode);
    symmetric([c, x], n % 2 != 0, (0.0, at_zero), root)
}

/// The reverse of a periodic function with values in `range`.
///
/// Its solutions are hπ + s·`inverse`(c), where `branch` gives (h - k, s) for even and for odd k.
pub(super) fn periodic(
    [c, x]: [Interval; 2],
    range: Interval,
    inverse: impl Rounded,
    branch: [(u32, i32); 2],
) -> Interval {
    let c = c.intersection(range);
    if c.is_empty() || x.is_empty() {
        return Interval::EMPTY;
    }
    let mut hull = Interval::EMPTY;
    for end in [x.lo(), x.hi()] {
        if end.is_infinite() {
            let beyond = Interval::between(f64::MAX, INF);
            hull = hull.hull(if end > 0.0 { beyond } else { -beyond });
            continue;
        }
        // 256 bits of fraction tell every solution from a double, but for those with h = 0.
        let precision = 256 + libm::ilogb(end).max(0).unsigned_abs();
        let pi = Float::with_val(precision, Constant::Pi);
        let angles = [c.lo(), c.hi()].map(|level| {
            let mut angle = Float::with_val(256, level);
            let order = inverse(&mut angle, Round::Down);
            (oracle::to_doubles(&angle, order), angle)
        });
        let quotient = (Float::with_val(precision, end) / &pi).floor();
        let nearby = quotient.to_integer().unwrap_or_default();
        for k in (-1..=2).map(|offset| Integer::from(&nearby + offset)) {
            let (shift, sign) = branch[usize::from(k.is_odd())];
            let half_turns = k + shift;
            let [a, b] = angles.each_ref().map(|([down, up], angle)| {
                if half_turns.is_zero() {
                    return if sign > 0 { [*down, *up] } else { [-up, -down] };
                }
                let t = pi.clone() * &half_turns + angle.clone() * sign;
                [Round::Down, Round::Up].map(|mode| t.to_f64_round(mode))
            });
            hull = hull.hull(if a < b { clip(a, b, x) } else { clip(b, a, x) });
        }
    }
    hull
}
