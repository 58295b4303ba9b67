//! The block triangular form of a square system, from its pattern alone.

use crate::expr::Tape;

const NONE: usize = usize::MAX;
/// The most entries of the pattern that the matching may visit.
const MOST_VISITS: usize = 20_000_000;

/// The variables in sets such that each set, with those before it, is all that as many equations
/// use. `None` if the pattern is singular, or too intricate to be worth the time.
pub(super) fn triangular(equations: &Tape) -> Option<Vec<Vec<usize>>> {
    let rows = equations.rows();
    let equation_of = matching(equations)?;
    Some(components(equation_of.len(), |j| {
        rows.variables(equation_of[j])
    }))
}

/// An equation of its own for each variable, by shortest augmenting paths.
fn matching(equations: &Tape) -> Option<Vec<usize>> {
    let n = equations.dimension();
    let (mut equation_of, mut variable_of) = (vec![NONE; n], vec![NONE; n]);
    // For each variable: the last search that reached it, and from which equation.
    let mut reached = vec![(NONE, NONE); n];
    let (mut queue, mut visits) = (Vec::new(), 0);
    for start in 0..n {
        queue.clear();
        queue.push(start);
        let (mut next, mut free) = (0, NONE);
        while free == NONE {
            let equation = *queue.get(next).filter(|_| visits < MOST_VISITS)?;
            next += 1;
            for j in equations.variables_of(equation) {
                visits += 1;
                if reached[j].0 != start {
                    reached[j] = (start, equation);
                    if equation_of[j] == NONE {
                        free = j;
                        break;
                    }
                    queue.push(equation_of[j]);
                }
            }
        }
        while free != NONE {
            let equation = reached[free].1;
            equation_of[free] = equation;
            free = std::mem::replace(&mut variable_of[equation], free);
        }
    }
    Some(equation_of)
}

/// Tarjan's strongly connected components, each after all that it `needs`.
fn components<'a>(n: usize, needs: impl Fn(usize) -> &'a [u32]) -> Vec<Vec<usize>> {
    // A vertex's number is its place on `open`, until its component is closed.
    let (mut number, mut lowest, mut is_closed) = (vec![NONE; n], vec![NONE; n], vec![false; n]);
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..n {
        if number[root] == NONE {
            path.push((root, 0));
        }
        while let Some((vertex, edge)) = path.pop() {
            if edge == 0 {
                (number[vertex], lowest[vertex]) = (open.len(), open.len());
                open.push(vertex);
            } else {
                let last = needs(vertex)[edge - 1] as usize;
                if !is_closed[last] {
                    lowest[vertex] = lowest[vertex].min(lowest[last]);
                }
            }
            if let Some(&next) = needs(vertex).get(edge) {
                path.push((vertex, edge + 1));
                if number[next as usize] == NONE {
                    path.push((next as usize, 0));
                }
            } else if lowest[vertex] == number[vertex] {
                let component = open.split_off(number[vertex]);
                component
                    .iter()
                    .for_each(|&member| is_closed[member] = true);
                found.push(component);
            }
        }
    }
    found
}
