//! The postfix code that the parser writes and the machine runs.

use super::builtin::Builtin;
use super::lexer::Token;
use crate::expr::Binary;
use crate::model::Sense;

/// A declared name. Functions cannot recurse, so each name needs just one place for its value.
#[derive(Debug)]
pub(super) struct Symbol {
    pub(super) name: Token,
    pub(super) role: Role,
    pub(super) used: bool,
    /// Whether `diff` differentiates with respect to it.
    pub(super) differentiated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Constant,
    Variable,
    Counter,
    Parameter,
    /// An abbreviation among the constraints or in a function.
    Temporary,
    Function {
        entry: u32,
        parameters: u32,
    },
}

/// A position in [`Program::symbols`].
pub(super) type Slot = u32;

/// One index, which takes none, one or two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Selector {
    All,
    One,
    Range,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Equal,
    AtMost,
    AtLeast,
    Within,
    /// The one operand is 0.
    Zero,
    /// The one operand is an integer.
    Integer,
}

/// An operation takes its operands from the top of the stack, and leaves its result there.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    /// The decimal of this length at the instruction's place.
    Decimal {
        length: u32,
    },
    Double(f64),
    Pi,
    Infinity,
    Load(Slot),
    Store(Slot),
    Negate,
    Transpose,
    /// `+`, `-`, `*` or `/`.
    Arithmetic(Binary),
    /// `indirect` if the exponent names something that IBEX never takes for a constant.
    Power {
        indirect: bool,
    },
    Index {
        from_zero: bool,
        first: Selector,
        second: Option<Selector>,
    },
    Interval,
    Ball,
    /// `comma` is the place of a comma between two digits, which may be meant as a decimal point.
    Join {
        count: u32,
        stacked: bool,
        comma: Option<u32>,
    },
    Builtin {
        function: Builtin,
        arguments: u32,
    },
    Call {
        entry: u32,
        arguments: u32,
    },
    /// Takes the sizes, and binds the running call's argument at `position`.
    Parameter {
        slot: Slot,
        sizes: u8,
        position: u32,
    },
    Return,
    Jump(u32),
    /// Takes the two limits. `exit` is where an empty loop goes; a sum has none.
    Repeat {
        counter: Slot,
        exit: Option<u32>,
    },
    /// Ends the body of the innermost loop or sum.
    Next,
    /// Takes the sizes, then the value.
    Constant {
        slot: Slot,
        sizes: u8,
    },
    /// Takes the sizes, then the domain if there is one.
    Variable {
        slot: Slot,
        sizes: u8,
        bounded: bool,
    },
    Objective(Sense),
    Require(Comparison),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub(super) op: Op,
    /// The byte of the source that a message about it points to.
    pub(super) at: u32,
}

#[derive(Debug, Default)]
pub(super) struct Program {
    pub(super) code: Vec<Instruction>,
    pub(super) symbols: Vec<Symbol>,
}

/// The fix for a comma between two digits.
pub(super) const DECIMAL_COMMA: &str =
    "if the comma between the digits is a decimal comma, write a point instead, as in `0.5`";
