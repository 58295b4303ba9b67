//! Some published vectors for reverse operations expect more than the tightest result. A narrower
//! result passes only if the forward function proves that the part left out holds no solution.

use super::syntax::Value;
use interval_core::Interval;

fn bare(value: &Value) -> Option<Interval> {
    match value {
        Value::Bare(x) => Some(*x),
        Value::Decorated(x) => Some(x.interval()),
        _ => None,
    }
}

/// Proves that no `t` from `near` (excluded) to `far` solves the reverse problem, or gives `None`.
fn prove_no_solution(name: &str, operands: &[Value], near: f64, far: f64) -> Option<()> {
    let sliver = Interval::between(near.min(far), near.max(far));
    let end = if far.is_finite() {
        Interval::point(far)
    } else {
        Interval::EMPTY
    };
    let first = bare(operands.first()?)?;
    let both = |f: &dyn Fn(Interval) -> Interval| (f(sliver), f(end));
    // The target, the images of the sliver and of its far end, and whether the function is
    // strictly monotone on the sliver wherever its value can be in the target.
    let (c, (image, at_end), monotone) = match (name.trim_end_matches("Bin"), operands) {
        ("sinRev", _) => (first, both(&Interval::sin), !sliver.cos().contains(0.0)),
        ("cosRev", _) => (first, both(&Interval::cos), !sliver.sin().contains(0.0)),
        ("tanRev", _) => (first, both(&Interval::tan), !sliver.cos().contains(0.0)),
        ("pownRev", &[.., Value::Number(n)]) => (
            first,
            both(&|t| t.powi(n as i32)),
            n != 0.0 && !sliver.contains(0.0),
        ),
        ("powRev2", [_, c, ..]) => {
            let (c, images) = (bare(c)?, both(&|t| first.pow(t)));
            images.1.disjoint(c).then_some(())?;
            (c, images, !c.contains(0.0) && !c.contains(1.0))
        }
        _ => return None,
    };
    // If the image only touches the target, a solution is an extremum, so it is an end of the
    // sliver, and its value is a double.
    let touches = image.precedes(c) || c.precedes(image);
    let end_solves = at_end.is_point() && at_end.subset(c);
    (image.disjoint(c) || (touches && monotone && !end_solves)).then_some(())
}

/// Whether `ours` is `expected` less parts that are proved to hold no solution.
pub(crate) fn only_slack_differs(
    name: &str,
    operands: &[Value],
    ours: &Value,
    expected: &Value,
) -> bool {
    let (ours, expected) = match (ours, expected) {
        (Value::Bare(a), Value::Bare(b)) => (*a, *b),
        (Value::Decorated(a), Value::Decorated(b)) if a.decoration() == b.decoration() => {
            (a.interval(), b.interval())
        }
        _ => return false,
    };
    let clear = |near, far| near == far || prove_no_solution(name, operands, near, far).is_some();
    !ours.is_empty()
        && ours.subset(expected)
        && clear(ours.lo(), expected.lo())
        && clear(ours.hi(), expected.hi())
}
