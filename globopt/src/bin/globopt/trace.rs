//! `--trace`: each step of a search as one line of JSON.

use crate::failure::Failure;
use crate::json::{Bound, Sides};
use nonlinear::search::{Action, Event};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

#[derive(serde::Serialize)]
struct Line<'a> {
    step: &'static str,
    action: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    component: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Bound>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<&'a [usize]>,
    x: Sides<'a>,
}

pub(crate) struct Trace {
    name: String,
    out: BufWriter<Box<dyn Write + Send>>,
    /// The first error, after which nothing more is written.
    state: io::Result<()>,
}

impl Trace {
    /// A trace to the file `path`, or to standard error for `-`.
    pub(crate) fn create(path: &Path) -> Result<Self, Failure> {
        let (name, out): (_, Box<dyn Write + Send>) = if path == Path::new("-") {
            ("the trace".to_owned(), Box::new(io::stderr()))
        } else {
            let file =
                File::create(path).map_err(|error| Failure::output(path.display(), error))?;
            (path.display().to_string(), Box::new(file))
        };
        Ok(Self {
            name,
            out: BufWriter::new(out),
            state: Ok(()),
        })
    }

    pub(crate) fn record(&mut self, event: &Event<'_>) {
        let (action, component, value) = match event.action {
            Action::Selected => ("selected", None, None),
            Action::Contracted => ("contracted", None, None),
            Action::Removed => ("removed", None, None),
            Action::Split(component) => ("split", Some(component), None),
            Action::Accepted => ("accepted", None, None),
            Action::UpperBound(value) => ("upper-bound", None, Some(Bound(value))),
            _ => ("other", None, None),
        };
        let line = Line {
            step: event.step,
            action,
            component,
            value,
            variables: event.variables,
            x: Sides(event.x),
        };
        if self.state.is_ok() {
            let written = serde_json::to_writer(&mut self.out, &line).map_err(io::Error::from);
            self.state = written.and_then(|()| writeln!(self.out));
        }
    }

    pub(crate) fn finish(&mut self) -> Result<(), Failure> {
        if self.state.is_ok() {
            self.state = self.out.flush();
        }
        match &self.state {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::output(&self.name, error))
            }
            _ => Ok(()),
        }
    }
}
