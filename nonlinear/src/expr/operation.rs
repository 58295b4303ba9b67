//! The operations of an expression: their values and where they are regular.

use crate::function::Regularity;
use interval_core::Interval;

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "named after the functions of `Interval`")]
pub enum Unary {
    Neg,
    Abs,
    Sign,
    Floor,
    Ceil,
    Sqr,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    /// An integer power, defined for every base but 0 under a negative exponent. 0⁰ is 1.
    Powi(i32),
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "named after the functions of `Interval`")]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    /// The `pow` of IEEE 1788: defined for a positive base, and for 0 under a positive exponent.
    Pow,
    Min,
    Max,
    /// The angle of the point whose ordinate is the first argument.
    Atan2,
}

/// The first level whose condition holds, or `Unknown`.
#[inline]
fn first<const N: usize>(levels: [(bool, Regularity); N]) -> Regularity {
    let holds = levels.into_iter().find(|level| level.0);
    holds.map_or(Regularity::Unknown, |level| level.1)
}

impl Unary {
    /// The tightest enclosure of the function's values on `a`.
    pub fn apply(self, a: Interval) -> Interval {
        match self {
            Self::Neg => -a,
            Self::Abs => a.abs(),
            Self::Sign => a.sign(),
            Self::Floor => a.floor(),
            Self::Ceil => a.ceil(),
            Self::Sqr => a.sqr(),
            Self::Sqrt => a.sqrt(),
            Self::Exp => a.exp(),
            Self::Ln => a.ln(),
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Tan => a.tan(),
            Self::Asin => a.asin(),
            Self::Acos => a.acos(),
            Self::Atan => a.atan(),
            Self::Sinh => a.sinh(),
            Self::Cosh => a.cosh(),
            Self::Tanh => a.tanh(),
            Self::Asinh => a.asinh(),
            Self::Acosh => a.acosh(),
            Self::Atanh => a.atanh(),
            Self::Powi(n) => a.powi(n),
        }
    }

    /// Whether the function is smooth on the whole line.
    #[inline]
    pub(crate) fn is_always_smooth(self) -> bool {
        use Unary::*;
        matches!(
            self,
            Neg | Sqr | Exp | Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | Powi(0..)
        )
    }

    /// What holds of the function on the non-empty `a`, where `value` encloses all its values.
    #[inline]
    pub(crate) fn regularity(self, a: Interval, value: Interval) -> Regularity {
        use Regularity::{Continuous, Defined, Lipschitz, Smooth};
        let (lo, hi) = (a.lo(), a.hi());
        let zero_free = lo > 0.0 || hi < 0.0;
        // A step function is smooth only away from its steps, the ends of `a` included.
        let steps = |no_step| {
            first([
                (no_step, Smooth),
                (value.is_point(), Continuous),
                (true, Defined),
            ])
        };
        match self {
            Self::Abs => first([(zero_free, Smooth), (true, Lipschitz)]),
            Self::Sign => steps(zero_free),
            Self::Floor | Self::Ceil => steps(lo.ceil() > hi),
            Self::Sqrt => first([(lo > 0.0, Smooth), (lo >= 0.0, Continuous)]),
            Self::Ln => first([(lo > 0.0, Smooth)]),
            Self::Tan => first([(value.is_bounded(), Smooth)]),
            Self::Asin | Self::Acos => {
                first([(a.mag() < 1.0, Smooth), (a.mag() <= 1.0, Continuous)])
            }
            Self::Acosh => first([(lo > 1.0, Smooth), (lo >= 1.0, Continuous)]),
            Self::Atanh => first([(a.mag() < 1.0, Smooth)]),
            Self::Powi(..0) => first([(zero_free, Smooth)]),
            _ => first([(self.is_always_smooth(), Smooth)]),
        }
    }
}

impl Binary {
    /// The tightest enclosure of the function's values on `a` × `b`.
    pub fn apply(self, a: Interval, b: Interval) -> Interval {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow => a.pow(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Atan2 => a.atan2(b),
        }
    }

    /// What holds of the function on the non-empty `a` × `b`.
    #[inline]
    pub(crate) fn regularity(self, a: Interval, b: Interval) -> Regularity {
        use Regularity::{Continuous, Defined, Lipschitz, Smooth};
        match self {
            Self::Add | Self::Sub | Self::Mul => Smooth,
            Self::Div => first([(!b.contains(0.0), Smooth)]),
            Self::Pow => first([
                (a.lo() > 0.0, Smooth),
                (a.lo() >= 0.0 && b.lo() > 0.0, Continuous),
            ]),
            Self::Min | Self::Max => first([(a.disjoint(b), Smooth), (true, Lipschitz)]),
            // The angle jumps across the negative axis of abscissas and is undefined at the origin.
            Self::Atan2 => first([
                (b.lo() > 0.0 || !a.contains(0.0), Smooth),
                (b.hi() < 0.0, Defined),
            ]),
        }
    }
}
