//! The queue, the bookkeeping and the Newton step that algorithm H shares with the methods of
//! Mohd (1987), Chapter 1.

mod dive;
mod newton;
mod queue;
mod run;

pub(crate) use newton::Newton;
pub use queue::Order;
pub(crate) use queue::{Item, Queue};
pub(crate) use run::{Allowance, Run};
