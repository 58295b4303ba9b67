//! The results of §5.5 on the algorithm KMSW.

use super::symmetric::narrower_than_h;
use super::{assume, at_most, exact, for_cases, iterate, measured_order};
use linalg_interval::boxes;
use nonlinear::kmsw::solve;

#[test]
fn theorem_5_8_the_boxes_are_nested_and_shrink_by_a_power_of_the_first_norm() {
    for_cases(60, |case| {
        let s = narrower_than_h(case)?;
        let (root, norm) = (s.unique_root(case), s.residual.norm_inf());
        for p in 0..=2 {
            let mut before = case.z.clone();
            for k in (1..=4).chain([30]) {
                let (after, _) = iterate(solve, &mut case.system, &case.z, p, k);
                assert!(exact::holds(&after, &root) && boxes::subset(&after, &before));
                assert!(
                    norm >= 1.0
                        || at_most(
                            boxes::width(&after),
                            norm.powi(p as i32 + 1) * boxes::width(&before)
                        )
                );
                before = after;
            }
            assert!(norm >= 1.0 || boxes::width(&before) < 1e-12);
        }
        assume(norm < 1.0)
    });
}

#[test]
fn theorem_5_9_kmsw_has_order_at_least_p_plus_2() {
    for p in 0..=2 {
        for_cases(20, |case| {
            let order = measured_order(solve, case, p)?;
            assert!(
                order > f64::from(p + 2) - 0.25,
                "order {order} with p = {p}"
            );
            Some(())
        });
    }
}
