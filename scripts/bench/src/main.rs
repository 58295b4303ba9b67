//! Times interval-core beside inari. Start it through the script `run`.
//!
//! `table FLAGGED [FILTER...]` prints the table, running itself and the build `FLAGGED` in turn.
//! `time CONTENDER ROW` prints the nanoseconds an operation, and a digest of the results.

mod table;
mod timing;
mod workload;

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [command, flagged, filters @ ..] if command == "table" => {
            table::print(flagged.as_ref(), filters)
        }
        [command, contender, row] if command == "time" => {
            let measurement = workload::measure(contender, row)
                .ok_or("no such contender or row in this build")?;
            println!("{} {}", measurement.nanoseconds, measurement.digest);
            Ok(())
        }
        _ => Err("start the benchmark with scripts/bench/run".into()),
    }
}
