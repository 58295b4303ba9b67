//! Storage for eight intervals.

use crate::Interval;
use core::{array, fmt};

/// Eight intervals, laid out for vector registers. The default is zero in every lane.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Pack {
    pub(super) neg_lo: [f64; 8],
    pub(super) hi: [f64; 8],
}

impl Pack {
    /// The number of intervals in a pack.
    pub const LANES: usize = 8;

    /// `x` in every lane.
    #[inline(always)]
    pub const fn splat(x: Interval) -> Self {
        Self {
            neg_lo: [x.neg_lo; 8],
            hi: [x.hi; 8],
        }
    }

    /// `f(lane)` in each lane, called in order.
    #[inline]
    pub fn from_fn(mut f: impl FnMut(usize) -> Interval) -> Self {
        let mut pack = Self::default();
        for lane in 0..Self::LANES {
            pack.set(lane, f(lane));
        }
        pack
    }

    /// The interval in a lane.
    ///
    /// # Panics
    /// If `lane` is not below 8.
    #[inline(always)]
    pub const fn get(&self, lane: usize) -> Interval {
        Interval {
            neg_lo: self.neg_lo[lane],
            hi: self.hi[lane],
        }
    }

    /// Replaces the interval in a lane.
    ///
    /// # Panics
    /// If `lane` is not below 8.
    #[inline(always)]
    pub const fn set(&mut self, lane: usize, x: Interval) {
        self.neg_lo[lane] = x.neg_lo;
        self.hi[lane] = x.hi;
    }

    /// Applies a scalar function to each lane.
    #[inline]
    pub fn map(self, mut f: impl FnMut(Interval) -> Interval) -> Self {
        Self::from_fn(|lane| f(self.get(lane)))
    }

    /// The lanes in order.
    #[inline]
    pub fn to_array(self) -> [Interval; 8] {
        array::from_fn(|lane| self.get(lane))
    }
}

impl PartialEq for Pack {
    fn eq(&self, other: &Self) -> bool {
        self.to_array() == other.to_array()
    }
}

impl fmt::Debug for Pack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_array().fmt(f)
    }
}
