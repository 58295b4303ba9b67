//! Enclosures of determinants.

use crate::float::Lu;
use crate::gauss::eliminate;
use crate::product::{mul, mul_accurate};
use crate::scaling::{exponent, power_of_two, unit_scale};
use crate::solve::ELIMINATION_LIMIT;
use crate::{Entry, Error, Interval, IntervalMatrix, Matrix, boxes, dense};

/// Encloses the determinant of every member of `a`, singular or not.
///
/// # Errors
/// If `a` is not square, or an entry is no number or is unbounded.
pub fn determinant<T: Entry>(a: &Matrix<T>) -> Result<Interval, Error> {
    let n = a.order()?;
    a.check_bounded()?;
    let a = a.to_intervals();
    let mut enclosure = preconditioned(a.clone()).unwrap_or(Interval::ENTIRE);
    if n <= ELIMINATION_LIMIT || enclosure.contains(0.0) {
        let bound = hadamard(&a, 0, Product::ONE).value();
        enclosure = enclosure
            .intersection(bound)
            .intersection(by_elimination(a).value());
    }
    Ok(enclosure)
}

/// With PA ≈ LU and triangular X ≈ L⁻¹, Y ≈ U⁻¹, the matrix XPAY is near I, so elimination hardly
/// widens it, and det A = det P · det(XPAY) / ∏yᵢᵢ.
fn preconditioned(mut a: IntervalMatrix) -> Result<Interval, Error> {
    let n = a.rows();
    let mut lu = Lu::new();
    lu.factor(&a)?;
    let factors = lu.factors()?;
    let unit_lower = |m: &Matrix<f64>| {
        Matrix::from_fn(
            n,
            n,
            |i, j| if i > j { m[(i, j)] } else { f64::from(i == j) },
        )
    };
    let upper =
        |m: &Matrix<f64>| Matrix::from_fn(n, n, |i, j| if i <= j { m[(i, j)] } else { 0.0 });
    factors.check()?;
    let x = unit_lower(&dense::inverse(&unit_lower(factors))?);
    let y = upper(&dense::inverse(&upper(factors))?);
    for (k, &row) in lu.swaps().iter().enumerate() {
        a.swap_rows(k, row);
    }
    let left = mul_accurate(&x, &a)?;
    let mut product = by_elimination(mul(&left, &y)?).times(sign(lu.swaps()));
    for i in 0..n {
        if y[(i, i)] == 0.0 {
            return Err(Error::NotProvedRegular);
        }
        product = product.times(Interval::point(y[(i, i)]).recip());
    }
    Ok(product.value())
}

/// The product of the pivots, and of a bound for the block in which no pivot was found.
fn by_elimination(mut a: IntervalMatrix) -> Product {
    let (n, mut swaps) = (a.rows(), Vec::new());
    eliminate(&mut a, &mut swaps);
    let done = swaps.len();
    let pivots = (0..done).fold(Product::ONE.times(sign(&swaps)), |p, k| p.times(a[(k, k)]));
    match n - done {
        0 => pivots,
        1 => pivots.times(a[(done, done)]),
        _ => hadamard(&a.transpose(), done, pivots),
    }
}

/// `factor` times Hadamard's bound |det B| ≤ ∏‖row‖₂ for the block B that starts at (`from`, `from`).
fn hadamard(a: &IntervalMatrix, from: usize, factor: Product) -> Product {
    let norms = (from..a.rows()).map(|i| boxes::norm_2(&a.row(i)[from..]));
    norms.fold(factor, |product, norm| {
        product.times(Interval::between(-norm, norm))
    })
}

fn sign(swaps: &[usize]) -> Interval {
    let exchanges = swaps
        .iter()
        .enumerate()
        .filter(|&(k, &row)| k != row)
        .count();
    if exchanges % 2 == 0 {
        Interval::ONE
    } else {
        -Interval::ONE
    }
}

/// fraction · 2^exponent, so that a long product overflows only if its value does.
#[derive(Clone, Copy)]
struct Product {
    fraction: Interval,
    exponent: i64,
}

impl Product {
    const ONE: Self = Self {
        fraction: Interval::ONE,
        exponent: 0,
    };

    fn times(self, factor: Interval) -> Self {
        let first = unit_scale(factor.mag());
        let fraction = self.fraction * (factor * first);
        let second = unit_scale(fraction.mag());
        let exponent = self.exponent - i64::from(exponent(first) + exponent(second));
        Self {
            fraction: fraction * second,
            exponent,
        }
    }

    fn value(mut self) -> Interval {
        while self.exponent != 0 {
            let step = self.exponent.clamp(-1000, 1000);
            self.fraction *= power_of_two(step as i32);
            self.exponent -= step;
        }
        self.fraction
    }
}
