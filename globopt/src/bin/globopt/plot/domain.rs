//! The large panel: the domain, tiled by the tests that discarded its boxes.

use super::recorder::Tile;
use super::svg::{Axis, Svg, frame};
use crate::outcome::{Answer, Outcome, as_written, nouns};
use interval_core::Interval;
use nonlinear::expr::{Evaluator, Tape};
use nonlinear::model::{Model, Sense};
use nonlinear::search::{Extent, Proof, Region};
use std::collections::BTreeMap;

const ACROSS: [f64; 2] = [70.0, 600.0];
const UP: [f64; 2] = [440.0, 80.0];

/// Tests beyond these share the last colour.
const COLOURS: [&str; 10] = [
    "#8ec4e8", "#f5c46b", "#86d1b0", "#e5a9cb", "#b3a6e0", "#eee77f", "#f0a07e", "#5f9ec9",
    "#b9c77a", "#c4b5a5",
];
const ENCLOSURE: &str = r##"fill="#e4e4e4" stroke="white" stroke-width="0.5""##;
const PROVED: &str = r##"fill="#c1121f" stroke="white" stroke-width="1.2""##;
const UNPROVED: &str = r##"fill="white" fill-opacity="0.6" stroke="#c1121f" stroke-width="1.5""##;
const UNEXPLORED: &str =
    r##"fill="#777" fill-opacity="0.25" stroke="#555" stroke-dasharray="3 2""##;

/// The graph is drawn on this many strips, and a grey enclosure spans so many of them.
const STRIPS: usize = 1060;
const GREY_STRIP: usize = 20;

/// The most boxes of a result that are marked.
const MOST_MARKS: usize = 5000;

/// Draws the panel and its legend, and returns the ordinate of the legend's last line.
pub(super) fn draw(
    svg: &mut Svg,
    model: &Model,
    outcome: &Outcome,
    axes: [Option<usize>; 2],
    tiles: &[Tile],
) -> f64 {
    let mut legend = Legend::new(tiles);
    let first = axes[0].unwrap_or(0);
    let x = axis(model, outcome, first, ACROSS);
    let name = |variable: usize| &model.variables()[variable].name;
    let (title, y) = match axes[1] {
        Some(second) => {
            let y = axis(model, outcome, second, UP);
            for tile in tiles {
                svg.rectangle(
                    span(x, tile.sides[0]),
                    span(y, tile.sides[1]),
                    &legend.style(tile.test),
                );
            }
            for region in outcome.regions.iter().take(MOST_MARKS) {
                legend.mark(
                    svg,
                    region,
                    span(x, region.x[first]),
                    span(y, region.x[second]),
                );
            }
            let view = if model.variables().len() > 2 {
                ", projected"
            } else {
                ""
            };
            (
                format!(
                    "{} against {}: discarded boxes{view}",
                    name(second),
                    name(first)
                ),
                y,
            )
        }
        None => graph(svg, model, outcome, x, tiles, &mut legend),
    };
    frame(svg, x, y, &title, name(first));
    legend.draw(svg, &outcome.answer)
}

/// The function of a model in one variable, with its enclosure over each box.
fn graph(
    svg: &mut Svg,
    model: &Model,
    outcome: &Outcome,
    x: Axis,
    tiles: &[Tile],
    legend: &mut Legend,
) -> (String, Axis) {
    let (title, node, sense) = match outcome.answer {
        Answer::Roots => (
            "first constraint",
            model.constraints().first().map(|c| c.node),
            Sense::Minimize,
        ),
        _ => ("objective", model.objective(), model.sense()),
    };
    let tape = Tape::new(model.graph(), 1, node.as_slice());
    let mut evaluator = Evaluator::new(tape.into());
    let mut enclose = |side: Interval| {
        evaluator.evaluate(&[side]);
        as_written(evaluator.output(0), sense)
    };

    let cut = |k: usize| x.values[0] + (x.values[1] - x.values[0]) * k as f64 / STRIPS as f64;
    let strips: Vec<(Interval, Interval)> = (0..STRIPS)
        .map(|k| Interval::between(cut(k), cut(k + 1)))
        .map(|strip| (strip, enclose(strip)))
        .filter(|(_, value)| !value.is_empty())
        .collect();
    let y = Axis::over(usual_range(strips.iter().map(|strip| strip.1)), 0.2, UP);

    for first in (0..STRIPS).step_by(GREY_STRIP) {
        let strip = Interval::between(cut(first), cut(first + GREY_STRIP));
        let value = enclose(strip);
        if !value.is_empty() {
            svg.rectangle(span(x, strip), span(y, value), ENCLOSURE);
        }
    }
    for tile in tiles {
        let value = Some(enclose(tile.sides[0])).filter(|value| !value.is_empty());
        let height = span(y, value.unwrap_or(Interval::ENTIRE));
        svg.rectangle(span(x, tile.sides[0]), height, &legend.style(tile.test));
    }
    if matches!(outcome.answer, Answer::Roots) && y.values[0] < 0.0 && 0.0 < y.values[1] {
        svg.line(&ACROSS.map(|end| (end, y.at(0.0))), "#555", 0.7);
    }
    // The curve is drawn as narrow enclosures, so that no spike can fall between two samples.
    for (strip, value) in strips {
        svg.rectangle(
            span(x, strip),
            span(y, value),
            r##"stroke="#222" stroke-width="0.7""##,
        );
    }
    for region in outcome.regions.iter().take(MOST_MARKS) {
        let value = Some(enclose(region.x[0])).filter(|value| !value.is_empty());
        legend.mark(
            svg,
            region,
            span(x, region.x[0]),
            span(y, value.unwrap_or(Interval::ENTIRE)),
        );
    }
    (
        format!("The {title}, enclosed on equal strips (grey) and on discarded boxes"),
        y,
    )
}

