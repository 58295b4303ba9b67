//! AMPL `.nl` files, text and binary.
#![no_main]

use nonlinear::model::{self, ampl};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if !ampl::is_nl(bytes) {
        assert!(ampl::read(bytes).is_err());
        return;
    }
    readers_fuzz::check(model::read(bytes));
});
