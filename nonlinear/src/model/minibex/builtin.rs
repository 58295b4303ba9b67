//! The functions that every model knows.

use super::matrix::{Matrix, Shape};
use crate::expr::{Binary, NodeId, Unary};
use crate::model::algebra::{Algebra, Checked};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    /// The function at this position in [`UNARY`].
    Unary(u8),
    Atan2,
    Min,
    Max,
    Pow,
    Chi,
    Inf,
    Mid,
    Sup,
    Sinc,
    Atanhc,
    Atanhccc,
    Trace,
    Cross,
    Diff,
}

#[rustfmt::skip]
const UNARY: [(&str, Unary); 21] = [
    ("abs", Unary::Abs), ("sign", Unary::Sign), ("floor", Unary::Floor), ("ceil", Unary::Ceil),
    ("sqr", Unary::Sqr), ("sqrt", Unary::Sqrt),
    ("exp", Unary::Exp), ("ln", Unary::Ln), ("log", Unary::Ln),
    ("sin", Unary::Sin), ("cos", Unary::Cos), ("tan", Unary::Tan),
    ("asin", Unary::Asin), ("acos", Unary::Acos), ("atan", Unary::Atan),
    ("sinh", Unary::Sinh), ("cosh", Unary::Cosh), ("tanh", Unary::Tanh),
    ("asinh", Unary::Asinh), ("acosh", Unary::Acosh), ("atanh", Unary::Atanh),
];

#[rustfmt::skip]
const OTHERS: [(&str, Builtin); 14] = [
    ("atan2", Builtin::Atan2), ("min", Builtin::Min), ("max", Builtin::Max),
    ("pow", Builtin::Pow), ("chi", Builtin::Chi),
    ("inf", Builtin::Inf), ("mid", Builtin::Mid), ("sup", Builtin::Sup),
    ("sinc", Builtin::Sinc), ("atanhc", Builtin::Atanhc), ("atanhccc", Builtin::Atanhccc),
    ("trace", Builtin::Trace), ("cross", Builtin::Cross), ("diff", Builtin::Diff),
];

/// The function called `name`, in any case.
pub(super) fn find(name: &str) -> Option<Builtin> {
    let is_named = |text: &str| text.eq_ignore_ascii_case(name);
    let unary = UNARY.iter().position(|(text, _)| is_named(text));
    let other = || {
        OTHERS
            .iter()
            .find(|(text, _)| is_named(text))
            .map(|entry| entry.1)
    };
    unary
        .map(|position| Builtin::Unary(position as u8))
        .or_else(other)
}

/// Every predefined name.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let functions = UNARY
        .iter()
        .map(|entry| entry.0)
        .chain(OTHERS.iter().map(|entry| entry.0));
    functions.chain(["pi", "sum", "integer"])
}

/// Whether `name` cannot be declared. Files written for IBEX are free to declare `log` or `PI`.
pub(super) fn is_reserved(name: &str) -> bool {
    name != "log" && names().any(|reserved| reserved == name)
}

/// What to write for a name that other languages predefine.
pub(super) fn replacement(name: &str) -> Option<&'static str> {
    Some(match name.to_ascii_lowercase().as_str() {
        "e" => "write `exp(x)` for a power of Euler's number",
        "infinity" | "infty" | "oo" => "infinity is written `oo`",
        "log10" => "write `ln(x)/ln(10)`",
        "log2" => "write `ln(x)/ln(2)`",
        "arcsin" | "arccos" | "arctan" => "write `asin`, `acos` or `atan`",
        "cot" | "sec" | "csc" => "write it with `sin` and `cos`",
        "cbrt" => "write `x^(1/3)`, or `sign(x)*abs(x)^(1/3)` if x can be negative",
        "norm" | "hypot" => "write `sqrt(v'*v)` or `sqrt(x^2 + y^2)`",
        "prod" | "product" => "there is no product over a range; write the factors out",
        "if" => "`chi(c, a, b)` is a where c <= 0, else b",
        "subject" | "st" => "constraints follow the word `constraints`",
        "sum" => "a sum is written `sum(k = 1:n, term)`",
        "integer" => "`integer(x)` is a constraint of its own, not part of an expression",
        _ => return None,
    })
}

impl Builtin {
    /// The least number of arguments, and whether more are allowed.
    pub(super) fn arity(self) -> (u32, bool) {
        match self {
            Self::Min | Self::Max | Self::Diff => (2, true),
            Self::Atan2 | Self::Pow | Self::Cross => (2, false),
            Self::Chi => (3, false),
            _ => (1, false),
        }
    }

