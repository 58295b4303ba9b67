//! Rational constants, kept exactly while they are of moderate size.

use super::{Algebra, Checked};
use crate::expr::{Binary, NodeId, Unary};
use crate::model::diagnostic::quoted;
use crate::model::limits::MAX_EXACT_BITS;
use interval_core::Interval;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

impl Algebra {
    /// The exact value of a decimal numeral, which the caller has checked to be one.
    pub(in crate::model) fn decimal(&mut self, text: &str) -> Checked<NodeId> {
        let enclosure: Interval = text
            .parse()
            .map_err(|error| format!("{} is not a number: {error}", quoted(text)))?;
        if enclosure.is_point() {
            return Ok(self.graph.constant(enclosure));
        }
        match decimal_fraction(text) {
            Some(value) => self.intern(value, Some(enclosure)),
            None => Ok(self.graph.named_constant(text, enclosure)),
        }
    }

    /// Whether the constant `node` is an integer, if that can be decided.
    pub(in crate::model) fn is_integer(&self, node: NodeId) -> Option<bool> {
        let value = self.graph.value(node)?;
        if value.lo().ceil() > value.hi() {
            Some(false)
        } else if value.is_point() {
            Some(true)
        } else {
            self.fractions.get(&node).map(BigRational::is_integer)
        }
    }

    /// Whether the constants satisfy a ≤ b, if that can be decided.
    pub(in crate::model) fn in_order(&self, a: NodeId, b: NodeId) -> Option<bool> {
        let (x, y) = (self.graph.value(a)?, self.graph.value(b)?);
        if a == b || x.hi() <= y.lo() {
            Some(true)
        } else if x.lo() > y.hi() {
            Some(false)
        } else {
            // Cross-multiplied, since the comparison of `BigRational` recurses.
            let (a, b) = (self.fraction(a)?, self.fraction(b)?);
            Some((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())) != Ordering::Greater)
        }
    }

    /// `op(a)`, if it is defined and a known rational.
    pub(super) fn exact_unary(&mut self, op: Unary, a: NodeId) -> Checked<Option<NodeId>> {
        use Unary::{Abs, Ceil, Floor, Neg, Powi, Sign, Sqr};
        if !matches!(op, Neg | Abs | Sign | Floor | Ceil | Sqr | Powi(_)) {
            return Ok(None);
        }
        if let Some(value) = self.point(a).map(|a| op.apply(a)).filter(|v| v.is_point()) {
            return Ok(Some(self.graph.constant(value)));
        }
        let Some(a) = self.fraction(a) else {
            return Ok(None);
        };
        self.spend(cost(bits(&a)))?;
        let fits = |n: i32| bits(&a) * u64::from(n.unsigned_abs()) <= 2 * MAX_EXACT_BITS;
        let value = match op {
            Neg => -a,
            Abs => a.abs(),
            Sign => a.signum(),
            Floor => a.floor(),
            Ceil => a.ceil(),
            Sqr => a.pow(2),
            Powi(n) if fits(n) && !a.is_zero() => a.pow(n),
            _ => return Ok(None),
        };
        self.intern_if_small(value)
    }

    /// `op(a, b)`, if it is defined and a known rational.
    pub(super) fn exact_binary(
        &mut self,
        op: Binary,
        a: NodeId,
        b: NodeId,
    ) -> Checked<Option<NodeId>> {
        use Binary::{Add, Div, Max, Min, Mul, Sub};
        let is_rational = |id| self.point(id).is_some() || self.fractions.contains_key(&id);
        if !(matches!(op, Add | Sub | Mul | Div | Min | Max) && is_rational(a) && is_rational(b)) {
            return Ok(None);
        }
        if let (Some(a), Some(b)) = (self.point(a), self.point(b)) {
            let value = op.apply(a, b);
            if value.is_point() {
                return Ok(Some(self.graph.constant(value)));
            }
        }
        let (Some(x), Some(y)) = (self.fraction(a), self.fraction(b)) else {
            return Ok(None);
        };
        self.spend(cost(bits(&x) + bits(&y)))?;
        let value = match op {
            Add => x + y,
            Sub => x - y,
            Mul => x * y,
            Div if !y.is_zero() => x / y,
            Min | Max => {
                let pick = |ordered| if ordered == (op == Min) { a } else { b };
                return Ok(self.in_order(a, b).map(pick));
            }
            _ => return Ok(None),
        };
        self.intern_if_small(value)
    }

    fn point(&self, node: NodeId) -> Option<Interval> {
        self.graph.value(node).filter(|value| value.is_point())
    }

    fn fraction(&self, node: NodeId) -> Option<BigRational> {
        match self.point(node) {
            Some(point) => BigRational::from_float(point.lo()),
            None => self.fractions.get(&node).cloned(),
        }
    }

    fn intern_if_small(&mut self, value: BigRational) -> Checked<Option<NodeId>> {
        let is_small = bits(&value) <= MAX_EXACT_BITS;
        is_small.then(|| self.intern(value, None)).transpose()
    }

    /// The node of `value`. Its name is its lowest terms, so equal numbers are one node.
    fn intern(&mut self, value: BigRational, enclosure: Option<Interval>) -> Checked<NodeId> {
        self.spend(cost(bits(&value)))?;
        let name = format!("{}/{}", value.numer(), value.denom());
        let enclosure = enclosure.unwrap_or_else(|| enclose(&value));
        let node = self.graph.named_constant(&name, enclosure);
        if !enclosure.is_point() {
            self.fractions.insert(node, value);
        }
        Ok(node)
    }
}

/// The tightest interval around `value`: a guess, moved until exact comparisons confirm it.
fn enclose(value: &BigRational) -> Interval {
    let compare = |x: f64| {
        if x.is_infinite() {
            return x.total_cmp(&0.0);
        }
        // x = ±m·2^e against p/q, with q > 0.
        let (m, e, sign) = x.integer_decode();
        let scaled = (value.denom() * m * sign) << e.max(0);
        scaled.cmp(&(value.numer() << (-e).max(0)))
    };
    let guess = value.to_f64().filter(|x| !x.is_nan()).unwrap_or(0.0);
    let (mut lo, mut hi) = (guess, guess);
    while compare(lo) == Ordering::Greater {
        lo = lo.next_down();
    }
    while compare(hi) == Ordering::Less {
        hi = hi.next_up();
    }
    Interval::between(lo, hi)
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

/// Steps charged for reducing a fraction, which takes quadratic time.
fn cost(bits: u64) -> usize {
    (24 + bits / 4 + bits * bits / 2048) as usize
}

/// The value of a decimal numeral, unless it is too long or too far from 1.
fn decimal_fraction(text: &str) -> Option<BigRational> {
    // A digit takes under 10/3 bits.
    const MAX_DIGITS: u64 = MAX_EXACT_BITS * 3 / 10;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let decimals = decimals.trim_end_matches('0');
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - decimals.len() as i64;
    if (whole.len() + decimals.len()) as u64 + exponent.unsigned_abs() > MAX_DIGITS {
        return None;
    }
    let digits: BigInt = format!("{whole}{decimals}").parse().ok()?;
    let scale = BigInt::from(10).pow(exponent.unsigned_abs() as u32);
    Some(if exponent < 0 {
        BigRational::new(digits, scale)
    } else {
        BigRational::from_integer(digits * scale)
    })
}
