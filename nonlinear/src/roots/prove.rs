//! From a root of the equations to a solution of the model: domains, inequalities and integers.

use super::inflation::{Step, inflate, spread};
use super::newton::Newton;
use super::problem::Problem;
use crate::expr::Evaluator;
use crate::function::Regularity;
use crate::search::Proof;
use interval_core::Interval;
use linalg_interval::boxes;
use std::sync::Arc;

/// A box of at most this spread gets an attempt at a proof whatever a Newton step makes of it.
const TINY: f64 = 1e-7;

/// A root of the equations.
#[derive(Clone, Debug)]
pub(super) struct Root {
    /// Holds the root, if that is a solution of the model.
    pub(super) x: Vec<Interval>,
    /// Holds `x` and no other root.
    pub(super) unique_in: Vec<Interval>,
    /// [`Proof::Unique`] if it is proved a solution, else [`Proof::None`].
    pub(super) proof: Proof,
}

/// What Newton's method made of a box.
#[derive(Debug)]
pub(super) enum Finding {
    /// The box holds no solution.
    Nothing,
    /// The box holds no solution but, perhaps, this one.
    Root(Root),
    /// The box still holds all its solutions.
    Open,
}

/// One thread's storage for proofs.
#[derive(Debug)]
pub(super) struct Prover {
    problem: Arc<Problem>,
    pub(super) newton: Newton,
    constraints: Evaluator,
    free: Vec<Interval>,
    image: Vec<Interval>,
    root: Vec<Interval>,
    unique_in: Vec<Interval>,
}

impl Prover {
    pub(super) fn new(problem: &Arc<Problem>) -> Self {
        Self {
            problem: Arc::clone(problem),
            newton: Newton::new(&problem.equations),
            constraints: Evaluator::new(Arc::clone(&problem.tape)),
            free: Vec::new(),
            image: Vec::new(),
            root: Vec::new(),
            unique_in: Vec::new(),
        }
    }

    /// Narrows `x` by a Newton step, and tries a proof if that step was promising or `insist` holds.
    pub(super) fn examine(
        &mut self,
        x: &mut [Interval],
        insist: bool,
        stop: &dyn Fn() -> bool,
    ) -> Finding {
        if boxes::is_point(x) && self.holds_on(x) {
            let (x, unique_in) = (x.to_vec(), x.to_vec());
            return Finding::Root(Root {
                x,
                unique_in,
                proof: Proof::Unique,
            });
        }
        if !self.newton.select(x, !self.problem.is_square())
            || boxes::is_point(x) && !self.problem.is_square()
        {
            return Finding::Open;
        }
        self.newton.system.gather(x, &mut self.free);
        let before = spread(&self.free);
        let mut is_promising = insist || before <= TINY;
        if !is_promising {
            let Some(is_unique) = self.newton.operator(stop).step(&self.free, &mut self.image)
            else {
                return Finding::Open;
            };
            is_promising = is_unique || spread(&self.image) <= 0.5 * before;
            if !boxes::intersect(&mut self.free, &self.image) {
                return Finding::Nothing;
            }
            x.copy_from_slice(self.newton.system.scatter(&self.free));
        }
        let Some((root, unique_in)) = is_promising.then(|| self.isolate(stop)).flatten() else {
            return Finding::Open;
        };
        if boxes::disjoint(&root, x) {
            return Finding::Nothing;
        }
        if boxes::width(&root) > self.problem.x_tol && stop() {
            return Finding::Open;
        }
        let is_root = self.newton.system.others_vanish(&root);
        let finding = self.judge(root, unique_in, is_root, stop);
        // A verdict that an interruption left open must not become final.
        match finding {
            Finding::Root(Root {
                proof: Proof::None, ..
            }) if stop() => Finding::Open,
            _ => finding,
        }
    }

    /// Whether the equations are proved to have at most one root in `x`.
    pub(super) fn is_injective_on(&mut self, x: &[Interval]) -> bool {
        self.newton.select(x, !self.problem.is_square()) && {
            self.newton.system.gather(x, &mut self.free);
            self.isolate(&|| false).is_some()
        }
    }

    /// Whether `x` is proved to hold a solution, by one that doubles can write exactly.
    pub(super) fn has_witness(&mut self, x: &[Interval]) -> bool {
        let inside = x.iter().zip(&self.problem.domains);
        let point: Vec<_> = inside
            .map(|(x, domain)| simplest(x.intersection(domain.inner())))
            .collect();
        self.holds_on(&point)
    }

    /// Whether every point of the non-empty `x` is a solution.
    pub(super) fn holds_on(&mut self, x: &[Interval]) -> bool {
        let equations = self.problem.equations.outputs();
        self.side_conditions(x) == Some(true)
            && (0..equations).all(|i| self.constraints.output(i) == Interval::ZERO)
    }

