//! `tearoff diff`, and the diff picture.

use image::{Rgb, RgbImage};

use crate::project::{Project, SALE};

const ADDED: Rgb<u8> = Rgb([0, 36, 150]);
const REMOVED: Rgb<u8> = Rgb([226, 112, 0]);
const OUTLINE: Rgb<u8> = Rgb([190, 0, 110]);

/// The number of rows from the first that has this colour to the last, below the legend.
fn extent(picture: &RgbImage, colour: Rgb<u8>) -> u32 {
    let rows: Vec<u32> = picture
        .enumerate_pixels()
        .filter(|&(_, y, dot)| y > 60 && *dot == colour)
        .map(|(_, y, _)| y)
        .collect();
    rows.last().map_or(0, |last| last + 1 - rows[0])
}

fn items(numbers: impl Iterator<Item = u32>) -> String {
    numbers
        .map(|number| format!("| Item {number:<4} |\n"))
        .collect()
}

#[test]
fn one_inserted_or_removed_line_marks_only_itself() {
    let project = Project::new();
    project
        .write("short.bin", items((1..=9).filter(|&number| number != 3)))
        .write("long.bin", items(1..=9));
    for (from, to, colour, other, sentence) in [
        (
            "short.bin",
            "long.bin",
            ADDED,
            REMOVED,
            "long.bin:0x001c: '| Item 3 |' is new\n---",
        ),
        (
            "long.bin",
            "short.bin",
            REMOVED,
            ADDED,
            "short.bin: '| Item 3 |' is gone\n---",
        ),
    ] {
        project
            .run(&["diff", from, to, "--width", "200", "-o", "diff.png"])
            .exits(1)
            .says(sentence)
            .never_says("moved");
        let picture = project.picture("diff.png");
        assert!((15..=24).contains(&extent(&picture, colour)));
        assert_eq!(
            (extent(&picture, other), extent(&picture, OUTLINE)),
            (0, 30 + 2 * 2)
        );
    }
}

#[test]
fn the_picture_of_a_long_receipt_leaves_out_what_is_far_from_the_change() {
    let project = Project::new();
    project
        .write("a.bin", items(1..=400))
        .write("b.bin", items(1..=400).replace("200 ", "200!"));
    project
        .run(&["diff", "a.bin", "b.bin", "--width", "200", "-o", "diff.png"])
        .exits(1)
        .says("'200' is now '200!'");
    let picture = project.picture("diff.png");
    assert!(picture.height() < 800 && extent(&picture, ADDED) > 0);
}

#[test]
fn dumps_and_pictures_compare_in_any_pairing() {
    let project = Project::new();
    project
        .write("a.bin", "Tea\n")
        .write("b.bin", "Tea.\n")
        .run(&["a.bin", "b.bin"])
        .exits(0);
    for (a, b, status) in [
        ("a.bin", "a.png", 0),
        ("a.png", "a.png", 0),
        ("a.png", "b.bin", 1),
        ("a.png", "b.png", 1),
    ] {
        assert_eq!(
            project
                .run(&["diff", a, b])
                .exits(status)
                .output
                .contains("the picture differs in"),
            status == 1
        );
    }
    project
        .run(&["diff", "a.png", "b.png", "--mask-rect", "36,0,12,24"])
        .exits(0);
    project
        .run(&["diff", "a.png", "a.bin", "--mask", "Tea"])
        .exits(0);
    project
        .run(&["diff", "a.png", "gone.png"])
        .exits(2)
        .says("gone.png: cannot read");
    project
        .run(&["diff", "a.png", "b.png", "-o", "./a.png"])
        .exits(2)
        .says("this is an input");
}

#[test]
fn a_snapshots_picture_brings_its_words() {
    let project = Project::with_snapshot(SALE, &[]);
    project.write("sale.bin", &SALE[..SALE.len() - 4]);
    project
        .run(&["diff", "snapshots/sale.png", "sale.bin"])
        .exits(1)
        .says("the full cut is gone");
}
