//! A box z = (x, u) of variables and Lagrange multipliers: Mohd (1987), §6.2 and §6.14.

use crate::prune::{Faces, Side};
use interval_core::Interval;
use nonlinear::search::Proof;

/// A box of the search. Every Kuhn-Tucker point in `x` has its multipliers within these bounds.
#[derive(Debug)]
pub(super) struct Cell {
    pub(super) x: Vec<Interval>,
    /// For each variable, the multipliers of its two faces. `None` is zero, the thesis's qᵢ = 0.
    pub(super) multipliers: Vec<[Option<Interval>; 2]>,
    /// No feasible point of `x` has a lower value.
    pub(super) lower_bound: f64,
    /// What is proved of the Kuhn-Tucker points in `x`.
    pub(super) proof: Proof,
    /// Until it is one of the starting boxes, how many variables have been halved.
    pub(super) halved: Option<usize>,
    /// The variable across which it was last cut.
    pub(super) last_cut: Option<usize>,
    /// How many steps it is from the whole box.
    pub(super) depth: u32,
}

impl Cell {
    /// The whole domain, with multipliers known only not to be negative.
    pub(super) fn whole(faces: &Faces<'_>) -> Self {
        let any = Interval::between(0.0, f64::INFINITY);
        let bounds = |i| [(!faces.is_constant(i)).then_some(any); 2];
        let mut cell = Self {
            x: faces.domains.iter().map(|domain| domain.outer()).collect(),
            multipliers: (0..faces.domains.len()).map(bounds).collect(),
            lower_bound: f64::NEG_INFINITY,
            proof: Proof::None,
            halved: Some(0),
            last_cut: None,
            depth: 0,
        };
        cell.release_multipliers(faces);
        cell
    }

    /// A copy, in the storage of `spare` if there is one.
    pub(super) fn copy_into(&self, spare: Option<Self>) -> Self {
        let (mut x, mut multipliers) =
            spare.map_or_else(Default::default, |s| (s.x, s.multipliers));
        x.clone_from(&self.x);
        multipliers.clone_from(&self.multipliers);
        Self {
            x,
            multipliers,
            ..*self
        }
    }

    /// The memory that a cell in `n` variables takes.
    pub(super) fn bytes(n: usize) -> usize {
        size_of::<Self>() + n * (size_of::<Interval>() + size_of::<[Option<Interval>; 2]>())
    }

    pub(super) fn has_multipliers(&self) -> bool {
        self.multipliers.iter().flatten().any(Option::is_some)
    }

    /// Notes that a part of `x` was deleted, and with it perhaps the point that was proved.
    pub(super) fn after_deletion(&mut self, faces: &Faces<'_>) {
        self.proof = Proof::None;
        self.release_multipliers(faces);
    }

    /// Sets to zero the multiplier of each face that `x` does not meet (§6.14).
    pub(super) fn release_multipliers(&mut self, faces: &Faces<'_>) {
        for (i, pair) in self.multipliers.iter_mut().enumerate() {
            for (multiplier, side) in pair.iter_mut().zip(Side::BOTH) {
                multiplier.take_if(|_| faces.contact(i, side, self.x[i]).is_none());
            }
        }
    }

    /// Narrows the multipliers to max(gᵢ, 0) and max(−gᵢ, 0), for the `gradient` g over `x` (§6.2).
    pub(super) fn bound_multipliers(&mut self, gradient: &[Interval]) {
        for (pair, &slope) in self.multipliers.iter_mut().zip(gradient) {
            for (multiplier, push) in pair.iter_mut().zip([slope, -slope]) {
                let bound = push.max(Interval::ZERO);
                *multiplier = multiplier.filter(|_| push.hi() > 0.0).map(|former| {
                    let both = former.intersection(bound);
                    // Then `x` has no Kuhn-Tucker point, and any bound is true.
                    if both.is_empty() { former } else { both }
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nonlinear::model::Domain;

    #[test]
    fn multipliers_follow_the_gradient_and_the_faces() {
        let iv = Interval::between;
        let domains = [Domain::between(0.0, 1.0).unwrap(); 3];
        let faces = Faces {
            domains: &domains,
            interior_only: false,
        };
        let mut cell = Cell::whole(&faces);
        cell.bound_multipliers(&[iv(-3.0, -1.0), iv(-2.0, 5.0), iv(0.0, 4.0)]);
        // (6.13), (6.14) and (6.16)
        let mut expected = [
            [None, Some(iv(1.0, 3.0))],
            [Some(iv(0.0, 5.0)), Some(iv(0.0, 2.0))],
            [Some(iv(0.0, 4.0)), None],
        ];
        assert_eq!(cell.multipliers, expected);

        cell.x[1] = iv(0.5, 1.0);
        cell.release_multipliers(&faces);
        expected[1][0] = None;
        assert_eq!(cell.multipliers, expected);
    }
}
