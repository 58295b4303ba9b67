//! Expressions, models and verified solvers for nonlinear systems.

pub mod expr;
pub mod function;
pub mod model;
pub mod search;
