//! Whether a result is the one that a vector expects.

use super::operations::{Outcome, apply};
use super::slack::only_slack_differs;
use super::syntax::{Statement, Value};
use interval_core::Interval;
use interval_core::round::Backend;

#[derive(Debug, PartialEq)]
pub(crate) enum Verdict {
    Passed,
    /// The vector expects more than the tightest result, which is given here.
    Tighter(String),
    Failed(String),
    Unknown(String),
}

fn same(operation: &str, ours: &Value, expected: &Value) -> bool {
    match (ours, expected) {
        (Value::Bare(a), Value::Bare(b)) => a == b,
        (Value::Decorated(a), Value::Decorated(b)) => a == b,
        (Value::Name(a), Value::Name(b)) => a == b,
        // The standard fixes the sign of a zero only for these two.
        (Value::Number(a), Value::Number(b))
            if matches!(operation, "inf" | "sup") && !a.is_nan() =>
        {
            a.to_bits() == b.to_bits()
        }
        (Value::Number(a), Value::Number(b)) => a == b || (a.is_nan() && b.is_nan()),
        _ => false,
    }
}

fn show(values: &[Value]) -> String {
    let texts = values.iter().map(|value| match value {
        Value::Bare(x) => format!("{x:x}"),
        Value::Decorated(x) => format!("{x:x}"),
        Value::Number(x) => format!("{x:?}"),
        Value::Numbers(list) => format!("{list:?}"),
        Value::Text(text) | Value::Name(text) => text.clone(),
    });
    texts.collect::<Vec<_>>().join(" ")
}

fn values(words: &[String]) -> Result<Vec<Value>, String> {
    words
        .iter()
        .map(|word| Value::parse(word).ok_or_else(|| format!("cannot read `{word}`")))
        .collect()
}

/// Unlike an operand, a result is not weakened to a decoration that it can have.
fn results(words: &[String]) -> Result<Vec<Value>, String> {
    let values = values(words)?;
    for (word, value) in words.iter().zip(&values) {
        if let (Value::Decorated(x), Some((_, name))) = (value, word.split_once("]_"))
            && (x.is_nai() || name.parse() != Ok(x.decoration()))
        {
            return Err(format!("no result can be `{word}`"));
        }
    }
    Ok(values)
}

fn split_at_word<'a>(words: &'a [String], word: &str) -> (&'a [String], &'a [String]) {
    words
        .iter()
        .position(|w| w == word)
        .map_or((words, &[]), |i| (&words[..i], &words[i + 1..]))
}

fn judge_once(statement: &Statement) -> Result<Verdict, String> {
    let (words, signal) = split_at_word(&statement.words, "signal");
    let (words, accurate) = split_at_word(words, "<=");
    let (call, tightest) = split_at_word(words, "=");
    let has_result = !(tightest.is_empty() && accurate.is_empty() && signal.is_empty());
    let well_formed = statement.complete && has_result && signal.len() <= 1;
    let (Some((name, operands)), true) = (call.split_first(), well_formed) else {
        return Err("expected `OPERATION OPERANDS = RESULT;`".into());
    };
    if matches!(apply(name, &[]), Outcome::Unknown) {
        return Ok(Verdict::Unknown(name.clone()));
    }
    let (operands, expected, accurate) =
        (values(operands)?, results(tightest)?, results(accurate)?);
    let Outcome::Values(ours, raised) = apply(name, &operands) else {
        return Err(format!("{name} does not take these operands"));
    };
    // Bounds too close to be ordered cheaply give their hull, with no error.
    let due = signal
        .first()
        .map(String::as_str)
        .filter(|&name| name != "PossiblyUndefinedOperation");
    if raised != due {
        return Err(format!(
            "got {} and the signal {}",
            show(&ours),
            raised.unwrap_or("none")
        ));
    }
    let all = |others: &[Value], test: &dyn Fn(&Value, &Value) -> bool| {
        ours.len() == others.len() && ours.iter().zip(others).all(|(a, b)| test(a, b))
    };
    // The empty set lies within every bound, so it would pass for any result.
    let inside = |a: Interval, b: Interval| a.subset(b) && a.is_empty() == b.is_empty();
    let within = |ours: &Value, bound: &Value| match (ours, bound) {
        (Value::Bare(a), Value::Bare(b)) => inside(*a, *b),
        (Value::Decorated(a), Value::Decorated(b)) => {
            inside(a.interval(), b.interval())
                && a.decoration() >= b.decoration()
                && a.is_nai() == b.is_nai()
        }
        _ => same(name, ours, bound),
    };
    // Where the tightest result is given, the looser one after `<=` earns no pass.
    let passed = match (expected.is_empty(), accurate.is_empty()) {
        (false, _) => all(&expected, &|a, b| same(name, a, b)),
        (true, false) => all(&accurate, &within),
        (true, true) => true,
    };
    if passed {
        Ok(Verdict::Passed)
    } else if all(&expected, &|a, b| only_slack_differs(name, &operands, a, b)) {
        Ok(Verdict::Tighter(show(&ours)))
    } else {
        Err(format!("got {}", show(&ours)))
    }
}

/// The verdict, on which all back ends must agree.
pub(crate) fn judge(statement: &Statement) -> Verdict {
    let backends = Backend::ALL.iter().filter(|backend| backend.select());
    let mut verdicts: Vec<_> = backends
        .map(|_| judge_once(statement).unwrap_or_else(Verdict::Failed))
        .collect();
    verdicts.dedup();
    match <[Verdict; 1]>::try_from(verdicts) {
        Ok([verdict]) => verdict,
        Err(verdicts) => Verdict::Failed(format!("the back ends disagree: {verdicts:?}")),
    }
}
