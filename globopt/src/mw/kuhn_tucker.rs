//! The Kuhn-Tucker system of a box, less what is known: Mohd (1987), §4.1, §6.8 and Appendix D.
//!
//! Its equations are ∂ᵢf(x) − uᵢ + uₙ₊ᵢ = 0 and uₖ cₖ(x) = 0, where cₖ is the distance from face k.

use super::cell::Cell;
use crate::prune::{Faces, Side};
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::function::{Objective, Regularity, System};

/// The constraint c of a face, and its derivative.
fn constraint(side: Side, end: Interval, x: Interval) -> (Interval, f64) {
    match side {
        Side::Lower => (x - end, 1.0),
        Side::Upper => (end - x, -1.0),
    }
}

/// Deletion test 1 (§6.5): whether 0 ∉ F(z), given the `gradient` over the cell.
pub(super) fn has_no_zero(faces: &Faces<'_>, cell: &Cell, gradient: &[Interval]) -> bool {
    let mut variables = (0..cell.x.len()).filter(|&i| !faces.is_constant(i));
    variables.any(|i| {
        let mut stationarity = gradient[i];
        for (multiplier, side) in cell.multipliers[i].into_iter().zip(Side::BOTH) {
            if let Some((u, end)) = multiplier.zip(faces.end(i, side)) {
                let (c, sign) = constraint(side, end, cell.x[i]);
                stationarity -= u * sign;
                if !(u * c).contains(0.0) {
                    return true;
                }
            }
        }
        !stationarity.contains(0.0)
    })
}

/// The test of §6.10: whether 0 ∉ cₖ⁰ ∩ uₖ⁰ for each face of a free variable. Then strict
/// complementary slackness holds at any Kuhn-Tucker point in the cell.
pub(super) fn is_strictly_complementary(faces: &Faces<'_>, cell: &Cell) -> bool {
    // 0 ∈ a⁰ exactly if the lower bound of a is not positive (4.40).
    let is_strict = |i: usize, side: Side| {
        let slack = |end| constraint(side, end, cell.x[i]).0.lo() > 0.0;
        let multiplier = cell.multipliers[i][side as usize];
        faces.end(i, side).is_none_or(slack) || multiplier.is_some_and(|u| u.lo() > 0.0)
    };
    (0..cell.x.len())
        .filter(|&i| !faces.is_fixed(i, cell.x[i]))
        .all(|i| is_strict(i, Side::Lower) && is_strict(i, Side::Upper))
}

/// A multiplier that is an unknown.
#[derive(Clone, Copy, Debug)]
struct Multiplier {
    /// The place of its variable among the free ones.
    place: usize,
    side: Side,
    end: Interval,
}

/// The unknowns z̃ of a cell: its free variables, then those of their multipliers that are not zero.
/// Fixed variables enter as constants.
#[derive(Debug, Default)]
pub(super) struct Reduction {
    pub(super) free: Vec<usize>,
    multipliers: Vec<Multiplier>,
    /// All variables, as f takes them.
    x: Vec<Interval>,
    gradient: Vec<Interval>,
    pub(super) hessian: IntervalMatrix,
}

impl Reduction {
    /// Chooses the unknowns of `cell` and writes their bounds to `z`: new.z.
    pub(super) fn gather(&mut self, faces: &Faces<'_>, cell: &Cell, z: &mut Vec<Interval>) {
        self.x.clone_from(&cell.x);
        self.gradient.resize(cell.x.len(), Interval::ZERO);
        self.free.clear();
        self.free
            .extend((0..cell.x.len()).filter(|&i| !faces.is_fixed(i, cell.x[i])));
        z.clear();
        z.extend(self.free.iter().map(|&i| cell.x[i]));
        self.multipliers.clear();
        for side in Side::BOTH {
            for (place, &i) in self.free.iter().enumerate() {
                if let Some((u, end)) = cell.multipliers[i][side as usize].zip(faces.end(i, side)) {
                    self.multipliers.push(Multiplier { place, side, end });
                    z.push(u);
                }
            }
        }
    }

    /// Writes narrowed unknowns back to their cell: old.z.
    pub(super) fn scatter(&self, z: &[Interval], cell: &mut Cell) {
        for (&i, &x) in self.free.iter().zip(z) {
            cell.x[i] = x;
        }
        for (multiplier, &u) in self.multipliers.iter().zip(&z[self.free.len()..]) {
            cell.multipliers[self.free[multiplier.place]][multiplier.side as usize] = Some(u);
        }
    }

    pub(super) fn has_multipliers(&self) -> bool {
        !self.multipliers.is_empty()
    }

    fn load(&mut self, z: &[Interval]) {
        for (&i, &x) in self.free.iter().zip(z) {
            self.x[i] = x;
        }
    }
}

/// F and F′ in the unknowns of a [`Reduction`].
pub(super) struct KuhnTucker<'a, F> {
    pub(super) f: &'a mut F,
    pub(super) reduction: &'a mut Reduction,
    /// The reduction holds the Hessian over a box round the next one asked for, where f is smooth.
    pub(super) has_hessian: bool,
    /// Counts the evaluations of F.
    pub(super) count: &'a mut u64,
}

