//! Steps 2 to 8 of algorithm H, which reduce one box. Throughout, `None` means that it is gone.

use super::gaps::{self, Pieces};
use super::{Boundary, Jacobian};
use crate::branch::{Item, Newton, Run};
use crate::prune::{self, Expansion, Faces, Gap, MOST_DENSE_VARIABLES, Pruned, Side};
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes};
use nonlinear::function::{Objective, Regularity};

/// Scratch for the steps, and what they hand on to each other.
#[derive(Debug, Default)]
pub(super) struct Reducer {
    /// The expansion that steps 4 to 7 share. Its centre stays put while the box shrinks, because a
    /// Jacobian with mixed arguments holds about that point alone.
    newton: Newton,
    /// The one face of the domain that the box shares, if Newton's method must retain it.
    retained: Option<(usize, Interval)>,
    /// What steps 4 to 7 leave of each component.
    pieces: Vec<Pieces>,
    vector: Vec<Interval>,
    hessian: IntervalMatrix,
}

impl Reducer {
    /// Reduces the box, and returns the gap at which to divide it, if any.
    pub(super) fn reduce<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        item: &mut Item,
        is_wide: bool,
    ) -> Option<Option<Gap>> {
        let mut has_value = !is_wide;
        if is_wide {
            run.bound_test("value", item)?;
            // The ceiling comes from values, and the expansion alone may never come up to it.
            if run.options.hansen.value_test || run.incumbent.is_stuck() {
                run.value_test(item)?;
                has_value = true;
            }
            self.derivative_tests(run, &mut item.x)?;
        }
        if prune::widest_cut(&run.faces, &item.x).is_none() {
            return Some(None);
        }
        if !self.expand(run, &item.x) {
            run.incumbent
                .probe_roundest(&mut run.f, run.faces.domains, &item.x);
            return if has_value {
                Some(None)
            } else {
                run.value_test(item).map(|()| None)
            };
        }
        let value = run.probe(&item.x);
        self.choose_unknowns(run, &item.x);
        self.newton.precondition();
        self.pieces.clear();
        self.pieces
            .extend(item.x.iter().map(|&x| [x, Interval::EMPTY]));

        // Steps 4 and 5 take the components that stay in one piece, and steps 6 and 7 the others.
        for may_split in [false, true] {
            self.quadratic_step(run, &mut item.x, value, may_split)?;
            self.newton_step(run, &mut item.x, may_split)?;
        }
        let Some(gap) = gaps::largest(&mut item.x, &self.pieces) else {
            return run.record("gap", Pruned::Removed, &item.x).map(|()| None);
        };
        item.raise(expansion(&self.newton, value).range(&item.x));
        run.bound_test("quadratic", item)?;
        // An expansion that overflows bounds nothing.
        if !has_value && item.lower_bound == f64::NEG_INFINITY {
            run.value_test(item)?;
        }
        Some(gap)
    }

    /// Steps 2 and 3.
    fn derivative_tests<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        x: &mut [Interval],
    ) -> Option<()> {
        self.vector.resize(x.len(), Interval::ZERO);
        if run.f.gradient(x, &mut self.vector) < Regularity::Lipschitz {
            return Some(());
        }
        let pruned = prune::monotonicity(&run.faces, x, &self.vector, run.options.value_only);
        run.record("gradient", pruned, x)?;
        let on_two_faces = shared_faces(&run.faces, x).nth(1).is_some();
        if (on_two_faces && run.options.hansen.boundary == Boundary::Retain)
            || x.len() > MOST_DENSE_VARIABLES
            || prune::widest_cut(&run.faces, x).is_none()
            || run.f.hessian_diagonal(x, &mut self.vector) < Regularity::Smooth
        {
            return Some(());
        }
        let pruned = prune::non_convexity(&run.faces, x, self.vector.iter().copied());
        run.record("non-convexity", pruned, x)
    }

    /// Expands the gradient about the centre of `x`. False if f is not proved smooth on `x`.
    fn expand<F: Objective + ?Sized>(&mut self, run: &mut Run<'_, F>, x: &[Interval]) -> bool {
        if !self.newton.evaluate_hessian(&mut run.f, x) {
            return false;
        }
        self.newton.recentre(&mut run.f, x);
        if run.options.hansen.jacobian == Jacobian::Mixed {
            // Jᵢⱼ = ∂ⱼ∂ᵢf(x₁, …, xⱼ, cⱼ₊₁, …, cₙ). The columns together are one evaluation.
            let (n, counted) = (x.len(), run.f.hessians);
            self.vector.clone_from(&self.newton.centre);
            self.hessian.reset(n, n);
            for j in (0..n - 1).take_while(|_| run.watch.check().is_none()) {
                self.vector[j] = x[j];
                if !x[j].is_point()
                    && run.f.hessian(&self.vector, &mut self.hessian) >= Regularity::Smooth
                {
                    for i in 0..n {
                        self.newton.jacobian[(i, j)] = self.hessian[(i, j)];
                    }
                }
            }
            run.f.hessians = counted;
        }
        !boxes::is_empty(self.newton.jacobian.as_slice())
    }

    /// Decides which derivatives Newton's method may set to zero.
    fn choose_unknowns<F: Objective + ?Sized>(&mut self, run: &Run<'_, F>, x: &[Interval]) {
        self.newton.choose_interior_unknowns(&run.faces, x);
        self.retained = None;
        if run.options.hansen.boundary == Boundary::Retain {
            let mut shared = shared_faces(&run.faces, x);
            match (shared.next(), shared.next()) {
                (None, _) => {}
                // Off that one face, every minimiser is stationary.
                (Some((k, face)), None) if face != x[k] => {
                    self.retained = Some((k, face));
                    self.newton.unknowns.push(k);
                }
                _ => self.newton.unknowns.clear(),
            }
        }
    }

    /// Step 4 or 6: deletes points where the expansion exceeds the upper bound, less ε₁.
    fn quadratic_step<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        x: &mut [Interval],
        value: Interval,
        may_split: bool,
    ) -> Option<()> {
        let incumbent = &mut run.incumbent;
        let level = if run.options.value_only {
            incumbent.cutoff()
        } else {
            incumbent.upper_bound
        };
        if !level.is_finite() {
            return Some(());
        }
        let expansion = expansion(&self.newton, value);
        let mut pruned = Pruned::Kept;
        for k in 0..x.len() {
            if (expansion.hessian[(k, k)].lo() < 0.0) != may_split || run.faces.is_fixed(k, x[k]) {
                continue;
            }
            let pieces = expansion.pieces(x, k, level);
            if run.options.value_only && !pieces.contains(&x[k]) {
                incumbent.give_up(level);
            }
            if !keep(&mut x[k], &mut self.pieces[k], pieces, &mut pruned) {
                break;
            }
        }
        run.record("quadratic", pruned, x)
    }

    /// Step 5 or 7: deletes points where the gradient cannot vanish.
    fn newton_step<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        x: &mut [Interval],
        may_split: bool,
    ) -> Option<()> {
        let mut pruned = Pruned::Kept;
        for (row, &k) in self.newton.unknowns.iter().enumerate() {
            if self.newton.may_split(row) != may_split || self.retained.is_some_and(|(i, _)| i != k)
            {
                continue;
            }
            let pieces = self.newton.pieces(row, x);
            let loses_face = |(_, face): (usize, Interval)| {
                !pieces
                    .iter()
                    .any(|&piece| face.intersection(x[k]).subset(piece))
            };
            if !self.retained.is_some_and(loses_face)
                && !keep(&mut x[k], &mut self.pieces[k], pieces, &mut pruned)
            {
                break;
            }
        }
        run.record("newton", pruned, x)
    }
}

