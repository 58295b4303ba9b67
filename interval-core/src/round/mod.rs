//! Directed rounding of the basic operations on `f64`.
//!
//! Each function returns what IEEE 754 prescribes for its rounding direction, subnormals,
//! overflow and signed zeros included. None reads or changes the processor's rounding mode.
//!
//! ```
//! use interval_core::round::{div_down, div_up};
//!
//! assert_eq!(div_down(1.0, 3.0).next_up(), div_up(1.0, 3.0));
//! ```

mod backend;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod embedded;
pub(crate) mod exact;
pub(crate) mod portable;

pub use backend::Backend;

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("x87 arithmetic rounds twice, which breaks enclosures: enable SSE2");

/// The operations of one back end. Rounding down is rounding the negated result up.
pub(crate) trait Rounding: Copy {
    /// Whether `mul_up` costs so much that a branch to avoid one pays.
    const SLOW_PRODUCTS: bool = false;

    fn add_up(self, a: f64, b: f64) -> f64;
    fn mul_up(self, a: f64, b: f64) -> f64;
    fn div_up(self, a: f64, b: f64) -> f64;
    fn sqrt_up(self, a: f64) -> f64;
    fn sqrt_down(self, a: f64) -> f64;
    fn mul_add_up(self, a: f64, b: f64, c: f64) -> f64;
    /// `a` if the sign bit of `test` is set, else `b`, without a branch.
    fn if_minus(self, test: f64, a: f64, b: f64) -> f64;
}

/// Evaluates `$body` with `$r` bound to the active back end, choosing once.
///
/// Embedded rounding is inlined behind one branch. The portable forms are longer and sit in a
/// function of their own, which gets the listed variables as arguments.
macro_rules! with_rounding {
    (|$r:ident, $($name:ident: $type:ty),*| -> $output:ty $body:block) => {{
        #[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), inline(never))]
        fn portable($($name: $type),*) -> $output {
            #[inline(never)]
            fn unfused($($name: $type),*) -> $output {
                // The first operation of a process lands here and detects the processor.
                $crate::round::Backend::active();
                let $r = $crate::round::portable::Unfused;
                $body
            }
            match $crate::round::portable::Fused::if_active() {
                Some($r) => $body,
                None => unfused($($name),*),
            }
        }
        match $crate::round::embedded() {
            Some($r) => $body,
            None => portable($($name),*),
        }
    }};
}
pub(crate) use with_rounding;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use embedded::if_active as embedded;

/// Only x86-64 has embedded rounding.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[inline(always)]
pub(crate) fn embedded() -> Option<portable::Unfused> {
    None
}

/// Whether the active back end may use fused multiply-add (and AVX2, on x86-64).
#[inline]
pub(crate) fn has_fma() -> bool {
    Backend::active() != Backend::Baseline
}

/// Tells the optimiser that the calling branch is rarely taken.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// `a + b` rounded toward +∞.
#[inline]
pub fn add_up(a: f64, b: f64) -> f64 {
    with_rounding!(|r, a: f64, b: f64| -> f64 { r.add_up(a, b) })
}

/// `a + b` rounded toward −∞.
#[inline]
pub fn add_down(a: f64, b: f64) -> f64 {
    -add_up(-a, -b)
}

/// `a - b` rounded toward +∞.
#[inline]
pub fn sub_up(a: f64, b: f64) -> f64 {
    add_up(a, -b)
}

/// `a - b` rounded toward −∞.
#[inline]
pub fn sub_down(a: f64, b: f64) -> f64 {
    -add_up(-a, b)
}

/// `a * b` rounded toward +∞.
#[inline]
pub fn mul_up(a: f64, b: f64) -> f64 {
    with_rounding!(|r, a: f64, b: f64| -> f64 { r.mul_up(a, b) })
}

/// `a * b` rounded toward −∞.
#[inline]
pub fn mul_down(a: f64, b: f64) -> f64 {
    -mul_up(-a, b)
}

/// `a / b` rounded toward +∞.
#[inline]
pub fn div_up(a: f64, b: f64) -> f64 {
    with_rounding!(|r, a: f64, b: f64| -> f64 { r.div_up(a, b) })
}

/// `a / b` rounded toward −∞.
#[inline]
pub fn div_down(a: f64, b: f64) -> f64 {
    -div_up(-a, b)
}

/// `√a` rounded toward +∞.
#[inline]
pub fn sqrt_up(a: f64) -> f64 {
    with_rounding!(|r, a: f64| -> f64 { r.sqrt_up(a) })
}

/// `√a` rounded toward −∞.
#[inline]
pub fn sqrt_down(a: f64) -> f64 {
    with_rounding!(|r, a: f64| -> f64 { r.sqrt_down(a) })
}

/// `a * b + c` rounded once, toward +∞.
#[inline]
pub fn mul_add_up(a: f64, b: f64, c: f64) -> f64 {
    with_rounding!(|r, a: f64, b: f64, c: f64| -> f64 { r.mul_add_up(a, b, c) })
}

/// `a * b + c` rounded once, toward −∞.
#[inline]
pub fn mul_add_down(a: f64, b: f64, c: f64) -> f64 {
    -mul_add_up(-a, b, -c)
}
