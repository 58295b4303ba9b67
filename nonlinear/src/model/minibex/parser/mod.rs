//! From tokens to postfix code. Names are resolved here; values are left to the machine.

mod blocks;
mod bracket;
mod expression;
mod hint;
mod scope;
mod statement;

use super::code::{Instruction, Op, Program, Slot};
use super::lexer::{Keyword, Kind, Token};
use crate::model::diagnostic::{Fault, Warnings};
use rustc_hash::FxHashMap;

type Step<T = ()> = Result<T, Fault>;

pub(super) struct Parser<'a> {
    text: &'a str,
    /// The last is a [`Kind::Finish`], unless there is no text at all.
    tokens: Vec<Token>,
    position: usize,
    program: Program,
    warnings: &'a mut Warnings,
    visible: FxHashMap<&'a str, Slot>,
    /// Each declaration still in scope, with the one that it hides.
    declared: Vec<(&'a str, Option<Slot>)>,
    in_function: bool,
    on_command_line: bool,
    /// The length of the code just after the last use of a temporary or a parameter.
    last_indirect: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, tokens: Vec<Token>, warnings: &'a mut Warnings) -> Self {
        Self {
            text,
            tokens,
            position: 0,
            program: Program::default(),
            warnings,
            visible: FxHashMap::default(),
            declared: Vec::new(),
            in_function: false,
            on_command_line: false,
            last_indirect: 0,
        }
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    fn ahead(&self, count: usize) -> Token {
        self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    /// The token `count` places before the next one.
    fn behind(&self, count: usize) -> Option<Token> {
        self.tokens.get(self.position.checked_sub(count)?).copied()
    }

    fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += 1;
        token
    }

    fn sees(&self, sign: char) -> bool {
        self.peek().kind == Kind::Sign(sign)
    }

    /// Whether the next token is `word` in any case, and is not a declared name.
    fn sees_word(&self, word: &str) -> bool {
        let token = self.peek();
        token.kind == Kind::Name
            && token.text(self.text).eq_ignore_ascii_case(word)
            && self.lookup(token).is_none()
    }

    fn take(&mut self, sign: char) -> bool {
        let found = self.sees(sign);
        self.position += usize::from(found);
        found
    }

    fn take_keyword(&mut self, keyword: Keyword) -> bool {
        let found = self.peek().kind == Kind::Keyword(keyword);
        self.position += usize::from(found);
        found
    }

    /// Takes `in`, in any case.
    fn take_in(&mut self) -> bool {
        let found = self.sees('∈') || self.sees_word("in");
        self.position += usize::from(found);
        found
    }

    fn expect(&mut self, sign: char) -> Step {
        if self.take(sign) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{sign}`")))
        }
    }

    fn skip_semicolons(&mut self) {
        while self.take(';') {}
    }

    /// Appends an instruction and returns its position.
    fn emit(&mut self, op: Op, at: usize) -> usize {
        let at = at as u32;
        self.program.code.push(Instruction { op, at });
        self.program.code.len() - 1
    }

    /// The position of the next instruction.
    fn here(&self) -> u32 {
        self.program.code.len() as u32
    }
}
