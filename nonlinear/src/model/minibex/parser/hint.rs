//! Messages for what the parser did not expect, with the likely fix.

use super::Parser;
use crate::model::diagnostic::{Fault, is_line_end, quoted};
use crate::model::minibex::builtin;
use crate::model::minibex::code::DECIMAL_COMMA;
use crate::model::minibex::lexer::{KEYWORDS, Keyword, Kind, Token};

impl Parser<'_> {
    /// The fault of finding the next token where `wanted` should be.
    pub(super) fn unexpected(&self, wanted: &str) -> Fault {
        let token = self.peek();
        let found = match token.kind {
            Kind::Finish => "the end of the text".into(),
            _ => quoted(token.text(self.text)),
        };
        let mut fault = Fault::new(token.at(), format!("expected {wanted}, found {found}"));
        if let Some(fix) = self.likely_fix(wanted) {
            fault.cause = format!("{}; {fix}", fault.cause);
        }
        fault
    }

    /// The fault of using `token`, which names nothing here.
    pub(super) fn unknown(&self, token: Token) -> Fault {
        let name = token.text(self.text);
        let fix = if self.visible.contains_key(name) {
            "a function does not see the model's variables: pass it as an argument".into()
        } else if let Some(fix) = builtin::replacement(name) {
            fix.into()
        } else if let Some(near) = self.near_name(name) {
            format!("did you mean `{near}`?")
        } else if self.sees('(') {
            "a function must be defined before its first use".into()
        } else if self.on_command_line {
            format!("declare it as a variable, such as `{name}=[0,1]`")
        } else {
            "declare it under `variables` or `constants`".into()
        };
        Fault::new(token.at(), format!("unknown name `{name}`; {fix}"))
    }

    /// Whether the token at `position` is a comma with a digit hard on each side.
    pub(super) fn is_tight_comma(&self, position: usize) -> bool {
        let Some([before, comma, after]) = position
            .checked_sub(1)
            .and_then(|first| self.tokens.get(first..first + 3))
        else {
            return false;
        };
        (before.kind, comma.kind, after.kind) == (Kind::Number, Kind::Sign(','), Kind::Number)
            && (before.end(), comma.end()) == (comma.at(), after.at())
    }

    fn likely_fix(&self, wanted: &str) -> Option<String> {
        use Kind::{Bits, Finish, Infinity, Name, Number, Sign};
        let token = self.peek();
        let text = token.text(self.text);
        if (0..3).any(|back| self.is_tight_comma(self.position.saturating_sub(back)))
            && matches!(token.kind, Sign(',' | ';') | Number)
        {
            return Some(DECIMAL_COMMA.into());
        }
        if token.kind == Kind::Keyword(Keyword::Unused) {
            return Some("that word has no use; fixed values go under `constants`".into());
        }
        if let (Name, Some(keyword)) = (token.kind, near_keyword(text))
            && self.lookup(token).is_none()
        {
            return Some(format!("did you mean `{keyword}`?"));
        }
        let previous = self.behind(1)?;
        if let (Name, Some(keyword)) = (previous.kind, near_keyword(previous.text(self.text)))
            && self
                .lookup(previous)
                .is_none_or(|slot| !self.program.symbols[slot as usize].used)
        {
            return Some(format!(
                "should `{}` be `{keyword}`?",
                previous.text(self.text)
            ));
        }
        let gap = self.text.get(previous.end()..token.at()).unwrap_or("");
        let follows_value = matches!(previous.kind, Name | Number | Bits | Sign(')' | ']' | '\''));
        let fix = match (previous.kind, token.kind) {
            (_, Kind::Keyword(Keyword::Constants | Keyword::Variables | Keyword::Function))
            | (_, Kind::Keyword(Keyword::Minimize | Keyword::Maximize))
                if !wanted.ends_with("`;`") =>
            {
                "a model has constants, variables, functions, one objective and constraints, in \
                 that order"
            }
            (_, Finish) => return None,
            _ if follows_value && gap.contains(is_line_end) && wanted.ends_with("`;`") => {
                "the line before lacks its `;`"
            }
            (Number, Number) => "write a number with one decimal point and no spaces",
            (Number, Name) if gap.is_empty() && text.starts_with('_') => {
                "write a number without separators"
            }
            (Sign('\''), Number) if gap.is_empty() => "write a number without separators",
            (_, Name | Number | Bits | Infinity) if follows_value && !wanted.contains("`in`") => {
                "multiplication is never implied: write `*` between factors, as in `2*x`"
            }
            (Sign('='), Sign('<')) | (Sign('<' | '>'), Sign('=')) => "write `<=` or `>=`",
            (Sign('-' | '+' | '*' | '/' | '^'), Sign(';' | ')')) => "the operator lacks an operand",
            _ => return None,
        };
        Some(fix.into())
    }

    fn near_name(&self, name: &str) -> Option<&str> {
        let declared = self.declared.iter().map(|&(name, _)| name);
        let words = builtin::names().chain(KEYWORDS.iter().map(|&(word, _)| word));
        nearest(name, declared.chain(words.map(|word| -> &str { word })))
    }
}

/// The block keyword that `name` seems to be a misspelling of.
fn near_keyword(name: &str) -> Option<&'static str> {
    let blocks = KEYWORDS
        .iter()
        .filter(|(word, kind)| word.len() > 3 && *kind != Keyword::Unused);
    nearest(name, blocks.map(|&(word, _)| word))
}

/// The first of the closest candidates, if it is close enough to be a slip of the hand.
fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    // Bounds the time spent on a model with very many long names.
    const MAX_CANDIDATES: usize = 2000;
    let name = name.to_lowercase();
    let length = name.chars().count();
    let allowed = (length / 3).clamp(1, 3).min(length.saturating_sub(1));
    candidates
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .take(MAX_CANDIDATES)
        .map(|candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
