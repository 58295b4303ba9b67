//! Checkpoints. The checksum is made anew, so that mutations reach the decoder.
#![no_main]

use nonlinear::search::checkpoint::Checkpoint;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Checkpoint::from_bytes(bytes);
    let mut sealed = bytes[..bytes.len().saturating_sub(16)].to_vec();
    sealed.extend(twox_hash::XxHash3_128::oneshot(&sealed).to_le_bytes());
    let Ok(mut checkpoint) = Checkpoint::from_bytes(&sealed) else {
        return;
    };
    let written = checkpoint.to_bytes();
    let again = Checkpoint::from_bytes(&written).expect("a written checkpoint can be read");
    assert_eq!(again.to_bytes(), written);
    let _ = (checkpoint.snapshot(), checkpoint.missing());
    checkpoint.reopen_missing();
    if let Ok([mut first, second]) = <[_; 2]>::try_from(again.split(2).unwrap_or_default()) {
        first
            .merge(second)
            .expect("the parts of one checkpoint can be merged");
    }
});
