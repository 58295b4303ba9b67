//! The readers of model files.

mod ampl;
mod constants;
mod derivatives;
mod language;
mod limits;
mod messages;
mod saved;

use interval_core::Interval;
use nonlinear::expr::{Node, NodeId};
use nonlinear::model::{Model, Parsed, Relation, minibex};

const TOUR: &str = include_str!("../../data/tour.mbx");

fn parsed(text: &str) -> Parsed {
    minibex::parse(text).unwrap_or_else(|error| panic!("{}", error.render("test")))
}

/// A model in x and y with this objective.
fn minimising(objective: &str) -> String {
    format!("variables x; y; minimize {objective};")
}

/// The value of `node` at a point, empty where it is undefined.
fn value(model: &Model, node: NodeId, point: &[f64]) -> Interval {
    let graph = model.graph();
    let mut values = vec![Interval::EMPTY; graph.len()];
    for id in graph.reachable(&[node]) {
        let of = |id: NodeId| values[id.index()];
        values[id.index()] = match graph.node(id) {
            Node::Constant => graph.value(id).unwrap(),
            Node::Variable(index) => Interval::point(point[index]),
            node if node.operands().any(|a| of(a).is_empty()) => Interval::EMPTY,
            Node::Unary(op, a) => op.apply(of(a)),
            Node::Binary(op, a, b) => op.apply(of(a), of(b)),
            Node::Chi(c, a, _) if of(c).hi() <= 0.0 => of(a),
            Node::Chi(c, _, b) if of(c).lo() > 0.0 => of(b),
            Node::Chi(_, a, b) => of(a).hull(of(b)),
            other => panic!("{other:?}"),
        };
    }
    values[node.index()]
}

fn objective(model: &Model, point: &[f64]) -> Interval {
    value(model, model.objective().unwrap(), point)
}

/// The value of an expression in x and y.
fn at(expression: &str, x: f64, y: f64) -> Interval {
    objective(&parsed(&minimising(expression)).model, &[x, y])
}

/// Each constraint's relation and its value at a point, which must be a double.
fn residuals(model: &Model, point: &[f64]) -> Vec<(Relation, f64)> {
    let residual = |node| {
        let value = value(model, node, point);
        assert!(value.is_point(), "{value}");
        value.lo()
    };
    model
        .constraints()
        .iter()
        .map(|c| (c.relation, residual(c.node)))
        .collect()
}

#[track_caller]
fn assert_refused(text: &str, phrase: &str) {
    let shown: String = text.chars().take(200).collect();
    let error = minibex::parse(text)
        .err()
        .unwrap_or_else(|| panic!("accepted: {shown}"));
    assert!(error.cause.contains(phrase), "{shown}: {error}");
}

#[track_caller]
fn assert_warned(text: &str, phrase: &str) {
    let warnings = parsed(text).warnings;
    assert!(
        warnings.iter().any(|w| w.cause.contains(phrase)),
        "{text}: {warnings:?}"
    );
}

#[track_caller]
fn assert_near(value: Interval, expected: f64, context: &str) {
    let is_near = (value - expected).mag() <= 1e-12 * expected.abs().max(1.0);
    assert!(
        !value.is_empty() && is_near,
        "{context}: {value} is not {expected}"
    );
}

/// Everything about a model but the names of its variables.
fn structure(model: &Model) -> String {
    let graph = model.graph();
    let nodes: Vec<_> = graph
        .ids()
        .map(|id| (graph.node(id), graph.value(id)))
        .collect();
    format!(
        "{:?}",
        (
            nodes,
            model.domains(),
            model.objective(),
            model.sense(),
            model.constraints()
        )
    )
}
