//! Krawczyk's operator K, and Alefeld and Platzöder's K_N.

use super::{Step, assume, exact, for_cases, nearly_inside, width_ratio};
use linalg_interval::{boxes, gauss};
use nonlinear::operator::Operator::{AlefeldPlatzoder, Krawczyk};

#[test]
fn theorem_2_1_k_inside_the_box_proves_one_root_and_convergence_from_every_point() {
    for_cases(60, |case| {
        let z = case.z.clone();
        let k = Step::new(Krawczyk, &mut case.system, &z)?;
        assume(boxes::interior(&k.image, &z))?;
        let root = k.unique_root(case);
        assert!(k.convergence.from_image && k.convergence.from_midpoint);
        let start = case.point_in(&z);
        case.assert_converges(&k.inverse, start, &[root]);
        Some(())
    });
}

#[test]
fn lemma_2_7_elimination_encloses_the_solution_for_every_right_hand_side() {
    for_cases(290, |case| {
        let (a, b) = (case.system.linear.clone(), case.z.clone());
        let enclosure = gauss(&a, &b).ok()?;
        let rows: Vec<_> = (0..a.rows())
            .map(|i| exact::vector(a.row(i).iter().copied()))
            .collect();
        // The solutions form the convex hull of those at the corners.
        for corner in 0..1 << b.len() {
            let ends = b
                .iter()
                .enumerate()
                .map(|(i, b)| if corner >> i & 1 == 0 { b.lo() } else { b.hi() });
            assert!(exact::holds(
                &enclosure,
                &exact::solve(rows.clone(), exact::vector(ends))
            ));
        }
        Some(())
    });
}

#[test]
fn lemma_2_8_k_lies_in_k_n() {
    for_cases(150, |case| {
        let k = Step::new(Krawczyk, &mut case.system, &case.z)?;
        let k_n = Step::new(AlefeldPlatzoder, &mut case.system, &case.z)?;
        assert!(nearly_inside(&k.image, &k_n.image), "{case:?}");
        let roots = case.roots();
        assert!(
            roots
                .iter()
                .all(|root| exact::holds(&k.image, root) && exact::holds(&k_n.image, root))
        );
        assume(!roots.is_empty())
    });
}

#[test]
fn lemma_2_9_a_narrower_k_n_proves_every_member_of_the_jacobian_regular() {
    for_cases(80, |case| {
        let n = case.z.len();
        let k_n = Step::new(AlefeldPlatzoder, &mut case.system, &case.z)?;
        assume(n <= 3 && width_ratio(&k_n.image, &case.z) < 1.0)?;
        // The determinant is linear in each entry, so its extremes are at the corner matrices.
        let jacobian = case.system.jacobian_over(&case.z);
        let sign = |corner: usize| {
            let end = |i, j| {
                if corner >> (i * n + j) & 1 == 0 {
                    jacobian[(i, j)].lo()
                } else {
                    jacobian[(i, j)].hi()
                }
            };
            let rows: Vec<_> = (0..n)
                .map(|i| exact::vector((0..n).map(|j| end(i, j))))
                .collect();
            exact::determinant(&rows).cmp0()
        };
        let first = sign(0);
        assert!(
            first.is_some_and(|sign| sign.is_ne())
                && (1..1 << (n * n)).all(|corner| sign(corner) == first)
        );
        assert!(case.roots().len() <= 1);
        Some(())
    });
}

#[test]
fn lemma_2_10_p_maps_the_box_into_k() {
    for_cases(290, |case| {
        let z = case.z.clone();
        let k = Step::new(Krawczyk, &mut case.system, &z)?;
        for _ in 0..8 {
            let point = case.point_in(&z);
            assert!(exact::holds(
                &k.image,
                &case.system.simplified_newton(&k.inverse, &point)
            ));
        }
        Some(())
    });
}
