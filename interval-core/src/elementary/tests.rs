//! Measures the true error of each stage against the bound that it claims.
//!
//! Comparing rounded results cannot do this: a bound ten times too small would misround only one
//! argument in many thousands.

use core::marker::PhantomData;

use fastrand::Rng;
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow as _;

use super::ball::Ball;
use super::bits::two_to;
use super::bracket::Bracket;
use super::fast::powi::{MAX_EXPONENT, Powers, RELATIVE_ERROR, powers};
use super::fast::{self, Double, Job, Product, Split, dispatch};
use super::formula::*;

fn scaled(count: usize) -> usize {
    let effort = std::env::var("TEST_EFFORT").ok();
    count * effort.and_then(|text| text.parse().ok()).unwrap_or(1)
}

fn real(x: f64) -> Float {
    Float::with_val(200, x)
}

/// The parts and the error bound of the fast stage, before rounding.
struct Unrounded<F>(PhantomData<F>);

impl<F: Formula> Job for Unrounded<F> {
    type Output = [f64; 3];

    fn run<P: Product>(x: f64, y: f64, _: i32) -> [f64; 3] {
        let value = F::evaluate::<Double<P>>(x, y);
        [value.hi, value.lo, value.error_bound()]
    }
}

/// A positive number from a binade between 2^`least` and 2^`most`.
fn size(rng: &mut Rng, least: i32, most: i32) -> f64 {
    f64::from_bits(two_to(rng.i32(least..most)).to_bits() + rng.u64(..1 << 52))
}

fn signed(rng: &mut Rng, least: i32, most: i32) -> f64 {
    size(rng, least, most) * if rng.bool() { 1.0 } else { -1.0 }
}

fn positive(rng: &mut Rng) -> f64 {
    match rng.u8(..4) {
        0 => size(rng, -400, 400),
        1 => size(rng, -2, 2),
        _ => 1.0 + signed(rng, -30, -1),
    }
}

fn fraction(rng: &mut Rng) -> f64 {
    let x = size(rng, -16, -1);
    if rng.bool() { x } else { 1.0 - x }
}

fn angle(rng: &mut Rng) -> f64 {
    match rng.u8(..4) {
        0 => signed(rng, 18, 1024),
        1 => size(rng, 0, 24).floor() * core::f64::consts::FRAC_PI_2 + signed(rng, -20, -4),
        _ => signed(rng, -12, 20),
    }
}

/// Checks every stage of `F`: its bound must hold, and be small enough to be of use.
fn measure<F: Formula>(draw: fn(&mut Rng) -> (f64, f64), exact: fn(Float, Float) -> Float) {
    let (mut rng, count) = (Rng::with_seed(1788), scaled(2000));
    let mut decided = 0;
    for i in 0..count {
        let (x, y) = draw(&mut rng);
        let precise = i % 16 == 0;
        let [a, b] = [x, y].map(|v| Float::with_val(if precise { 700 } else { 200 }, v));
        let truth = exact(a, b);
        let split = Unrounded::<F>::run::<Split>(x, y, 0);
        for [hi, lo, bound] in [split, dispatch::<Unrounded<F>>(x, y, 0)] {
            let error = (truth.clone() - hi - lo).abs().to_f64();
            assert!(!(error > bound), "at {x:e}, {y:e}: {error:e} > {bound:e}");
        }
        decided += usize::from(F::fast(x, y).is_some());
        if precise {
            let narrow = (F::evaluate::<Ball<2>>(x, y).to_floats(), 70);
            let wide = (F::evaluate::<Ball<8>>(x, y).to_floats(), 450);
            for ([midpoint, radius], bits) in [narrow, wide] {
                assert!(
                    (truth.clone() - midpoint).abs() <= radius,
                    "at {x:e}, {y:e}"
                );
                assert!(radius << bits < truth.clone().abs(), "at {x:e}, {y:e}");
            }
        }
    }
    assert!(decided * 100 >= count * 97, "only {decided} of {count}");
}

macro_rules! stages_keep_their_bounds {
    ($($test:ident: $formula:ident, |$rng:ident| $draw:expr, $exact:expr;)*) => {$(
        #[test]
        fn $test() {
            measure::<$formula>(|$rng| $draw, $exact);
        }
    )*};
}

