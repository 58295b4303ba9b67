//! Ichida and Fujii's algorithms A and B: Mohd (1987), §1.3.6.
//!
//! A bisects, and deletes by values alone. B collects A's boxes into groups and narrows each group
//! by Newton's method.

use crate::branch::{Allowance, Item, Newton, Order, Queue, Run};
use crate::{Error, Minimum, Options, prune};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::search::{Extent, Proof, Region, merge_touching};

/// The most Newton steps on one group.
const MOST_STEPS: usize = 30;

/// B tries its groups only while there are at most this many.
const MOST_GROUPS: usize = 256;

/// Algorithm A, whose one region is the hull of all its boxes.
pub(crate) fn minimize_a(
    f: &mut impl Objective,
    domains: &[Domain],
    options: &Options,
) -> Result<Minimum, Error> {
    let mut minimum = search(f, domains, options, false)?;
    let hull = minimum.regions.drain(..).reduce(|mut hull, region| {
        boxes::hull(&mut hull.x, &region.x);
        hull.extent = hull.extent.max(region.extent);
        hull
    });
    minimum.regions = merge_touching(Vec::from_iter(hull), options.x_tol);
    Ok(minimum)
}

/// Algorithm B, with one region for each group.
pub(crate) fn minimize_b(
    f: &mut impl Objective,
    domains: &[Domain],
    options: &Options,
) -> Result<Minimum, Error> {
    search(f, domains, options, true)
}

fn search(
    f: &mut impl Objective,
    domains: &[Domain],
    options: &Options,
    groups: bool,
) -> Result<Minimum, Error> {
    let watch = options.limits.start();
    let (mut run, first) = Run::start(f, domains, options, &watch)?;
    let mut queue = Queue::new(Order::LowestBound);
    admit(&mut run, &mut queue, first);
    let mut narrow: Vec<Item> = queue.drain().collect();
    let mut allowance = Allowance::default();
    // A runs in passes with a falling ε, so that B can finish as soon as the groups are small.
    while !narrow.is_empty() {
        let mut widest: f64 = 0.0;
        for item in narrow.drain(..) {
            let width = prune::widest_cut(&run.faces, &item.x).map_or(0.0, |i| item.x[i].wid());
            widest = widest.max(width.min(f64::MAX));
            queue.push(item);
        }
        if !pass(
            &mut run,
            &mut queue,
            &mut narrow,
            0.25 * widest,
            &mut allowance,
        ) {
            break;
        }
        if groups {
            narrow_groups(&mut run, &mut narrow);
        }
    }
    Ok(run.finish(queue.drain().chain(narrow)))
}

/// Steps 1 to 5: bisects until each box is accepted, or is no wider than `width` and so moves to
/// `narrow`. False if the search must end.
fn pass<F: Objective>(
    run: &mut Run<'_, F>,
    queue: &mut Queue,
    narrow: &mut Vec<Item>,
    width: f64,
    allowance: &mut Allowance,
) -> bool {
    let mut narrow_bound = f64::INFINITY;
    while queue.len() > 0
        && !run.must_stop(
            queue.len() + narrow.len(),
            queue.lower_bound().min(narrow_bound),
        )
    {
        let Some(item) = queue.pop() else { break };
        if run.bound_test("value", &item).is_none() {
            continue;
        }
        run.dive_if_due(&item);
        let is_limited = !run.incumbent.holds_gap_open(item.lower_bound) || run.is_minute(&item.x);
        let (is_close, is_refined) = (
            run.is_close(item.lower_bound),
            run.is_narrow(&item.x, run.options.x_tol),
        );
        match prune::widest_cut(&run.faces, &item.x).filter(|_| !(is_close && is_refined)) {
            None => run.accept(item),
            Some(i) if item.x[i].wid() <= width => {
                narrow_bound = narrow_bound.min(item.lower_bound);
                narrow.push(item);
            }
            Some(_) if is_limited && !allowance.spend(run.stats.boxes) => run.accept(item),
            Some(i) => {
                run.select(&item.x);
                for half in run.bisect(item, i) {
                    admit(run, queue, half);
                }
            }
        }
    }
    queue.len() == 0
}

fn admit<F: Objective>(run: &mut Run<'_, F>, queue: &mut Queue, mut item: Item) {
    if run.value_test(&mut item).is_some() {
        run.probe(&item.x);
        queue.push(item);
    }
}

/// Steps 2′ and 3′: replaces each group on which Newton's method converges by its limit.
fn narrow_groups<F: Objective>(run: &mut Run<'_, F>, items: &mut Vec<Item>) {
    let regions = items
        .iter()
        .map(|item| Region::new(item.x.clone(), Proof::None, Extent::Refined));
    let groups = merge_touching(regions.collect(), run.options.x_tol);
    if groups.len() > MOST_GROUPS {
        return;
    }
    let mut newton = Newton::default();
    for group in groups {
        let mut limit = Item {
            x: group.x.clone(),
            lower_bound: f64::NEG_INFINITY,
        };
        let is_left = converge(run, &mut newton, &mut limit.x).is_some();
        // The hull of a group that was narrow already would only undo the cuts made in it.
        let has_shrunk = size(&limit.x) < 0.5 * size(&group.x);
        if !is_left || (has_shrunk && run.is_narrow(&limit.x, run.options.x_tol)) {
            items.retain(|item| !boxes::subset(&item.x, &group.x));
            if is_left && run.value_test(&mut limit).is_some() {
                run.probe(&limit.x);
                items.push(limit);
            }
        }
    }
}

/// Narrows `x` while that pays, onto a face where f is monotonic. `None` means that it is gone.
fn converge<F: Objective>(
    run: &mut Run<'_, F>,
    newton: &mut Newton,
    x: &mut [Interval],
) -> Option<()> {
    let mut gradient = vec![Interval::ZERO; x.len()];
    for _ in 0..MOST_STEPS {
        let before = size(x);
        if run.watch.check().is_some() || run.f.gradient(x, &mut gradient) < Regularity::Lipschitz {
            break;
        }
        let pruned = prune::monotonicity(&run.faces, x, &gradient, run.options.value_only);
        run.record("gradient", pruned, x)?;
        newton.contract(run, x)?;
        if !(size(x) < 0.9 * before) {
            break;
        }
    }
    Some(())
}

fn size(x: &[Interval]) -> f64 {
    x.iter().map(|x| x.wid()).sum()
}
