//! Narrowing a box to the points that can meet requirements on the outputs and conditions.

use super::Evaluator;
use super::arithmetic::{Packs, Scalars};
use super::propagation::Propagation;
use crate::function::Regularity;
use interval_core::Interval;
use interval_core::lanes::{Kernel, Lanes, Pack, dispatch};
use std::ops::RangeInclusive;

/// Propagation goes on while a pass leaves some variable at most this share of its width.
const WORTHWHILE: f64 = 0.9;
/// The most passes of one propagation.
const MOST_PASSES: usize = 64;
/// The passes over the slices of one shave.
const SHAVING_PASSES: usize = 2;
/// The slices of one shave.
const SLICES: usize = 8;

impl Evaluator {
    /// Narrows `x` to a box that keeps every point where the outputs are defined and lie in their
    /// `ranges`. False proves that there is no such point.
    pub fn contract(&mut self, x: &mut [Interval], ranges: &[Interval]) -> bool {
        self.evaluate(x);
        self.require(x, ranges)
    }

    /// As [`contract`](Self::contract), going on from the present enclosures. `x` must lie in the
    /// box that they were made for, and earlier requirements stay in force.
    pub fn require(&mut self, x: &mut [Interval], ranges: &[Interval]) -> bool {
        self.propagate(x, |propagation| {
            for (&slot, &range) in propagation.tape.outputs.iter().zip(ranges) {
                propagation.narrow(slot, range);
            }
        })
    }

    /// As [`require`](Self::require), for the conditions that are given a range. The points kept
    /// are those where these conditions, too, are defined and in range.
    pub fn impose(&mut self, x: &mut [Interval], ranges: &[Option<Interval>]) -> bool {
        if !self.activate(|condition| ranges.get(condition).is_some_and(Option::is_some)) {
            return false;
        }
        self.propagate(x, |propagation| {
            for (&slot, range) in propagation.tape.conditions.iter().zip(ranges) {
                range
                    .iter()
                    .for_each(|&range| propagation.narrow(slot, range));
            }
        })
    }

    /// Cuts `variable` into eight slices, propagates the requirements in force on all at once, and
    /// narrows `x` and the outputs to the hull of what is left. False proves that nothing is.
    pub fn shave(&mut self, x: &mut [Interval], variable: usize) -> bool {
        self.shave_deeply(x, variable, SHAVING_PASSES..=SHAVING_PASSES)
    }

    /// As [`shave`](Self::shave), with the least of `passes`, and more while each removes a slice.
    pub(crate) fn shave_deeply(
        &mut self,
        x: &mut [Interval],
        variable: usize,
        passes: RangeInclusive<usize>,
    ) -> bool {
        let range = self.state.values[..self.tape.dimension]
            .get(variable)
            .copied();
        let Some(range) = range.filter(|range| !self.is_void && range.wid().is_finite()) else {
            return !self.is_void;
        };
        let cut = |k: usize| match k {
            0 => range.lo(),
            SLICES => range.hi(),
            _ => (range.lo() + range.wid() / SLICES as f64 * k as f64).min(range.hi()),
        };
        let slices = Pack::from_fn(|k| Interval::between(cut(k), cut(k + 1)));
        self.wide.resize(&self.tape, slices);
        let live = dispatch(Shave {
            evaluator: self,
            variable,
            slices,
            passes,
        });

        let wide = std::mem::take(&mut self.wide);
        let survives = self.propagate(x, |propagation| {
            let tape = propagation.tape;
            for slot in (0..tape.dimension as u32).chain(tape.outputs.iter().copied()) {
                let lanes = (0..SLICES).filter(|lane| live >> lane & 1 == 1);
                let pieces = lanes.map(|lane| wide.values[slot as usize].get(lane));
                propagation.narrow(slot, pieces.fold(Interval::EMPTY, Interval::hull));
            }
        });
        self.wide = wide;
        survives
    }

