//! The ten lines of text that start every `.nl` file.

use super::scanner::{Binary, Scanner, Step};
use crate::model::diagnostic::Fault;
use crate::model::limits::{MAX_CONSTRAINTS, MAX_ENTRIES, exceeded};
use std::ops::Range;

pub(super) const LINES: usize = 10;

#[derive(Clone, Debug)]
pub(super) struct Header {
    /// Numbers that the modelling system wants back in the `.sol` file.
    pub(super) options: Vec<i64>,
    /// Likewise. It is present if the second option is 3.
    pub(super) bound_tolerance: Option<f64>,
    pub(super) variables: usize,
    pub(super) constraints: usize,
    pub(super) objectives: usize,
    /// The variables that must be integers.
    pub(super) integers: [Range<usize>; 4],
    /// The number of linear terms in all constraints, and in all objectives.
    pub(super) terms: [usize; 2],
}

impl Header {
    /// Reads the header, and leaves the scanner ready for the segments.
    pub(super) fn read(scanner: &mut Scanner) -> Step<Self> {
        let code_width = match scanner.byte().map(|format| format.to_ascii_lowercase()) {
            Some(b'g') => None,
            Some(b'b') => Some(4),
            Some(b'z') => Some(2),
            _ => {
                return Err(
                    scanner.fault("only the `g`, `b` and `z` forms of .nl files are supported")
                );
            }
        };
        let count = scanner.count()?;
        if count > 9 {
            return Err(scanner.fault("a header has at most 9 options"));
        }
        let options: Vec<i64> = (0..count)
            .map(|_| scanner.integer(4))
            .collect::<Step<_>>()?;
        let bound_tolerance = (options.get(1) == Some(&3))
            .then(|| scanner.approximate())
            .transpose()?;

        let (at, [variables, constraints, objectives, _, _, logical]) = line(scanner, 3)?;
        refuse(at, variables == 0, "the model has no variable")?;
        refuse(
            at,
            variables > MAX_ENTRIES,
            exceeded(MAX_ENTRIES, "variables"),
        )?;
        let rows = constraints + objectives;
        refuse(
            at,
            rows > MAX_CONSTRAINTS,
            exceeded(MAX_CONSTRAINTS, "constraints and objectives"),
        )?;
        refuse(at, logical > 0, "logical constraints are not supported")?;
        let (at, [_, _, linear, nonlinear]) = line(scanner, 2)?;
        refuse(
            at,
            linear + nonlinear > 0,
            "complementarity constraints are not supported",
        )?;
        line::<2>(scanner, 2)?;
        let (_, nonlinear) = line(scanner, 3)?;
        let (at, [_, _, arithmetic]) = line(scanner, 2)?;
        // 1 and 2 are IEEE doubles with the low or the high byte first. 0 is the reader's own.
        let is_foreign = code_width.is_some() && arithmetic > 2;
        refuse(
            at,
            is_foreign,
            "binary numbers other than IEEE doubles are not supported",
        )?;
        let (at, discrete) = line(scanner, 5)?;
        let integers = integer_variables(variables, nonlinear, discrete).ok_or_else(|| {
            Fault::new(at, "the header's counts of variables contradict each other")
        })?;
        let (_, terms) = line(scanner, 2)?;
        line::<2>(scanner, 2)?;
        line::<5>(scanner, 5)?;

        if let Some(code_width) = code_width {
            let big_endian = arithmetic == 2 || (arithmetic == 0 && cfg!(target_endian = "big"));
            scanner.switch(Binary {
                big_endian,
                code_width,
            });
        }
        Ok(Self {
            options,
            bound_tolerance,
            variables,
            constraints,
            objectives,
            integers,
            terms,
        })
    }
}

/// The place and the first counts of the next line. Those after the first `required` may be absent.
fn line<const N: usize>(scanner: &mut Scanner, required: usize) -> Step<(usize, [usize; N])> {
    scanner.next_line();
    let mut counts = [scanner.count()?; N];
    let at = scanner.at;
    for (position, count) in counts.iter_mut().enumerate().skip(1) {
        *count = if position < required || scanner.has_field() {
            scanner.count()?
        } else {
            0
        };
    }
    Ok((at, counts))
}

fn refuse(at: usize, condition: bool, cause: impl Into<String>) -> Step {
    if condition {
        Err(Fault::new(at, cause))
    } else {
        Ok(())
    }
}

/// Variables come in four groups, each with its integers last: nonlinear in both constraints and
/// objectives, in constraints only, in objectives only, and linear. The header gives the end of
/// each of the first three, but may leave the third's too low if that group is empty.
fn integer_variables(
    variables: usize,
    [in_constraints, in_objectives, in_both]: [usize; 3],
    [binary, linear, both, constraints, objectives]: [usize; 5],
) -> Option<[Range<usize>; 4]> {
    let nonlinear = in_constraints.max(in_objectives);
    let tail = |start: usize, end: usize, integers: usize| {
        (start + integers <= end).then(|| end - integers..end)
    };
    Some([
        tail(0, in_both, both)?,
        tail(in_both, in_constraints, constraints)?,
        tail(in_constraints, nonlinear, objectives)?,
        tail(nonlinear, variables, binary + linear)?,
    ])
}
