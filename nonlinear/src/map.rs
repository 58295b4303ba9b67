//! MAP, Shearer and Wolfe's form of Alefeld and Platzöder's method: Mohd (1987), §5.1.
//!
//! It iterates [K_N](Operator::AlefeldPlatzoder), which needs an elimination but no inverse.

use crate::function::System;
use crate::operator::{
    Iteration, Method, Obstacle, Operator, Outcome, Verdict, Workspace, iterate,
};
use interval_core::Interval;

/// Narrows `z` round the roots of `system`, losing none.
///
/// If the first step shrinks every component by a factor α < 1, the boxes converge to the root in
/// `z`, with order p + 2, or become empty (Theorem 5.1).
pub fn solve(
    system: &mut (impl System + ?Sized),
    z: &mut [Interval],
    options: &Iteration,
    workspace: &mut Workspace,
) -> Outcome {
    iterate(Map::default(), system, z, options, workspace)
}

#[derive(Default)]
struct Map {
    /// α, the contraction of the first step.
    first_ratio: Option<f64>,
    /// Whether the last outer step fell back on the former B.
    fell_back: bool,
}

impl Method for Map {
    const OPERATOR: Operator = Operator::AlefeldPlatzoder;

    fn outer_step(
        &mut self,
        workspace: &mut Workspace,
        system: &mut (impl System + ?Sized),
        z: &mut [Interval],
    ) -> Result<Verdict, Obstacle> {
        let verdict = workspace.apply(Self::OPERATOR, system, z)?;
        let ratio = contraction(workspace.image(), z);
        let first_ratio = *self.first_ratio.get_or_insert(ratio);
        self.fell_back = verdict != Verdict::NoRoot && first_ratio < 1.0 && ratio > first_ratio;
        if !self.fell_back {
            return Ok(verdict);
        }
        // Steps 8.5.5 to 8.5.7: the last B that contracted by α still does. The inner steps that
        // follow use the new midpoint again.
        z.copy_from_slice(workspace.narrowed());
        workspace.exchange_midpoints()?;
        let second = workspace.apply(Self::OPERATOR, system, z)?;
        workspace.exchange_midpoints()?;
        let says_more = second == Verdict::NoRoot || second.proof() > verdict.proof();
        Ok(if says_more { second } else { verdict })
    }

    fn before_next_jacobian(&mut self, workspace: &mut Workspace) {
        if self.fell_back {
            workspace.keep_former_midpoint();
        }
    }
}

/// α = maxᵢ w(`image`ᵢ) / w(`z`ᵢ) over the components that have a width (6.48).
fn contraction(image: &[Interval], z: &[Interval]) -> f64 {
    let free = image.iter().zip(z).filter(|(_, z)| !z.is_point());
    free.map(|(image, z)| image.wid() / z.wid())
        .fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_component_without_width_does_not_count_in_the_ratio() {
        let z = [Interval::ONE, Interval::between(0.0, 4.0)];
        let rounded = Interval::between(1.0, 1f64.next_up());
        for first in [Interval::ONE, rounded] {
            assert_eq!(contraction(&[first, Interval::between(1.0, 2.0)], &z), 0.25);
        }
    }
}
