//! Reference results from MPFR (feature `mpfr`).
//!
//! Nothing here uses the crate's own rounding or kernels. The reference for each built-in operation
//! is [`Operation::reference`](crate::cross_check::Operation::reference); this module has the parts
//! from which those are made, for building the reference of another function.
//!
//! ```
//! use interval_core::{Interval, oracle};
//!
//! let erf = oracle::unary(Interval::between(0.0, 1.0), oracle::Float::erf_round);
//! assert_eq!((erf.lo(), erf.hi()), (0.0, 0.8427007929497149));
//! ```

use core::cmp::Ordering;

pub use rug::Float;
use rug::float::Constant;
pub use rug::float::Round;

use crate::Interval;

/// A function in the form of [`Float::exp_round`]: it replaces its argument by the value, rounded
/// as asked, and says how the rounded value compares with the exact one.
pub trait Rounded: Fn(&mut Float, Round) -> Ordering {}

impl<F: Fn(&mut Float, Round) -> Ordering> Rounded for F {}

/// f(x) rounded down and up to doubles, from one call. Both are NaN where f is undefined.
pub fn round(x: f64, f: impl Rounded) -> [f64; 2] {
    let mut value = Float::with_val(53, x);
    let order = f(&mut value, Round::Down);
    to_doubles(&value, order)
}

/// Both roundings of a real, from its downward rounding to 53 bits or more.
pub(crate) fn to_doubles(value: &Float, order: Ordering) -> [f64; 2] {
    let down = value.to_f64_round(Round::Down);
    let exact = order.is_eq() && *value == down;
    [down, if exact { down } else { down.next_up() }]
}

/// The tightest range over a box of a function that is monotonic in each argument on each orthant.
///
/// `f` gives the value or limit at a corner, rounded down and up, or NaN if there is none. The sign
/// of a zero argument tells from which side to take a limit.
pub fn range<const N: usize>(x: [Interval; N], f: impl Fn([f64; N]) -> [f64; 2]) -> Interval {
    let mut range = Interval::EMPTY;
    for orthant in 0..1 << N {
        let sides: [_; N] = core::array::from_fn(|i| side(x[i], orthant >> i & 1 == 1));
        if sides.iter().any(|[lo, hi]| lo > hi) {
            continue;
        }
        let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
        for corner in 0..1 << N {
            if (0..N).all(|i| corner >> i & 1 == 0 || sides[i][0] < sides[i][1]) {
                let [down, up] = f(core::array::from_fn(|i| sides[i][corner >> i & 1]));
                (least, most) = (least.min(down), most.max(up));
            }
        }
        range = range.hull(Interval::between(least, most));
    }
    range
}

/// The ends of the negative or the non-negative part of `x`; reversed if there is none.
fn side(x: Interval, negative: bool) -> [f64; 2] {
    let (lo, hi) = (x.lo(), x.hi());
    match negative {
        true if lo < 0.0 => [lo, if hi < 0.0 { hi } else { -0.0 }],
        false if hi >= 0.0 => [if lo > 0.0 { lo } else { 0.0 }, hi],
        _ => [1.0, 0.0],
    }
}

/// [`range`] for one argument. `x` must lie in the closure of the function's domain.
pub fn unary(x: Interval, f: impl Rounded) -> Interval {
    range([x], |[x]| round(x, &f))
}

/// [`range`] for a function in the form of [`Float::hypot_round`].
pub fn binary(
    x: Interval,
    y: Interval,
    f: impl Fn(&mut Float, &Float, Round) -> Ordering,
) -> Interval {
    range([x, y], |[x, y]| {
        let y = Float::with_val(53, y);
        round(x, |x: &mut Float, mode| f(x, &y, mode))
    })
}

/// The range of a function of period 2π that is monotonic between the multiples of π/2, where it
/// has the given `values`; NaN marks a pole at which it changes sign.
pub(crate) fn periodic(x: Interval, values: [f64; 4], f: impl Rounded) -> Interval {
    let at = |k: u32| Interval::point(values[k as usize % 4]);
    if x.is_empty() || x.is_point() {
        return unary(x, f);
    }
    if x.hi() - x.lo() > 8.0 {
        return (0..4).map(at).fold(Interval::EMPTY, Interval::hull);
    }
    // Doubles less than 8 apart are below 2^56, so these quotients have 190 bits of fraction.
    let half_pi = Float::with_val(256, Constant::Pi) / 2u32;
    let quotient = |x: f64| Float::with_val(256, x) / &half_pi;
    let first = quotient(x.lo()).floor().to_integer().unwrap_or_default() + 1u32;
    let last = quotient(x.hi()).ceil().to_integer().unwrap_or_default() - 1u32;
    let count = (last - &first + 1u32).to_u32().unwrap_or(0);
    let interior = (0..count).map(|i| at(first.mod_u(4) + i));
    interior.fold(unary(x, f), Interval::hull)
}
