//! Lines above and below the graph of a function of one argument.

use crate::expr::Unary;
use interval_core::{Interval, quick};
use std::f64::consts::{FRAC_PI_2, PI};

/// A continuous function of one argument whose curvature is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Curve {
    Unary(Unary),
    /// t to a constant real power, for t ≥ 0.
    Power(Interval),
}

/// The curvature on a piece of the domain.
#[derive(Clone, Copy, PartialEq)]
enum Bend {
    Convex,
    Concave,
    Unknown,
}

impl Curve {
    /// The curve of `op`, unless that is a step function.
    pub(super) fn of(op: Unary) -> Option<Self> {
        let steps = matches!(op, Unary::Sign | Unary::Floor | Unary::Ceil);
        (!steps).then_some(Self::Unary(op))
    }

    /// The part of `t` in the closure of the domain, or `None` if a pole may lie inside it.
    pub(super) fn domain(self, t: Interval) -> Option<Interval> {
        use Unary::*;
        let from = |lo| t.intersection(Interval::between(lo, f64::INFINITY));
        let t = match self {
            Self::Power(_) | Self::Unary(Sqrt | Ln) => from(0.0),
            Self::Unary(Acosh) => from(1.0),
            Self::Unary(Asin | Acos | Atanh) => t.intersection(Interval::between(-1.0, 1.0)),
            Self::Unary(Powi(..0)) if t.lo() < 0.0 && t.hi() > 0.0 => return None,
            Self::Unary(Tan) if !quick::tan(t).is_bounded() => return None,
            _ => t,
        };
        (!t.is_empty()).then_some(t)
    }

    /// Encloses the values on `t`.
    fn enclose(self, t: Interval) -> Interval {
        match self {
            Self::Power(p) => quick::pow(t, p),
            Self::Unary(Unary::Exp) => quick::exp(t),
            Self::Unary(Unary::Ln) => quick::ln(t),
            Self::Unary(Unary::Sin) => quick::sin(t),
            Self::Unary(Unary::Cos) => quick::cos(t),
            Self::Unary(Unary::Tan) => quick::tan(t),
            Self::Unary(Unary::Atan) => quick::atan(t),
            Self::Unary(Unary::Powi(n)) => quick::powi(t, n),
            Self::Unary(op) => op.apply(t),
        }
    }

    /// Encloses the value and a one-sided derivative at `t`. Either is empty if it does not exist.
    fn tangent(self, t: f64) -> (Interval, Interval) {
        use Unary::*;
        let t = Interval::point(t);
        if let Self::Unary(op @ (Sin | Cos)) = self {
            let (sin, cos) = quick::sin_cos(t);
            return if op == Sin { (sin, cos) } else { (cos, -sin) };
        }
        let value = self.enclose(t);
        let slope = match self {
            Self::Power(p) => p * value / t,
            Self::Unary(op) => match op {
                Abs => t.sign(),
                Sqr => 2.0 * t,
                Sqrt => 0.5 / value,
                Exp => value,
                Ln => t.recip(),
                Tan => 1.0 + value.sqr(),
                Asin => (1.0 - t.sqr()).sqrt().recip(),
                Acos => -(1.0 - t.sqr()).sqrt().recip(),
                Atan => (1.0 + t.sqr()).recip(),
                Sinh => (1.0 + value.sqr()).sqrt(),
                Cosh => t.sinh(),
                Tanh => 1.0 - value.sqr(),
                Asinh => (1.0 + t.sqr()).sqrt().recip(),
                Acosh => (t.sqr() - 1.0).sqrt().recip(),
                Atanh => (1.0 - t.sqr()).recip(),
                Powi(n) if n > i32::MIN => f64::from(n) * quick::powi(t, n - 1),
                _ => Interval::EMPTY,
            },
        };
        (value, slope)
    }

    /// A guess of the value and the derivative at `t`.
    pub(super) fn guess(self, t: f64) -> (f64, f64) {
        use Unary::*;
        match self {
            Self::Unary(Sqr) => (t * t, 2.0 * t),
            Self::Unary(Powi(n @ 1..)) => {
                let lower = t.powi(n - 1);
                (lower * t, f64::from(n) * lower)
            }
            _ => {
                let (value, slope) = self.tangent(t);
                (value.mid(), slope.mid())
            }
        }
    }

