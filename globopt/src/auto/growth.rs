//! Finite bounds for unbounded variables, from the growth of an objective's polynomial terms.
//!
//! Interval arithmetic gives −∞ for x⁴ − x·y + y² on every unbounded box. But by the inequality of
//! the means, a monomial Π xᵢ^aᵢ of degree d is at most Σ (aᵢ/d)·|xᵢ|^d in magnitude. So the
//! objective is at least a constant plus one polynomial for each variable, and where one of those
//! is too large no point is below the upper bound.

use interval_core::Interval;
use interval_core::round::{add_down, sub_up};
use nonlinear::expr::{Binary, Evaluator, Graph, Node, NodeId, Tape, Unary};
use std::collections::BTreeMap;
use std::sync::Arc;

const MOST_DEGREE: usize = 32;
/// The most factors of a monomial.
const MOST_FACTORS: usize = 64;

/// A polynomial in t = |x|, from the constant term up, on one side of 0.
#[derive(Clone, Debug, Default)]
struct Half(Vec<Interval>);

impl Half {
    fn add(&mut self, degree: usize, coefficient: Interval) {
        self.0.resize(self.0.len().max(degree + 1), Interval::ZERO);
        self.0[degree] += coefficient;
    }

    fn least_on(&self, t: Interval) -> f64 {
        self.0
            .iter()
            .rev()
            .fold(Interval::ZERO, |sum, &coefficient| sum * t + coefficient)
            .lo()
    }

    /// A t from which on the polynomial exceeds `level`, or +∞.
    fn escape(&self, level: f64) -> f64 {
        let mut powers = (0..500).map(|k| 4f64.powi(k));
        let exceeds = |&t: &f64| self.least_on(Interval::between(t, f64::INFINITY)) > level;
        powers.find(exceeds).unwrap_or(f64::INFINITY)
    }

    /// A lower bound for t from 0 to `reach`.
    fn least(&self, reach: f64) -> f64 {
        self.least_on(Interval::between(0.0, reach.min(self.escape(0.0))))
            .min(0.0)
    }
}

/// A minorant of the objective over the whole domain.
#[derive(Clone, Debug)]
pub(super) struct Growth {
    /// For each unbounded variable of the monomials: its polynomials for x ≤ 0 and for x ≥ 0.
    polynomials: BTreeMap<usize, [Half; 2]>,
    /// A lower bound of the objective. No polynomial adds more than 0 to it.
    floor: f64,
}

impl Growth {
    /// `None` if the domain is bounded, or the objective is not proved bounded below this way.
    pub(super) fn new(graph: &Graph, objective: NodeId, domain: &[Interval]) -> Option<Self> {
        domain.iter().find(|x| !x.is_bounded())?;
        let (constant, terms) = graph.linear_form(objective);
        let nodes = graph.reachable(&[objective]);
        let mut evaluator = Evaluator::new(Arc::new(Tape::new(graph, domain.len(), &nodes)));
        evaluator.evaluate(domain);
        Some(evaluator.output(0)).filter(|value| !value.is_empty())?;
        let range = |id| evaluator.output(nodes.partition_point(|&other| other < id));

        let mut polynomials: BTreeMap<usize, [Half; 2]> = BTreeMap::new();
        let mut floor = constant.lo();
        for (coefficient, term) in terms {
            let least = (coefficient * range(term)).lo();
            match monomial(graph, term, range) {
                Some((factor, powers)) if powers.len() == 1 || least == f64::NEG_INFINITY => {
                    let (coefficient, degree) =
                        (coefficient * factor, powers.values().sum::<usize>());
                    for (&variable, &power) in &powers {
                        let share = -coefficient.abs() * power as f64 / degree as f64;
                        let [negative, positive] = polynomials.entry(variable).or_default();
                        let sign = if degree % 2 == 0 { 1.0 } else { -1.0 };
                        negative.add(
                            degree,
                            if powers.len() == 1 {
                                sign * coefficient
                            } else {
                                share
                            },
                        );
                        positive.add(
                            degree,
                            if powers.len() == 1 {
                                coefficient
                            } else {
                                share
                            },
                        );
                    }
                }
                _ => floor = add_down(floor, least),
            }
        }
        for (&variable, [negative, positive]) in &polynomials {
            let x = domain[variable];
            floor = add_down(
                floor,
                negative
                    .least((-x.lo()).max(0.0))
                    .min(positive.least(x.hi().max(0.0))),
            );
        }
        floor.is_finite().then_some(Self { polynomials, floor })
    }

    /// Cuts from `x` points where the objective exceeds `level`. False if nothing is left.
    pub(super) fn bound(&self, x: &mut [Interval], level: f64) -> bool {
        // f ≥ floor + pᵢ(xᵢ), since pᵢ's own share of the floor is at most 0.
        let room = sub_up(level, self.floor);
        self.polynomials
            .iter()
            .filter(|_| room.is_finite())
            .all(|(&i, [negative, positive])| {
                if !x[i].is_bounded() {
                    x[i] = x[i].intersection(Interval::between(
                        -negative.escape(room),
                        positive.escape(room),
                    ));
                }
                !x[i].is_empty()
            })
    }
}

/// `term` as a bounded factor times powers of unbounded variables, if it is that and has some.
fn monomial(
    graph: &Graph,
    term: NodeId,
    range: impl Fn(NodeId) -> Interval,
) -> Option<(Interval, BTreeMap<usize, usize>)> {
    let (mut factor, mut powers) = (Interval::ONE, BTreeMap::new());
    let mut pending = vec![(term, 1)];
    for _ in 0..MOST_FACTORS {
        let Some((id, power)) = pending.pop() else {
            let degree: usize = powers.values().sum();
            return (1..=MOST_DEGREE)
                .contains(&degree)
                .then_some((factor, powers));
        };
        match graph.node(id) {
            _ if power > MOST_DEGREE => return None,
            _ if range(id).is_bounded() => factor *= range(id).powi(power as i32),
            Node::Variable(index) => *powers.entry(index).or_default() += power,
            Node::Unary(Unary::Neg, a) => {
                factor *= (-Interval::ONE).powi(power as i32);
                pending.push((a, power));
            }
            Node::Unary(Unary::Sqr, a) => pending.push((a, 2 * power)),
            Node::Unary(Unary::Powi(n @ 1..), a) => {
                pending.push((a, power.saturating_mul(n as usize)))
            }
            Node::Binary(Binary::Mul, a, b) => pending.extend([(a, power), (b, power)]),
            _ => return None,
        }
    }
    None
}
