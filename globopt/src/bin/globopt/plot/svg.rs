//! Shapes, text and axes in SVG.

use std::fmt::{Arguments, Write};

const INK: &str = "#222";

/// The most characters of a label.
const LONGEST_TEXT: usize = 110;

/// A picture under construction. Coordinates are pixels from the top left.
#[derive(Default)]
pub(super) struct Svg(String);

impl Svg {
    fn element(&mut self, markup: Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{markup}");
    }

    /// A rectangle between two abscissas and two ordinates, at least thick enough to be seen.
    pub(super) fn rectangle(&mut self, x: [f64; 2], y: [f64; 2], style: &str) {
        let (width, height) = ((x[1] - x[0]).abs().max(0.5), (y[1] - y[0]).abs().max(0.5));
        let (x, y) = (x[0].min(x[1]), y[0].min(y[1]));
        self.element(format_args!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {style}/>"#
        ));
    }

    pub(super) fn line(&mut self, points: &[(f64, f64)], colour: &str, thickness: f64) {
        let points: Vec<String> = points
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect();
        self.element(format_args!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{thickness}"/>"#,
            points.join(" ")
        ));
    }

    pub(super) fn dot(&mut self, x: f64, y: f64, style: &str) {
        self.element(format_args!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="4.5" {style}/>"#
        ));
    }

    /// Any text, which is escaped here.
    pub(super) fn text(&mut self, x: f64, y: f64, text: &str, style: &str) {
        let text = escaped(text);
        self.element(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" {style}>{text}</text>"#
        ));
    }

    pub(super) fn finish(self, width: f64, height: f64) -> String {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="{INK}">
<rect width="100%" height="100%" fill="white"/>
{}</svg>
"#,
            self.0
        )
    }
}

fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars().take(LONGEST_TEXT) {
        match character {
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            // XML cannot hold these, even as references.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(character),
        }
    }
    if text.chars().count() > LONGEST_TEXT {
        safe.push('…');
    }
    safe
}

/// Maps a range of values to a range of pixels.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub values: [f64; 2],
    pub pixels: [f64; 2],
}

impl Axis {
    /// An axis over the finite members of `values`, with `margin` of their span on each side.
    pub(super) fn over(
        values: impl IntoIterator<Item = f64>,
        margin: f64,
        pixels: [f64; 2],
    ) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (lo, hi) = finite
            .map(|value| value.clamp(-1e300, 1e300))
            .fold(None, |span, x| {
                span.map_or(Some((x, x)), |(lo, hi)| Some((x.min(lo), x.max(hi))))
            })
            .unwrap_or((0.0, 0.0));
        let size = lo.abs().max(hi.abs());
        let room = match hi - lo > (1e-9 * size).max(1e-290) {
            true => margin * (hi - lo),
            false => (0.1 * size).max(1.0),
        };
        let values = [lo - room, hi + room];
        Self { values, pixels }
    }

    /// The pixel of `value`, or of the nearer end.
    pub(super) fn at(&self, value: f64) -> f64 {
        let ([lo, hi], [first, last]) = (self.values, self.pixels);
        first + (value.clamp(lo, hi) - lo) / (hi - lo) * (last - first)
    }

    /// Round values, no nearer than `spacing` pixels, with their labels.
    fn ticks(&self, spacing: f64) -> Vec<(f64, String)> {
        let [lo, hi] = self.values;
        let least = (hi - lo) * spacing / (self.pixels[1] - self.pixels[0]).abs();
        let decade = 10_f64.powf(least.log10().floor());
        let factor = [1.0, 2.0, 5.0]
            .into_iter()
            .find(|factor| factor * decade >= least);
        let step = factor.unwrap_or(10.0) * decade;
        let (place, size) = ((1.01 * step).log10().floor(), lo.abs().max(hi.abs()));
        let label = |value: f64| match value {
            0.0 => "0".to_owned(),
            _ if (1e-3..1e6).contains(&size) => format!("{value:.0$}", -place as usize),
            _ => format!(
                "{value:.0$e}",
                ((1.01 * value.abs()).log10().floor() - place) as usize
            ),
        };
        let multiples = (lo / step).ceil() as i64..=(hi / step).floor() as i64;
        let values = multiples.map(|multiple| multiple as f64 * step);
        values.map(|value| (self.at(value), label(value))).collect()
    }
}

/// Draws the frame of a panel, with its ticks, a title above and the abscissa's name below.
pub(super) fn frame(svg: &mut Svg, x: Axis, y: Axis, title: &str, x_name: &str) {
    let ([left, right], [bottom, top]) = (x.pixels, y.pixels);
    svg.rectangle(x.pixels, y.pixels, r##"fill="none" stroke="#555""##);
    for (at, label) in x.ticks(48.0) {
        svg.line(&[(at, bottom), (at, bottom + 4.0)], INK, 1.0);
        svg.text(
            at,
            bottom + 17.0,
            &label,
            r#"text-anchor="middle" font-size="11""#,
        );
    }
    for (at, label) in y.ticks(26.0) {
        svg.line(&[(left - 4.0, at), (left, at)], INK, 1.0);
        svg.text(
            left - 7.0,
            at + 4.0,
            &label,
            r#"text-anchor="end" font-size="11""#,
        );
    }
    svg.text(left, top - 8.0, title, "");
    svg.text(
        (left + right) / 2.0,
        bottom + 34.0,
        x_name,
        r#"text-anchor="middle""#,
    );
}
