//! Global optimisation whose answers are proofs.
