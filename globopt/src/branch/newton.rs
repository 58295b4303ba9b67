//! The Hansen-Sengupta step on the gradient: Mohd (1987), (3.10) and (3.11).

use super::Run;
use crate::prune::{self, Faces, MOST_DENSE_VARIABLES, Pruned, Side};
use interval_core::Interval;
use linalg_interval::float::Lu;
use linalg_interval::product::{mul_tight_into, mul_vector_into};
use linalg_interval::{IntervalMatrix, PointMatrix, boxes};
use nonlinear::function::{Objective, Regularity};

/// The gradient g expanded about a centre c: g(y) ∈ g(c) + J (y − c) on a box.
#[derive(Debug, Default)]
pub(crate) struct Newton {
    pub(crate) centre: Vec<Interval>,
    /// g(c).
    pub(crate) gradient: Vec<Interval>,
    /// J.
    pub(crate) jacobian: IntervalMatrix,
    /// The variables whose derivatives are set to zero. The rest are parameters.
    pub(crate) unknowns: Vec<usize>,
    /// The unknowns' rows of J and of g(c), each multiplied by the inverse of their midpoint block.
    matrix: IntervalMatrix,
    right: Vec<Interval>,
    rows: IntervalMatrix,
    values: Vec<Interval>,
    block: PointMatrix,
    lu: Lu,
}

impl Newton {
    /// Moves the centre to that of `x`, and evaluates the gradient there. J is void until renewed.
    pub(crate) fn recentre(&mut self, f: &mut impl Objective, x: &[Interval]) {
        self.centre.clear();
        self.centre
            .extend(x.iter().map(|&x| Interval::point(prune::centre(x))));
        self.gradient.resize(x.len(), Interval::ZERO);
        if f.gradient(&self.centre, &mut self.gradient) < Regularity::Lipschitz {
            self.gradient.fill(Interval::ENTIRE);
        }
    }

    /// Makes J the Hessian over `x`. False if `x` is too large or f is not proved smooth on it.
    pub(crate) fn evaluate_hessian(&mut self, f: &mut impl Objective, x: &[Interval]) -> bool {
        if x.len() > MOST_DENSE_VARIABLES || !boxes::is_bounded(x) {
            return false;
        }
        self.jacobian.reset(x.len(), x.len());
        f.hessian(x, &mut self.jacobian) >= Regularity::Smooth
            && !boxes::is_empty(self.jacobian.as_slice())
    }

    /// Takes as unknowns the variables that have some width in `x` and keep off the domain's faces.
    /// Their derivatives vanish at every minimiser in `x`.
    pub(crate) fn choose_interior_unknowns(&mut self, faces: &Faces<'_>, x: &[Interval]) {
        let is_inside = |i| {
            Side::BOTH
                .iter()
                .all(|&side| faces.contact(i, side, x[i]).is_none())
        };
        self.unknowns.clear();
        self.unknowns
            .extend((0..x.len()).filter(|&i| !x[i].is_point() && is_inside(i)));
    }

    /// Prepares the equations of the unknowns. If their block is singular, none is left.
    pub(crate) fn precondition(&mut self) {
        let count = self.unknowns.len();
        self.block.reset(count, count);
        self.rows.reset(count, self.centre.len());
        self.values.clear();
        self.right.resize(count, Interval::ZERO);
        for (row, &i) in self.unknowns.iter().enumerate() {
            self.rows.row_mut(row).copy_from_slice(self.jacobian.row(i));
            self.values.push(self.gradient[i]);
            for (column, &j) in self.unknowns.iter().enumerate() {
                self.block[(row, column)] = self.jacobian[(i, j)].mid();
            }
        }
        let prepared = count > 0
            && self.lu.factor(&self.block).is_ok()
            && self.lu.inverse_into(&mut self.block).is_ok()
            && mul_tight_into(&self.block, &self.rows, &mut self.matrix).is_ok()
            && mul_vector_into(&self.block, &self.values, &mut self.right).is_ok();
        if !prepared {
            self.unknowns.clear();
        }
    }

    /// Whether equation `row` divides by an interval that holds zero, and so may leave a gap.
    pub(crate) fn may_split(&self, row: usize) -> bool {
        self.matrix[(row, self.unknowns[row])].contains(0.0)
    }

    /// Encloses the values of unknown `row` at the points of `x` where the unknowns' derivatives
    /// all vanish. `x` must lie in the box of the expansion.
    pub(crate) fn pieces(&self, row: usize, x: &[Interval]) -> [Interval; 2] {
        // aₖₖ (yₖ − cₖ) = −bₖ − Σⱼ≠ₖ aₖⱼ (yⱼ − cⱼ)
        let k = self.unknowns[row];
        let mut rest = -self.right[row];
        for (j, &entry) in self
            .matrix
            .row(row)
            .iter()
            .enumerate()
            .filter(|&(j, _)| j != k)
        {
            rest -= entry * (x[j] - self.centre[j]);
        }
        rest.div_pair(self.matrix[(row, k)])
            .map(|step| (self.centre[k] + step).intersection(x[k]))
    }

    /// One whole step with the Hessian over `x`, which loses no minimiser. `None` means that the
    /// box is gone.
    pub(crate) fn contract<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        x: &mut [Interval],
    ) -> Option<()> {
        self.choose_interior_unknowns(&run.faces, x);
        if self.unknowns.is_empty() || !self.evaluate_hessian(&mut run.f, x) {
            return Some(());
        }
        self.recentre(&mut run.f, x);
        self.precondition();
        let mut pruned = Pruned::Kept;
        for (row, &k) in self.unknowns.iter().enumerate() {
            let [left, right] = self.pieces(row, x);
            match left.hull(right) {
                hull if hull.is_empty() => return run.record("newton", Pruned::Removed, x),
                hull if hull == x[k] => {}
                hull => (x[k], pruned) = (hull, Pruned::Narrowed),
            }
        }
        run.record("newton", pruned, x)
    }
}
