//! Standard functions. `std` gives the main value and never a bound.

use super::Triplex;
use interval_core::Interval;

macro_rules! as_in_f64 {
    ($($name:ident($($other:ident),*))*) => {$(
        #[doc = concat!("[`f64::", stringify!($name), "`] within [`Interval::", stringify!($name), "`].")]
        #[inline]
        pub fn $name(self $(, $other: Self)*) -> Self {
            Self::within(self.bounds.$name($($other.bounds),*), self.main.$name($($other.main),*))
        }
    )*};
}

macro_rules! by_formula {
    ($($name:ident: |$x:ident| $main:expr;)*) => {$(
        #[doc = concat!("`", stringify!($main), "` within [`Interval::", stringify!($name), "`].")]
        #[inline]
        pub fn $name(self) -> Self {
            let $x = self.main;
            Self::within(self.bounds.$name(), $main)
        }
    )*};
}

impl Triplex {
    as_in_f64! {
        abs() recip() sqrt() cbrt() floor() ceil() trunc() round() round_ties_even()
        exp() exp2() exp_m1() ln() log2() log10() ln_1p()
        sin() cos() tan() asin() acos() atan() sinh() cosh() tanh() asinh() acosh() atanh()
        atan2(x) hypot(other) min(other) max(other) mul_add(factor, addend)
    }

    by_formula! {
        sqr: |x| x * x;
        sign: |x| if x == 0.0 { 0.0 } else { x.signum() };
        exp10: |x| 10f64.powf(x);
        cot: |x| x.tan().recip();
        sec: |x| x.cos().recip();
        csc: |x| x.sin().recip();
        coth: |x| x.tanh().recip();
        sech: |x| x.cosh().recip();
        csch: |x| x.sinh().recip();
    }

    /// [`f64::powi`] within [`Interval::powi`].
    pub fn powi(self, n: i32) -> Self {
        Self::within(self.bounds.powi(n), self.main.powi(n))
    }

    /// [`f64::powf`] within bounds. As for floats, and unlike [`Interval::pow`], a negative base
    /// may have an integer exponent, and 0⁰ is 1.
    pub fn powf(self, exponent: Self) -> Self {
        let (x, y) = (self.bounds, exponent.bounds);
        let integers = Interval::between(y.lo().ceil(), y.hi().floor());
        let at_integers = if integers.is_point() && integers.mag() <= f64::from(i32::MAX) {
            x.powi(integers.lo() as i32)
        } else {
            let size = (-x).pow(integers);
            let one = if x.contains(0.0) && y.contains(0.0) {
                Interval::ONE
            } else {
                Interval::EMPTY
            };
            size.hull(-size).hull(one)
        };
        Self::within(x.pow(y).hull(at_integers), self.main.powf(exponent.main))
    }
}