impl<F: Objective> System for KuhnTucker<'_, F> {
    fn unknowns(&self) -> usize {
        self.reduction.free.len() + self.reduction.multipliers.len()
    }

    fn equations(&self) -> usize {
        self.unknowns()
    }

    fn values(&mut self, z: &[Interval], values: &mut [Interval]) -> Regularity {
        *self.count += 1;
        let reduction = &mut *self.reduction;
        reduction.load(z);
        if self.f.gradient(&reduction.x, &mut reduction.gradient) < Regularity::Lipschitz {
            values.fill(Interval::ENTIRE);
            return Regularity::Unknown;
        }
        for (value, &i) in values.iter_mut().zip(&reduction.free) {
            *value = reduction.gradient[i];
        }
        for (k, multiplier) in (reduction.free.len()..).zip(&reduction.multipliers) {
            let (c, sign) = constraint(multiplier.side, multiplier.end, z[multiplier.place]);
            values[multiplier.place] -= z[k] * sign;
            values[k] = z[k] * c;
        }
        Regularity::Defined
    }

    fn jacobian(&mut self, z: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        let reduction = &mut *self.reduction;
        reduction.load(z);
        if !std::mem::take(&mut self.has_hessian)
            && self.f.hessian(&reduction.x, &mut reduction.hessian) < Regularity::Smooth
        {
            return Regularity::Unknown;
        }
        jacobian.fill(Interval::ZERO);
        for (row, &i) in reduction.free.iter().enumerate() {
            for (col, &j) in reduction.free.iter().enumerate() {
                jacobian[(row, col)] = reduction.hessian[(i, j)];
            }
        }
        for (k, multiplier) in (reduction.free.len()..).zip(&reduction.multipliers) {
            let (c, sign) = constraint(multiplier.side, multiplier.end, z[multiplier.place]);
            jacobian[(multiplier.place, k)] = Interval::point(-sign);
            jacobian[(k, multiplier.place)] = z[k] * sign;
            jacobian[(k, k)] = c;
        }
        Regularity::Lipschitz
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nonlinear::expr::Evaluator;
    use nonlinear::model::{Builder, Domain};

    #[test]
    fn slackness_is_strict_off_the_faces_or_with_a_positive_multiplier() {
        let domains = [Domain::between(0.0, 4.0).unwrap()];
        let faces = Faces {
            domains: &domains,
            interior_only: false,
        };
        let mut cell = Cell::whole(&faces);
        for (lo, least_multiplier, strict) in
            [(1.0, 0.0, true), (0.0, 0.0, false), (0.0, 1.0, true)]
        {
            cell.x[0] = Interval::between(lo, 2.0);
            cell.multipliers[0] = [Some(Interval::between(least_multiplier, 2.0)), None];
            assert_eq!(is_strictly_complementary(&faces, &cell), strict);
        }
    }

    #[test]
    fn the_reduced_system_leaves_out_fixed_variables_and_zero_multipliers() {
        let (iv, point) = (Interval::between, Interval::point);
        let builder = Builder::new();
        let [x, y, w] =
            ["x", "y", "w"].map(|v| builder.variable(v, Domain::between(0.0, 4.0).unwrap()));
        builder.minimize(x * y + w.sqr() * y);
        let model = builder.build().unwrap();
        let domains = model.domains();
        let faces = Faces {
            domains: &domains,
            interior_only: false,
        };
        let mut cell = Cell::whole(&faces);
        cell.x = vec![iv(0.0, 2.0), point(4.0), iv(2.0, 4.0)];
        cell.release_multipliers(&faces);

        let (mut reduction, mut z) = (Reduction::default(), Vec::new());
        reduction.gather(&faces, &cell, &mut z);
        assert_eq!(z.len(), 4);
        // x, w, the multiplier of x ≥ 0 and that of w ≤ 4.
        let z = [1.0, 2.5, 3.0, 5.0].map(point);
        reduction.scatter(&z, &mut cell);
        assert_eq!(cell.multipliers[0], [Some(point(3.0)), None]);
        assert_eq!(cell.multipliers[2], [None, Some(point(5.0))]);

        reduction.hessian.reset(3, 3);
        let mut system = KuhnTucker {
            f: &mut Evaluator::objective(&model).unwrap(),
            reduction: &mut reduction,
            has_hessian: false,
            count: &mut 0,
        };
        let (mut values, mut jacobian) = ([Interval::ZERO; 4], IntervalMatrix::zeros(4, 4));
        system.values(&z, &mut values);
        system.jacobian(&z, &mut jacobian);
        assert_eq!(values, [4.0 - 3.0, 20.0 + 5.0, 3.0, 7.5].map(point));
        let expected = [
            [0.0, 0.0, -1.0, 0.0],
            [0.0, 8.0, 0.0, 1.0],
            [3.0, 0.0, 1.0, 0.0],
            [0.0, -5.0, 0.0, 1.5],
        ];
        assert_eq!(jacobian, expected.map(|row| row.map(point)).into());
    }
}
