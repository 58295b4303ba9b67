//! Times reading and differentiating sums of 10,000 and 100,000 terms, and prints a table.
//!
//! `cargo run --release -p nonlinear --example long_sum`
#![expect(clippy::print_stdout, reason = "the table is the program's result")]

use interval_core::Interval;
use nonlinear::expr::Evaluator;
use nonlinear::function::Objective;
use nonlinear::model::minibex;
use std::error::Error;
use std::time::Instant;

const PASSES: usize = 5;

fn written_out(terms: usize) -> String {
    let terms: Vec<String> = (1..=terms).map(|k| format!("(x({k}) - {k}.1)^2")).collect();
    terms.join(" + ")
}

fn with_sum(terms: usize) -> String {
    format!("sum(k = 1:{terms}, (x(k) - k)^2)")
}

/// The least milliseconds taken to read the model, and to compile it and enclose its gradient.
fn measure(terms: usize, objective: &str) -> Result<[f64; 2], Box<dyn Error>> {
    let text = format!("variables x[{terms}] in [0, 1]; minimize {objective};");
    let mut best = [f64::INFINITY; 2];
    for _ in 0..PASSES {
        let start = Instant::now();
        let model = minibex::parse(&text)?.model;
        let read = start.elapsed();
        let mut gradient = vec![Interval::ZERO; terms];
        let mut function = Evaluator::objective(&model).ok_or("no objective")?;
        function.gradient(&model.outer_box(), &mut gradient);
        let times = [read, start.elapsed() - read];
        best = [0, 1].map(|k| best[k].min(1e3 * times[k].as_secs_f64()));
        // The last term falls as x rises.
        assert!(gradient[terms - 1].hi() < 0.0);
    }
    Ok(best)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| sum | step | 10,000 terms (ms) | 100,000 terms (ms) | ratio |");
    println!("| --- | --- | --- | --- | --- |");
    for (form, objective) in [
        ("written out", written_out as fn(usize) -> String),
        ("`sum(...)`", with_sum),
    ] {
        let short = measure(10_000, &objective(10_000))?;
        let long = measure(100_000, &objective(100_000))?;
        for (k, step) in ["read", "compile and differentiate"]
            .into_iter()
            .enumerate()
        {
            let (short, long) = (short[k], long[k]);
            println!(
                "| {form} | {step} | {short:.1} | {long:.1} | {:.1} |",
                long / short
            );
        }
    }
    Ok(())
}
