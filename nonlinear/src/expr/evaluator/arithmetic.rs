//! Interval operations on one box or on eight at once, behind one interface.

use crate::expr::reverse;
use crate::expr::tape::{Operand, Weight};
use interval_core::Interval;
use interval_core::lanes::{Lanes, Pack};

/// Arithmetic on a value that holds one interval for each of several boxes, its lanes.
pub(super) trait Arithmetic: Copy {
    type Value: Copy;

    /// The mask with a bit for every lane.
    const ALL: u8;

    fn splat(self, a: Interval) -> Self::Value;
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn neg(self, a: Self::Value) -> Self::Value;
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn div(self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn sqr(self, a: Self::Value) -> Self::Value;
    fn sqrt(self, a: Self::Value) -> Self::Value;
    fn scale(self, a: Self::Value, factor: Interval) -> Self::Value;
    fn meet(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// As [`reverse::factor`].
    fn factor(self, product: Self::Value, other: Self::Value, x: Self::Value) -> Self::Value;
    /// As [`reverse::square_root`].
    fn square_root(self, square: Self::Value, x: Self::Value) -> Self::Value;
    /// The lanes that are empty.
    fn empty(self, a: Self::Value) -> u8;
    /// The lanes that differ.
    fn differ(self, a: Self::Value, b: Self::Value) -> u8;
    fn lane(a: &Self::Value, lane: usize) -> Interval;
    fn set_lane(a: &mut Self::Value, lane: usize, value: Interval);

    /// `a`, with each of `lanes` replaced by `f` of its number.
    #[inline(always)]
    fn each(
        self,
        lanes: u8,
        mut a: Self::Value,
        mut f: impl FnMut(usize) -> Interval,
    ) -> Self::Value {
        let mut lanes = lanes & Self::ALL;
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            Self::set_lane(&mut a, lane, f(lane));
            lanes &= lanes - 1;
        }
        a
    }

    /// An operand's share of a sum.
    #[inline(always)]
    fn term(self, operand: &Operand, values: &[Self::Value]) -> Self::Value {
        let value = values[operand.slot as usize];
        match operand.weight {
            Weight::Plus => value,
            Weight::Minus => self.neg(value),
            Weight::Scaled | Weight::General => self.scale(value, operand.coefficient),
        }
    }

    #[inline(always)]
    fn sum(self, constant: Interval, operands: &[Operand], values: &[Self::Value]) -> Self::Value {
        let mut sum = self.splat(constant);
        for operand in operands {
            sum = self.add(sum, self.term(operand, values));
        }
        sum
    }
}

/// Defines methods that are all inlined, as they must be to run under the dispatched features.
macro_rules! inlined {
    ($(fn $name:ident $arguments:tt $(-> $result:ty)? $body:block)*) => {
        $(#[inline(always)] fn $name $arguments $(-> $result)? $body)*
    };
}

/// One box.
#[derive(Clone, Copy)]
pub(super) struct Scalars;

impl Arithmetic for Scalars {
    type Value = Interval;
    const ALL: u8 = 1;

    inlined! {
        fn splat(self, a: Interval) -> Interval { a }
        fn add(self, a: Interval, b: Interval) -> Interval { a + b }
        fn sub(self, a: Interval, b: Interval) -> Interval { a - b }
        fn neg(self, a: Interval) -> Interval { -a }
        fn mul(self, a: Interval, b: Interval) -> Interval { a * b }
        fn div(self, a: Interval, b: Interval) -> Interval { a / b }
        fn sqr(self, a: Interval) -> Interval { a.sqr() }
        fn sqrt(self, a: Interval) -> Interval { a.sqrt() }
        fn scale(self, a: Interval, factor: Interval) -> Interval { a * factor }
        fn meet(self, a: Interval, b: Interval) -> Interval { a.intersection(b) }
        fn factor(self, product: Interval, other: Interval, x: Interval) -> Interval {
            reverse::factor(product, other, x)
        }
        fn square_root(self, square: Interval, x: Interval) -> Interval {
            reverse::square_root(square, x)
        }
        fn empty(self, a: Interval) -> u8 { a.is_empty().into() }
        fn differ(self, a: Interval, b: Interval) -> u8 { (a != b).into() }
        fn lane(a: &Interval, _: usize) -> Interval { *a }
        fn set_lane(a: &mut Interval, _: usize, value: Interval) { *a = value }
    }
}

/// Eight boxes.
#[derive(Clone, Copy)]
pub(super) struct Packs<L>(pub(super) L);

impl<L: Lanes> Arithmetic for Packs<L> {
    type Value = Pack;
    const ALL: u8 = u8::MAX;

    inlined! {
        fn splat(self, a: Interval) -> Pack { Pack::splat(a) }
        fn add(self, a: Pack, b: Pack) -> Pack { self.0.add(a, b) }
        fn sub(self, a: Pack, b: Pack) -> Pack { self.0.sub(a, b) }
        fn neg(self, a: Pack) -> Pack { self.0.neg(a) }
        fn mul(self, a: Pack, b: Pack) -> Pack { self.0.mul(a, b) }
        fn div(self, a: Pack, b: Pack) -> Pack { self.0.div(a, b) }
        fn sqr(self, a: Pack) -> Pack { self.0.sqr(a) }
        fn sqrt(self, a: Pack) -> Pack { self.0.sqrt(a) }
        fn scale(self, a: Pack, factor: Interval) -> Pack { self.0.scale(a, factor) }
        fn meet(self, a: Pack, b: Pack) -> Pack { self.0.intersection(a, b) }
        fn factor(self, product: Pack, other: Pack, x: Pack) -> Pack {
            self.0.narrow_factor(product, other, x)
        }
        fn square_root(self, square: Pack, x: Pack) -> Pack { self.0.narrow_square(square, x) }
        fn empty(self, a: Pack) -> u8 { self.0.is_empty(a) }
        fn differ(self, a: Pack, b: Pack) -> u8 { !self.0.equal(a, b) }
        fn lane(a: &Pack, lane: usize) -> Interval { a.get(lane) }
        fn set_lane(a: &mut Pack, lane: usize, value: Interval) { a.set(lane, value) }
    }
}
