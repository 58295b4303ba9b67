//! The minima and minimisers of the examples of Mohd (1987), Appendix C.
//!
//! Integers follow from the formulas: most examples are sums of squares. The other numbers are
//! Newton's method from the printed values, to 30 places, and the test below repeats it in MPFR.

type Points = &'static [&'static [&'static str]];

const SINC: Points = &[&["-4.493409457909064175307880927280"]];
const SINES: Points = &[
    &["-6.774576143438901030986146658810"],
    &["-0.491390836259314554060859892251"],
    &["5.791794470920271922864426874308"],
];
#[rustfmt::skip]
const QUARTIC: Points = &[&["0.695884386117763919271590547770", "-1.347942193058881959635795273885"]];
#[rustfmt::skip]
const BRANIN: Points = &[
    &["-0.215250437021530196833871917880", "0.215250437021530196833871917880"],
    &["1.548583770354863530167205251213", "-1.548583770354863530167205251213"],
];
#[rustfmt::skip]
const MADSEN: Points = &[
    &["0.155437235859561054180204489995", "-0.694563775302904454604635296748"],
    &["-0.155437235859561054180204489995", "0.694563775302904454604635296748"],
];
#[rustfmt::skip]
const CAMEL: Points = &[
    &["0.089842013100318062422490560622", "-0.712656403020739633397265814228"],
    &["-0.089842013100318062422490560622", "0.712656403020739633397265814228"],
];

/// Each example's file, minimum and minimisers.
pub(crate) const EXAMPLES: [(&str, &str, Points); 23] = [
    ("ex01", "-100", &[&["0"]]),
    ("ex02", "-0.217233628211221657408279325562", SINC),
    ("ex03", "-12.031249442167138948068631737380", SINES),
    ("ex04", "0", &[&["1"; 2]]),
    ("ex05", "0", &[&["1"; 2]]),
    ("ex06", "0", &[&["0"; 2]]),
    ("ex07", "-0.582445174443635082119242542308", QUARTIC),
    ("ex08", "0", BRANIN),
    ("ex09", "0.773199056492923721364127187317", MADSEN),
    ("ex10", "-1.031628453489877350416365437149", CAMEL),
    ("ex11", "0", &[&["1", "0", "0"]]),
    ("ex12", "0", &[&["0", "0", "1"]]),
    ("ex13", "0", &[&["1"; 4]]),
    ("ex14", "-24", &[&["2", "2", "2", "-1"]]),
    ("ex15", "0", &[&["1"; 6]]),
    ("ex16", "0", &[&["1"; 8]]),
    ("ex17-n2", "0", &[&["1"; 2]]),
    ("ex17-n3", "0", &[&["1"; 3]]),
    ("ex17-n4", "0", &[&["1"; 4]]),
    ("ex17-n5", "0", &[&["1"; 5]]),
    ("ex17-n6", "0", &[&["1"; 6]]),
    ("ex17-n7", "0", &[&["1"; 7]]),
    ("ex17-n8", "0", &[&["1"; 8]]),
];

#[cfg(feature = "mpfr")]
#[test]
fn the_irrational_references_are_stationary_to_29_places() {
    use rug::Float;
    use rug::ops::Pow;
    type Function<'a> = &'a dyn Fn(Float, Float) -> Float;
    let real = |text: &str| Float::with_val(500, Float::parse(text).unwrap());
    let sines = |x: Float| {
        (1..=5).fold(real("0"), |sum, k| {
            let angle: Float = x.clone() * (k + 1) + k;
            sum - angle.sin() * k
        })
    };
    // Those in one variable have y² added.
    let functions: [(usize, Function<'_>); 6] = [
        (2, &|x, y| x.clone().sin() / x + y.square()),
        (3, &|x, y| sines(x) + y.square()),
        (7, &|x, y| {
            x.clone().pow(4u32) + x * &y + (y + 1u32).square()
        }),
        (8, &|x, y| {
            let sum = x.clone() + &y;
            let inner = sum.clone() * 4u32 + (x.clone() - &y) * (x - 2u32) + y.square() - 1u32;
            sum.square() * 16u32 + inner.square()
        }),
        (9, &|x, y| {
            let form = x.clone().square() + y.clone().square() + x.clone() * &y;
            form.square() + x.sin().square() + y.cos().square()
        }),
        (10, &|x, y| {
            let (s, t) = (x.clone().square(), y.clone().square());
            let in_x = (s.clone().square() / 3u32 - real("2.1") * &s + 4u32) * s;
            in_x + x * y + (t.clone() - 1u32) * t * 4u32
        }),
    ];
    let h = real("1e-40");
    for (number, f) in functions {
        let (_, minimum, points) = EXAMPLES[number - 1];
        for point in points {
            let (x, y) = (real(point[0]), real(point.get(1).unwrap_or(&"0")));
            let at = |i: i32, j: i32| f(h.clone() * i + &x, h.clone() * j + &y);
            // Central differences, in units of h.
            let (gx, gy) = ((at(1, 0) - at(-1, 0)) / 2u32, (at(0, 1) - at(0, -1)) / 2u32);
            let hxx = at(1, 0) + at(-1, 0) - at(0, 0) * 2u32;
            let hyy = at(0, 1) + at(0, -1) - at(0, 0) * 2u32;
            let hxy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4u32;
            let determinant = hxx.clone() * &hyy - hxy.clone().square();
            assert!(hxx > 0 && determinant > 0, "Example {number}");
            let steps = [hyy * &gx - hxy.clone() * &gy, hxx * gy - hxy * gx];
            for step in steps {
                assert!((step * &h / &determinant).abs() < 1e-29, "Example {number}");
            }
            assert!((at(0, 0) - real(minimum)).abs() < 1e-29, "Example {number}");
        }
    }
}
