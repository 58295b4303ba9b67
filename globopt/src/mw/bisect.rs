//! Cutting a box, and comparing its parts by value: Mohd (1987), §6.12 and §6.13.

use super::cell::Cell;
use super::options::{Bisection, Selection};
use super::search::Search;
use crate::prune::{centre, cut_point, halves, is_narrow, widest_cut};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::Objective;
use nonlinear::operator::Workspace;
use nonlinear::search::Action;

/// BR3 is not followed across a variable this many times narrower than the widest. A long Newton
/// step stays long as its variable is cut, so the rule alone would cut a box into countless slices.
const MOST_ELONGATION: f64 = 16.0;

/// What the last operator Q applied to a box z tells the rules.
#[derive(Debug, Default)]
pub(super) struct Guide {
    /// The Newton step −a of each free variable. Empty if no operator applied.
    steps: Vec<(usize, f64)>,
    /// z ⊆ Q
    covers: bool,
    /// m(Q) ∈ z
    centred: bool,
    /// Case (c): an operator cut away the midpoint of a component that was not yet narrow. That at
    /// least halves the component, so it cannot repeat for ever.
    progressed: bool,
}

impl Guide {
    pub(super) fn clear(&mut self) {
        self.steps.clear();
        (self.covers, self.centred, self.progressed) = (false, false, false);
    }

    /// Notes the step in `workspace`, and that the unknowns went from `before` to `after`.
    pub(super) fn observe(
        &mut self,
        workspace: &Workspace,
        free: &[usize],
        before: &[Interval],
        after: &[Interval],
        x_tol: f64,
    ) {
        let mut variables = before.iter().zip(after).take(free.len());
        self.progressed |= variables.any(|(z, part)| z.wid() > x_tol && !part.contains(z.mid()));
        self.progressed |= boxes::width(after) < 0.5 * boxes::width(before);
        let image = workspace.image();
        if !image.is_empty() {
            self.covers = boxes::subset(before, image);
            self.centred = before.iter().zip(image).all(|(z, q)| z.contains(q.mid()));
            let steps = free.iter().zip(workspace.newton_step());
            self.steps.clear();
            self.steps.extend(steps.map(|(&i, a)| (i, -a.mid())));
        }
    }

    /// Jones's automatic rule.
    ///
    /// | | m(Q) ∈ z | m(Q) ∉ z |
    /// | --- | --- | --- |
    /// | z ⊆ Q | (b) BR2, SR3 | (a) BR2, SR2 |
    /// | otherwise | (d) BR3, SR3 | (e) BR2, SR3 |
    /// | no Q | BR2, SR2 | BR2, SR2 |
    fn rules(&self) -> (Bisection, Selection) {
        match (self.covers, self.centred) {
            _ if self.steps.is_empty() => (Bisection::Widest, Selection::Random),
            (true, false) => (Bisection::Widest, Selection::Random),
            (false, true) => (Bisection::NewtonStep, Selection::NewtonStep),
            (true, true) | (false, false) => (Bisection::Widest, Selection::NewtonStep),
        }
    }

    /// The first variable of the longest Newton step (6.52).
    fn longest_step(&self) -> Option<usize> {
        let steps = self.steps.iter().rev();
        let longest = steps.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        longest.filter(|step| step.1 != 0.0).map(|step| step.0)
    }
}

