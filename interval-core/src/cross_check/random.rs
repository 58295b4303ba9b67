//! Seeded inputs, aimed at the places where interval functions go wrong.

use core::f64::consts::{FRAC_PI_2, LN_2, LOG10_2};

use fastrand::Rng;

use super::{Arguments, Input};
use crate::Interval;

/// The ends of the range of doubles, and arguments at which functions overflow, underflow or round
/// to their limits.
const SPECIAL: [f64; 18] = [
    0.0,
    1.0,
    5e-324,
    f64::MIN_POSITIVE,
    f64::MAX,
    1022.0,
    1024.0,
    1074.0,
    1022.0 * LN_2,
    1024.0 * LN_2,
    1025.0 * LN_2,
    1074.0 * LN_2,
    1075.0 * LN_2,
    1024.0 * LOG10_2,
    1074.0 * LOG10_2,
    53.0 * LN_2,
    27.0 * LN_2,
    26.5 * LN_2,
];

pub(super) fn inputs(
    seed: u64,
    arguments: Arguments,
    domain: Interval,
    forward: Option<fn(&Input) -> Interval>,
) -> impl Iterator<Item = Input> {
    let mut rng = Rng::with_seed(seed);
    core::iter::repeat_with(move || {
        let mut input = Input::new(arguments);
        let points = rng.bool();
        for i in 0..arguments.intervals() {
            let aimed = i == 0 && rng.u8(..16) != 0;
            let domain = if aimed { domain } else { Interval::ENTIRE };
            input.intervals[i] = interval(&mut rng, domain, points);
        }
        if arguments.has_integer() {
            input.integer = integer(&mut rng);
        }
        if let Some(forward) = forward {
            make_solvable(&mut rng, &mut input, arguments.intervals() - 1, forward);
        }
        input
    })
}

/// Independent arguments seldom leave a reverse operation any solution. This mostly replaces the
/// result by one that the others give or just miss, and widens the candidates for the `unknown`.
fn make_solvable(
    rng: &mut Rng,
    input: &mut Input,
    unknown: usize,
    forward: fn(&Input) -> Interval,
) {
    let image = forward(input);
    input.intervals[0] = match rng.u8(..8) {
        0..2 => input.intervals[0],
        2 => Interval::point(image.lo()),
        3 => Interval::point(image.hi()),
        4 => Interval::between(image.hi(), image.hi() + rng.f64()),
        _ => image,
    };
    let candidates = input.intervals[unknown];
    input.intervals[unknown] = match rng.u8(..4) {
        0 => Interval::ENTIRE,
        1 => candidates,
        _ => candidates.hull(interval(rng, Interval::ENTIRE, false)),
    };
}

fn interval(rng: &mut Rng, domain: Interval, point: bool) -> Interval {
    let a = double_in(rng, domain);
    let b = match rng.u8(..64) {
        _ if point => a,
        0 => return Interval::EMPTY,
        1 => return Interval::ENTIRE,
        2..4 => f64::INFINITY,
        4..6 => f64::NEG_INFINITY,
        6..10 => 0.0,
        10..16 => a,
        16..24 => nudge(rng, a),
        24..36 => a + 8.0 * rng.f64(),
        36..48 => a * (1.0 + libm::scalbn(rng.f64(), rng.i32(-50..0))),
        _ => double_in(rng, domain),
    };
    Interval::between(a.min(b), a.max(b))
}

fn integer(rng: &mut Rng) -> i32 {
    match rng.u8(..32) {
        0 => [i32::MIN, i32::MIN + 1, i32::MAX - 1, i32::MAX][rng.usize(..4)],
        1..3 => rng.i32(..) >> rng.u8(..24),
        3..6 => rng.i32(-1100..=1100),
        6..12 => rng.i32(-64..=64),
        _ => rng.i32(-8..=8),
    }
}

fn double_in(rng: &mut Rng, domain: Interval) -> f64 {
    let found = (0..32).map(|_| double(rng)).find(|&x| domain.contains(x));
    found.unwrap_or_else(|| if domain.is_empty() { 0.0 } else { domain.mid() })
}

fn double(rng: &mut Rng) -> f64 {
    let size = match rng.u8(..16) {
        0..2 => f64::from_bits(rng.u64(..f64::INFINITY.to_bits())),
        2 => in_binades(rng, 20..1024),
        3..5 => in_binades(rng, -64..64),
        5..9 => in_binades(rng, -4..4),
        9 => 750.0 * rng.f64(),
        10 => 1.0 + in_binades(rng, -53..-1) * if rng.bool() { 1.0 } else { -1.0 },
        kind => {
            let centre = match kind {
                11 => SPECIAL[rng.usize(..SPECIAL.len())],
                12 => in_binades(rng, 0..40).floor() * FRAC_PI_2,
                _ => exact_case(rng),
            };
            if rng.bool() {
                nudge(rng, centre)
            } else {
                centre
            }
        }
    };
    if rng.bool() { size } else { -size }
}

fn in_binades(rng: &mut Rng, exponents: core::ops::Range<i32>) -> f64 {
    let significand = f64::from_bits(1f64.to_bits() + rng.u64(..1 << 52));
    libm::scalbn(significand, rng.i32(exponents))
}

/// A number at which some function has a value that is a double.
fn exact_case(rng: &mut Rng) -> f64 {
    match rng.u8(..6) {
        0 => libm::scalbn(1.0, rng.i32(-1074..1024)),
        1 => libm::scalbn(1.0, rng.i32(-70..70)),
        2 => 10u128.pow(rng.u32(..25)) as f64,
        3 => f64::from(rng.u8(..32)),
        4 => f64::from(rng.u8(..64)) / 8.0,
        _ => {
            let n = rng.u8(2..=8);
            let power = rng.u64(1..1 << (53 / n)).pow(n.into());
            libm::scalbn(power as f64, i32::from(n) * rng.i32(-20..20))
        }
    }
}

/// A finite double at most three steps from `x`.
fn nudge(rng: &mut Rng, x: f64) -> f64 {
    let step = if rng.bool() {
        f64::next_up
    } else {
        f64::next_down
    };
    let moved = (0..rng.u8(1..4)).fold(x, |x, _| step(x));
    moved.clamp(-f64::MAX, f64::MAX)
}
