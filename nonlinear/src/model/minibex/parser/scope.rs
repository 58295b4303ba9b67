//! Which names are visible, and what they stand for.

use super::{Parser, Step};
use crate::model::diagnostic::Fault;
use crate::model::minibex::builtin;
use crate::model::minibex::code::{Role, Slot, Symbol};
use crate::model::minibex::lexer::{Kind, Token};

impl Parser<'_> {
    pub(super) fn lookup(&self, name: Token) -> Option<Slot> {
        let slot = *self.visible.get(name.text(self.text))?;
        (!(self.in_function && self.role(slot) == Role::Variable)).then_some(slot)
    }

    pub(super) fn role(&self, slot: Slot) -> Role {
        self.program.symbols[slot as usize].role
    }

    /// Takes a name that is free to be declared.
    pub(super) fn new_name(&mut self) -> Step<Token> {
        let token = self.peek();
        let name = token.text(self.text);
        let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic());
        if builtin::is_reserved(name) || (is_word && token.kind != Kind::Name) {
            let cause = format!("expected a new name, but `{name}` is a reserved word");
            return Err(Fault::new(token.at(), cause));
        }
        if token.kind != Kind::Name {
            return Err(self.unexpected("a name"));
        }
        if self.lookup(token).is_some() {
            return Err(Fault::new(
                token.at(),
                format!("`{name}` is already declared"),
            ));
        }
        Ok(self.advance())
    }

    pub(super) fn declare(&mut self, name: Token, role: Role) -> Slot {
        let slot = self.program.symbols.len() as Slot;
        self.program.symbols.push(Symbol {
            name,
            role,
            used: false,
            differentiated: false,
        });
        let name = name.text(self.text);
        self.declared.push((name, self.visible.insert(name, slot)));
        slot
    }

    /// A mark for [`leave_scope`](Self::leave_scope).
    pub(super) fn enter_scope(&self) -> usize {
        self.declared.len()
    }

    /// Forgets the names declared since `mark`.
    pub(super) fn leave_scope(&mut self, mark: usize) {
        for (name, hidden) in self.declared.split_off(mark).into_iter().rev() {
            let slot = match hidden {
                Some(hidden) => self.visible.insert(name, hidden),
                None => self.visible.remove(name),
            };
            let symbol = slot.map(|slot| &self.program.symbols[slot as usize]);
            let is_idle = |symbol: &&Symbol| symbol.role == Role::Temporary && !symbol.used;
            if let Some(symbol) = symbol.filter(is_idle) {
                let at = symbol.name.at();
                let cause = format!(
                    "`{name}` is not a declared variable, so this is no equation: it defines an \
                     abbreviation, which is never used"
                );
                self.warnings.add(at, cause);
            }
        }
    }
}
