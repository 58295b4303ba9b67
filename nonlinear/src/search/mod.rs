//! What every search over boxes shares: limits, observers, results and saved state.

pub mod checkpoint;
mod limits;
mod observer;
mod region;
mod snapshot;
mod stats;

pub use limits::{CancelToken, Limits, Progress, Stop, Watch};
pub use observer::{Action, Event, Observer};
pub use region::{Extent, Proof, Region, Status, merge_touching};
pub use snapshot::{Block, Cell, CellState, Snapshot};
pub use stats::Stats;
