//! Rows are handed over after every byte, which must change neither the picture nor a diagnostic.

#[path = "../../../tests/properties/generator/mod.rs"]
#[allow(dead_code, reason = "the property tests use the rest")]
#[allow(
    clippy::field_reassign_with_default,
    reason = "outside this crate, limits can only be set in that way"
)]
mod generator;

use super::EarlyPicture;
use crate::{Emulator, Language, Options, Profile};
use generator::Case;

/// Enough lines to take the first ones beyond the reach of the blade.
const LINES: &[u8] = b"1\n2\n3\n4\n5\n6\n7\n8\n9\n";

/// Returns whether any rows were handed over.
#[track_caller]
fn check(job: &[u8], options: &Options) -> bool {
    let mut emulator = Emulator::new(options);
    let mut picture = EarlyPicture::default();
    for byte in job.chunks(1) {
        emulator.feed_in_pieces(byte, &mut |emulator| picture.take_settled_rows(emulator));
    }
    let rest = emulator.finish();
    let has_begun = picture.has_begun();
    let mut png = Vec::new();
    let png = picture.write(&rest, &mut png).ok().map(|()| png);

    let whole = crate::render(job, options);
    assert!(png == whole.png(), "{}", job.escape_ascii());
    let shown = job.escape_ascii();
    assert_eq!(rest.diagnostics, whole.diagnostics, "{shown}");
    has_begun
}

fn escpos() -> Options {
    Options::new().language(Language::EscPos)
}

#[test]
fn a_cut_at_the_blade_finds_its_rows() {
    let job = [LINES, b"\x1dV\x00", LINES, b"\x1dV\x01last\n"].concat();
    assert!(check(&job, &escpos()));
    assert!(check(&job, &escpos().cutter_gap(true)));
}

#[test]
fn a_reserved_cut_finds_its_row() {
    let job = [LINES, b"\x1dVa\x00", LINES, LINES].concat();
    assert!(check(&job, &escpos().cutter_gap(true)));
}

#[test]
fn stripes_are_found_even_if_the_blade_holds_no_rows_back() {
    let profile = Profile {
        cutter_gap_dots: 0,
        ..Profile::default()
    };
    let options = escpos().printer(profile);
    let band = [&b"\x1dv0\x00\x01\x00\x18\x00"[..], &[0xff; 24]].concat();
    let job = [LINES, &band, b"\x1bJ\x10", &band].concat();
    assert!(check(&job, &options));
    let diagnostics = crate::render(&job, &options).diagnostics;
    assert_eq!(diagnostics[0].code, "image-stripes");
}

#[test]
fn a_page_that_will_be_turned_over_keeps_its_rows() {
    let job = [LINES, b"\x1b\x1dh0\x01\0\0", LINES, LINES, b"\x1bd\x03"].concat();
    assert!(check(&job, &Options::new().language(Language::Star)));
}

#[test]
fn blank_paper_is_a_sheet_only_if_it_is_cut_or_ink_follows() {
    let spaces = b" \n".repeat(20);
    assert!(!check(&spaces, &escpos()));
    assert!(check(&[LINES, b"\x1dVA\x00", &spaces].concat(), &escpos()));
    assert!(check(&[&spaces[..], b"\x1dVA\x00"].concat(), &escpos()));
    assert!(check(&[&spaces, LINES, &spaces].concat(), &escpos()));
}

#[test]
fn a_printer_with_red_keeps_all_its_rows() {
    let options = escpos().printer(Profile::builtin("epson-tm-u220").unwrap());
    let job = [LINES, LINES, b"\x1br\x01red\n"].concat();
    assert!(!check(&job, &options));
}

#[test]
fn generated_jobs_give_the_same_picture_and_stop_at_the_same_limits() {
    const CASE_COUNT: u64 = 600;
    let mut begun_count = 0;
    for seed in 0..CASE_COUNT {
        let mut random = fastrand::Rng::with_seed(seed);
        let language = [Language::EscPos, Language::Star][seed as usize % 2];
        let mut next_case = || {
            let choices: Vec<u8> = (0..random.usize(..60)).map(|_| random.u8(..)).collect();
            Case::new(language, &choices)
        };
        let case = next_case();
        let job = [LINES, &case.job, LINES, &next_case().job, LINES].concat();
        begun_count += u64::from(check(&job, case.options));
    }
    assert!(begun_count > CASE_COUNT / 2, "only {begun_count}");
}
