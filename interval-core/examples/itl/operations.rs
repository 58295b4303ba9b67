//! The standard's names for the library's operations.

use super::syntax::Value::{self, Bare, Number, Numbers, Text};
use interval_core::{Decorated, Decoration, Error, Interval, reduce};

pub(crate) enum Outcome {
    /// The results, and the exception that the standard would signal.
    Values(Vec<Value>, Option<&'static str>),
    WrongOperands,
    Unknown,
}

const UNDEFINED: Option<&str> = Some("UndefinedOperation");

fn one(value: Value) -> Outcome {
    Outcome::Values(vec![value], None)
}

fn constructed<T>(result: Result<T, Error>, invalid: T, wrap: fn(T) -> Value) -> Outcome {
    let signal = if result.is_ok() { None } else { UNDEFINED };
    Outcome::Values(vec![wrap(result.unwrap_or(invalid))], signal)
}

/// A `match` on the name in which each arm also takes the operands apart.
macro_rules! table {
    ($name:expr, $operands:expr, $otherwise:expr; $($names:pat, $pattern:pat => $result:expr;)*) => {
        match $name {
            $($names => match $operands {
                $pattern => $result,
                _ => Outcome::WrongOperands,
            },)*
            _ => $otherwise,
        }
    };
}

/// The operations that bare and decorated intervals share.
macro_rules! shared_operations {
    ($function:ident, $type:ty, $wrap:path, $equal:expr, $overlap:expr) => {
        fn $function(name: &str, x: &[$type], numbers: &[f64]) -> Outcome {
            type T = $type;
            let all = T::ENTIRE;
            let interval = |x: T| one($wrap(x));
            let with_integer = |f: &dyn Fn(i32) -> T| match *numbers {
                [n] if f64::from(n as i32) == n => interval(f(n as i32)),
                _ => Outcome::WrongOperands,
            };
            let unary = |f: fn(T) -> T| match (x, numbers) {
                (&[x], []) => interval(f(x)),
                _ => Outcome::WrongOperands,
            };
            let binary = |f: fn(T, T) -> T| match (x, numbers) {
                (&[x, y], []) => interval(f(x, y)),
                _ => Outcome::WrongOperands,
            };
            // The last operand of a reverse operation is optional.
            let reverse = |f: fn(T, T) -> T| match *x {
                [c] => interval(f(c, all)),
                _ => binary(f),
            };
            let binary_reverse = |f: fn(T, T, T) -> T| match *x {
                [other, c] => interval(f(c, other, all)),
                [other, c, x] => interval(f(c, other, x)),
                _ => Outcome::WrongOperands,
            };
            let by_function = || match name {
                "pos" => unary(|x| x),
                "neg" => unary(|x| -x),
                "add" => binary(|x, y| x + y),
                "sub" => binary(|x, y| x - y),
                "mul" => binary(|x, y| x * y),
                "div" => binary(|x, y| x / y),
                "recip" => unary(T::recip),
                "sqr" => unary(T::sqr),
                "sqrt" => unary(T::sqrt),
                "cbrt" => unary(T::cbrt),
                "pow" => binary(T::pow),
                "hypot" => binary(T::hypot),
                "exp" => unary(T::exp),
                "exp2" => unary(T::exp2),
                "exp10" => unary(T::exp10),
                "expm1" => unary(T::exp_m1),
                "log" => unary(T::ln),
                "log2" => unary(T::log2),
                "log10" => unary(T::log10),
                "logp1" => unary(T::ln_1p),
                "sin" => unary(T::sin),
                "cos" => unary(T::cos),
                "tan" => unary(T::tan),
                "sec" => unary(T::sec),
                "csc" => unary(T::csc),
                "cot" => unary(T::cot),
                "asin" => unary(T::asin),
                "acos" => unary(T::acos),
                "atan" => unary(T::atan),
                "acot" => unary(T::acot),
                "atan2" => binary(T::atan2),
                "sinh" => unary(T::sinh),
                "cosh" => unary(T::cosh),
                "tanh" => unary(T::tanh),
                "sech" => unary(T::sech),
                "csch" => unary(T::csch),
                "coth" => unary(T::coth),
                "asinh" => unary(T::asinh),
                "acosh" => unary(T::acosh),
                "atanh" => unary(T::atanh),
                "acoth" => unary(T::acoth),
                "sign" => unary(T::sign),
                "ceil" => unary(T::ceil),
                "floor" => unary(T::floor),
                "trunc" => unary(T::trunc),
                "roundTiesToEven" => unary(T::round_ties_even),
                "roundTiesToAway" => unary(T::round),
                "abs" => unary(T::abs),
                "min" => binary(T::min),
                "max" => binary(T::max),
                "intersection" => binary(T::intersection),
                "convexHull" => binary(T::hull),
                "cancelMinus" => binary(T::cancel_minus),
                "cancelPlus" => binary(T::cancel_plus),
                "sqrRev" | "sqrRevBin" => reverse(T::sqr_rev),
                "absRev" | "absRevBin" => reverse(T::abs_rev),
                "sinRev" | "sinRevBin" => reverse(T::sin_rev),
                "cosRev" | "cosRevBin" => reverse(T::cos_rev),
                "tanRev" | "tanRevBin" => reverse(T::tan_rev),
                "coshRev" | "coshRevBin" => reverse(T::cosh_rev),
                "mulRev" | "mulRevTen" => binary_reverse(T::mul_rev),
                "powRev1" => binary_reverse(T::pow_rev_base),
                "powRev2" => binary_reverse(T::pow_rev_exponent),
                "atan2Rev1" => binary_reverse(T::atan2_rev_y),
                "atan2Rev2" => binary_reverse(T::atan2_rev_x),
                _ => Outcome::Unknown,
            };
            let truth = |holds: bool| one(Value::name(holds));
            table! { name, (x, numbers), by_function();
                "fma", (&[x, y, z], []) => interval(x.mul_add(y, z));
                "pown", (&[x], _) => with_integer(&|n| x.powi(n));
                "rootn", (&[x], _) => with_integer(&|n| x.rootn(n));
                "pownRev", (&[c], _) => with_integer(&|n| c.powi_rev(all, n));
                "pownRevBin", (&[c, x], _) => with_integer(&|n| c.powi_rev(x, n));
                "mulRevToPair", (&[b, c], []) => Outcome::Values(c.div_pair(b).map($wrap).into(), None);
                "inf", (&[x], []) => one(Number(x.inf()));
                "sup", (&[x], []) => one(Number(x.sup()));
                "mid", (&[x], []) => one(Number(x.mid()));
                "rad", (&[x], []) => one(Number(x.rad()));
                "wid", (&[x], []) => one(Number(x.wid()));
                "mag", (&[x], []) => one(Number(x.mag()));
                "mig", (&[x], []) => one(Number(x.mig()));
                // One published vector repeats its operand.
                "midRad", (&[x] | &[x, _], []) => Outcome::Values(<[f64; 2]>::from(x.mid_rad()).map(Number).into(), None);
                "isEmpty", (&[x], []) => truth(x.is_empty());
                "isEntire", (&[x], []) => truth(x.is_entire());
                "isSingleton", (&[x], []) => truth(x.is_point());
                "isCommonInterval", (&[x], []) => truth(x.is_bounded());
                "isMember", (&[x], &[m]) => truth(x.contains(m));
                "equal", (&[x, y], []) => truth($equal(x, y));
                "subset", (&[x, y], []) => truth(x.subset(y));
                "interior", (&[x, y], []) => truth(x.interior(y));
                "disjoint", (&[x, y], []) => truth(x.disjoint(y));
                "less", (&[x, y], []) => truth(x.less(y));
                "strictLess", (&[x, y], []) => truth(x.strict_less(y));
                "precedes", (&[x, y], []) => truth(x.precedes(y));
                "strictPrecedes", (&[x, y], []) => truth(x.strict_precedes(y));
                "overlap", (&[x, y], []) => one($overlap(x, y).map_or(Value::Name("undefined".into()), Value::name));
            }
        }
    };
}

shared_operations!(bare, Interval, Bare, |x, y| x == y, |x, y| Some(
    Interval::overlap(x, y)
));
shared_operations!(
    decorated,
    Decorated,
    Value::Decorated,
    Decorated::equal,
    Decorated::overlap
);

fn shared(name: &str, operands: &[Value]) -> Outcome {
    let (mut intervals, mut numbers) = (Vec::new(), Vec::new());
    for operand in operands {
        match *operand {
            Bare(x) => intervals.push(x.into()),
            Value::Decorated(x) => intervals.push(x),
            Number(x) => numbers.push(x),
            // No shared operation takes such an operand, so none will match.
            _ => return bare(name, &[], &[]),
        }
    }
    if operands
        .iter()
        .any(|operand| matches!(operand, Value::Decorated(_)))
    {
        decorated(name, &intervals, &numbers)
    } else {
        bare(
            name,
            &intervals.iter().map(|x| x.interval()).collect::<Vec<_>>(),
            &numbers,
        )
    }
}

/// A name such as `dot_nearest`: a reduction and a rounding direction.
fn reduction(name: &str, operands: &[Value]) -> Option<Outcome> {
    let (operation, direction) = name.rsplit_once('_')?;
    let total = match (operation, operands) {
        ("sum", [Numbers(x)]) => reduce::sum(x.clone()),
        ("sum_abs", [Numbers(x)]) => reduce::sum_abs(x.clone()),
        ("sum_sqr", [Numbers(x)]) => reduce::sum_square(x.clone()),
        ("dot", [Numbers(x), Numbers(y)]) if x.len() == y.len() => {
            reduce::dot(x.iter().copied().zip(y.clone()))
        }
        ("sum" | "sum_abs" | "sum_sqr" | "dot", _) => return Some(Outcome::WrongOperands),
        _ => return None,
    };
    Some(one(Number(match direction {
        "nearest" => total.nearest(),
        "down" | "downward" => total.down(),
        "up" | "upward" => total.up(),
        "zero" => total.toward_zero(),
        _ => return None,
    })))
}

fn set_decoration(x: Interval, name: &str) -> Outcome {
    let Ok(decoration) = name.parse::<Decoration>() else {
        return Outcome::WrongOperands;
    };
    let result = Decorated::with_decoration(x, decoration);
    Outcome::Values(
        vec![Value::Decorated(result)],
        UNDEFINED.filter(|_| result.is_nai()),
    )
}

pub(crate) fn apply(name: &str, operands: &[Value]) -> Outcome {
    table! { name, operands, reduction(name, operands).unwrap_or_else(|| shared(name, operands));
        "b-numsToInterval", &[Number(lo), Number(hi)] => constructed(Interval::new(lo, hi), Interval::EMPTY, Bare);
        "d-numsToInterval", &[Number(lo), Number(hi)] => constructed(Decorated::new(lo, hi), Decorated::NAI, Value::Decorated);
        "b-textToInterval", [Text(text)] => constructed(text.parse(), Interval::EMPTY, Bare);
        "d-textToInterval", [Text(text)] => constructed(text.parse(), Decorated::NAI, Value::Decorated);
        "newDec", &[Bare(x)] => one(Value::Decorated(x.into()));
        "setDec", [Bare(x), Value::Name(decoration)] => set_decoration(*x, decoration);
        "intervalPart", [Value::Decorated(x)] => Outcome::Values(vec![Bare(x.interval())], x.is_nai().then_some("IntvlPartOfNaI"));
        "decorationPart", [Value::Decorated(x)] => one(Value::name(x.decoration()));
        "isNaI", [Value::Decorated(x)] => one(Value::name(x.is_nai()));
    }
}
