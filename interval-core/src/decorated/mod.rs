//! Intervals that also record what was proved about the function that produced them.

mod functions;
mod queries;
mod text;

use crate::{Error, Interval};

/// What is known of a function `f` on the box `x` that it was evaluated over.
/// Each level implies the weaker ones down to `Trv`, and compares greater than them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Decoration {
    /// Ill-formed: an operand was not an interval.
    Ill = 0,
    /// Trivial: nothing is known.
    Trv = 4,
    /// `f` is defined on all of the non-empty `x`.
    Def = 8,
    /// Defined, and the restriction of `f` to `x` is continuous.
    Dac = 12,
    /// Common: `f` is continuous at each point of `x`, and `x` and the result are bounded.
    Com = 16,
}

impl Decoration {
    pub(crate) const ALL: [Self; 5] = [Self::Ill, Self::Trv, Self::Def, Self::Dac, Self::Com];
}

/// An [`Interval`] with a [`Decoration`].
///
/// ```
/// use interval_core::{Decorated, Decoration};
///
/// let x = Decorated::new(-1.0, 4.0)?;
/// assert_eq!((x + 1.0).sqrt().decoration(), Decoration::Com);
/// assert_eq!(x.sqrt().to_string(), "[0, 2]_trv");
/// # Ok::<(), interval_core::Error>(())
/// ```
///
/// `==` compares both parts. The standard's `equal` is [`equal`](Self::equal).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Decorated {
    interval: Interval,
    decoration: Decoration,
}

impl Decorated {
    /// Not an interval. Every operation on it gives it back.
    pub const NAI: Self = Self::with_decoration(Interval::EMPTY, Decoration::Ill);
    /// The empty set.
    pub const EMPTY: Self = Self::from_interval(Interval::EMPTY);
    /// The whole real line.
    pub const ENTIRE: Self = Self::from_interval(Interval::ENTIRE);
    /// `[0, 0]`.
    pub const ZERO: Self = Self::from_interval(Interval::ZERO);
    /// `[1, 1]`.
    pub const ONE: Self = Self::from_interval(Interval::ONE);

    /// `[lo, hi]` as an input to a computation.
    ///
    /// # Errors
    /// As [`Interval::new`].
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Result<Self, Error> {
        Interval::new(lo, hi).map(Self::from_interval)
    }

    /// `[x, x]`; if `x` is not finite, the whole line with nothing known.
    #[inline]
    pub const fn point(x: f64) -> Self {
        Self::with_decoration(
            Interval::point(x),
            if x.is_finite() {
                Decoration::Com
            } else {
                Decoration::Trv
            },
        )
    }

    /// An input to a computation, with the strongest decoration it can have: `newDec`.
    #[inline]
    pub const fn from_interval(interval: Interval) -> Self {
        Self::with_decoration(interval, Decoration::Com)
    }

    /// The interval with that decoration, weakened if it cannot have it: `setDec`.
    /// `Ill` gives [`NAI`](Self::NAI).
    #[inline]
    pub const fn with_decoration(interval: Interval, decoration: Decoration) -> Self {
        match decoration {
            Decoration::Ill => Self {
                interval: Interval::EMPTY,
                decoration,
            },
            _ if interval.is_empty() => Self {
                interval,
                decoration: Decoration::Trv,
            },
            Decoration::Com if !interval.is_bounded() => Self {
                interval,
                decoration: Decoration::Dac,
            },
            _ => Self {
                interval,
                decoration,
            },
        }
    }

    /// The value with exactly these parts, if there is one.
    pub(crate) fn from_reported(interval: Interval, decoration: Decoration) -> Result<Self, Error> {
        let x = Self::with_decoration(interval, decoration);
        (x == Self {
            interval,
            decoration,
        })
        .then_some(x)
        .ok_or(Error::InvalidDecoration)
    }

    /// The bare interval; empty for [`NAI`](Self::NAI).
    #[inline]
    pub const fn interval(self) -> Interval {
        self.interval
    }

    /// The decoration.
    #[inline]
    pub const fn decoration(self) -> Decoration {
        self.decoration
    }

    /// Whether this is [`NAI`](Self::NAI).
    #[inline]
    pub const fn is_nai(self) -> bool {
        matches!(self.decoration, Decoration::Ill)
    }
}

impl Default for Decorated {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Interval> for Decorated {
    /// [`Decorated::from_interval`].
    #[inline]
    fn from(interval: Interval) -> Self {
        Self::from_interval(interval)
    }
}

impl From<f64> for Decorated {
    /// [`Decorated::point`].
    #[inline]
    fn from(x: f64) -> Self {
        Self::point(x)
    }
}
