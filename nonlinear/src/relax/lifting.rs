//! A tape written as a triangular linear system that holds on one box.
//!
//! Each slot s_k gets a definition `s_k = Σ a_kj s_j + e_k` over earlier slots, with its rest e_k
//! in a known interval. For a variable the rest is the variable. For a sum it is the constant. For a
//! nonlinear operation it is the distance from a plane that follows the operation on the box.

use super::curve::Curve;
use crate::expr::tape::Op;
use crate::expr::{Binary, Tape};
use interval_core::{Interval, quick};

/// A band is the definition of its slot unless it is this much wider than the slot's range.
const BAND_OVER_RANGE: f64 = 4.0;

/// What is known of a slot beyond its definition, for cuts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// Only its range.
    Plain,
    /// The first slot is the product of the other two.
    Product(u32, u32, u32),
    /// It is this function of a slot that lies in this interval.
    Curve(Curve, u32, Interval),
    /// It is the larger (+1) or the smaller (−1) of two slots.
    Extreme(f64, u32, u32),
}

/// One term a_kj s_j of a definition.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) slot: u32,
    pub(super) guess: f64,
    pub(super) coefficient: Interval,
}

/// The statement `Σ coefficient·slot ∈ range`, true at every feasible point of the box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    /// Unused terms have the coefficient 0.
    pub(super) terms: [(u32, f64); 3],
    pub(super) range: Interval,
}

impl Row {
    /// `slot ∈ range`.
    pub(super) fn range(slot: u32, range: Interval) -> Self {
        Self::band(slot, [(slot, 0.0); 2], range)
    }

    /// `slot − Σ slope·operand ∈ offsets`.
    pub(super) fn band(slot: u32, slopes: [(u32, f64); 2], offsets: Interval) -> Self {
        let [(a, p), (b, q)] = slopes;
        Self {
            terms: [(slot, 1.0), (a, -p), (b, -q)],
            range: offsets,
        }
    }
}

/// The definitions and ranges of all slots.
#[derive(Clone, Debug, Default)]
pub(super) struct Lifting {
    pub(super) ranges: Vec<Interval>,
    pub(super) rests: Vec<Interval>,
    pub(super) shapes: Vec<Shape>,
    /// The terms of slot k are `terms[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
    terms: Vec<Term>,
    /// Bands that did not become definitions.
    pub(super) bands: Vec<Row>,
}

impl Lifting {
    /// Defines the slots of `tape`'s outputs, each of which lies in its entry of `self.ranges`.
    pub(super) fn define(&mut self, tape: &Tape) {
        self.rests.clear();
        self.shapes.clear();
        self.terms.clear();
        self.bands.clear();
        self.starts.clear();
        self.starts.push(0);
        for slot in 0..self.ranges.len() {
            let operands = tape.operands_of(slot);
            let operand = |position: usize| operands[position].slot;
            let (shape, rest) = match tape.instructions[slot].op {
                Op::Sum(constant) => {
                    for operand in operands {
                        self.push(operand.slot, operand.coefficient);
                    }
                    (Shape::Plain, constant)
                }
                Op::Unary(op) => self.curve(slot, Curve::of(op), operand(0)),
                Op::Binary(Binary::Pow) => match tape.instructions[operand(1) as usize].op {
                    Op::Constant(power) => self.curve(slot, Some(Curve::Power(power)), operand(0)),
                    _ => self.binary(slot, Binary::Pow, operand(0), operand(1)),
                },
                Op::Binary(op) => self.binary(slot, op, operand(0), operand(1)),
                Op::Chi => match self.ranges[operand(0) as usize] {
                    condition if condition.hi() <= 0.0 => self.copy(operand(1)),
                    condition if condition.lo() > 0.0 => self.copy(operand(2)),
                    _ => (Shape::Plain, self.ranges[slot]),
                },
                Op::Variable | Op::Constant(_) => (Shape::Plain, self.ranges[slot]),
            };
            self.shapes.push(shape);
            self.rests.push(rest);
            self.starts.push(self.terms.len() as u32);
        }
    }

    /// The terms of `slot`'s definition.
    #[inline]
    pub(super) fn terms_of(&self, slot: usize) -> &[Term] {
        &self.terms[self.starts[slot] as usize..self.starts[slot + 1] as usize]
    }

    /// The number of slots and terms, as a measure of the cost of one sweep.
    pub(super) fn size(&self) -> usize {
        self.rests.len() + self.terms.len()
    }

    #[inline]
    fn push(&mut self, slot: u32, coefficient: Interval) {
        self.terms.push(Term {
            slot,
            guess: coefficient.mid(),
            coefficient,
        });
    }

    fn copy(&mut self, operand: u32) -> (Shape, Interval) {
        self.push(operand, Interval::ONE);
        (Shape::Plain, Interval::ZERO)
    }

