//! Masked symbols and pictures may grow, and what follows is compared from below them.

use tearoff::{Options, Snapshot};

use crate::memory::{Memory, all_pass, sale, sentences};
use crate::project::{Project, qr};

const LINKS: [&str; 3] = [
    "https://r/1",
    "https://r/a-rather-longer-link-than-that",
    "https://r/and-one-that-is-so-long-that-it-needs-a-much-larger-symbol-than-either-of-them",
];

fn links() -> Snapshot {
    sale().masks(["^https://r/.*", r"^R\d+$"])
}

/// Has text on the same sheet and on the next.
fn receipt(start: &str, block: &[u8], word: &str) -> Vec<u8> {
    let rest = format!("\x1b@Thanks\n\x1dVA\x03{word}\n\x1dVB\x00");
    [b"Shop\n", start.as_bytes(), block, rest.as_bytes()].concat()
}

fn raster(width_bytes: u8, rows: u8, pattern: u8) -> Vec<u8> {
    let dots = vec![pattern; usize::from(width_bytes) * usize::from(rows)];
    [b"\x1dv0\x00", &[width_bytes, 0, rows, 0][..], &dots].concat()
}

/// A picture in bands of 24 rows, each on a line of its own.
fn bands(width_dots: u8, count: usize, spacing: &str) -> Vec<u8> {
    let dots = vec![width_dots; 3 * usize::from(width_dots)];
    let band = [b"\x1b*\x21", &[width_dots, 0][..], &dots, b"\n"].concat();
    [spacing.as_bytes(), &band.repeat(count)].concat()
}

#[test]
fn a_masked_qr_code_may_grow_and_what_follows_is_still_compared() {
    for start in ["", "\x1ba\x01", "\x1ba\x02", "\x1b$\x20\x00", "\x1b{\x01"] {
        all_pass(
            &links(),
            &LINKS.map(|link| receipt(start, &qr(link), "Stub")),
        );
    }
    let said = sentences(
        &links(),
        receipt("", &qr(LINKS[0]), "Stub"),
        receipt("", &qr(LINKS[2]), "Copy"),
    );
    assert_eq!(said, ["'Stub' is now 'Copy'"]);

    let two = |a, b| [receipt("", &qr(a), "Stub"), receipt("", &qr(b), "Stub")].concat();
    all_pass(
        &links(),
        &[two(LINKS[0], LINKS[2]), two(LINKS[2], LINKS[1])],
    );
}

#[test]
fn a_masked_symbol_keeps_its_kind_module_size_and_alignment() {
    let before = receipt("", &qr(LINKS[0]), "Stub");
    for (start, words) in [
        (
            "\x1d(k\x03\x001C\x04",
            "the qr symbol now has modules of 4x4 dots instead of 3x3",
        ),
        (
            "\x1ba\x01",
            "the qr symbol is now centred instead of aligned left",
        ),
        ("\x1b$\x05\x00", "the qr symbol moved 5 dots right"),
        ("\x1bJ\x02", "the qr symbol moved 1 dot down"),
    ] {
        let said = sentences(&links(), &before, receipt(start, &qr(LINKS[1]), "Stub"));
        assert!(said.contains(&words.into()), "{said:?}");
    }
    let pdf417 = b"\x1d(k\x0e\x000P0https://r/1\x1d(k\x03\x000Q0";
    let said = sentences(&links(), &before, receipt("", pdf417, "Stub"));
    assert_eq!(said, ["the qr symbol is now the pdf417 symbol"]);
}

#[test]
fn a_masked_barcode_may_grow_with_its_digits() {
    let barcode =
        |start: &str, data: &str| receipt(start, format!("\x1dk\x04{data}\0").as_bytes(), "Stub");
    for start in ["", "\x1dH\x02\x1ba\x01", "\x1dH\x03\x1ba\x02"] {
        all_pass(&links(), &["R1", "R12345"].map(|data| barcode(start, data)));
    }
    for (start, words) in [
        ("\x1dH\x02\x1dh\x20", "is now 32 dots tall instead of 162"),
        (
            "\x1dH\x02\x1dw\x02",
            "now has modules 2 and 5 dots wide instead of 3 and 8",
        ),
        (
            "\x1dH\x01",
            "now has its digits above instead of its digits below",
        ),
        (
            "\x1dH\x02\x1df\x01",
            "has text that is now in font B instead of A",
        ),
    ] {
        let said = sentences(&links(), barcode("\x1dH\x02", "R1"), barcode(start, "R123"));
        assert!(said[0].ends_with(words), "{said:?}");
    }

    // Only the printed digits of CODE39 have stars round them.
    let by_its_digits = sale().masks([r"\*R\d+\*"]);
    all_pass(
        &by_its_digits,
        &["R1", "R123"].map(|data| barcode("\x1dH\x02", data)),
    );

    let star = links().options(Options::from_named([("printer", "star-tsp650")]).unwrap());
    all_pass(
        &star,
        &["R1", "R123"].map(|data| format!("\x1b\x1da\x01\x1bb421\x30{data}\x1eThanks\n")),
    );
}

