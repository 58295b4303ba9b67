//! Seeded properties over awkward inputs, run on every back end.

use interval_core::{Interval, round::Backend};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use std::sync::{Mutex, PoisonError};

/// `count` times the environment variable `TEST_EFFORT`.
pub(crate) fn scaled(count: u64) -> u64 {
    let effort = std::env::var("TEST_EFFORT")
        .ok()
        .and_then(|text| text.parse().ok());
    count * effort.unwrap_or(1)
}

/// Runs `test` under each back end that this processor has.
pub(crate) fn on_every_backend(mut test: impl FnMut()) {
    static SELECTION: Mutex<()> = Mutex::new(());
    let _only_selector = SELECTION.lock().unwrap_or_else(PoisonError::into_inner);
    for backend in Backend::ALL.iter().rev() {
        if backend.select() {
            test();
        }
    }
}

/// Checks a property on `count` seeded inputs.
pub(crate) fn check(count: u64, property: impl Testable) {
    let count = scaled(count);
    let seeded = Gen::from_size_and_seed(40, 1788);
    QuickCheck::new()
        .rng(seeded)
        .tests(count)
        .max_tests(count)
        .quickcheck(property);
}

/// A double that is not NaN, often special, extreme, or short enough to give exact results.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double(pub f64);

impl Arbitrary for Double {
    fn arbitrary(g: &mut Gen) -> Self {
        const SPECIAL: [f64; 8] = [
            0.0,
            0.0,
            5e-324,
            f64::MIN_POSITIVE,
            1.0,
            2.0,
            f64::MAX,
            f64::INFINITY,
        ];
        let mut rng =
            fastrand::Rng::with_seed(u64::arbitrary(g) ^ u64::arbitrary(g).rotate_left(17));
        let field = match rng.u8(..10) {
            0 => rng.u64(..60),
            1 => rng.u64(2000..2047),
            2 => rng.u64(470..540),
            3 => rng.u64(1530..1540),
            4 => rng.u64(..2047),
            5 => rng.u64(960..1090),
            _ => rng.u64(1020..1027),
        };
        let fraction = match rng.u8(..4) {
            0 => rng.u64(..) << rng.u32(26..53),
            1 => rng.i64(-3..4) as u64,
            _ => rng.u64(..),
        };
        let mut size = f64::from_bits(field << 52 | fraction & ((1 << 52) - 1));
        if rng.u8(..6) == 0 {
            size = SPECIAL[rng.usize(..SPECIAL.len())];
        }
        Self(if rng.bool() { size } else { -size })
    }
}

/// An interval between such doubles; sometimes a point or empty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Any(pub Interval);

impl Arbitrary for Any {
    fn arbitrary(g: &mut Gen) -> Self {
        let (Double(a), Double(b)) = Arbitrary::arbitrary(g);
        Self(
            match g.choose(&[0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]) {
                Some(0) => Interval::EMPTY,
                Some(1) => Interval::point(a),
                _ => Interval::between(a.min(b), a.max(b)),
            },
        )
    }
}
