//! The operations on packs, written once over the primitives of an instruction set.
//! They follow the scalar operations, whose comments give the reasons.

use super::{Lanes, Pack, sealed::Shuffle};
use crate::Interval;

/// Eight doubles.
pub(super) type Row = [f64; 8];

/// Lane-wise primitives. A value of the type proves that the processor has them.
pub(super) trait Simd: Copy + Shuffle {
    type Mask: Copy;

    fn negate(self, a: Row) -> Row;
    fn magnitude(self, a: Row) -> Row;
    /// The larger, or `b` if either is NaN.
    fn larger(self, a: Row, b: Row) -> Row;
    /// The smaller, or `b` if either is NaN.
    fn smaller(self, a: Row, b: Row) -> Row;
    fn add_nearest(self, a: Row, b: Row) -> Row;
    fn add_up(self, a: Row, b: Row) -> Row;
    fn mul_up(self, a: Row, b: Row) -> Row;
    /// For `b` with a clear sign bit.
    fn div_up(self, a: Row, b: Row) -> Row;
    fn sqrt_up(self, a: Row) -> Row;
    fn sqrt_down(self, a: Row) -> Row;
    /// The comparison with one of the `_CMP_*` predicates.
    fn compare<const PREDICATE: i32>(self, a: Row, b: Row) -> Self::Mask;
    /// `a` in the lanes of the mask, else `b`.
    fn blend(self, mask: Self::Mask, a: Row, b: Row) -> Row;
    fn bits(self, mask: Self::Mask) -> u8;
    fn mask(self, bits: u8) -> Self::Mask;
}

use core::arch::x86_64::{
    _CMP_EQ_OQ as EQ, _CMP_GE_OQ as GE, _CMP_GT_OQ as GT, _CMP_LT_OQ as LT,
    _CMP_UNORD_Q as UNORDERED,
};

const ZERO: Row = [0.0; 8];
const EMPTY: Pack = Pack::splat(Interval::EMPTY);

#[inline(always)]
fn blend_packs<S: Simd>(s: S, mask: S::Mask, x: Pack, y: Pack) -> Pack {
    Pack {
        neg_lo: s.blend(mask, x.neg_lo, y.neg_lo),
        hi: s.blend(mask, x.hi, y.hi),
    }
}

/// `e·y`, with NaN for 0·∞.
#[inline(always)]
fn scaled<S: Simd>(s: S, e: Row, y: Pack) -> Pack {
    let (size, y) = (
        s.magnitude(e),
        blend_packs(s, s.compare::<LT>(e, ZERO), s.neg(y), y),
    );
    Pack {
        neg_lo: s.mul_up(size, y.neg_lo),
        hi: s.mul_up(size, y.hi),
    }
}

#[inline(always)]
fn nan_to_zero<S: Simd>(s: S, x: Pack) -> Pack {
    Pack {
        neg_lo: s.blend(s.compare::<UNORDERED>(x.neg_lo, x.neg_lo), ZERO, x.neg_lo),
        hi: s.blend(s.compare::<UNORDERED>(x.hi, x.hi), ZERO, x.hi),
    }
}

/// The hull, but empty where `y` is.
#[inline(always)]
fn outer<S: Simd>(s: S, x: Pack, y: Pack) -> Pack {
    Pack {
        neg_lo: s.larger(x.neg_lo, y.neg_lo),
        hi: s.larger(x.hi, y.hi),
    }
}

impl<S: Simd> Lanes for S {
    #[inline(always)]
    fn add(self, x: Pack, y: Pack) -> Pack {
        Pack {
            neg_lo: self.add_up(x.neg_lo, y.neg_lo),
            hi: self.add_up(x.hi, y.hi),
        }
    }

    #[inline(always)]
    fn mul(self, x: Pack, y: Pack) -> Pack {
        let (a, b) = (self.neg(scaled(self, x.neg_lo, y)), scaled(self, x.hi, y));
        let undefined = self.bits(self.compare::<UNORDERED>(a.neg_lo, a.hi))
            | self.bits(self.compare::<UNORDERED>(b.neg_lo, b.hi));
        if undefined == 0 {
            return outer(self, a, b);
        }
        let product = outer(self, nan_to_zero(self, a), nan_to_zero(self, b));
        blend_packs(self, self.compare::<UNORDERED>(x.hi, y.hi), EMPTY, product)
    }

    #[inline(always)]
    fn scale(self, x: Pack, factor: Interval) -> Pack {
        if !factor.is_point() || factor.hi == 0.0 {
            return self.mul(x, Pack::splat(factor));
        }
        scaled(self, [factor.hi; 8], x)
    }

