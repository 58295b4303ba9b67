//! Strictly convex quadratic programs, by the dual active-set method of Goldfarb and Idnani (1983).

use super::lbfgs::{add_multiple, dot};
use linalg_interval::PointMatrix;

/// The operations after which a solve gives up, since no limit can interrupt it.
const MOST_WORK: usize = 300_000_000;

/// The condition a·d + offset ≤ 0, or = 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) normal: Normal,
    pub(super) offset: f64,
    pub(super) is_equation: bool,
}

/// A vector of length 1.
#[derive(Clone, Copy, Debug)]
pub(super) enum Normal {
    /// This row of the matrix of normals.
    Dense(usize),
    /// This coordinate axis, with this sign.
    Axis(usize, f64),
}

impl Normal {
    fn dot(self, normals: &PointMatrix, vector: &[f64]) -> f64 {
        match self {
            Self::Dense(row) => dot(normals.row(row), vector),
            Self::Axis(index, sign) => sign * vector[index],
        }
    }
}

/// A row that holds with equality, turned by `sign` if it is an equation.
#[derive(Clone, Copy, Debug)]
struct Active {
    row: usize,
    sign: f64,
    multiplier: f64,
}

#[derive(Debug, Default)]
pub(super) struct Qp {
    pub(super) rows: Vec<Row>,
    pub(super) normals: PointMatrix,
    /// The minimiser.
    pub(super) step: Vec<f64>,
    /// Floating-point operations, roughly.
    pub(super) work: u64,
    active: Vec<Active>,
    /// Rows that are orthonormal under the Hessian. The first ones span the active normals, with
    /// the coordinates that `triangle` has in its rows.
    basis: PointMatrix,
    triangle: PointMatrix,
    coordinates: Vec<f64>,
    dual: Vec<f64>,
}

impl Qp {
    /// Minimises g·d + ½ dᵀBd under the rows, each to within `slack`. False if that fails.
    pub(super) fn solve(&mut self, hessian: &PointMatrix, gradient: &[f64], slack: f64) -> bool {
        let n = gradient.len();
        self.active.clear();
        self.triangle.reset(n, n);
        if !self.invert_cholesky_factor(hessian) {
            return false;
        }
        self.step.clear();
        self.step.resize(n, 0.0);
        for k in 0..n {
            add_multiple(
                &mut self.step,
                -dot(self.basis.row(k), gradient),
                self.basis.row(k),
            );
        }
        let cost = n * (4 * n + self.normals.rows());
        for _ in 0..(4 * (n + self.rows.len())).min(MOST_WORK / cost.max(1)) {
            self.work += cost as u64;
            let noise = slack + 1e-14 * self.step.iter().map(|d| d.abs()).fold(0.0, f64::max);
            let excesses = self.rows.iter().enumerate().map(|(index, row)| {
                let excess = row.normal.dot(&self.normals, &self.step) + row.offset;
                (
                    index,
                    if row.is_equation {
                        excess
                    } else {
                        excess.max(0.0)
                    },
                )
            });
            let violated = excesses.filter(|&(index, excess)| {
                excess.abs() > noise && self.active.iter().all(|a| a.row != index)
            });
            let Some((row, excess)) = violated.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
            else {
                return self.step.iter().all(|d| d.is_finite());
            };
            if !self.activate(
                Active {
                    row,
                    sign: excess.signum(),
                    multiplier: 0.0,
                },
                excess.abs(),
            ) {
                return false;
            }
        }
        false
    }