    /// Uses `slot − Σ slope·operand ∈ offsets` as the definition or as a row, and returns the rest.
    #[inline]
    fn band(&mut self, slot: usize, slopes: [(u32, f64); 2], offsets: Interval) -> Interval {
        let range = self.ranges[slot];
        let is_level = slopes[0].1 == 0.0 && slopes[1].1 == 0.0;
        let is_finite = (slopes[0].1.abs() + slopes[1].1.abs()).is_finite();
        if is_level || !is_finite || !offsets.is_bounded() || offsets.is_empty() {
            return range;
        }
        if offsets.hi() - offsets.lo() > BAND_OVER_RANGE * (range.hi() - range.lo()) {
            self.bands.push(Row::band(slot as u32, slopes, offsets));
            return range;
        }
        for (operand, slope) in slopes {
            if slope != 0.0 {
                self.terms.push(Term {
                    slot: operand,
                    guess: slope,
                    coefficient: Interval::point(slope),
                });
            }
        }
        offsets
    }

    fn curve(&mut self, slot: usize, curve: Option<Curve>, a: u32) -> (Shape, Interval) {
        let on_domain = curve.and_then(|f| Some((f, f.domain(self.ranges[a as usize])?)));
        let Some((curve, t)) = on_domain else {
            return (Shape::Plain, self.ranges[slot]);
        };
        let rest = if t.is_bounded() {
            let (slope, offsets) = curve.band(t);
            self.band(slot, [(a, slope), (a, 0.0)], offsets)
        } else {
            self.ranges[slot]
        };
        (Shape::Curve(curve, a, t), rest)
    }

    fn binary(&mut self, slot: usize, op: Binary, a: u32, b: u32) -> (Shape, Interval) {
        let (x, y, w) = (
            self.ranges[a as usize],
            self.ranges[b as usize],
            self.ranges[slot],
        );
        let shape = match op {
            Binary::Mul => Shape::Product(slot as u32, a, b),
            Binary::Div => Shape::Product(a, slot as u32, b),
            Binary::Max if x.lo() >= y.hi() => return self.copy(a),
            Binary::Max if y.lo() >= x.hi() => return self.copy(b),
            Binary::Min if x.hi() <= y.lo() => return self.copy(a),
            Binary::Min if y.hi() <= x.lo() => return self.copy(b),
            Binary::Max => Shape::Extreme(1.0, a, b),
            Binary::Min => Shape::Extreme(-1.0, a, b),
            _ => Shape::Plain,
        };
        if !x.is_bounded() || !y.is_bounded() {
            return (shape, w);
        }
        let (cx, cy) = (x.mid(), y.mid());
        // f(x, y) − p·x − q·y ∈ f(c) − p·cx − q·cy + (f_x − p)(x − cx) + (f_y − q)(y − cy)
        let mean_value = |centre: Interval, fx: Interval, fy: Interval| {
            let (p, q) = (fx.mid(), fy.mid());
            let plane = centre - p * Interval::point(cx) - q * Interval::point(cy);
            (p, q, plane + (fx - p) * (x - cx) + (fy - q) * (y - cy))
        };
        let (p, q, offsets) = match op {
            // xy − cy·x − cx·y = (x − cx)(y − cy) − cx·cy
            Binary::Mul => (cy, cx, (x - cx) * (y - cy) - Interval::point(cx) * cy),
            // With x = wy: w − p·x − q·y = −p(w − cw)(y − cy) + (1 − p·cy)w − (q + p·cw)y + p·cw·cy
            Binary::Div if w.is_bounded() && !y.contains(0.0) => {
                let (cw, p) = (w.mid(), 1.0 / cy);
                let (q, exact) = (-p * cw, Interval::point(p));
                let error = (1.0 - exact * cy) * w - (q + exact * cw) * y;
                (p, q, exact * cw * cy - exact * (w - cw) * (y - cy) + error)
            }
            // max(x, y) = (x + y)/2 + |x − y|/2, and min likewise.
            Binary::Max | Binary::Min => {
                let sign = if op == Binary::Max { 0.5 } else { -0.5 };
                let (slope, offsets) = Curve::Unary(crate::expr::Unary::Abs).band(x - y);
                let (p, q) = (0.5 + sign * slope, 0.5 - sign * slope);
                let tilt = sign * Interval::point(slope);
                let error = (0.5 + tilt - p) * x + (0.5 - tilt - q) * y;
                (p, q, sign * offsets + error)
            }
            Binary::Pow if x.lo() > 0.0 => {
                let centre = quick::pow(Interval::point(cx), Interval::point(cy));
                let fy = quick::pow(x, y) * quick::ln(x);
                mean_value(centre, y * quick::pow(x, y - 1.0), fy)
            }
            Binary::Atan2 if y.lo() > 0.0 || !x.contains(0.0) => {
                let centre = Interval::point(cx).atan2(Interval::point(cy));
                let norm = x.sqr() + y.sqr();
                mean_value(centre, y / norm, -x / norm)
            }
            _ => return (shape, w),
        };
        (shape, self.band(slot, [(a, p), (b, q)], offsets))
    }
}
