//! Which slots each output depends on, so that a row of the Jacobian costs only its own size.

use super::{Op, Tape};

/// The most slots that are listed. Rows that share large subexpressions can need quadratically many.
const MOST_LISTED: usize = 1 << 23;

/// For each output, the slots it depends on, in ascending order and so with the variables first.
///
/// Once [`MOST_LISTED`] are listed, the remaining outputs share one row of all slots.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    slots: Vec<u32>,
    /// For each output: where its variables start, where its other slots start, and where they end.
    bounds: Vec<[usize; 3]>,
}

impl Rows {
    pub(super) fn new(tape: &Tape) -> Self {
        let mut rows = Self {
            slots: Vec::new(),
            bounds: Vec::new(),
        };
        let mut seen_in = vec![usize::MAX; tape.primary];
        for (row, &output) in tape.outputs.iter().enumerate() {
            let start = rows.slots.len();
            if start > MOST_LISTED {
                rows.slots.extend(0..tape.primary as u32);
                let everything = [start, start + tape.dimension, start + tape.primary];
                rows.bounds.resize(tape.outputs.len(), everything);
                break;
            }
            rows.slots.push(output);
            let mut next = start;
            while let Some(&slot) = rows.slots.get(next) {
                for operand in tape.operands_of(slot as usize) {
                    let index = operand.slot as usize;
                    let is_constant = matches!(tape.instructions[index].op, Op::Constant(_));
                    if !is_constant && std::mem::replace(&mut seen_in[index], row) != row {
                        rows.slots.push(operand.slot);
                    }
                }
                next += 1;
            }
            let slots = &mut rows.slots[start..];
            slots.sort_unstable();
            let variables = slots.partition_point(|&slot| (slot as usize) < tape.dimension);
            rows.bounds
                .push([start, start + variables, rows.slots.len()]);
        }
        rows
    }

    /// The variables that `output` depends on.
    #[inline]
    pub(crate) fn variables(&self, output: usize) -> &[u32] {
        let [start, end, _] = self.bounds[output];
        &self.slots[start..end]
    }

    /// The operations that `output` depends on, its own included.
    #[inline]
    pub(crate) fn operations(&self, output: usize) -> &[u32] {
        let [_, start, end] = self.bounds[output];
        &self.slots[start..end]
    }
}
