//! Operator precedence, with the unfinished operators and brackets on a stack of their own.

use super::bracket::{Bracket, Callee, Purpose};
use super::{Parser, Step};
use crate::expr::Binary;
use crate::model::diagnostic::Fault;
use crate::model::limits::{MAX_NESTING, exceeded};
use crate::model::minibex::builtin;
use crate::model::minibex::code::{Op, Role, Selector};
use crate::model::minibex::lexer::{Kind, Token};

/// How tightly an operator holds its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// `+` and `-`, between operands or before a whole term.
    Sum,
    Product,
    /// A sign after `/` or `^`, which takes one factor only.
    TightSign,
    Power,
}

/// Something whose right-hand part is still being read.
enum Pending {
    /// `op` is `None` for a plus sign. `start` is the position of its right operand's code.
    Operator {
        op: Option<Op>,
        level: Level,
        at: usize,
        start: usize,
    },
    Bracket(Bracket),
}

/// What the next token must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    Operand,
    Operator,
}

impl Parser<'_> {
    /// Reads an expression, up to the first token that cannot continue it.
    pub(super) fn expression(&mut self) -> Step {
        self.read(false).map(drop)
    }

    /// Reads the left side of a comparison, which may stand in brackets together with the right
    /// side. Returns how many of those are open.
    pub(super) fn left_side(&mut self) -> Step<usize> {
        self.read(true)
    }

    fn read(&mut self, is_left_side: bool) -> Step<usize> {
        let mut stack: Vec<Pending> = Vec::new();
        let mut want = Want::Operand;
        loop {
            if stack.len() > MAX_NESTING {
                let cause = exceeded(MAX_NESTING, "levels of nesting");
                return Err(Fault::new(self.peek().at(), cause));
            }
            if want == Want::Operand {
                want = self.operand(&mut stack)?;
                continue;
            }
            if let Some(next) = self.operator(&mut stack)? {
                want = next;
                continue;
            }
            self.reduce(&mut stack, Level::Sum);
            let is_plain = |open: &Pending| matches!(open, Pending::Bracket(b) if b.is_plain());
            if is_left_side && self.sees_comparison() && stack.iter().all(is_plain) {
                return Ok(stack.len());
            }
            let Some(Pending::Bracket(mut bracket)) = stack.pop() else {
                return Ok(0);
            };
            if let Some(next) = self.continue_bracket(&mut bracket)? {
                stack.push(Pending::Bracket(bracket));
                want = next;
            }
        }
    }

    fn operand(&mut self, stack: &mut Vec<Pending>) -> Step<Want> {
        let token = self.peek();
        let text = token.text(self.text);
        let op = match token.kind {
            Kind::Number => Op::Decimal {
                length: text.len() as u32,
            },
            Kind::Bits => {
                let bits = u64::from_str_radix(&text[1..], 16);
                Op::Double(f64::from_bits(
                    bits.map_err(|_| self.unexpected("a number"))?,
                ))
            }
            Kind::Infinity => Op::Infinity,
            Kind::Name => {
                self.advance();
                let Some(purpose) = self.name(token)? else {
                    return Ok(Want::Operator);
                };
                stack.push(Pending::Bracket(self.open(purpose, token.at())));
                return Ok(Want::Operand);
            }
            Kind::Sign(sign @ ('+' | '-')) => {
                let level = match stack.last() {
                    Some(Pending::Operator {
                        level: Level::TightSign | Level::Power,
                        ..
                    })
                    | Some(Pending::Operator {
                        op: Some(Op::Arithmetic(Binary::Div)),
                        ..
                    }) => Level::TightSign,
                    _ => Level::Sum,
                };
                self.push_operator(stack, (sign == '-').then_some(Op::Negate), level);
                return Ok(Want::Operand);
            }
            Kind::Sign(sign @ ('(' | '[' | '<')) => {
                let purpose = match sign {
                    '(' => Purpose::Group { stacked: false },
                    '[' => Purpose::Interval,
                    _ => Purpose::Ball,
                };
                self.advance();
                stack.push(Pending::Bracket(self.open(purpose, token.at())));
                return Ok(Want::Operand);
            }
            _ => return Err(self.unexpected("an expression")),
        };
        self.advance();
        self.emit(op, token.at());
        Ok(Want::Operator)
    }

    /// Compiles the name just taken, or takes the bracket of its call and says what that is for.
    fn name(&mut self, token: Token) -> Step<Option<Purpose>> {
        let name = token.text(self.text);
        let callee = if let Some(slot) = self.lookup(token) {
            self.program.symbols[slot as usize].used = true;
            let role = self.role(slot);
            let Role::Function { entry, parameters } = role else {
                let position = self.emit(Op::Load(slot), token.at());
                if matches!(role, Role::Temporary | Role::Parameter) {
                    self.last_indirect = position + 1;
                }
                return Ok(None);
            };
            Callee::Declared { entry, parameters }
        } else if name.eq_ignore_ascii_case("pi") || name == "π" {
            self.emit(Op::Pi, token.at());
            return Ok(None);
        } else if name.eq_ignore_ascii_case("inf") && !self.sees('(') {
            self.emit(Op::Infinity, token.at());
            return Ok(None);
        } else if name.eq_ignore_ascii_case("sum") && self.take('(') {
            let counter = self.new_name()?;
            self.expect('=')?;
            return Ok(Some(Purpose::Sum {
                counter,
                scope: self.enter_scope(),
            }));
        } else {
            Callee::Builtin(builtin::find(name).ok_or_else(|| self.unknown(token))?)
        };
        if !self.take('(') {
            let cause = format!("`{name}` is a function and needs its arguments in brackets");
            return Err(Fault::new(token.at(), cause));
        }
        Ok(Some(Purpose::Call {
            callee,
            name: token,
        }))
    }

    /// Takes an operator or the start of an index, if one is next.
    fn operator(&mut self, stack: &mut Vec<Pending>) -> Step<Option<Want>> {
        let token = self.peek();
        let (op, level) = match token.kind {
            Kind::Sign('+') => (Op::Arithmetic(Binary::Add), Level::Sum),
            Kind::Sign('-') => (Op::Arithmetic(Binary::Sub), Level::Sum),
            Kind::Sign('*') => (Op::Arithmetic(Binary::Mul), Level::Product),
            Kind::Sign('/') => (Op::Arithmetic(Binary::Div), Level::Product),
            Kind::Sign('^') => (Op::Power { indirect: false }, Level::Power),
            Kind::Sign('\'') => {
                self.advance();
                self.emit(Op::Transpose, token.at());
                return Ok(Some(Want::Operator));
            }
            Kind::Sign(sign @ ('(' | '[')) => {
                if self.behind(1).is_some_and(|last| last.kind == Kind::Number) {
                    let cause = "multiplication is never implied: write `*` before the bracket, \
                                 or `;` if a new constraint starts here";
                    return Err(Fault::new(token.at(), cause));
                }
                self.advance();
                let (from_zero, selectors) = (sign == '[', [Selector::One; 2]);
                let mut bracket = self.open(
                    Purpose::Index {
                        from_zero,
                        selectors,
                    },
                    token.at(),
                );
                let want = self.start_index(&mut bracket)?;
                stack.push(Pending::Bracket(bracket));
                return Ok(Some(want));
            }
            _ => return Ok(None),
        };
        if level == Level::Power && is_in_exponent(stack) {
            let cause = "`a^b^c` is ambiguous; add parentheses: `(a^b)^c` or `a^(b^c)`";
            return Err(Fault::new(token.at(), cause));
        }
        self.reduce(stack, level);
        self.push_operator(stack, Some(op), level);
        Ok(Some(Want::Operand))
    }

    fn push_operator(&mut self, stack: &mut Vec<Pending>, op: Option<Op>, level: Level) {
        let (at, start) = (self.advance().at(), self.program.code.len());
        stack.push(Pending::Operator {
            op,
            level,
            at,
            start,
        });
    }

    /// Completes the operators that bind at least as tightly as `next`.
    fn reduce(&mut self, stack: &mut Vec<Pending>, next: Level) {
        while let Some(&Pending::Operator {
            op,
            level,
            at,
            start,
        }) = stack.last()
            && level >= next
        {
            stack.pop();
            if (level, next) == (Level::TightSign, Level::Product) {
                let cause = "this sign applies to one factor, as in mathematics, but IBEX extends \
                             it over the `*` or `/` that follows; add parentheses to say which";
                self.warnings.add(at, cause);
            }
            let indirect = self.last_indirect > start;
            match op {
                Some(Op::Power { .. }) => self.emit(Op::Power { indirect }, at),
                Some(op) => self.emit(op, at),
                None => continue,
            };
        }
    }
}

/// Whether the last operand, with its signs, is an exponent.
fn is_in_exponent(stack: &[Pending]) -> bool {
    let mut levels = stack.iter().rev().map_while(|pending| match pending {
        Pending::Operator { level, .. } => Some(*level),
        Pending::Bracket(_) => None,
    });
    levels.find(|&level| level != Level::TightSign) == Some(Level::Power)
}
