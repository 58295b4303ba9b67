//! The results of §5.2, on K_N and the algorithm MAP.

use super::family::{Sample, box_round};
use super::{Step, assume, at_most, exact, for_cases, iterate, measured_order, width_ratio};
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes, gauss};
use nonlinear::map::solve;
use nonlinear::operator::Operator::AlefeldPlatzoder;
use nonlinear::operator::{End, Verdict};

#[test]
fn lemma_5_1_the_width_of_k_n_grows_with_the_box_and_with_the_jacobian() {
    for_cases(150, |case| {
        let (y, z) = (case.sub_box(), case.z.clone());
        let on_z = Step::new(AlefeldPlatzoder, &mut case.system, &z)?;
        let on_y = Step::with_jacobian_over(&z, AlefeldPlatzoder, &mut case.system, &y)?;
        let mut padded = Sample {
            padding: 0.125,
            ..case.system.clone()
        };
        let wider = Step::new(AlefeldPlatzoder, &mut padded, &z)?;
        for i in 0..z.len() {
            assert!(at_most(
                on_y.image[i].wid(),
                width_ratio(&y, &z) * on_z.image[i].wid()
            ));
            assert!(on_z.image[i].wid() < wider.image[i].wid());
        }
        let roots = case.roots();
        assert!(roots.iter().all(|root| exact::holds(&wider.image, root)));
        assert!(
            roots
                .iter()
                .all(|root| !exact::holds(&y, root) || exact::holds(&on_y.image, root))
        );
        assume(!roots.is_empty())
    });
}

/// U_G w(G) w(z), where U_G is half the matrix by which elimination on m(G) multiplies widths (5.1).
fn width_bound(jacobian: &IntervalMatrix, z: &[Interval]) -> Option<Vec<f64>> {
    let spread = |i: usize| {
        jacobian
            .row(i)
            .iter()
            .zip(z)
            .map(|(g, z)| g.wid() * z.wid())
            .sum::<f64>()
    };
    let right: Vec<_> = (0..z.len())
        .map(|i| Interval::between(0.0, 0.5 * spread(i)))
        .collect();
    Some(gauss(&jacobian.mid(), &right).ok()?.wid())
}

#[test]
fn lemma_5_2_the_width_of_k_n_is_at_most_a_multiple_of_the_two_widths() {
    for_cases(50, |case| {
        let z = case.z.clone();
        let constant = |system: &mut Sample, z: &[Interval]| {
            let (k_n, jacobian) = (
                Step::new(AlefeldPlatzoder, system, z)?,
                system.jacobian_over(z),
            );
            let bound = width_bound(&jacobian, z)?;
            assert!(
                k_n.image
                    .iter()
                    .zip(bound)
                    .all(|(image, bound)| at_most(image.wid(), bound))
            );
            Some(boxes::width(&k_n.image) / (jacobian.wid().norm_inf() * boxes::width(z)))
        };
        constant(&mut case.system, &z)?;
        // (ii) Where all of F′(z) is regular, one constant serves every box inside: elimination with
        // pivoting in four unknowns widens by less than 2⁶ ‖m(G)⁻¹‖, and ‖m(G)⁻¹‖ ≤ ‖A‖ / (1 − ‖R‖).
        let k = Step::new(
            nonlinear::operator::Operator::Krawczyk,
            &mut case.system,
            &z,
        )?;
        assume(k.residual.norm_inf() < 1.0)?;
        let uniform = 32.0 * k.inverse.norm_inf() / (1.0 - k.residual.norm_inf());
        let root = case.roots().pop()?;
        for width in [1e-2, 1e-3, 1e-4] {
            let mut y = box_round(&root, width);
            boxes::intersect(&mut y, &z);
            assert!(constant(&mut case.system, &y).unwrap() <= uniform);
        }
        Some(())
    });
}

#[test]
fn lemma_5_3_the_width_of_k_n_is_quadratic_in_that_of_the_box() {
    for_cases(150, |case| {
        let root = case.roots().pop()?;
        let system = &mut case.system;
        // ‖w(F′(z))‖ ≤ λ ‖w(z)‖, from the second derivatives.
        let row = |i: usize| {
            system.sine[i].abs()
                + system
                    .quadratic
                    .row(i)
                    .iter()
                    .map(|q| 2.0 * q.abs())
                    .sum::<f64>()
        };
        let lambda = (0..root.len()).map(row).fold(0.0, f64::max);
        let boxes = [1e-2, 1e-3, 1e-4, 1e-5].map(|width| box_round(&root, width));
        // μ = λ ‖U‖, for a U that serves all four boxes; their pivots may differ.
        let half = vec![Interval::between(0.0, 0.5); root.len()];
        let mut mu: f64 = 0.0;
        for z in &boxes {
            mu = mu.max(lambda * boxes::width(&gauss(&system.jacobian_over(z).mid(), &half).ok()?));
        }
        assume(mu < 100.0)?;
        for z in &boxes {
            let k_n = Step::new(AlefeldPlatzoder, system, z).unwrap();
            assert!(exact::holds(&k_n.image, &root));
            assert!(at_most(
                boxes::width(&k_n.image),
                mu * boxes::width(z).powi(2)
            ));
        }
        Some(())
    });
}

