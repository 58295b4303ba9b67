//! How often a Jacobian is used again: p⁽ᵏ⁾ of Mohd (1987), §5.3.

use std::time::Instant;

/// The rule that decides between another step with the old Jacobian and a new Jacobian.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reuse {
    /// This many further steps with each Jacobian. The order of convergence is this plus 2.
    Fixed(u32),
    /// Renew it if a new one would have been more efficient for the step just taken.
    Strategy1,
    /// Renew it if a new one promises to be more efficient for the next step.
    #[default]
    Strategy2,
}

/// How the strategies measure the cost of a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// By a count of operations, so that runs repeat.
    #[default]
    Counted,
    /// By the clock, as the thesis does.
    Clock,
}

/// One step, as the strategies see it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) width_before: f64,
    pub(super) width_after: f64,
    pub(super) cost: f64,
}

/// Measures one step on a system of some order.
pub(super) struct Meter {
    started: Option<Instant>,
    order: f64,
}

impl Meter {
    pub(super) fn start(cost: Cost, order: usize) -> Self {
        Self {
            started: (cost == Cost::Clock).then(Instant::now),
            order: order as f64,
        }
    }

    /// Counted in values of F with their sweep, each O(n²): a Jacobian with its inverse is O(n³),
    /// and so counts as n of them.
    pub(super) fn read(self, new_jacobian: bool) -> f64 {
        match self.started {
            Some(started) => started.elapsed().as_secs_f64().max(1e-9),
            None if new_jacobian => self.order + 1.0,
            None => 1.0,
        }
    }
}

impl Reuse {
    /// Whether to take another inner step, after the step `outer` with a new Jacobian and `taken`
    /// inner steps, of which the last was `inner`.
    pub(super) fn goes_on(self, outer: Step, inner: Option<Step>, taken: u32) -> bool {
        let (inner, width) = match (self, inner) {
            (Self::Fixed(p), _) => return taken < p,
            (_, None) => return true,
            (Self::Strategy1, Some(inner)) => (inner, inner.width_before),
            (Self::Strategy2, Some(inner)) => (inner, inner.width_after),
        };
        // ρ_O = −ln(M w) / T_O with M = w(z^(k,1)) / w(z^(k,0))², and ρ_I = −ln N / T_I.
        let predicted = (outer.width_after / outer.width_before) * (width / outer.width_before);
        let outer_efficiency = -predicted.ln() / outer.cost;
        let inner_efficiency = -(inner.width_after / inner.width_before).ln() / inner.cost;
        outer_efficiency <= inner_efficiency
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn step(width_before: f64, width_after: f64, cost: f64) -> Step {
        Step {
            width_before,
            width_after,
            cost,
        }
    }

    #[test]
    fn strategy_2_looks_one_step_further_than_strategy_1() {
        // M = 0.1 and ρ_I = ln 10, while T_O ρ_O is 2 ln 10 by (5.18) and 3 ln 10 by (5.20).
        let inner = Some(step(0.1, 0.01, 1.0));
        let decide = |cost| {
            [Reuse::Strategy1, Reuse::Strategy2].map(|r| r.goes_on(step(1.0, 0.1, cost), inner, 1))
        };
        assert_eq!(decide(1.5), [false, false]);
        assert_eq!(decide(2.5), [true, false]);
        assert_eq!(decide(3.5), [true, true]);
    }
}
