//! Rows that cut a point of the linear program off from the graph of one operation.

use super::curve::Curve;
use super::lifting::{Lifting, Row, Shape};
use interval_core::Interval;

impl Lifting {
    /// A true row about `slot` that the slot values `at` miss by more than `slack`, if one is found.
    #[inline]
    pub(super) fn cut(&self, slot: usize, at: &[f64], slack: f64) -> Option<Row> {
        let range = self.ranges[slot];
        let outside = (range.lo() - at[slot]).max(at[slot] - range.hi());
        let shaped = match self.shapes[slot] {
            Shape::Plain => None,
            Shape::Product(w, a, b) => {
                // A quotient's rows are in the units of its numerator.
                let unit = if w as usize == slot {
                    1.0
                } else {
                    at[b as usize].abs()
                };
                self.mccormick([w, a, b], at, slack * unit)
            }
            Shape::Curve(curve, a, t) => tangent(curve, [slot as u32, a], t, at, slack),
            Shape::Extreme(sign, a, b) => {
                let is_first = sign * at[a as usize] > sign * at[b as usize];
                let operand = if is_first { a } else { b };
                let excess = sign * Interval::between(0.0, f64::INFINITY);
                (sign * (at[operand as usize] - at[slot]) > slack)
                    .then(|| Row::band(slot as u32, [(operand, 1.0), (operand, 0.0)], excess))
            }
        };
        shaped.or_else(|| (outside > slack).then(|| Row::range(slot as u32, range)))
    }

    /// The most violated of McCormick's rows for w = ab.
    #[inline]
    fn mccormick(&self, [w, a, b]: [u32; 3], at: &[f64], slack: f64) -> Option<Row> {
        let (x, y) = (self.ranges[a as usize], self.ranges[b as usize]);
        let (vw, va, vb) = (at[w as usize], at[a as usize], at[b as usize]);
        let (sign, corners) = if vw < va * vb {
            (1.0, [(x.lo(), y.lo()), (x.hi(), y.hi())])
        } else {
            (-1.0, [(x.lo(), y.hi()), (x.hi(), y.lo())])
        };
        let (mut worst, mut corner) = (slack, None);
        for (p, q) in corners {
            let violation = sign * (q * va + p * vb - p * q - vw);
            if violation > worst && violation.is_finite() {
                (worst, corner) = (violation, Some((p, q)));
            }
        }
        // w − q·a − p·b = (a − p)(b − q) − pq, whose first term has one sign at a corner (p, q).
        let (p, q) = corner?;
        let offsets = (x - p) * (y - q) - Interval::point(p) * q;
        Some(Row::band(w, [(a, q), (b, p)], offsets))
    }
}

/// A line that supports the graph of w = f(a) over `t` near the point's abscissa.
fn tangent(curve: Curve, [w, a]: [u32; 2], t: Interval, at: &[f64], slack: f64) -> Option<Row> {
    let (vw, va) = (at[w as usize], at[a as usize]);
    // The slope may be infinite at an end.
    let margin = 1e-4 * t.wid().min(1.0 + va.abs());
    let mut p = va.max(t.lo()).min(t.hi());
    let (mut value, mut slope) = curve.guess(p);
    if !(slope.abs() < 1e150 && value.is_finite()) {
        p = p.max(t.lo() + margin).min(t.hi() - margin);
        (value, slope) = curve.guess(p);
    }
    let above = vw - (value + slope * (va - p));
    if !(above.abs() > slack && above.is_finite()) {
        return None;
    }
    let cuts_off = |slope: f64| {
        let offsets = curve.offsets(slope, t);
        let offset = vw - slope * va;
        (offsets.lo() - offset > slack || offset - offsets.hi() > slack)
            .then(|| Row::band(w, [(a, slope), (a, 0.0)], offsets))
    };
    match curve.bulge(t) {
        // On the far side of the graph the secant, which is the slot's band, is the best line.
        Some(bulge) if bulge * above < 0.0 => None,
        Some(_) => cuts_off(slope),
        None => cuts_off(slope).or_else(|| cuts_off(curve.bridge(t, above > 0.0)?)),
    }
}
