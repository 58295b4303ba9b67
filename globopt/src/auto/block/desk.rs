//! Sharing a block's agenda among threads for one round.

use crate::auto::agenda::Agenda;
use crate::auto::context::Context;
use crate::auto::shared::lock;
use crate::auto::worker::Worker;
use rayon::prelude::*;
use std::sync::Mutex;

/// The most boxes that a thread takes at once.
const MOST_BATCHED: usize = 16;

/// The part of a block that its threads change under one lock.
struct Desk<'a> {
    agenda: &'a mut Agenda,
    busy: usize,
    work_left: u64,
}

/// Has each of `workers` do about `work`, on a thread of the current pool unless it is alone.
pub(super) fn run_round(
    workers: &mut [Worker],
    context: &Context<'_>,
    agenda: &mut Agenda,
    work: u64,
) {
    let threads = workers.len();
    let desk = Mutex::new(Desk {
        agenda,
        busy: 0,
        work_left: work * threads as u64,
    });
    match workers {
        [worker] => serve(worker, context, &desk, 1),
        workers => workers
            .par_iter_mut()
            .with_max_len(1)
            .for_each(|worker| serve(worker, context, &desk, threads)),
    }
}

/// Takes boxes from the desk and puts back what is left of them, until the round ends.
fn serve(worker: &mut Worker, context: &Context<'_>, desk: &Mutex<Desk<'_>>, threads: usize) {
    let mut batch = Vec::with_capacity(MOST_BATCHED);
    let (mut is_busy, mut work) = (false, worker.work);
    worker.learn_exclusions(context);
    loop {
        let mut desk = lock(desk);
        worker
            .open
            .drain(..)
            .for_each(|node| desk.agenda.push(node));
        desk.busy -= usize::from(is_busy);
        desk.work_left = desk.work_left.saturating_sub(worker.work - work);
        work = worker.work;
        if desk.work_left == 0 || context.watch.stopped().is_some() {
            return;
        }
        // Small boxes go in batches, so that threads seldom meet at the lock.
        let affordable = if threads == 1 {
            1
        } else {
            2000 / context.problem.cost() as usize
        };
        let size = (desk.agenda.len() / (8 * threads))
            .min(affordable)
            .clamp(1, MOST_BATCHED);
        batch.extend(std::iter::from_fn(|| desk.agenda.pop(context.cutoff())).take(size));
        is_busy = !batch.is_empty();
        desk.busy += usize::from(is_busy);
        let is_over = desk.busy == 0;
        drop(desk);
        if is_over {
            return;
        }
        if !is_busy {
            std::thread::yield_now();
        }
        for node in batch.drain(..) {
            if context.watch.check().is_some() {
                worker.open.push(node);
            } else {
                worker.process(context, node);
                context.watch.count_boxes(1);
            }
        }
    }
}
