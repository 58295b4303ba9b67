//! Random intervals: ordinary, thin, extreme, unbounded and empty.

extern crate alloc;

use crate::{Decorated, Decoration, Interval};
use alloc::boxed::Box;
use quickcheck::{Arbitrary, Gen};

fn bound(g: &mut Gen) -> f64 {
    if bool::arbitrary(g) {
        f64::arbitrary(g)
    } else {
        f64::from(i32::arbitrary(g)) / 3e8
    }
}

impl Arbitrary for Interval {
    fn arbitrary(g: &mut Gen) -> Self {
        let (a, b) = (bound(g), bound(g));
        match u32::arbitrary(g) % 19 {
            7 => Self::EMPTY,
            8 | 9 => Self::point(a),
            10 | 11 => Self::between(a, a.next_up()),
            _ => Self::between(a.min(b), a.max(b)),
        }
    }

    /// Shrinks to single members.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let x = *self;
        let members = [0.0, x.lo(), x.hi(), x.mid()].into_iter();
        Box::new(
            members
                .filter(move |&p| x.contains(p) && !x.is_point())
                .map(Self::point),
        )
    }
}

impl Arbitrary for Decorated {
    fn arbitrary(g: &mut Gen) -> Self {
        use Decoration::{Com, Dac, Def, Ill, Trv};
        let decoration = g.choose(&[Ill, Trv, Def, Dac, Com, Com, Com, Com]).copied();
        Self::with_decoration(Interval::arbitrary(g), decoration.unwrap_or(Com))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let decoration = self.decoration();
        Box::new(
            self.interval()
                .shrink()
                .map(move |x| Self::with_decoration(x, decoration)),
        )
    }
}
