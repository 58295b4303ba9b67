//! The result as one JSON object. Every bound parses back to the exact double.

use crate::outcome::{Answer, Outcome};
use interval_core::Interval;
use nonlinear::model::{Model, Sense};
use nonlinear::search::{Extent, Proof, Region, Status};
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// A double, or the string `inf` or `-inf`.
pub(crate) struct Bound(pub f64);

impl Serialize for Bound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            f64::INFINITY => serializer.serialize_str("inf"),
            f64::NEG_INFINITY => serializer.serialize_str("-inf"),
            // Adding zero drops the sign of −0.
            number => serializer.serialize_f64(number + 0.0),
        }
    }
}

/// A box, as a list of pairs of bounds.
pub(crate) struct Sides<'a>(pub &'a [Interval]);

impl Serialize for Sides<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|&x| pair(x)))
    }
}

fn pair(x: Interval) -> [Bound; 2] {
    [Bound(x.lo()), Bound(x.hi())]
}

/// An enclosure of an extremum, or twice `of_nothing`, the extremum of the empty set.
fn extremum(x: Interval, of_nothing: f64) -> [Bound; 2] {
    match x.is_empty() {
        true => [Bound(of_nothing), Bound(of_nothing)],
        false => pair(x),
    }
}

#[derive(serde::Serialize)]
struct JsonBox<'a> {
    x: Sides<'a>,
    proof: &'static str,
    extent: &'static str,
}

impl<'a> From<&'a Region> for JsonBox<'a> {
    fn from(region: &'a Region) -> Self {
        Self {
            x: Sides(&region.x),
            proof: match region.proof {
                Proof::None => "none",
                Proof::Exists => "exists",
                Proof::Unique => "unique",
            },
            extent: match region.extent {
                Extent::Refined => "refined",
                Extent::Unexplored => "unexplored",
                _ => "wide",
            },
        }
    }
}

#[derive(serde::Serialize)]
struct JsonKuhnTucker<'a> {
    x: Sides<'a>,
    multipliers: Sides<'a>,
    bound_multipliers: Sides<'a>,
}

#[derive(serde::Serialize)]
struct JsonStats<'a> {
    boxes: u64,
    seconds: f64,
    evaluations: &'a BTreeMap<&'static str, u64>,
    removed: &'a BTreeMap<&'static str, u64>,
}

/// Writes the result on one line.
pub(crate) fn write(out: &mut dyn Write, model: &Model, outcome: &Outcome) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::new(&mut *out);
    let mut object = serializer.serialize_map(None)?;
    object.serialize_entry("format", &1)?;
    object.serialize_entry("status", outcome.status_name())?;
    if let Status::Stopped(_) = outcome.status {
        object.serialize_entry("stopped_by", outcome.halt.words().0)?;
    }
    let names: Vec<&str> = model.variables().iter().map(|v| &*v.name).collect();
    object.serialize_entry("variables", &names)?;
    write_answer(&mut object, &outcome.answer)?;
    let boxes: Vec<JsonBox<'_>> = outcome.regions.iter().map(JsonBox::from).collect();
    object.serialize_entry("boxes", &boxes)?;
    if !outcome.missing.is_empty() {
        let parts: Vec<String> = outcome.missing.iter().map(ToString::to_string).collect();
        object.serialize_entry("missing_parts", &parts)?;
    }
    object.serialize_entry("notes", &outcome.notes)?;
    let stats = JsonStats {
        boxes: outcome.stats.boxes,
        seconds: outcome.stats.elapsed.as_secs_f64(),
        evaluations: &outcome.stats.evaluations,
        removed: &outcome.stats.removed,
    };
    object.serialize_entry("stats", &stats)?;
    object.end()?;
    writeln!(out)
}

fn write_answer<M: SerializeMap>(object: &mut M, answer: &Answer) -> Result<(), M::Error> {
    const INFINITY: f64 = f64::INFINITY;
    match answer {
        Answer::Roots => {}
        Answer::Optimum(optimum) => {
            object.serialize_entry("minimum", &extremum(optimum.minimized, INFINITY))?;
            if optimum.sense == Sense::Maximize {
                object.serialize_entry("sense", "maximize")?;
                object.serialize_entry("maximum", &extremum(-optimum.minimized, -INFINITY))?;
            }
            if let Some(witness) = &optimum.witness {
                object.serialize_entry("feasible_point", &Sides(witness))?;
            }
            if !optimum.active.is_empty() {
                object.serialize_entry("active_constraints", &optimum.active)?;
            }
            if let Some(point) = &optimum.kuhn_tucker {
                let enclosures = JsonKuhnTucker {
                    x: Sides(point.x()),
                    multipliers: Sides(point.multipliers()),
                    bound_multipliers: Sides(point.bound_multipliers()),
                };
                object.serialize_entry("kuhn_tucker", &enclosures)?;
            }
            if let Some(slack) = optimum.relaxation {
                object.serialize_entry("relaxed_equations", &slack)?;
            }
            if optimum.assumes_interior {
                object.serialize_entry("assumes_interior", &true)?;
            }
            if optimum.value_only {
                object.serialize_entry("value_only", &true)?;
            }
        }
        Answer::Range {
            enclosure,
            minimum,
            maximum,
        } => {
            object.serialize_entry("range", &(!enclosure.is_empty()).then(|| pair(*enclosure)))?;
            object.serialize_entry("minimum", &extremum(*minimum, INFINITY))?;
            object.serialize_entry("maximum", &extremum(*maximum, -INFINITY))?;
        }
    }
    Ok(())
}
