//! Enclosing the range in one evaluation.

use crate::prune::MOST_DENSE_VARIABLES;
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, boxes};
use nonlinear::function::{Objective, Regularity};

/// A way to enclose the values of f on a box x of width w, whose midpoint is c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// f evaluated in interval arithmetic. Its excess is O(w).
    Natural,
    /// f(c) + f′(x)(x − c), whose excess is O(w²) (1.57).
    MeanValue,
    /// The mean-value form, but with each variable in which f is monotonic put at its ends (1.58).
    Monotonicity,
    /// The exact range of a quadratic that touches f at c, plus the remainder (1.77 with s = 1). Its
    /// excess is O(w³) for a sum of functions of one variable each; mixed terms add O(w²). With over
    /// 256 variables the natural form takes its place.
    CorneliusLohner,
}

impl Form {
    /// Encloses `f` at the points of `x` where it is defined. Where `x` is unbounded, or `f` is not
    /// proved to have the derivatives that the form needs, this is the natural form.
    ///
    /// A box that has not one component for each variable gives the whole line.
    pub fn enclose(self, f: &mut (impl Objective + ?Sized), x: &[Interval]) -> Interval {
        if x.len() != f.dimension() {
            return Interval::ENTIRE;
        }
        let mut scratch = Scratch::default();
        scratch
            .expand(self, f, x, None)
            .unwrap_or_else(|| f.value(x).0)
    }
}

/// Storage for evaluating forms.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    point: Vec<Interval>,
    gradient: Vec<Interval>,
    hessian: IntervalMatrix,
}

impl Scratch {
    /// The form's enclosure, unless it is the natural one. `known` may give the gradient over a box
    /// round `x` on which f is proved Lipschitz.
    pub(super) fn expand(
        &mut self,
        form: Form,
        f: &mut (impl Objective + ?Sized),
        x: &[Interval],
        known: Option<&[Interval]>,
    ) -> Option<Interval> {
        if form == Form::Natural || !boxes::is_bounded(x) || boxes::is_empty(x) {
            return None;
        }
        self.point.clear();
        self.point
            .extend(x.iter().map(|x| Interval::point(x.mid())));
        self.gradient.resize(x.len(), Interval::ZERO);
        if form == Form::CorneliusLohner {
            return self.cornelius_lohner(f, x);
        }
        match known {
            Some(gradient) => self.gradient.copy_from_slice(gradient),
            None if f.gradient(x, &mut self.gradient) >= Regularity::Lipschitz => {}
            None => return None,
        }
        let value = self.first_order(f, x, form == Form::Monotonicity);
        Some(value).filter(|value| !value.is_empty())
    }

    /// [f(u), f(v)] + Σ gᵢ (xᵢ − cᵢ). If `use_ends`, u is downhill and v uphill in each monotonic
    /// variable, which the sum leaves out. In the other variables both are c.
    fn first_order(
        &mut self,
        f: &mut (impl Objective + ?Sized),
        x: &[Interval],
        use_ends: bool,
    ) -> Interval {
        let ends = |i: usize| match self.gradient[i] {
            slope if use_ends && slope.lo() >= 0.0 => Some([x[i].lo(), x[i].hi()]),
            slope if use_ends && slope.hi() <= 0.0 => Some([x[i].hi(), x[i].lo()]),
            _ => None,
        };
        let others = (0..x.len()).filter(|&i| ends(i).is_none());
        let spread = others.fold(Interval::ZERO, |sum, i| {
            sum + self.gradient[i] * (x[i] - self.point[i])
        });
        let points = if (0..x.len()).any(|i| ends(i).is_some()) {
            2
        } else {
            1
        };
        let mut values = Interval::EMPTY;
        for end in 0..points {
            for (i, coordinate) in self.point.iter_mut().enumerate() {
                *coordinate = ends(i).map_or(*coordinate, |ends| Interval::point(ends[end]));
            }
            values = values.hull(f.value(&self.point).0);
        }
        values + spread
    }

    /// With d = x − c, gᵢ ≈ ∂ᵢf(c) and hᵢ ≈ m(Hᵢᵢ), f is f(c) + Σ (gᵢdᵢ + ½hᵢdᵢ²) and a remainder in
    /// Σ (∂ᵢf(c) − gᵢ)dᵢ + ½ Σ (Hᵢᵢ − hᵢ)dᵢ² + Σ_{j<i} Hᵢⱼdᵢdⱼ.
    fn cornelius_lohner(
        &mut self,
        f: &mut (impl Objective + ?Sized),
        x: &[Interval],
    ) -> Option<Interval> {
        if x.len() > MOST_DENSE_VARIABLES {
            return None;
        }
        self.hessian.reset(x.len(), x.len());
        let applies = f.hessian(x, &mut self.hessian) >= Regularity::Smooth
            && f.gradient(&self.point, &mut self.gradient) >= Regularity::Lipschitz;
        if !applies {
            return None;
        }
        let offset = |i: usize| x[i] - self.point[i];
        let mut sum = Interval::ZERO;
        for i in 0..x.len() {
            let (slope, curvature, d) = (self.gradient[i], self.hessian[(i, i)], offset(i));
            let (g, h) = (
                Interval::point(slope.mid()),
                Interval::point(curvature.mid()),
            );
            sum += parabola(g, h, d) + (slope - g) * d + (curvature - h) * d.sqr() * 0.5;
            for j in 0..i {
                sum += self.hessian[(i, j)] * d * offset(j);
            }
        }
        Some(f.value(&self.point).0 + sum).filter(|value| !value.is_empty())
    }
}

/// The range of g t + ½ h t² over `range`, which is taken at its ends and at the vertex.
fn parabola(g: Interval, h: Interval, range: Interval) -> Interval {
    let at = |t: Interval| t * (g + h * t * 0.5);
    let vertex = (-g / h).intersection(range);
    let ends = [range.lo(), range.hi()].map(|t| at(Interval::point(t)));
    ends[0].hull(ends[1]).hull(at(vertex))
}
