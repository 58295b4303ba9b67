//! Doubles as integers times powers of two, and the rounding of such numbers.

/// `(m, e)` with `|x| = m·2^e` and `m < 2^53`, for finite `x`.
#[inline]
pub(crate) const fn decompose(x: f64) -> (u64, i64) {
    let bits = x.abs().to_bits();
    let fraction = bits & ((1 << 52) - 1);
    match bits >> 52 {
        0 => (fraction, -1074),
        biased => (fraction | 1 << 52, biased as i64 - 1075),
    }
}

/// A non-negative real cut to a double, with what is needed to round it in any direction.
#[derive(Clone, Copy)]
pub(crate) struct Truncated {
    down: f64,
    /// The first bit cut off.
    half: bool,
    /// Whether any later bit was set.
    rest: bool,
}

impl Truncated {
    /// Cuts `(m + δ)·2^e`, where `0 < δ < 1` if `sticky` and `δ = 0` otherwise.
    /// With `sticky`, `m` must reach at least one bit below the last place of the result.
    pub(crate) const fn new(m: u128, e: i64, sticky: bool) -> Self {
        if m == 0 {
            return Self {
                down: 0.0,
                half: false,
                rest: sticky,
            };
        }
        // Now the value is in [2^top, 2^(top + 1)).
        let top = e.saturating_add(127 - m.leading_zeros() as i64);
        let m = m << m.leading_zeros();
        if top > 1023 {
            return Self {
                down: f64::MAX,
                half: true,
                rest: true,
            };
        }
        if top < -1075 {
            return Self {
                down: 0.0,
                half: false,
                rest: true,
            };
        }
        // A normal number keeps 53 bits, whose leading one adds 1 to the exponent field.
        let (kept, field) = if top < -1022 {
            (top + 1075, 0)
        } else {
            (53, top + 1022)
        };
        let with_half = (m >> (127 - kept)) as u64;
        Self {
            down: f64::from_bits(((field as u64) << 52) + (with_half >> 1)),
            half: with_half & 1 == 1,
            rest: sticky || m << (kept + 1) != 0,
        }
    }

    /// As [`Self::new`], for an integer in at least two limbs, least significant first.
    pub(crate) const fn from_limbs(limbs: &[u64], e: i64, mut sticky: bool) -> Self {
        let mut low = limbs.len() - 2;
        while low > 0 && limbs[low + 1] == 0 {
            low -= 1;
        }
        let mut i = 0;
        while i < low {
            sticky |= limbs[i] != 0;
            i += 1;
        }
        let m = (limbs[low + 1] as u128) << 64 | limbs[low] as u128;
        Self::new(m, e + 64 * low as i64, sticky)
    }

    pub(crate) const fn nearest(self) -> f64 {
        let odd = self.down.to_bits() & 1 == 1;
        if self.half && (self.rest || odd) {
            self.up()
        } else {
            self.down
        }
    }

    pub(crate) const fn down(self) -> f64 {
        self.down
    }

    pub(crate) const fn up(self) -> f64 {
        f64::from_bits(self.down.to_bits() + (self.half || self.rest) as u64)
    }
}

/// A non-zero magnitude `m·2^e` with bit 125 of `m` leading, which leaves room for a carry.
/// The derived order is that of the magnitudes.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Wide {
    e: i64,
    m: u128,
}

impl Wide {
    /// `|a·b|`, exactly, for finite non-zero factors. At least 20 low bits are zero.
    #[inline]
    fn product(a: f64, b: f64) -> Self {
        let ((ma, ea), (mb, eb)) = (decompose(a), decompose(b));
        let m = u128::from(ma) * u128::from(mb);
        let shift = m.leading_zeros() - 2;
        Self {
            e: ea + eb - i64::from(shift),
            m: m << shift,
        }
    }
}

/// Whether `a·b < c` over the extended reals; false if `a·b − c` is undefined.
#[inline(never)]
pub(super) fn product_below(a: f64, b: f64, c: f64) -> bool {
    let p = a * b;
    // Rounding is monotone, so only a tie hides the answer.
    if p != c || a == 0.0 || b == 0.0 || a.is_infinite() || b.is_infinite() {
        return p < c;
    }
    let negative = p.is_sign_negative();
    if c == 0.0 {
        return negative;
    }
    if c.is_infinite() {
        return !negative;
    }
    let (product, bound) = (Wide::product(a, b), Wide::product(c, 1.0));
    (product != bound) & ((product > bound) == negative)
}

/// `a·b + c` rounded toward +∞.
pub(super) fn mul_add_up(a: f64, b: f64, c: f64) -> f64 {
    if a == 0.0 || b == 0.0 || !a.is_finite() || !b.is_finite() {
        return a * b + c;
    }
    if !c.is_finite() {
        return c;
    }
    let product = (Wide::product(a, b), (a < 0.0) != (b < 0.0));
    let rounded = |size: Truncated, negative| if negative { -size.down() } else { size.up() };
    if c == 0.0 {
        return rounded(Truncated::new(product.0.m, product.0.e, false), product.1);
    }
    let addend = (Wide::product(c, 1.0), c < 0.0);
    let ((large, negative), (small, small_negative)) = if product.0 >= addend.0 {
        (product, addend)
    } else {
        (addend, product)
    };
    // Bits are lost only in a shift by more than 20, and then at most one bit cancels.
    let shift = (large.e - small.e).min(127);
    let aligned = small.m >> shift;
    let sticky = aligned << shift != small.m;
    let m = if negative == small_negative {
        large.m + aligned
    } else {
        large.m - aligned - u128::from(sticky)
    };
    if m == 0 {
        0.0
    } else {
        rounded(Truncated::new(m, large.e, sticky), negative)
    }
}
