//! The published figures.

use crate::runs::Setting;

const FIGURES: &str = include_str!("published.txt");

/// The columns after the six counts.
pub(crate) const TOTAL: usize = 6;
pub(crate) const SECONDS: usize = 7;
pub(crate) const WIDEST_SIDE: usize = 8;
pub(crate) const MINIMUM: usize = 9;

/// One figure of a run, or the mark that stands for it.
pub(crate) fn figure((example, case, method): Setting, column: usize) -> &'static str {
    let key = format!("{example} {case} {method} ");
    match FIGURES.lines().find_map(|line| line.strip_prefix(&key)) {
        Some(mark @ ("#" | "*" | "**")) => mark,
        Some(figures) => figures.split(' ').nth(column).unwrap_or("-"),
        None => "-",
    }
}

/// That figure, if it is a number.
pub(crate) fn number(setting: Setting, column: usize) -> Option<f64> {
    figure(setting, column).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples::Example;
    use crate::runs::{CASES, Method, Runs};
    use interval_core::Interval;

    #[test]
    fn the_counts_of_mw_add_up_to_the_known_totals() {
        let total = |case| -> f64 {
            Example::numbered()
                .filter_map(|example| number((example, case, Method::Mw), TOTAL))
                .sum()
        };
        assert_eq!([total(CASES[0]), total(CASES[1])], [6656.0, 9157.0]);
    }

    #[test]
    fn our_minima_meet_the_published_enclosures() {
        let (mut runs, mut compared) = (Runs::default(), 0);
        for (example, case) in
            Example::numbered().flat_map(|example| CASES.map(|case| (example, case)))
        {
            for method in [Method::H, Method::Mw] {
                if let Ok(published) = figure((example, case, method), MINIMUM).parse::<Interval>()
                {
                    let ours = runs.result((example, case, method)).value;
                    // The thesis prints 16 digits, which its own arithmetic barely had.
                    let slack = Interval::between(-1e-15, 1e-15) * ours.mag();
                    assert!(
                        ours.wid() <= 1e-6 * ours.mag().max(1.0)
                            && !ours.disjoint(published + slack),
                        "{example} ({case}) {method}"
                    );
                    compared += 1;
                }
            }
        }
        assert!(compared >= 90, "{compared}");
    }
}