    /// Proves a unique root of the selected system round `self.free`. Returns its enclosure and its
    /// box of uniqueness, over all variables.
    fn isolate(&mut self, stop: &dyn Fn() -> bool) -> Option<(Vec<Interval>, Vec<Interval>)> {
        {
            let mut operator = self.newton.operator(stop);
            if !inflate(
                &mut operator,
                &self.free,
                &mut self.root,
                &mut self.unique_in,
            ) {
                return None;
            }
            let accurate = 64.0 * f64::EPSILON * boxes::norm_inf(&self.root);
            operator.refine(&mut self.root, self.problem.x_tol.min(accurate));
        }
        let root = self.newton.system.scatter(&self.root).to_vec();
        Some((root, self.newton.system.scatter(&self.unique_in).to_vec()))
    }

    /// Decides whether the only candidate in `unique_in`, which lies in `x`, is a solution.
    fn judge(
        &mut self,
        mut x: Vec<Interval>,
        unique_in: Vec<Interval>,
        is_root: bool,
        stop: &dyn Fn() -> bool,
    ) -> Finding {
        let mut verdict = self.side_conditions(&x).filter(|&holds| is_root || !holds);
        for boldly in [false, true] {
            if verdict.is_none()
                && let Some(face) = self.on_face(&x, &unique_in, boldly, stop)
            {
                x = face;
                verdict = self.side_conditions(&x);
            }
        }
        let proof = match verdict {
            Some(false) => return Finding::Nothing,
            Some(true) => Proof::Unique,
            None => Proof::None,
        };
        for (x, domain) in x.iter_mut().zip(&self.problem.domains) {
            *x = x.intersection(domain.outer());
        }
        Finding::Root(Root {
            x,
            unique_in,
            proof,
        })
    }

    /// An enclosure of the root in `unique_in` in which some components are exact.
    ///
    /// No enclosure with an interior can show that a root on the domain's edge is in the domain.
    /// So the components of `x` that hold an end, zero or a required integer (or, `boldly`, any short
    /// number) are fixed there. If some equations then vanish identically and the others have a root
    /// in the remaining variables, that is a root of them all.
    fn on_face(
        &mut self,
        x: &[Interval],
        unique_in: &[Interval],
        boldly: bool,
        stop: &dyn Fn() -> bool,
    ) -> Option<Vec<Interval>> {
        let snap = |j: usize| {
            let (domain, short) = (self.problem.domains[j], simplest(x[j]));
            let mut ends = [domain.lower(), domain.upper()].into_iter().flatten();
            let is_wanted = short == Interval::ZERO
                || self.problem.is_integer[j] && short.lo().fract() == 0.0
                || boldly && short.lo().to_bits().trailing_zeros() >= 24;
            let end = ends.find(|end| end.is_point() && end.subset(x[j]));
            end.unwrap_or(if is_wanted { short } else { x[j] })
        };
        let face: Vec<_> = (0..x.len()).map(snap).collect();
        if !self.newton.select(&face, true) {
            return None;
        }
        self.newton.system.gather(&face, &mut self.free);
        let root = if self.free.is_empty() {
            face
        } else {
            self.isolate(stop)?.0
        };
        (self.newton.system.others_vanish(&root) && boxes::subset(&root, unique_in)).then_some(root)
    }

    /// `Some(true)` if all but the equations hold on the whole of `x`, `Some(false)` if no point of
    /// `x` is a solution.
    fn side_conditions(&mut self, x: &[Interval]) -> Option<bool> {
        let problem = &*self.problem;
        let mut hold = self.constraints.evaluate(x) >= Regularity::Defined;
        for (x, domain) in x.iter().zip(&problem.domains) {
            if x.disjoint(domain.outer()) {
                return Some(false);
            }
            hold &= x.subset(domain.inner());
        }
        for (output, &allowed) in problem.allowed.iter().enumerate() {
            let value = self.constraints.output(output);
            if value.disjoint(allowed) {
                return Some(false);
            }
            hold &= output < problem.equations.outputs() || value.subset(allowed);
        }
        for &output in &problem.integers {
            let value = self.constraints.output(output);
            if value.lo().ceil() > value.hi() {
                return Some(false);
            }
            hold &= value.is_point();
        }
        hold.then_some(true)
    }
}

/// The member of `x` with the fewest significant bits, or nothing if `x` is empty.
fn simplest(x: Interval) -> Interval {
    if x.is_empty() || x.is_point() {
        return x;
    }
    if x.contains(0.0) {
        return Interval::ZERO;
    }
    // Positive doubles are ordered as their bits are. Keep the bits that both ends share, and one.
    let (low, high) = (x.mig().to_bits(), x.mag().min(f64::MAX).to_bits());
    let differing = ((low - 1) ^ high).ilog2();
    Interval::point(f64::from_bits(high >> differing << differing).copysign(x.lo()))
}