stages_keep_their_bounds! {
    exp: Exp, |r| (signed(r, -20, 9), 0.0), |x, _| x.exp();
    exp2: Exp2, |r| (signed(r, -20, 9), 0.0), |x, _| x.exp2();
    exp10: Exp10, |r| (signed(r, -20, 8), 0.0), |x, _| x.exp10();
    exp_m1: ExpM1, |r| (signed(r, -30, 5), 0.0), |x, _| x.exp_m1();
    ln: Ln, |r| (positive(r), 0.0), |x, _| x.ln();
    log2: Log2, |r| (positive(r), 0.0), |x, _| x.log2();
    log10: Log10, |r| (positive(r), 0.0), |x, _| x.log10();
    ln_1p: Ln1p, |r| (signed(r, -30, 0), 0.0), |x, _| x.ln_1p();
    pow: Pow, |r| (size(r, -4, 4), signed(r, -10, 7)), |x, y| x.pow(y);
    root: Root, |r| (positive(r), r.i32(2..99).into()), |x, n| x.pow(n.recip());
    sin: Sin, |r| (angle(r), 0.0), |x, _| x.sin();
    cos: Cos, |r| (angle(r), 0.0), |x, _| x.cos();
    tan: Tan, |r| (angle(r), 0.0), |x, _| x.tan();
    cot: Cot, |r| (angle(r), 0.0), |x, _| x.cot();
    sec: Sec, |r| (angle(r), 0.0), |x, _| x.sec();
    csc: Csc, |r| (angle(r), 0.0), |x, _| x.csc();
    asin: Asin, |r| (fraction(r), 0.0), |x, _| x.asin();
    acos: Acos, |r| (fraction(r).copysign(signed(r, 0, 1)), 0.0), |x, _| x.acos();
    atan2: Atan2, |r| (size(r, -8, 8), signed(r, -8, 8)), |y, x| y.atan2(&x);
    sinh: Sinh, |r| (size(r, -27, 9), 0.0), |x, _| x.sinh();
    cosh: Cosh, |r| (size(r, -20, 9), 0.0), |x, _| x.cosh();
    csch: Csch, |r| (size(r, -27, 9), 0.0), |x, _| x.csch();
    sech: Sech, |r| (size(r, -20, 9), 0.0), |x, _| x.sech();
    tanh: Tanh, |r| (size(r, -27, 4), 0.0), |x, _| x.tanh();
    coth: Coth, |r| (size(r, -27, 4), 0.0), |x, _| x.coth();
    asinh: Asinh, |r| (size(r, -27, 60), 0.0), |x, _| x.asinh();
    acosh: Acosh, |r| (1.0 + size(r, -50, 60), 0.0), |x, _| x.acosh();
    atanh: Atanh, |r| (fraction(r), 1.0), |y, _| y.atanh();
}

struct UnroundedPowers;

impl Job for UnroundedPowers {
    type Output = Powers;

    fn run<P: Product>(x: f64, y: f64, n: i32) -> Powers {
        powers::<P>([x, y], n)
    }
}

#[test]
fn integer_powers_keep_their_bound() {
    let mut rng = Rng::with_seed(1788);
    for _ in 0..scaled(4000) {
        let n = rng.i32(1..=MAX_EXPONENT as i32) * if rng.bool() { 1 } else { -1 };
        let x = [
            1.0 + signed(&mut rng, -9, -2),
            -1.0 - size(&mut rng, -52, -1) / 2.0,
        ];
        let split = UnroundedPowers::run::<Split>(x[0], x[1], n);
        for Powers { hi, lo, .. } in [split, dispatch::<UnroundedPowers>(x[0], x[1], n)] {
            for i in 0..2 {
                let error = (real(x[i]).pow(n) - hi[i] - lo[i]).abs();
                assert!(error <= RELATIVE_ERROR * hi[i].abs(), "{}^{n}", x[i]);
            }
        }
    }
}

#[test]
fn the_logarithm_is_reduced_exactly_at_both_ends_of_every_cell() {
    for cell in 0..256 {
        let boundary = f64::from_bits(1f64.to_bits() + (cell << 44) + (1 << 43));
        for x in [boundary.next_down(), boundary] {
            let parts = fast::ln::reduce(x);
            assert!(parts.z.abs() < libm::exp2(-8.2));
            let whole = real(x).ln() - real(parts.z).ln_1p();
            let error = (whole - parts.whole - parts.whole_low).abs();
            assert!(error <= two_to(-85) * parts.whole.abs(), "at {x}");
        }
    }
}

/// Of all integers m < 2^53, the last convergent's denominator brings mα nearest to an integer.
#[test]
fn no_double_is_within_2_to_the_minus_62_of_a_nonzero_multiple_of_half_pi() {
    let half_pi = Float::with_val(1400, Constant::Pi) / 2u32;
    let mut nearest = f64::INFINITY;
    for exponent in -52..=971_i32 {
        let alpha = (half_pi.clone().recip() << exponent).fract();
        let (mut distances, mut denominators) = ((real(1.0), alpha), (0.0, 1.0));
        loop {
            let quotient = Float::with_val(300, &distances.0 / &distances.1).floor();
            let next = denominators.0 + quotient.to_f64() * denominators.1;
            if next >= two_to(53) {
                break;
            }
            let rest = Float::with_val(300, &distances.0 - &quotient * &distances.1);
            (distances, denominators) = ((distances.1, rest), (denominators.1, next));
        }
        nearest = nearest.min((distances.1 * &half_pi).to_f64());
    }
    assert!(
        two_to(-62) < nearest && nearest < two_to(-60),
        "{nearest:e}"
    );
}

#[test]
fn a_ball_that_holds_a_double_is_rounded_outward() {
    assert_eq!(Pow::fast(4.0, 0.5), None);
    let (lo, hi) = (2f64.next_down(), 2f64.next_up());
    assert_eq!(Pow::precise(4.0, 0.5), Bracket { lo, hi });
}
