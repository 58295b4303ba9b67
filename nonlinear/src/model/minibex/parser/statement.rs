//! The constraint block: comparisons, abbreviations and loops.

use super::{Parser, Step};
use crate::model::diagnostic::Fault;
use crate::model::limits::{MAX_NESTING, exceeded};
use crate::model::minibex::builtin;
use crate::model::minibex::code::{Comparison, Op, Role, Slot};
use crate::model::minibex::lexer::{Keyword, Kind, Token};

/// A `for` whose `end` is still to come.
struct OpenLoop {
    at: usize,
    counter: Slot,
    /// The position of its [`Op::Repeat`].
    start: usize,
    scope: usize,
}

impl Parser<'_> {
    /// Reads constraints up to the block's `end` or the end of the text.
    pub(super) fn constraints(&mut self) -> Step {
        let scope = self.enter_scope();
        let mut loops: Vec<OpenLoop> = Vec::new();
        loop {
            self.skip_semicolons();
            let token = self.peek();
            if self.take_keyword(Keyword::For) {
                if loops.len() == MAX_NESTING {
                    return Err(Fault::new(
                        token.at(),
                        exceeded(MAX_NESTING, "levels of nesting"),
                    ));
                }
                loops.push(self.open_loop(token.at())?);
            } else if self.take_keyword(Keyword::End) {
                let Some(open) = loops.pop() else { break };
                self.emit(Op::Next, open.at);
                let (counter, exit) = (open.counter, Some(self.here()));
                self.program.code[open.start].op = Op::Repeat { counter, exit };
                self.leave_scope(open.scope);
            } else if token.kind == Kind::Finish {
                let Some(open) = loops.pop() else { break };
                return Err(Fault::new(open.at, "this loop is never closed with `end`"));
            } else {
                self.statement()?;
                if !matches!(self.peek().kind, Kind::Keyword(Keyword::End) | Kind::Finish) {
                    self.expect(';')?;
                }
            }
        }
        self.leave_scope(scope);
        Ok(())
    }

    /// Reads `= expression` and makes `name` stand for it.
    pub(super) fn definition(&mut self, name: Token) -> Step {
        self.expect('=')?;
        self.expression()?;
        let slot = self.declare(name, Role::Temporary);
        self.emit(Op::Store(slot), name.at());
        Ok(())
    }

    pub(super) fn sees_comparison(&self) -> bool {
        matches!(
            self.peek().kind,
            Kind::Sign('=' | '≤' | '≥' | '<' | '>' | '∈')
        ) || self.sees_word("in")
    }

    fn open_loop(&mut self, at: usize) -> Step<OpenLoop> {
        let name = self.new_name()?;
        for sign in ['=', ':'] {
            self.expect(sign)?;
            self.expression()?;
        }
        if self.sees(':') {
            return Err(Fault::new(
                self.peek().at(),
                "a loop has no stride: write `first:last`",
            ));
        }
        self.expect(';')?;
        let scope = self.enter_scope();
        let counter = self.declare(name, Role::Counter);
        let start = self.emit(
            Op::Repeat {
                counter,
                exit: None,
            },
            at,
        );
        Ok(OpenLoop {
            at,
            counter,
            start,
            scope,
        })
    }

    fn statement(&mut self) -> Step {
        let open = (0..)
            .take_while(|&k| self.ahead(k).kind == Kind::Sign('('))
            .count();
        self.position += open;
        let (first, second) = (self.peek(), self.ahead(1).kind);
        let name = first.text(self.text);
        let is_new = first.kind == Kind::Name
            && self.lookup(first).is_none()
            && !builtin::is_reserved(name)
            && name != "π";
        let open = if is_new && second == Kind::Sign('=') && !self.on_command_line {
            self.advance();
            self.definition(first)?;
            open
        } else if self.sees_word("integer") {
            self.advance();
            self.expect('(')?;
            self.expression()?;
            self.expect(')')?;
            self.emit(Op::Require(Comparison::Integer), first.at());
            open
        } else {
            self.position -= open;
            self.comparison()?
        };
        if self.sees_comparison() {
            let cause = "comparisons cannot be chained: write `a <= x; x <= b;` or `x in [a, b];`, \
                         and end each constraint with `;`";
            return Err(Fault::new(self.peek().at(), cause));
        }
        (0..open).try_for_each(|_| self.expect(')'))
    }

    /// Returns the number of brackets around the comparison that remain to be closed.
    fn comparison(&mut self) -> Step<usize> {
        let open = self.left_side()?;
        let token = self.peek();
        if !self.sees_comparison() {
            if self.on_command_line && matches!(token.kind, Kind::Finish | Kind::Sign(';')) {
                self.emit(Op::Require(Comparison::Zero), token.at());
                return Ok(open);
            }
            return Err(self.unexpected("a comparison such as `=` or `<=`"));
        }
        let comparison = match self.advance().kind {
            Kind::Sign('=') => Comparison::Equal,
            Kind::Sign('≤' | '<') => Comparison::AtMost,
            Kind::Sign('≥' | '>') => Comparison::AtLeast,
            _ => Comparison::Within,
        };
        if let Kind::Sign(sign @ ('<' | '>')) = token.kind {
            let cause = format!("`{sign}` is read as `{sign}=`, so equality is allowed");
            self.warnings.add(token.at(), cause);
        }
        self.expression()?;
        self.emit(Op::Require(comparison), token.at());
        Ok(open)
    }
}
