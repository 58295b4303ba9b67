//! The crate's operations, each beside its reference.

use core::cmp::Ordering;
use std::vec::Vec;
use std::{format, vec};

use rug::ops::{AddAssignRound, DivAssignRound, MulAssignRound, PowAssignRound, SubAssignRound};

use super::{Arguments, Input, Operation};
use crate::oracle::{self, Float, Round};
use crate::{Interval, quick};

type Unary = fn(Interval) -> Interval;
type Binary = fn(Interval, Interval) -> Interval;
type WithInteger = fn(Interval, i32) -> Interval;
type Mpfr = fn(&mut Float, Round) -> Ordering;
type Mpfr2 = fn(&mut Float, &Float, Round) -> Ordering;

const ALL: Interval = Interval::ENTIRE;
const UNIT: Interval = Interval::between(-1.0, 1.0);
const POLE: f64 = f64::NAN;

const fn from(least: f64) -> Interval {
    Interval::between(least, f64::INFINITY)
}

pub(super) fn all() -> Vec<Operation> {
    let tightest = [
        arithmetic(),
        piecewise(),
        elementary(),
        super::reverse::all(),
    ]
    .into_iter()
    .flatten();
    let mut all: Vec<_> = tightest.map(|known| known.with_allowance(0)).collect();
    all.extend(quick());
    all
}

fn arithmetic() -> Vec<Operation> {
    let mul_add = |input: &Input| {
        oracle::range(input.intervals, |[x, y, z]| {
            let [y, z] = [y, z].map(|v| Float::with_val(53, v));
            oracle::round(x, |x: &mut Float, mode| x.mul_add_round(&y, &z, mode))
        })
    };
    let fused = |&Input {
                     intervals: [x, y, z],
                     ..
                 }: &Input| x.mul_add(y, z);
    vec![
        binary(
            "add",
            |x, y| x + y,
            |x, y, mode| x.add_assign_round(y, mode),
        ),
        binary(
            "sub",
            |x, y| x - y,
            |x, y, mode| x.sub_assign_round(y, mode),
        ),
        binary(
            "mul",
            |x, y| x * y,
            |x, y, mode| x.mul_assign_round(y, mode),
        ),
        binary(
            "div",
            |x, y| x / y,
            |x, y, mode| x.div_assign_round(y, mode),
        ),
        Operation::new("mul_add", Arguments::Three, fused, mul_add),
        unary("recip", Interval::recip, ALL, Float::recip_round),
        unary("sqr", Interval::sqr, ALL, Float::square_round),
        unary("sqrt", Interval::sqrt, from(0.0), Float::sqrt_round),
    ]
}

fn piecewise() -> Vec<Operation> {
    // These have exact values, which the same operation on doubles gives.
    let exact = |name, subject, f: fn(f64) -> f64| {
        of_one(name, subject, move |x| oracle::range([x], |[x]| [f(x); 2]))
    };
    let sign = |x: f64| if x == 0.0 { 0.0 } else { x.signum() };
    vec![
        exact("abs", Interval::abs, f64::abs),
        exact("sign", Interval::sign, sign),
        exact("floor", Interval::floor, f64::floor),
        exact("ceil", Interval::ceil, f64::ceil),
        exact("trunc", Interval::trunc, f64::trunc),
        exact("round", Interval::round, f64::round),
        exact(
            "round_ties_even",
            Interval::round_ties_even,
            f64::round_ties_even,
        ),
        binary("min", Interval::min, Float::min_round),
        binary("max", Interval::max, Float::max_round),
    ]
}

fn elementary() -> Vec<Operation> {
    let acot: Mpfr = |x, mode| {
        let abscissa = core::mem::replace(x, Float::with_val(53, 1));
        x.atan2_round(&abscissa, mode)
    };
    let atan2: Mpfr2 = |y, x, mode| {
        if y.is_zero() && x.is_zero() {
            *y = Float::with_val(53, f64::NAN);
        }
        y.atan2_round(x, mode)
    };
    vec![
        with_integer("powi", Interval::powi, powi),
        of_two("pow", Interval::pow, pow).with_domain(from(0.0)),
        with_integer("rootn", Interval::rootn, rootn),
        unary("cbrt", Interval::cbrt, ALL, Float::cbrt_round),
        binary("hypot", Interval::hypot, Float::hypot_round),
        unary("exp", Interval::exp, ALL, Float::exp_round),
        unary("exp2", Interval::exp2, ALL, Float::exp2_round),
        unary("exp10", Interval::exp10, ALL, Float::exp10_round),
        unary("exp_m1", Interval::exp_m1, ALL, Float::exp_m1_round),
        unary("ln", Interval::ln, from(0.0), Float::ln_round),
        unary("log2", Interval::log2, from(0.0), Float::log2_round),
        unary("log10", Interval::log10, from(0.0), Float::log10_round),
        unary("ln_1p", Interval::ln_1p, from(-1.0), Float::ln_1p_round),
        periodic(
            "sin",
            Interval::sin,
            [0.0, 1.0, 0.0, -1.0],
            Float::sin_round,
        ),
        periodic(
            "cos",
            Interval::cos,
            [1.0, 0.0, -1.0, 0.0],
            Float::cos_round,
        ),
        periodic(
            "tan",
            Interval::tan,
            [0.0, POLE, 0.0, POLE],
            Float::tan_round,
        ),
        periodic(
            "cot",
            Interval::cot,
            [POLE, 0.0, POLE, 0.0],
            Float::cot_round,
        ),
        periodic(
            "sec",
            Interval::sec,
            [1.0, POLE, -1.0, POLE],
            Float::sec_round,
        ),
        periodic(
            "csc",
            Interval::csc,
            [POLE, 1.0, POLE, -1.0],
            Float::csc_round,
        ),
        unary("asin", Interval::asin, UNIT, Float::asin_round),
        unary("acos", Interval::acos, UNIT, Float::acos_round),
        unary("atan", Interval::atan, ALL, Float::atan_round),
        unary("acot", Interval::acot, ALL, acot),
        binary("atan2", Interval::atan2, atan2),
        unary("sinh", Interval::sinh, ALL, Float::sinh_round),
        unary("cosh", Interval::cosh, ALL, Float::cosh_round),
        unary("tanh", Interval::tanh, ALL, Float::tanh_round),
        unary("coth", Interval::coth, ALL, Float::coth_round),
        unary("sech", Interval::sech, ALL, Float::sech_round),
        unary("csch", Interval::csch, ALL, Float::csch_round),
        unary("asinh", Interval::asinh, ALL, Float::asinh_round),
        unary("acosh", Interval::acosh, from(1.0), Float::acosh_round),
        unary("atanh", Interval::atanh, UNIT, Float::atanh_round),
        of_one("acoth", Interval::acoth, acoth),
    ]
}