impl<F: Objective + ?Sized> Search<'_, F> {
    pub(super) fn is_narrow(&self, cell: &Cell) -> bool {
        (0..cell.x.len()).all(|i| is_narrow(&self.faces, i, cell.x[i], self.options.x_tol))
    }

    /// Decides the fate of a box that has been through the tests: bisect.or.delete.z.
    pub(super) fn bisect_or_keep(&mut self, mut cell: Cell) {
        let (narrow, progressed) = (self.is_narrow(&cell), self.guide.progressed);
        // Deletion test 3.2.
        if (narrow || progressed) && self.bound_value(&mut cell).is_none() {
            return self.remove("value", cell);
        }
        if narrow && !self.holds_gap_open(&cell) {
            return self.settle("narrow", cell);
        }
        if progressed {
            return self.agenda.stack.push(cell);
        }
        let Some(widest) = widest_cut(&self.faces, &cell.x) else {
            self.incumbent.lower_ceiling(cell.lower_bound);
            return self.settle("indivisible", cell);
        };
        let i = self.choose_variable(&cell).unwrap_or(widest);
        let pieces = halves(cell.x[i], centre(cell.x[i]));
        let first = self.choose_half(i);
        cell.last_cut = Some(i);
        self.split("bisect", cell, i, pieces, first);
    }

    /// The variable that the bisection rule names, or `None` for the widest. That is taken too in
    /// place of one that is narrow already (step 11.6.3.2), and in an unbounded box.
    fn choose_variable(&self, cell: &Cell) -> Option<usize> {
        let n = cell.x.len();
        let can_cut = |&i: &usize| cut_point(&self.faces, i, cell.x[i]).is_some();
        let rule = match self.options.mw.bisection {
            Bisection::Automatic => self.guide.rules().0,
            rule => rule,
        };
        let named = match rule {
            _ if !boxes::is_bounded(&cell.x) => None,
            Bisection::Cyclic => {
                let next = cell.last_cut.map_or(0, |i| i + 1);
                (next..next + n).map(|i| i % n).find(can_cut)
            }
            Bisection::NewtonStep => {
                let least_width = boxes::width(&cell.x) / MOST_ELONGATION;
                let longest = self.guide.longest_step();
                longest.filter(|&i| cell.x[i].wid() >= least_width)
            }
            Bisection::Widest | Bisection::Automatic => None,
        };
        named.filter(|&i| !is_narrow(&self.faces, i, cell.x[i], self.options.x_tol))
    }

    /// The half of variable `i` that the selection rule names: 0 for the lower, 1 for the upper.
    fn choose_half(&mut self, i: usize) -> usize {
        let rule = match self.options.mw.selection {
            Selection::Automatic => self.guide.rules().1,
            rule => rule,
        };
        let step = self.guide.steps.iter().find(|step| step.0 == i);
        match (rule, step) {
            (Selection::Static, _) => 0,
            (Selection::NewtonStep, Some(&(_, step))) if step != 0.0 => usize::from(step > 0.0),
            _ => usize::from(self.random.bool()),
        }
    }

    /// The two cells in which variable `i` ranges over `pieces`.
    pub(super) fn divide(&mut self, cell: Cell, i: usize, pieces: [Interval; 2]) -> [Cell; 2] {
        let mut parts = [self.agenda.copy(&cell), cell];
        for (part, piece) in parts.iter_mut().zip(pieces) {
            part.x[i] = piece;
            part.after_deletion(&self.faces);
        }
        parts
    }

    /// Divides a cell and applies deletion test 3.1. A part that is bounded, or whose values are
    /// lower at both ends, is searched first; failing that, the part numbered `first`.
    pub(super) fn split(
        &mut self,
        step: &'static str,
        cell: Cell,
        i: usize,
        pieces: [Interval; 2],
        first: usize,
    ) {
        self.notify(step, Action::Split(i), &cell);
        let between = Interval::between(pieces[0].hi().next_up(), pieces[1].lo().next_down());
        if !between.is_empty() {
            let mut gap = self.agenda.copy(&cell);
            gap.x[i] = between;
            self.remove("quadratic-gap", gap);
        }
        let mut parts = self.divide(cell, i, pieces).map(|mut part| {
            let value = self.bound_value(&mut part);
            (part, value)
        });
        let first = match (parts[0].1, parts[1].1) {
            _ if pieces[0].is_bounded() != pieces[1].is_bounded() => {
                usize::from(pieces[1].is_bounded())
            }
            (Some(a), Some(b)) if a != b && a.lo() <= b.lo() && a.hi() <= b.hi() => 0,
            (Some(a), Some(b)) if a != b && b.lo() <= a.lo() && b.hi() <= a.hi() => 1,
            _ => first,
        };
        parts.swap(first, 1);
        for (part, value) in parts {
            match value {
                Some(_) => self.agenda.stack.push(part),
                None => self.remove("value", part),
            }
        }
    }

    /// Pushes a cell unless its values exclude it, and says whether it did.
    pub(super) fn push_if_low(&mut self, mut cell: Cell) -> bool {
        let is_low = self.bound_value(&mut cell).is_some();
        if is_low {
            self.agenda.stack.push(cell);
        } else {
            self.remove("value", cell);
        }
        is_low
    }

    /// Encloses f over the cell and updates both bounds. `None` proves that it has no minimiser.
    fn bound_value(&mut self, cell: &mut Cell) -> Option<Interval> {
        let (value, regularity) = self.f.value(&cell.x);
        if self.incumbent.excludes(value) {
            return None;
        }
        self.incumbent
            .offer_box(self.faces.domains, &cell.x, (value, regularity));
        cell.lower_bound = cell.lower_bound.max(value.lo());
        Some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_automatic_rule_has_the_cases_of_jones() {
        use {Bisection as B, Selection as S};
        let mut guide = Guide::default();
        assert_eq!(guide.rules(), (B::Widest, S::Random));
        guide.steps = vec![(0, 1.0), (2, -3.0), (3, 3.0)];
        assert_eq!(guide.longest_step(), Some(2));
        for (covers, centred, rules) in [
            (true, false, (B::Widest, S::Random)),
            (true, true, (B::Widest, S::NewtonStep)),
            (false, true, (B::NewtonStep, S::NewtonStep)),
            (false, false, (B::Widest, S::NewtonStep)),
        ] {
            (guide.covers, guide.centred) = (covers, centred);
            assert_eq!(guide.rules(), rules);
        }
    }
}
