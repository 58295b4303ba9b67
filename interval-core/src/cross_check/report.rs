//! The outcome of a cross-check.

use core::fmt;

use super::input::{Exact, Input};
use crate::Interval;

/// One input, with what the function and the reference made of it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The arguments.
    pub input: Input,
    /// The result of the function under test.
    pub result: Interval,
    /// The result of the reference.
    pub tightest: Interval,
}

/// Counts over all inputs, and the cases that reproduce the faults.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How many inputs were checked.
    pub inputs: u64,
    /// How many results missed part of the true range.
    pub violations: u64,
    /// How many results were the tightest.
    pub tightest: u64,
    /// The most ulps by which a bound lay outside the tightest one. It is `u64::MAX` if a result
    /// should have been empty and was not.
    pub worst_excess: u64,
    /// The first of the violations.
    pub first_violation: Option<Case>,
    /// The first case with the worst excess, unless that is zero.
    pub widest: Option<Case>,
    allowance: Option<u64>,
}

impl Report {
    pub(super) fn new(allowance: Option<u64>) -> Self {
        Self {
            inputs: 0,
            violations: 0,
            tightest: 0,
            worst_excess: 0,
            first_violation: None,
            widest: None,
            allowance,
        }
    }

    /// Whether there was no violation, and no more excess than the operation allows.
    pub fn passed(&self) -> bool {
        self.violations == 0 && self.allowance.is_none_or(|ulps| self.worst_excess <= ulps)
    }

    pub(super) fn record(&mut self, case: Case) {
        let (result, tightest) = (case.result, case.tightest);
        self.inputs += 1;
        if result == tightest {
            self.tightest += 1;
        } else if !tightest.subset(result) {
            self.violations += 1;
            self.first_violation.get_or_insert(case);
        } else {
            let excess = if tightest.is_empty() {
                u64::MAX
            } else {
                ulps(result.lo(), tightest.lo()).max(ulps(result.hi(), tightest.hi()))
            };
            if excess > self.worst_excess {
                (self.worst_excess, self.widest) = (excess, Some(case));
            }
        }
    }
}

/// The number of steps from one double to another.
fn ulps(a: f64, b: f64) -> u64 {
    let rank = |x: f64| x.abs().to_bits() as i64 * if x < 0.0 { -1 } else { 1 };
    rank(a).abs_diff(rank(b))
}

/// The input as [`Input::parse`] reads it, then both results as a comment.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (result, tightest) = (Exact(self.result), Exact(self.tightest));
        write!(f, "{}  # gave {result}, tightest {tightest}", self.input)
    }
}
