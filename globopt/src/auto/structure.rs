//! Cutting a model into blocks that share no variable.

use super::outer::Outer;
use super::problem::Problem;
use super::rewrite::{rewrite, sum};
use interval_core::Interval;
use nonlinear::expr::{Binary, Graph, Node, NodeId, Unary};
use nonlinear::model::{Model, Relation};
use std::collections::BTreeMap;

/// The objective as an increasing function of the sum of the blocks' objectives.
#[derive(Debug)]
pub(super) struct Structure {
    pub(super) outer: Outer,
    /// In the order of their first variables.
    pub(super) problems: Vec<Problem>,
}

/// What one block is made of, in the model's graph.
#[derive(Default)]
struct Share {
    variables: Vec<usize>,
    terms: Vec<(Interval, NodeId)>,
    constraints: Vec<(NodeId, Relation)>,
}

impl Structure {
    /// The model as one block. Under `slack`, each equation h = 0 becomes |h| ≤ slack.
    pub(super) fn whole(model: &Model, objective: NodeId, slack: Option<f64>) -> Self {
        let share = Share {
            variables: (0..model.variables().len()).collect(),
            terms: vec![(Interval::ONE, objective)],
            constraints: model
                .constraints()
                .iter()
                .map(|c| (c.node, c.relation))
                .collect(),
        };
        let problem = Problem {
            is_whole: true,
            ..share.compile(model, slack)
        };
        Self {
            outer: Outer::identity(),
            problems: vec![problem],
        }
    }

    /// The model in as many blocks as its graph shows. Unused variables form one block.
    pub(super) fn separated(model: &Model, objective: NodeId, slack: Option<f64>) -> Self {
        let (outer, terms) = Outer::peel(model, objective);
        let (graph, dimension) = (model.graph(), model.variables().len());
        let constraints = model.constraints().iter();
        let roots: Vec<_> = terms
            .iter()
            .map(|term| term.1)
            .chain(constraints.clone().map(|c| c.node))
            .collect();

        // Each node is tied to one variable that it depends on, and variables that meet are joined.
        let mut sets = Sets((0..dimension).collect());
        let mut tied: Vec<Option<usize>> = vec![None; graph.len()];
        let mut used = vec![false; dimension];
        for id in graph.reachable(&roots) {
            tied[id.index()] = match graph.node(id) {
                Node::Variable(index) => {
                    used[index] = true;
                    Some(index)
                }
                node => node
                    .operands()
                    .filter_map(|a| tied[a.index()])
                    .reduce(|a, b| sets.join(a, b)),
            };
        }
        (0..dimension)
            .filter(|&index| !used[index])
            .reduce(|a, b| sets.join(a, b));

        let mut shares: BTreeMap<usize, Share> = BTreeMap::new();
        for index in 0..dimension {
            shares
                .entry(sets.find(index))
                .or_default()
                .variables
                .push(index);
        }
        if shares.len() < 2 {
            return Self::whole(model, objective, slack);
        }
        // What depends on no variable may still be undefined or false, so it must go somewhere.
        let mut owner = |node: NodeId| sets.find(tied[node.index()].unwrap_or(0));
        for term in terms {
            shares.entry(owner(term.1)).or_default().terms.push(term);
        }
        for constraint in constraints {
            let share = shares.entry(owner(constraint.node)).or_default();
            share
                .constraints
                .push((constraint.node, constraint.relation));
        }
        Self {
            outer,
            problems: shares
                .into_values()
                .map(|share| share.compile(model, slack))
                .collect(),
        }
    }
}

impl Share {
    fn compile(self, model: &Model, slack: Option<f64>) -> Problem {
        let mut graph = Graph::new();
        let terms = self.terms.iter().map(|term| term.1);
        let roots: Vec<_> = terms.chain(self.constraints.iter().map(|c| c.0)).collect();
        let copies = graph.import(model.graph(), &roots, |graph, index| {
            graph.variable(self.variables.partition_point(|&other| other < index))
        });
        let (terms, nodes) = copies.split_at(self.terms.len());

        let coefficients = self.terms.iter().map(|term| term.0);
        let objective = sum(&mut graph, coefficients.zip(terms.iter().copied()));
        let objective = rewrite(&mut graph, objective);
        let mut constraints = Vec::new();
        for (&(_, relation), &node) in self.constraints.iter().zip(nodes) {
            let Some(slack) = slack.filter(|_| relation == Relation::Zero) else {
                constraints.push((node, relation));
                continue;
            };
            // This holds the decimal that the slack was written as.
            let slack = graph.constant(Interval::between(slack.next_down(), slack.next_up()));
            for side in [node, graph.unary(Unary::Neg, node)] {
                constraints.push((
                    graph.binary(Binary::Sub, side, slack),
                    Relation::NonPositive,
                ));
            }
        }
        let domains = self
            .variables
            .iter()
            .map(|&index| model.variables()[index].domain)
            .collect();
        Problem::new(&graph, (self.variables, domains), objective, &constraints)
    }
}

/// Disjoint sets, each named by its least member.
struct Sets(Vec<usize>);

impl Sets {
    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) -> usize {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
        a.min(b)
    }
}
