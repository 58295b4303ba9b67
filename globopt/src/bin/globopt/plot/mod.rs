//! `--plot`: a picture of a search. It illustrates; the proof is the result.

mod domain;
mod history;
mod recorder;
mod svg;

pub(crate) use recorder::Recorder;

use crate::failure::Failure;
use crate::outcome::{Answer, Outcome, as_written, nouns};
use crate::words::{boxes, brief};
use interval_core::Interval;
use nonlinear::model::Model;
use nonlinear::search::{Extent, Proof, Status};
use recorder::Sample;
use svg::Svg;

const WIDTH: f64 = 940.0;

/// A recorder for the variables `names`, or for the model's first two.
pub(crate) fn recorder(model: &Model, names: &[String]) -> Result<Recorder, Failure> {
    let variables = model.variables();
    let index = |name: &String| {
        let index = variables.iter().position(|variable| variable.name == *name);
        index.ok_or_else(|| {
            Failure::usage(format!("--plot-vars: the model has no variable `{name}`"))
        })
    };
    Ok(Recorder::new(match names {
        [] => [Some(0), (variables.len() > 1).then_some(1)],
        [first, second] if first != second => [Some(index(first)?), Some(index(second)?)],
        _ => return Err(Failure::usage("--plot-vars needs two different variables")),
    }))
}

/// The picture, as the text of an SVG file.
pub(crate) fn draw(
    recorder: &mut Recorder,
    title: &str,
    model: &Model,
    outcome: &Outcome,
) -> String {
    let regions = || outcome.regions.iter();
    let (minimum, summary) = match &outcome.answer {
        _ if outcome.status == Status::Infeasible => {
            (Interval::ENTIRE, "no feasible point".to_owned())
        }
        Answer::Optimum(optimum) => {
            let value = brief(as_written(optimum.minimized, optimum.sense));
            let condition = match (optimum.relaxation, optimum.assumes_interior) {
                (Some(_), _) => ", with relaxed equations",
                (_, true) => ", if attained in the interior",
                _ => "",
            };
            (
                optimum.minimized,
                format!("{} in {value}{condition}", nouns(optimum.sense).0),
            )
        }
        _ => (
            Interval::ENTIRE,
            format!("all solutions lie in {}", boxes(regions().len() as u64)),
        ),
    };
    recorder.push_sample(Sample {
        seconds: outcome.stats.elapsed.as_secs_f64(),
        minimum,
        pending: regions()
            .filter(|region| region.extent == Extent::Unexplored)
            .count(),
        roots: regions()
            .filter(|region| region.proof == Proof::Unique)
            .count(),
    });

    let mut svg = Svg::default();
    svg.text(70.0, 26.0, title, r#"font-size="15" font-weight="bold""#);
    svg.text(
        70.0,
        46.0,
        &format!("{}: {summary}", outcome.status_name()),
        r#"font-size="13""#,
    );
    let bottom = domain::draw(&mut svg, model, outcome, recorder.axes, recorder.tiles());
    history::draw(&mut svg, &recorder.samples, &outcome.answer);
    svg.finish(WIDTH, bottom + 16.0)
}
