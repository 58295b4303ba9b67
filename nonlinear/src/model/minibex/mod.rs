//! The reader of Minibex, the model language of IBEX.
//!
//! ```
//! let text = "variables x in [0.1, 2]; minimize x^2 - log(x);";
//! let parsed = nonlinear::model::minibex::parse(text)?;
//! assert_eq!(parsed.model.variables()[0].name, "x");
//!
//! let error = nonlinear::model::minibex::parse("variables x; minimize 2x;").unwrap_err();
//! assert_eq!((error.line, error.column), (1, 24));
//! # Ok::<(), nonlinear::model::ReadError>(())
//! ```

// Text becomes tokens (`lexer`), then postfix code (`parser`), which a stack machine runs to build
// the graph (`machine`). No stage recurses, so no input can overflow the stack.
mod builtin;
mod code;
mod derivative;
mod lexer;
mod machine;
mod matrix;
mod parser;

use super::diagnostic::{Fault, Warnings};
use super::{Parsed, ReadError, encoding};
use code::Program;
use parser::Parser;
use std::ops::Range;

/// Reads a model from the bytes of a file in UTF-8, UTF-16 or Windows-1252.
pub fn read(bytes: &[u8]) -> Result<Parsed, ReadError> {
    let decoded = encoding::decode(bytes)?;
    parse_file(&decoded.text, &decoded.guessed)
}

/// Reads a model from its text.
pub fn parse(text: &str) -> Result<Parsed, ReadError> {
    encoding::check_size(text.len())?;
    parse_file(text.trim_start_matches('\u{feff}'), &[])
}

/// Reads a model from pieces typed on a command line. Messages point into the piece at fault.
///
/// A variable is `x=[0,1]`, `x in [0,1]`, `v[3]=[0,1]` or a bare name. The objective is minimised
/// unless it starts with `maximize`. A constraint without a comparison means `= 0`.
///
/// ```
/// use nonlinear::model::minibex::from_expressions;
///
/// let parsed = from_expressions(&["x=[-10,10]"], Some("x^2"), &["x >= 1"])?;
/// assert_eq!(parsed.model.constraints().len(), 1);
/// # Ok::<(), nonlinear::model::ReadError>(())
/// ```
pub fn from_expressions(
    variables: &[&str],
    objective: Option<&str>,
    constraints: &[&str],
) -> Result<Parsed, ReadError> {
    let pieces = [variables, objective.as_slice(), constraints].concat();
    let text = pieces.join("\n");
    encoding::check_size(text.len())?;
    let mut spans: Vec<Range<usize>> = Vec::new();
    for piece in &pieces {
        let start = spans.last().map_or(0, |last| last.end + 1);
        spans.push(start..start + piece.len());
    }
    let compile = |warnings: &mut Warnings| {
        let mut tokens = Vec::new();
        for span in &spans {
            lexer::scan(&text, span.clone(), &mut tokens)?;
        }
        Parser::new(&text, tokens, warnings).pieces(
            variables.len(),
            objective.is_some(),
            constraints.len(),
        )
    };
    finish(&text, compile, |fault| {
        let span = spans.iter().rfind(|span| span.start <= fault.at);
        let span = span.cloned().unwrap_or_default();
        Fault::new(fault.at - span.start, fault.cause).locate(&text[span])
    })
}

fn parse_file(text: &str, guessed: &[Range<usize>]) -> Result<Parsed, ReadError> {
    let compile = |warnings: &mut Warnings| {
        let mut tokens = Vec::new();
        lexer::scan(text, 0..text.len(), &mut tokens)?;
        let is_guess = |token: &&lexer::Token| {
            let next = guessed.partition_point(|line| line.end <= token.at());
            guessed
                .get(next)
                .is_some_and(|line| line.start <= token.at())
                && !token.text(text).is_ascii()
        };
        if let Some(token) = tokens.iter().find(is_guess) {
            let cause = "this line is not UTF-8 and was read as Windows-1252; if it looks wrong, \
                         save the file as UTF-8";
            warnings.add(token.at(), cause);
        }
        Parser::new(text, tokens, warnings).file()
    };
    finish(text, compile, |fault| fault.locate(text))
}

fn finish(
    text: &str,
    compile: impl FnOnce(&mut Warnings) -> Result<Program, Fault>,
    locate: impl Fn(Fault) -> ReadError,
) -> Result<Parsed, ReadError> {
    let mut warnings = Warnings::default();
    let program = compile(&mut warnings).map_err(&locate)?;
    let model = machine::run(text, &program, &mut warnings).map_err(&locate)?;
    let warnings = warnings.into_faults().map(locate).collect();
    Ok(Parsed { model, warnings })
}
