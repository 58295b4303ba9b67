//! The numbers by which `.nl` files name operators.

use super::operator::Operator;
use crate::expr::{Binary, Unary};
use crate::model::algebra::Checked;

impl Operator {
    pub(super) fn from_code(code: i64) -> Checked<Self> {
        use {Binary::*, Unary::*};
        let compare = |swapped, negated| Self::Compare { swapped, negated };
        let connective = |op, list| Self::Connective { op, list };
        Ok(match code {
            0 => Self::Binary(Add),
            1 => Self::Binary(Sub),
            2 => Self::Binary(Mul),
            3 => Self::Binary(Div),
            4 => Self::Remainder,
            5 => Self::Power,
            6 => Self::Less,
            11 => Self::Fold(Min),
            12 => Self::Fold(Max),
            13 => Self::Unary(Floor),
            14 => Self::Unary(Ceil),
            15 => Self::Unary(Abs),
            16 => Self::Unary(Neg),
            20 => connective(Min, false),
            21 => connective(Max, false),
            22 => compare(true, true),
            23 => compare(false, false),
            24 => Self::Equal { negated: false },
            28 => compare(true, false),
            29 => compare(false, true),
            30 => Self::Equal { negated: true },
            34 => Self::Not,
            35 => Self::If,
            37 => Self::Unary(Tanh),
            38 => Self::Unary(Tan),
            39 => Self::Unary(Sqrt),
            40 => Self::Unary(Sinh),
            41 => Self::Unary(Sin),
            42 => Self::Log10,
            43 => Self::Unary(Ln),
            44 => Self::Unary(Exp),
            45 => Self::Unary(Cosh),
            46 => Self::Unary(Cos),
            47 => Self::Unary(Atanh),
            48 => Self::Binary(Atan2),
            49 => Self::Unary(Atan),
            50 => Self::Unary(Asinh),
            51 => Self::Unary(Asin),
            52 => Self::Unary(Acosh),
            53 => Self::Unary(Acos),
            54 => Self::Fold(Add),
            55 => Self::Quotient,
            64 => Self::Piecewise,
            70 => connective(Max, true),
            71 => connective(Min, true),
            79 => Self::Logistic,
            80 => Self::SignedPower,
            _ => return Err(refusal(code)),
        })
    }
}

fn refusal(code: i64) -> String {
    let name = match code {
        56 => "precision",
        57 => "round",
        58 => "trunc",
        59 => "count",
        60 | 61 => "numberof",
        62 => "atleast",
        63 => "atmost",
        65 => "if with strings",
        66 => "exactly",
        67 => "!atleast",
        68 => "!atmost",
        69 => "!exactly",
        72 => "==>",
        73 => "<==>",
        74 => "alldiff",
        75 => "!alldiff",
        _ => return format!("o{code} is not a known operator"),
    };
    format!("the operator `{name}` (o{code}) is not supported")
}
