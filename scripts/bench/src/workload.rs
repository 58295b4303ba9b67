//! The inputs and the loops, which are the same for both libraries.

use crate::timing::best;
use interval_core::{Interval, round::Backend, slice};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

const COUNT: usize = 16_384;

/// Each row's name, and the speed-up over inari that it is meant to reach.
pub const ROWS: &[(&str, Option<u32>)] = &[
    ("add", Some(4)),
    ("mul", Some(4)),
    ("div", Some(3)),
    ("sqrt", None),
    ("slice add", None),
    ("slice mul", Some(20)),
    ("exp", Some(25)),
    ("ln", Some(25)),
    ("sin", Some(25)),
    ("cos", Some(25)),
    ("powi 5", Some(25)),
    ("narrow sin", Some(25)),
    ("narrow cos", Some(25)),
];

pub struct Measurement {
    pub nanoseconds: f64,
    /// A hash of all the bounds computed. Tightest results are unique, so all contenders agree.
    pub digest: u64,
}

fn bounds(row: &str, seed: u64) -> Vec<[f64; 2]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let least = if matches!(row, "ln" | "sqrt") {
        0.0
    } else {
        -4.0
    };
    let pair = |_| {
        let [a, b] = [(); 2].map(|()| least + 9.0 * rng.f64());
        if row.starts_with("narrow") {
            [a, a + 1e-3 * rng.f64()]
        } else {
            [a.min(b), a.max(b)]
        }
    };
    (0..COUNT).map(pair).collect()
}

/// `out[i] = f(x[i], y[i])`, compiled apart from the other loops.
#[inline(never)]
fn each<T: Copy>(x: &[T], y: &[T], out: &mut [T], f: impl Fn(T, T) -> T) {
    for ((&x, &y), out) in x.iter().zip(y).zip(out) {
        *out = f(x, y);
    }
}

type Pass<T> = fn(&[T], &[T], &mut [T]);

/// The loop for a row, from methods that the two libraries name alike.
macro_rules! scalar_pass {
    ($name:expr) => {
        match $name {
            "add" => |x, y, out| each(x, y, out, |x, y| x + y),
            "mul" => |x, y, out| each(x, y, out, |x, y| x * y),
            "div" => |x, y, out| each(x, y, out, |x, y| x / y),
            "sqrt" => |x, y, out| each(x, y, out, |x, _| x.sqrt()),
            "exp" => |x, y, out| each(x, y, out, |x, _| x.exp()),
            "ln" => |x, y, out| each(x, y, out, |x, _| x.ln()),
            "sin" | "narrow sin" => |x, y, out| each(x, y, out, |x, _| x.sin()),
            "cos" | "narrow cos" => |x, y, out| each(x, y, out, |x, _| x.cos()),
            "powi 5" => |x, y, out| each(x, y, out, |x, _| x.powi(5)),
            _ => return None,
        }
    };
}

fn run<T: Copy>(
    row: &str,
    pass: Pass<T>,
    make: fn([f64; 2]) -> T,
    read: fn(T) -> [f64; 2],
) -> Measurement {
    let [x, y] = [1, 2].map(|seed| bounds(row, seed).into_iter().map(make).collect::<Vec<_>>());
    let mut out = x.clone();
    let nanoseconds =
        best(|| pass(black_box(&x), black_box(&y), black_box(&mut out))) / COUNT as f64;
    let mut hasher = DefaultHasher::new();
    out.into_iter()
        .flat_map(read)
        .for_each(|bound| (bound + 0.0).to_bits().hash(&mut hasher));
    Measurement {
        nanoseconds,
        digest: hasher.finish(),
    }
}

fn ours(row: &str) -> Option<Measurement> {
    let pass: Pass<Interval> = match row {
        "slice add" => |x, y, out| slice::add(x, y, out).expect("equal lengths"),
        "slice mul" => |x, y, out| slice::mul(x, y, out).expect("equal lengths"),
        _ => scalar_pass!(row),
    };
    Some(run(
        row,
        pass,
        |[lo, hi]| Interval::between(lo, hi),
        |x| [x.lo(), x.hi()],
    ))
}

/// inari has no slice kernels, so its loop stands in for them.
#[cfg(feature = "inari")]
fn peer(row: &str) -> Option<Measurement> {
    let pass: Pass<inari::Interval> = scalar_pass!(row.trim_start_matches("slice "));
    let make = |[lo, hi]: [f64; 2]| inari::interval!(lo, hi).expect("ordered bounds");
    Some(run(row, pass, make, |x| [x.inf(), x.sup()]))
}

pub fn measure(contender: &str, row: &str) -> Option<Measurement> {
    match contender {
        #[cfg(feature = "inari")]
        "inari" => peer(row),
        "default" => ours(row),
        "portable" if Backend::Fma.select() => ours(row),
        "baseline" if Backend::Baseline.select() => ours(row),
        _ => None,
    }
}
