//! Square systems cut out of a problem, and proofs that they have a root near a guess.

use interval_core::Interval;
use linalg_interval::{IntervalMatrix, PointMatrix, boxes};
use nonlinear::expr::Evaluator;
use nonlinear::function::{Objective, Regularity, System};
use nonlinear::operator::{Operator, Verdict, Workspace};

/// The tries at a box that the operator maps into itself.
const INFLATIONS: usize = 7;

/// Where the equations of a [`Subsystem`] come from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Equations<'a> {
    /// The objective's derivatives by the unknowns vanish.
    Stationary,
    /// These outputs have these values.
    Outputs(&'a [(usize, f64)]),
}

/// Scratch for proofs about square subsystems.
#[derive(Debug, Default)]
pub(super) struct Prover {
    workspace: Workspace,
    z: Vec<Interval>,
    row: Vec<Interval>,
    hessian: IntervalMatrix,
}

/// Equations in the `unknowns` of `x`, whose other components are parameters.
struct Subsystem<'a> {
    evaluator: &'a mut Evaluator,
    equations: Equations<'a>,
    unknowns: &'a [usize],
    x: &'a mut [Interval],
    row: &'a mut [Interval],
    hessian: &'a mut IntervalMatrix,
}

impl Subsystem<'_> {
    fn place(&mut self, z: &[Interval]) {
        self.unknowns
            .iter()
            .zip(z)
            .for_each(|(&j, &z)| self.x[j] = z);
    }
}

fn gather(unknowns: &[usize], full: &[Interval], part: &mut [Interval]) {
    unknowns
        .iter()
        .zip(part)
        .for_each(|(&j, entry)| *entry = full[j]);
}

impl System for Subsystem<'_> {
    fn unknowns(&self) -> usize {
        self.unknowns.len()
    }

    fn equations(&self) -> usize {
        self.unknowns.len()
    }

    fn values(&mut self, z: &[Interval], values: &mut [Interval]) -> Regularity {
        self.place(z);
        let regularity = self.evaluator.evaluate(self.x);
        match self.equations {
            Equations::Stationary => {
                self.evaluator.output_gradient(0, self.row);
                gather(self.unknowns, self.row, values);
            }
            Equations::Outputs(targets) => {
                for (value, &(output, target)) in values.iter_mut().zip(targets) {
                    *value = self.evaluator.output(output) - target;
                }
            }
        }
        regularity
    }

    fn jacobian(&mut self, z: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        self.place(z);
        let Equations::Outputs(targets) = self.equations else {
            let regularity = self.evaluator.hessian(self.x, self.hessian);
            for (i, &j) in self.unknowns.iter().enumerate() {
                gather(self.unknowns, self.hessian.row(j), jacobian.row_mut(i));
            }
            // The gradient is Lipschitz only where the objective is smooth.
            return if regularity == Regularity::Smooth {
                Regularity::Lipschitz
            } else {
                Regularity::Unknown
            };
        };
        let regularity = self.evaluator.evaluate(self.x);
        for (i, &(output, _)) in targets.iter().enumerate() {
            self.evaluator.output_gradient(output, self.row);
            gather(self.unknowns, self.row, jacobian.row_mut(i));
        }
        regularity
    }
}

impl Prover {
    /// Replaces the `unknowns` of `x`, a guess, by narrow intervals. True proves that they hold a
    /// solution of `equations` for every value of the other components.
    pub(super) fn enclose_root(
        &mut self,
        evaluator: &mut Evaluator,
        equations: Equations<'_>,
        unknowns: &[usize],
        x: &mut [Interval],
    ) -> bool {
        if unknowns.is_empty() {
            return true;
        }
        let Self {
            workspace,
            z,
            row,
            hessian,
        } = self;
        row.resize(x.len(), Interval::ZERO);
        z.clear();
        z.extend(unknowns.iter().map(|&j| x[j]));
        let mut system = Subsystem {
            evaluator,
            equations,
            unknowns,
            x,
            row,
            hessian,
        };
        for _ in 0..INFLATIONS {
            for z in z.iter_mut() {
                let radius = z.wid() + 4.0 * f64::EPSILON * z.mag() + 1e-150;
                *z += Interval::between(-radius, radius);
            }
            // Krawczyk's image is computed whole even where it misses the box, so it leads the way.
            match workspace.test(Operator::Krawczyk, &mut system, z) {
                Ok(Verdict::Unique(_) | Verdict::Exists) => {
                    z.copy_from_slice(workspace.narrowed());
                    if workspace.apply(Operator::Symmetric, &mut system, z).is_ok() {
                        boxes::intersect(z, workspace.narrowed());
                    }
                    system.place(z);
                    return !boxes::is_empty(z);
                }
                Ok(_) => z.copy_from_slice(workspace.image()),
                Err(_) => return false,
            }
        }
        false
    }
}

/// Picks independent rows and columns of `matrix`, which it overwrites, by complete pivoting after
/// scaling each row. It is a guess.
pub(super) fn choose_pivots(matrix: &mut PointMatrix, pivots: &mut Vec<(usize, usize)>) {
    let largest = |row: &[f64]| {
        let entries = row.iter().map(|entry| entry.abs()).enumerate();
        entries.fold(
            (0, 0.0),
            |best, entry| if entry.1 > best.1 { entry } else { best },
        )
    };
    for i in 0..matrix.rows() {
        let size = largest(matrix.row(i)).1;
        let scale = if size > 0.0 && size.is_finite() {
            size.recip()
        } else {
            0.0
        };
        matrix
            .row_mut(i)
            .iter_mut()
            .for_each(|entry| *entry *= scale);
    }
    pivots.clear();
    loop {
        let rows = (0..matrix.rows()).map(|i| (i, largest(matrix.row(i))));
        let Some((i, (j, _))) = rows
            .filter(|row| row.1.1 > 1e-11)
            .max_by(|a, b| a.1.1.total_cmp(&b.1.1))
        else {
            return;
        };
        pivots.push((i, j));
        for other in (0..matrix.rows()).filter(|&other| other != i) {
            let factor = matrix[(other, j)] / matrix[(i, j)];
            for k in (0..matrix.cols()).filter(|_| factor != 0.0) {
                matrix[(other, k)] -= factor * matrix[(i, k)];
            }
            matrix[(other, j)] = 0.0;
        }
        matrix.row_mut(i).fill(0.0);
    }
}
