//! Roots of integer order.

use super::bits::odd_part;
use super::bracket::Bracket;
use super::formula::{Formula, Root};
use super::shape::{decreasing, from, increasing, odd, odd_with_pole};
use crate::Interval;

impl Interval {
    /// The tightest enclosure of the real n-th root x^(1/n).
    ///
    /// Negative x are in the domain if n is odd, and zero if n > 0. There is no root of order 0, so
    /// that gives [`Self::EMPTY`].
    #[must_use]
    pub fn rootn(self, n: i32) -> Self {
        let f = |x| root(x, n);
        match (n, n & 1 == 1) {
            (0, _) => Self::EMPTY,
            (1, _) => self,
            (2, _) => self.sqrt(),
            (-1, _) => self.recip(),
            (3.., false) => increasing(from(0.0, self), f),
            (3.., true) => odd(self, f),
            (_, false) => decreasing(from(0.0, self), f),
            (_, true) => odd_with_pole(self, f),
        }
    }

    /// The tightest enclosure of the cube root.
    #[must_use]
    pub fn cbrt(self) -> Self {
        self.rootn(3)
    }
}

/// x^(1/n) or its limit, for x ≥ 0 and |n| ≥ 2.
fn root(x: f64, n: i32) -> Bracket {
    if x == 0.0 || x == f64::INFINITY {
        return Bracket::exact(if n > 0 { x } else { 1.0 / x.abs() });
    }
    Root::fast(x, n.into())
        .or_else(|| exact_root(x, n))
        .unwrap_or_else(|| Root::precise(x, n.into()))
}

/// x^(1/n) if it is a double.
fn exact_root(x: f64, n: i32) -> Option<Bracket> {
    let (m, e) = odd_part(x);
    if e % n != 0 {
        return None;
    }
    let guess = libm::round(libm::pow(m as f64, 1.0 / f64::from(n))) as u64;
    let exact = m == 1 || (n > 0 && guess.checked_pow(n.unsigned_abs()) == Some(m));
    exact.then(|| Bracket::scaled(if m == 1 { 1 } else { guess }, (e / n).into()))
}
