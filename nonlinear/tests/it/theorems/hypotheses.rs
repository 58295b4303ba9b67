//! Where a hypothesis fails, nothing is claimed and no root is lost.

use super::family::Sample;
use super::{Step, assume, exact, for_cases, iterate};
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::function::{Regularity, System};
use nonlinear::operator::Operator::{self, AlefeldPlatzoder, Hansen, Krawczyk, Newton, Symmetric};
use nonlinear::operator::{Convergence, Obstacle, Verdict, Workspace};

const OPERATORS: [Operator; 5] = [Newton, Krawczyk, AlefeldPlatzoder, Hansen, Symmetric];

#[test]
fn a_box_with_two_roots_is_never_called_unique() {
    for_cases(8, |case| {
        let roots = case.roots();
        assume(roots.len() >= 2)?;
        for step in OPERATORS
            .into_iter()
            .filter_map(|operator| Step::new(operator, &mut case.system, &case.z))
        {
            assert!(
                matches!(step.verdict, Verdict::Undecided | Verdict::Exists)
                    && !step.convergence.from_image
            );
            assert!(roots.iter().all(|root| exact::holds(&step.narrowed, root)));
        }
        for solver in [nonlinear::map::solve, nonlinear::kmsw::solve] {
            let (limit, outcome) = iterate(solver, &mut case.system, &case.z, 1, 20);
            assert!(matches!(
                outcome.verdict,
                Verdict::Undecided | Verdict::Exists
            ));
            assert!(roots.iter().all(|root| exact::holds(&limit, root)));
        }
        Some(())
    });
}

#[test]
fn a_box_without_a_root_is_never_said_to_hold_one() {
    for_cases(30, |case| {
        assume(case.roots().is_empty())?;
        for step in OPERATORS
            .into_iter()
            .filter_map(|operator| Step::new(operator, &mut case.system, &case.z))
        {
            assert!(matches!(step.verdict, Verdict::Undecided | Verdict::NoRoot));
            assert_eq!(step.convergence, Convergence::default());
        }
        Some(())
    });
}

#[test]
fn a_singular_midpoint_stops_every_operator() {
    let mut system = Sample::quadratic([[0.0]], [[1.0]], [0.25]);
    for operator in OPERATORS {
        let result = Workspace::new().test(operator, &mut system, &[Interval::between(-1.0, 1.0)]);
        assert_eq!(result, Err(Obstacle::Singular));
    }
}

/// z + ¼ for z ≥ 0 and z − ¼ below: slope 1 wherever it has one, and no root.
struct Jump;

impl System for Jump {
    fn unknowns(&self) -> usize {
        1
    }

    fn equations(&self) -> usize {
        1
    }

    fn values(&mut self, z: &[Interval], values: &mut [Interval]) -> Regularity {
        let step = |z: f64| if z >= 0.0 { 0.25 } else { -0.25 };
        values[0] = z[0] + Interval::between(step(z[0].lo()), step(z[0].hi()));
        Regularity::Defined
    }

    fn jacobian(&mut self, _: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        jacobian.fill(Interval::ONE);
        Regularity::Defined
    }
}

#[test]
fn a_function_that_is_not_continuous_stops_every_operator() {
    for operator in OPERATORS {
        let result = Workspace::new().test(operator, &mut Jump, &[Interval::between(-1.0, 1.0)]);
        assert_eq!(result, Err(Obstacle::NotSmooth));
    }
}
