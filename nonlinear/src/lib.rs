//! Expressions, models and verified solvers for nonlinear systems.
