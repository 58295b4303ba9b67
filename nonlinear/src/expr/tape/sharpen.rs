//! Sharp bounds for subexpressions that are functions of one other subexpression.
//!
//! Interval arithmetic overestimates `sin(s)/(1 + s)` because `s` occurs twice. Such a function is
//! tabulated once, and the table then narrows its value and its argument on every box.

use super::{Op, Table, Tape};
use crate::expr::Evaluator;
use crate::function::Regularity;
use interval_core::Interval;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The most operations in a tabulated function.
const MOST_OPERATIONS: usize = 2000;
/// The most different tables of a tape, which bounds their memory by about 80 MB.
const MOST_TABLES: usize = 512;

/// A tape under construction, with the source of each slot: the earliest slot that it is a function
/// of alone, or `None` for a constant.
struct Grouped {
    tape: Tape,
    sources: Vec<Option<u32>>,
}

impl Grouped {
    fn push(&mut self, op: Op, operands: &[(u32, Interval)]) -> u32 {
        let slot = self.tape.push(op, operands.iter().copied());
        let mut sources = operands
            .iter()
            .filter_map(|operand| self.sources[operand.0 as usize]);
        let source = sources.next().map(|first| {
            if sources.all(|other| other == first) {
                first
            } else {
                slot
            }
        });
        self.sources.push(source);
        slot
    }

    /// Replaces the terms of a sum that share a source by their own sum.
    fn group(&mut self, terms: Vec<(u32, Interval)>) -> Vec<(u32, Interval)> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &term in &terms {
            groups
                .entry(self.sources[term.0 as usize])
                .or_default()
                .push(term);
        }
        if groups.len() == 1 {
            return terms;
        }
        let sums = groups.into_values().map(|group| match group[..] {
            [term] => term,
            _ => (self.push(Op::Sum(Interval::ZERO), &group), Interval::ONE),
        });
        sums.collect()
    }
}

impl Tape {
    /// A tape of the same functions that is sharper on boxes within `domain`, or `None` if no
    /// subexpression of the outputs uses a single argument more than once.
    ///
    /// Tabulating takes up to a few milliseconds a subexpression, and ends early once `stop` holds.
    pub fn sharpened(&self, domain: &[Interval], stop: impl Fn() -> bool) -> Option<Self> {
        let Grouped { mut tape, sources } = self.grouped();
        let mut evaluator = Evaluator::new(Arc::new(tape.clone()));
        evaluator.evaluate(domain);
        let mut known: FxHashMap<String, Arc<Table>> = FxHashMap::default();
        for slot in tape.outermost_repeats(&sources) {
            let Some(source) = sources[slot as usize] else {
                continue;
            };
            let range = evaluator.slots()[source as usize];
            if stop() || known.len() >= MOST_TABLES {
                break;
            }
            let worthwhile = range.is_bounded() && range.lo() < range.hi();
            let Some(function) = tape.function_of(slot, source).filter(|_| worthwhile) else {
                continue;
            };
            let table = known
                .entry(function.signature(range))
                .or_insert_with(|| function.tabulate(range));
            tape.instructions[slot as usize].table = Some(tape.tables.len() as u32);
            tape.tables.push((source, Arc::clone(table)));
        }
        (!tape.tables.is_empty()).then_some(tape)
    }

    /// A copy in which the terms of each sum of the outputs are grouped by source.
    fn grouped(&self) -> Grouped {
        let mut moved: Vec<u32> = (0..self.dimension as u32).collect();
        let sources = moved.iter().copied().map(Some).collect();
        let mut grouped = Grouped {
            tape: Self::empty(self.dimension),
            sources,
        };
        for slot in self.dimension..self.instructions.len() {
            let op = self.instructions[slot].op;
            let operands = self.operands_of(slot).iter();
            let mut operands: Vec<_> = operands
                .map(|a| (moved[a.slot as usize], a.coefficient))
                .collect();
            if matches!(op, Op::Sum(_)) && slot < self.primary {
                operands = grouped.group(operands);
            }
            moved.push(grouped.push(op, &operands));
            if slot < self.primary {
                grouped.tape.primary = grouped.tape.instructions.len();
            }
        }
        let relocate = |slots: &[u32]| slots.iter().map(|&slot| moved[slot as usize]).collect();
        grouped.tape.outputs = relocate(&self.outputs);
        grouped.tape.conditions = relocate(&self.conditions);
        grouped.tape.conditions_are_gradient = self.conditions_are_gradient;
        grouped
    }

    /// The slots where two paths from one source meet for the last time.
    fn outermost_repeats(&self, sources: &[Option<u32>]) -> Vec<u32> {
        let mut covered = vec![false; self.primary];
        let mut found = Vec::new();
        for slot in (self.dimension..self.primary).rev() {
            let Some(source) = sources[slot].filter(|&source| source as usize != slot) else {
                continue;
            };
            let operands = self
                .operands_of(slot)
                .iter()
                .map(|operand| operand.slot as usize);
            let repeats = operands
                .clone()
                .filter(|&operand| sources[operand].is_some())
                .count()
                > 1;
            if repeats && !covered[slot] {
                found.push(slot as u32);
            }
            if repeats || covered[slot] {
                operands
                    .filter(|&a| a != source as usize)
                    .for_each(|operand| covered[operand] = true);
            }
        }
        found
    }

    /// A tape whose one output is `slot` and whose one variable is `source`, unless it is too long.
    fn function_of(&self, slot: u32, source: u32) -> Option<Self> {
        let (mut needed, mut pending) = (BTreeSet::from([slot]), vec![slot]);
        while let Some(slot) = pending.pop() {
            let operands = self
                .operands_of(slot as usize)
                .iter()
                .map(|operand| operand.slot);
            pending.extend(operands.filter(|&operand| operand != source && needed.insert(operand)));
            if needed.len() > MOST_OPERATIONS {
                return None;
            }
        }
        let mut function = Self::empty(1);
        let mut moved = FxHashMap::from_iter([(source, 0)]);
        for slot in needed {
            let operands = self
                .operands_of(slot as usize)
                .iter()
                .map(|a| (moved[&a.slot], a.coefficient));
            let copy = function.push(self.instructions[slot as usize].op, operands);
            moved.insert(slot, copy);
        }
        function.primary = function.instructions.len();
        function.outputs.push(moved[&slot]);
        Some(function)
    }

    /// A text that is equal for two functions only if a table of one over `domain` serves both.
    fn signature(&self, domain: Interval) -> String {
        let bits = |x: Interval| (x.lo().to_bits(), x.hi().to_bits());
        let instructions = self.instructions.iter().map(|instruction| {
            let operands = self.operands[instruction.span()].iter();
            let op = match instruction.op {
                Op::Constant(value) | Op::Sum(value) => Err(bits(value)),
                op => Ok(op),
            };
            (
                op,
                operands
                    .map(|a| (a.slot, bits(a.coefficient)))
                    .collect::<Vec<_>>(),
            )
        });
        format!("{:?}", (bits(domain), instructions.collect::<Vec<_>>()))
    }

    fn tabulate(self, domain: Interval) -> Arc<Table> {
        let mut evaluator = Evaluator::new(Arc::new(self));
        Arc::new(Table::new(domain, &mut |x| {
            let is_lipschitz = evaluator.evaluate(&[x]) >= Regularity::Lipschitz;
            let slope = (is_lipschitz && !x.is_point()).then(|| {
                let mut slope = [Interval::ENTIRE];
                evaluator.output_gradient(0, &mut slope);
                slope[0]
            });
            (evaluator.output(0), slope)
        }))
    }
}
