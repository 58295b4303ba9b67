//! What the threads that search one block know together.

use interval_core::Interval;
use interval_core::round::{mul_down, sub_up};
use linalg_interval::boxes;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The most exclusion regions that a box is compared with, which keeps the time linear.
pub(super) const MOST_COMPARED: usize = 64;

/// The data behind `mutex`. Every update leaves it consistent, so a poisoned lock is of no concern.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How far below the upper bound a block's lower bound may stay.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tolerance {
    pub(super) absolute: f64,
    pub(super) relative: f64,
}

impl Tolerance {
    /// The lowest bound that is near enough to `upper`. It grows with `upper`, so what is near
    /// enough stays so as the upper bound falls.
    pub(super) fn cutoff(self, upper: f64) -> f64 {
        if !upper.is_finite() {
            return upper;
        }
        sub_up(
            upper,
            self.absolute.max(mul_down(self.relative, upper.abs())),
        )
    }
}

/// A proof that the only Kuhn-Tucker point in `region` lies in `minimiser`.
#[derive(Clone, Debug)]
pub(super) struct Exclusion {
    pub(super) minimiser: Vec<Interval>,
    pub(super) region: Vec<Interval>,
    /// A lower bound of the objective at that point.
    pub(super) lower: f64,
}

fn start(x: &[Interval]) -> f64 {
    x.first().map_or(0.0, |x| x.lo())
}

/// The exclusions, among those `sorted` by their first coordinate, that are near `x` in it.
pub(super) fn neighbours<'a>(
    sorted: &'a [Exclusion],
    x: &[Interval],
) -> impl Iterator<Item = &'a Exclusion> + use<'a> {
    const REACH: usize = 512;
    let place = sorted.partition_point(|exclusion| start(&exclusion.minimiser) < start(x));
    sorted[place.saturating_sub(REACH)..sorted.len().min(place + REACH)].iter()
}

/// A number that only falls, and is read without a lock.
#[derive(Debug)]
pub(super) struct Least(AtomicU64);

impl Default for Least {
    fn default() -> Self {
        Self(AtomicU64::new(f64::INFINITY.to_bits()))
    }
}

impl Least {
    pub(super) fn get(&self) -> f64 {
        f64::from_bits(self.0.load(Relaxed))
    }

    /// Lowers it to `value`, and says whether that is less.
    pub(super) fn lower(&self, value: f64) -> bool {
        let update = |old| (value < f64::from_bits(old)).then_some(value.to_bits());
        self.0.fetch_update(Relaxed, Relaxed, update).is_ok()
    }
}

#[derive(Debug, Default)]
pub(super) struct Shared {
    upper: Least,
    /// Changed together with `upper`.
    witness: Mutex<Option<Vec<Interval>>>,
    /// No point that was dropped for the value's sake has a lower value.
    pub(super) floor: Least,
    /// The least value at a point that is nearly feasible, but near which none was proved to be.
    pub(super) unproved: Least,
    /// It only grows, so a thread can keep a copy up to date by its length.
    pub(super) exclusions: Mutex<Vec<Exclusion>>,
}

impl Shared {
    /// A feasible point is proved to have at most this value.
    pub(super) fn upper(&self) -> f64 {
        self.upper.get()
    }

    /// A box that holds that point.
    pub(super) fn witness(&self) -> MutexGuard<'_, Option<Vec<Interval>>> {
        lock(&self.witness)
    }

    /// Records that `x` holds a feasible point of at most `value`, and says whether that is better.
    pub(super) fn offer(&self, value: f64, x: &[Interval]) -> bool {
        if !(value < self.upper()) {
            return false;
        }
        let mut witness = self.witness();
        let improves = self.upper.lower(value);
        if improves {
            x.clone_into(witness.get_or_insert_default());
        }
        improves
    }

    /// The proved points that may be global minimisers, each once, sorted for [`neighbours`].
    pub(super) fn minimisers(&self) -> Vec<Exclusion> {
        let covers = |a: &Exclusion, b: &Exclusion| boxes::subset(&b.minimiser, &a.region);
        let mut all = lock(&self.exclusions).clone();
        all.retain(|exclusion| exclusion.lower <= self.upper());
        all.sort_by(|a, b| start(&a.minimiser).total_cmp(&start(&b.minimiser)));
        let mut distinct: Vec<Exclusion> = Vec::new();
        for exclusion in all {
            let is_known = |other| covers(other, &exclusion) || covers(&exclusion, other);
            if !neighbours(&distinct, &exclusion.minimiser).any(is_known) {
                distinct.push(exclusion);
            }
        }
        distinct
    }

    /// Records `exclusion` unless a recent one is of the same point and reaches as far.
    pub(super) fn exclude(&self, exclusion: Exclusion) {
        let mut known = lock(&self.exclusions);
        if !known
            .iter()
            .rev()
            .take(MOST_COMPARED)
            .any(|other| boxes::subset(&exclusion.region, &other.region))
        {
            known.push(exclusion);
        }
    }
}
