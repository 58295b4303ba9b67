//! What stands between brackets: vectors, intervals, arguments, indices and sums.

use super::expression::Want;
use super::{Parser, Step};
use crate::model::diagnostic::Fault;
use crate::model::minibex::builtin::Builtin;
use crate::model::minibex::code::{DECIMAL_COMMA, Op, Role, Selector};
use crate::model::minibex::lexer::{Kind, Token};

#[derive(Clone, Copy)]
pub(super) enum Callee {
    Builtin(Builtin),
    Declared { entry: u32, parameters: u32 },
}

#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Group {
        stacked: bool,
    },
    Interval,
    Ball,
    Call {
        callee: Callee,
        name: Token,
    },
    Index {
        from_zero: bool,
        selectors: [Selector; 2],
    },
    Sum {
        counter: Token,
        scope: usize,
    },
}

/// An open bracket.
pub(super) struct Bracket {
    purpose: Purpose,
    at: usize,
    /// The parts before the one being read.
    parts: u32,
    /// The place of a comma between two digits.
    comma: Option<u32>,
    /// The position of the code of the part being read.
    start: usize,
}

impl Bracket {
    /// Whether it merely groups, so far.
    pub(super) fn is_plain(&self) -> bool {
        matches!(self.purpose, Purpose::Group { .. }) && self.parts == 0
    }
}