/// The functions of [`quick`], with the references of the methods that they stand in for.
fn quick() -> impl Iterator<Item = Operation> {
    elementary().into_iter().filter_map(|mut known| {
        let subject: fn(&Input) -> Interval = match known.name() {
            "pow" => |i| quick::pow(i.intervals[0], i.intervals[1]),
            "rootn" => |i| quick::rootn(i.intervals[0], i.integer),
            "exp" => |i| quick::exp(i.intervals[0]),
            "ln" => |i| quick::ln(i.intervals[0]),
            "sin" => |i| quick::sin(i.intervals[0]),
            "cos" => |i| quick::cos(i.intervals[0]),
            "tan" => |i| quick::tan(i.intervals[0]),
            "asin" => |i| quick::asin(i.intervals[0]),
            "acos" => |i| quick::acos(i.intervals[0]),
            "atan" => |i| quick::atan(i.intervals[0]),
            _ => return None,
        };
        known.name = format!("quick::{}", known.name);
        Some(
            known
                .with_subject(subject)
                .with_allowance(quick::MAX_EXCESS),
        )
    })
}

fn of_one(
    name: &str,
    subject: Unary,
    reference: impl Fn(Interval) -> Interval + Send + Sync + 'static,
) -> Operation {
    let subject = move |i: &Input| subject(i.intervals[0]);
    Operation::new(name, Arguments::One, subject, move |i| {
        reference(i.intervals[0])
    })
}

fn of_two(
    name: &str,
    subject: Binary,
    reference: impl Fn(Interval, Interval) -> Interval + Send + Sync + 'static,
) -> Operation {
    let subject = move |i: &Input| subject(i.intervals[0], i.intervals[1]);
    let reference = move |i: &Input| reference(i.intervals[0], i.intervals[1]);
    Operation::new(name, Arguments::Two, subject, reference)
}

fn with_integer(name: &str, subject: WithInteger, reference: WithInteger) -> Operation {
    let lift = |f: WithInteger| move |i: &Input| f(i.intervals[0], i.integer);
    Operation::new(
        name,
        Arguments::OneAndInteger,
        lift(subject),
        lift(reference),
    )
}

fn unary(name: &str, subject: Unary, domain: Interval, f: Mpfr) -> Operation {
    of_one(name, subject, move |x| {
        oracle::unary(x.intersection(domain), f)
    })
    .with_domain(domain)
}

fn periodic(name: &str, subject: Unary, values: [f64; 4], f: Mpfr) -> Operation {
    of_one(name, subject, move |x| oracle::periodic(x, values, f))
}

fn binary(name: &str, subject: Binary, f: Mpfr2) -> Operation {
    of_two(name, subject, move |x, y| oracle::binary(x, y, f))
}

fn powi(x: Interval, n: i32) -> Interval {
    oracle::unary(x, |x: &mut Float, mode| x.pow_assign_round(n, mode))
}

fn pow(x: Interval, y: Interval) -> Interval {
    let x = x.intersection(from(0.0));
    if x == Interval::ZERO {
        return if y.hi() > 0.0 { x } else { Interval::EMPTY };
    }
    oracle::binary(x, y, |x, y, mode| x.pow_assign_round(y, mode))
}

fn rootn(x: Interval, n: i32) -> Interval {
    let domain = if n % 2 == 0 { from(0.0) } else { ALL };
    oracle::unary(x.intersection(domain), |x: &mut Float, mode| {
        x.root_i_round(n, mode)
    })
}

/// MPFR has no acoth. This brackets 1/x ever more closely, until atanh rounds alike at both ends.
fn acoth(x: Interval) -> Interval {
    let at = |[x]: [f64; 1]| {
        let mut precision = 128;
        loop {
            let [first, second] = [Round::Down, Round::Up].map(|mode| {
                let mut reciprocal = Float::with_val(precision, x);
                reciprocal.recip_round(mode);
                let (value, order) = Float::with_val_round(53, reciprocal.atanh_ref(), Round::Down);
                oracle::to_doubles(&value, order)
            });
            if first == second {
                return first;
            }
            precision *= 2;
        }
    };
    let branch = |domain| oracle::range([x.intersection(domain)], at);
    branch(from(1.0)).hull(branch(-from(1.0)))
}
