//! Forward-backward propagation over a tape, for one box or eight.
//!
//! Invariant: each active slot encloses its subexpression at every point of the box that meets the
//! requirements. A pass visits only the slots that have something new to tell.

use super::arithmetic::Arithmetic;
use crate::expr::algebra::{Algebra, Quick};
use crate::expr::graph::chi;
use crate::expr::tape::{Op, Operand, Tape, Weight};
use crate::expr::{Binary, Unary, reverse};
use interval_core::Interval;

/// The enclosures of all slots, and what is pending for each.
#[derive(Clone, Debug)]
pub(super) struct State<V> {
    pub(super) values: Vec<V>,
    /// The slot says more than its operands imply, so it can narrow them.
    pub(super) narrowed: Vec<bool>,
    /// The slot changed since its users were last computed.
    pub(super) changed: Vec<bool>,
    /// The partial sums of the sum being projected.
    tails: Vec<V>,
}

impl<V> Default for State<V> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            narrowed: Vec::new(),
            changed: Vec::new(),
            tails: Vec::new(),
        }
    }
}

impl<V: Copy> State<V> {
    pub(super) fn resize(&mut self, tape: &Tape, fill: V) {
        let slots = tape.instructions.len();
        if self.values.len() != slots {
            let longest = tape
                .instructions
                .iter()
                .map(|instruction| instruction.span().len())
                .max();
            self.values.resize(slots, fill);
            self.narrowed.resize(slots, false);
            self.changed.resize(slots, false);
            self.tails.resize(longest.unwrap_or(0), fill);
        }
    }
}

/// Passes over the `active` slots of a tape.
pub(super) struct Propagation<'a, A: Arithmetic> {
    pub(super) arithmetic: A,
    pub(super) tape: &'a Tape,
    pub(super) active: &'a [u32],
    pub(super) state: &'a mut State<A::Value>,
    /// The lanes not yet proved to hold no point.
    pub(super) live: u8,
}

