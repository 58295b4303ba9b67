//! Horner's form of a sum of products.
//!
//! On [10, ∞], x³ − x² encloses to the whole line and x²(x − 1) to [900, ∞].

use crate::expr::{Binary, Graph, Node, NodeId, Unary};
use interval_core::Interval;
use std::collections::BTreeMap;

/// Longer sums, longer products and higher powers are left as they are.
const MOST_TERMS: usize = 256;
const MOST_FACTORS: usize = 64;
const MOST_POWER: i32 = 1 << 16;

/// A coefficient times powers of nodes that are not products.
struct Monomial {
    coefficient: Interval,
    powers: BTreeMap<NodeId, i32>,
}

/// An expression that encloses `node` wherever that is defined, with common factors of its terms
/// pulled out, or `None` if there are none or no term has `least_degree` factors.
pub(super) fn nested(graph: &mut Graph, node: NodeId, least_degree: i32) -> Option<NodeId> {
    let (constant, terms) = graph.linear_form(node);
    if terms.len() > MOST_TERMS {
        return None;
    }
    let monomials = terms
        .into_iter()
        .map(|(coefficient, term)| monomial(graph, coefficient, term));
    let monomials: Vec<_> = monomials.collect::<Option<_>>()?;
    let degree = |monomial: &Monomial| monomial.powers.values().sum::<i32>();
    commonest(&monomials).filter(|_| monomials.iter().any(|m| degree(m) >= least_degree))?;
    let (sum, constant) = (horner(graph, monomials), graph.constant(constant));
    Some(graph.binary(Binary::Add, sum, constant))
}

fn monomial(graph: &Graph, coefficient: Interval, term: NodeId) -> Option<Monomial> {
    let mut monomial = Monomial {
        coefficient,
        powers: BTreeMap::new(),
    };
    let mut factors = vec![(term, 1_i32)];
    for _ in 0..2 * MOST_FACTORS {
        let Some((factor, power)) = factors.pop() else {
            return Some(monomial);
        };
        let times = |n: i32| power.checked_mul(n).filter(|&power| power <= MOST_POWER);
        match graph.node(factor) {
            Node::Constant => monomial.coefficient *= graph.value(factor)?.powi(power),
            Node::Binary(Binary::Mul, a, b) => factors.extend([(a, power), (b, power)]),
            Node::Unary(Unary::Sqr, a) => factors.push((a, times(2)?)),
            Node::Unary(Unary::Powi(n @ 1..), a) => factors.push((a, times(n)?)),
            Node::Unary(Unary::Neg, a) => {
                monomial.coefficient *= if power % 2 == 0 { 1.0 } else { -1.0 };
                factors.push((a, power));
            }
            _ => *monomial.powers.entry(factor).or_default() += power,
        }
    }
    None
}

/// The factor of the most monomials, if two share one, and its least power in them.
fn commonest(monomials: &[Monomial]) -> Option<(NodeId, i32)> {
    let mut uses: BTreeMap<NodeId, (usize, i32)> = BTreeMap::new();
    for (&factor, &power) in monomials.iter().flat_map(|monomial| &monomial.powers) {
        let (count, least) = uses.entry(factor).or_insert((0, power));
        (*count, *least) = (*count + 1, power.min(*least));
    }
    let (factor, (count, least)) = uses.into_iter().max_by_key(|entry| entry.1.0)?;
    (count > 1).then_some((factor, least))
}

fn horner(graph: &mut Graph, mut monomials: Vec<Monomial>) -> NodeId {
    let mut sum = graph.constant(Interval::ZERO);
    while let Some((factor, power)) = commonest(&monomials) {
        let mut multiples: Vec<_> = monomials
            .extract_if(.., |m| m.powers.contains_key(&factor))
            .collect();
        for multiple in &mut multiples {
            multiple
                .powers
                .entry(factor)
                .and_modify(|own| *own -= power);
            multiple.powers.retain(|_, own| *own > 0);
        }
        let (quotient, factor) = (
            horner(graph, multiples),
            graph.unary(Unary::Powi(power), factor),
        );
        let product = graph.binary(Binary::Mul, factor, quotient);
        sum = graph.binary(Binary::Add, sum, product);
    }
    for monomial in monomials {
        let mut product = graph.constant(monomial.coefficient);
        for (factor, power) in monomial.powers {
            let factor = graph.unary(Unary::Powi(power), factor);
            product = graph.binary(Binary::Mul, product, factor);
        }
        sum = graph.binary(Binary::Add, sum, product);
    }
    sum
}
