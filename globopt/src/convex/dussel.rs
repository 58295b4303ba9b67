//! Dussel's cyclic bisection: Mohd (1987), §1.3.3.

use crate::branch::{Item, Run};
use crate::prune::{self, MOST_DENSE_VARIABLES, halves};
use crate::range::Form;
use crate::{Error, Minimum, Note, Options};
use interval_core::Interval;
use linalg_interval::{DefinitenessTest, IntervalMatrix};
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::search::{Action, Status};

/// The most boxes on which the proof of convexity evaluates the Hessian.
const MOST_HESSIANS: usize = 10_000;

/// A cut through the middle is given up once its slice is this share of the range's width: the
/// minimiser may lie on it.
const SLICE_SHARE: f64 = 1.0 / 64.0;

/// Encloses the minimum and the minimiser of a strictly convex `f` by Dussel's method.
///
/// If the Hessian is not proved positive definite throughout, the result says so and keeps the whole
/// domain. The work grows exponentially with the number of variables.
///
/// # Errors
/// If an option makes no sense, or there is not one domain for each variable.
pub fn dussel(
    f: &mut (impl Objective + ?Sized),
    domains: &[Domain],
    options: &Options,
) -> Result<Minimum, Error> {
    let watch = options.limits.start();
    let (mut run, mut item) = Run::start(f, domains, options, &watch)?;
    if run.value_test(&mut item).is_none() {
        return Ok(run.finish([]));
    }
    let is_convex = domains.len() <= MOST_DENSE_VARIABLES && prove_convexity(&mut run, &item);
    let is_done = |run: &Run<'_, _>, item: &Item| {
        run.is_close(item.lower_bound)
            && (options.value_only || run.is_narrow(&item.x, options.x_tol))
    };
    while is_convex && !is_done(&run, &item) && !run.must_stop(1, item.lower_bound) {
        run.select(&item.x);
        if !cycle(&mut run, &mut item.x, 0.0) {
            break;
        }
        options
            .observer
            .notify("bisect", Action::Contracted, &item.x);
        run.probe(&item.x);
        item.raise(Form::MeanValue.enclose(&mut run.f, &item.x));
    }
    let mut minimum = run.finish([item]);
    if !is_convex && !matches!(minimum.status, Status::Stopped(_)) {
        minimum.notes = vec![Note::NotProvedConvex];
    }
    Ok(minimum)
}

/// Whether the Hessian is proved positive definite on parts that cover the box.
fn prove_convexity<F: Objective + ?Sized>(run: &mut Run<'_, F>, whole: &Item) -> bool {
    let n = whole.x.len();
    let (mut hessian, mut test) = (IntervalMatrix::zeros(n, n), DefinitenessTest::new());
    let mut pending = vec![whole.clone()];
    for _ in 0..MOST_HESSIANS {
        let Some(item) = pending.pop() else {
            return true;
        };
        if run.watch.check().is_some() {
            return false;
        }
        if run.f.hessian(&item.x, &mut hessian) < Regularity::Smooth
            || test.prove(&hessian).is_err()
        {
            let Some(i) = prune::widest_cut(&run.faces, &item.x) else {
                return false;
            };
            pending.extend(run.bisect(item, i));
        }
    }
    pending.is_empty()
}

/// Cuts each component wider than `width` once, and keeps the side with the minimiser of f over
/// the feasible points of `x`. Returns whether any was cut.
fn cycle<F: Objective + ?Sized>(run: &mut Run<'_, F>, x: &mut [Interval], width: f64) -> bool {
    let mut progress = false;
    for i in 0..x.len() {
        let range = x[i];
        let Some(middle) = prune::cut_point(&run.faces, i, range).filter(|_| range.wid() > width)
        else {
            continue;
        };
        let [first, third] =
            halves(range, middle).map(|half| prune::cut_point(&run.faces, i, half));
        let cuts = [
            (Some(middle), SLICE_SHARE * range.wid()),
            (first, 0.0),
            (third, 0.0),
        ];
        for (cut, slice_width) in cuts {
            let Some(cut) = cut.filter(|&cut| run.faces.domains[i].inner().contains(cut)) else {
                continue;
            };
            // Theorem 1.5: at the slice's minimiser, ∂ᵢf has the sign of cut − xᵢ*.
            if let Some(rises) = rises_across(run, x, i, cut, slice_width) {
                x[i] = halves(range, cut)[usize::from(!rises)];
                progress = true;
                break;
            }
        }
    }
    progress
}

/// Whether ∂ᵢf is positive, or else negative, at the minimiser of the slice xᵢ = `cut`. The slice
/// is narrowed round that point until the sign shows, or it is no wider than `width`.
fn rises_across<F: Objective + ?Sized>(
    run: &mut Run<'_, F>,
    x: &[Interval],
    i: usize,
    cut: f64,
    width: f64,
) -> Option<bool> {
    let mut slice = x.to_vec();
    slice[i] = Interval::point(cut);
    let mut gradient = vec![Interval::ZERO; x.len()];
    // Beyond this, rounding errors hide the sign.
    let width = width.max(f64::EPSILON * x[i].wid().min(1.0));
    while run.watch.check().is_none()
        && run.f.gradient(&slice, &mut gradient) >= Regularity::Lipschitz
    {
        if gradient[i].mig() > 0.0 {
            return Some(gradient[i].lo() > 0.0);
        }
        if !cycle(run, &mut slice, width) {
            break;
        }
    }
    None
}