    #[inline(always)]
    fn div(self, x: Pack, y: Pack) -> Pack {
        let by_positive = blend_packs(self, self.compare::<GT>(y.hi, ZERO), x, self.neg(x));
        let by_negative = blend_packs(self, self.compare::<GT>(y.neg_lo, ZERO), self.neg(x), x);
        let (n, size) = (outer(self, by_positive, by_negative), self.abs(y));
        let (least, most) = (self.magnitude(size.neg_lo), self.magnitude(size.hi));
        let quotient = Pack {
            neg_lo: self.div_up(
                n.neg_lo,
                self.blend(self.compare::<GT>(n.neg_lo, ZERO), least, most),
            ),
            hi: self.div_up(
                n.hi,
                self.blend(self.compare::<GT>(n.hi, ZERO), least, most),
            ),
        };
        blend_packs(self, self.compare::<GT>(most, ZERO), quotient, EMPTY)
    }

    #[inline(always)]
    fn sqr(self, x: Pack) -> Pack {
        let Pack { neg_lo, hi } = self.abs(x);
        Pack {
            neg_lo: self.mul_up(neg_lo, self.negate(neg_lo)),
            hi: self.mul_up(hi, hi),
        }
    }

    #[inline(always)]
    fn sqrt(self, x: Pack) -> Pack {
        let lo = self.sqrt_down(self.larger(self.negate(x.neg_lo), ZERO));
        let root = Pack {
            neg_lo: self.negate(lo),
            hi: self.sqrt_up(x.hi),
        };
        blend_packs(self, self.compare::<GE>(x.hi, ZERO), root, EMPTY)
    }

    #[inline(always)]
    fn abs(self, x: Pack) -> Pack {
        Pack {
            neg_lo: self.smaller(ZERO, self.smaller(x.neg_lo, x.hi)),
            hi: self.larger(x.neg_lo, x.hi),
        }
    }

    #[inline(always)]
    fn min(self, x: Pack, y: Pack) -> Pack {
        let least = Pack {
            neg_lo: self.larger(x.neg_lo, y.neg_lo),
            hi: self.smaller(x.hi, y.hi),
        };
        blend_packs(self, self.compare::<UNORDERED>(x.hi, x.hi), x, least)
    }

    #[inline(always)]
    fn intersection(self, x: Pack, y: Pack) -> Pack {
        let both = Pack {
            neg_lo: self.smaller(x.neg_lo, y.neg_lo),
            hi: self.smaller(y.hi, x.hi),
        };
        blend_packs(
            self,
            self.compare::<GE>(self.add_nearest(both.neg_lo, both.hi), ZERO),
            both,
            EMPTY,
        )
    }

    #[inline(always)]
    fn hull(self, x: Pack, y: Pack) -> Pack {
        blend_packs(
            self,
            self.compare::<UNORDERED>(y.hi, y.hi),
            x,
            outer(self, x, y),
        )
    }

    #[inline(always)]
    fn narrow_factor(self, product: Pack, other: Pack, x: Pack) -> Pack {
        let free = self.contains_zero(product) & self.contains_zero(other);
        let straddles = self.compare::<GT>(self.smaller(other.neg_lo, other.hi), ZERO);
        let narrowed = if self.bits(straddles) & !free == 0 {
            self.intersection(x, self.div(product, other))
        } else {
            let negative = Pack {
                hi: self.blend(straddles, ZERO, other.hi),
                ..other
            };
            let positive = Pack {
                neg_lo: self.blend(straddles, ZERO, other.neg_lo),
                ..other
            };
            self.hull(
                self.intersection(x, self.div(product, negative)),
                self.intersection(x, self.div(product, positive)),
            )
        };
        self.select(free, x, narrowed)
    }

    #[inline(always)]
    fn is_empty(self, x: Pack) -> u8 {
        self.bits(self.compare::<UNORDERED>(x.hi, x.hi))
    }

    #[inline(always)]
    fn is_bounded(self, x: Pack) -> u8 {
        self.bits(self.compare::<LT>(self.larger(x.neg_lo, x.hi), [f64::INFINITY; 8]))
    }

    #[inline(always)]
    fn contains_zero(self, x: Pack) -> u8 {
        self.bits(self.compare::<GE>(self.smaller(x.neg_lo, x.hi), ZERO))
    }

    #[inline(always)]
    fn is_positive(self, x: Pack) -> u8 {
        !self.bits(self.compare::<GE>(x.neg_lo, ZERO))
    }

    #[inline(always)]
    fn equal(self, x: Pack, y: Pack) -> u8 {
        self.bits(self.compare::<EQ>(x.neg_lo, y.neg_lo))
            & self.bits(self.compare::<EQ>(x.hi, y.hi))
            | self.is_empty(x) & self.is_empty(y)
    }

    #[inline(always)]
    fn select(self, mask: u8, x: Pack, y: Pack) -> Pack {
        blend_packs(self, self.mask(mask), x, y)
    }
}
