//! Interval literals, checked against the standard library's reading of decimals.
#![no_main]

use interval_core::{Decorated, Interval};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = text.parse::<Decorated>().map(|x| x.to_string());
    let Ok(x) = text.parse::<Interval>() else {
        return;
    };
    assert!(x.is_empty() || x.lo() <= x.hi());
    let printed: Interval = x
        .to_string()
        .parse()
        .expect("printed intervals can be read");
    assert!(x.subset(printed));
    // The tightest enclosure of a decimal has the nearest double as one end, and no double inside.
    if let Ok(nearest) = text.parse::<f64>() {
        assert!(nearest == x.lo() || nearest == x.hi());
        assert!(x.hi() <= x.lo().next_up());
    }
});
