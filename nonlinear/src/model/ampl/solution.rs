//! The `.sol` file, in which a solver answers the modelling system.

use super::NlFile;
use std::io::{self, Write};

/// A solver's answer.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Solution {
    /// What the modelling system shows to its user.
    pub message: String,
    /// AMPL's `solve_result_num`: from 0 solved, 200 infeasible, 400 a limit, 500 a failure.
    pub code: u16,
    /// A value for each variable, if there is a point to report.
    pub point: Option<Vec<f64>>,
    /// Numbers attached to the objective, each under a name without spaces.
    pub suffixes: Vec<(&'static str, f64)>,
}

impl NlFile {
    /// Writes the answer to this problem as text. Each number parses back to the same double.
    pub fn write_solution(&self, solution: &Solution, mut out: impl Write) -> io::Result<()> {
        let header = &self.header;
        let point = solution.point.as_deref().unwrap_or_default();
        if solution.point.is_some() && point.len() != header.variables {
            let cause = "the point does not have one value for each variable";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        // A blank line ends the message, and for some readers so does this word.
        for line in solution
            .message
            .lines()
            .filter(|line| !matches!(line.trim(), "" | "Options"))
        {
            writeln!(out, "{line}")?;
        }
        writeln!(out)?;
        if !header.options.is_empty() {
            let extra = if header.bound_tolerance.is_some() {
                2
            } else {
                0
            };
            writeln!(out, "Options\n{}", header.options.len() + extra)?;
            header
                .options
                .iter()
                .try_for_each(|option| writeln!(out, "{option}"))?;
            // Constraints and their dual values, variables and their values.
            writeln!(
                out,
                "{}\n0\n{}\n{}",
                header.constraints,
                header.variables,
                point.len()
            )?;
            header
                .bound_tolerance
                .iter()
                .try_for_each(|&x| writeln!(out, "{}", numeral(x)))?;
        }
        point
            .iter()
            .try_for_each(|&x| writeln!(out, "{}", numeral(x)))?;
        writeln!(out, "objno 0 {}", solution.code)?;
        if header.objectives > 0 {
            for &(name, value) in &solution.suffixes {
                // Kind 6 is real values on objectives. One value, and no table of symbols.
                writeln!(
                    out,
                    "suffix 6 1 {} 0 0\n{name}\n0 {}",
                    name.len() + 1,
                    numeral(value)
                )?;
            }
        }
        out.flush()
    }
}

fn numeral(x: f64) -> String {
    format!("{:?}", x + 0.0).replace("inf", "Infinity")
}