impl Parser<'_> {
    pub(super) fn open(&self, purpose: Purpose, at: usize) -> Bracket {
        let start = self.program.code.len();
        Bracket {
            purpose,
            at,
            parts: 0,
            comma: None,
            start,
        }
    }

    /// Takes a lone `:`, if the index that starts here is one.
    pub(super) fn start_index(&mut self, bracket: &mut Bracket) -> Step<Want> {
        if let Purpose::Index { selectors, .. } = &mut bracket.purpose
            && self.take(':')
        {
            if !matches!(self.peek().kind, Kind::Sign(',' | ')' | ']')) {
                return Err(self.unexpected("`:` alone or a range `first:last`"));
            }
            selectors[bracket.parts as usize] = Selector::All;
            return Ok(Want::Operator);
        }
        Ok(Want::Operand)
    }

    /// Takes the separator or the closing bracket after a part. `None` if the bracket closed.
    pub(super) fn continue_bracket(&mut self, bracket: &mut Bracket) -> Step<Option<Want>> {
        if self.is_tight_comma(self.position) {
            bracket.comma = Some(self.peek().at() as u32);
        }
        let (at, parts) = (bracket.at, bracket.parts);
        let closing = match &mut bracket.purpose {
            Purpose::Group { stacked } => {
                if self.take(')') {
                    if parts > 0 {
                        let (count, stacked, comma) = (parts + 1, *stacked, bracket.comma);
                        self.emit(
                            Op::Join {
                                count,
                                stacked,
                                comma,
                            },
                            at,
                        );
                    }
                    return Ok(None);
                }
                let is_stacked = self.sees(';');
                let ends_text = matches!(self.ahead(1).kind, Kind::Keyword(_) | Kind::Finish);
                if !(self.sees(',') || is_stacked) || ends_text {
                    return Err(self.unclosed(bracket, ')'));
                }
                if parts > 0 && *stacked != is_stacked {
                    let cause = "one pair of brackets holds `,` or `;`, not both: write a matrix \
                                 as `((1, 2); (3, 4))`";
                    return Err(with_comma(self.peek().at(), cause.into(), bracket));
                }
                *stacked = is_stacked;
                self.advance();
                None
            }
            Purpose::Interval | Purpose::Ball if parts == 0 => {
                if !self.take(',') {
                    return Err(self.unexpected(match bracket.purpose {
                        Purpose::Interval => "the `,` of an interval `[lower, upper]`",
                        _ => "the `,` of `<centre, radius>` (at most is written `<=`)",
                    }));
                }
                None
            }
            Purpose::Interval => Some((']', Op::Interval)),
            Purpose::Ball => Some(('>', Op::Ball)),
            &mut Purpose::Call { callee, name } => {
                if matches!(callee, Callee::Builtin(Builtin::Diff)) && parts > 0 {
                    self.mark_differentiated(bracket)?;
                }
                if self.take(',') {
                    None
                } else if self.sees(')') {
                    Some((')', self.call(callee, name, bracket)?))
                } else {
                    return Err(self.unclosed(bracket, ')'));
                }
            }
            Purpose::Index {
                from_zero,
                selectors,
            } => {
                let selector = &mut selectors[parts as usize];
                if *selector == Selector::One && self.take(':') {
                    *selector = Selector::Range;
                    return Ok(Some(Want::Operand));
                }
                if parts == 0 && !*from_zero && self.take(',') {
                    bracket.parts = 1;
                    return self.start_index(bracket).map(Some);
                }
                let (from_zero, first) = (*from_zero, selectors[0]);
                let second = (parts == 1).then_some(selectors[1]);
                Some((
                    if from_zero { ']' } else { ')' },
                    Op::Index {
                        from_zero,
                        first,
                        second,
                    },
                ))
            }
            Purpose::Sum { .. } if parts == 0 => self.expect(':').map(|()| None)?,
            &mut Purpose::Sum { counter, .. } if parts == 1 => {
                self.expect(',')?;
                let counter = self.declare(counter, Role::Counter);
                self.emit(
                    Op::Repeat {
                        counter,
                        exit: None,
                    },
                    at,
                );
                None
            }
            &mut Purpose::Sum { scope, .. } => {
                self.leave_scope(scope);
                Some((')', Op::Next))
            }
        };
        let Some((sign, op)) = closing else {
            bracket.parts += 1;
            bracket.start = self.program.code.len();
            return Ok(Some(Want::Operand));
        };
        if !self.take(sign) {
            return Err(self.unclosed(bracket, sign));
        }
        self.emit(op, at);
        Ok(None)
    }

    fn unclosed(&self, bracket: &Bracket, sign: char) -> Fault {
        let opening = Fault::new(bracket.at, "").locate(self.text);
        let wanted = if self.on_command_line {
            format!(
                "`{sign}` to close the bracket from column {}",
                opening.column
            )
        } else {
            format!(
                "`{sign}` to close the bracket from {}:{}",
                opening.line, opening.column
            )
        };
        let fault = self.unexpected(&wanted);
        if matches!(self.peek().kind, Kind::Sign(',' | ';')) && !fault.cause.contains(DECIMAL_COMMA)
        {
            return with_comma(fault.at, fault.cause, bracket);
        }
        fault
    }

    /// The operation for a call whose arguments are all read.
    fn call(&mut self, callee: Callee, name: Token, bracket: &Bracket) -> Step<Op> {
        let arguments = bracket.parts + 1;
        let (least, is_open_ended) = match callee {
            Callee::Builtin(function) => function.arity(),
            Callee::Declared { parameters, .. } => (parameters, false),
        };
        if arguments < least || (arguments > least && !is_open_ended) {
            let cause = format!(
                "`{}` takes {}{least} argument{}, not {arguments}",
                name.text(self.text),
                if is_open_ended { "at least " } else { "" },
                if least == 1 { "" } else { "s" },
            );
            return Err(with_comma(name.at(), cause, bracket));
        }
        if let Some(comma) = bracket.comma.filter(|_| arguments > least) {
            self.warnings.add(
                comma as usize,
                format!("this comma separates arguments; {DECIMAL_COMMA}"),
            );
        }
        Ok(match callee {
            Callee::Builtin(Builtin::Pow) => Op::Power {
                indirect: self.last_indirect > bracket.start,
            },
            Callee::Builtin(function) => Op::Builtin {
                function,
                arguments,
            },
            Callee::Declared { entry, .. } => Op::Call { entry, arguments },
        })
    }

    /// Checks that the argument just read is the name of a variable or a parameter.
    fn mark_differentiated(&mut self, bracket: &Bracket) -> Step {
        if let [only] = self.program.code[bracket.start..]
            && let Op::Load(slot) = only.op
            && matches!(self.role(slot), Role::Variable | Role::Parameter)
        {
            self.program.symbols[slot as usize].differentiated = true;
            return Ok(());
        }
        let cause = "`diff` differentiates with respect to whole variables or parameters; index \
                     the result instead, as in `diff(e, x)(2)`";
        Err(Fault::new(bracket.at, cause))
    }
}

fn with_comma(at: usize, cause: String, bracket: &Bracket) -> Fault {
    match bracket.comma {
        Some(_) => Fault::new(at, format!("{cause}; {DECIMAL_COMMA}")),
        None => Fault::new(at, cause),
    }
}
