//! Solving the Kuhn-Tucker system in a box: Mohd (1987), §6.8 and §6.11.

use super::cell::Cell;
use super::deletion::Exit;
use super::kuhn_tucker::KuhnTucker;
use super::options::Solver;
use super::search::Search;
use crate::prune::Side;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::{Objective, Regularity};
use nonlinear::operator::{Iteration, Operator, Verdict};
use nonlinear::search::{Action, Proof};
use nonlinear::{kmsw, map};

impl<F: Objective + ?Sized> Search<'_, F> {
    /// The symmetric operator test (§6.8), with the Hessian of deletion test 2. Returns whether the
    /// solver is worth trying: not if the Jacobian is singular or S holds the whole box.
    pub(super) fn symmetric_test(&mut self, cell: &mut Cell) -> Result<bool, Exit> {
        self.reduction.gather(&self.faces, cell, &mut self.z);
        if self.z.is_empty() {
            return Ok(false);
        }
        let mut system = KuhnTucker {
            f: &mut self.f,
            reduction: &mut self.reduction,
            has_hessian: true,
            count: &mut self.tally.systems,
        };
        let Ok(verdict) = self
            .workspace
            .test(Operator::Symmetric, &mut system, &self.z)
        else {
            return Ok(false);
        };
        self.former_z.clone_from(&self.z);
        self.z.copy_from_slice(self.workspace.narrowed());
        self.take_over("symmetric", verdict, cell)?;
        if cell.proof == Proof::Unique && self.workspace.convergence().from_image {
            self.simplified_newton(cell);
        }
        Ok(self.z != self.former_z)
    }

    /// Runs MAP or KMSW (§6.11). Unless a unique root is proved, it stops after one step.
    pub(super) fn solve(&mut self, cell: &mut Cell) -> Result<(), Exit> {
        self.reduction.gather(&self.faces, cell, &mut self.z);
        if self.z.is_empty() {
            return Ok(());
        }
        let options = &self.options.mw;
        let mut iteration = Iteration::default();
        iteration.reuse = options.reuse;
        iteration.cost = options.cost;
        iteration.tolerance = self.options.x_tol;
        iteration.max_iterations = options.max_iterations;
        iteration.require_proof = cell.proof != Proof::Unique;

        self.former_z.clone_from(&self.z);
        let system = &mut KuhnTucker {
            f: &mut self.f,
            reduction: &mut self.reduction,
            has_hessian: false,
            count: &mut self.tally.systems,
        };
        let (z, workspace) = (&mut self.z, &mut self.workspace);
        let (name, outcome) = match options.solver {
            Solver::Map => ("map", map::solve(system, z, &iteration, workspace)),
            Solver::Kmsw => ("kmsw", kmsw::solve(system, z, &iteration, workspace)),
        };
        self.take_over(name, outcome.verdict, cell)
    }

    /// Moves the box that an operator has narrowed, and its proof, to the cell.
    fn take_over(
        &mut self,
        step: &'static str,
        verdict: Verdict,
        cell: &mut Cell,
    ) -> Result<(), Exit> {
        if verdict == Verdict::NoRoot {
            return Err(Exit::Removed(step));
        }
        let (free, x_tol) = (&self.reduction.free, self.options.x_tol);
        self.guide
            .observe(&self.workspace, free, &self.former_z, &self.z, x_tol);
        self.reduction.scatter(&self.z, cell);
        cell.release_multipliers(&self.faces);
        if self.roots_are_kuhn_tucker_points(cell) {
            cell.proof = cell.proof.max(verdict.proof());
        }
        if self.z != self.former_z {
            self.notify(step, Action::Contracted, cell);
        }
        Ok(())
    }

    /// Whether the roots of the reduced system are just the Kuhn-Tucker points in the cell: so they
    /// are if each free variable is clear of its faces, and each other one is held on a face.
    fn roots_are_kuhn_tucker_points(&self, cell: &Cell) -> bool {
        let mut free = self.reduction.free.iter().peekable();
        !self.reduction.has_multipliers()
            && (0..cell.x.len()).all(|i| match free.next_if_eq(&&i) {
                Some(_) => cell.x[i].interior(self.faces.domains[i].inner()),
                None => self.is_held(i, cell.x[i]),
            })
    }

    /// Whether the cell holds a corner of the domain that is its only Kuhn-Tucker point.
    pub(super) fn is_stationary_corner(&self, cell: &Cell) -> bool {
        (0..cell.x.len()).all(|i| self.is_held(i, cell.x[i]))
    }

    /// Whether exactly one value in `x` meets the Kuhn-Tucker conditions of variable `i`, whatever
    /// the other variables are: an end from which f rises, or its only value.
    fn is_held(&self, i: usize, x: Interval) -> bool {
        let has_end = |side| self.faces.end(i, side).is_some_and(|end| end.subset(x));
        let slope = self.slopes[i];
        self.faces.domains[i].outer().is_point()
            || (slope.lo() > 0.0 && has_end(Side::Lower))
            || (slope.hi() < 0.0 && has_end(Side::Upper))
    }

    /// Lowers the upper bound along y ← y − A g(y) (6.47), until f changes by at most ε₂,
    /// or by no more than its rounding errors can hide.
    fn simplified_newton(&mut self, cell: &Cell) {
        let Some(inverse) = self.workspace.preconditioner() else {
            return;
        };
        let (free, domains) = (&self.reduction.free, self.faces.domains);
        for (point, x) in self.point.iter_mut().zip(&cell.x) {
            *point = Interval::point(x.mid());
        }
        let mut former = self.incumbent.probe_centre(&mut self.f, domains, &cell.x);
        for _ in 0..self.options.mw.max_iterations {
            let gradient = &mut self.point_gradient;
            if self.f.gradient(&self.point, gradient) < Regularity::Lipschitz
                || !boxes::is_bounded(gradient)
            {
                return;
            }
            for (row, &i) in free.iter().enumerate() {
                let terms = inverse.row(row).iter().zip(free);
                let step: f64 = terms.map(|(a, &j)| a * gradient[j].mid()).sum();
                let moved = self.point[i].lo() - step;
                self.point[i] = Interval::point(moved.max(cell.x[i].lo()).min(cell.x[i].hi()));
            }
            let value = self
                .incumbent
                .probe_centre(&mut self.f, domains, &self.point);
            let tolerance = self.options.mw.newton_tol * value.mag().max(1.0);
            if (value - former).mag() <= tolerance
                || !value.disjoint(former)
                || self.watch.check().is_some()
            {
                return;
            }
            former = value;
        }
    }
}
