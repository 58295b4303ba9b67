//! The formulas of the operators.

use super::{Obstacle, Operator, Workspace};
use interval_core::Interval;
use linalg_interval::product::mul_vector_into;
use linalg_interval::{Error, boxes};

/// `sum` + Σ `row`ⱼ `offsets`ⱼ, added from left to right.
///
/// K, H and S all add in this order, so that S ⊆ H ⊆ K holds of the rounded images too.
fn accumulate(sum: Interval, row: &[Interval], offsets: &[Interval]) -> Interval {
    let terms = row.iter().zip(offsets);
    terms.fold(sum, |sum, (&entry, &offset)| sum + entry * offset)
}

impl Workspace {
    /// Fills `step`, `image` and `narrowed` from `start`, `centre` and `values`.
    pub(super) fn compute_image(&mut self, operator: Operator) -> Result<(), Obstacle> {
        let n = self.start.len();
        self.step.resize(n, Interval::ZERO);
        self.image.resize(n, Interval::ZERO);
        self.partial_sums.resize(n, Interval::ZERO);
        self.narrowed.clone_from(&self.start);
        self.offsets.clear();
        let pairs = self.start.iter().zip(&self.centre);
        self.offsets.extend(pairs.map(|(&z, &c)| z - c));

        let has_points = self.evaluate(operator).map_err(|_| Obstacle::Singular)?;
        if !has_points {
            self.narrowed.fill(Interval::EMPTY);
            if matches!(operator, Operator::Hansen | Operator::Symmetric) {
                self.image.fill(Interval::EMPTY);
            }
        }
        Ok(())
    }

    /// Returns whether the image meets the box.
    fn evaluate(&mut self, operator: Operator) -> Result<bool, Error> {
        if operator == Operator::AlefeldPlatzoder {
            self.elimination.solve_into(&self.values, &mut self.step)?;
        } else {
            mul_vector_into(&self.inverse, &self.values, &mut self.step)?;
        }
        match operator {
            Operator::Newton => self.newton()?,
            Operator::AlefeldPlatzoder => self.alefeld_platzoder()?,
            Operator::Krawczyk => self.krawczyk(),
            Operator::Hansen => return Ok(self.sweep_forward()),
            Operator::Symmetric => return Ok(self.sweep_forward() && self.sweep_backward()),
        }
        Ok(boxes::intersect(&mut self.narrowed, &self.image))
    }

    /// N = c − g(I − R, b)
    fn newton(&mut self) -> Result<(), Error> {
        self.spare_matrix.copy_from(&self.residual);
        self.spare_matrix.subtract_from_identity();
        self.spare_elimination.factor(&self.spare_matrix)?;
        self.spare_elimination
            .solve_into(&self.step, &mut self.image)?;
        self.subtract_image_from_centre();
        Ok(())
    }

    /// K_N = c − g(B, F(c) + (F′ − B)(z − c))
    fn alefeld_platzoder(&mut self) -> Result<(), Error> {
        for i in 0..self.image.len() {
            let mut sum = self.values[i];
            for (j, &offset) in self.offsets.iter().enumerate() {
                sum += (self.jacobian[(i, j)] - self.midpoint[(i, j)]) * offset;
            }
            self.image[i] = sum;
        }
        self.elimination.solve_in_place(&mut self.image)?;
        self.subtract_image_from_centre();
        Ok(())
    }

    fn subtract_image_from_centre(&mut self) {
        for (image, &centre) in self.image.iter_mut().zip(&self.centre) {
            *image = centre - *image;
        }
    }

    /// K = c − b + R (z − c)
    fn krawczyk(&mut self) {
        for i in 0..self.image.len() {
            let sum = accumulate(-self.step[i], self.residual.row(i), &self.offsets);
            self.image[i] = self.centre[i] + sum;
        }
    }

    /// Hᵢ = cᵢ − bᵢ + Σ_{j<i} Rᵢⱼ (H′ⱼ − cⱼ) + Σ_{j≥i} Rᵢⱼ (zⱼ − cⱼ), and H′ᵢ = Hᵢ ∩ zᵢ.
    fn sweep_forward(&mut self) -> bool {
        for i in 0..self.image.len() {
            self.partial_sums[i] =
                accumulate(-self.step[i], &self.residual.row(i)[..i], &self.offsets);
            if !self.finish_row(i) {
                return false;
            }
        }
        self.forward.clone_from(&self.narrowed);
        true
    }

    /// Sᵢ = cᵢ − bᵢ + Σ_{j≤i} Rᵢⱼ (H′ⱼ − cⱼ) + Σ_{j>i} Rᵢⱼ (S′ⱼ − cⱼ), and S′ᵢ = Sᵢ ∩ H′ᵢ.
    fn sweep_backward(&mut self) -> bool {
        (0..self.image.len()).rev().all(|i| self.finish_row(i))
    }

    /// Adds the terms with j ≥ i and narrows component i. Returns whether any of it is left.
    fn finish_row(&mut self, i: usize) -> bool {
        let row = &self.residual.row(i)[i..];
        self.image[i] = self.centre[i] + accumulate(self.partial_sums[i], row, &self.offsets[i..]);
        self.narrowed[i] = self.narrowed[i].intersection(self.image[i]);
        self.offsets[i] = self.narrowed[i] - self.centre[i];
        !self.narrowed[i].is_empty()
    }
}
