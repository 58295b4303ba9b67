//! Two methods for strictly convex functions: Mohd (1987), §1.3.3 and §1.3.5. Both prove the
//! convexity that they rest on.

mod dussel;
mod mancini_mccormick;

pub use dussel::dussel;
pub use mancini_mccormick::{ConvexMinimum, mancini_mccormick};
