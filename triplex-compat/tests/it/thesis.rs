//! The thesis's calling convention.

use triplex_compat::thesis::{Answer, HData, MwData, Note, Procedures, Status, h, mw};
use triplex_compat::{Triplex, TriplexMatrix, TriplexVector};

/// (x² − 1)² + (y − x)² + level, whose minimisers are ±(1, 1). It counts the calls it gets.
#[derive(Default)]
struct Wells {
    level: f64,
    functions: u64,
    diagonal_elements: u64,
}

impl Procedures for Wells {
    fn function(&mut self, x: &[Triplex]) -> Triplex {
        self.functions += 1;
        (x[0].sqr() - 1.0).sqr() + (x[1] - x[0]).sqr() + self.level
    }

    fn gradient(&mut self, x: &[Triplex], g: &mut [Triplex]) {
        g[1] = (x[1] - x[0]) * 2.0;
        g[0] = x[0] * (x[0].sqr() - 1.0) * 4.0 - g[1];
    }

    fn jacobian(&mut self, x: &[Triplex], j: &mut TriplexMatrix) {
        let corner = x[0].sqr() * 12.0 - 2.0;
        *j = [[corner, (-2).into()], [(-2).into(), 2.into()]].into();
    }

    fn hessian_diagonal_element(&mut self, x: &[Triplex], i: usize) -> Triplex {
        self.diagonal_elements += 1;
        [x[0].sqr() * 12.0 - 2.0, 2.into()][i]
    }
}

fn x_hat() -> [Triplex; 2] {
    ["[-3, 2]", "[-2, 4]"].map(|text| text.parse().unwrap())
}

#[track_caller]
fn assert_both_wells(answer: &Answer) {
    assert!(
        answer.status == Status::Solved
            && answer.minimum.contains(0.0)
            && answer.minimum.wid() <= 1e-6
    );
    let is_round = |x: &TriplexVector, at| x.iter().all(|x| x.contains(at) && x.wid() <= 2e-6);
    assert!(
        matches!(&answer.minimizers[..], [a, b] if is_round(a, -1.0) && is_round(b, 1.0)),
        "{answer:?}"
    );
}

#[test]
fn every_code_finds_both_minimisers_and_each_changes_the_work() {
    let solve = |change: &dyn Fn(&mut MwData)| {
        let mut data = MwData::default();
        change(&mut data);
        let answer = mw(&mut Wells::default(), &x_hat(), &data).unwrap();
        assert_both_wells(&answer);
        answer.stats.evaluations
    };
    for code in 0..2 * 4 * 4 * 4 {
        solve(&|data| {
            (data.m, data.p, data.c, data.s) =
                (1 + code % 2, code / 2 % 4 - 2, code / 8 % 4, code / 32)
        });
    }
    assert_eq!(
        solve(&|data| data.automatic = false),
        solve(&|data| (data.c, data.s) = (2, 3))
    );
    assert_ne!(solve(&|data| data.p = 0), solve(&|data| data.p = 3));
    assert_ne!(solve(&|data| data.c = 1), solve(&|data| data.c = 3));
}

#[test]
fn h_reports_the_calls_that_the_procedures_get() {
    let mut wells = Wells::default();
    let answer = h(&mut wells, &x_hat(), &HData::default()).unwrap();
    assert_both_wells(&answer);
    let evaluations = answer.stats.evaluations;
    assert_eq!(
        [evaluations["f"], evaluations["Hd"]],
        [wells.functions, wells.diagonal_elements]
    );
}

#[test]
fn epsilon_1_bounds_the_minimum_alone_to_an_absolute_width() {
    let mut wells = Wells {
        level: -5000.0,
        ..Wells::default()
    };
    let (mut for_mw, mut for_h) = (MwData::default(), HData::default());
    (for_mw.epsilon_1, for_h.epsilon_1, for_h.epsilon_2) = (1e-4, 1e-4, 0.0);
    for answer in [
        mw(&mut wells, &x_hat(), &for_mw),
        h(&mut wells, &x_hat(), &for_h),
    ]
    .map(Result::unwrap)
    {
        assert!(answer.status == Status::Solved && answer.minimizers.is_empty());
        assert!(
            answer.minimum.contains(-5000.0) && answer.minimum.wid() <= 1e-4,
            "{answer:?}"
        );
    }
}

#[test]
fn the_assumption_of_interior_minimisers_is_stated() {
    let (mut for_mw, mut for_h) = (MwData::default(), HData::default());
    (for_mw.x_star_in_x, for_h.ignore_boundary) = (true, true);
    for answer in [
        mw(&mut Wells::default(), &x_hat(), &for_mw),
        h(&mut Wells::default(), &x_hat(), &for_h),
    ]
    .map(Result::unwrap)
    {
        assert_both_wells(&answer);
        assert_eq!(answer.notes, [Note::AssumesInterior]);
    }
}

/// 1/x, which breaks the promise of smoothness.
struct Pole;

impl Procedures for Pole {
    fn function(&mut self, x: &[Triplex]) -> Triplex {
        Triplex::ONE / x[0]
    }

    fn gradient(&mut self, x: &[Triplex], g: &mut [Triplex]) {
        g[0] = -Triplex::ONE / x[0].sqr();
    }

    fn jacobian(&mut self, x: &[Triplex], j: &mut TriplexMatrix) {
        j[(0, 0)] = Triplex::from(2) / x[0].powi(3);
    }
}

#[test]
fn an_unbounded_derivative_is_not_trusted_for_its_sign() {
    let x_hat = ["[-1, 2]".parse().unwrap()];
    for answer in [
        mw(&mut Pole, &x_hat, &MwData::default()),
        h(&mut Pole, &x_hat, &HData::default()),
    ]
    .map(Result::unwrap)
    {
        assert_eq!(
            (answer.status, answer.minimum.inf()),
            (Status::Undecided, f64::NEG_INFINITY)
        );
    }
}

#[test]
fn bad_data_is_named() {
    let message = |x_hat: &[Triplex], change: fn(&mut MwData)| {
        let mut data = MwData::default();
        change(&mut data);
        mw(&mut Wells::default(), x_hat, &data)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message(&x_hat(), |data| data.m = 3),
        "m must be 1 or 2, not 3"
    );
    assert_eq!(
        message(&x_hat(), |data| data.p = -3),
        "p must be at least -2, not -3"
    );
    assert_eq!(
        message(&x_hat(), |data| data.c = 4),
        "c must be from 0 to 3, not 4"
    );
    assert_eq!(
        message(&x_hat(), |data| data.s = -1),
        "s must be from 0 to 3, not -1"
    );
    assert_eq!(
        message(&x_hat(), |data| data.epsilon_0 = 0.0),
        "epsilon_0 must be a positive number, not 0"
    );
    assert!(message(&x_hat(), |data| data.epsilon_1 = f64::NAN).starts_with("epsilon_1 must be"));
    assert!(message(&[], |_| {}).starts_with("x_hat must"));
    assert!(message(&[Triplex::ONE, Triplex::EMPTY], |_| {}).starts_with("x_hat must"));
}
