//! Tightest arithmetic. Signs are unpredictable in real work, so the common paths select
//! operands rather than branch on them.

use super::{INF, Interval, max, min};
use crate::round::{Rounding, add_up, mul_add_up, rarely, with_rounding};
use core::hint::select_unpredictable as select;
use core::ops::{Add, Div, Mul, Neg, Sub};

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.negated()
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, y: Self) -> Self {
        let x = self;
        with_rounding!(|r, x: Interval, y: Interval| -> Interval {
            Interval {
                neg_lo: r.add_up(x.neg_lo, y.neg_lo),
                hi: r.add_up(x.hi, y.hi),
            }
        })
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, y: Self) -> Self {
        self + -y
    }
}

/// The upper bound of `x·y` for non-empty operands, which must be bounded unless `UNBOUNDED`.
#[inline(always)]
fn product_hi<const UNBOUNDED: bool, R: Rounding>(r: R, x: Interval, y: Interval) -> f64 {
    // x·y is the hull of e·y over the two ends e of x, and e·y = |e|·(±y).
    let (a, b) = (x.neg_lo.abs(), r.if_minus(x.neg_lo, y.hi, y.neg_lo));
    let (c, d) = (x.hi.abs(), r.if_minus(x.hi, y.neg_lo, y.hi));
    if R::SLOW_PRODUCTS && !UNBOUNDED {
        // Rounding is monotone, so a product that is greater when rounded is greater.
        let lead = a * b - c * d;
        if lead.abs() > 0.0 {
            return r.mul_up(r.if_minus(lead, c, a), r.if_minus(lead, d, b));
        }
    }
    // An infinity is not a member, so 0·∞ = 0.
    let defined = |bound: f64| {
        if UNBOUNDED && bound.is_nan() {
            0.0
        } else {
            bound
        }
    };
    max(defined(r.mul_up(a, b)), defined(r.mul_up(c, d)))
}

#[inline(always)]
fn product<const UNBOUNDED: bool>(r: impl Rounding, x: Interval, y: Interval) -> Interval {
    Interval {
        neg_lo: product_hi::<UNBOUNDED, _>(r, x, -y),
        hi: product_hi::<UNBOUNDED, _>(r, x, y),
    }
}

/// `x·y` when an operand may be empty or unbounded.
#[inline(never)]
fn unbounded_product(x: Interval, y: Interval) -> Interval {
    if x.is_empty() || y.is_empty() {
        return Interval::EMPTY;
    }
    with_rounding!(|r, x: Interval, y: Interval| -> Interval { product::<true>(r, x, y) })
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, y: Self) -> Self {
        let x = self;
        // Widths are never negative, so their sum is finite only if all four bounds are.
        if !((x.neg_lo + x.hi) + (y.neg_lo + y.hi) < INF) {
            rarely();
            return unbounded_product(x, y);
        }
        with_rounding!(|r, x: Interval, y: Interval| -> Interval { product::<false>(r, x, y) })
    }
}

impl Div for Interval {
    type Output = Self;

    /// The hull of the quotients by the non-zero members of `y`. See also [`Interval::div_pair`].
    #[inline]
    fn div(self, y: Self) -> Self {
        let x = self;
        if !(y.mag() > 0.0) {
            rarely();
            return Self::EMPTY;
        }
        with_rounding!(|r, x: Interval, y: Interval| -> Interval {
            // x/y = n/|y|, where n is the hull of x if y has positive members and of −x if it
            // has negative ones. A positive bound is greatest over the least divisor, which may
            // be +0; any other over the greatest. So neither 0/0 nor ∞/∞ arises.
            // The sign bit of 0 − t is set exactly when t > 0.
            let (positive, negative) = (0.0 - y.hi, 0.0 - y.neg_lo);
            let n = Interval {
                neg_lo: max(
                    r.if_minus(positive, x.neg_lo, x.hi),
                    r.if_minus(negative, x.hi, x.neg_lo),
                ),
                hi: max(
                    r.if_minus(positive, x.hi, x.neg_lo),
                    r.if_minus(negative, x.neg_lo, x.hi),
                ),
            };
            let (least, most) = (y.mig(), y.mag());
            Interval {
                neg_lo: r.div_up(n.neg_lo, r.if_minus(0.0 - n.neg_lo, least, most)),
                hi: r.div_up(n.hi, r.if_minus(0.0 - n.hi, least, most)),
            }
        })
    }
}

