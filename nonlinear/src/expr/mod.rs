//! Expressions: a graph with shared subexpressions, compiled to a tape that is evaluated,
//! differentiated and propagated over boxes.

mod graph;
mod operation;
mod overload;

pub use graph::{Graph, Node, NodeId};
pub use operation::{Binary, Unary};
pub use overload::Expr;
