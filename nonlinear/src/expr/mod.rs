//! Expressions: a graph with shared subexpressions, compiled to a tape that is evaluated,
//! differentiated and propagated over boxes.
//!
//! A [`Graph`] is compiled once to an immutable [`Tape`]. Each thread then runs it through its own
//! [`Evaluator`], for enclosures, or [`FloatEvaluator`], for guesses.

mod algebra;
mod evaluator;
mod float;
mod graph;
mod operation;
mod overload;
mod reverse;
mod symbolic;
pub(crate) mod tape;

pub use evaluator::Evaluator;
pub use float::FloatEvaluator;
pub use graph::{Graph, Node, NodeId};
pub use operation::{Binary, Unary};
pub use overload::Expr;
pub use tape::Tape;
