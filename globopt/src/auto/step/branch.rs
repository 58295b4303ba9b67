//! Choosing where to cut a box.

use crate::auto::agenda::Node;
use crate::auto::context::Context;
use crate::auto::worker::Worker;
use crate::prune::{cut_point, is_narrow};
use interval_core::Interval;
use nonlinear::search::Action;

/// Every so many cuts go to the widest variable, so that none is starved.
const FAIR_PERIOD: u32 = 16;
/// A range that reaches beyond this magnitude is cut by orders of magnitude.
const HUGE: f64 = 1e9;

#[derive(Debug, Default)]
pub(in crate::auto) struct Branching {
    scores: Vec<f64>,
}

impl Worker {
    /// Puts the two parts of `node` into `open`, or gives it back if it cannot be cut.
    pub(in crate::auto) fn branch(
        &mut self,
        context: &Context<'_>,
        mut node: Node,
    ) -> Result<(), Node> {
        let (problem, faces) = (context.problem, context.problem.faces());
        let is_fair_turn = node.depth % FAIR_PERIOD == FAIR_PERIOD - 1;
        self.score(context, &node.x);
        let mut best: Option<(usize, f64, (f64, f64))> = None;
        for (i, &x) in node.x.iter().enumerate() {
            let is_done = context.is_refining && is_narrow(&faces, i, x, context.options.x_tol);
            let Some(cut) = cut_point(&faces, i, x).filter(|_| !is_done) else {
                continue;
            };
            // Unbounded ranges move outwards in turn.
            let width = if x.is_bounded() {
                relative_width(x, problem.domains[i].outer())
            } else {
                1.0 + 1.0 / (1.0 + cut.abs().ln_1p())
            };
            let score = if is_fair_turn || !x.is_bounded() && self.branching.scores[i] > 0.0 {
                f64::INFINITY
            } else {
                self.branching.scores[i]
            };
            if best.is_none_or(|(.., rank)| (score, width) > rank) {
                best = Some((i, cut, (score, width)));
            }
        }
        let Some((i, cut, _)) = best else {
            return Err(node);
        };
        context.notify("branch", Action::Split(i), &node.x);

        let x = node.x[i];
        let cut = by_magnitude(x)
            .filter(|&cut| x.lo() < cut && cut < x.hi())
            .unwrap_or(cut);
        let (below, above) = match problem.integer[i] && cut.abs() < 1e15 {
            true => (cut.floor(), cut.floor() + 1.0),
            false => (cut, cut),
        };
        node.depth += 1;
        let mut other = Node {
            x: self.free.pop().unwrap_or_default(),
            ..node
        };
        other.x.clone_from(&node.x);
        node.x[i] = x.intersection(Interval::between(f64::NEG_INFINITY, below));
        other.x[i] = x.intersection(Interval::between(above, f64::INFINITY));
        self.open.extend(
            [node, other]
                .into_iter()
                .filter(|part| !part.x[i].is_empty()),
        );
        Ok(())
    }

    /// Rates each variable by how much it moves the objective and the constraints over the box.
    fn score(&mut self, context: &Context<'_>, x: &[Interval]) {
        let scores = &mut self.branching.scores;
        scores.clear();
        scores.resize(x.len(), 0.0);
        let objective = self.gradient.iter().copied().enumerate();
        if !context.problem.has_jacobian {
            return;
        }
        if !context.problem.is_constrained() {
            return add_shares(scores, x, objective, Interval::mag);
        }
        // The relaxation is exact for what is linear, so the variation of a derivative counts most.
        let size = |slope: Interval| slope.wid() + 1e-3 * slope.mag();
        add_shares(scores, x, objective, size);
        for constraint in &self.first_order.active {
            let row = &self.first_order.derivatives[constraint.row.clone()];
            add_shares(scores, x, row.iter().copied(), size);
        }
        for (score, _) in scores
            .iter_mut()
            .zip(&context.problem.integer)
            .filter(|pair| *pair.1)
        {
            *score += 1.0;
        }
    }
}

/// Adds to each variable's score its share in the change of one function.
fn add_shares(
    scores: &mut [f64],
    x: &[Interval],
    slopes: impl Iterator<Item = (usize, Interval)> + Clone,
    size: impl Fn(Interval) -> f64,
) {
    let change = |j: usize, size: f64| {
        if size == 0.0 || x[j].is_point() {
            0.0
        } else {
            size * x[j].wid()
        }
    };
    let changes = slopes
        .clone()
        .map(|(j, slope)| change(j, size(slope).max(0.02 * slope.mag())));
    let total: f64 = changes.sum();
    // An unbounded slope does not say which variable matters, so the widest will be cut.
    let even_share = 1.0 / slopes.clone().count() as f64;
    for (j, slope) in slopes.filter(|(_, slope)| total > 0.0 && *slope != Interval::ZERO) {
        scores[j] += if total.is_finite() {
            change(j, size(slope)) / total
        } else {
            even_share
        };
    }
}

/// The width of `x` beside that of its domain, or beside its own size if the domain is vast.
fn relative_width(x: Interval, domain: Interval) -> f64 {
    (x.wid() / domain.wid().min(2.0 * x.mag() + 100.0)).min(1.0)
}

/// A cut that halves the orders of magnitude of a vast range.
fn by_magnitude(x: Interval) -> Option<f64> {
    let (near, far) = (x.mig().max(1.0), x.mag().min(f64::MAX));
    let sign = if x.hi() >= -x.lo() { 1.0 } else { -1.0 };
    match () {
        () if far < HUGE || far < 16.0 * near => None,
        () if x.lo() < 0.0 && x.hi() > 0.0 => Some(0.0),
        () if x.is_bounded() => Some(sign * near.sqrt() * far.sqrt()),
        () => Some(sign * (near * near.max(8.0)).min(f64::MAX)),
    }
}
