//! Eight intervals at a time, for tape evaluators and other inner loops.
//!
//! Write the loop once, as a [`Kernel`]; [`dispatch`] compiles it for each instruction set and
//! picks one per call. Every lane gets exactly the result of the scalar operation.
//!
//! ```
//! use interval_core::Interval;
//! use interval_core::lanes::{Kernel, Lanes, Pack, dispatch};
//!
//! struct Logistic(Pack);
//!
//! impl Kernel for Logistic {
//!     type Output = Pack;
//!
//!     #[inline(always)]
//!     fn run<L: Lanes>(self, lanes: L) -> Pack {
//!         lanes.mul(self.0, lanes.sub(Pack::splat(Interval::ONE), self.0))
//!     }
//! }
//!
//! let x = Pack::from_fn(|lane| Interval::point(lane as f64));
//! assert_eq!(dispatch(Logistic(x)).get(3), Interval::point(-6.0));
//! ```

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod pack;
mod scalar;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod simd;

pub use pack::Pack;

use crate::Interval;

/// A computation that is generic over the instruction set.
pub trait Kernel {
    /// What the computation returns.
    type Output;

    /// Does the work. Mark this, and every function that it hands `lanes` to, `#[inline(always)]`,
    /// and keep `lanes` out of closures: code that is not inlined stays correct but is slow.
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// Runs the kernel on the [active back end](crate::round::Backend::active).
#[inline]
pub fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[allow(unsafe_code)]
    match crate::round::Backend::active() {
        // SAFETY: this back end is active only if the processor has AVX-512 F, DQ and VL.
        crate::round::Backend::Avx512 => return unsafe { avx512::run(kernel) },
        // SAFETY: this back end is active only if the processor has AVX2 and FMA.
        crate::round::Backend::Fma => return unsafe { avx2::run(kernel) },
        crate::round::Backend::Baseline => {}
    }
    scalar::run(kernel)
}

pub(crate) mod sealed {
    use super::{Interval, Pack};

    /// Moves between slices and packs, in whatever order of lanes is fastest.
    #[allow(unreachable_pub)]
    pub trait Shuffle {
        /// Whether packs are faster than a loop over their lanes.
        const PAYS: bool = true;

        fn shuffle_in(self, items: &[Interval; 8]) -> Pack;
        /// The inverse of `shuffle_in`.
        fn shuffle_out(self, pack: Pack) -> [Interval; 8];
    }
}

/// Proof that an instruction set is present, and the operations on packs that use it.
///
/// In a mask, bit `i` speaks of lane `i`.
pub trait Lanes: Copy + sealed::Shuffle {
    /// `-x`.
    #[inline(always)]
    fn neg(self, x: Pack) -> Pack {
        Pack {
            neg_lo: x.hi,
            hi: x.neg_lo,
        }
    }
    /// `x + y`.
    fn add(self, x: Pack, y: Pack) -> Pack;
    /// `x - y`.
    #[inline(always)]
    fn sub(self, x: Pack, y: Pack) -> Pack {
        self.add(x, self.neg(y))
    }
    /// `x * y`.
    fn mul(self, x: Pack, y: Pack) -> Pack;
    /// `x * factor`, with one factor for all lanes.
    fn scale(self, x: Pack, factor: Interval) -> Pack;
    /// `x / y`.
    fn div(self, x: Pack, y: Pack) -> Pack;
    /// [`Interval::sqr`].
    fn sqr(self, x: Pack) -> Pack;
    /// [`Interval::sqrt`].
    fn sqrt(self, x: Pack) -> Pack;
    /// [`Interval::abs`].
    fn abs(self, x: Pack) -> Pack;
    /// [`Interval::min`].
    fn min(self, x: Pack, y: Pack) -> Pack;
    /// [`Interval::max`].
    #[inline(always)]
    fn max(self, x: Pack, y: Pack) -> Pack {
        self.neg(self.min(self.neg(x), self.neg(y)))
    }
    /// [`Interval::intersection`].
    fn intersection(self, x: Pack, y: Pack) -> Pack;
    /// [`Interval::hull`].
    fn hull(self, x: Pack, y: Pack) -> Pack;
    /// Narrows `x` under `x * other = product`, losing no solution: the hull of what `x` shares
    /// with the pieces of [`product.div_pair(other)`](Interval::div_pair).
    fn narrow_factor(self, product: Pack, other: Pack, x: Pack) -> Pack;
    /// Narrows `x` under `x² = square`, losing no solution: the hull of `x ∩ ±√square`.
    #[inline(always)]
    fn narrow_square(self, square: Pack, x: Pack) -> Pack {
        let root = self.sqrt(square);
        self.hull(
            self.intersection(x, root),
            self.intersection(x, self.neg(root)),
        )
    }
    /// The lanes that are empty.
    fn is_empty(self, x: Pack) -> u8;
    /// The lanes that are neither empty nor unbounded.
    fn is_bounded(self, x: Pack) -> u8;
    /// The lanes that hold zero.
    fn contains_zero(self, x: Pack) -> u8;
    /// The lanes with `lo() > 0`: all members are positive, which is true of the empty set too.
    fn is_positive(self, x: Pack) -> u8;
    /// The lanes where `x == y`.
    fn equal(self, x: Pack, y: Pack) -> u8;
    /// `x` in the lanes of the mask and `y` in the others.
    fn select(self, mask: u8, x: Pack, y: Pack) -> Pack;
}
