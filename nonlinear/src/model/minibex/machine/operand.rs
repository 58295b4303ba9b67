//! Operations that make one value: numbers, powers, intervals, rows and indexing.

use super::{Machine, Value};
use crate::expr::{Binary, NodeId};
use crate::model::algebra::{Checked, Ends};
use crate::model::minibex::code::{DECIMAL_COMMA, Selector};
use crate::model::minibex::matrix::{Matrix, Shape};
use std::ops::Range;

impl Machine<'_> {
    pub(super) fn decimal(&mut self, length: usize) -> Checked<NodeId> {
        let text = &self.text[self.at..self.at + length];
        self.algebra.spend(length / 32)?;
        if let Some(&node) = self.decimals.get(text) {
            return Ok(node);
        }
        // The only other character that the lexer lets into a number is a typeset minus.
        let node = self
            .algebra
            .decimal(&text.replace(|c: char| !c.is_ascii(), "-"))?;
        self.decimals.insert(text, node);
        Ok(node)
    }

    pub(super) fn power(&mut self, indirect: bool) -> Checked<NodeId> {
        let exponent = self.pop()?.scalar("an exponent")?;
        let base = self.pop()?.scalar("the base of a power")?;
        if indirect && self.algebra.is_integer(exponent) == Some(true) {
            self.warn(
                "this exponent is an integer, so the base may be negative; IBEX allows that only \
                 if the exponent names no parameter or abbreviation",
            );
        }
        self.algebra.power(base, exponent)
    }

    pub(super) fn interval(&mut self) -> Checked<NodeId> {
        let upper = self.pop_end(false)?;
        let lower = self.pop_end(true)?;
        self.algebra.member(Ends { lower, upper })
    }

    fn pop_end(&mut self, is_lower: bool) -> Checked<Option<NodeId>> {
        const ROLE: &str = "an end of an interval";
        match self.pop_value()? {
            Value::Infinity { negative } if negative == is_lower => Ok(None),
            Value::Infinity { .. } => {
                Err("the interval is empty: it starts at `oo` or ends at `-oo`".into())
            }
            Value::Finite(end) => {
                let ends = self.algebra.ends(end.scalar(ROLE)?, ROLE)?;
                Ok(if is_lower { ends.lower } else { ends.upper })
            }
        }
    }

    pub(super) fn ball(&mut self) -> Checked<Matrix> {
        let radius = self.pop()?.scalar("a radius")?;
        let radius = self.algebra.ends(radius, "a radius")?.upper;
        let zero = self.algebra.double(0.0);
        if radius.is_some_and(|radius| self.algebra.in_order(zero, radius) != Some(true)) {
            return Err("a radius must be provably at least 0".into());
        }
        self.pop()?.map(&mut self.algebra, |algebra, centre| {
            let centre = algebra.ends(centre, "a centre")?;
            let mut shift = |op, end: Option<NodeId>| {
                end.zip(radius)
                    .map(|(end, radius)| algebra.binary(op, end, radius))
                    .transpose()
            };
            let (lower, upper) = (
                shift(Binary::Sub, centre.lower)?,
                shift(Binary::Add, centre.upper)?,
            );
            algebra.member(Ends { lower, upper })
        })
    }

    pub(super) fn join(
        &mut self,
        count: u32,
        stacked: bool,
        comma: Option<u32>,
    ) -> Checked<Matrix> {
        let blocks = self.pop_many(count)?;
        let joined = Matrix::join(&mut self.algebra, &blocks, stacked)?;
        if let Some(comma) = comma {
            self.saw_tight_comma = true;
            // A row of numbers is usual, but `(x-0,5)` is more likely a slip.
            if !joined
                .entries()
                .iter()
                .all(|&entry| self.algebra.is_constant(entry))
            {
                let cause = format!("this comma separates the entries of a row; {DECIMAL_COMMA}");
                self.warnings.add(comma as usize, cause);
            }
        }
        Ok(joined)
    }

    pub(super) fn index(
        &mut self,
        from_zero: bool,
        first: Selector,
        second: Option<Selector>,
    ) -> Checked<Matrix> {
        let second = second
            .map(|selector| self.pop_selection(selector))
            .transpose()?;
        let first = self.pop_selection(first)?;
        let matrix = self.pop()?;
        let shape = matrix.shape();
        let (rows, cols) = match second {
            Some(second) => (first, second),
            None if shape.rows == 1 => (None, first),
            None => (first, None),
        };
        let rows = positions(rows, shape.rows, from_zero, shape)?;
        let cols = positions(cols, shape.cols, from_zero, shape)?;
        matrix.block(&mut self.algebra, rows, cols)
    }

    /// The first and last index as written, or `None` for all.
    fn pop_selection(&mut self, selector: Selector) -> Checked<Option<(i64, i64)>> {
        let mut pop = || {
            self.pop_integer("an index")
                .map_err(|cause| format!("{cause}; to multiply, write `*` before the bracket"))
        };
        Ok(match selector {
            Selector::All => None,
            Selector::One => Some(pop().map(|index| (index, index))?),
            Selector::Range => {
                let last = pop()?;
                Some((pop()?, last))
            }
        })
    }
}

/// The positions that `selection` picks from `length`, along one side of `shape`.
fn positions(
    selection: Option<(i64, i64)>,
    length: usize,
    from_zero: bool,
    shape: Shape,
) -> Checked<Range<usize>> {
    let Some((first, last)) = selection else {
        return Ok(0..length);
    };
    let least = i64::from(!from_zero);
    let greatest = least + length as i64 - 1;
    if let Some(index) = [first, last]
        .into_iter()
        .find(|i| !(least..=greatest).contains(i))
    {
        let note = match (shape == Shape::SCALAR, from_zero) {
            (true, _) => "to multiply, write `*` before the bracket",
            (false, true) => "square brackets count from 0",
            (false, false) => "round brackets count from 1",
        };
        return Err(format!("index {index} is out of range for {shape}; {note}"));
    }
    if first > last {
        return Err(format!("the range {first}:{last} is empty"));
    }
    Ok((first - least) as usize..(last - least) as usize + 1)
}
