//! The results of §5.5 on the symmetric operator S.

use super::family::Case;
use super::{Step, assume, exact, for_cases, nearly_inside, width_ratio};
use linalg_interval::boxes;
use nonlinear::operator::Operator::{AlefeldPlatzoder, Hansen, Krawczyk, Symmetric};
use nonlinear::operator::Verdict;

/// S, under the hypotheses of Theorem 5.2.
fn existence(case: &mut Case) -> Option<Step> {
    Step::new(Symmetric, &mut case.system, &case.z).filter(|s| s.maps_into(&case.z))
}

/// S, under the hypotheses of Theorem 5.3.
pub(super) fn narrower_than_h(case: &mut Case) -> Option<Step> {
    let h = Step::new(Hansen, &mut case.system, &case.z)?;
    existence(case).filter(|s| width_ratio(&s.image, &h.narrowed) < 1.0)
}

/// S, under the hypotheses of Theorem 5.6.
fn contraction(case: &mut Case) -> Option<Step> {
    existence(case).filter(|s| s.residual.norm_inf() < 1.0)
}

fn assert_converges_from_the_image(s: &Step, case: &mut Case) {
    let roots = [s.unique_root(case)];
    assert!(s.convergence.from_image);
    for _ in 0..2 {
        let start = case.point_in(&s.image);
        case.assert_converges(&s.inverse, start, &roots);
    }
}

#[test]
fn s_lies_in_h_lies_in_k_lies_in_k_n_and_each_is_sometimes_sharper() {
    let mut sharper = [0; 3];
    for_cases(150, |case| {
        let steps = [Symmetric, Hansen, Krawczyk, AlefeldPlatzoder]
            .map(|operator| Step::new(operator, &mut case.system, &case.z));
        let images: Vec<_> = steps
            .into_iter()
            .map(|step| Some(step?.image))
            .collect::<Option<_>>()?;
        let root = case.roots().pop()?;
        assert!(exact::holds(&images[0], &root));
        for (pair, count) in images.windows(2).zip(&mut sharper) {
            assert!(nearly_inside(&pair[0], &pair[1]), "{case:?}");
            *count += usize::from(!nearly_inside(&pair[1], &pair[0]));
        }
        Some(())
    });
    assert!(sharper.iter().all(|&count| count >= 30), "{sharper:?}");
}

#[test]
fn lemma_5_4_s_lies_in_h_and_a_fresh_jacobian_narrows_k() {
    for_cases(60, |case| {
        let (y, z) = (case.sub_box(), case.z.clone());
        let [s, h, k] =
            [Symmetric, Hansen, Krawczyk].map(|operator| Step::new(operator, &mut case.system, &z));
        let (s, h, k) = (s?, h?, k?);
        assert!(boxes::subset(&h.image, &k.image) && boxes::subset(&s.image, &h.image));

        // (c) K* keeps A and R of z; K̂ keeps A but takes the Jacobian over y.
        let k_star = Step::with_jacobian_over(&z, Krawczyk, &mut case.system, &y)?;
        assert!(nearly_inside(&case.k_hat(&k.inverse, &y), &k_star.image));

        assume(s.maps_into(&z))?;
        assert!(boxes::subset(&s.image, &h.narrowed));
        assert!(exact::holds(&s.image, &case.roots()[0]));
        Some(())
    });
}

#[test]
fn lemma_5_5_p_maps_s_into_itself_and_no_root_is_lost() {
    for_cases(60, |case| {
        let y = case.sub_box();
        let s = Step::new(Symmetric, &mut case.system, &case.z)?;
        assert!(
            case.roots()
                .iter()
                .all(|root| exact::holds(&s.narrowed, root))
        );
        let (k_hat, point) = (case.k_hat(&s.inverse, &y), case.point_in(&y));
        assert!(exact::holds(
            &k_hat,
            &case.system.simplified_newton(&s.inverse, &point)
        ));

        assume(s.maps_into(&case.z))?;
        for _ in 0..8 {
            let point = case.point_in(&s.image);
            assert!(exact::holds(
                &s.image,
                &case.system.simplified_newton(&s.inverse, &point)
            ));
        }
        Some(())
    });
}

#[test]
fn theorem_5_2_s_in_the_box_proves_a_root() {
    for_cases(80, |case| {
        let s = existence(case)?;
        assert!(matches!(s.verdict, Verdict::Exists | Verdict::Unique(_)));
        assert!(case.roots().iter().any(|root| exact::holds(&s.image, root)));
        Some(())
    });
}

#[test]
fn theorem_5_2_proves_a_root_on_boxes_where_h_does_not() {
    for_cases(3, |case| {
        let (s, h) = (
            existence(case)?,
            Step::new(Hansen, &mut case.system, &case.z)?,
        );
        assume(!h.maps_into(&case.z))?;
        assert_eq!(h.verdict, Verdict::Undecided);
        assert!(matches!(s.verdict, Verdict::Exists | Verdict::Unique(_)));
        assert!(case.roots().iter().any(|root| exact::holds(&s.image, root)));
        Some(())
    });
}

#[test]
fn theorem_5_3_s_narrower_than_h_proves_the_root_unique() {
    for_cases(60, |case| {
        narrower_than_h(case).map(|s| drop(s.unique_root(case)))
    });
}

#[test]
fn theorem_5_4_the_simplified_newton_method_converges_from_the_midpoint() {
    let mut claimed = 0;
    for_cases(80, |case| {
        let (s, roots) = (existence(case)?, case.roots());
        case.assert_converges(
            &s.inverse,
            exact::vector(case.z.iter().map(|z| z.mid())),
            &roots,
        );
        claimed += usize::from(s.convergence.from_midpoint);
        Some(())
    });
    assert!(claimed >= 80, "convergence was claimed {claimed} times");
}

#[test]
fn theorem_5_5_under_theorem_5_3_it_converges_from_every_point_of_s() {
    for_cases(60, |case| {
        narrower_than_h(case).map(|s| assert_converges_from_the_image(&s, case))
    });
}

#[test]
fn theorem_5_6_a_residual_of_norm_below_1_proves_the_root_unique() {
    for_cases(60, |case| {
        contraction(case).map(|s| drop(s.unique_root(case)))
    });
}

#[test]
fn theorem_5_7_under_theorem_5_6_it_converges_from_every_point_of_s() {
    for_cases(60, |case| {
        contraction(case).map(|s| assert_converges_from_the_image(&s, case))
    });
}
