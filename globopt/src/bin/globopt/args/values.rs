//! Readers of the values of flags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::time::Duration;

/// One of the values in `table`, by its name.
pub(crate) fn choice<T>(table: &[(&'static str, T)]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + 'static,
{
    let table = table.to_vec();
    PossibleValuesParser::new(table.iter().map(|entry| entry.0)).try_map(move |name| {
        let entry = table.iter().find(|entry| entry.0 == name);
        entry
            .map(|entry| entry.1)
            .ok_or("it is not one of the possible values")
    })
}

pub(crate) fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|x: &f64| *x > 0.0 && x.is_finite());
    number.ok_or("it must be a positive number, such as 1e-6")
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok().filter(|x: &f64| *x >= 0.0);
    let number = number.ok_or("it must be a number of seconds, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(number).unwrap_or(Duration::MAX))
}

/// A number of bytes, with an optional K, M, G or T for a power of 1024.
pub(crate) fn bytes(text: &str) -> Result<usize, &'static str> {
    let text = text.to_ascii_uppercase();
    let text = text
        .strip_suffix("IB")
        .or(text.strip_suffix('B'))
        .unwrap_or(&text);
    let scaled = ['K', 'M', 'G', 'T'].into_iter().zip(1..);
    let (number, power) = scaled
        .filter_map(|(unit, power)| Some((text.strip_suffix(unit)?, power)))
        .next()
        .unwrap_or((text, 0));
    let number = positive(number.trim()).map_err(|_| "it must be a size, such as 500M or 2G")?;
    Ok((number * 1024_f64.powi(power)) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_powers_of_1024() {
        let sizes = ["100", "2k", "1.5M", "2 GiB", "1GB"].map(bytes);
        assert_eq!(sizes, [100, 2048, 3 << 19, 2 << 30, 1 << 30].map(Ok));
        assert!(
            ["", "G", "-1M", "2X", "nan"]
                .iter()
                .all(|text| bytes(text).is_err())
        );
    }
}
