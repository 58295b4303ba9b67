//! Numbers and relations: those of the bare intervals, but NaN or false for NaI.

use super::Decorated;
use crate::Overlap;

macro_rules! numbers {
    ($($name:ident)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`](crate::Interval::", stringify!($name), "); NaN for NaI.")]
        #[inline]
        pub fn $name(self) -> f64 {
            if self.is_nai() { f64::NAN } else { self.interval.$name() }
        }
    )*};
}

macro_rules! predicates {
    ($($name:ident($($other:ident)?))*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`](crate::Interval::", stringify!($name), "); false for NaI.")]
        #[inline]
        pub fn $name(self $(, $other: Self)?) -> bool {
            !self.is_nai() $(&& !$other.is_nai())? && self.interval.$name($($other.interval)?)
        }
    )*};
}

impl Decorated {
    numbers!(lo hi inf sup mid rad wid mag mig);

    predicates! {
        is_empty() is_entire() is_point() is_bounded()
        subset(other) interior(other) disjoint(other)
        less(other) strict_less(other) precedes(other) strict_precedes(other)
    }

    /// [`mid`](Self::mid) and [`rad`](Self::rad).
    #[inline]
    pub fn mid_rad(self) -> (f64, f64) {
        self.interval.mid_rad()
    }

    /// Whether `x` is a member; false for NaI.
    #[inline]
    pub fn contains(self, x: f64) -> bool {
        self.interval.contains(x)
    }

    /// Whether the two are the same set, whatever their decorations; false for NaI.
    #[inline]
    pub fn equal(self, other: Self) -> bool {
        !self.is_nai() && !other.is_nai() && self.interval == other.interval
    }

    /// [`Interval::overlap`](crate::Interval::overlap); `None` for NaI.
    pub fn overlap(self, other: Self) -> Option<Overlap> {
        (!self.is_nai() && !other.is_nai()).then(|| self.interval.overlap(other.interval))
    }
}
