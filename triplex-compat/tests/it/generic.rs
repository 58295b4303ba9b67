use num_traits::{Float, FloatConst, FromPrimitive, Num, NumCast, pow};
use triplex_compat::{ByMain, Interval, Triplex};

fn rump<T: Num + FromPrimitive + Copy>(a: T, b: T) -> T {
    let c = |x| T::from_f64(x).unwrap();
    c(333.75) * pow(b, 6)
        + a * a * (c(11.0) * a * a * b * b - pow(b, 6) - c(121.0) * pow(b, 4) - c(2.0))
        + c(5.5) * pow(b, 8)
        + a / (c(2.0) * b)
}

#[test]
fn rumps_example_shows_the_float_result_beside_its_error() {
    let exact: Interval = "-54767/66192".parse().unwrap();
    let result = rump(Triplex::from(77617), Triplex::from(33096));
    assert_eq!(result.main(), rump(77617.0, 33096.0));
    assert_eq!(
        result.interval(),
        rump(Interval::from(77617), Interval::from(33096))
    );
    assert!(exact.subset(result.interval()) && (exact - result.main()).mig() > 1.0);
}

/// Heron's iteration for √2, which stops on a comparison.
fn heron<T: Float>() -> (T, usize) {
    let two = T::from(2).unwrap();
    let (mut x, mut steps) = (two, 0);
    while (x * x - two).abs() > T::epsilon() * two * two {
        (x, steps) = ((x + two / x) / two, steps + 1);
    }
    (x, steps)
}

#[test]
fn code_that_branches_follows_the_float_run() {
    let (ByMain(x), steps) = heron();
    assert_eq!((x.main(), steps), heron::<f64>());
    // Five exact steps give this convergent.
    let exact: Interval = "886731088897/627013566048".parse().unwrap();
    assert!(steps == 5 && exact.subset(x.interval()) && x.wid() < 1e-14);
}

fn assorted<T: Float + FloatConst>() -> [T; 10] {
    let x = T::from(-2.5).unwrap();
    [
        T::infinity().min(x),
        T::nan().max(x),
        x.signum(),
        x.fract(),
        T::one().copysign(x),
        x.abs_sub(T::one()),
        x.powf(T::from(2).unwrap()),
        T::from(8).unwrap().log(T::from(2).unwrap()),
        T::PI().to_degrees(),
        (T::from(180).unwrap().to_radians() / T::PI()).round(),
    ]
}

#[test]
fn float_methods_agree_with_floats() {
    let exact = [-2.5, -2.5, -1.0, -0.5, -1.0, 0.0, 6.25, 3.0, 180.0, 1.0];
    for ((ByMain(x), float), exact) in assorted().into_iter().zip(assorted::<f64>()).zip(exact) {
        assert!(
            x.main() == float && x.contains(exact) && x.wid() < 1e-12,
            "{x}"
        );
    }
}

#[test]
fn an_integer_that_is_no_float_is_enclosed() {
    let (n, below) = ((1u64 << 53) + 1, 2f64.powi(53));
    let expected = Triplex::new(below, below, below + 2.0).unwrap();
    assert_eq!(Triplex::from_u64(n), Some(expected));
    assert_eq!(<ByMain as NumCast>::from(n).unwrap().0, expected);
}

#[test]
fn a_sign_that_rounding_has_put_in_doubt_is_enclosed_both_ways() {
    let number = |x: f64| ByMain(x.into());
    // Exactly −2⁻⁶¹, but floats lose the first term and get 2⁻⁶¹.
    let x = number(-2f64.powi(-60)) + number(1.0) - number(1.0) + number(2f64.powi(-61));
    assert_eq!(x.signum().0, Triplex::new(-1.0, 1.0, 1.0).unwrap());
    assert_eq!(
        number(3.0).copysign(-x).0,
        Triplex::new(-3.0, -3.0, 3.0).unwrap()
    );
    assert_eq!(x.abs().signum().0, Triplex::ONE);
    assert_eq!(number(-0.0).signum().0, -Triplex::ONE);
}
