//! The blocks of a file: constants, variables, functions and the objective.

use super::{Parser, Step};
use crate::model::Sense;
use crate::model::diagnostic::Fault;
use crate::model::minibex::code::{Op, Program, Role};
use crate::model::minibex::lexer::{Keyword, Kind, Token};

impl Parser<'_> {
    /// Reads a whole file.
    pub(in crate::model::minibex) fn file(mut self) -> Step<Program> {
        if self.peek().kind == Kind::Finish {
            return Err(Fault::new(
                0,
                "the model is empty; it needs a `variables` block",
            ));
        }
        if self.take_keyword(Keyword::Constants) {
            while self.peek().kind == Kind::Name || self.sees('*') {
                self.constant()?;
            }
        }
        self.functions()?;
        if !self.take_keyword(Keyword::Variables) {
            return Err(self.unexpected("`variables`"));
        }
        self.variables()?;
        self.functions()?;
        let sense = self.sense();
        if let Some(sense) = sense {
            self.objective(sense)?;
            if !matches!(self.peek().kind, Kind::Keyword(_) | Kind::Finish) {
                self.expect(';')?;
            }
            self.skip_ends();
        }
        if self.take_keyword(Keyword::Constraints) {
            self.constraints()?;
            self.skip_ends();
            self.finish("nothing after the `end` of the constraints")?;
        } else if sense.is_some() {
            self.finish("`constraints` or nothing more")?;
        } else {
            return Err(self.unexpected("`minimize`, `maximize` or `constraints`"));
        }
        Ok(self.program)
    }

    /// Reads pieces from a command line, each of which ends in a [`Kind::Finish`].
    pub(in crate::model::minibex) fn pieces(
        mut self,
        variables: usize,
        objective: bool,
        constraints: usize,
    ) -> Step<Program> {
        self.on_command_line = true;
        for _ in 0..variables {
            let piece = self.tokens[self.position..].iter();
            let mut piece = piece.take_while(|token| token.kind != Kind::Finish);
            let has_bracket = piece.any(|token| token.kind == Kind::Sign('['));
            let read = self
                .variables()
                .and_then(|()| self.finish("a variable such as `x=[0,1]`"));
            read.map_err(|fault| match has_bracket {
                true => fault,
                false => Fault::new(fault.at, "write a variable as `x=[lower,upper]`"),
            })?;
        }
        if objective {
            let sense = self.sense().unwrap_or_default();
            self.objective(sense)?;
            self.skip_semicolons();
            self.finish("the end of the objective")?;
        }
        for _ in 0..constraints {
            if self.peek().kind == Kind::Finish {
                return Err(self.unexpected("a constraint"));
            }
            self.constraints()?;
            self.finish("the end of the constraint")?;
        }
        if variables == 0 {
            return Err(Fault::new(
                0,
                "the model has no variable; declare one, such as `x=[0,1]`",
            ));
        }
        Ok(self.program)
    }

    fn finish(&mut self, wanted: &str) -> Step {
        if self.peek().kind != Kind::Finish {
            return Err(self.unexpected(wanted));
        }
        self.position += 1;
        Ok(())
    }

    fn skip_ends(&mut self) {
        while self.take(';') || self.take_keyword(Keyword::End) {}
    }

    fn constant(&mut self) -> Step {
        // The star marks a constant that a host program of IBEX may change.
        self.take('*');
        let name = self.new_name()?;
        let sizes = self.sizes()?;
        if !(self.take('=') || self.take_in()) {
            return Err(self.unexpected("`=` or `in`"));
        }
        let at = self.peek().at();
        self.expression()?;
        let slot = self.declare(name, Role::Constant);
        self.emit(Op::Constant { slot, sizes }, at);
        self.expect(';')?;
        self.skip_semicolons();
        Ok(())
    }

    fn variables(&mut self) -> Step {
        // A name without a domain, if only commas stand between it and here.
        let mut unbounded: Option<Token> = None;
        loop {
            let name = self.new_name()?;
            let sizes = self.sizes()?;
            let bounded = self.take_in() || (self.on_command_line && self.take('='));
            if bounded {
                self.expression()?;
                if let Some(other) = unbounded.take() {
                    let (first, last) = (other.text(self.text), name.text(self.text));
                    let cause = format!(
                        "`{first}` has no domain: the one that follows belongs to `{last}` alone"
                    );
                    self.warnings.add(other.at(), cause);
                }
            } else {
                unbounded.get_or_insert(name);
            }
            let slot = self.declare(name, Role::Variable);
            self.emit(
                Op::Variable {
                    slot,
                    sizes,
                    bounded,
                },
                name.at(),
            );
            if self.take(',') {
                continue;
            }
            if self.on_command_line && self.peek().kind == Kind::Finish {
                return Ok(());
            }
            if !self.take(';') {
                return Err(self.unexpected(if bounded { "`;`" } else { "`in` or `;`" }));
            }
            self.skip_semicolons();
            unbounded = None;
            if self.peek().kind != Kind::Name {
                return Ok(());
            }
        }
    }

    /// Reads `[m]` or `[m][n]` if present, and returns how many sizes there were.
    fn sizes(&mut self) -> Step<u8> {
        let mut count = 0;
        while self.sees('[') {
            let bracket = self.advance();
            if count == 2 {
                return Err(Fault::new(
                    bracket.at(),
                    "arrays of three dimensions are not supported",
                ));
            }
            self.expression()?;
            if self.sees(',') {
                let cause = "write a matrix as `a[m][n]`, and a domain as `x in [a, b]`";
                return Err(Fault::new(bracket.at(), cause));
            }
            self.expect(']')?;
            count += 1;
        }
        Ok(count)
    }

    fn functions(&mut self) -> Step {
        while self.take_keyword(Keyword::Function) {
            let name = self.new_name()?;
            let jump = self.emit(Op::Jump(0), name.at());
            let entry = self.here();
            let scope = self.enter_scope();
            self.in_function = true;
            let parameters = self.parameters()?;
            self.body()?;
            self.in_function = false;
            self.leave_scope(scope);
            self.program.code[jump].op = Op::Jump(self.here());
            self.declare(name, Role::Function { entry, parameters });
        }
        Ok(())
    }

    fn parameters(&mut self) -> Step<u32> {
        self.expect('(')?;
        let mut position = 0;
        while position == 0 || self.take(',') {
            let name = self.new_name()?;
            let sizes = self.sizes()?;
            let slot = self.declare(name, Role::Parameter);
            self.emit(
                Op::Parameter {
                    slot,
                    sizes,
                    position,
                },
                name.at(),
            );
            position += 1;
        }
        self.expect(')')?;
        Ok(position)
    }

    fn body(&mut self) -> Step {
        while !self.take_keyword(Keyword::Return) {
            let name = self.peek();
            if name.kind != Kind::Name {
                return Err(self.unexpected("an assignment or `return`"));
            }
            if self
                .lookup(name)
                .is_some_and(|slot| self.role(slot) == Role::Constant)
            {
                let cause = format!("`{}` hides a constant", name.text(self.text));
                self.warnings.add(name.at(), cause);
                self.advance();
            } else {
                self.new_name()?;
            }
            self.definition(name)?;
            self.expect(';')?;
        }
        let at = self.peek().at();
        self.expression()?;
        self.emit(Op::Return, at);
        self.skip_semicolons();
        if !self.take_keyword(Keyword::End) {
            return Err(self.unexpected("the `end` of the function"));
        }
        self.skip_semicolons();
        Ok(())
    }

    fn sense(&mut self) -> Option<Sense> {
        if self.take_keyword(Keyword::Minimize) {
            Some(Sense::Minimize)
        } else {
            self.take_keyword(Keyword::Maximize)
                .then_some(Sense::Maximize)
        }
    }

    fn objective(&mut self, sense: Sense) -> Step {
        let at = self.peek().at();
        self.expression()?;
        if self.sees_comparison() {
            let cause = "an objective is an expression; a comparison belongs among the constraints";
            return Err(Fault::new(self.peek().at(), cause));
        }
        self.emit(Op::Objective(sense), at);
        Ok(())
    }
}
