//! The reverses of `pow` and `atan2`.
//!
//! Lines cut the domain of either function into open cells. On a piece of a line the function is
//! constant or undefined. In a cell it is strictly monotone in each argument, and either argument
//! alone sweeps the cell's whole open range.

use super::clip;
use super::search::{crossing, first, has_reached};
use crate::Interval;

const INF: f64 = f64::INFINITY;

/// A single point if `lo == hi`, else the open interval between them.
#[derive(Clone, Copy)]
struct Part {
    lo: f64,
    hi: f64,
    /// A member.
    sample: f64,
}

const fn part(lo: f64, sample: f64, hi: f64) -> Part {
    Part { lo, hi, sample }
}

const SIGNS: &[Part] = &[
    part(-INF, -1.0, 0.0),
    part(0.0, 0.0, 0.0),
    part(0.0, 1.0, INF),
];
const BASES: &[Part] = &[
    part(0.0, 0.0, 0.0),
    part(0.0, 0.5, 1.0),
    part(1.0, 1.0, 1.0),
    part(1.0, 2.0, INF),
];

impl Part {
    fn is_point(self) -> bool {
        self.lo == self.hi
    }

    fn surrounds(self, x: f64) -> bool {
        self.lo < x && x < self.hi
    }

    fn meets(self, x: Interval) -> bool {
        if self.is_point() {
            x.contains(self.lo)
        } else {
            x.lo() < self.hi && self.lo < x.hi()
        }
    }
}

/// How a function behaves in one cell.
struct Cell {
    /// The open range, rounded outward.
    range: Interval,
    /// Whether the function rises with each argument.
    rising: [bool; 2],
}

/// A function of two arguments, with the parts into which each is cut.
struct Surface {
    f: fn(Interval, Interval) -> Interval,
    parts: [&'static [Part]; 2],
    /// The cell around a point.
    cell: fn(f64, f64) -> Cell,
    /// Roughly each argument, from the value and the other argument.
    guess: [fn(f64, f64) -> f64; 2],
}

const POW: Surface = Surface {
    f: Interval::pow,
    parts: [BASES, SIGNS],
    cell: |x, y| Cell {
        range: if (x > 1.0) == (y > 0.0) {
            Interval::raw(1.0, INF)
        } else {
            Interval::raw(0.0, 1.0)
        },
        rising: [y > 0.0, x > 1.0],
    },
    guess: [
        |z, y| libm::pow(z, 1.0 / y),
        |z, x| libm::log(z) / libm::log(x),
    ],
};

const ATAN2: Surface = Surface {
    f: Interval::atan2,
    parts: [SIGNS, SIGNS],
    cell: |y, x| {
        let upper = Interval::FRAC_PI_2.hull(if x > 0.0 {
            Interval::ZERO
        } else {
            Interval::PI
        });
        Cell {
            range: if y > 0.0 { upper } else { -upper },
            rising: [x > 0.0, y < 0.0],
        }
    },
    guess: [|z, x| x * libm::tan(z), |z, y| y / libm::tan(z)],
};

/// The `t`, as argument number `unknown`, for which some `s` in `other` gives a value in `c`.
struct Problem {
    surface: &'static Surface,
    unknown: usize,
    c: Interval,
    other: Interval,
}

impl Problem {
    fn in_order(&self, t: f64, s: f64) -> (f64, f64) {
        if self.unknown == 0 { (t, s) } else { (s, t) }
    }

    fn value(&self, t: f64, s: f64) -> Interval {
        let (a, b) = self.in_order(t, s);
        (self.surface.f)(Interval::point(a), Interval::point(b))
    }

    fn solve(&self, x: Interval) -> Interval {
        let mut hull = Interval::EMPTY;
        for &t in self.surface.parts[self.unknown]
            .iter()
            .filter(|t| t.meets(x))
        {
            for &s in self.surface.parts[1 - self.unknown]
                .iter()
                .filter(|s| s.meets(self.other))
            {
                if !t.is_point() && !s.is_point() {
                    hull = hull.hull(self.solve_in_cell(t, s, x));
                } else if self.c.holds(self.value(t.sample, s.sample)) {
                    hull = hull.hull(x.intersection(Interval::raw(t.lo, t.hi)));
                }
            }
        }
        hull
    }

    fn solve_in_cell(&self, t: Part, s: Part, x: Interval) -> Interval {
        let (a, b) = self.in_order(t.sample, s.sample);
        let Cell { range, rising } = (self.surface.cell)(a, b);
        if self.c.hi() <= range.lo() || range.hi() <= self.c.lo() {
            return Interval::EMPTY;
        }
        // t is a solution  ⟺  max over s of f(t, s) ≥ c.lo  and  min over s of f(t, s) ≤ c.hi.
        // Either is vacuous if that s runs to the edge of the cell, or the level is out of range.
        let conditions = [(true, self.c.lo()), (false, self.c.hi())].map(|(at_least, level)| {
            let end = if at_least == rising[1 - self.unknown] {
                self.other.hi()
            } else {
                self.other.lo()
            };
            (s.surrounds(end) && range.lo() < level && level < range.hi())
                .then_some((at_least, level, end))
        });
        let (mut lo, mut hi, rising) = (t.lo, t.hi, rising[self.unknown]);
        for &(at_least, level, end) in conditions.iter().flatten() {
            let guess = self.surface.guess[self.unknown](level, end);
            let found = first(t.lo, t.hi, guess, |p| {
                has_reached(self.value(p, end), level, rising)
            });
            let inside = |p| {
                if t.surrounds(p) {
                    self.value(p, end)
                } else {
                    Interval::EMPTY
                }
            };
            let boundary = crossing(found, level, inside);
            if at_least == rising {
                lo = boundary.lo()
            } else {
                hi = boundary.hi()
            }
        }
        clip(Interval::raw(lo, hi), x, |p| {
            let met = |&(at_least, level, end)| has_reached(self.value(p, end), level, at_least);
            t.surrounds(p) && conditions.iter().flatten().all(met)
        })
    }
}

impl Interval {
    /// The hull of the members of `base` that, raised to some member of `exponent`, give a
    /// member of `self`: the standard's `powRev1`.
    pub fn pow_rev_base(self, exponent: Self, base: Self) -> Self {
        Problem {
            surface: &POW,
            unknown: 0,
            c: self,
            other: exponent,
        }
        .solve(base)
    }

    /// The hull of the members of `exponent` that raise some member of `base` to a member of
    /// `self`: the standard's `powRev2`.
    pub fn pow_rev_exponent(self, base: Self, exponent: Self) -> Self {
        Problem {
            surface: &POW,
            unknown: 1,
            c: self,
            other: base,
        }
        .solve(exponent)
    }

    /// The hull of the members of `y` for which `atan2(y, x)` is in `self` for some member of
    /// `x`: the standard's `atan2Rev1`.
    pub fn atan2_rev_y(self, x: Self, y: Self) -> Self {
        Problem {
            surface: &ATAN2,
            unknown: 0,
            c: self,
            other: x,
        }
        .solve(y)
    }

    /// The hull of the members of `x` for which `atan2(y, x)` is in `self` for some member of
    /// `y`: the standard's `atan2Rev2`.
    pub fn atan2_rev_x(self, y: Self, x: Self) -> Self {
        Problem {
            surface: &ATAN2,
            unknown: 1,
            c: self,
            other: y,
        }
        .solve(x)
    }
}
