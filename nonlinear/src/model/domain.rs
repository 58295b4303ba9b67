//! The range of one variable, whose ends need not be doubles.

use super::ModelError;
use interval_core::Interval;

/// A closed, non-empty range of reals, known through enclosures of its ends.
///
/// A search covers [`outer`](Self::outer), and takes feasible points only through
/// [`witness`](Self::witness): the double just below 0.1 is in the first and is not feasible.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain {
    lower: Option<Interval>,
    upper: Option<Interval>,
}

impl Domain {
    /// The whole real line.
    pub const REAL: Self = Self {
        lower: None,
        upper: None,
    };

    /// The range between two ends, each enclosed, or `None` where there is no bound.
    ///
    /// Where the two enclosures overlap, the caller vouches that the true ends are in order.
    pub fn new(lower: Option<Interval>, upper: Option<Interval>) -> Result<Self, ModelError> {
        let domain = Self { lower, upper };
        if [lower, upper]
            .into_iter()
            .flatten()
            .any(|end| !end.is_bounded() || end.is_empty())
        {
            return Err(ModelError::DomainEnd);
        }
        match (lower, upper) {
            (Some(lower), Some(upper)) if lower.lo() > upper.hi() => Err(ModelError::EmptyDomain),
            // Ends in order cannot lie beyond each other's enclosures.
            _ => Ok(Self {
                lower: lower.map(|end| end.intersection(domain.outer())),
                upper: upper.map(|end| end.intersection(domain.outer())),
            }),
        }
    }

    /// The range from exactly `lo` to exactly `hi`, which may be infinite.
    pub fn between(lo: f64, hi: f64) -> Result<Self, ModelError> {
        if lo.is_nan() || hi.is_nan() {
            return Err(ModelError::DomainEnd);
        }
        if !(lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY) {
            return Err(ModelError::EmptyDomain);
        }
        let end = |x: f64| x.is_finite().then(|| Interval::point(x));
        Self::new(end(lo), end(hi))
    }

    /// An enclosure of the lower end, if there is one.
    pub fn lower(self) -> Option<Interval> {
        self.lower
    }

    /// An enclosure of the upper end, if there is one.
    pub fn upper(self) -> Option<Interval> {
        self.upper
    }

    /// An interval that holds the whole domain.
    pub fn outer(self) -> Interval {
        self.span(Interval::lo, Interval::hi)
    }

    /// An interval that lies in the domain. It is empty if no double is proved to.
    pub fn inner(self) -> Interval {
        self.span(Interval::hi, Interval::lo)
    }

    /// A narrow interval near `x` that is proved to hold a point of the domain: `x` itself if that
    /// is in the domain, else the enclosure of the nearer end.
    pub fn witness(self, x: f64) -> Interval {
        let x = if x.is_nan() {
            0.0
        } else {
            x.clamp(f64::MIN, f64::MAX)
        };
        match (self.lower, self.upper) {
            (Some(lower), _) if x < lower.hi() => lower,
            (_, Some(upper)) if x > upper.lo() => upper,
            _ => Interval::point(x),
        }
    }

    fn span(self, of_lower: fn(Interval) -> f64, of_upper: fn(Interval) -> f64) -> Interval {
        Interval::between(
            self.lower.map_or(f64::NEG_INFINITY, of_lower),
            self.upper.map_or(f64::INFINITY, of_upper),
        )
    }
}
