//! Tests of interval functions against MPFR (feature `mpfr`).
//!
//! An [`Operation`] pairs a function under test with a reference. To check a function of your own,
//! put it in the place of a built-in one, or give it a reference from the [`oracle`](crate::oracle):
//!
//! ```
//! use interval_core::cross_check::Operation;
//!
//! let mine = Operation::named("sinh")?.with_subject(|input| {
//!     let x = input.intervals[0];
//!     (x.exp() - (-x).exp()) / 2.0
//! });
//! let report = mine.check(mine.random_inputs(1).take(500));
//! assert_eq!(report.violations, 0);
//! assert!(report.tightest < report.inputs);
//! # Ok::<(), interval_core::cross_check::InputError>(())
//! ```

mod catalogue;
mod input;
mod random;
mod report;
mod reverse;

use core::fmt;
use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;

pub use input::{Arguments, Input, InputError};
pub use report::{Case, Report};

use crate::Interval;

type Function = Box<dyn Fn(&Input) -> Interval + Send + Sync>;

/// A function under test, and the reference that gives its tightest results.
pub struct Operation {
    name: String,
    arguments: Arguments,
    domain: Interval,
    allowance: Option<u64>,
    /// For a reverse operation, the result that its other arguments give.
    forward: Option<fn(&Input) -> Interval>,
    subject: Function,
    reference: Function,
}

impl Operation {
    /// An operation of your own. `subject` is only required to enclose `reference`.
    pub fn new(
        name: &str,
        arguments: Arguments,
        subject: impl Fn(&Input) -> Interval + Send + Sync + 'static,
        reference: impl Fn(&Input) -> Interval + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.to_string(),
            arguments,
            domain: Interval::ENTIRE,
            allowance: None,
            forward: None,
            subject: Box::new(subject),
            reference: Box::new(reference),
        }
    }

    /// The crate's own operations, named as its methods and functions are.
    pub fn all() -> Vec<Self> {
        catalogue::all()
    }

    /// One of [`Self::all`].
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn named(name: &str) -> Result<Self, InputError> {
        let found = Self::all().into_iter().find(|known| known.name == name);
        found.ok_or_else(|| InputError::UnknownOperation(name.to_string()))
    }

    /// The same reference and inputs, for another function under test.
    #[must_use]
    pub fn with_subject(
        mut self,
        subject: impl Fn(&Input) -> Interval + Send + Sync + 'static,
    ) -> Self {
        (self.subject, self.allowance) = (Box::new(subject), None);
        self
    }

    /// Draws most random values of the first argument from `domain`.
    #[must_use]
    pub fn with_domain(mut self, domain: Interval) -> Self {
        self.domain = domain;
        self
    }

    /// Requires each bound to be within `ulps` of the tightest one.
    #[must_use]
    pub fn with_allowance(mut self, ulps: u64) -> Self {
        self.allowance = Some(ulps);
        self
    }

    /// The name under which it is reported.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The arguments that it takes.
    pub fn arguments(&self) -> Arguments {
        self.arguments
    }

    /// The result of the function under test.
    pub fn subject(&self, input: &Input) -> Interval {
        (self.subject)(input)
    }

    /// The tightest result.
    pub fn reference(&self, input: &Input) -> Interval {
        (self.reference)(input)
    }

    /// An endless stream of inputs that depends only on `seed` and the operation.
    ///
    /// Bounds are random bits, ordinary, special and huge values, and neighbours of multiples of
    /// π/2 and of exact cases. Intervals are points, narrow, wide, unbounded or empty.
    pub fn random_inputs(&self, seed: u64) -> impl Iterator<Item = Input> + use<> {
        random::inputs(seed, self.arguments, self.domain, self.forward)
    }

    /// Compares the function with its reference on each input.
    pub fn check(&self, inputs: impl IntoIterator<Item = Input>) -> Report {
        let mut report = Report::new(self.allowance);
        for input in inputs {
            report.record(Case {
                input,
                result: self.subject(&input),
                tightest: self.reference(&input),
            });
        }
        report
    }
}

impl fmt::Debug for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Operation");
        fields.field("name", &self.name).finish_non_exhaustive()
    }
}
