//! References for the reverses of functions of two arguments.
//!
//! Lines cut the plane into open cells, in which the function is strictly monotonic in each argument.
//! There the solutions are the range of an explicit inverse, taken at the corners of a box.

use core::cmp::Ordering;
use core::f64::consts::{FRAC_PI_2, PI};

use rug::ops::{MulAssignRound, PowAssignRound};

use super::curve::{INF, clip};
use crate::Interval;
use crate::oracle::{self, Float, Round};

/// A point, or an open interval: its lower end, a member, and its upper end.
type Part = [f64; 3];

const SIGNS: &[Part] = &[[-INF, -1.0, -0.0], [0.0; 3], [0.0, 1.0, INF]];
const BASES: &[Part] = &[[0.0; 3], [0.0, 0.5, 1.0], [1.0; 3], [1.0, 2.0, INF]];

/// An argument from the value and the other argument, to well within an ulp. The third parameter is a
/// member of the part in which it lies, and the fourth says whether the value is only a limit.
type Inverse = fn(f64, f64, f64, bool) -> Float;

pub(super) struct Surface {
    /// NaN where undefined.
    forward: fn(&mut Float, &Float, Round) -> Ordering,
    parts: [&'static [Part]; 2],
    /// The open ranges of the cells, rounded outward.
    ranges: &'static [[f64; 2]],
    inverse: [Inverse; 2],
}

fn size(x: f64) -> Float {
    Float::with_val(96, x.abs())
}

fn signed(size: Float, sign: f64) -> Float {
    if sign < 0.0 { -size } else { size }
}

/// |tan z|, or its limit at the nearest multiple of π/2.
fn slope(z: f64, limit: bool) -> Float {
    match limit {
        false => size(z).tan().abs(),
        true if (1.0..2.0).contains(&z.abs()) => size(INF),
        true => size(0.0),
    }
}

pub(super) const MUL: Surface = Surface {
    forward: |x, y, mode| x.mul_assign_round(y, mode),
    parts: [SIGNS, SIGNS],
    ranges: &[[-INF, 0.0], [0.0, INF]],
    inverse: [|z, s, t, _| signed(size(z) / size(s), t); 2],
};

pub(super) const POW: Surface = Surface {
    forward: |x, y, mode| {
        if x.is_zero() && *y <= 0 {
            *x = size(f64::NAN);
            return Ordering::Equal;
        }
        x.pow_assign_round(y, mode)
    },
    parts: [BASES, SIGNS],
    ranges: &[[0.0, 1.0], [1.0, INF]],
    inverse: [
        |z, y, x, _| signed(size(z).ln().abs() / size(y), x - 1.0).exp(),
        |z, x, y, _| signed((size(z).ln() / size(x).ln()).abs(), y),
    ],
};

pub(super) const ATAN2: Surface = Surface {
    forward: |y, x, mode| {
        if y.is_zero() && x.is_zero() {
            *y = size(f64::NAN);
        }
        y.atan2_round(x, mode)
    },
    parts: [SIGNS, SIGNS],
    ranges: &[
        [-PI.next_up(), -FRAC_PI_2],
        [-FRAC_PI_2.next_up(), 0.0],
        [0.0, FRAC_PI_2.next_up()],
        [FRAC_PI_2, PI.next_up()],
    ],
    inverse: [
        |z, x, y, limit| signed(size(x) * slope(z, limit), y),
        |z, y, x, limit| signed(size(y) / slope(z, limit), x),
    ],
};

fn meets([lo, _, hi]: Part, x: Interval) -> bool {
    if lo == hi {
        x.contains(lo)
    } else {
        x.lo() < hi && lo < x.hi()
    }
}

/// The ends of the part of `x` in (`lo`, `hi`), and whether each is only a limit.
fn ends(x: Interval, lo: f64, hi: f64) -> [(f64, bool); 2] {
    [
        (x.lo().max(lo), x.lo() <= lo),
        (x.hi().min(hi), x.hi() >= hi),
    ]
}

impl Surface {
    /// The hull of the t in `x`, as argument number `unknown`, that some s in `other` takes into `c`.
    pub(super) fn reverse(&self, unknown: usize, [c, other, x]: [Interval; 3]) -> Interval {
        let mut hull = Interval::EMPTY;
        for &t in self.parts[unknown].iter().filter(|&&t| meets(t, x)) {
            for &s in self.parts[1 - unknown].iter().filter(|&&s| meets(s, other)) {
                let [down, up] = self.value(unknown, t[1], s[1]);
                if t[0] == t[2] || s[0] == s[2] {
                    // On a line, the function is constant or undefined.
                    if c.contains(down) && c.contains(up) {
                        hull = hull.hull(x.intersection(Interval::between(t[0], t[2])));
                    }
                } else if let Some([first, last]) = self.in_cell(unknown, t, s, c, other) {
                    hull = hull.hull(clip(first, last, x));
                }
            }
        }
        hull
    }

    fn value(&self, unknown: usize, t: f64, s: f64) -> [f64; 2] {
        let (a, b) = if unknown == 0 { (t, s) } else { (s, t) };
        oracle::round(a, |a: &mut Float, mode| {
            (self.forward)(a, &Float::with_val(53, b), mode)
        })
    }

    /// The least and the greatest solution in a cell, each rounded both ways.
    fn in_cell(
        &self,
        unknown: usize,
        t: Part,
        s: Part,
        c: Interval,
        other: Interval,
    ) -> Option<[[f64; 2]; 2]> {
        let sample = self.value(unknown, t[1], s[1])[0];
        let &[lo, hi] = self.ranges.iter().find(|range| sample < range[1])?;
        if !meets([lo, sample, hi], c) {
            return None;
        }
        let rising = self.value(unknown, t[1] + 0.25, s[1])[0] > sample;
        let (mut first, mut last) = ([INF; 2], [-INF; 2]);
        for (z, z_limit) in ends(c, lo, hi) {
            for (s, s_limit) in ends(other, s[0], s[2]) {
                let near = self.inverse[unknown](z, s, t[1], z_limit).to_f64();
                let corner = if z_limit || s_limit {
                    [near; 2]
                } else {
                    // The forward function says exactly on which side the solution lies.
                    let near = near.clamp(t[0].next_up(), t[2].next_down());
                    match self.value(unknown, near, s) {
                        [down, up] if down == z && up == z => [near; 2],
                        [down, _] if (down < z) == rising => [near, near.next_up()],
                        _ => [near.next_down(), near],
                    }
                };
                // An indeterminate corner is NaN, and its neighbours supply both of its limits.
                first = if corner < first { corner } else { first };
                last = if corner > last { corner } else { last };
            }
        }
        Some([first, last])
    }
}
