//! Masks hide what they match, and nothing else.

use crate::project::{Project, change, qr, raster};

const TIME: &[&str] = &["--mask", r"\d\d:\d\d"];

#[test]
fn a_changed_time_is_masked_and_a_changed_total_beside_it_is_caught() {
    change(b"09:41 Total 2.40\n", b"17:05 Total 2.40\n", TIME).exits(0);
    change(b"09:41 Total 2.40\n", b"17:05 Total 2.90\n", TIME)
        .exits(1)
        .says("+▒▒▒▒▒ Total 2.90")
        .never_says("17:05");
}

#[test]
fn a_mask_changes_only_the_cells_that_match_and_stores_nothing_of_them() {
    let project = Project::with_snapshot(b"at09:41pm\nnext\n", TIME);
    project.run(&["sale.bin"]).exits(0);
    let plain = project.picture("sale.png");
    let masked = project.picture("snapshots/sale.png");
    let changed: Vec<_> = plain
        .enumerate_pixels()
        .filter(|&(x, y, dot)| masked[(x, y)] != *dot)
        .map(|(x, y, _)| (x, y))
        .collect();
    assert!(changed.iter().all(|(x, y)| (24..84).contains(x) && *y < 24));
    assert_eq!(
        (changed[0], changed[changed.len() - 1]),
        ((24, 0), (83, 23))
    );
    let text = project.text("snapshots/sale.txt");
    assert!(
        text.starts_with("at▒▒▒▒▒pm\nnext\n") && !text.contains("09:41"),
        "{text}"
    );
}

#[test]
fn a_mask_works_across_styles_and_gaps() {
    change(
        b"\x1bE\x0109\x1bE\x00:\x1d!\x1141\n",
        b"\x1bE\x0117\x1bE\x00:\x1d!\x1105\n",
        TIME,
    )
    .exits(0);
    change(b"No.\t99\n", b"No.    100\n", &["--mask", r"No\. +\d+"]).exits(0);
}

#[test]
fn an_anchored_mask_finds_a_line_however_it_is_aligned() {
    for start in ["", "\x1ba\x01", "\x1ba\x02", "\t", "  "] {
        let job = |line: &str| format!("{start}{line}\n").into_bytes();
        let order = ["--mask", r"^Order \d+$"];
        change(&job("Order 12"), &job("Order 34"), &order).exits(0);
        change(&job("No Order 12"), &job("No Order 34"), &order).exits(1);
    }
    change(b"  ab\n", b"  ax\n", &["--mask", "^..."]).exits(1);
}

#[test]
fn masked_text_that_moves_is_caught() {
    change(b"09:41\n", b"\x1b$\x01\x0009:41\n", TIME)
        .exits(1)
        .says("moved 1 dot right");
}

#[test]
fn a_mask_follows_turned_and_page_mode_text() {
    let page = |direction: u8| {
        [
            b"\x1bL\x1bW\x08\x00\x08\x00\x2c\x01\x58\x02\x1bT",
            &[direction][..],
        ]
        .concat()
    };
    let starts = [
        b"\x1b{\x01".to_vec(),
        b"\x1bV\x01".to_vec(),
        page(0),
        page(1),
        page(2),
        page(3),
    ];
    for start in starts {
        let job = |line: &str| [&start, line.as_bytes(), b"\n\x0c"].concat();
        change(&job("a09:41bcd"), &job("a17:05bcd"), TIME).exits(0);
        change(&job("a09:41bcd"), &job("x09:41bcd"), TIME).exits(1);
        change(&job("a09:41bcd"), &job("a09:41xcd"), TIME).exits(1);
    }
}

#[test]
fn a_symbol_whose_data_matches_is_masked_with_its_printed_digits() {
    let link = ["--mask", "^https://shop/"];
    change(&qr("https://shop/1"), &qr("https://shop/2"), &link).exits(0);
    change(&qr("https://shop/1"), &qr("https://shop2/"), &link).exits(1);
    let barcode =
        |data: &str, note: &str| format!("\x1dH\x03\x1dk\x04{data}\0{note}\n").into_bytes();
    change(
        &barcode("R1234", "a"),
        &barcode("R9876", "a"),
        &["--mask", "^R"],
    )
    .exits(0);
    change(
        &barcode("R1234", "a"),
        &barcode("R9876", "b"),
        &["--mask", "^R"],
    )
    .exits(1);
}

#[test]
fn patterns_know_unicode() {
    for pattern in [r"(?i)CAFÉ \w+", r"é\s\p{L}+"] {
        change(
            b"Caf\x82 Ren\x82\n",
            b"Caf\x82 Zo\x89y\n",
            &["--mask", pattern],
        )
        .exits(0);
    }
}

#[test]
fn a_rectangle_masks_part_of_an_image() {
    let before = raster(&[0x0f, 0xf0, 0x0f, 0xf0]);
    let left_half = ["--mask-rect", "0,0,8,999"];
    change(&before, &raster(&[0xaa, 0xf0, 0x11, 0xf0]), &left_half).exits(0);
    change(&before, &raster(&[0x0f, 0x70, 0x0f, 0xf0]), &left_half).exits(1);
}

#[test]
fn a_rectangle_hides_the_text_and_symbols_within_it_on_any_sheet() {
    let job = |secret: &str| [b"Tea\n\x1dVA\x00", secret.as_bytes(), b"\n", &qr(secret)].concat();
    let second_sheet = ["--mask-rect", "0,48,576,999"];
    let project = Project::with_snapshot(&job("Alice"), &second_sheet);
    assert!(!project.text("snapshots/sale.txt").contains("Alice"));
    project
        .write("sale.bin", job("Bo"))
        .run(&["test", second_sheet[0], second_sheet[1]])
        .exits(0);
}

#[test]
fn a_malformed_mask_is_refused() {
    let project = Project::with_snapshot(b"Tea\n", &[]);
    project
        .run(&["test", "--mask", "(a"])
        .exits(2)
        .says("the mask \"(a\" is not a regular expression: unclosed group");
    project
        .run(&["test", "--mask-rect", "1,2,3"])
        .exits(2)
        .says("give X,Y,WIDTH,HEIGHT");
}

#[test]
fn forgotten_and_new_masks_are_named_as_the_cause() {
    let job = b"09:41 Total 2.40\n";
    Project::with_snapshot(job, TIME)
        .run(&["test"])
        .exits(1)
        .says("the snapshot was made with masks, but this run has none");
    Project::with_snapshot(job, &[])
        .run(&[&["test"], TIME].concat())
        .exits(1)
        .says("nothing is masked in the snapshot, but this run masks something");
    change(job, b"Total 2.90\n", TIME)
        .exits(1)
        .never_says("but this run");
}
