//! The forms and the searches for the range of a function.

use crate::stated::{holds, model};
use globopt::Note;
use globopt::range::{Form, Options, Range, Search, range};
use interval_core::Interval;
use nonlinear::expr::Evaluator;
use nonlinear::function::Objective;
use nonlinear::model::minibex;
use nonlinear::search::{Status, Stop};

const FORMS: [Form; 4] = [
    Form::Natural,
    Form::MeanValue,
    Form::Monotonicity,
    Form::CorneliusLohner,
];
const SEARCHES: [Search; 3] = [Search::Skelboe, Search::Moore, Search::AsaithambiShenMoore];

fn search(search: Search, form: Option<Form>, variables: &str, objective: &str) -> Range {
    let mut options = Options::default();
    (options.search, options.form, options.limits.boxes) = (search, form, Some(1_000_000));
    range(&model(variables, objective), &options).unwrap()
}

#[test]
fn theorems_1_7_to_1_10_the_forms_have_orders_one_two_and_three() {
    // On [−r, 2r] the range of eˣ − x is from 1 to its value at 2r.
    let mut f = Evaluator::objective(&model("x", "exp(x) - x")).unwrap();
    for (form, order) in FORMS.into_iter().zip([1.0, 2.0, 2.0, 3.0]) {
        let excess = [1e-2, 1e-3].map(|r: f64| {
            let enclosure = form.enclose(&mut f, &[Interval::between(-r, 2.0 * r)]);
            let top = (2.0 * r).exp() - 2.0 * r;
            assert!(enclosure.contains(1.0) && enclosure.contains(top));
            enclosure.wid() - (top - 1.0)
        });
        assert!(
            ((excess[0] / excess[1]).log10() - order).abs() < 0.05,
            "{form:?}: {excess:?}"
        );
    }
}

#[test]
fn the_monotonicity_test_form_is_exact_where_f_is_monotonic() {
    let model = model("x=[2,3] y=[2,3]", "x^2 - x - y^2 + y");
    let mut f = Evaluator::objective(&model).unwrap();
    assert_eq!(
        Form::Monotonicity.enclose(&mut f, &model.outer_box()),
        Interval::between(-4.0, 4.0)
    );
    assert_eq!(Form::Monotonicity.enclose(&mut f, &[]), Interval::ENTIRE);
}

#[test]
fn every_form_holds_the_values_at_sampled_points() {
    let mut random = fastrand::Rng::with_seed(1);
    let effort = std::env::var("TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    for objective in [
        "x*y - sin(3*x)*y^2",
        "abs(x - y) - x^3",
        "sqrt(x)*y - x",
        "1/x + y^2 - y",
        "floor(x) - x*y",
    ] {
        let mut f = Evaluator::objective(&model("x y", objective)).unwrap();
        for _ in 0..300 * effort {
            let x = [(); 2].map(|()| {
                let lo = 4.0 * random.f64() - 2.0;
                Interval::between(lo, lo + 2.0 * random.f64().powi(3))
            });
            let point = x.map(|x| {
                Interval::point(
                    (x.lo() + (2.0 * random.f64() - 0.5) * x.wid()).clamp(x.lo(), x.hi()),
                )
            });
            let value = f.value(&point).0;
            for form in FORMS {
                assert!(
                    value.is_empty() || !form.enclose(&mut f, &x).disjoint(value),
                    "{form:?} of {objective} on {x:?}"
                );
            }
        }
    }
}

#[test]
fn every_search_finds_both_ends() {
    let problems = [
        ("x=[0,1]", "x*(1 - x)", "0", "0.25"),
        ("x=[0.1,0.7]", "maximize x - x^2", "0.09", "0.25"),
        ("x=[1,3] y=[-2,2]", "x^2 + x*y + y^2", "0.75", "19"),
        ("x=[-2,2] y=[0,7]", "x^3 - 3*x + sin(y)", "-3", "3"),
        ("x=[-1,4] y=[-1,1]", "sqrt(x) + abs(y - 0.3)", "0", "3.3"),
    ];
    for (variables, objective, least, greatest) in problems {
        for method in SEARCHES {
            for form in [None, Some(Form::CorneliusLohner)] {
                let found = search(method, form, variables, objective);
                let context = format!("{method:?} on {objective}: {found:?}");
                assert_eq!(found.status, Status::Solved, "{context}");
                for (end, truth) in [(found.minimum, least), (found.maximum, greatest)] {
                    assert!(
                        holds(end, truth) && end.wid() <= 1e-6 * end.mag().max(1.0),
                        "{context}"
                    );
                }
                assert_eq!(found.enclosure, found.minimum.hull(found.maximum));
            }
        }
    }
}

#[test]
fn derivatives_save_boxes() {
    let boxes = SEARCHES.map(|method| {
        search(method, None, "x=[1,3] y=[-2,2]", "x^2 + x*y + y^2")
            .stats
            .boxes
    });
    assert!(boxes[1] < boxes[2] && boxes[2] < boxes[0], "{boxes:?}");
}

#[test]
fn without_a_search_the_form_is_evaluated_once() {
    // ¼ + [−1, 1]·[−½, ½]
    let found = search(Search::None, Some(Form::MeanValue), "x=[0,1]", "x - x^2");
    assert_eq!(found.enclosure, Interval::between(-0.25, 0.75));
    assert_eq!(
        (found.status, found.notes),
        (Status::Undecided, vec![Note::NoSearch])
    );
}

#[test]
fn poles_infinity_and_undefined_functions_are_statuses() {
    for method in SEARCHES {
        let pole = search(method, None, "x=[0,2]", "1/x");
        assert!(
            pole.status == Status::Undecided
                && holds(pole.minimum, "0.5")
                && pole.minimum.wid() <= 1e-6
        );
        assert_eq!(pole.enclosure.hi(), f64::INFINITY);
        let bell = search(method, None, "x", "exp(-x^2)");
        assert!(
            bell.status == Status::Solved && holds(bell.minimum, "0") && holds(bell.maximum, "1")
        );
        let nowhere = search(method, None, "x=[-3,-1]", "sqrt(x)");
        assert!(nowhere.status == Status::Infeasible && nowhere.enclosure.is_empty());
    }
}

#[test]
fn a_stopped_search_still_encloses_the_range() {
    let mut options = Options::default();
    options.limits.boxes = Some(2);
    let found = range(&model("x=[-2,2] y=[0,7]", "x^3 - 3*x + sin(y)"), &options).unwrap();
    assert_eq!(
        (found.status, found.stats.boxes),
        (Status::Stopped(Stop::Boxes), 2)
    );
    assert!(
        holds(found.minimum, "-3") && holds(found.maximum, "3") && found.enclosure.is_bounded()
    );
}

#[test]
fn constraints_are_refused() {
    let model = minibex::from_expressions(&["x=[0,1]"], Some("x"), &["x^2 <= 0.5"])
        .unwrap()
        .model;
    let message = range(&model, &Options::default()).unwrap_err().to_string();
    assert!(message.contains("allows no other constraint"), "{message}");
}
