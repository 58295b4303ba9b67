//! The upper bound on the minimum, and the test on values: Mohd (1987), §6.4 and §6.13.

use super::cut::{centre, roundest};
use interval_core::Interval;
use interval_core::round::{mul_down, sub_up};
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::search::{Action, Observer};

/// The best feasible point so far, and what has been given up on the strength of it.
#[derive(Clone, Debug)]
pub(crate) struct Incumbent {
    /// A feasible point is proved to have at most this value, or +∞.
    pub(crate) upper_bound: f64,
    /// A box that holds that point.
    pub(crate) witness: Option<Vec<Interval>>,
    /// No point dropped because only the value is asked for has a lower value than this.
    pub(crate) floor: f64,
    /// No cut is expected to raise the least lower bound above this, as at a pole. It is a guess,
    /// which steers effort and removes nothing.
    ceiling: f64,
    f_tol: f64,
    observer: Observer,
    /// The box last probed.
    probed: Vec<Interval>,
}

impl Incumbent {
    pub(crate) fn new(options: &crate::Options) -> Self {
        Self {
            upper_bound: f64::INFINITY,
            witness: None,
            floor: f64::INFINITY,
            ceiling: f64::INFINITY,
            f_tol: options.f_tol,
            observer: options.observer.clone(),
            probed: Vec::new(),
        }
    }

    /// Evaluates `f` at the feasible point nearest to `point`, and lowers the bound if it can.
    ///
    /// If `point` lies in the outward-rounded domain, the result encloses f there, if defined.
    pub(crate) fn probe(
        &mut self,
        f: &mut (impl Objective + ?Sized),
        domains: &[Domain],
        point: impl IntoIterator<Item = f64>,
    ) -> Interval {
        self.probed.clear();
        let witnesses = domains.iter().zip(point).map(|(d, x)| d.witness(x));
        self.probed.extend(witnesses);
        let (value, regularity) = f.value(&self.probed);
        self.improve(value, regularity);
        value
    }

    /// [Probes](Self::probe) the [`centre`] of `x`.
    pub(crate) fn probe_centre(
        &mut self,
        f: &mut (impl Objective + ?Sized),
        domains: &[Domain],
        x: &[Interval],
    ) -> Interval {
        self.probe(f, domains, x.iter().map(|&x| centre(x)))
    }

    /// [Probes](Self::probe) the [`roundest`] point of `x`, if that is bounded.
    pub(crate) fn probe_roundest(
        &mut self,
        f: &mut (impl Objective + ?Sized),
        domains: &[Domain],
        x: &[Interval],
    ) {
        if linalg_interval::boxes::is_bounded(x) {
            self.probe(f, domains, x.iter().map(|&x| roundest(x)));
        }
    }

    /// Lowers the bound to the top of `value`, an enclosure of f over `x`, if f is defined there
    /// and `x` holds a feasible point.
    pub(crate) fn offer_box(
        &mut self,
        domains: &[Domain],
        x: &[Interval],
        (value, regularity): (Interval, Regularity),
    ) {
        if value.hi() < self.upper_bound {
            self.probed.clear();
            let witnesses = domains.iter().zip(x).map(|(d, &x)| d.witness(centre(x)));
            self.probed.extend(witnesses);
            if linalg_interval::boxes::subset(&self.probed, x) {
                self.improve(value, regularity);
            }
        }
    }

    fn improve(&mut self, value: Interval, regularity: Regularity) {
        if regularity >= Regularity::Defined && !value.is_empty() && value.hi() < self.upper_bound {
            self.upper_bound = value.hi();
            self.witness
                .get_or_insert_default()
                .clone_from(&self.probed);
            self.observer
                .notify("upper-bound", Action::UpperBound(value.hi()), &self.probed);
        }
    }

    /// Whether a box on which f lies in `value` is proved to hold no global minimiser.
    pub(crate) fn excludes(&self, value: Interval) -> bool {
        value.is_empty() || value.lo() > self.upper_bound
    }

    /// The upper bound less ε₁: a box with no lower value cannot keep the gap open.
    pub(crate) fn cutoff(&self) -> f64 {
        self.cutoff_below(self.upper_bound)
    }

    /// A number so near below `level` that the two meet the tolerance. It grows with `level`, so
    /// what is close enough stays so as the upper bound falls.
    pub(crate) fn cutoff_below(&self, level: f64) -> f64 {
        if !level.is_finite() {
            return level;
        }
        let slack = mul_down(0.99 * self.f_tol.min(0.5), level.abs().max(1.0));
        sub_up(level, slack)
    }

    /// Whether work on a box with this lower bound can still narrow the gap on the value.
    pub(crate) fn holds_gap_open(&self, lower_bound: f64) -> bool {
        if self.is_stuck() {
            lower_bound < self.cutoff_below(self.ceiling)
        } else {
            lower_bound < self.cutoff()
        }
    }

    /// Whether the gap on the value is expected to stay open.
    pub(crate) fn is_stuck(&self) -> bool {
        self.ceiling < self.cutoff()
    }

    /// Notes that the least lower bound cannot be raised above `level`.
    pub(crate) fn lower_ceiling(&mut self, level: f64) {
        self.ceiling = self.ceiling.min(level);
    }

    /// Notes that points with no value below `lower_bound` were dropped for the value's sake.
    pub(crate) fn give_up(&mut self, lower_bound: f64) {
        self.floor = self.floor.min(lower_bound);
    }
}
