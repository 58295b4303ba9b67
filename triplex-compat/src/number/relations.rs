//! Relations that say whether they speak of all values within the bounds or of some.

use super::Triplex;

macro_rules! orders {
    ($($certainly:ident $possibly:ident $op:tt $hardest:ident $easiest:ident;)*) => {$(
        #[doc = concat!("Whether `x ", stringify!($op), " y` for all values within the bounds. False if either is empty.")]
        pub fn $certainly(self, other: Self) -> bool {
            !self.is_empty() && !other.is_empty() && self.$hardest() $op other.$easiest()
        }

        #[doc = concat!("Whether `x ", stringify!($op), " y` for some values within the bounds.")]
        pub fn $possibly(self, other: Self) -> bool {
            !self.is_empty() && !other.is_empty() && self.$easiest() $op other.$hardest()
        }
    )*};
}

impl Triplex {
    orders! {
        certainly_lt possibly_lt < sup inf;
        certainly_le possibly_le <= sup inf;
        certainly_gt possibly_gt > inf sup;
        certainly_ge possibly_ge >= inf sup;
    }

    /// Whether both are the same single number.
    pub fn certainly_eq(self, other: Self) -> bool {
        self.is_point() && self.bounds == other.bounds
    }

    /// Whether the bounds have a value in common.
    pub fn possibly_eq(self, other: Self) -> bool {
        !self.bounds.disjoint(other.bounds)
    }

    /// Whether no value lies within the bounds.
    pub fn is_empty(self) -> bool {
        self.bounds.is_empty()
    }

    /// Whether the bounds agree, so that the main value is exact.
    pub fn is_point(self) -> bool {
        self.bounds.is_point()
    }

    /// Whether the real number `x` lies within the bounds.
    pub fn contains(self, x: f64) -> bool {
        self.bounds.contains(x)
    }

    /// Whether these bounds lie within those of `other`.
    pub fn subset(self, other: Self) -> bool {
        self.bounds.subset(other.bounds)
    }

    /// Whether these bounds lie in the interior of those of `other`.
    pub fn interior(self, other: Self) -> bool {
        self.bounds.interior(other.bounds)
    }
}