    /// A guess of the point of `piece`, which has one curvature, where the derivative is `slope`.
    fn point_of_slope(self, slope: f64, piece: Interval) -> f64 {
        use Unary::*;
        let side = if piece.hi() <= 0.0 { -1.0 } else { 1.0 };
        let power = |p: f64, odd: bool| {
            let sign = if odd { 1.0 } else { side };
            side * (sign * slope / p).max(0.0).powf(1.0 / (p - 1.0))
        };
        let root = |square: f64| side * square.max(0.0).sqrt();
        let rising = slope.max(0.0);
        // On [kπ, (k+1)π] the derivative of the sine is (−1)^k cos(t − kπ).
        let sine = |shift: f64| {
            let k = ((piece.mid() + shift) / PI).floor();
            let sign = if k % 2.0 == 0.0 { 1.0 } else { -1.0 };
            k * PI + (sign * slope).clamp(-1.0, 1.0).acos() - shift
        };
        let t = match self {
            Self::Power(p) => power(p.mid(), false),
            Self::Unary(op) => match op {
                Abs if slope.abs() <= 1.0 => 0.0,
                Abs => slope * f64::INFINITY,
                Sqr => 0.5 * slope,
                Powi(n) if n > 0 && n % 2 == 0 => {
                    let n = f64::from(n);
                    (slope / n).abs().powf(1.0 / (n - 1.0)).copysign(slope)
                }
                Powi(n) => power(f64::from(n), n % 2 != 0),
                Sqrt => 0.25 / (rising * rising),
                Exp => rising.ln(),
                Ln => 1.0 / rising,
                Sin => sine(0.0),
                Cos => sine(FRAC_PI_2),
                Tan => {
                    let centre = (piece.mid() / PI).round() * PI;
                    let offset = (slope - 1.0).max(0.0).sqrt().atan();
                    centre + offset.copysign(piece.mid() - centre)
                }
                Asin => root(1.0 - 1.0 / (rising * rising)),
                Acos => root(1.0 - 1.0 / (slope.min(0.0) * slope.min(0.0))),
                Atan => root(1.0 / rising - 1.0),
                Sinh => side * slope.max(1.0).acosh(),
                Cosh => slope.asinh(),
                Tanh => root(1.0 - slope.min(1.0)).clamp(-1.0, 1.0).atanh(),
                Asinh => root(1.0 / (rising * rising) - 1.0),
                Acosh => (1.0 + 1.0 / (rising * rising)).sqrt(),
                Atanh => root(1.0 - 1.0 / rising),
                _ => piece.mid(),
            },
        };
        t.max(piece.lo()).min(piece.hi())
    }

    /// Calls `visit` with pieces that cover `t`, each with its curvature.
    fn pieces(self, t: Interval, mut visit: impl FnMut(Interval, Bend)) {
        use Bend::{Concave, Convex, Unknown};
        use Unary::*;
        let mut about_zero = |left, right| {
            if t.lo() < 0.0 {
                visit(Interval::between(t.lo(), t.hi().min(0.0)), left);
            }
            if t.hi() > 0.0 || t.lo() >= 0.0 {
                visit(Interval::between(t.lo().max(0.0), t.hi()), right);
            }
        };
        match self {
            Self::Power(p) if p.lo() >= 1.0 || p.hi() < 0.0 => visit(t, Convex),
            Self::Power(p) if p.lo() > 0.0 && p.hi() <= 1.0 => visit(t, Concave),
            Self::Unary(Abs | Sqr | Exp | Cosh) => visit(t, Convex),
            Self::Unary(Powi(n)) if n % 2 == 0 => visit(t, Convex),
            Self::Unary(Sqrt | Ln | Acosh) => visit(t, Concave),
            Self::Unary(Powi(_) | Sinh | Asin | Atanh) => about_zero(Concave, Convex),
            Self::Unary(Atan | Tanh | Asinh | Acos) => about_zero(Convex, Concave),
            // The curvature changes only at multiples of π/2.
            Self::Unary(op @ (Sin | Cos | Tan)) if t.wid() < 13.0 && t.mag() < 1e9 => {
                let (step, shift) = match op {
                    Sin => (1.0, 0.0),
                    Cos => (1.0, -0.5),
                    _ => (0.5, 0.0),
                };
                let mut k = ((t.lo() / PI - shift) / step - 1e-3).floor();
                let mut turn = (k * step + shift) * Interval::PI;
                if turn.lo() > t.lo() {
                    return visit(t, Unknown);
                }
                while turn.lo() <= t.hi() {
                    let next = ((k + 1.0) * step + shift) * Interval::PI;
                    let is_convex = (k % 2.0 == 0.0) == (op == Tan);
                    let bend = if is_convex { Convex } else { Concave };
                    let between = Interval::between(turn.hi(), next.lo());
                    for (piece, bend) in [(turn, Unknown), (between, bend)] {
                        if !piece.disjoint(t) {
                            visit(piece.intersection(t), bend);
                        }
                    }
                    (k, turn) = (k + 1.0, next);
                }
            }
            _ => visit(t, Unknown),
        }
    }

