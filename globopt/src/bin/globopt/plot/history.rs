//! The two small panels: the search over time.

use super::recorder::Sample;
use super::svg::{Axis, Svg, frame};
use crate::outcome::{Answer, as_written, nouns};
use interval_core::Interval;

const ACROSS: [f64; 2] = [680.0, 920.0];
const UPPER_PANEL: [f64; 2] = [225.0, 80.0];
const LOWER_PANEL: [f64; 2] = [440.0, 295.0];
const BLUE: &str = "#0072b2";
const RED: &str = "#d55e00";

/// Draws `samples`, the last of which is the result.
pub(super) fn draw(svg: &mut Svg, samples: &[Sample], answer: &Answer) {
    let in_seconds = samples.last().is_some_and(|last| last.seconds >= 1.0);
    let (unit, scale) = if in_seconds {
        ("seconds", 1.0)
    } else {
        ("milliseconds", 1e3)
    };
    let times: Vec<f64> = samples
        .iter()
        .map(|sample| scale * sample.seconds)
        .collect();
    let time = Axis::over(times.iter().copied(), 0.03, ACROSS);
    let mut panel = |title: &str, y: Axis, series: &[(&[f64], &str)]| {
        for (values, colour) in series {
            let corners = steps(&times, values, time, y);
            svg.line(&corners, colour, 1.8);
            if let Some(&(x, y)) = corners.last() {
                svg.rectangle(
                    [x - 2.0, x + 2.0],
                    [y - 2.0, y + 2.0],
                    &format!(r#"fill="{colour}""#),
                );
            }
        }
        frame(svg, time, y, title, unit);
    };

    let Answer::Optimum(optimum) = answer else {
        let roots: Vec<f64> = samples.iter().map(|sample| sample.roots as f64).collect();
        let pending: Vec<f64> = samples.iter().map(|sample| sample.pending as f64).collect();
        for (title, counts, pixels) in [
            ("Solutions proved", roots, UPPER_PANEL),
            ("Boxes waiting", pending, LOWER_PANEL),
        ] {
            let y = Axis::over(counts.iter().copied().chain([0.0, 4.0]), 0.05, pixels);
            panel(title, y, &[(&counts, BLUE)]);
        }
        return;
    };
    // Each sample holds the minimum, so all those up to a moment do.
    let narrow = |known: &mut Interval, sample: &Sample| {
        *known = known.intersection(sample.minimum);
        Some(as_written(*known, optimum.sense))
    };
    let bounds: Vec<Interval> = samples.iter().scan(Interval::ENTIRE, narrow).collect();
    let series = |of: fn(Interval) -> f64| bounds.iter().map(|&x| of(x)).collect::<Vec<f64>>();
    let (lower, upper) = (series(Interval::lo), series(Interval::hi));
    let gap = series(|x| x.wid().log10().max(-17.0));
    let title = format!("Bounds on the {}", nouns(optimum.sense).0);
    let y = Axis::over(lower.iter().chain(&upper).copied(), 0.08, UPPER_PANEL);
    panel(&title, y, &[(&lower, BLUE), (&upper, RED)]);
    let y = Axis::over(gap.iter().copied(), 0.08, LOWER_PANEL);
    panel("log₁₀ of the gap between them", y, &[(&gap, BLUE)]);
}

/// The corners of a line that keeps each finite value until the next.
fn steps(times: &[f64], values: &[f64], x: Axis, y: Axis) -> Vec<(f64, f64)> {
    let mut corners: Vec<(f64, f64)> = Vec::new();
    for (&time, &value) in times
        .iter()
        .zip(values)
        .filter(|(_, value)| value.is_finite())
    {
        let before = corners.last().map(|corner| (x.at(time), corner.1));
        corners.extend(before.into_iter().chain([(x.at(time), y.at(value))]));
    }
    corners.dedup();
    corners
}