/// The range of `values`, less the far ends of a pole.
fn usual_range(values: impl Iterator<Item = Interval>) -> [f64; 2] {
    let mut ends: Vec<f64> = values.flat_map(|value| [value.lo(), value.hi()]).collect();
    let has_pole = ends.iter().any(|end| end.is_infinite());
    ends.retain(|end| end.is_finite());
    ends.sort_by(f64::total_cmp);
    let skipped = if has_pole { ends.len() / 25 } else { 0 };
    [ends.get(skipped), ends.iter().nth_back(skipped)].map(|end| end.copied().unwrap_or(0.0))
}

/// An axis over a variable's domain, or where that is unbounded, well beyond the result's boxes.
fn axis(model: &Model, outcome: &Outcome, variable: usize, pixels: [f64; 2]) -> Axis {
    let domain = model.variables()[variable].domain.outer();
    let sides = outcome.regions.iter().map(|region| region.x[variable]);
    let ends = sides
        .chain([domain])
        .flat_map(|side| [side.lo(), side.hi()]);
    let [lo, hi] = Axis::over(ends.filter(|end| end.abs() < 1e100), 0.0, pixels).values;
    let room = (hi - lo).max(2.0);
    let or = |end: f64, other: f64| if end.is_finite() { end } else { other };
    Axis::over(
        [or(domain.lo(), lo - room), or(domain.hi(), hi + room)],
        0.0,
        pixels,
    )
}

fn span(axis: Axis, side: Interval) -> [f64; 2] {
    [axis.at(side.lo()), axis.at(side.hi())]
}

/// Gives each test its colour, and remembers which marks were used.
struct Legend {
    /// The tests, from the one that discarded the largest tile.
    tests: Vec<&'static str>,
    /// The style of each kind of mark drawn, by its rank.
    marks: BTreeMap<usize, &'static str>,
}

impl Legend {
    fn new(tiles: &[Tile]) -> Self {
        let mut tests = Vec::new();
        for tile in tiles {
            if !tests.contains(&tile.test) {
                tests.push(tile.test);
            }
        }
        let marks = BTreeMap::new();
        Self { tests, marks }
    }

    fn style(&self, test: &str) -> String {
        let rank = self
            .tests
            .iter()
            .position(|known| *known == test)
            .unwrap_or(0);
        let colour = COLOURS[rank.min(COLOURS.len() - 1)];
        format!(r#"fill="{colour}" stroke="white" stroke-width="0.5""#)
    }

    /// Draws a box of the result, as a dot if it is too small to see.
    fn mark(&mut self, svg: &mut Svg, region: &Region, x: [f64; 2], y: [f64; 2]) {
        let (rank, style) = match (region.proof, region.extent) {
            (Proof::Unique | Proof::Exists, _) => (0, PROVED),
            (_, Extent::Unexplored) => (2, UNEXPLORED),
            _ => (1, UNPROVED),
        };
        self.marks.insert(rank, style);
        if (x[1] - x[0]).abs().max((y[1] - y[0]).abs()) < 6.0 {
            svg.dot(x[0].midpoint(x[1]), y[0].midpoint(y[1]), style);
        } else {
            svg.rectangle(x, y, style);
        }
    }

    fn draw(&self, svg: &mut Svg, answer: &Answer) -> f64 {
        let (sought, proof) = match answer {
            Answer::Optimum(optimum) => (nouns(optimum.sense).1, "proved Kuhn-Tucker point"),
            _ => ("solution", "proved solution"),
        };
        let labels = [
            proof.to_owned(),
            format!("possible {sought}"),
            "unexplored".to_owned(),
        ];
        let marks = self
            .marks
            .iter()
            .map(|(&rank, style)| (&*labels[rank], style.to_string(), true));
        let tests = self
            .tests
            .iter()
            .map(|&test| (test, self.style(test), false));
        let (mut x, mut y) = (ACROSS[0], UP[0] + 62.0);
        for (label, style, is_dot) in marks.chain(tests) {
            let width = 36.0 + 6.8 * label.len() as f64;
            if x + width > super::WIDTH {
                (x, y) = (ACROSS[0], y + 20.0);
            }
            match is_dot {
                true => svg.dot(x + 7.0, y - 4.0, &style),
                false => svg.rectangle([x, x + 14.0], [y - 11.0, y + 3.0], &style),
            }
            svg.text(x + 19.0, y, label, "");
            x += width;
        }
        y
    }
}