impl Interval {
    /// `-self`, for constant expressions.
    #[inline(always)]
    pub(crate) const fn negated(self) -> Self {
        Self {
            neg_lo: self.hi,
            hi: self.neg_lo,
        }
    }

    /// The squares of the members: tighter than `x * x` when `x` holds zero.
    #[inline]
    pub fn sqr(self) -> Self {
        let (least, most) = (self.mig(), self.mag());
        with_rounding!(|r, least: f64, most: f64| -> Interval {
            Interval {
                neg_lo: r.mul_up(-least, least),
                hi: r.mul_up(most, most),
            }
        })
    }

    /// The square roots of the non-negative members.
    #[inline]
    pub fn sqrt(self) -> Self {
        if !(self.hi >= 0.0) {
            return Self::EMPTY;
        }
        let (lo, hi) = (max(-self.neg_lo, 0.0), self.hi);
        with_rounding!(|r, lo: f64, hi: f64| -> Interval {
            Interval::raw(r.sqrt_down(lo), r.sqrt_up(hi))
        })
    }

    /// The hull of the reciprocals of the non-zero members.
    #[inline]
    pub fn recip(self) -> Self {
        Self::ONE / self
    }

    /// `self * factor + addend` with one rounding: the standard's `fma`.
    #[inline]
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        if self.is_empty() || factor.is_empty() || addend.is_empty() {
            return Self::EMPTY;
        }
        let upper = |y: Self, c: f64| {
            let at = |e: f64| {
                let b = select(e < 0.0, y.neg_lo, y.hi);
                if e == 0.0 || b == 0.0 || c == INF {
                    c
                } else {
                    mul_add_up(e.abs(), b, c)
                }
            };
            max(at(-self.neg_lo), at(self.hi))
        };
        Self {
            neg_lo: upper(-factor, addend.neg_lo),
            hi: upper(factor, addend.hi),
        }
    }

    /// Encloses every `x` with `d * x = n` for some `d` in `divisor` and `n` in `self`, in two
    /// ascending pieces; unused pieces are empty and come last. This is the division that
    /// Newton's method needs, and the standard's `mulRevToPair(divisor, self)`.
    ///
    /// ```
    /// use interval_core::Interval;
    ///
    /// let [left, right] = Interval::ONE.div_pair(Interval::between(-2.0, 4.0));
    /// assert_eq!((left.hi(), right.lo()), (-0.5, 0.25));
    /// ```
    #[inline]
    pub fn div_pair(self, divisor: Self) -> [Self; 2] {
        if self.contains(0.0) && divisor.contains(0.0) {
            [Self::ENTIRE, Self::EMPTY]
        } else if min(divisor.neg_lo, divisor.hi) > 0.0 {
            let by_negative = self / Self { hi: 0.0, ..divisor };
            let by_positive = self
                / Self {
                    neg_lo: 0.0,
                    ..divisor
                };
            if self.hi > 0.0 {
                [by_negative, by_positive]
            } else {
                [by_positive, by_negative]
            }
        } else {
            [self / divisor, Self::EMPTY]
        }
    }

    /// Undoes an addition: the tightest `z` with `other + z ⊇ self`. It is the whole line if
    /// `self` is narrower than `other` or either is unbounded.
    pub fn cancel_minus(self, other: Self) -> Self {
        if self.is_empty() && (other.is_empty() || other.is_bounded()) {
            return Self::EMPTY;
        }
        if !self.is_bounded() || !other.is_bounded() || self.narrower(other) {
            return Self::ENTIRE;
        }
        Self {
            neg_lo: add_up(self.neg_lo, -other.neg_lo),
            hi: add_up(self.hi, -other.hi),
        }
    }

    /// Undoes a subtraction: `self.cancel_minus(-other)`.
    pub fn cancel_plus(self, other: Self) -> Self {
        self.cancel_minus(-other)
    }

    /// Whether the exact width is less than that of `other`, both being bounded.
    fn narrower(self, other: Self) -> bool {
        crate::reduce::sum([self.neg_lo, self.hi, -other.neg_lo, -other.hi]).nearest() < 0.0
    }
}
