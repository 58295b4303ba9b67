//! Each function is the bare one, with a rule for what it proves on its operands.

use super::Decoration::{Com, Dac, Def, Trv};
use super::{Decorated, Decoration};
use crate::Interval;
use crate::elementary::quarter_turns;
use crate::interval::operators::derive_operators;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// For a function that is continuous wherever it is defined.
#[inline]
fn defined_if(condition: bool) -> Decoration {
    if condition { Com } else { Trv }
}

/// For a step function with the given image of `x`. If that is one value, a jump can only be at
/// an end of `x`.
fn steps(x: Interval, image: Interval, jumps_at: fn(f64) -> bool) -> Decoration {
    match (image.is_point(), jumps_at(x.lo()) || jumps_at(x.hi())) {
        (false, _) => Def,
        (true, true) => Dac,
        (true, false) => Com,
    }
}

fn is_integer(x: f64) -> bool {
    libm::trunc(x) == x
}

fn is_tie(x: f64) -> bool {
    (x - libm::trunc(x)).abs() == 0.5
}

/// The angle is undefined at the origin, and jumps just below the negative x-axis.
fn angle(y: Interval, x: Interval) -> Decoration {
    match (y.contains(0.0), x.contains(0.0)) {
        (true, true) => Trv,
        (true, false) if x.hi() < 0.0 && y.lo() < 0.0 => Def,
        (true, false) if x.hi() < 0.0 => Dac,
        _ => Com,
    }
}

/// Masks of [`quarter_turns`]: the zeros of the sine and of the cosine.
const SINE_ZEROS: u8 = 0b0101;
const COSINE_ZEROS: u8 = 0b1010;

/// `names(x, further intervals; integer) => rule`. The rule sees the bare operands, and after
/// `-> name` the bare result.
macro_rules! decorate {
    ($($($name:ident)+ ($($operands:tt)*) $(-> $image:ident)? => $rule:expr;)*) => {
        $(decorate!(@group [$($name)+] ($($operands)*) [$($image)? _image] $rule);)*
    };
    (@group [$($name:ident)+] $operands:tt $image:tt $rule:expr) => {
        $(decorate!(@one $name $operands $image $rule);)+
    };
    (@one $name:ident ($x:ident $(, $y:ident)* $(; $n:ident)?) [$image:ident $($unused:ident)?] $rule:expr) => {
        #[doc = concat!("[`Interval::", stringify!($name), "`], decorated.")]
        #[inline]
        pub fn $name(self $(, $y: Self)* $(, $n: i32)?) -> Self {
            let inherited = self.decoration $(.min($y.decoration))*;
            let $x = self.interval;
            $(let $y = $y.interval;)*
            let $image = $x.$name($($y,)* $($n)?);
            Self::with_decoration($image, inherited.min($rule))
        }
    };
}

impl Decorated {
    decorate! {
        sqr abs cbrt exp exp2 exp10 exp_m1 sin cos atan acot sinh cosh tanh sech asinh (x) => Com;
        min max hypot (x, other) => Com;
        mul_add (x, factor, addend) => Com;

        recip csch coth (x) => defined_if(!x.contains(0.0));
        sqrt (x) => defined_if(x.lo() >= 0.0);
        ln log2 log10 (x) => defined_if(x.lo() > 0.0);
        ln_1p (x) => defined_if(x.lo() > -1.0);
        tan sec (x) => defined_if(x.is_bounded() && quarter_turns(x) & COSINE_ZEROS == 0);
        cot csc (x) => defined_if(x.is_bounded() && quarter_turns(x) & SINE_ZEROS == 0);
        asin acos (x) => defined_if(x.mag() <= 1.0);
        acosh (x) => defined_if(x.lo() >= 1.0);
        atanh (x) => defined_if(x.mag() < 1.0);
        acoth (x) => defined_if(x.mig() > 1.0);
        powi (x; n) => defined_if(n >= 0 || !x.contains(0.0));
        rootn (x; n) => defined_if((n % 2 != 0 || x.lo() >= 0.0) && (n > 0 || !x.contains(0.0)));
        pow (x, exponent) => defined_if(x.lo() > 0.0 || (x.lo() == 0.0 && exponent.lo() > 0.0));
        atan2 (y, x) => angle(y, x);

        sign (x) -> image => steps(x, image, |end| end == 0.0);
        floor ceil (x) -> image => steps(x, image, is_integer);
        trunc (x) -> image => steps(x, image, |end| end != 0.0 && is_integer(end));
        round round_ties_even (x) -> image => steps(x, image, is_tie);

        // These are not extensions of functions on points, so they prove nothing.
        intersection hull cancel_minus cancel_plus (x, other) => Trv;
        abs_rev sqr_rev sin_rev cos_rev tan_rev cosh_rev (c, x) => Trv;
        powi_rev (c, x; n) => Trv;
        mul_rev (c, factor, x) => Trv;
        pow_rev_base (c, exponent, base) => Trv;
        pow_rev_exponent (c, base, exponent) => Trv;
        atan2_rev_y (c, x, y) => Trv;
        atan2_rev_x (c, y, x) => Trv;
    }

    /// [`Interval::div_pair`]. The first piece is decorated as the quotient is.
    pub fn div_pair(self, divisor: Self) -> [Self; 2] {
        let rule = defined_if(!divisor.interval.contains(0.0));
        self.interval
            .div_pair(divisor.interval)
            .map(|piece| self.combine(divisor, piece, rule))
    }

    #[inline]
    fn combine(self, other: Self, image: Interval, rule: Decoration) -> Self {
        Self::with_decoration(image, self.decoration.min(other.decoration).min(rule))
    }
}

impl Neg for Decorated {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            interval: -self.interval,
            ..self
        }
    }
}

impl Add for Decorated {
    type Output = Self;

    #[inline]
    fn add(self, y: Self) -> Self {
        self.combine(y, self.interval + y.interval, Com)
    }
}

impl Sub for Decorated {
    type Output = Self;

    #[inline]
    fn sub(self, y: Self) -> Self {
        self.combine(y, self.interval - y.interval, Com)
    }
}

impl Mul for Decorated {
    type Output = Self;

    #[inline]
    fn mul(self, y: Self) -> Self {
        self.combine(y, self.interval * y.interval, Com)
    }
}

impl Div for Decorated {
    type Output = Self;

    #[inline]
    fn div(self, y: Self) -> Self {
        self.combine(
            y,
            self.interval / y.interval,
            defined_if(!y.interval.contains(0.0)),
        )
    }
}

derive_operators!(Decorated);
