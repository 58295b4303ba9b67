//! What must hold of any reader's result.

use nonlinear::expr::Node;
use nonlinear::model::{Parsed, ReadError};

/// Panics unless the result is a well-formed model or a message that is safe to print.
pub fn check(result: Result<Parsed, ReadError>) {
    let messages = match result {
        Ok(Parsed {
            model, warnings, ..
        }) => {
            let graph = model.graph();
            assert!(!model.variables().is_empty());
            assert!(model.outer_box().iter().all(|x| !x.is_empty()));
            let constraints = model.constraints().iter().map(|constraint| constraint.node);
            assert!(
                constraints
                    .chain(model.objective())
                    .all(|id| id.index() < graph.len())
            );
            for id in graph.ids() {
                match graph.node(id) {
                    Node::Variable(index) => assert!(index < model.variables().len()),
                    Node::Constant => assert!(graph.value(id).is_some_and(|x| !x.is_empty())),
                    node => assert!(node.operands().all(|operand| operand < id)),
                }
            }
            warnings
        }
        Err(error) => vec![error],
    };
    for message in messages {
        let text = message.render("file");
        assert!(message.line >= 1 && message.column >= 1 && text.len() < 4000);
        assert!(
            text.chars().all(|c| c == '\n' || !c.is_control()),
            "{text:?}"
        );
        // The causes that only a fault in the compiled code can give.
        for internal in [
            "an operand is missing",
            "no value yet",
            "no loop to end",
            "being called",
        ] {
            assert!(!message.cause.contains(internal), "{text}");
        }
    }
}
