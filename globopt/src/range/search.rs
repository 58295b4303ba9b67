//! One end of the range, by always cutting the box with the least lower bound.

use super::form::Scratch;
use super::{Form, Options, Search};
use crate::branch::{Allowance, Item, Newton, Order, Queue, Run};
use crate::prune;
use crate::{Error, Minimum, Note};
use interval_core::Interval;
use nonlinear::function::{Objective, Regularity};
use nonlinear::model::Domain;
use nonlinear::search::{Status, Watch};

/// Encloses the infimum of `f`. `shared` asks for the value only.
pub(super) fn infimum<F: Objective + ?Sized>(
    f: &mut F,
    domains: &[Domain],
    options: &Options,
    shared: &crate::Options,
    watch: &Watch,
) -> Result<Minimum, Error> {
    let (mut run, mut first) = Run::start(f, domains, shared, watch)?;
    let form = options.form.unwrap_or(match options.search {
        Search::None => Form::Natural,
        Search::Skelboe | Search::Moore => Form::MeanValue,
        Search::AsaithambiShenMoore => Form::Monotonicity,
    });
    if options.search == Search::None {
        first.raise(form.enclose(&mut run.f, &first.x));
        if run.bound_test("value", &first).is_some() {
            run.accept(first);
        }
        let mut minimum = run.finish([]);
        if minimum.status == Status::Undecided {
            minimum.notes = vec![Note::NoSearch];
        }
        return Ok(minimum);
    }

    let mut examiner = Examiner {
        search: options.search,
        form,
        gradient: Vec::new(),
        scratch: Scratch::default(),
        newton: Newton::default(),
    };
    let mut queue = Queue::new(Order::LowestBound);
    let (mut allowance, mut is_stuck) = (Allowance::default(), false);
    examiner.admit(&mut run, &mut queue, first);
    while !run.is_close(queue.lower_bound()) && !run.must_stop(queue.len(), queue.lower_bound()) {
        let Some(item) = queue.pop() else { break };
        // A box that cannot be cut fixes the lower bound, and then only the upper can improve.
        if (is_stuck || run.is_minute(&item.x)) && !allowance.spend(run.stats.boxes) {
            queue.push(item);
            break;
        }
        run.select(&item.x);
        if let Some(i) = prune::widest_cut(&run.faces, &item.x) {
            for half in run.bisect(item, i) {
                examiner.admit(&mut run, &mut queue, half);
            }
        } else {
            is_stuck = true;
            run.accept(item);
        }
    }
    Ok(run.finish(queue.drain()))
}

/// What a search does with each new box.
struct Examiner {
    search: Search,
    form: Form,
    gradient: Vec<Interval>,
    scratch: Scratch,
    newton: Newton,
}

impl Examiner {
    fn admit<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        queue: &mut Queue,
        mut item: Item,
    ) {
        if self.examine(run, &mut item).is_some() {
            queue.push(item);
        }
    }

    /// Reduces the box and bounds f on it. `None` means that it is gone.
    fn examine<F: Objective + ?Sized>(
        &mut self,
        run: &mut Run<'_, F>,
        item: &mut Item,
    ) -> Option<()> {
        run.value_test(item)?;
        self.gradient.resize(item.x.len(), Interval::ZERO);
        let has_gradient = self.search != Search::Skelboe
            && run.f.gradient(&item.x, &mut self.gradient) >= Regularity::Lipschitz;
        if has_gradient {
            let pruned = prune::monotonicity(&run.faces, &mut item.x, &self.gradient, true);
            run.record("gradient", pruned, &item.x)?;
            if pruned == prune::Pruned::Narrowed {
                run.value_test(item)?;
            }
            if self.search == Search::Moore {
                self.newton.contract(run, &mut item.x)?;
            }
        }
        run.probe(&item.x);
        let gradient = has_gradient.then_some(&self.gradient[..]);
        if let Some(value) = self
            .scratch
            .expand(self.form, &mut run.f, &item.x, gradient)
        {
            item.raise(value);
        }
        run.bound_test("value", item)
    }
}