#[test]
fn a_symbol_on_a_page_grows_in_place_but_not_over_its_neighbour() {
    let page = |direction: u8, link: &str, left: &str| {
        let start = format!("\x1bL\x1bW\x00\x00\x00\x00\x7f\x01\x7f\x01\x1bT{direction}");
        let beside = format!("\x1b${left}Scan\x0cEnd\n");
        [&qr(link), start.as_bytes(), &qr(link), beside.as_bytes()].concat()
    };
    for direction in 0..4 {
        all_pass(
            &links(),
            &LINKS.map(|link| page(direction, link, "\x00\x01")),
        );
    }
    sentences(
        &links(),
        page(0, LINKS[0], "\x48\x00"),
        page(0, LINKS[2], "\x48\x00"),
    );
}

#[test]
fn a_hide_group_narrows_a_symbols_data() {
    let time = r"t=(?<hide>\d?\d:\d\d)";
    for masks in [&[time][..], &[time, r"\d?\d:\d\d"]] {
        let snapshot = sale().masks(masks);
        all_pass(&snapshot, &[qr("t=9:41&s=4.20"), qr("t=17:05&s=4.20")]);
        assert_eq!(
            sentences(&snapshot, qr("t=9:41&s=4.20"), qr("t=17:05&s=9.20")),
            ["the qr symbol now holds 't=▒▒▒▒&s=9.20' instead of 't=▒▒▒▒&s=4.20'"]
        );
    }
}

#[test]
fn a_mask_that_hides_more_of_a_symbol_than_it_matches_is_pointed_out_when_it_is_written() {
    const NOTE: &str = "matches part of the qr symbol's data and hides the whole symbol";
    let time = ["--mask", r"\d\d:\d\d"];
    let project = Project::new();
    project.write("sale.bin", qr("t=09:41&s=4.20"));
    project.run(&["test", time[0], time[1]]).exits(1);
    project.run(&["accept"]).exits(0).says(NOTE);
    project.write("sale.bin", qr("t=17:05&s=9.20"));
    project
        .run(&["test", time[0], time[1]])
        .exits(0)
        .never_says(NOTE);

    let written = |mask| {
        let snapshot = sale().masks([mask]).update(true);
        snapshot
            .run_in(&Memory::default(), qr("t=09:41&s=4.20"))
            .unwrap()
            .message
    };
    assert!(written(time[1]).contains(NOTE));
    assert!(!written("^t=.*").contains(NOTE) && !written("t=(?<hide>.{5})").contains(NOTE));
}

#[test]
fn a_masked_picture_may_have_any_size_and_any_bands() {
    let second = sale().mask_images([2]);
    let job = |logo: u8, start: &str, picture: &[u8]| {
        [raster(4, 9, logo), receipt(start, picture, "Stub")].concat()
    };
    for start in ["", "\x1ba\x01"] {
        let pictures = [
            raster(8, 64, 0x55),
            [raster(11, 60, 0x0f), raster(11, 28, 0xf0)].concat(),
            bands(70, 3, "\x1b3\x10"),
            bands(90, 4, "\x1b3\x30"),
        ];
        all_pass(&second, &pictures.map(|picture| job(1, start, &picture)));
    }
    let striped = [bands(70, 3, ""), bands(90, 5, "")];
    all_pass(&second, &striped.map(|picture| job(1, "", &picture)));

    let before = job(1, "", &raster(8, 64, 0x55));
    assert_eq!(
        sentences(&second, &before, job(3, "", &raster(9, 70, 1))),
        ["the image differs in 36 dots"]
    );
    sentences(&second, &before, job(1, "\x1ba\x01", &raster(9, 70, 1)));
    assert_eq!(
        sentences(&second, &before, job(1, "", &[])),
        ["the image is gone"]
    );
}

#[test]
fn pictures_are_masked_by_a_flag_or_in_the_settings_and_in_a_diff() {
    let project = Project::with_snapshot(
        &receipt("", &raster(2, 9, 1), "Stub"),
        &["--mask-image", "1"],
    );
    project.write("old.bin", project.bytes("sale.bin"));
    project.write("sale.bin", receipt("", &raster(5, 40, 7), "Stub"));
    project.run(&["test", "sale.bin"]).exits(1);
    project
        .run(&["test", "--mask-image", "0"])
        .exits(2)
        .says("the first picture on a receipt is 1");
    project.write("tearoff.toml", "mask_images = [1]");
    project.run(&["test", "sale.bin"]).exits(0);
    project.run(&["diff", "old.bin", "sale.bin"]).exits(0);
    project
        .run(&["diff", "snapshots/sale.png", "sale.bin"])
        .exits(0);
    project
        .run(&["diff", "sale.bin", "snapshots/sale.png"])
        .exits(0);
}
