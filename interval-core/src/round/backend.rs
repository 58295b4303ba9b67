//! The choice of instructions, made once per process.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The instructions that do the rounding. All back ends give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// AVX-512, whose instructions carry their own rounding direction.
    Avx512 = 1,
    /// Error-free transformations with fused multiply-add: x86-64 with AVX2, and AArch64.
    Fma,
    /// Error-free transformations and integer arithmetic, on any processor.
    Baseline,
}

/// Zero before the first operation, then always a back end that the processor supports.
static ACTIVE: AtomicU8 = AtomicU8::new(0);

impl Backend {
    /// Every back end, fastest first.
    pub const ALL: &'static [Self] = &[Self::Avx512, Self::Fma, Self::Baseline];

    /// The back end in use: the fastest available one, unless another was [selected](Self::select).
    #[inline]
    pub fn active() -> Self {
        match ACTIVE.load(Relaxed) {
            0 => Self::detect(),
            1 => Self::Avx512,
            2 => Self::Fma,
            _ => Self::Baseline,
        }
    }

    /// Whether this processor can run the back end.
    pub fn is_available(self) -> bool {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let (avx512, fma) = {
            cpufeatures::new!(has_avx512, "avx512f", "avx512dq", "avx512vl");
            cpufeatures::new!(has_fma, "avx2", "fma");
            (has_avx512::get(), has_fma::get())
        };
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        let (avx512, fma) = (false, cfg!(target_arch = "aarch64"));
        match self {
            Self::Avx512 => avx512 && fma,
            Self::Fma => fma,
            Self::Baseline => true,
        }
    }

    /// Makes every thread use this back end, for tests and benchmarks: only speed changes.
    /// Returns `false`, and changes nothing, if the processor cannot run it.
    pub fn select(self) -> bool {
        let available = self.is_available();
        if available {
            ACTIVE.store(self as u8, Relaxed);
        }
        available
    }

    /// One load and one comparison. False until [`Self::active`] has been called once.
    #[inline(always)]
    pub(super) fn is_active(self) -> bool {
        ACTIVE.load(Relaxed) == self as u8
    }

    #[cold]
    fn detect() -> Self {
        let fastest = Self::ALL.iter().copied().find(|backend| backend.select());
        fastest.unwrap_or(Self::Baseline)
    }
}
