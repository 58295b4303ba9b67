//! Spending effort on a costly step in proportion to what it has lately achieved.

use interval_core::Interval;

/// The weight of the latest try in the running average of gains.
const MEMORY: f64 = 0.1;

/// Decides, box by box, whether to try a step. It counts and does not time, so runs repeat.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    /// The running average of gains, from 0 for nothing to 1 for a box removed.
    gain: f64,
    /// The average gain from which the step is worth trying on every box.
    worthwhile: f64,
    /// The least share of boxes on which it is tried, so that it can come back.
    least_share: f64,
    credit: f64,
}

impl Gate {
    /// A gate for a step that costs about `cost` times the plain work on a box.
    pub(super) fn new(cost: f64) -> Self {
        let worthwhile = (0.06 * cost.sqrt()).min(0.4);
        Self {
            gain: 2.0 * worthwhile,
            worthwhile,
            least_share: (0.1 / cost).min(0.05),
            credit: 1.0,
        }
    }

    /// The same gate, starting as if the step had never helped.
    pub(super) fn doubtful(self) -> Self {
        Self {
            gain: 0.0,
            credit: 0.0,
            ..self
        }
    }

    pub(super) fn opens(&mut self) -> bool {
        self.credit += (self.gain / self.worthwhile)
            .powi(2)
            .clamp(self.least_share, 1.0);
        let opens = self.credit >= 1.0;
        self.credit -= f64::from(opens);
        opens
    }

    pub(super) fn record(&mut self, gain: f64) {
        self.gain += MEMORY * (gain - self.gain);
    }
}

/// The number of bisections that would shrink `old` as much as `new` is shrunk.
pub(super) fn halvings(old: &[Interval], new: &[Interval]) -> f64 {
    let shrunk = old.iter().zip(new).filter(|(old, new)| old != new);
    let ratios = shrunk.map(|(old, new)| new.wid() / old.wid());
    -ratios
        .map(|ratio| if ratio.is_nan() { 1.0 } else { ratio.max(0.25) })
        .product::<f64>()
        .log2()
}
