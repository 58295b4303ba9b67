//! The text of every file in `src/elementary/tables`, computed with MPFR.

use rug::Float;
use rug::float::Constant;

/// Far more bits than any entry keeps, so that each is rounded as if from the exact value.
const PRECISION: u32 = 2400;

/// Each file's name and contents.
pub(crate) fn files() -> [(&'static str, String); 5] {
    [
        ("constants.rs", constants()),
        ("exp.rs", exp()),
        ("ln.rs", ln()),
        ("sin.rs", sin()),
        ("atan.rs", atan()),
    ]
    .map(|(name, body)| {
        let head = "// Written by `cargo run -p interval-core --features mpfr --example tables`.";
        (name, format!("{head}\n{body}"))
    })
}

fn real(x: f64) -> Float {
    Float::with_val(PRECISION, x)
}

fn pi() -> Float {
    Float::with_val(PRECISION, Constant::Pi)
}

/// The multiple of 2^`quantum` nearest to `x`.
fn nearest_multiple(x: &Float, quantum: i32) -> f64 {
    ((x.clone() >> quantum).round() << quantum).to_f64()
}

/// Doubles that sum to `x`: one multiple of each power of two in `quanta`, then the rounded rest.
fn split(mut x: Float, quanta: &[i32]) -> Vec<f64> {
    let mut parts = Vec::new();
    for &quantum in quanta {
        let part = nearest_multiple(&x, quantum);
        parts.push(part);
        x -= part;
    }
    parts.push(x.to_f64());
    parts
}

fn double_double(x: Float) -> Vec<f64> {
    let hi = x.to_f64();
    vec![hi, (x - hi).to_f64()]
}

fn table(doc: &str, name: &str, rows: impl Iterator<Item = Vec<f64>>) -> String {
    let rows: Vec<_> = rows.collect();
    let (width, length) = (rows[0].len(), rows.len());
    let rows: String = rows.iter().map(|row| format!("    {row:?},\n")).collect();
    format!("\n/// {doc}\npub(crate) static {name}: [[f64; {width}]; {length}] = [\n{rows}];\n")
}

fn parts(doc: &str, name: &str, parts: &[f64]) -> String {
    let length = parts.len();
    format!("\n/// {doc}\npub(crate) const {name}: [f64; {length}] = {parts:?};\n")
}

/// The first `count` 64-bit digits of the fraction `x`, four to a line.
fn digits(mut x: Float, count: usize) -> String {
    let mut text = String::new();
    for i in 0..count {
        x <<= 64;
        let digit = x.clone().floor().to_integer().expect("finite");
        x -= &digit;
        text += if i % 4 == 0 { "\n    " } else { " " };
        text += &format!("{digit:#018x},");
    }
    text
}

fn constants() -> String {
    let (ln_2, ln_10) = (real(2.0).ln(), real(10.0).ln());
    let mut text = String::from("\nuse super::Constant;\n");
    for (doc, name, x) in [
        ("π/2", "HALF_PI", pi() / 2u32),
        ("ln 2", "LN_2", ln_2.clone()),
        ("ln 10", "LN_10", ln_10.clone()),
        ("1/ln 2", "LOG2_E", ln_2.recip()),
        ("1/ln 10", "LOG10_E", ln_10.recip()),
    ] {
        let exponent = x.get_exp().expect("not zero");
        let (pair, digits) = (double_double(x.clone()), digits(x >> exponent, 8));
        text += &format!(
            "\n/// {doc}.\npub(crate) const {name}: Constant = Constant {{ \
             pair: {pair:?}, exponent: {exponent}, digits: [{digits}\n] }};\n"
        );
    }
    let digits = digits((pi() * 2u32).recip(), 27);
    text + "\n/// The 64-bit digits of 1/(2π), most significant first.\n"
        + &format!("pub(crate) static TURNS_PER_RADIAN: [u64; 27] = [{digits}\n];\n")
}

fn exp() -> String {
    let step = split(real(2.0).ln() / 256u32, &[-42]);
    let rows = (0..256).map(|j| double_double((real(j.into()) / 256u32).exp2()));
    parts(
        "ln(2)/256: a multiple of 2^-42 and the rest.",
        "STEP",
        &step,
    ) + &table("2^(j/256) in double-double.", "POWERS", rows)
}

fn ln() -> String {
    let rows = (0..256).map(|j| {
        let centre = f64::from_bits(1f64.to_bits() - (150 << 44) + (j << 44));
        let quantum = if centre < 1.0 { -8 } else { -9 };
        let c = nearest_multiple(&real(centre).recip(), quantum);
        let mut row = vec![c];
        row.extend(split(real(c).recip().ln(), &[-42]));
        row
    });
    let doc = "For the j-th nine-bit number m from 362/512 on: 1/m rounded to nine bits, c,\n\
               /// then -ln c as a multiple of 2^-42 and the rest.";
    let ln_2 = split(real(2.0).ln(), &[-42]);
    parts("ln 2: a multiple of 2^-42 and the rest.", "LN_2", &ln_2)
        + &table(doc, "RECIPROCALS", rows)
}

fn sin() -> String {
    let step = split(pi() / 256u32, &[-32, -59, -86]);
    let rows = (0..=128).map(|j| double_double((real(j.into()) / 256u32).sin_pi()));
    let doc = "π/256: multiples of 2^-32, 2^-59 and 2^-86, of 26 bits at most, and the rest.";
    parts(doc, "STEP", &step) + &table("sin(jπ/256) in double-double.", "QUARTER_WAVE", rows)
}

fn atan() -> String {
    let rows = (0..=128).map(|j| double_double((real(j.into()) / 128u32).atan()));
    table("atan(j/128) in double-double.", "ANGLES", rows)
}
