//! Deleting by the second-order expansion of f: Mohd (1987), §3.4, §3.6 and §6.7.

use super::inequality::solve_quadratic;
use super::{Gap, Pruned, gap_width};
use interval_core::Interval;
use linalg_interval::IntervalMatrix;

/// f(c + d) ∈ f(c) + Σ gᵢ dᵢ + ½ Σ Hᵢᵢ dᵢ² + Σ_{j<i} Hᵢⱼ dᵢ dⱼ.
///
/// It holds on a box that contains c and on which f is proved smooth and H is evaluated, and so on
/// any part of that box. Only the lower triangle of H is read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expansion<'a> {
    /// c, as a box of points.
    pub(crate) centre: &'a [Interval],
    /// f(c).
    pub(crate) value: Interval,
    /// g, the gradient at c.
    pub(crate) gradient: &'a [Interval],
    /// H.
    pub(crate) hessian: &'a IntervalMatrix,
}

impl Expansion<'_> {
    /// Encloses f over `x`.
    pub(crate) fn range(&self, x: &[Interval]) -> Interval {
        self.terms_without(x, None)
    }

    /// Deletes points of `x` at which f > `level`, one variable after another. Of the gaps that
    /// this leaves in `x`, it returns the widest.
    pub(crate) fn narrow(&self, x: &mut [Interval], level: f64) -> (Pruned, Option<Gap>) {
        let (mut pruned, mut gap, mut widest) = (Pruned::Kept, None, 0.0);
        if !level.is_finite() {
            return (pruned, gap);
        }
        for k in 0..x.len() {
            let [left, right] = self.pieces(x, k, level);
            let hull = left.hull(right);
            if hull.is_empty() {
                return (Pruned::Removed, None);
            }
            if gap_width([left, right]) > widest {
                widest = gap_width([left, right]);
                gap = Some(Gap {
                    component: k,
                    pieces: [left, right],
                });
            }
            pruned.narrow(&mut x[k], hull);
        }
        (pruned, gap)
    }

    /// Encloses the values of variable `k` at the points of `x` with f ≤ `level`, by solving
    /// a + b t + c t² ≤ 0 for t = dₖ (3.6 to 3.9).
    pub(crate) fn pieces(&self, x: &[Interval], k: usize, level: f64) -> [Interval; 2] {
        let a = self.terms_without(x, Some(k)) - level;
        let mut b = self.gradient[k];
        for j in (0..x.len()).filter(|&j| j != k) {
            b += self.hessian[(k.max(j), k.min(j))] * (x[j] - self.centre[j]);
        }
        let c = self.hessian[(k, k)] * 0.5;
        solve_quadratic(a, b, c, x[k] - self.centre[k])
            .map(|t| (self.centre[k] + t).intersection(x[k]))
    }

    /// The sum of the terms that do not involve the variable `skipped`.
    fn terms_without(&self, x: &[Interval], skipped: Option<usize>) -> Interval {
        let offset = |i: usize| x[i] - self.centre[i];
        let mut sum = Interval::ZERO;
        for i in (0..x.len()).filter(|&i| Some(i) != skipped) {
            let row = self.hessian.row(i);
            let mut slope = self.gradient[i];
            for j in (0..i).filter(|&j| Some(j) != skipped && row[j] != Interval::ZERO) {
                slope += row[j] * offset(j);
            }
            sum += slope * offset(i) + row[i] * offset(i).sqr() * 0.5;
        }
        self.value + sum
    }
}
