//! The derivative of each operation, written once for intervals, floats and expressions.

use super::{Binary, Unary};
use interval_core::{Interval, quick};

/// A kind of number in which derivatives can be formed.
pub(crate) trait Algebra {
    type Value: Copy;

    fn number(&mut self, value: f64) -> Self::Value;
    fn unary(&mut self, op: Unary, a: Self::Value) -> Self::Value;
    fn binary(&mut self, op: Binary, a: Self::Value, b: Self::Value) -> Self::Value;

    /// 0 where `a` is negative and 1 where it is positive. At 0, an enclosure must hold both.
    fn step(&mut self, a: Self::Value) -> Self::Value;

    /// `scale · a + offset`.
    #[inline]
    fn affine(&mut self, scale: f64, a: Self::Value, offset: f64) -> Self::Value {
        let scaled = match scale {
            1.0 => a,
            -1.0 => self.unary(Unary::Neg, a),
            _ => {
                let scale = self.number(scale);
                self.binary(Binary::Mul, scale, a)
            }
        };
        if offset == 0.0 {
            return scaled;
        }
        let offset = self.number(offset);
        self.binary(Binary::Add, scaled, offset)
    }

    /// `numerator / a`.
    #[inline]
    fn over(&mut self, numerator: f64, a: Self::Value) -> Self::Value {
        let numerator = self.number(numerator);
        self.binary(Binary::Div, numerator, a)
    }

    /// `sign · a² + offset`.
    #[inline]
    fn quadratic(&mut self, sign: f64, a: Self::Value, offset: f64) -> Self::Value {
        let square = self.unary(Unary::Sqr, a);
        self.affine(sign, square, offset)
    }

    /// The derivative of `op` at `a`, where it takes `value`.
    #[inline]
    fn derivative(&mut self, op: Unary, a: Self::Value, value: Self::Value) -> Self::Value {
        let mut over_root = |numerator, sign, offset| {
            let radicand = self.quadratic(sign, a, offset);
            let root = self.unary(Unary::Sqrt, radicand);
            self.over(numerator, root)
        };
        match op {
            Unary::Asin => over_root(1.0, -1.0, 1.0),
            Unary::Acos => over_root(-1.0, -1.0, 1.0),
            Unary::Asinh => over_root(1.0, 1.0, 1.0),
            Unary::Acosh => over_root(1.0, 1.0, -1.0),
            Unary::Neg => self.number(-1.0),
            Unary::Sign | Unary::Floor | Unary::Ceil | Unary::Powi(0) => self.number(0.0),
            Unary::Abs => {
                let step = self.step(a);
                self.affine(2.0, step, -1.0)
            }
            Unary::Sqr => self.affine(2.0, a, 0.0),
            Unary::Sqrt => self.over(0.5, value),
            Unary::Exp => value,
            Unary::Ln => self.over(1.0, a),
            Unary::Sin => self.unary(Unary::Cos, a),
            Unary::Cos => {
                let sine = self.unary(Unary::Sin, a);
                self.unary(Unary::Neg, sine)
            }
            Unary::Tan => self.quadratic(1.0, value, 1.0),
            Unary::Tanh => self.quadratic(-1.0, value, 1.0),
            Unary::Atan | Unary::Atanh => {
                let sign = if op == Unary::Atan { 1.0 } else { -1.0 };
                let denominator = self.quadratic(sign, a, 1.0);
                self.over(1.0, denominator)
            }
            Unary::Sinh => self.unary(Unary::Cosh, a),
            Unary::Cosh => self.unary(Unary::Sinh, a),
            Unary::Powi(n) => {
                let lowered = match n.checked_sub(1) {
                    Some(2) => self.unary(Unary::Sqr, a),
                    Some(lower) => self.unary(Unary::Powi(lower), a),
                    None => self.binary(Binary::Div, value, a),
                };
                self.affine(f64::from(n), lowered, 0.0)
            }
        }
    }

    /// The derivative of `op` at (`a`, `b`), where it takes `value`, by its first or second argument.
    #[inline]
    fn partial(
        &mut self,
        op: Binary,
        by_first: bool,
        [a, b, value]: [Self::Value; 3],
    ) -> Self::Value {
        match (op, by_first) {
            (Binary::Add, _) | (Binary::Sub, true) => self.number(1.0),
            (Binary::Sub, false) => self.number(-1.0),
            (Binary::Mul, true) => b,
            (Binary::Mul, false) => a,
            (Binary::Div, true) => self.over(1.0, b),
            (Binary::Div, false) => {
                let ratio = self.binary(Binary::Div, value, b);
                self.unary(Unary::Neg, ratio)
            }
            (Binary::Pow, true) => {
                let lower = self.affine(1.0, b, -1.0);
                let power = self.binary(Binary::Pow, a, lower);
                self.binary(Binary::Mul, b, power)
            }
            (Binary::Pow, false) => {
                let logarithm = self.unary(Unary::Ln, a);
                self.binary(Binary::Mul, value, logarithm)
            }
            (Binary::Max, true) | (Binary::Min, false) => {
                let lead = self.binary(Binary::Sub, a, b);
                self.step(lead)
            }
            (Binary::Max, false) | (Binary::Min, true) => {
                let lead = self.binary(Binary::Sub, a, b);
                let step = self.step(lead);
                self.affine(-1.0, step, 1.0)
            }
            (Binary::Atan2, _) => {
                let (a2, b2) = (self.unary(Unary::Sqr, a), self.unary(Unary::Sqr, b));
                let radius2 = self.binary(Binary::Add, a2, b2);
                let numerator = if by_first {
                    b
                } else {
                    self.unary(Unary::Neg, a)
                };
                self.binary(Binary::Div, numerator, radius2)
            }
        }
    }

    /// The derivative of `chi(condition, a, b)` by its operand at `position`.
    #[inline]
    fn chi_partial(&mut self, position: usize, condition: Self::Value) -> Self::Value {
        if position == 0 {
            return self.number(0.0);
        }
        let step = self.step(condition);
        if position == 1 {
            self.affine(-1.0, step, 1.0)
        } else {
            step
        }
    }
}

/// Intervals with the enclosures that searches use: rigorous, and a few ulps wider than the tightest.
#[derive(Clone, Copy)]
pub(crate) struct Quick;

impl Algebra for Quick {
    type Value = Interval;

    #[inline]
    fn number(&mut self, value: f64) -> Interval {
        Interval::point(value)
    }

    #[inline(always)]
    fn unary(&mut self, op: Unary, a: Interval) -> Interval {
        match op {
            Unary::Neg => -a,
            Unary::Sqr => a.sqr(),
            Unary::Sqrt => a.sqrt(),
            Unary::Exp => quick::exp(a),
            Unary::Ln => quick::ln(a),
            Unary::Sin => quick::sin(a),
            Unary::Cos => quick::cos(a),
            Unary::Tan => quick::tan(a),
            Unary::Atan => quick::atan(a),
            Unary::Powi(n) => quick::powi(a, n),
            // The rest are rare, and some are exact at the edges of their domains only this way.
            _ => op.apply(a),
        }
    }

    #[inline(always)]
    fn binary(&mut self, op: Binary, a: Interval, b: Interval) -> Interval {
        match op {
            Binary::Add => a + b,
            Binary::Sub => a - b,
            Binary::Mul => a * b,
            Binary::Div => a / b,
            Binary::Pow => quick::pow(a, b),
            _ => op.apply(a, b),
        }
    }

    #[inline]
    fn step(&mut self, a: Interval) -> Interval {
        Interval::between(f64::from(a.lo() > 0.0), f64::from(!(a.hi() < 0.0)))
    }
}
