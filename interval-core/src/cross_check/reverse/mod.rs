//! The crate's reverse operations, each beside its reference.

mod curve;
mod surface;

use core::cmp::Ordering;
use std::vec;
use std::vec::Vec;

use super::{Arguments, Input, Operation};
use crate::Interval;
use crate::oracle::Float;
use curve::{periodic, powi, symmetric};
use surface::{ATAN2, MUL, POW, Surface};

const UNIT: Interval = Interval::between(-1.0, 1.0);

pub(super) fn all() -> Vec<Operation> {
    let mut powi_rev = Operation::new(
        "powi_rev",
        Arguments::TwoAndInteger,
        |i| i.intervals[0].powi_rev(i.intervals[1], i.integer),
        |i| powi(i.intervals[0], i.intervals[1], i.integer),
    );
    powi_rev.forward = Some(|i| i.intervals[1].powi(i.integer));
    vec![
        of_one(
            "abs_rev",
            Interval::abs_rev,
            |i| i.intervals[1].abs(),
            |given| symmetric(given, false, (0.0, 0.0), |_: &mut Float, _| Ordering::Equal),
        ),
        of_one(
            "sqr_rev",
            Interval::sqr_rev,
            |i| i.intervals[1].sqr(),
            |given| symmetric(given, false, (0.0, 0.0), Float::sqrt_round),
        ),
        powi_rev,
        of_one(
            "cosh_rev",
            Interval::cosh_rev,
            |i| i.intervals[1].cosh(),
            |given| symmetric(given, false, (1.0, 1.0), Float::acosh_round),
        ),
        of_one(
            "sin_rev",
            Interval::sin_rev,
            |i| i.intervals[1].sin(),
            |given| periodic(given, UNIT, Float::asin_round, [(0, 1), (0, -1)]),
        ),
        of_one(
            "cos_rev",
            Interval::cos_rev,
            |i| i.intervals[1].cos(),
            |given| periodic(given, UNIT, Float::acos_round, [(0, 1), (1, -1)]),
        ),
        of_one(
            "tan_rev",
            Interval::tan_rev,
            |i| i.intervals[1].tan(),
            |given| periodic(given, Interval::ENTIRE, Float::atan_round, [(0, 1); 2]),
        ),
        of_two("mul_rev", Interval::mul_rev, (&MUL, 0), |i| {
            i.intervals[2] * i.intervals[1]
        }),
        of_two("pow_rev_base", Interval::pow_rev_base, (&POW, 0), |i| {
            i.intervals[2].pow(i.intervals[1])
        }),
        of_two(
            "pow_rev_exponent",
            Interval::pow_rev_exponent,
            (&POW, 1),
            |i| i.intervals[1].pow(i.intervals[2]),
        ),
        of_two("atan2_rev_y", Interval::atan2_rev_y, (&ATAN2, 0), |i| {
            i.intervals[2].atan2(i.intervals[1])
        }),
        of_two("atan2_rev_x", Interval::atan2_rev_x, (&ATAN2, 1), |i| {
            i.intervals[1].atan2(i.intervals[2])
        }),
    ]
}

/// The reverse of a function of one argument.
fn of_one(
    name: &str,
    subject: fn(Interval, Interval) -> Interval,
    forward: fn(&Input) -> Interval,
    reference: fn([Interval; 2]) -> Interval,
) -> Operation {
    let subject = move |i: &Input| subject(i.intervals[0], i.intervals[1]);
    let reference = move |i: &Input| reference([i.intervals[0], i.intervals[1]]);
    Operation {
        forward: Some(forward),
        ..Operation::new(name, Arguments::Two, subject, reference)
    }
}

/// The reverse of a function of two arguments, for the one numbered `unknown`.
fn of_two(
    name: &str,
    subject: fn(Interval, Interval, Interval) -> Interval,
    (surface, unknown): (&'static Surface, usize),
    forward: fn(&Input) -> Interval,
) -> Operation {
    let subject = move |i: &Input| subject(i.intervals[0], i.intervals[1], i.intervals[2]);
    let reference = move |i: &Input| surface.reverse(unknown, i.intervals);
    Operation {
        forward: Some(forward),
        ..Operation::new(name, Arguments::Three, subject, reference)
    }
}
