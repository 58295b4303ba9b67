//! The triplex number: its parts, conversions and set operations.

mod arithmetic;
mod by_main;
mod functions;
mod generic;
mod matrix;
mod relations;
mod text;
mod vector;

pub use by_main::ByMain;
pub use matrix::TriplexMatrix;
pub use vector::TriplexVector;

use interval_core::Interval;
use interval_core::round::sub_up;

/// `[inf, main, sup]`: a floating-point result between bounds that hold the exact one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Triplex {
    bounds: Interval,
    /// Between the bounds, either of which may be infinite; NaN only if they are empty.
    main: f64,
}

/// Why numbers or text do not describe a triplex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TriplexError {
    /// The bounds, or the text of a number, are at fault.
    #[error(transparent)]
    Interval(#[from] interval_core::Error),
    /// The main value is NaN or lies outside the bounds.
    #[error("the main value does not lie between the bounds")]
    MainOutsideBounds,
    /// A literal has more than three parts.
    #[error("expected at most three parts, as in [1, 1.5, 2]")]
    TooManyParts,
}

impl Triplex {
    /// Exactly 0.
    pub const ZERO: Self = Self {
        bounds: Interval::ZERO,
        main: 0.0,
    };
    /// Exactly 1.
    pub const ONE: Self = Self {
        bounds: Interval::ONE,
        main: 1.0,
    };
    /// π.
    pub const PI: Self = Self {
        bounds: Interval::PI,
        main: std::f64::consts::PI,
    };
    /// The result of an operation that is defined nowhere.
    pub const EMPTY: Self = Self {
        bounds: Interval::EMPTY,
        main: f64::NAN,
    };

    /// `[inf, main, sup]`.
    ///
    /// # Errors
    /// Unless `inf` and `sup` bound an interval, and `main` lies between them.
    pub fn new(inf: f64, main: f64, sup: f64) -> Result<Self, TriplexError> {
        let bounds = Interval::new(inf, sup)?;
        if (inf..=sup).contains(&main) {
            Ok(Self { bounds, main })
        } else {
            Err(TriplexError::MainOutsideBounds)
        }
    }

    /// The number with these bounds whose main value is nearest `main`, or their midpoint if
    /// `main` is NaN. Every operation ends here, and so can a function of your own.
    #[inline]
    pub fn within(bounds: Interval, main: f64) -> Self {
        let main = if main.is_nan() || bounds.is_empty() {
            bounds.mid()
        } else {
            main.clamp(bounds.lo(), bounds.hi())
        };
        Self { bounds, main }
    }

    /// The lower bound; +∞ if empty.
    pub fn inf(self) -> f64 {
        self.bounds.lo()
    }

    /// The floating-point result; NaN if empty.
    pub fn main(self) -> f64 {
        self.main
    }

    /// The upper bound; −∞ if empty.
    pub fn sup(self) -> f64 {
        self.bounds.hi()
    }

    /// The bounds.
    pub fn interval(self) -> Interval {
        self.bounds
    }

    /// The midpoint of the bounds, which need not be the main value.
    pub fn mid(self) -> f64 {
        self.bounds.mid()
    }

    /// The width of the bounds, rounded up.
    pub fn wid(self) -> f64 {
        self.bounds.wid()
    }

    /// The greatest absolute value within the bounds.
    pub fn mag(self) -> f64 {
        self.bounds.mag()
    }

    /// The least absolute value within the bounds.
    pub fn mig(self) -> f64 {
        self.bounds.mig()
    }

    /// A bound on the distance from the main value to the exact result; NaN if empty.
    pub fn error_bound(self) -> f64 {
        if self.main.is_finite() {
            sub_up(self.main, self.inf()).max(sub_up(self.sup(), self.main))
        } else {
            self.main.abs()
        }
    }

    /// The common part. It keeps this main value if it can, else that of `other` if it can, else
    /// the bound nearest this one.
    pub fn intersection(self, other: Self) -> Self {
        let bounds = self.bounds.intersection(other.bounds);
        let fits = |main| (bounds.lo()..=bounds.hi()).contains(&main);
        Self::within(
            bounds,
            if !fits(self.main) && fits(other.main) {
                other.main
            } else {
                self.main
            },
        )
    }

    /// The narrowest bounds that hold both numbers, with this main value unless it is empty.
    pub fn hull(self, other: Self) -> Self {
        let main = if self.is_empty() {
            other.main
        } else {
            self.main
        };
        Self::within(self.bounds.hull(other.bounds), main)
    }
}

/// Whether all three parts agree. That does not make the exact values equal: see
/// [`Triplex::certainly_eq`].
impl PartialEq for Triplex {
    fn eq(&self, other: &Self) -> bool {
        self.bounds == other.bounds && (self.main == other.main || self.is_empty())
    }
}

impl Eq for Triplex {}

/// The float as an exact number. One that is not finite gets the whole line as its bounds.
impl From<f64> for Triplex {
    #[inline]
    fn from(x: f64) -> Self {
        Self::within(Interval::point(x), x)
    }
}

impl From<i32> for Triplex {
    fn from(n: i32) -> Self {
        f64::from(n).into()
    }
}

/// The midpoint becomes the main value.
impl From<Interval> for Triplex {
    fn from(bounds: Interval) -> Self {
        Self::within(bounds, bounds.mid())
    }
}

impl From<Triplex> for Interval {
    fn from(x: Triplex) -> Self {
        x.bounds
    }
}

impl From<Triplex> for [f64; 3] {
    fn from(x: Triplex) -> Self {
        [x.inf(), x.main, x.sup()]
    }
}

impl TryFrom<[f64; 3]> for Triplex {
    type Error = TriplexError;

    fn try_from([inf, main, sup]: [f64; 3]) -> Result<Self, TriplexError> {
        Self::new(inf, main, sup)
    }
}

/// Lets the verified solvers of `linalg-interval` take triplex data.
impl linalg_interval::Entry for Triplex {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn enclosure(self) -> Interval {
        self.bounds
    }
}