    /// Each active row with its multiplier.
    pub(super) fn multipliers(&self) -> impl Iterator<Item = (Normal, f64)> + '_ {
        self.active.iter().map(|active| {
            (
                self.rows[active.row].normal,
                active.sign * active.multiplier,
            )
        })
    }

    /// Makes `basis` the inverse of the Cholesky factor, by Gram-Schmidt under the Hessian.
    fn invert_cholesky_factor(&mut self, hessian: &PointMatrix) -> bool {
        let n = hessian.rows();
        self.work += (n * n * n) as u64 / 3;
        self.basis.reset(n, n);
        for i in 0..n {
            let (earlier, rest) = self.basis.as_mut_slice().split_at_mut(i * n);
            let (row, mut pivot) = (&mut rest[..=i], hessian[(i, i)]);
            row[i] = 1.0;
            for (k, other) in earlier.chunks(n).enumerate() {
                let factor = dot(&other[..=k], hessian.row(i));
                add_multiple(row, -factor, &other[..=k]);
                pivot -= factor * factor;
            }
            if !(pivot > 0.0 && pivot.is_finite()) {
                return false;
            }
            let scale = pivot.sqrt().recip();
            row.iter_mut().for_each(|entry| *entry *= scale);
        }
        true
    }

    /// Moves until `new`, violated by `excess`, holds. Rows whose multipliers vanish are dropped.
    fn activate(&mut self, mut new: Active, mut excess: f64) -> bool {
        let (n, normal) = (self.step.len(), self.rows[new.row].normal);
        loop {
            let q = self.active.len();
            self.coordinates.clear();
            self.coordinates
                .extend((0..n).map(|k| new.sign * normal.dot(&self.normals, self.basis.row(k))));
            self.dual.clear();
            self.dual.extend(&self.coordinates[..q]);
            for k in (0..q).rev() {
                self.dual[k] /= self.triangle[(k, k)];
                let factor = -self.dual[k];
                add_multiple(&mut self.dual[..k], factor, self.triangle.row(k));
            }
            let droppable = (0..q)
                .filter(|&k| !self.rows[self.active[k].row].is_equation && self.dual[k] > 1e-13);
            let blocking = droppable
                .map(|k| (k, self.active[k].multiplier / self.dual[k]))
                .min_by(|a, b| a.1.total_cmp(&b.1));
            let freedom = dot(&self.coordinates[q..], &self.coordinates[q..]);
            let is_independent = freedom > 1e-22 * dot(&self.coordinates, &self.coordinates);
            let full = if is_independent {
                excess / freedom
            } else {
                f64::INFINITY
            };
            let length = blocking.map_or(full, |blocking| blocking.1.min(full));
            if !length.is_finite() {
                return false;
            }
            for k in (q..n).filter(|_| is_independent) {
                add_multiple(
                    &mut self.step,
                    -length * self.coordinates[k],
                    self.basis.row(k),
                );
            }
            excess -= length * freedom;
            new.multiplier += length;
            self.active
                .iter_mut()
                .zip(&self.dual)
                .for_each(|(active, dual)| active.multiplier -= length * dual);
            match blocking.filter(|blocking| blocking.1 < full) {
                Some((k, _)) => self.drop_active(k),
                None => {
                    self.add_active(new);
                    return true;
                }
            }
        }
    }

    fn add_active(&mut self, new: Active) {
        let q = self.active.len();
        for k in (q..self.step.len() - 1).rev() {
            let (a, b) = (self.coordinates[k], self.coordinates[k + 1]);
            if b != 0.0 {
                self.coordinates[k] = self.rotate_basis(k, a, b).2;
            }
        }
        self.triangle.row_mut(q)[..=q].copy_from_slice(&self.coordinates[..=q]);
        self.active.push(new);
    }

    fn drop_active(&mut self, first: usize) {
        self.work += (4 * self.step.len() * self.step.len()) as u64;
        self.active.remove(first);
        let q = self.active.len();
        (first..q).for_each(|k| self.triangle.swap_rows(k, k + 1));
        for k in first..q {
            let (cos, sin, _) =
                self.rotate_basis(k, self.triangle[(k, k)], self.triangle[(k, k + 1)]);
            for row in k..q {
                let (a, b) = (self.triangle[(row, k)], self.triangle[(row, k + 1)]);
                (self.triangle[(row, k)], self.triangle[(row, k + 1)]) =
                    (cos * a + sin * b, cos * b - sin * a);
            }
        }
    }

    /// Turns basis vectors k and k + 1 so that the coordinates (a, b) become (length, 0), and
    /// returns the cosine, the sine and that length.
    fn rotate_basis(&mut self, k: usize, a: f64, b: f64) -> (f64, f64, f64) {
        let (n, length) = (self.step.len(), (a * a + b * b).sqrt());
        let (cos, sin) = (a / length, b / length);
        let (upper, lower) = self.basis.as_mut_slice()[k * n..(k + 2) * n].split_at_mut(n);
        for (u, v) in upper.iter_mut().zip(lower) {
            (*u, *v) = (cos * *u + sin * *v, cos * *v - sin * *u);
        }
        (cos, sin, length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn meets_the_optimality_conditions_on_random_programs() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut draw = || 2.0 * rng.f64() - 1.0;
        for n in (1..7).cycle().take(300) {
            let root = PointMatrix::from_fn(n, n + 2, |_, _| draw());
            let hessian = PointMatrix::from_fn(n, n, |i, j| dot(root.row(i), root.row(j)));
            let gradient: Vec<f64> = (0..n).map(|_| 5.0 * draw()).collect();
            let feasible: Vec<f64> = (0..n).map(|_| draw()).collect();
            let mut qp = Qp {
                normals: PointMatrix::from_fn(2 * n, n, |_, _| draw()),
                ..Qp::default()
            };
            for k in 0..2 * n {
                let is_equation = k < n / 2;
                let room = if is_equation { 0.0 } else { draw().abs() };
                let offset = -dot(qp.normals.row(k), &feasible) - room;
                qp.rows.push(Row {
                    normal: Normal::Dense(k),
                    offset,
                    is_equation,
                });
            }
            assert!(qp.solve(&hessian, &gradient, 1e-12));
            let excess = |k: usize| dot(qp.normals.row(k), &qp.step) + qp.rows[k].offset;
            assert!((0..2 * n).all(|k| excess(k) < 1e-8 && (k >= n / 2 || excess(k) > -1e-8)));
            let mut residual: Vec<f64> = (0..n)
                .map(|i| gradient[i] + dot(hessian.row(i), &qp.step))
                .collect();
            for (normal, multiplier) in qp.multipliers() {
                let Normal::Dense(k) = normal else {
                    unreachable!()
                };
                assert!(excess(k).abs() < 1e-8 && (k < n / 2 || multiplier > -1e-9));
                add_multiple(&mut residual, multiplier, qp.normals.row(k));
            }
            assert!(residual.iter().all(|r| r.abs() < 1e-7), "{residual:?}");
        }
    }
}
