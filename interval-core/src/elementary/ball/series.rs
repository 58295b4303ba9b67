//! The transcendental functions of balls, by argument reduction and Taylor series.

use super::{Ball, limbs};
use crate::elementary::formula::Real;
use crate::elementary::tables::Constant;
use crate::elementary::tables::constants::{HALF_PI, LN_2};
use crate::elementary::turns::fraction_of_turn;

impl<const N: usize> Ball<N> {
    /// The sum over k ≥ 0 of p(k)/`weight`(k), where p(0) = 1 and p(k) = p(k - 1)·x/`step`(k).
    ///
    /// Neither `step` nor `weight` may decrease. Nothing is known unless |x| ≤ `step`(1)/2; then
    /// each term is at most half the one before, and bounds the tail that follows it.
    fn series(x: Self, step: impl Fn(u32) -> u32, weight: impl Fn(u32) -> u32) -> Self {
        if x.magnitude() >= i64::from(step(1).ilog2()) {
            return Self::UNKNOWN;
        }
        let over = |x: Self, n| if n == 1 { x } else { x.over(n) };
        let mut power = Self::exact(1.0);
        let mut sum = power;
        for k in 1..Self::BITS as u32 {
            power = over(power * x, step(k));
            sum = sum + over(power, weight(k));
            if power.magnitude() < -Self::BITS {
                break;
            }
        }
        sum.widened(power.magnitude())
    }

    /// x + x·square/3 + x·square²/5 + …, which is atanh x for square = x² and atan x for -x².
    fn odd_series(self, square: Self) -> Self {
        self * Self::series(square, |_| 1, |k| 2 * k + 1)
    }

    /// (q, r) with |x| = qπ/2 + r modulo 2π, and |r| ≤ π/4.
    fn reduce(x: f64) -> (u32, Self) {
        if x.abs() < 0.78 {
            return (0, Self::exact(x.abs()));
        }
        // Two extra limbs make up for the cancellation near a multiple of π/2.
        let mut buffer = [0; 10];
        let turn = &mut buffer[..N + 2];
        fraction_of_turn(x, turn);
        let quadrant = turn[N + 1].wrapping_add(1 << 61) >> 62;
        turn[N + 1] = turn[N + 1].wrapping_sub(quadrant << 62);
        let negative = turn[N + 1] >> 63 == 1;
        if negative {
            limbs::negate(turn);
        }
        let quarters = Self::new(negative, turn, -Self::BITS - 126, 2.0);
        (quadrant as u32, quarters * Self::constant(&HALF_PI))
    }

    /// sin(qπ/2 + r).
    fn sine(quadrant: u32, r: Self) -> Self {
        let square = -(r * r);
        let value = if quadrant & 1 == 0 {
            r * Self::series(square, |k| 2 * k * (2 * k + 1), |_| 1)
        } else {
            Self::series(square, |k| 2 * k * (2 * k - 1), |_| 1)
        };
        if quadrant & 2 == 0 { value } else { -value }
    }
}

impl<const N: usize> Real for Ball<N> {
    fn exact(x: f64) -> Self {
        Self::from_f64(x)
    }

    fn constant(constant: &Constant) -> Self {
        let digits: [u64; N] = core::array::from_fn(|i| constant.digits[N - 1 - i]);
        let exponent = i64::from(constant.exponent) - Self::BITS;
        Self::new(false, &digits, exponent, 1.0)
    }

    fn half(self) -> Self {
        self.times_two_to(-1)
    }

    fn sqrt(self) -> Self {
        self.square_root()
    }

    fn exp(self) -> Self {
        // e^x = 2^k (e^(r/16))^16 with r = x - k ln 2, whatever integer k is.
        if self.magnitude() > 20 {
            return Self::UNKNOWN;
        }
        let (f, e) = self.guess();
        let k = libm::round(libm::scalbn(f, e.max(-99) as i32) * core::f64::consts::LOG2_E);
        let r = self - Self::exact(k) * Self::constant(&LN_2);
        let root = Self::series(r.times_two_to(-4), |k| k, |_| 1);
        (0..4).fold(root, |y, _| y * y).times_two_to(k as i64)
    }

    fn ln(self) -> Self {
        // ln(m·2^k) = k ln 2 + 2 atanh((m - 1)/(m + 1)). The series converges only if m > 0.
        let (f, e) = self.guess();
        let k = if f < 0.707 { e - 1 } else { e };
        let (m, one) = (self.times_two_to(-k), Self::exact(1.0));
        let z = (m - one) / (m + one);
        Self::exact(k as f64) * Self::constant(&LN_2) + z.odd_series(z * z).times_two_to(1)
    }

    fn sin(x: f64) -> Self {
        let (quadrant, r) = Self::reduce(x);
        Self::sine(quadrant + if x < 0.0 { 2 } else { 0 }, r)
    }

    fn cos(x: f64) -> Self {
        let (quadrant, r) = Self::reduce(x);
        Self::sine(quadrant + 1, r)
    }

    fn angle(y: Self, x: Self) -> Self {
        // atan t = 2 atan(t/(1 + √(1 + t²))), and atan t = π/2 - atan(1/t) for t > 0.
        let steep = !(y - x).negative;
        let one = Self::exact(1.0);
        let mut t = if steep { x / y } else { y / x };
        let mut halvings = 0;
        while halvings < 2 && t.magnitude() > -2 {
            t = t / (one + (one + t * t).sqrt());
            halvings += 1;
        }
        let angle = t.odd_series(-(t * t)).times_two_to(halvings);
        if steep {
            Self::constant(&HALF_PI) - angle
        } else {
            angle
        }
    }
}
