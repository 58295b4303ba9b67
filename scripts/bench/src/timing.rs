//! Best-of-N timing on the thread's CPU clock.

use rustix::time::{ClockId, clock_gettime};

const SAMPLES: usize = 7;
/// A sample repeats the pass until it is about this long, which hides the cost of the clock.
const SAMPLE_NANOSECONDS: f64 = 2e6;

fn now() -> f64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec as f64 * 1e9 + time.tv_nsec as f64
}

/// The least nanoseconds that a pass took.
pub fn best(mut pass: impl FnMut()) -> f64 {
    let mut sample = |passes: u32| {
        let start = now();
        (0..passes).for_each(|_| pass());
        (now() - start) / f64::from(passes)
    };
    sample(1);
    let passes = (SAMPLE_NANOSECONDS / sample(1)).ceil() as u32;
    (0..SAMPLES)
        .map(|_| sample(passes))
        .fold(f64::INFINITY, f64::min)
}