    /// The function's value for as many arguments as it takes. A derivative may add a `warning`.
    pub(super) fn apply(
        self,
        algebra: &mut Algebra,
        arguments: &[Matrix],
        warning: &mut Option<&'static str>,
    ) -> Checked<Matrix> {
        let scalar = |k: usize| arguments[k].scalar("an argument of this function");
        let node = match self {
            Self::Trace => return diagonal(algebra, &arguments[0]),
            Self::Cross => return cross(algebra, &arguments[0], &arguments[1]),
            Self::Diff => {
                return super::derivative::jacobian(
                    algebra,
                    &arguments[0],
                    &arguments[1..],
                    warning,
                );
            }
            Self::Unary(position) => algebra.unary(UNARY[usize::from(position)].1, scalar(0)?),
            Self::Atan2 => algebra.binary(Binary::Atan2, scalar(0)?, scalar(1)?),
            Self::Pow => algebra.power(scalar(0)?, scalar(1)?),
            Self::Chi => algebra.chi(scalar(0)?, scalar(1)?, scalar(2)?),
            Self::Min | Self::Max => {
                let op = if self == Self::Min {
                    Binary::Min
                } else {
                    Binary::Max
                };
                (1..arguments.len()).try_fold(scalar(0)?, |a, k| algebra.binary(op, a, scalar(k)?))
            }
            Self::Inf | Self::Mid | Self::Sup => self.part_of_interval(algebra, scalar(0)?),
            Self::Sinc => {
                let sine = algebra.unary(Unary::Sin, scalar(0)?)?;
                algebra.binary(Binary::Div, sine, scalar(0)?)
            }
            Self::Atanhc | Self::Atanhccc => {
                atanh_quotient(algebra, scalar(0)?, self == Self::Atanhccc)
            }
        };
        node.map(Matrix::Scalar)
    }

    fn part_of_interval(self, algebra: &mut Algebra, interval: NodeId) -> Checked<NodeId> {
        let ends = algebra.ends(interval, "the argument of `inf`, `mid` or `sup`")?;
        match (self, ends.lower, ends.upper) {
            (Self::Inf, Some(end), _) | (Self::Sup, _, Some(end)) => Ok(end),
            (Self::Mid, Some(lower), Some(upper)) => {
                let (sum, two) = (
                    algebra.binary(Binary::Add, lower, upper)?,
                    algebra.double(2.0),
                );
                algebra.binary(Binary::Div, sum, two)
            }
            _ => Err("the interval is unbounded, so this is not a real number".into()),
        }
    }
}

/// atanh(x)/x, or (atanh(x) − x)/x³ if `cubic`, continued to x = 0.
fn atanh_quotient(algebra: &mut Algebra, x: NodeId, cubic: bool) -> Checked<NodeId> {
    use Binary::{Div, Max, Min, Sub};
    // The quotient is taken at 1/2 in place of 0, so that it is defined on all of (−1, 1).
    let (size, half) = (algebra.unary(Unary::Abs, x)?, algebra.double(0.5));
    let y = algebra.chi(size, half, x)?;
    let (mut above, mut below) = (algebra.unary(Unary::Atanh, y)?, y);
    if cubic {
        (above, below) = (
            algebra.binary(Sub, above, y)?,
            algebra.unary(Unary::Powi(3), y)?,
        );
    }
    let quotient = algebra.binary(Div, above, below)?;
    // The series in x² has positive, falling coefficients from c = 1 or 1/3, so
    // c ≤ quotient ≤ c/(1 − x²). Clamping changes nothing but the value at 0, which becomes c.
    let (one, divisor) = (
        algebra.double(1.0),
        algebra.double(if cubic { 3.0 } else { 1.0 }),
    );
    let (least, square) = (
        algebra.binary(Div, one, divisor)?,
        algebra.unary(Unary::Sqr, x)?,
    );
    let gap = algebra.binary(Sub, one, square)?;
    let (greatest, raised) = (
        algebra.binary(Div, least, gap)?,
        algebra.binary(Max, quotient, least)?,
    );
    algebra.binary(Min, raised, greatest)
}

fn diagonal(algebra: &mut Algebra, matrix: &Matrix) -> Checked<Matrix> {
    let shape = matrix.shape();
    if shape.rows != shape.cols {
        return Err(format!("`trace` takes a square matrix, not {shape}"));
    }
    Matrix::build(algebra, Shape::new(shape.rows, 1)?, |_, i, _| {
        Ok(matrix.get(i, i))
    })
}

fn cross(algebra: &mut Algebra, u: &Matrix, v: &Matrix) -> Checked<Matrix> {
    let (&[_, _, _], &[_, _, _]) = (u.entries(), v.entries()) else {
        return Err(format!(
            "`cross` takes two vectors of 3, not {} and {}",
            u.shape(),
            v.shape()
        ));
    };
    Matrix::build(algebra, u.shape(), |algebra, row, col| {
        let (j, k) = ((row + col + 1) % 3, (row + col + 2) % 3);
        let plus = algebra.binary(Binary::Mul, u.entries()[j], v.entries()[k])?;
        let minus = algebra.binary(Binary::Mul, u.entries()[k], v.entries()[j])?;
        algebra.binary(Binary::Sub, plus, minus)
    })
}
