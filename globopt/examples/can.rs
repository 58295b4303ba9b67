//! The cylindrical can of one litre with the least surface, with the price of a further litre.
//!
//! ```text
//! cargo run --release -p globopt --example can
//! ```
#![allow(clippy::print_stdout)]

use globopt::nonlinear::model::{Builder, Domain};
use globopt::{Options, minimize};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let builder = Builder::new();
    let radius = builder.variable("radius", Domain::between(0.125, 10.0)?);
    let height = builder.variable("height", Domain::between(0.125, 10.0)?);
    builder.minimize(2.0 * builder.pi() * radius * (radius + height));
    builder.zero(1.0 - builder.pi() * radius.sqr() * height);
    let model = builder.build()?;

    let found = minimize(&model, &Options::default())?;
    println!(
        "{:?}: the least surface is in {} dm²",
        found.status, found.value
    );
    for region in &found.regions {
        for (variable, x) in model.variables().iter().zip(&region.x) {
            println!("  {} in {x} dm", variable.name);
        }
    }
    if let Some(point) = &found.kuhn_tucker {
        println!(
            "The surface grows by {} dm² a litre.",
            point.multipliers()[0]
        );
    }
    Ok(())
}
