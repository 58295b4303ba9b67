//! Minimisers planted at known places, tied and on faces and corners, are never lost.

use globopt::hansen::{Boundary, Jacobian, Order};
use globopt::mw::{Bisection, Selection, Solver, StartingBoxes};
use globopt::{Algorithm, Options, minimize};
use interval_core::Interval;
use nonlinear::model::minibex;
use nonlinear::search::Status;
use quickcheck::{Arbitrary, Gen, QuickCheck};

/// f = level + w(x) Πₖ dₖ(x), where w ≥ 1, and dₖ ≥ 0 vanishes in the domain at the k-th point only.
/// The minimum is the level, and the minimisers are those points.
#[derive(Clone, Debug)]
struct Planted {
    text: String,
    level: String,
    points: Vec<Vec<String>>,
    seed: u64,
}

impl Arbitrary for Planted {
    fn arbitrary(generator: &mut Gen) -> Self {
        let seed = u64::arbitrary(generator);
        let mut random = fastrand::Rng::with_seed(seed);
        // Tenths are not doubles; quarters are, and fall on the cuts.
        let unit = if random.bool() { 10 } else { 25 };
        let decimal = |steps: i32| format!("{}e-2", steps * unit);
        let n = random.usize(1..=3);
        let ranges: Vec<_> = (0..n)
            .map(|_| random.i32(-12..=4))
            .collect::<Vec<_>>()
            .into_iter()
            .map(|lo| (lo, lo + random.i32(1..=16)))
            .collect();

        let (mut points, mut factors) = (Vec::new(), Vec::new());
        for _ in 0..random.usize(1..=3) {
            let (mut point, mut terms) = (Vec::new(), Vec::new());
            for (i, &(lo, hi)) in ranges.iter().enumerate() {
                let at = [lo, hi, random.i32(lo..=hi), random.i32(lo..=hi)][random.usize(..4)];
                let offset = format!("(x{i} - ({}))", decimal(at));
                terms.push(match random.u8(..8) {
                    0..4 if at == lo => offset,
                    0..4 if at == hi => format!("(-{offset})"),
                    4 => format!("abs{offset}"),
                    _ => format!("{}*{offset}^2", random.u8(1..=5)),
                });
                point.push(decimal(at));
            }
            points.push(point);
            factors.push(format!("({})", terms.join(" + ")));
        }

        let last = n - 1;
        let weight = match random.u8(..3) {
            0 => "1".to_string(),
            1 => format!("(2 + sin(5*x0 - 3*x{last}))"),
            _ => format!("(1 + (x0*x{last} - 1)^2)"),
        };
        let level = decimal(random.i32(-20..=20));
        let mut text = "variables\n".to_string();
        for (i, &(lo, hi)) in ranges.iter().enumerate() {
            text += &format!("x{i} in [{}, {}];\n", decimal(lo), decimal(hi));
        }
        text += &format!("minimize {level} + {weight}*{};", factors.join("*"));
        Self {
            text,
            level,
            points,
            seed,
        }
    }
}

fn is_never_lost(planted: Planted) {
    let enclose = |decimal: &String| decimal.parse::<Interval>().unwrap();
    let model = minibex::parse(&planted.text).unwrap().model;
    let mut random = fastrand::Rng::with_seed(!planted.seed);
    let mut options = Options::default();
    options.threads = 1;
    options.value_only = random.u8(..4) == 0;
    options.mw.solver = [Solver::Map, Solver::Kmsw][random.usize(..2)];
    options.mw.bisection = [Bisection::Automatic, Bisection::Cyclic][random.usize(..2)];
    options.mw.selection = [Selection::Automatic, Selection::Random][random.usize(..2)];
    options.mw.starting_boxes = [StartingBoxes::SubBoxes, StartingBoxes::Whole][random.usize(..2)];
    options.mw.refinement_boxes = 1000;
    options.hansen.order = [Order::Oldest, Order::LowestBound][random.usize(..2)];
    options.hansen.jacobian = [Jacobian::Mixed, Jacobian::Whole][random.usize(..2)];
    options.hansen.boundary = [Boundary::Retain, Boundary::Reduce][random.usize(..2)];
    options.hansen.value_test = random.bool();
    // A search that is cut short must lose nothing either.
    let cut_short = random.u8(..4) == 0;

    for &algorithm in Algorithm::ALL {
        let must_finish = !cut_short && matches!(algorithm, Algorithm::Auto | Algorithm::Mw);
        options.algorithm = algorithm;
        options.limits.boxes = Some(match () {
            () if cut_short => random.u64(..40),
            () if must_finish => 1_000_000,
            () => 1000,
        });
        let found = minimize(&model, &options).unwrap();
        let context = format!("{algorithm:?} on\n{}\ngives {found:?}", planted.text);
        assert!(enclose(&planted.level).subset(found.value), "{context}");
        assert!(!must_finish || found.status == Status::Solved, "{context}");
        for point in planted.points.iter().filter(|_| !options.value_only) {
            let holds = |x: &[Interval]| point.iter().zip(x).all(|(p, &x)| enclose(p).subset(x));
            let kept = found.regions.iter().any(|region| holds(&region.x));
            assert!(kept, "{point:?} is lost: {context}");
        }
    }
}

#[test]
fn planted_minimisers_are_never_lost() {
    let effort = std::env::var("TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1987))
        .tests(100 * effort)
        .max_tests(100 * effort)
        .quickcheck(is_never_lost as fn(Planted));
}
