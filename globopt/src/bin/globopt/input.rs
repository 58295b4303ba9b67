//! From a file, standard input, expressions or a checkpoint to a model.

use crate::args::Input;
use crate::failure::Failure;
use crate::streams::tell;
use nonlinear::model::{MAX_FILE_BYTES, Model, Parsed, minibex};
use nonlinear::search::checkpoint::{Checkpoint, Source};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

// The languages of a `Source`. Checkpoints hold these names, so they never change.
const FILE: &str = "file";
const EXPRESSIONS: &str = "expressions";

/// A model typed on the command line. Its JSON is the text of a `Source`.
#[derive(serde::Serialize, serde::Deserialize)]
struct Expressions {
    variables: Vec<String>,
    objective: Option<String>,
    constraints: Vec<String>,
}

/// A model as written, with the name by which messages call it.
#[derive(Debug)]
pub(crate) struct Written {
    name: String,
    source: Source,
}

/// A model that was read.
#[derive(Debug)]
pub(crate) struct Problem {
    pub name: String,
    pub source: Source,
    pub model: Model,
}

impl Written {
    /// The model on the command line, if there is one. Its first expression is the objective if
    /// it `has_objective`.
    pub(crate) fn given(input: &Input, has_objective: bool) -> Result<Option<Self>, Failure> {
        if let Some(path) = &input.file {
            let (name, text) = match path == Path::new("-") {
                true => ("<stdin>".to_owned(), read(io::stdin())),
                false => (path.display().to_string(), File::open(path).and_then(read)),
            };
            let text = text.map_err(|error| Failure::input(Path::new(&name), error))?;
            let source = Source::new(FILE, text);
            return Ok(Some(Self { name, source }));
        }
        if input.expressions.is_empty() {
            return Ok(None);
        }
        if input.variables.is_empty() {
            return Err(Failure::usage(
                "declare each variable of the expressions, as in --var 'x=[-10,10]'",
            ));
        }
        let mut constraints = input.expressions.clone();
        let typed = Expressions {
            variables: input.variables.clone(),
            objective: has_objective.then(|| constraints.remove(0)),
            constraints,
        };
        Ok(Some(Self {
            name: input.expressions.join(";  "),
            source: Source::new(
                EXPRESSIONS,
                serde_json::to_vec(&typed).map_err(Failure::usage)?,
            ),
        }))
    }

    /// Reads the model, and prints the reader's warnings.
    pub(crate) fn parse(self) -> Result<Problem, Failure> {
        let Self { name, source } = self;
        let place = if source.language == EXPRESSIONS {
            "<command line>"
        } else {
            &name
        };
        let parsed = parse(place, &source)?;
        for warning in &parsed.warnings {
            tell(format_args!("warning: {}", warning.render(place)));
        }
        let model = parsed.model;
        Ok(Problem {
            name,
            source,
            model,
        })
    }
}

impl Problem {
    /// The failure of a command line that names no model.
    pub(crate) fn absent() -> Failure {
        Failure::usage(
            "no model: give a FILE, - for standard input, or -e EXPR with --var (see --help)",
        )
    }

    /// The model of the checkpoint that was read from `path`.
    pub(crate) fn saved_in(path: &Path, checkpoint: &Checkpoint) -> Result<Self, Failure> {
        let (name, source) = (path.display().to_string(), checkpoint.source().clone());
        let model = parse(&name, &source)?.model;
        Ok(Self {
            name,
            source,
            model,
        })
    }

    /// Whether a search cannot tell the two apart, as when only comments or layout differ.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let (a, b) = (&self.model, &other.model);
        let nodes = |model: &Model| {
            let graph = model.graph();
            graph
                .ids()
                .map(|id| (graph.node(id), graph.value(id)))
                .collect::<Vec<_>>()
        };
        (a.variables(), a.objective(), a.sense(), a.constraints())
            == (b.variables(), b.objective(), b.sense(), b.constraints())
            && nodes(a) == nodes(b)
    }
}

/// Reads one byte more than the readers accept, so that they refuse an endless input.
pub(crate) fn read(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input
        .take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn parse(place: &str, source: &Source) -> Result<Parsed, Failure> {
    let refuse = |cause: String| Failure::input(Path::new(place), cause);
    let parsed = match &*source.language {
        FILE => nonlinear::model::read(&source.text),
        EXPRESSIONS => {
            let typed: Expressions =
                serde_json::from_slice(&source.text).map_err(|error| refuse(error.to_string()))?;
            let [variables, constraints] = [&typed.variables, &typed.constraints]
                .map(|pieces| pieces.iter().map(String::as_str).collect::<Vec<_>>());
            minibex::from_expressions(&variables, typed.objective.as_deref(), &constraints)
        }
        other => {
            return Err(refuse(format!(
                "this program cannot read the model's language, {other:?}"
            )));
        }
    };
    parsed.map_err(|error| Failure::located(error.render(place)))
}