    /// Evaluates the `wanted` conditions and makes them the active ones. False if one is nowhere
    /// defined.
    pub(super) fn activate(&mut self, wanted: impl Fn(usize) -> bool) -> bool {
        let tape = &*self.tape;
        let first = tape.primary - tape.dimension;
        self.active.truncate(first);
        // A mark below `Smooth` here means that the slot is needed.
        self.marks[tape.primary..].fill(Regularity::Smooth);
        for (_, &slot) in tape
            .conditions
            .iter()
            .enumerate()
            .filter(|&(index, _)| wanted(index))
        {
            self.marks[slot as usize] = Regularity::Unknown;
        }
        for slot in (tape.primary..tape.instructions.len()).rev() {
            if self.marks[slot] == Regularity::Unknown {
                self.active.push(slot as u32);
                tape.operands_of(slot)
                    .iter()
                    .for_each(|a| self.marks[a.slot as usize] = Regularity::Unknown);
            }
        }
        self.active[first..].reverse();
        let (active, state) = (&self.active, &mut self.state);
        let propagation = Propagation {
            arithmetic: Scalars,
            tape,
            active,
            state,
            live: 1,
        };
        for &slot in &active[first..] {
            let image = propagation.image(slot as usize);
            self.is_void |= image.is_empty();
            propagation.state.values[slot as usize] = image;
            propagation.state.narrowed[slot as usize] = false;
        }
        !self.is_void
    }

    /// Narrows the slots by `x` and by `start`, propagates to near a fixed point, and updates `x`.
    fn propagate(
        &mut self,
        x: &mut [Interval],
        start: impl FnOnce(&mut Propagation<'_, Scalars>),
    ) -> bool {
        if self.is_void {
            return false;
        }
        self.partials_are_current = false;
        let (tape, active, state) = (&*self.tape, &self.active, &mut self.state);
        let mut propagation = Propagation {
            arithmetic: Scalars,
            tape,
            active,
            state,
            live: 1,
        };
        let mut progress = false;
        for (slot, &component) in x.iter().enumerate().take(tape.dimension) {
            progress |= component != propagation.state.values[slot];
            propagation.narrow(slot as u32, component);
        }
        if progress {
            propagation.forward();
        }
        start(&mut propagation);
        for _ in 0..MOST_PASSES {
            propagation.backward();
            if propagation.live != 0 {
                propagation.forward();
            }
            if propagation.live == 0 {
                self.is_void = true;
                return false;
            }
            progress = false;
            for (old, &new) in x
                .iter_mut()
                .zip(&propagation.state.values[..tape.dimension])
            {
                progress |= *old != new && is_much_narrower(new, *old);
                *old = new;
            }
            if !progress {
                break;
            }
        }
        true
    }
}

fn is_much_narrower(new: Interval, old: Interval) -> bool {
    let infinite_ends =
        |x: Interval| u8::from(x.lo().is_infinite()) + u8::from(x.hi().is_infinite());
    new.wid() < WORTHWHILE * old.wid() || infinite_ends(new) < infinite_ends(old)
}

/// Propagates on the slices of one variable, and gives the lanes that survive.
struct Shave<'a> {
    evaluator: &'a mut Evaluator,
    variable: usize,
    slices: Pack,
    passes: RangeInclusive<usize>,
}

impl Kernel for Shave<'_> {
    type Output = u8;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> u8 {
        let Evaluator {
            tape,
            active,
            state: narrow,
            wide: state,
            ..
        } = self.evaluator;
        for slot in (0..tape.dimension).chain(active.iter().map(|&slot| slot as usize)) {
            state.values[slot] = Pack::splat(narrow.values[slot]);
        }
        state.narrowed.fill(false);
        state.changed.fill(false);
        let mut propagation = Propagation {
            arithmetic: Packs(lanes),
            tape,
            active,
            state,
            live: u8::MAX,
        };
        propagation.narrow(self.variable as u32, self.slices);
        for pass in 1..=*self.passes.end() {
            let before = propagation.live;
            propagation.forward();
            propagation.backward();
            if propagation.live == 0 || pass >= *self.passes.start() && propagation.live == before {
                break;
            }
        }
        propagation.live
    }
}