impl<A: Arithmetic> Propagation<'_, A> {
    /// Intersects `slot` with `bound`.
    #[inline(always)]
    pub(super) fn narrow(&mut self, slot: u32, bound: A::Value) {
        let (arithmetic, slot) = (self.arithmetic, slot as usize);
        let old = self.state.values[slot];
        let new = arithmetic.meet(old, bound);
        if arithmetic.differ(old, new) & self.live != 0 {
            self.live &= !arithmetic.empty(new);
            self.state.values[slot] = new;
            self.state.narrowed[slot] = true;
            self.state.changed[slot] = true;
        }
    }

    /// Recomputes the slots whose operands changed.
    #[inline(always)]
    pub(super) fn forward(&mut self) {
        let arithmetic = self.arithmetic;
        for &slot in self.active {
            let slot = slot as usize;
            let operands = self.tape.operands_of(slot);
            if !operands
                .iter()
                .any(|operand| self.state.changed[operand.slot as usize])
            {
                continue;
            }
            let (image, old) = (self.image(slot), self.state.values[slot]);
            let new = arithmetic.meet(old, image);
            self.live &= !arithmetic.empty(new);
            if self.live == 0 {
                return;
            }
            self.state.values[slot] = new;
            self.state.changed[slot] |= arithmetic.differ(old, new) & self.live != 0;
            self.state.narrowed[slot] |= arithmetic.differ(image, new) & self.live != 0;
        }
        self.state.changed.fill(false);
    }

    /// Projects each narrowed slot onto its operands.
    #[inline(always)]
    pub(super) fn backward(&mut self) {
        for &slot in self.active.iter().rev() {
            if self.live == 0 {
                return;
            }
            if std::mem::take(&mut self.state.narrowed[slot as usize]) {
                self.project(slot as usize);
            }
        }
    }

    /// Encloses `slot` from its operands.
    #[inline(always)]
    pub(super) fn image(&self, slot: usize) -> A::Value {
        let (arithmetic, live, values) = (self.arithmetic, self.live, &self.state.values);
        let instruction = &self.tape.instructions[slot];
        let operands = &self.tape.operands[instruction.span()];
        let operand = |position: usize| &values[operands[position].slot as usize];
        let at = |position, lane| A::lane(operand(position), lane);
        let old = values[slot];
        let image = match instruction.op {
            Op::Variable => old,
            Op::Constant(value) => arithmetic.splat(value),
            Op::Sum(constant) => arithmetic.sum(constant, operands, values),
            Op::Unary(Unary::Sqr) => arithmetic.sqr(*operand(0)),
            Op::Unary(Unary::Sqrt) => arithmetic.sqrt(*operand(0)),
            Op::Unary(op) => arithmetic.each(live, old, |lane| unary(op, at(0, lane))),
            Op::Binary(Binary::Mul) => arithmetic.mul(*operand(0), *operand(1)),
            Op::Binary(Binary::Div) => arithmetic.div(*operand(0), *operand(1)),
            Op::Binary(op) => {
                arithmetic.each(live, old, |lane| Quick.binary(op, at(0, lane), at(1, lane)))
            }
            Op::Chi => {
                arithmetic.each(live, old, |lane| chi(at(0, lane), at(1, lane), at(2, lane)))
            }
        };
        let Some(table) = instruction.table else {
            return image;
        };
        let (source, table) = &self.tape.tables[table as usize];
        arithmetic.each(live, image, |lane| {
            A::lane(&image, lane)
                .intersection(table.range(A::lane(&values[*source as usize], lane)))
        })
    }

    #[inline(always)]
    fn project(&mut self, slot: usize) {
        let (arithmetic, tape) = (self.arithmetic, self.tape);
        let instruction = &tape.instructions[slot];
        let operands = &tape.operands[instruction.span()];
        let value = self.state.values[slot];
        if let Some(table) = instruction.table {
            let (source, table) = &tape.tables[table as usize];
            let x = self.state.values[*source as usize];
            let preimage = |lane| table.preimage(A::lane(&value, lane), A::lane(&x, lane));
            self.narrow(*source, arithmetic.each(self.live, x, preimage));
        }
        match (instruction.op, operands) {
            (Op::Sum(constant), _) => {
                self.project_sum(arithmetic.sub(value, arithmetic.splat(constant)), operands)
            }
            (Op::Unary(op), [a]) => {
                let x = self.state.values[a.slot as usize];
                let preimage = |lane| reverse::unary(op, A::lane(&value, lane), A::lane(&x, lane));
                let bound = match op {
                    Unary::Sqr => arithmetic.square_root(value, x),
                    _ => arithmetic.each(self.live, x, preimage),
                };
                self.narrow(a.slot, bound);
            }
            (Op::Binary(op), [a, b]) => {
                let (x, y) = (
                    self.state.values[a.slot as usize],
                    self.state.values[b.slot as usize],
                );
                let bounds = match op {
                    Binary::Mul => [
                        arithmetic.factor(value, y, x),
                        arithmetic.factor(value, x, y),
                    ],
                    Binary::Div => [arithmetic.mul(value, y), arithmetic.factor(x, value, y)],
                    _ => {
                        let mut second = y;
                        let first = arithmetic.each(self.live, x, |lane| {
                            let [value, x, y] = [&value, &x, &y].map(|v| A::lane(v, lane));
                            let [x, y] = reverse::binary(op, value, x, y);
                            A::set_lane(&mut second, lane, y);
                            x
                        });
                        [first, second]
                    }
                };
                self.narrow(a.slot, bounds[0]);
                self.narrow(b.slot, bounds[1]);
            }
            _ => {}
        }
    }

    /// Each term lies in `total` less the terms before it and the terms after it.
    #[inline(always)]
    fn project_sum(&mut self, total: A::Value, operands: &[Operand]) {
        let arithmetic = self.arithmetic;
        let mut tail = arithmetic.splat(Interval::ZERO);
        for (index, operand) in operands.iter().enumerate().rev() {
            self.state.tails[index] = tail;
            if index > 0 {
                tail = arithmetic.add(tail, arithmetic.term(operand, &self.state.values));
            }
        }
        let mut rest = total;
        for (index, operand) in operands.iter().enumerate() {
            let term = arithmetic.sub(rest, self.state.tails[index]);
            rest = arithmetic.sub(rest, arithmetic.term(operand, &self.state.values));
            let bound = match operand.weight {
                Weight::Plus => term,
                Weight::Minus => arithmetic.neg(term),
                Weight::Scaled => arithmetic.scale(term, operand.reciprocal),
                Weight::General => {
                    let x = self.state.values[operand.slot as usize];
                    arithmetic.factor(term, arithmetic.splat(operand.coefficient), x)
                }
            };
            self.narrow(operand.slot, bound);
        }
    }
}

/// Kept out of line: it is large, and gains nothing from the vector features.
#[inline(never)]
fn unary(op: Unary, a: Interval) -> Interval {
    Quick.unary(op, a)
}
