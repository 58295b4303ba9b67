//! Residuals without rounding error, and the refinement that they allow.

use crate::{Error, Interval, IntervalMatrix, IntervalVector, PointMatrix};
use interval_core::reduce::{self, ExactSum};

/// b − Ax for a point system, held exactly while x grows by corrections.
pub(crate) struct Residual<'a> {
    a: &'a PointMatrix,
    rows: Vec<ExactSum>,
}

impl<'a> Residual<'a> {
    /// The residual of x = 0. All data must be finite.
    pub(crate) fn new(a: &'a PointMatrix, b: &[f64]) -> Self {
        Self {
            a,
            rows: b.iter().map(|&b| reduce::sum([b])).collect(),
        }
    }

    /// Adds the finite vector `correction` to x.
    pub(crate) fn correct(&mut self, correction: &[f64]) {
        for (i, sum) in self.rows.iter_mut().enumerate() {
            for (&entry, &step) in self.a.row(i).iter().zip(correction) {
                sum.add_product(entry, -step);
            }
        }
    }

    pub(crate) fn rows(&self) -> &[ExactSum] {
        &self.rows
    }
}

/// The tightest enclosure of the range of b − Ax, for bounded data.
pub(crate) fn interval_residual(a: &IntervalMatrix, b: &[Interval], x: &[f64]) -> IntervalVector {
    let range = |i: usize| {
        let (mut least, mut greatest) = (reduce::sum([b[i].lo()]), reduce::sum([b[i].hi()]));
        for (a, &x) in a.row(i).iter().zip(x) {
            let (low, high) = if x < 0.0 {
                (a.lo(), a.hi())
            } else {
                (a.hi(), a.lo())
            };
            least.add_product(low, -x);
            greatest.add_product(high, -x);
        }
        Interval::between(least.down(), greatest.up())
    };
    (0..a.rows()).map(range).collect()
}

/// Encloses a solution as an unevaluated sum of corrections plus an interval error.
///
/// `error_after` adds a correction to the approximation, which starts at zero, and encloses the
/// solution minus that approximation. Steps go on while they narrow a component that is wider than
/// two floats, so a small component gets as many digits as a large one.
pub(crate) fn refine(
    guess: Vec<f64>,
    mut error_after: impl FnMut(&[f64]) -> Result<IntervalVector, Error>,
) -> Result<IntervalVector, Error> {
    const STEPS: usize = 40;
    let mut sums = vec![ExactSum::default(); guess.len()];
    let mut solution = IntervalVector::filled(guess.len(), Interval::ENTIRE);
    let mut correction = finite_or_zero(guess);
    let mut idle_steps = 0;
    for _ in 0..STEPS {
        let error = error_after(&correction)?;
        idle_steps += 1;
        for i in 0..solution.len() {
            sums[i].add(correction[i]);
            let narrowed = solution[i].intersection(shifted(&sums[i], error[i]));
            if !is_sharp(narrowed) && narrowed.wid() < 0.9 * solution[i].wid() {
                idle_steps = 0;
            }
            solution[i] = narrowed;
        }
        if idle_steps == 2 || solution.iter().all(|&x| is_sharp(x)) {
            break;
        }
        correction = finite_or_zero(error.mid());
    }
    Ok(solution)
}

/// A guess may be anything, as long as it is finite.
pub(crate) fn finite_or_zero(mut guess: Vec<f64>) -> Vec<f64> {
    if !guess.iter().all(|g| g.is_finite()) {
        guess.fill(0.0);
    }
    guess
}

fn is_sharp(x: Interval) -> bool {
    x.hi() <= x.lo().next_up().next_up()
}

/// sum + error, rounded once.
fn shifted(sum: &ExactSum, error: Interval) -> Interval {
    if !error.is_bounded() {
        return sum.enclosure() + error;
    }
    let plus = |bound: f64| {
        let mut total = sum.clone();
        total.add(bound);
        total
    };
    Interval::between(plus(error.lo()).down(), plus(error.hi()).up())
}
