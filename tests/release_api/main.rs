//! A program written against release 0.1.0. It uses every public item, flag, key and route of that
//! release, and must compile and pass against every later one.
//!
//! **Never edit this folder.** If a change makes it fail, that change breaks users' programs. What
//! a later release adds belongs in a test of its own. So that nothing else can force an edit, it
//! shares no code with other tests. It does not depend on the shapes of letters, the wording of
//! messages, or the absence of later keys, printers and diagnostics.

// A later lint or deprecation must not force an edit either.
#![allow(clippy::all, deprecated)]

#[cfg(feature = "cli")]
mod command_line;
#[cfg(feature = "server")]
mod http;
mod json;
mod library;
mod profiles;
#[cfg(feature = "snapshot")]
mod snapshots;
mod types;

/// A line of text and a full cut.
const SALE: &[u8] = b"\x1b@Tea 2.40\n\x1dVA\x00";
const SALE_TEXT: &str = "Tea 2.40\n[cut full]\n";
/// A black bar of 8 by 2 dots.
const BAR: &[u8] = b"\x1b@\x1dv0\x00\x01\x00\x02\x00\xff\xff";
/// A job that stores logo 1, a black square of 8 dots, and one that prints it.
const STORE_LOGO: &[u8] = b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff";
const PRINT_LOGO: &[u8] = b"\x1cp\x01\x00";
/// A font with a glyph for U+0915.
const FONT: &[u8] = include_bytes!("rectangles.ttf");

/// The width and the height in a PNG's header.
fn png_size(png: &[u8]) -> (u32, u32) {
    assert!(png.starts_with(b"\x89PNG"));
    let number_at = |at: usize| u32::from_be_bytes(png[at..at + 4].try_into().unwrap());
    (number_at(16), number_at(20))
}

/// A picture of 64 by 2 dots.
fn logo_png() -> Vec<u8> {
    let options = tearoff::Options::new().width(64).unwrap();
    tearoff::render(BAR, &options).png().unwrap()
}