    /// +1 if the function is concave on all of `t`, −1 if it is convex.
    pub(super) fn bulge(self, t: Interval) -> Option<f64> {
        let (mut convex, mut concave) = (true, true);
        self.pieces(t, |_, bend| {
            convex &= bend == Bend::Convex;
            concave &= bend == Bend::Concave;
        });
        (convex || concave).then_some(if convex { -1.0 } else { 1.0 })
    }

    /// A guess of the slope of the straight part of the upper or lower envelope on `t`, where that
    /// runs from an end of `t` to a tangent point.
    pub(super) fn bridge(self, t: Interval, upper: bool) -> Option<f64> {
        let wanted = if upper { Bend::Concave } else { Bend::Convex };
        let mut arc = None;
        self.pieces(t, |piece, bend| {
            if bend == wanted {
                arc = Some(piece);
            }
        });
        let arc = arc.filter(|_| t.is_bounded())?;
        let (end, mut touch) = if arc.lo() > t.lo() {
            (t.lo(), arc.hi())
        } else {
            (t.hi(), arc.lo())
        };
        let (height, mut slope) = (self.guess(end).0, 0.0);
        for _ in 0..3 {
            slope = (self.guess(touch).0 - height) / (touch - end);
            touch = self.point_of_slope(slope, arc);
        }
        slope.is_finite().then_some(slope)
    }

    /// Encloses f(τ) − slope·τ for every τ in `t`, a result of [`domain`](Self::domain), at which f
    /// is defined.
    pub(super) fn offsets(self, slope: f64, t: Interval) -> Interval {
        let mut offsets = Interval::EMPTY;
        self.pieces(t, |piece, bend| {
            offsets = offsets.hull(self.offsets_on(slope, piece, bend));
        });
        if offsets.is_empty() {
            Interval::ENTIRE
        } else {
            offsets
        }
    }

    fn offsets_on(self, slope: f64, t: Interval, bend: Bend) -> Interval {
        if bend == Bend::Unknown {
            return self.enclose(t) - slope * t;
        }
        let or_entire = |v: Interval| if v.is_empty() { Interval::ENTIRE } else { v };
        // A convex g(τ) = f(τ) − slope·τ is at most its larger value at the ends...
        let at = |end: f64| {
            if end.is_finite() {
                let end = Interval::point(end);
                or_entire(self.enclose(end) - slope * end)
            } else {
                Interval::ENTIRE
            }
        };
        let ends = at(t.lo()).hull(at(t.hi()));
        // ...and at least g(p) + g′(p)(τ − p) for every p. A concave one has the reverse bounds.
        let mut p = self.point_of_slope(slope, t);
        if !t.is_bounded() {
            // Step away from the open end, so that g′(p) has a certain sign.
            let toward = if t.hi().is_finite() { -1.0 } else { 1.0 };
            p = (p + toward * 1e-9 * (1.0 + p.abs()))
                .max(t.lo())
                .min(t.hi());
        }
        let tangent = if p.is_finite() {
            let (value, derivative) = self.tangent(p);
            or_entire(value - slope * Interval::point(p) + (derivative - slope) * (t - p))
        } else {
            Interval::ENTIRE
        };
        match bend {
            Bend::Convex => Interval::between(tangent.lo(), ends.hi()),
            _ => Interval::between(ends.lo(), tangent.hi()),
        }
    }

    /// A slope and its [`offsets`](Self::offsets) that make a narrow band on the bounded `t`.
    pub(super) fn band(self, t: Interval) -> (f64, Interval) {
        let centre = t.mid();
        match self {
            // τ² − 2cτ = (τ − c)² − c²
            Self::Unary(Unary::Sqr) if (2.0 * centre).is_finite() => {
                let offsets = (t - centre).sqr() - Interval::point(centre).sqr();
                (2.0 * centre, offsets)
            }
            // f(τ) = f(c) + f′(c)(τ − c) − f(ξ)(τ − c)²/2, and |f(ξ) − f(c)| ≤ |τ − c|. The mean
            // of f that the remainder takes lies within a third of that.
            Self::Unary(Unary::Sin | Unary::Cos) if t.wid() < 0.25 => {
                let (value, derivative) = self.tangent(centre);
                let (slope, step) = (derivative.mid(), t - centre);
                let remainder = -0.5 * (value + step.hull(-step) / 3.0) * step.sqr();
                let line = value - slope * Interval::point(centre) + (derivative - slope) * step;
                (slope, line + remainder)
            }
            _ => {
                let slope = (self.guess(t.hi()).0 - self.guess(t.lo()).0) / (t.hi() - t.lo());
                let is_noise = t.wid() <= 1e-7 * t.mag();
                let slope = if is_noise || !slope.is_finite() {
                    self.guess(centre).1
                } else {
                    slope
                };
                if slope.is_finite() {
                    (slope, self.offsets(slope, t))
                } else {
                    (0.0, Interval::ENTIRE)
                }
            }
        }
    }
}