/// The expansion of f that goes with `newton`, where f is `value` at its centre.
fn expansion(newton: &Newton, value: Interval) -> Expansion<'_> {
    Expansion {
        centre: &newton.centre,
        value,
        gradient: &newton.gradient,
        hessian: &newton.jacobian,
    }
}

/// Narrows the component `x` to the hull of `pieces`, and adds their gap to the `known` one. False
/// if nothing is left.
fn keep(x: &mut Interval, known: &mut Pieces, pieces: Pieces, pruned: &mut Pruned) -> bool {
    let hull = pieces[0].hull(pieces[1]);
    *known = gaps::intersect(*known, pieces);
    if hull.is_empty() {
        *pruned = Pruned::Removed;
    } else if hull != *x {
        (*x, *pruned) = (hull, Pruned::Narrowed);
    }
    !hull.is_empty()
}

/// Each face of the domain that `x` meets: its variable, and the part of that variable on it.
fn shared_faces<'a>(
    faces: &'a Faces<'_>,
    x: &'a [Interval],
) -> impl Iterator<Item = (usize, Interval)> + 'a {
    let variables = (0..x.len()).filter(|&i| !faces.is_constant(i));
    variables.flat_map(move |i| {
        Side::BOTH
            .into_iter()
            .filter_map(move |side| Some((i, faces.contact(i, side, x[i])?)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use nonlinear::expr::Evaluator;
    use nonlinear::model::minibex;

    #[test]
    fn the_mixed_jacobian_is_used_about_its_own_centre_only() {
        // Step 4 takes y far from its midpoint, where ∂²f/∂x² is not what the first column says.
        let objective = "exp(3*y)*(x^2 + x/100) + 10000*y^2";
        let mut random = fastrand::Rng::with_seed(3);
        let model = minibex::from_expressions(&["x=[-9,9]", "y=[-9,9]"], Some(objective), &[])
            .unwrap()
            .model;
        let (options, domains) = (crate::Options::default(), model.domains());
        let watch = options.limits.start();
        let mut f = Evaluator::objective(&model).unwrap();
        let (mut run, mut item) = Run::start(&mut f, &domains, &options, &watch).unwrap();
        for _ in 0..100 {
            item.x
                .fill_with(|| Interval::between(-0.01 - random.f64(), 0.01 + random.f64()));
            item.lower_bound = f64::NEG_INFINITY;
            assert!(
                Reducer::default()
                    .reduce(&mut run, &mut item, true)
                    .is_some()
            );
            // The minimiser has x = −1/200, and y within 1e-8 of 0.
            assert!(
                item.x[0].contains(-0.005) && item.x[1].mag() < 0.5,
                "{item:?}"
            );
        }
    }
}
