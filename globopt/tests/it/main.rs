//! The integration tests, one module a topic.

mod mw;
mod planted;
