//! Runs one generic function on floats and on triplex numbers.
#![allow(clippy::print_stdout)]

use triplex_compat::Triplex;
use triplex_compat::num_traits::{Num, pow};

fn rump<T: Num + From<f64> + Copy>(a: T, b: T) -> T {
    let c = T::from;
    c(333.75) * pow(b, 6)
        + a * a * (c(11.0) * a * a * b * b - pow(b, 6) - c(121.0) * pow(b, 4) - c(2.0))
        + c(5.5) * pow(b, 8)
        + a / (c(2.0) * b)
}

fn main() {
    let (a, b) = (Triplex::from(77617), Triplex::from(33096));
    println!("Rump's example at a = 77617, b = 33096");
    println!("floats   {:.6e}", rump(a.main(), b.main()));
    println!("triplex  {:.6e}", rump(a, b));
    // At this point the polynomial terms add up to exactly -2.
    println!("exact    {}", a / (2.0 * b) - 2.0);
}
