//! Packs and slices give the results of the scalar operations on every back end.

use crate::support::{Any, check, on_every_backend};
use interval_core::lanes::{Kernel, Lanes, Pack, dispatch};
use interval_core::{Error, Interval, slice};

struct AgreesWithScalars([Pack; 3], u8);

impl Kernel for AgreesWithScalars {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self([x, y, z], mask) = self;
        let each = |f: fn(Interval, Interval) -> Interval| Pack::from_fn(|i| f(x.get(i), y.get(i)));
        assert_eq!(lanes.add(x, y), each(|x, y| x + y));
        assert_eq!(lanes.sub(x, y), each(|x, y| x - y));
        assert_eq!(lanes.mul(x, y), each(|x, y| x * y));
        assert_eq!(lanes.div(x, y), each(|x, y| x / y));
        assert_eq!(lanes.min(x, y), each(Interval::min));
        assert_eq!(lanes.max(x, y), each(Interval::max));
        assert_eq!(lanes.hull(x, y), each(Interval::hull));
        assert_eq!(lanes.intersection(x, y), each(Interval::intersection));
        assert_eq!(lanes.sqr(x), x.map(Interval::sqr));
        assert_eq!(lanes.sqrt(x), x.map(Interval::sqrt));
        assert_eq!(lanes.abs(x), x.map(Interval::abs));
        assert_eq!(lanes.scale(x, y.get(0)), x.map(|x| x * y.get(0)));

        let within_z =
            |i, [a, b]: [Interval; 2]| a.intersection(z.get(i)).hull(b.intersection(z.get(i)));
        let factors = Pack::from_fn(|i| within_z(i, x.get(i).div_pair(y.get(i))));
        assert_eq!(lanes.narrow_factor(x, y, z), factors);
        let roots = Pack::from_fn(|i| within_z(i, [x.get(i).sqrt(), -x.get(i).sqrt()]));
        assert_eq!(lanes.narrow_square(x, z), roots);

        let mixed = lanes.select(mask, x, y);
        assert_eq!(
            mixed,
            Pack::from_fn(|i| if mask >> i & 1 == 1 { x } else { y }.get(i))
        );
        let bits = |f: &dyn Fn(usize) -> bool| (0..8).map(|i| u8::from(f(i)) << i).sum::<u8>();
        assert_eq!(lanes.is_empty(x), bits(&|i| x.get(i).is_empty()));
        assert_eq!(lanes.is_bounded(x), bits(&|i| x.get(i).is_bounded()));
        assert_eq!(lanes.contains_zero(x), bits(&|i| x.get(i).contains(0.0)));
        assert_eq!(lanes.is_positive(x), bits(&|i| x.get(i).lo() > 0.0));
        assert_eq!(lanes.equal(x, mixed), bits(&|i| x.get(i) == mixed.get(i)));
    }
}

#[test]
fn packs_agree_with_scalars() {
    fn property(items: Vec<(Any, Any, Any)>, mask: u8) {
        for group in items.chunks_exact(8) {
            let x = Pack::from_fn(|i| group[i].0.0);
            let y = Pack::from_fn(|i| group[i].1.0);
            let z = Pack::from_fn(|i| group[i].2.0);
            dispatch(AgreesWithScalars([x, y, z], mask));
        }
    }
    on_every_backend(|| check(3_000, property as fn(_, _)));
}

#[test]
fn slices_agree_with_scalars() {
    fn property(items: Vec<(Any, Any)>, Any(a): Any, tame: bool) {
        // Without this, nearly every dot product would be empty or unbounded.
        let keep = |x: Interval| !tame || x.mag() < 1e3;
        let pairs = items
            .iter()
            .map(|(x, y)| (x.0, y.0))
            .filter(|&(x, y)| keep(x) && keep(y));
        let (x, y): (Vec<_>, Vec<_>) = pairs.clone().unzip();
        let mut out = y.clone();
        slice::axpy(a, &x, &mut out).unwrap();
        assert!(
            pairs
                .clone()
                .map(|(x, y)| a * x + y)
                .eq(out.iter().copied())
        );
        slice::add(&x, &y, &mut out).unwrap();
        assert!(pairs.clone().map(|(x, y)| x + y).eq(out.iter().copied()));
        slice::mul(&x, &y, &mut out).unwrap();
        assert!(pairs.map(|(x, y)| x * y).eq(out.iter().copied()));
        let (groups, rest) = out.as_chunks::<8>();
        let partial = (0..8).map(|lane| groups.iter().map(|group| group[lane]).sum::<Interval>());
        assert_eq!(
            slice::dot(&x, &y),
            Ok(partial.chain(rest.iter().copied()).sum())
        );
    }
    on_every_backend(|| check(2_000, property as fn(_, _, _)));
}

#[test]
fn slices_of_unequal_length_are_refused() {
    let (short, mut long) = ([Interval::ONE; 8], [Interval::ONE; 9]);
    assert_eq!(
        slice::add(&short, &short, &mut long),
        Err(Error::LengthMismatch)
    );
    assert_eq!(
        slice::mul(&short, &short, &mut long),
        Err(Error::LengthMismatch)
    );
    assert_eq!(
        slice::axpy(Interval::PI, &short, &mut long),
        Err(Error::LengthMismatch)
    );
    assert_eq!(slice::dot(&short, &long), Err(Error::LengthMismatch));
    assert_eq!(long, [Interval::ONE; 9]);
}
