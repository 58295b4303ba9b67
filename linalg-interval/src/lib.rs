//! Interval vectors and matrices, and verified linear algebra.