#[test]
fn theorem_5_1_a_map_converges_at_least_as_fast_as_its_first_step() {
    for_cases(80, |case| {
        let z = case.z.clone();
        let alpha = width_ratio(
            &Step::new(AlefeldPlatzoder, &mut case.system, &z)?.image,
            &z,
        );
        assume(alpha < 1.0)?;
        let root = case.roots().pop()?;
        for (p, k) in [(0, 1), (0, 2), (0, 3), (1, 2), (2, 2), (0, 30)] {
            let (narrowed, _) = iterate(solve, &mut case.system, &z, p, k);
            assert!(exact::holds(&narrowed, &root));
            assert!(
                narrowed
                    .iter()
                    .zip(&z)
                    .all(|(a, b)| at_most(a.wid(), alpha.powi(k as i32) * b.wid()))
            );
            assert!(k < 30 || boxes::width(&narrowed) < 1e-12);
        }
        Some(())
    });
}

#[test]
fn theorem_5_1_b_map_has_order_p_plus_2() {
    for p in 0..=2 {
        for_cases(50, |case| {
            let order = measured_order(solve, case, p)?;
            assert!(
                (order - f64::from(p + 2)).abs() < 0.25,
                "order {order} with p = {p}"
            );
            Some(())
        });
    }
}

#[test]
fn theorem_5_1_c_an_empty_intersection_proves_that_there_is_no_root() {
    for_cases(30, |case| {
        let (_, outcome) = iterate(solve, &mut case.system, &case.z, 1, 20);
        assume(outcome.end == End::Emptied)?;
        assert!(outcome.verdict == Verdict::NoRoot && case.roots().is_empty());
        Some(())
    });
}

#[test]
fn corollary_5_1_k_n_inside_the_box_proves_one_root_to_which_map_converges() {
    for_cases(60, |case| {
        let z = case.z.clone();
        let k_n = Step::new(AlefeldPlatzoder, &mut case.system, &z)?;
        assume(boxes::interior(&k_n.image, &z))?;
        let root = k_n.unique_root(case);
        let (limit, _) = iterate(solve, &mut case.system, &z, 1, 30);
        assert!(exact::holds(&limit, &root) && boxes::width(&limit) < 1e-12);
        Some(())
    });
}

#[test]
fn note_5_1_a_ratio_of_norms_below_1_proves_nothing() {
    // x = 0 and y² = 1/16 have two roots in a box whose long side K_N shrinks to a point.
    let mut system = Sample::quadratic(
        [[1.0, 0.0], [0.0, 0.0]],
        [[0.0, 0.0], [0.0, 1.0]],
        [0.0, 0.0625],
    );
    let z = [Interval::between(-50.0, 50.0), Interval::between(-0.5, 1.0)];
    let k_n = Step::new(AlefeldPlatzoder, &mut system, &z).unwrap();
    assert!(boxes::width(&k_n.image) < 0.1 * boxes::width(&z) && width_ratio(&k_n.image, &z) > 1.0);
    assert_eq!(k_n.verdict, Verdict::Undecided);
    let (limit, outcome) = iterate(solve, &mut system, &z, 1, 30);
    assert_eq!(outcome.verdict, Verdict::Undecided);
    assert!(boxes::contains(&limit, &[0.0, -0.25]) && boxes::contains(&limit, &[0.0, 0.25]));

    for_cases(5, |case| {
        let k_n = Step::new(AlefeldPlatzoder, &mut case.system, &case.z)?;
        let (of_norms, largest) = (
            boxes::width(&k_n.image) / boxes::width(&case.z),
            width_ratio(&k_n.image, &case.z),
        );
        assert!(of_norms <= largest);
        assume(of_norms < 1.0 && largest > 1.0)?;
        assert!(matches!(k_n.verdict, Verdict::Undecided | Verdict::NoRoot));
        Some(())
    });
}
