//! What a checkpoint is tied to.

use super::Error;

/// A model as its author wrote it.
///
/// For a model made with a [`Builder`](crate::model::Builder), use any bytes that change whenever
/// the model does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// Names the reader of `text`. The `globopt` program uses `file` for what
    /// [`model::read`](crate::model::read) takes.
    pub language: String,
    /// The bytes of the model.
    pub text: Vec<u8>,
}

impl Source {
    /// The model `text`, written in `language`.
    pub fn new(language: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self {
            language: language.into(),
            text: text.into(),
        }
    }
}

/// What a search looks for, which decides what it may discard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The global minimum and every global minimiser.
    Minimizers,
    /// The global minimum alone.
    Value,
    /// Every root.
    Roots,
}

impl Goal {
    fn describe(self) -> &'static str {
        match self {
            Self::Minimizers => "the minimum and its minimisers",
            Self::Value => "the minimum's value only",
            Self::Roots => "the roots of a system",
        }
    }
}

/// What is asked of a model.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// What is looked for.
    pub goal: Goal,
    /// The slack given to each equation, if the problem is relaxed.
    pub relaxation: Option<f64>,
    /// The tolerance on the minimum. A search for roots ignores it.
    pub f_tol: f64,
    /// The width to which boxes are refined.
    pub x_tol: f64,
}

impl Question {
    /// The question about the problem as written, with no equation relaxed.
    pub fn new(goal: Goal, f_tol: f64, x_tol: f64) -> Self {
        Self {
            goal,
            relaxation: None,
            f_tol,
            x_tol,
        }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        let numbers = [self.f_tol, self.x_tol, self.relaxation.unwrap_or(1.0)];
        if numbers.iter().all(|x| *x > 0.0 && x.is_finite()) {
            Ok(())
        } else {
            Err(Error::Malformed("a tolerance is not a positive number"))
        }
    }

    /// Succeeds if every box discarded or settled for this question may stay so for `asked`.
    pub(super) fn admit(&self, asked: &Self) -> Result<(), Error> {
        let equations = |relaxation: Option<f64>| match relaxation {
            Some(slack) => format!("equations relaxed by {slack:e}"),
            None => "exact equations".to_owned(),
        };
        let tighter = |name, saved: f64| {
            format!("it was made with {name} {saved:e}, which can be loosened but not tightened")
        };
        let difference = if self.goal != asked.goal {
            let (saved, asked) = (self.goal.describe(), asked.goal.describe());
            format!("it looks for {saved}, not {asked}")
        } else if self.relaxation != asked.relaxation {
            let (saved, asked) = (equations(self.relaxation), equations(asked.relaxation));
            format!("it has {saved}, not {asked}")
        } else if asked.f_tol < self.f_tol {
            tighter("f-tol", self.f_tol)
        } else if asked.x_tol < self.x_tol {
            tighter("x-tol", self.x_tol)
        } else {
            return Ok(());
        };
        Err(Error::OtherQuestion(difference))
    }
}
