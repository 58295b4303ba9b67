//! The figures by which the conclusions of Chapter 7 stand or fall.

use crate::examples::Example;
use crate::markdown::Table;
use crate::published::{self, TOTAL};
use crate::runs::Method::{self, H, Map, Mw, TunedH, Whole};
use crate::runs::{CASES, Case, Runs, Setting};

const HEADING: [&str; 5] = ["", "(i)", "(ii)", "(iii)", "(iv)"];

const OTHERS: [Method; 4] = [H, TunedH, Map, Whole];

pub(crate) fn counts(runs: &mut Runs) -> Table {
    let mut table = Table::new(&HEADING);
    for (method, label) in [
        (Mw, "MW, all examples"),
        (H, "H, where the thesis's finished"),
    ] {
        let cells = CASES.map(|case| {
            let settings = Example::numbered().map(|example| (example, case, method));
            let both = settings.filter_map(|setting| {
                Some((runs.total(setting), published::number(setting, TOTAL)?))
            });
            let (ours, theirs) = both.fold((0, 0.0), |sums, (ours, theirs)| {
                (sums.0 + ours, sums.1 + theirs)
            });
            format!("{ours} / {theirs}")
        });
        table.row(&[&format!("n_s of {label}")], cells);
    }
    compare(&mut table, "n_s", &OTHERS, |setting| {
        runs.total(setting) as f64
    });
    // MW reads the diagonal off a Hessian that it has already counted.
    compare(&mut table, "n_s − n_Hd", &[H, TunedH], |setting| {
        (runs.total(setting) - runs.result(setting).stats.evaluations["Hd"]) as f64
    });
    table
}

pub(crate) fn times(runs: &mut Runs) -> Table {
    let mut table = Table::new(&HEADING);
    for method in [Mw, H] {
        let sum = |case| -> f64 {
            Example::numbered()
                .map(|example| runs.milliseconds((example, case, method)))
                .sum()
        };
        table.row(
            &[&format!("{method}, all examples, ms")],
            CASES.map(sum).map(|sum| format!("{sum:.1}")),
        );
    }
    compare(&mut table, "time", &OTHERS, |setting| {
        runs.milliseconds(setting)
    });
    table
}

/// For each of `methods`, the geometric mean of its cost over MW's, and how often it is the dearer.
fn compare(
    table: &mut Table,
    name: &str,
    methods: &[Method],
    mut cost: impl FnMut(Setting) -> f64,
) {
    let mut cell = |method: Method, case: Case| {
        let ratios: Vec<f64> = Example::numbered()
            .map(|example| cost((example, case, method)) / cost((example, case, Mw)))
            .collect();
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        format!(
            "{mean:.2} (more on {})",
            ratios.iter().filter(|&&ratio| ratio > 1.0).count()
        )
    };
    for &method in methods {
        table.row(
            &[&format!("{name} of {method} ÷ MW, geometric mean")],
            CASES.map(|case| cell(method, case)),
        );
    }
}
