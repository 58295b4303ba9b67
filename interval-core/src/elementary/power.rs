//! Integer and real powers.

use super::bits::odd_part;
use super::bracket::Bracket;
use super::exponential::NEGLIGIBLE;
use super::fast::dispatch;
use super::fast::powi::{MAX_EXPONENT, OutwardPowers};
use super::formula::{Formula, Pow};
use super::pair::Pair;
use super::shape::{decreasing, from, increasing, odd, odd_with_pole};
use crate::Interval;

impl Interval {
    /// The tightest enclosure of x^n; `pown` in IEEE 1788.
    ///
    /// x^0 is 1 for every x, and x = 0 is outside the domain if n < 0.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// assert_eq!(Interval::between(-2.0, 3.0).powi(4), Interval::between(0.0, 81.0));
    /// ```
    #[must_use]
    pub fn powi(self, n: i32) -> Self {
        if n == 2 {
            return self.sqr();
        }
        let x = if n & 1 == 0 { self.abs() } else { self };
        let [lo, hi] = Pair::ends(x).parts();
        if (1..=MAX_EXPONENT).contains(&n.unsigned_abs()) && (n > 0 || lo > 0.0 || hi < 0.0) {
            let (least, most) = if n > 0 { (lo, hi) } else { (hi, lo) };
            if let Some([lo, hi]) = dispatch::<OutwardPowers>(least, most, n) {
                return Self::raw(lo, hi);
            }
        }
        self.powi_by_ends(n)
    }

    #[cold]
    fn powi_by_ends(self, n: i32) -> Self {
        let f = |x| power((x, n.into()));
        match (n < 0, n & 1 == 1) {
            (false, false) => increasing(self.abs(), f),
            (false, true) => odd(self, f),
            (true, false) => decreasing(self.abs(), f),
            (true, true) => odd_with_pole(self, f),
        }
    }

    /// The tightest enclosure of x^y over x > 0, and over x = 0 with y > 0, where it is 0.
    ///
    /// Negative x are outside the domain even if y is an integer: use [`Self::powi`] for those.
    #[must_use]
    pub fn pow(self, exponent: Self) -> Self {
        power_range(self, exponent, |least, most| {
            let first = power(least);
            first.up_to(if least == most { first } else { power(most) })
        })
    }
}

/// The range of x^y, where `f` encloses the values or limits from one corner (x, y) up to another.
#[inline(always)]
pub(crate) fn power_range(
    x: Interval,
    y: Interval,
    f: impl Fn((f64, f64), (f64, f64)) -> Interval,
) -> Interval {
    let x = from(0.0, x);
    if x.is_empty() || y.is_empty() {
        return Interval::EMPTY;
    }
    let (a, b, c, d) = (x.lo(), x.hi(), y.lo(), y.hi());
    if b == 0.0 {
        return if d > 0.0 { x } else { Interval::EMPTY };
    }
    // The extremes of y ln x are at these corners (x, y), as in a product of intervals:
    //
    //             c ≥ 0             d ≤ 0             c < 0 < d
    //   a ≥ 1     (a, c) to (b, d)  (b, c) to (a, d)  (b, c) to (b, d)
    //   b ≤ 1     (a, d) to (b, c)  (b, d) to (a, c)  (a, d) to (a, c)
    //   a < 1 < b (a, d) to (b, d)  (b, c) to (a, c)  both of these
    let (least, most) = if c >= 0.0 {
        (
            (a, if a >= 1.0 { c } else { d }),
            (b, if b <= 1.0 { c } else { d }),
        )
    } else if d <= 0.0 {
        (
            (b, if b <= 1.0 { d } else { c }),
            (a, if a >= 1.0 { d } else { c }),
        )
    } else if a >= 1.0 {
        ((b, c), (b, d))
    } else if b <= 1.0 {
        ((a, d), (a, c))
    } else {
        return f((a, d), (b, d)).hull(f((b, c), (a, c)));
    };
    f(least, most)
}

/// x^y or its limit, for x ≥ 0, with x^0 = 1^y = 1 throughout.
pub(crate) fn power((x, y): (f64, f64)) -> Bracket {
    if x == 1.0 || y == 0.0 {
        Bracket::exact(1.0)
    } else if x == 0.0 || x.is_infinite() || y.is_infinite() {
        Bracket::exact(if (x > 1.0) == (y > 0.0) {
            f64::INFINITY
        } else {
            0.0
        })
    } else {
        Pow::fast(x, y)
            .or_else(|| dyadic_power(x, y))
            .unwrap_or_else(|| hard_power(x, y))
    }
}

#[cold]
fn hard_power(x: f64, y: f64) -> Bracket {
    let logarithm = Interval::point(x).ln() * Interval::point(y);
    if logarithm.lo() > 710.0 {
        Bracket::OVERFLOW
    } else if logarithm.hi() < -745.0 {
        Bracket::UNDERFLOW
    } else if logarithm.mag() < NEGLIGIBLE {
        Bracket::beside(1.0, if x > 1.0 { y } else { -y })
    } else {
        Pow::precise(x, y)
    }
}

/// x^y if it is a 64-bit integer times a power of two, for finite x > 0, x ≠ 1 and y ≠ 0.
fn dyadic_power(x: f64, mut y: f64) -> Option<Bracket> {
    // x^(p/2^k) with p odd is rational only if x is a 2^k-th power.
    let (mut m, mut e) = odd_part(x);
    for _ in odd_part(y).1..0 {
        let root = libm::sqrt(m as f64) as u64;
        if e & 1 == 1 || root * root != m {
            return None;
        }
        (m, e, y) = (root, e / 2, 2.0 * y);
    }
    // Beyond these limits a power of two is out of range, and a power of m > 1 too long.
    let n = y.clamp(-2048.0, 2048.0) as i64;
    let odd_factor = if m == 1 {
        1
    } else {
        m.checked_pow(n.try_into().ok()?)?
    };
    Some(Bracket::scaled(odd_factor, i64::from(e) * n))
}
