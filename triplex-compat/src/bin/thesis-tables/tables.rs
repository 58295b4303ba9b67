//! The tables of Chapter 7.

use crate::examples::Example::{self, Chain, Narrow15, Numbered};
use crate::markdown::Table;
use crate::published::{self, MINIMUM, SECONDS, TOTAL, WIDEST_SIDE};
use crate::runs::Method::{self, H, Map, Mw, Whole};
use crate::runs::{CASES, Case, Runs, Setting};
use crate::summary;
use globopt::Note;
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::search::Status;

/// A table that can be asked for.
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) build: Box<dyn Fn(&mut Runs) -> Table>,
}

fn numbered(name: &str, subject: &str, build: impl Fn(&mut Runs) -> Table + 'static) -> Entry {
    Entry {
        name: name.into(),
        title: format!("Table {name}: {subject}"),
        build: Box::new(build),
    }
}

fn describe(case: Case) -> String {
    let place = if case.interior_only {
        "minimisers assumed interior"
    } else {
        "minimisers anywhere"
    };
    format!(
        "case ({case}), {place}, ε₁ = {}",
        if case.value_only { "1e-6" } else { "0" }
    )
}

pub(crate) fn all() -> Vec<Entry> {
    type Part = (&'static str, fn(&mut Runs, Case) -> Table);
    let mut all = Vec::new();
    for (case, group) in CASES.into_iter().zip(1..) {
        let mut parts: Vec<Part> = vec![
            ("evaluations", evaluations),
            ("times", times),
            ("minimisers", minimisers),
            ("minima", minima),
        ];
        if case.value_only {
            parts.remove(2);
        }
        for ((subject, build), part) in parts.into_iter().zip(1..) {
            let subject = format!("{subject} in {}", describe(case));
            all.push(numbered(
                &format!("7.{group}.{part}"),
                &subject,
                move |runs| build(runs, case),
            ));
        }
    }
    all.push(numbered("7.5", "Example 15 on two boxes", two_boxes));
    all.push(numbered("7.6", "MW with KMSW, and with MAP", |runs| {
        by_case(runs, &[4, 6, 14], Map)
    }));
    for (name, example) in [("7.7", 6), ("7.8", 14)] {
        all.push(numbered(
            name,
            "MW from the sub-boxes, and from the whole box",
            move |runs| by_case(runs, &[example], Whole),
        ));
    }
    for (case, part) in CASES.into_iter().zip(1..) {
        let subject = format!("Example 17 for n = 2 to 8 in {}", describe(case));
        all.push(numbered(&format!("7.9.{part}"), &subject, move |runs| {
            counts(runs, pairs((2..=8).map(Chain), &[case], [H, Mw]), true)
        }));
    }
    all.push(numbered(
        "7.9.5",
        "Example 17 from the sub-boxes, and from the whole box",
        |runs| counts(runs, pairs((2..=3).map(Chain), &CASES, [Mw, Whole]), true),
    ));
    let digest = |name: &str, title: &str, build: fn(&mut Runs) -> Table| Entry {
        name: name.into(),
        title: title.into(),
        build: Box::new(build),
    };
    all.push(digest(
        "counts",
        "Digest of the evaluations on Examples 1 to 16",
        summary::counts,
    ));
    all.push(digest(
        "times",
        "Digest of the times on Examples 1 to 16",
        summary::times,
    ));
    all
}

/// Each example in each case by both methods.
fn pairs(
    examples: impl Iterator<Item = Example>,
    cases: &[Case],
    methods: [Method; 2],
) -> Vec<Setting> {
    let in_cases = |example| {
        cases
            .iter()
            .flat_map(move |&case| methods.map(|method| (example, case, method)))
    };
    examples.flat_map(in_cases).collect()
}

fn beside(ours: impl std::fmt::Display, setting: Setting, column: usize) -> String {
    format!("{ours} / {}", published::figure(setting, column))
}

/// n_s, marked if the run did not finish.
fn total(runs: &mut Runs, setting: Setting) -> String {
    let stopped = matches!(runs.result(setting).status, Status::Stopped(_));
    beside(
        format!(
            "{}{}",
            runs.total(setting),
            if stopped { " (stopped)" } else { "" }
        ),
        setting,
        TOTAL,
    )
}

fn time(runs: &mut Runs, setting: Setting) -> String {
    beside(
        format!("{:.3}", runs.milliseconds(setting)),
        setting,
        SECONDS,
    )
}

fn counts(runs: &mut Runs, settings: Vec<Setting>, with_time: bool) -> Table {
    let heading = [
        "Ex.",
        "case",
        "Alg.",
        "n_f",
        "n_g",
        "n_Hd",
        "n_c",
        "n_F",
        "n_J or n_F′",
        "n_s",
        "ms / s",
    ];
    let mut table = Table::new(&heading[..heading.len() - usize::from(!with_time)]);
    for setting @ (example, case, method) in settings {
        let keys = [
            "f",
            "g",
            "Hd",
            "c",
            "F",
            if method == H { "J" } else { "F'" },
        ];
        let evaluations = &runs.result(setting).stats.evaluations;
        let cell = |(column, key)| {
            evaluations
                .get(key)
                .map_or("-".into(), |count| beside(count, setting, column))
        };
        let mut cells: Vec<String> = keys.into_iter().enumerate().map(cell).collect();
        cells.push(total(runs, setting));
        cells.extend(with_time.then(|| time(runs, setting)));
        table.row(&[&example, &case, &method], cells);
    }
    table
}

fn evaluations(runs: &mut Runs, case: Case) -> Table {
    counts(runs, pairs(Example::numbered(), &[case], [H, Mw]), false)
}

fn times(runs: &mut Runs, case: Case) -> Table {
    let mut table = Table::new(&["Ex.", "H, ms / s", "MW, ms / s"]);
    for example in Example::numbered() {
        table.row(
            &[&example],
            [H, Mw].map(|method| time(runs, (example, case, method))),
        );
    }
    table
}

/// What stands in place of a result that is not solved.
fn failure(runs: &mut Runs, setting: Setting) -> Option<String> {
    let found = runs.result(setting);
    match found.status {
        Status::Solved => None,
        _ if found.notes.contains(&Note::NoInteriorMinimiser) => {
            Some("no interior minimiser".into())
        }
        status => Some(format!("{status:?}")),
    }
}

fn minimisers(runs: &mut Runs, case: Case) -> Table {
    let mut table = Table::new(&["Ex.", "Alg.", "widest side", "our boxes, rounded outward"]);
    for setting @ (example, _, method) in pairs(Example::numbered(), &[case], [H, Mw]) {
        if let Some(failure) = failure(runs, setting) {
            table.row(
                &[&example, &method],
                [beside("-", setting, WIDEST_SIDE), failure],
            );
            continue;
        }
        let regions = &runs.result(setting).regions;
        let widest = regions
            .iter()
            .map(|region| boxes::width(&region.x))
            .fold(0.0, f64::max);
        let show = |x: &[Interval]| {
            x.iter()
                .map(|x| format!("{x:.8}"))
                .collect::<Vec<_>>()
                .join(" × ")
        };
        let shown: Vec<String> = regions.iter().map(|region| show(&region.x)).collect();
        table.row(
            &[&example, &method],
            [
                beside(format!("{widest:.1e}"), setting, WIDEST_SIDE),
                shown.join("; "),
            ],
        );
    }
    table
}

fn minima(runs: &mut Runs, case: Case) -> Table {
    let mut table = Table::new(&["Ex.", "Alg.", "ours", "published"]);
    for setting @ (example, _, method) in pairs(Example::numbered(), &[case], [H, Mw]) {
        let ours = failure(runs, setting)
            .unwrap_or_else(|| format!("{:.15e}", runs.result(setting).value));
        table.row(
            &[&example, &method],
            [ours, published::figure(setting, MINIMUM).replace(',', ", ")],
        );
    }
    table
}

fn two_boxes(runs: &mut Runs) -> Table {
    let mut table = Table::new(&["each side", "case", "Alg.", "n_s", "ms / s"]);
    for setting @ (example, case, method) in
        pairs([Narrow15, Numbered(15)].into_iter(), &CASES[..2], [H, Mw])
    {
        let side = if example == Narrow15 {
            "[0.99, 1.045]"
        } else {
            "[0.5, 1.045]"
        };
        table.row(
            &[&side, &case, &method],
            [total(runs, setting), time(runs, setting)],
        );
    }
    table
}

/// MW and its `variant`, in all four cases.
fn by_case(runs: &mut Runs, examples: &[usize], variant: Method) -> Table {
    let mut table = Table::new(&["Ex.", "Alg.", "figure", "(i)", "(ii)", "(iii)", "(iv)"]);
    for example in examples.iter().copied().map(Numbered) {
        for method in [Mw, variant] {
            table.row(
                &[&example, &method, &"ms / s"],
                CASES.map(|case| time(runs, (example, case, method))),
            );
            table.row(
                &[&example, &method, &"n_s"],
                CASES.map(|case| total(runs, (example, case, method))),
            );
        }
    }
    table
}
