//! Shaving a large sparse system a few neighbouring variables at a time.
//!
//! One shave costs a pass over its tape, though it rarely reaches beyond the variable's neighbours.
//! A small tape for each neighbourhood makes a sweep over all variables linear in their number.

use super::branch::cut_point;
use crate::expr::{Evaluator, Graph, NodeId, Tape};
use interval_core::Interval;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Smaller systems are shaved whole.
const LEAST_VARIABLES: usize = 48;
/// Constraints with more variables, and variables in more constraints, make no neighbours.
const MOST_NEIGHBOURS: usize = 16;
/// The variables that one window shaves.
const CORE: usize = 12;
/// A window is shaved again while some variable keeps at most this share of its width.
const WORTHWHILE: f64 = 0.9;
const MOST_ROUNDS: usize = 16;

/// Some variables, and the short constraints that use them.
#[derive(Debug)]
pub(super) struct Window {
    tape: Arc<Tape>,
    allowed: Vec<Interval>,
    /// The model's variable for each of the tape's. Those to be shaved come first.
    variables: Vec<usize>,
    core: usize,
}

/// The windows of the constraints `nodes`, compiled in `tape`, or none if they would not pay. Any
/// subset of the windows is sound, so the work just ends once `stop` holds.
pub(super) fn windows(
    graph: &Graph,
    nodes: &[NodeId],
    allowed: &[Interval],
    tape: &Tape,
    stop: &dyn Fn() -> bool,
) -> Vec<Window> {
    let n = tape.dimension();
    if n < LEAST_VARIABLES || stop() {
        return Vec::new();
    }
    let mut rows_of = vec![Vec::new(); n];
    for row in (0..nodes.len()).filter(|&row| tape.variables_of(row).count() <= MOST_NEIGHBOURS) {
        tape.variables_of(row).for_each(|j| rows_of[j].push(row));
    }
    // Breadth first, so that consecutive variables are near each other.
    let mut is_done: Vec<_> = rows_of
        .iter()
        .map(|rows| rows.is_empty() || rows.len() > MOST_NEIGHBOURS)
        .collect();
    let (mut order, mut next) = (Vec::new(), 0);
    for start in 0..n {
        if !std::mem::replace(&mut is_done[start], true) {
            order.push(start);
        }
        while let Some(&j) = order.get(next) {
            let neighbours = rows_of[j].iter().flat_map(|&row| tape.variables_of(row));
            order.extend(neighbours.filter(|&k| !std::mem::replace(&mut is_done[k], true)));
            next += 1;
        }
    }
    if 2 * order.len() < n {
        return Vec::new();
    }
    let window = |core: &[usize]| {
        let mut rows: Vec<_> = core.iter().flat_map(|&j| &rows_of[j]).copied().collect();
        rows.sort_unstable();
        rows.dedup();
        let mut variables = core.to_vec();
        let mut local: FxHashMap<_, _> = core.iter().copied().zip(0..).collect();
        let roots: Vec<_> = rows.iter().map(|&row| nodes[row]).collect();
        let mut part = Graph::new();
        let outputs = part.import(graph, &roots, |part, j| {
            let index = *local.entry(j).or_insert_with(|| {
                variables.push(j);
                variables.len() - 1
            });
            part.variable(index)
        });
        Window {
            tape: Arc::new(Tape::new(&part, variables.len(), &outputs)),
            allowed: rows.iter().map(|&row| allowed[row]).collect(),
            variables,
            core: core.len(),
        }
    };
    order
        .chunks(CORE)
        .take_while(|_| !stop())
        .map(window)
        .collect()
}

/// One thread's state for the windows of a problem.
#[derive(Debug, Default)]
pub(super) struct Sweeper {
    /// For each window, the box that it last left.
    visited: Vec<(Evaluator, Vec<Interval>)>,
    start: Vec<Interval>,
    halves: [Vec<Interval>; 2],
    is_backward: bool,
    pub(super) shaves: u64,
    /// The sum of the costs of the tapes shaved.
    pub(super) cost: u64,
}

impl Sweeper {
    /// Shaves in each window whose box has changed since its last turn. False proves that `x` holds
    /// no solution.
    pub(super) fn sweep(
        &mut self,
        windows: &[Window],
        x: &mut [Interval],
        stop: &dyn Fn() -> bool,
    ) -> bool {
        let fresh = windows[self.visited.len()..].iter();
        self.visited
            .extend(fresh.map(|window| (Evaluator::new(Arc::clone(&window.tape)), Vec::new())));
        let is_alike = |new: &Interval, old: &Interval| {
            new.subset(*old) && new.wid() + 1e-9 * new.mag().min(1e300) >= WORTHWHILE * old.wid()
        };
        for turn in (0..windows.len()).take_while(|_| !stop()) {
            let index = if self.is_backward {
                windows.len() - 1 - turn
            } else {
                turn
            };
            let (window, (evaluator, local)) = (&windows[index], &mut self.visited[index]);
            let present = window.variables.iter().map(|&j| x[j]);
            if !local.is_empty()
                && present
                    .clone()
                    .zip(local.iter())
                    .all(|(new, old)| is_alike(&new, old))
            {
                continue;
            }
            local.clear();
            local.extend(present);
            let mut survives = evaluator.contract(local, &window.allowed);
            let mut is_stalled = false;
            for _ in 0..MOST_ROUNDS {
                self.start.clone_from(local);
                for turn in 0..window.core {
                    let j = if self.is_backward {
                        window.core - 1 - turn
                    } else {
                        turn
                    };
                    if survives && local[j].wid() > 1e-9 * local[j].mag() {
                        survives = if is_stalled {
                            halve(evaluator, &window.allowed, local, j, &mut self.halves)
                        } else {
                            evaluator.shave(local, j)
                        };
                        self.shaves += 1;
                        self.cost += window.tape.cost() as u64 * if is_stalled { 3 } else { 1 };
                    }
                }
                let gained = survives
                    && !local
                        .iter()
                        .zip(&self.start)
                        .all(|(new, old)| is_alike(new, old));
                if !survives || is_stalled && !gained {
                    break;
                }
                if is_stalled {
                    survives = evaluator.contract(local, &window.allowed);
                }
                is_stalled = !gained;
            }
            if !survives {
                local.clear();
                return false;
            }
            for (&j, &component) in window.variables.iter().zip(local.iter()) {
                x[j] = component;
            }
        }
        self.is_backward = !self.is_backward;
        true
    }
}

/// Narrows `x` to the hull of its two halves across `j`, each propagated to the end. That sees
/// further than the few passes of a shave. False proves that `x` holds no solution.
fn halve(
    evaluator: &mut Evaluator,
    allowed: &[Interval],
    x: &mut [Interval],
    j: usize,
    halves: &mut [Vec<Interval>; 2],
) -> bool {
    let Some(point) = cut_point(x[j]) else {
        return true;
    };
    let pieces = [
        Interval::between(x[j].lo(), point),
        Interval::between(point, x[j].hi()),
    ];
    for (half, piece) in halves.iter_mut().zip(pieces) {
        (*x).clone_into(half);
        half[j] = piece;
        if !evaluator.contract(half, allowed) {
            half.fill(Interval::EMPTY);
        }
    }
    for (k, component) in x.iter_mut().enumerate() {
        *component = halves[0][k].hull(halves[1][k]);
    }
    !x[j].is_empty()
}
