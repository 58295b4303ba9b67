//! The existence, uniqueness and convergence tests of Mohd (1987), Chapters 2 and 5.
//!
//! The thesis takes A for an exact inverse, which makes R symmetric about zero. The arguments here
//! hold for any A. They speak of P(y) = y − A F(y), whose fixed points are roots if A is regular.

use super::{Convergence, Criterion, Operator, Verdict, Workspace};
use interval_core::Interval;
use interval_core::round::{add_up, mul_up};
use linalg_interval::boxes;

impl Workspace {
    /// What the image just computed proves.
    pub(super) fn judge(&mut self, operator: Operator) -> Verdict {
        if boxes::is_empty(&self.narrowed) {
            return Verdict::NoRoot;
        }
        // An image inside the box that it was computed from is mapped into itself by P, and so
        // holds a fixed point (Lemma 5.5 and Brouwer's theorem). For S that box is H′.
        let source = match operator {
            Operator::Symmetric => &self.forward,
            _ => &self.start,
        };
        if !boxes::subset(&self.image, source) {
            return Verdict::Undecided;
        }
        if operator == Operator::Newton {
            return Verdict::Unique(Criterion::Elimination);
        }
        // w(r y) ≥ |r| w(y) for all intervals, so w(image) < w(source) bounds the spectral radius
        // of |R| below 1, and A and F′(z) are regular. Of nested bounded intervals the inner is
        // the narrower exactly if they differ, so no width needs rounding.
        if self.image.iter().zip(source).all(|(a, b)| a != b) {
            return Verdict::Unique(Criterion::Narrower);
        }
        // K_N holds K for the exact inverse of B, which its elimination proved regular.
        if operator == Operator::AlefeldPlatzoder {
            return Verdict::Exists;
        }
        if self.residual_contracts() {
            Verdict::Unique(Criterion::Contraction)
        } else if self.spare_elimination.factor(&self.inverse).is_ok() {
            Verdict::Exists
        } else {
            Verdict::Undecided
        }
    }

    fn residual_contracts(&mut self) -> bool {
        self.weights.clear();
        self.weights.extend(self.start.iter().map(|z| z.wid()));
        let weighted = || self.residual.norm_weighted(&self.weights);
        self.residual.norm_inf() < 1.0 || weighted().is_ok_and(|norm| norm < 1.0)
    }

    /// What the last step with K, H or S proves of the real iteration y ← y − A F(y), where A is
    /// the [`preconditioner`](Self::preconditioner). Nothing is claimed after N or K_N.
    pub fn convergence(&self) -> Convergence {
        use Operator::{Hansen, Krawczyk, Symmetric};
        let Some((Krawczyk | Hansen | Symmetric, verdict)) = self.last else {
            return Convergence::default();
        };
        // P contracts on z and maps the image into itself.
        let from_image = matches!(verdict, Verdict::Unique(_));
        let first_iterates = self.centre.iter().zip(&self.step).map(|(&c, &b)| c - b);
        let enters_image = first_iterates.zip(&self.image).all(|(y, &q)| y.subset(q));
        Convergence {
            from_image,
            from_midpoint: (from_image && enters_image)
                || ((from_image || verdict == Verdict::Exists)
                    && (self.steps_are_summable(&self.image)
                        || self.steps_are_summable(&self.start))),
        }
    }

    /// Whether c ± r ⊆ z and |b| + |R| r ≤ r, for r = |`reach` − c|. The k-th step from c is then
    /// at most |R|ᵏ |b|, and these sum to at most r.
    fn steps_are_summable(&self, reach: &[Interval]) -> bool {
        let radius = |j: usize| (reach[j] - self.centre[j]).mag();
        (0..reach.len()).all(|i| {
            let row = self.residual.row(i).iter().enumerate();
            let bound = row.fold(self.step[i].mag(), |sum, (j, entry)| {
                add_up(sum, mul_up(entry.mag(), radius(j)))
            });
            let ball = self.centre[i] + Interval::between(-radius(i), radius(i));
            bound <= radius(i) && ball.subset(self.start[i])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expr::Evaluator;
    use crate::model::minibex::from_expressions;

    #[test]
    fn a_fixed_point_is_no_root_if_the_inverse_is_singular() {
        let model = from_expressions(&["x"], None, &["x - 5"]).unwrap().model;
        let (mut system, z) = (
            Evaluator::constraints(&model),
            [Interval::between(0.0, 1.0)],
        );
        // With A = 0 every point is fixed, and the image is the box.
        let mut workspace = Workspace::new();
        workspace.inverse.reset(1, 1);
        workspace.linearize(&mut system, &z).unwrap();
        workspace.restore_preconditioner().unwrap();
        let verdict = workspace.apply(Operator::Symmetric, &mut system, &z);
        assert_eq!(workspace.image(), z);
        assert_eq!(verdict, Ok(Verdict::Undecided));
    }
}
