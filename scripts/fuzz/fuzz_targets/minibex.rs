//! Minibex files, and the same bytes as pieces of a command line.
#![no_main]

use nonlinear::model::minibex;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    readers_fuzz::check(minibex::read(bytes));
    let text = String::from_utf8_lossy(bytes);
    if let [variable, objective, constraints @ ..] = &text.split('@').collect::<Vec<_>>()[..] {
        let objective = Some(*objective).filter(|text| !text.is_empty());
        readers_fuzz::check(minibex::from_expressions(
            &[variable],
            objective,
            constraints,
        ));
    }
});
