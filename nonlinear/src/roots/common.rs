//! A long sum that many constraints have in common, computed once.

use crate::expr::{Binary, Graph, NodeId};
use interval_core::Interval;
use std::collections::BTreeMap;

/// The fewest terms, and the fewest users, of a common sum.
const LEAST_TERMS: usize = 5;
const LEAST_USERS: usize = 3;

/// Rewrites those of `nodes` that are one common sum plus a few terms of their own. What one of them
/// then says of the sum reaches all the others, and the tape is no longer quadratic in size.
pub(super) fn share_sum(graph: &mut Graph, nodes: &mut [NodeId], stop: &dyn Fn() -> bool) {
    let forms = nodes
        .iter()
        .take_while(|_| !stop())
        .map(|&node| graph.linear_form(node));
    let forms: Vec<_> = forms
        .enumerate()
        .filter(|(_, form)| form.1.len() >= LEAST_TERMS)
        .collect();
    // The sum has each term whose exact coefficient most of the long constraints agree on.
    let mut votes: BTreeMap<(NodeId, u64), usize> = BTreeMap::new();
    for &(coefficient, term) in forms.iter().flat_map(|(_, form)| &form.1) {
        if coefficient.is_point() {
            *votes.entry((term, coefficient.lo().to_bits())).or_default() += 1;
        }
    }
    let agreed = votes
        .into_iter()
        .filter(|&(_, count)| 2 * count > forms.len() && count >= LEAST_USERS);
    let common: BTreeMap<_, _> = agreed
        .map(|((term, bits), _)| (term, Interval::point(f64::from_bits(bits))))
        .collect();
    if common.len() < LEAST_TERMS {
        return;
    }
    let zero = graph.constant(Interval::ZERO);
    let sum = add_terms(graph, zero, &common);
    for (index, (constant, terms)) in forms {
        let mut own: BTreeMap<_, _> = common
            .iter()
            .map(|(&term, &coefficient)| (term, -coefficient))
            .collect();
        for &(coefficient, term) in &terms {
            *own.entry(term).or_insert(Interval::ZERO) += coefficient;
        }
        own.retain(|_, coefficient| *coefficient != Interval::ZERO);
        if own.len() + 2 < terms.len() {
            let constant = graph.constant(constant);
            let rest = add_terms(graph, constant, &own);
            nodes[index] = graph.binary(Binary::Add, rest, sum);
        }
    }
}

fn add_terms(graph: &mut Graph, start: NodeId, terms: &BTreeMap<NodeId, Interval>) -> NodeId {
    terms.iter().fold(start, |sum, (&term, &coefficient)| {
        let coefficient = graph.constant(coefficient);
        let product = graph.binary(Binary::Mul, coefficient, term);
        graph.binary(Binary::Add, sum, product)
    })
}
