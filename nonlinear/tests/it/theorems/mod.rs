//! The theorems of Mohd (1987), Chapters 2 and 5, one test each.
//!
//! Each test draws systems, keeps those that meet the theorem's hypotheses, asserts that there were
//! enough, and checks the conclusion against roots that MPFR finds on its own.

mod chapter_2;
mod exact;
mod family;
mod hypotheses;
mod kmsw;
mod map;
mod symmetric;

use family::{Case, Sample};
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, PointMatrix, boxes};
use nonlinear::function::System;
use nonlinear::operator::{Convergence, Iteration, Operator, Outcome, Reuse, Verdict, Workspace};

/// Runs `test` on seeded cases. It returns `None` where the hypotheses fail, and must not do so
/// for all but fewer than `least` in 300.
#[track_caller]
fn for_cases(least: usize, mut test: impl FnMut(&mut Case) -> Option<()>) {
    let effort = std::env::var("TEST_EFFORT").map_or(1, |text| text.parse().unwrap());
    let met = (0..300 * effort)
        .filter_map(|seed| test(&mut Case::draw(seed as u64)))
        .count();
    assert!(met >= least * effort, "only {met} cases met the hypotheses");
}

fn assume(hypothesis: bool) -> Option<()> {
    hypothesis.then_some(())
}

/// One application of an operator.
struct Step {
    verdict: Verdict,
    image: Vec<Interval>,
    narrowed: Vec<Interval>,
    convergence: Convergence,
    /// A and R, except for K_N.
    inverse: PointMatrix,
    residual: IntervalMatrix,
}

impl Step {
    fn new(operator: Operator, system: &mut impl System, z: &[Interval]) -> Option<Self> {
        Self::with_jacobian_over(z, operator, system, z)
    }

    fn with_jacobian_over(
        outer: &[Interval],
        operator: Operator,
        system: &mut impl System,
        z: &[Interval],
    ) -> Option<Self> {
        let mut workspace = Workspace::new();
        workspace.linearize(system, outer).ok()?;
        let verdict = workspace.apply(operator, system, z).ok()?;
        Some(Self {
            verdict,
            image: workspace.image().to_vec(),
            narrowed: workspace.narrowed().to_vec(),
            convergence: workspace.convergence(),
            inverse: workspace.preconditioner().cloned().unwrap_or_default(),
            residual: workspace.residual().cloned().unwrap_or_default(),
        })
    }

    /// Whether the image is not empty and lies in `z`.
    fn maps_into(&self, z: &[Interval]) -> bool {
        !boxes::is_empty(&self.image) && boxes::subset(&self.image, z)
    }

    /// Checks the claim of one root in the case's box, which lies in the image, and returns it.
    #[track_caller]
    fn unique_root(&self, case: &mut Case) -> exact::Vector {
        assert!(
            matches!(self.verdict, Verdict::Unique(_)),
            "{:?} on {case:?}",
            self.verdict
        );
        let mut roots = case.roots();
        assert_eq!(roots.len(), 1, "{case:?}");
        assert!(exact::holds(&self.image, &roots[0]), "{case:?}");
        roots.remove(0)
    }
}

type Solver = fn(&mut Sample, &mut [Interval], &Iteration, &mut Workspace) -> Outcome;

/// The box z⁽ᵏ⁾ after `k` ≥ 1 outer steps from `z`, each with `p` inner ones.
fn iterate(
    solver: Solver,
    system: &mut Sample,
    z: &[Interval],
    p: u32,
    k: u32,
) -> (Vec<Interval>, Outcome) {
    let mut options = Iteration::default();
    (options.reuse, options.max_iterations, options.tolerance) = (Reuse::Fixed(p), k, 0.0);
    let mut z = z.to_vec();
    let outcome = solver(system, &mut z, &options, &mut Workspace::new());
    (z, outcome)
}

/// The order of one outer step, measured on two boxes of one shape round a well-conditioned root,
/// unless rounding errors would blur it.
fn measured_order(solver: Solver, case: &mut Case, p: u32) -> Option<f64> {
    let root = case.roots().pop()?;
    let widths = [2f64.powi(-9), 2f64.powi(-10)].map(|width| {
        let z = family::box_round(&root, width);
        let (narrowed, outcome) = iterate(solver, &mut case.system, &z, p, 1);
        assert!(exact::holds(&narrowed, &root));
        let after = boxes::width(&narrowed);
        (matches!(outcome.verdict, Verdict::Unique(_)) && after < 0.02 * width && after > 1e-13)
            .then_some(after)
    });
    Some((widths[0]? / widths[1]?).log2())
}

/// Whether `a` ≤ `b` but for rounding errors.
fn at_most(a: f64, b: f64) -> bool {
    a <= b * (1.0 + 1e-9) + 1e-11
}

/// Whether `a` ⊆ `b` but for rounding errors.
fn nearly_inside(a: &[Interval], b: &[Interval]) -> bool {
    let mut b = b.to_vec();
    boxes::inflate(&mut b, 1e-9, 1e-11);
    boxes::subset(a, &b)
}

/// maxᵢ w(`a`ᵢ) / w(`b`ᵢ).
fn width_ratio(a: &[Interval], b: &[Interval]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| a.wid() / b.wid())
        .fold(0.0, f64::max)
}
