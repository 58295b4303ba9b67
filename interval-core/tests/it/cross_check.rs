//! Every operation against MPFR, the cross-check itself, and the generated tables.

use interval_core::cross_check::{Arguments, Input, InputError, Operation};
use interval_core::{Interval, oracle};

use crate::support::{on_every_backend, scaled};

#[path = "../../examples/tables/generate.rs"]
mod generate;

#[test]
fn the_generator_reproduces_every_table() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/elementary/tables");
    let files = generate::files();
    for (name, text) in &files {
        let committed = std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
        assert!(committed.lines().eq(text.lines()), "{name} differs");
    }
    let besides_mod_rs = std::fs::read_dir(folder).unwrap().count() - 1;
    assert_eq!(besides_mod_rs, files.len());
}

#[test]
fn every_operation_agrees_with_mpfr() {
    let mut seed = 0;
    on_every_backend(|| {
        seed += 1;
        for operation in Operation::all() {
            let inputs = operation.random_inputs(seed).take(scaled(4000) as usize);
            let report = operation.check(inputs);
            assert!(report.passed(), "{}: {report:?}", operation.name());
        }
    });
}

/// exp, with its upper bound changed on [2, 3].
fn faulty_exp(change: fn(f64) -> f64) -> Operation {
    Operation::named("exp").unwrap().with_subject(move |input| {
        let (x, y) = (input.intervals[0], input.intervals[0].exp());
        let faulty = (2.0..=3.0).contains(&x.hi());
        Interval::between(y.lo(), if faulty { change(y.hi()) } else { y.hi() })
    })
}

#[test]
fn a_planted_error_of_one_ulp_is_caught_and_can_be_reproduced() {
    let operation = faulty_exp(f64::next_down);
    let inputs = || operation.random_inputs(1).take(2000);
    let planted = inputs().filter(|input| (2.0..=3.0).contains(&input.intervals[0].hi()));
    let report = operation.check(inputs());
    assert!(!report.passed());
    assert_eq!(report.violations, planted.count() as u64);
    assert_eq!(report.tightest, 2000 - report.violations);

    let text = report.first_violation.unwrap().input.to_string();
    let again = operation.check([Input::parse(Arguments::One, &text).unwrap()]);
    assert_eq!(again.violations, 1);
}

#[test]
fn excess_is_counted_in_ulps_and_fails_only_beyond_the_allowance() {
    let run = |allowance| {
        let operation = faulty_exp(|hi| hi.next_up().next_up()).with_allowance(allowance);
        operation.check(operation.random_inputs(1).take(1000))
    };
    assert_eq!((run(2).violations, run(2).worst_excess), (0, 2));
    assert!(run(2).passed() && !run(1).passed());
}

#[test]
fn a_function_that_trusts_floats_is_caught() {
    let subject = |input: &Input| {
        let x = input.intervals[0];
        Interval::between(libm::erf(x.lo()), libm::erf(x.hi()))
    };
    let reference = |input: &Input| oracle::unary(input.intervals[0], oracle::Float::erf_round);
    let erf = Operation::new("erf", Arguments::One, subject, reference);
    assert!(erf.check(erf.random_inputs(1).take(200)).violations > 100);
}

#[test]
fn inputs_read_back_exactly() {
    for operation in Operation::all() {
        for input in operation.random_inputs(2).take(100) {
            assert_eq!(
                Input::parse(operation.arguments(), &input.to_string()),
                Ok(input)
            );
        }
    }
    let input = Input::parse(Arguments::Three, " 0.1\t[ -inf, 0x1.8p3 ] [entire]").unwrap();
    let below_twelve = Interval::between(f64::NEG_INFINITY, 12.0);
    assert_eq!(
        input.intervals,
        [Interval::point(0.1), below_twelve, Interval::ENTIRE]
    );
}

#[test]
fn bad_inputs_name_their_fault() {
    let error = |text| Input::parse(Arguments::OneAndInteger, text).unwrap_err();
    let (expected, found) = (2, 1);
    assert_eq!(error("[1, 2]"), InputError::Count { expected, found });
    assert_eq!(error("1 2.5"), InputError::Integer("2.5".into()));
    for word in ["[2, 1]", "nan", "inf", "[1, 2, 3]", "x", "[]"] {
        let parsed = Input::parse(Arguments::One, word);
        assert_eq!(parsed, Err(InputError::Interval(word.into())));
    }
    let unknown = Operation::named("exq").unwrap_err();
    assert_eq!(unknown.to_string(), "there is no operation `exq`");
}
