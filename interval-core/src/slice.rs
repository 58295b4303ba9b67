//! Arithmetic on whole slices, eight intervals an instruction where the processor allows.
//!
//! Results are the same on every back end. Each function fails with [`Error::LengthMismatch`],
//! and writes nothing, unless its slices are equally long.
//!
//! ```
//! use interval_core::{Interval, slice};
//!
//! let x = [Interval::between(1.0, 2.0); 100];
//! assert_eq!(slice::dot(&x, &x)?, Interval::between(100.0, 400.0));
//! # Ok::<(), interval_core::Error>(())
//! ```

use crate::lanes::{Kernel, Lanes, Pack, dispatch};
use crate::{Error, Interval};

/// `out[i] = x[i] + y[i]`.
pub fn add(x: &[Interval], y: &[Interval], out: &mut [Interval]) -> Result<(), Error> {
    same_length(x, y).and(same_length(x, out))?;
    dispatch(Elementwise::<false> { x, y, out });
    Ok(())
}

/// `out[i] = x[i] * y[i]`.
pub fn mul(x: &[Interval], y: &[Interval], out: &mut [Interval]) -> Result<(), Error> {
    same_length(x, y).and(same_length(x, out))?;
    dispatch(Elementwise::<true> { x, y, out });
    Ok(())
}

/// `y[i] = a * x[i] + y[i]`, rounding the product and then the sum.
pub fn axpy(a: Interval, x: &[Interval], y: &mut [Interval]) -> Result<(), Error> {
    same_length(x, y)?;
    dispatch(Axpy { a, x, y });
    Ok(())
}

/// Encloses `Σ x[i] * y[i]`. Each product and sum is rounded outward, so this need not be tightest.
///
/// Whole groups of eight go into eight partial sums, which are added in order; the remaining
/// terms follow one by one.
pub fn dot(x: &[Interval], y: &[Interval]) -> Result<Interval, Error> {
    same_length(x, y)?;
    let ((x, x_rest), (y, y_rest)) = (x.as_chunks(), y.as_chunks());
    let grouped = if x.is_empty() {
        Interval::ZERO
    } else {
        dispatch(Dot { x, y }).iter().sum()
    };
    Ok(x_rest
        .iter()
        .zip(y_rest)
        .fold(grouped, |sum, (&x, &y)| sum + x * y))
}

fn same_length(x: &[Interval], y: &[Interval]) -> Result<(), Error> {
    if x.len() == y.len() {
        Ok(())
    } else {
        Err(Error::LengthMismatch)
    }
}

/// How many leading items to take in packs; the rest go one by one.
#[inline(always)]
fn packed_length<L: Lanes>(x: &[Interval]) -> usize {
    if L::PAYS {
        x.len() - x.len() % Pack::LANES
    } else {
        0
    }
}

struct Elementwise<'a, const MULTIPLY: bool> {
    x: &'a [Interval],
    y: &'a [Interval],
    out: &'a mut [Interval],
}

impl<const MULTIPLY: bool> Kernel for Elementwise<'_, MULTIPLY> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let packed = packed_length::<L>(self.x);
        let ((x, x_rest), (y, y_rest)) = (self.x.split_at(packed), self.y.split_at(packed));
        let (out, out_rest) = self.out.split_at_mut(packed);
        for ((x, y), out) in x
            .as_chunks()
            .0
            .iter()
            .zip(y.as_chunks().0)
            .zip(out.as_chunks_mut().0)
        {
            let (x, y) = (lanes.shuffle_in(x), lanes.shuffle_in(y));
            *out = lanes.shuffle_out(if MULTIPLY {
                lanes.mul(x, y)
            } else {
                lanes.add(x, y)
            });
        }
        for ((&x, &y), out) in x_rest.iter().zip(y_rest).zip(out_rest) {
            *out = if MULTIPLY { x * y } else { x + y };
        }
    }
}

struct Axpy<'a> {
    a: Interval,
    x: &'a [Interval],
    y: &'a mut [Interval],
}

impl Kernel for Axpy<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let packed = packed_length::<L>(self.x);
        let ((x, x_rest), (y, y_rest)) = (self.x.split_at(packed), self.y.split_at_mut(packed));
        for (x, y) in x.as_chunks().0.iter().zip(y.as_chunks_mut().0) {
            let product = lanes.scale(lanes.shuffle_in(x), self.a);
            *y = lanes.shuffle_out(lanes.add(product, lanes.shuffle_in(y)));
        }
        for (&x, y) in x_rest.iter().zip(y_rest) {
            *y += self.a * x;
        }
    }
}

struct Dot<'a> {
    x: &'a [[Interval; 8]],
    y: &'a [[Interval; 8]],
}

impl Kernel for Dot<'_> {
    type Output = [Interval; 8];

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> [Interval; 8] {
        let mut sums = Pack::splat(Interval::ZERO);
        for (x, y) in self.x.iter().zip(self.y) {
            sums = lanes.add(sums, lanes.mul(lanes.shuffle_in(x), lanes.shuffle_in(y)));
        }
        lanes.shuffle_out(sums)
    }
}
