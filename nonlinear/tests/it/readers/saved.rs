//! Files as editors save them and as people paste them.

use super::*;

const CLEAN: &str = "// café\nvariables\n x in [-1e-3, pi];\n y in [0, oo];\nminimize\n 2*x - y/3; // °\nconstraints\n x <= y;\nend\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Windows-1252 agrees with Unicode from U+00A0 to U+00FF.
fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn every_way_of_saving_gives_the_clean_model() {
    let marked = format!("\u{feff}{CLEAN}");
    let mut files = vec![
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        windows_1252(CLEAN),
        format!("{CLEAN}\u{1a}").into_bytes(),
        windows_1252(&CLEAN.replace(' ', "\u{a0}")),
        [b"// \x93quoted\x94\r", CLEAN.replace('x', "θ").as_bytes()].concat(),
    ];
    for (from, to) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\u{2028}"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        (" ", "\u{202f}\u{200b}"),
        ("-", "−"),
        ("-", "–"),
        ("*", "×"),
        ("*", "·"),
        ("y/", "y÷"),
        ("<=", "≤"),
        ("x", "θ₁"),
        ("pi", "π"),
        ("oo", "∞"),
        (" in ", "∈"),
        (";", "；"),
    ] {
        files.push(CLEAN.replace(from, to).into_bytes());
    }
    let clean = structure(&parsed(CLEAN).model);
    for (number, file) in files.iter().enumerate() {
        let read = nonlinear::model::read(file).unwrap_or_else(|e| panic!("file {number}: {e}"));
        assert_eq!(structure(&read.model), clean, "file {number}");
        assert_eq!(read.warnings, [], "file {number}");
    }
}

#[test]
fn a_guess_at_the_encoding_outside_comments_is_announced() {
    let read = minibex::read(&windows_1252(&CLEAN.replace('*', "×"))).unwrap();
    assert_eq!(structure(&read.model), structure(&parsed(CLEAN).model));
    assert!(read.warnings[0].line == 6 && read.warnings[0].cause.contains("Windows-1252"));
}

#[test]
fn what_is_not_text_is_named() {
    let utf32: Vec<u8> = CLEAN
        .chars()
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect();
    let cut = &utf16(CLEAN, u16::to_le_bytes)[..41];
    for (bytes, phrase) in [
        (&utf32[..], "UTF-32"),
        (cut, "UTF-16"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"{\\rtf1", "RTF"),
    ] {
        assert!(
            minibex::read(bytes).unwrap_err().cause.contains(phrase),
            "{phrase}"
        );
    }
}

#[test]
fn every_prefix_of_a_model_is_read_or_refused_in_place() {
    for end in 0..TOUR.len() {
        if let Err(error) = minibex::parse(&TOUR[..end]) {
            assert!(error.line <= TOUR[..end].lines().count().max(1), "{error}");
        }
    }
}
