//! Packs without vector instructions: one lane after another.

use super::{Kernel, Lanes, Pack, sealed::Shuffle};
use crate::Interval;

#[derive(Clone, Copy)]
struct Scalar;

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Scalar)
}

fn zip(x: Pack, y: Pack, f: impl Fn(Interval, Interval) -> Interval) -> Pack {
    Pack::from_fn(|lane| f(x.get(lane), y.get(lane)))
}

fn mask(test: impl Fn(usize) -> bool) -> u8 {
    (0..Pack::LANES).fold(0, |mask, lane| mask | u8::from(test(lane)) << lane)
}

impl Shuffle for Scalar {
    const PAYS: bool = false;

    fn shuffle_in(self, items: &[Interval; 8]) -> Pack {
        Pack::from_fn(|lane| items[lane])
    }

    fn shuffle_out(self, pack: Pack) -> [Interval; 8] {
        pack.to_array()
    }
}

impl Lanes for Scalar {
    fn add(self, x: Pack, y: Pack) -> Pack {
        zip(x, y, |x, y| x + y)
    }

    fn mul(self, x: Pack, y: Pack) -> Pack {
        zip(x, y, |x, y| x * y)
    }

    fn scale(self, x: Pack, factor: Interval) -> Pack {
        self.mul(x, Pack::splat(factor))
    }

    fn div(self, x: Pack, y: Pack) -> Pack {
        zip(x, y, |x, y| x / y)
    }

    fn sqr(self, x: Pack) -> Pack {
        x.map(Interval::sqr)
    }

    fn sqrt(self, x: Pack) -> Pack {
        x.map(Interval::sqrt)
    }

    fn abs(self, x: Pack) -> Pack {
        x.map(Interval::abs)
    }

    fn min(self, x: Pack, y: Pack) -> Pack {
        zip(x, y, Interval::min)
    }

    fn intersection(self, x: Pack, y: Pack) -> Pack {
        zip(x, y, Interval::intersection)
    }

    fn hull(self, x: Pack, y: Pack) -> Pack {
        zip(x, y, Interval::hull)
    }

    fn narrow_factor(self, product: Pack, other: Pack, x: Pack) -> Pack {
        Pack::from_fn(|lane| {
            let [left, right] = product.get(lane).div_pair(other.get(lane));
            left.intersection(x.get(lane))
                .hull(right.intersection(x.get(lane)))
        })
    }

    fn is_empty(self, x: Pack) -> u8 {
        mask(|lane| x.get(lane).is_empty())
    }

    fn is_bounded(self, x: Pack) -> u8 {
        mask(|lane| x.get(lane).is_bounded())
    }

    fn contains_zero(self, x: Pack) -> u8 {
        mask(|lane| x.get(lane).contains(0.0))
    }

    fn is_positive(self, x: Pack) -> u8 {
        mask(|lane| x.get(lane).lo() > 0.0)
    }

    fn equal(self, x: Pack, y: Pack) -> u8 {
        mask(|lane| x.get(lane) == y.get(lane))
    }

    fn select(self, mask: u8, x: Pack, y: Pack) -> Pack {
        Pack::from_fn(|lane| {
            if mask >> lane & 1 == 1 {
                x.get(lane)
            } else {
                y.get(lane)
            }
        })
    }
}
