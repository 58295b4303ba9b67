//! Epsilon-inflation: widening a box until an operator proves a unique root in it.

use crate::function::System;
use crate::operator::{Iteration, Operator, Verdict, Workspace};
use interval_core::Interval;

/// The most inflations of one attempt.
const MOST_INFLATIONS: u32 = 10;
/// The first attempt widens by this much of 1 + |x|, so that the box of uniqueness is roomy enough
/// to recognise the same root when it is found again. The second suits roots at any scale.
const PADS: [f64; 2] = [1e-11, 0.0];

/// An interval Newton operator for a square system.
pub(super) trait Step {
    /// Writes a box that holds every root in `y`, and says whether exactly one is proved to be there.
    /// `None` if the operator does not apply.
    fn step(&mut self, y: &[Interval], image: &mut Vec<Interval>) -> Option<bool>;

    /// Narrows `y`, which holds a root, until it is at most `tolerance` wide or stalls.
    fn refine(&mut self, y: &mut [Interval], tolerance: f64);
}

/// The largest width of a component, relative to its size where that is above 1.
pub(super) fn spread(x: &[Interval]) -> f64 {
    let relative = |x: &Interval| (x.hi() - x.lo()) / (1.0 + x.mig());
    x.iter().map(relative).fold(0.0, f64::max)
}

/// Success proves that `unique_in` holds exactly one root, which lies in `root`, and that `start`
/// holds no other.
pub(super) fn inflate(
    operator: &mut impl Step,
    start: &[Interval],
    root: &mut Vec<Interval>,
    unique_in: &mut Vec<Interval>,
) -> bool {
    let attempts = if spread(start) < 1e3 * PADS[0] { 2 } else { 1 };
    PADS[..attempts].iter().any(|&pad| {
        start.clone_into(root);
        // Each box holds the image of the one before, and so every root of `start`.
        for round in 1..=MOST_INFLATIONS {
            let widen = |x: &Interval| {
                let least = pad * (1.0 + x.mag()) + 4.0 * f64::EPSILON * x.mag() + 1e-290;
                let margin = 0.1 * f64::from(round) * x.wid() + least;
                *x + Interval::between(-margin, margin)
            };
            unique_in.clear();
            unique_in.extend(root.iter().map(widen));
            match operator.step(unique_in, root) {
                Some(true) => return true,
                Some(false) if round <= 2 || spread(root) <= 2.0 * spread(unique_in) => {}
                _ => break,
            }
        }
        false
    })
}

/// Krawczyk's operator, followed by KMSW.
pub(super) struct Dense<'a, S: ?Sized> {
    pub(super) system: &'a mut S,
    pub(super) workspace: &'a mut Workspace,
}

impl<S: System + ?Sized> Step for Dense<'_, S> {
    fn step(&mut self, y: &[Interval], image: &mut Vec<Interval>) -> Option<bool> {
        let verdict = self
            .workspace
            .test(Operator::Krawczyk, self.system, y)
            .ok()?;
        self.workspace.image().clone_into(image);
        Some(matches!(verdict, Verdict::Unique(_)))
    }

    fn refine(&mut self, y: &mut [Interval], tolerance: f64) {
        let options = Iteration {
            tolerance,
            max_iterations: 40,
            ..Iteration::default()
        };
        let _ = crate::kmsw::solve(self.system, y, &options, self.workspace);
    }
}
