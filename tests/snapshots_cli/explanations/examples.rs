//! Explanations in full, for the kinds of change that are easiest to leave out or to get wrong.

use crate::memory::{sale, sentences};
use crate::project::Project;

const ITEMS: &str = "Corner Cafe\nTea 2.40\nScone 3.10\n";
const CUT: &str = "\x1dVB\x00";

#[track_caller]
fn assert_says(before: &str, after: &str, expected: &[&str]) {
    assert_eq!(sentences(&sale(), before, after), expected);
}

#[test]
fn a_lost_feed_is_named_beside_a_new_line() {
    assert_says(
        &format!("{ITEMS}\n\nTotal 5.50\nThank you\n{CUT}"),
        &format!("{ITEMS}Jam 0.00\nTotal 5.50\nThank you\n{CUT}"),
        &[
            "'Jam 0.00' is new",
            "the blank paper above 'Total 5.50' is 60 dots shorter",
        ],
    );
}

#[test]
fn a_lost_last_feed_is_named_beside_a_new_style() {
    assert_says(
        &format!("{ITEMS}Total 5.50\nThank you\n\x1bd\x04{CUT}"),
        &format!("{ITEMS}\x1bE\x01Total 5.50\n\x1bE\x00Thank you\n{CUT}"),
        &["'Total 5.50' is now bold", "the paper is 120 dots shorter"],
    );
}

#[test]
fn a_new_line_spacing_is_one_sentence() {
    let job = format!("{ITEMS}Total 5.50\nThank you\n{CUT}");
    assert_says(
        &job,
        &format!("\x1b3P{job}"),
        &["the line spacing grew by 10 dots (30 to 40), from 'Corner Cafe' to the end"],
    );
}

#[test]
fn a_cut_that_changes_places_is_named() {
    assert_says(
        &format!("a\n{CUT}b\nc\nd\n"),
        &format!("a\nb\nc\n{CUT}\x1bE\x01d\n"),
        &[
            "the cut moved 60 dots down, to below 'c'",
            "'d' is now bold",
        ],
    );
}

#[test]
fn a_line_among_others_that_read_the_same_pushes_none_of_them() {
    assert_says(
        "--\nTea\n--\n--\nSum\n",
        "--\nTea\n--\nJam\n--\nSum\n",
        &["'Jam' is new"],
    );
}

#[test]
fn of_two_pictures_the_one_that_is_gone_is_named() {
    let picture = |rows: &str| {
        format!(
            "\x1dv0\x00\x01\x00{}\x00{rows}",
            char::from(rows.len() as u8)
        )
    };
    let both = picture("aaaaaaaa") + "\x1b$\x10\x00" + &picture("UUUU");
    assert_says(
        &both,
        &format!("\x1b$\x10\x00{}", picture("UUUU")),
        &["the image is gone"],
    );
}

#[test]
fn on_a_page_only_what_has_moved_is_named() {
    let page = |down: &str| {
        let area = "\x1bL\x1bW\x00\x00\x00\x00\x00\x02\x00\x02";
        format!("{area}\x1d$\x30\x00Tea\x1d${down}\x00Jam\x1d$\x40\x01Sum\x0cBye\n")
    };
    assert_says(&page("\x70"), &page("\x7a"), &["'Jam' moved 5 dots down"]);
}

#[test]
fn a_colour_that_no_word_has_is_told_beside_another_change() {
    let job = |colour: &str, last: &str| {
        format!("Tea\x1br{colour}\x1dB\x01 \x1dB\x00\x1br\x00\n{last}\n")
    };
    Project::new()
        .write("red.toml", "extends = 'generic-80'\ncolors = 2\n")
        .write("a.bin", job("\x00", "Jam"))
        .write("b.bin", job("\x01", "Egg"))
        .run(&["diff", "a.bin", "b.bin", "--printer", "red.toml"])
        .exits(1)
        .says("'Jam' is now 'Egg'")
        .says("the picture is now red instead of black in 288 dots");
}

#[test]
fn bare_pictures_are_told_apart_in_every_place() {
    let lines = "One\nTwo\nThree\nFour\nFive\nSix\n";
    // A black space has 12 by 24 dots.
    let changed = lines
        .replace("One", "One\x1dB\x01 \x1dB\x00")
        .replace("Four\n", "Four\n\n");
    let project = Project::new();
    project
        .write("a.bin", lines)
        .write("b.bin", changed)
        .run(&["a.bin", "b.bin"])
        .exits(0);
    project
        .run(&["diff", "a.png", "b.png"])
        .exits(1)
        .says("the picture differs in 288 dots, starting at x 36, y 0 and ending at y 23\n")
        .says("the paper is 30 dots longer, at y 1");
}

#[test]
fn pictures_of_one_dot_and_checkerboards_are_boxed() {
    // Squares of 48 by 8 dots never share a region, which gives the most regions.
    let shades: [fn(u32, u32) -> bool; 3] = [
        |x, y| (x + y) % 2 == 0,
        |x, y| x % 48 == 0 && y % 8 == 0,
        |_, _| true,
    ];
    let project = Project::new();
    for (width, height) in [(1, 1), (1, 9), (25, 1), (577, 400)] {
        for is_black in shades {
            let dot = |x, y| image::Luma([if is_black(x, y) { 0 } else { 255 }]);
            let black = image::GrayImage::from_fn(width, height, dot);
            let white = image::GrayImage::from_pixel(width, height, image::Luma([255]));
            black.save(project.path("a.png")).unwrap();
            white.save(project.path("b.png")).unwrap();
            let dot_count = black.iter().filter(|&&shade| shade == 0).count();
            project
                .run(&["diff", "a.png", "b.png", "-o", "diff.png"])
                .exits(1)
                .says(&format!("the picture differs in {dot_count} dot"));
        }
    }
}
