//! Failures that no dot shows, and sentences that are true and few.

use image::Rgb;
use tearoff::{Multibyte, Options, SnapshotStatus};

use crate::memory::{Memory, all_pass, sale, sentences};
use crate::project::Project;

#[test]
fn a_cut_with_no_paper_before_it_fails() {
    let before = "Tea\n\x1dVA\x00";
    for after in ["\x1dV\x00Tea\n\x1dVA\x00", "Tea\n\x1dVA\x00\x1dVA\x00"] {
        assert_eq!(
            sentences(&sale(), before, after),
            ["there is a new full cut with no paper before it"]
        );
        assert_eq!(
            sentences(&sale(), after, before),
            ["the full cut with no paper before it is gone"]
        );
    }
    sentences(&sale(), "\x1dV\x00Tea\n", "\x1dV\x00\x1dV\x00Tea\n");
}

#[test]
fn a_change_in_text_that_has_no_glyphs_fails() {
    let utf8 = sale().options(Options::new().multibyte(Multibyte::Utf8));
    assert_eq!(
        sentences(&utf8, "Tea 𐀀𐀁\n", "Tea 𐀀𐀂\n"),
        ["'𐀀𐀁' is now '𐀀𐀂'"]
    );

    // Tearoff has no table for this code page, so every character of it is the same box.
    let job = |text: &[u8]| [b"\x1bt\x06Tea ", text, b"\n"].concat();
    let said = sentences(&sale(), job(b"\xa1"), job(b"\xa2"));
    assert!(
        said[0].ends_with("its bytes now have a2 instead of a1"),
        "{said:?}"
    );
    all_pass(
        &sale().masks(["Tea (?<hide>.+)"]),
        &[job(b"\xa1"), job(b"\xa2\xa3")],
    );
}

#[test]
fn red_that_turns_black_fails_on_every_printer() {
    for printer in ["generic-80", "epson-tm-u220"] {
        let options = Options::from_named([("printer", printer)]).unwrap();
        let snapshot = sale().masks([r"\d+"]).options(options);
        let said = sentences(&snapshot, "Tea\n\x1br\x01No nuts\n", "Tea\nNo nuts\n");
        assert_eq!(said, ["'No nuts' is now black instead of red"]);
        let said = sentences(&snapshot, "9\nNo nuts\n", "10\n\x1br\x01No nuts\n");
        assert_eq!(said, ["'No nuts' is now red instead of black"]);
        let said = sentences(&snapshot, "\x1br\x019\n", "9\n");
        assert_eq!(
            said,
            ["the masked text in '▒▒▒' is now black instead of red"]
        );
        all_pass(&snapshot, &["\x1br\x019 nuts\n", "\x1br\x01100 nuts\n"]);
    }
    // A bare space has no colour.
    all_pass(&sale(), &["No \x1br\x01nuts\n", "No\x1br\x01 nuts\n"]);
}

#[test]
fn the_snapshot_of_a_two_colour_printer_shows_its_red() {
    let printer = ["--printer", "epson-tm-u220"];
    let project = Project::with_snapshot(b"No\n\x1dVA\x00\x1br\x01nuts\n", &printer);
    project.run(&["sale.bin", printer[0], printer[1]]).exits(0);
    let stored = project.picture("snapshots/sale.png");
    assert_eq!(stored, project.picture("sale.png"));
    assert!(
        stored
            .pixels()
            .any(|&Rgb([red, green, _])| red > 150 && green < 50)
    );

    // A program that saves it in full colour does no harm.
    stored.save(project.path("snapshots/sale.png")).unwrap();
    project.run(&["test", printer[0], printer[1]]).exits(0);
}

#[test]
fn lines_that_change_places_are_said_to_have_moved() {
    assert_eq!(
        sentences(
            &sale(),
            "one\ntwo\nthree\nfour\n",
            "three\ntwo\none\nfour\n"
        ),
        [
            "'three' moved 60 dots up, to above 'two'",
            "'one' moved 60 dots down, to below 'two'"
        ]
    );
    assert_eq!(
        sentences(&sale(), "a\nb\nc\nd\ne\n", "c\nd\ne\na\nb\n"),
        ["2 lines, from 'a' to 'b', moved 90 dots down, to below 'e'"]
    );
}

#[test]
fn many_lines_that_change_alike_share_a_sentence() {
    let lines = |start: &str, gap: &str| -> String {
        (1..=30)
            .map(|number| format!("{start}Item{number:02}{gap}{number}.00\n"))
            .collect()
    };
    assert_eq!(
        sentences(&sale(), lines("      ", " "), lines("", " ")),
        ["30 lines moved 72 dots left, from 'Item01 1.00' to 'Item30 30.00'"]
    );
    assert_eq!(
        sentences(&sale(), lines("", " "), lines("", "  ")),
        ["text on 30 lines moved 12 dots right, from '1.00' to '30.00'"]
    );
    assert_eq!(
        sentences(&sale(), lines("", " "), lines("\x1bE\x01", " ")),
        ["text on 30 lines is now bold, from 'Item01 1.00' to 'Item30 30.00'"]
    );
}

#[test]
fn a_few_dots_in_a_black_logo_get_a_box_in_every_column() {
    const OUTLINE: Rgb<u8> = Rgb([190, 0, 110]);
    let logo = |rows: &[u8]| [b"\x1dv0\x00\x08\x00\x40\x00", rows].concat();
    let mut rows = [0xff; 8 * 64];
    let project = Project::with_snapshot(&logo(&rows), &[]);
    rows[8 * 32 + 4] = 0x81;
    project
        .write("sale.bin", logo(&rows))
        .run(&["test"])
        .exits(1)
        .says("the image differs in 6 dots");

    // The dots are at x 33 to 38 in row 32. Columns start at x 32, 608 dots apart, and at y 72.
    let picture = project.picture("snapshots/sale.diff.png");
    for column in 0..3_u32 {
        let x = 32 + 608 * column + 35;
        let is_outline = |y: u32| picture[(x, 72 + y)] == OUTLINE;
        assert!((16..32).any(is_outline) && (33..48).any(is_outline));
    }
}

#[test]
fn in_a_read_only_folder_the_verdict_and_the_sentences_still_come() {
    let mut files = Memory::default();
    sale().update(true).run_in(&files, "Tea\n").unwrap();
    sale().ci(false).run_in(&files, "Coffee\n").unwrap();
    files.is_read_only = true;

    let failure = sale().ci(false).run_in(&files, "Milk\n").unwrap();
    assert_eq!(failure.status, SnapshotStatus::Failed);
    for words in [
        "'Tea' is now 'Milk'",
        "No diff is drawn: ",
        "Nothing is pending: ",
    ] {
        assert!(failure.message.contains(words), "{}", failure.message);
    }
    assert_eq!(
        sale().run_in(&files, "Tea\n").unwrap().status,
        SnapshotStatus::Passed
    );
    assert!(
        !sale()
            .update(true)
            .run_in(&files, "Milk\n")
            .unwrap_err()
            .is_mismatch()
    );
}
