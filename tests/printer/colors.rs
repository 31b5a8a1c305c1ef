//! The second colour: what items record, and what a printer with two colours draws.

use crate::support::*;
use tearoff::{Bitmap, Options, PngOptions};

const BLACK_PLANE: &str = "GS ( L [ 48 112 48 1 1 49 8w 1w 0xf0 ]";
const RED_PLANE: &str = "GS ( L [ 48 112 48 1 1 50 8w 1w 0x0c ]";
const PRINT_PLANES: &str = "GS ( L [ 48 50 ]";

fn two_colors() -> Options {
    custom("colors = 2")
}

fn colors(printed: &Printed) -> Vec<u8> {
    let items = printed.receipt.sheets.iter().flat_map(|sheet| &sheet.items);
    items.map(|item| item.color).collect()
}

fn dots(bitmap: &Bitmap) -> Dots {
    let all = (0..bitmap.height()).flat_map(|y| (0..bitmap.width()).map(move |x| (x, y)));
    all.filter(|&(x, y)| bitmap.is_ink(x, y)).collect()
}

fn red_dots(printed: &Printed, sheet: usize) -> Dots {
    let red = printed.receipt.sheets[sheet].red.as_ref();
    red.map(dots).unwrap_or_default()
}

#[test]
fn items_record_their_colour_on_a_printer_that_draws_only_black() {
    for (job, reset) in [
        ("ESC r 1", "ESC r 0"),
        ("GS ( N [ 48 50 ]", "GS ( N [ 48 49 ]"),
        ("ESC GS a 0 ESC RS c 1", "ESC RS c 0"),
    ] {
        let printed = print_with(&Options::new(), &format!("{job} 'NO' {reset} 'nuts' LF"));
        assert_eq!(colors(&printed), [2, 1]);
        assert_eq!(printed.receipt.json().matches("\"color\":2").count(), 1);
        assert!(printed.receipt.sheets[0].red.is_none());
        let bit_depth = printed.receipt.png().unwrap()[24];
        assert_eq!(bit_depth, 1);
    }
    assert_eq!(colors(&print("ESC r 1 ESC @ A LF")), [1]);
}

#[test]
fn red_follows_its_text_wherever_that_is_printed() {
    for (job, red) in [
        ("SP ESC r 1 SP LF", (12, 0, 12, 24)),
        ("ESC a 2 ESC r 1 SP ESC r 0 SP LF", (552, 0, 12, 24)),
        ("ESC { 1 SP ESC r 1 SP LF", (552, 0, 12, 24)),
        ("ESC L SP ESC r 1 SP FF", (12, 0, 12, 24)),
        ("ESC L ESC T 3 SP ESC r 1 SP FF", (552, 12, 24, 12)),
        ("LF ESC r 1 ESC * 33 2w 0xff*6 LF", (0, 30, 2, 24)),
    ] {
        let printed = print_with(&two_colors(), &format!("GS B 1 {job}"));
        assert_eq!(red_dots(&printed, 0), dots_of(&[red]), "{job}");
    }
}

#[test]
fn each_sheet_has_only_its_own_red() {
    let job = "GS B 1 SP LF GS V 65 0 LF ESC r 1 SP LF GS V 65 0 ESC r 0 SP LF";
    let printed = print_with(&two_colors(), job);
    assert!(printed.receipt.sheets[0].red.is_none());
    assert_eq!(red_dots(&printed, 1), dots_of(&[(0, 30, 12, 24)]));
    assert!(printed.receipt.sheets[2].red.is_none());
}

#[test]
fn a_second_plane_is_red_black_or_left_out_by_the_model() {
    let job = format!("{BLACK_PLANE} {RED_PLANE} {PRINT_PLANES}");
    let printed = print_with(&two_colors(), &job);
    printed.has_ink(&[(0, 0, 6, 1)]).is_quiet();
    assert_eq!(red_dots(&printed, 0), dots_of(&[(4, 0, 2, 1)]));
    assert_eq!(colors(print(&job).has_ink(&[(0, 0, 6, 1)]).is_quiet()), [2]);
    print_on("epson-tm-t88v", &job)
        .has_ink(&[(0, 0, 4, 1)])
        .says(&["unsupported-command"])
        .mentions("second-colour plane");

    // The second tone of a graphic is no second colour.
    let tone = format!("GS ( L [ 48 112 52 1 1 50 8w 1w 0x0c ] {PRINT_PLANES}");
    assert_eq!(colors(print_on("epson-tm-t88v", &tone).is_quiet()), [1]);
}

#[test]
fn star_raster_rows_take_their_colour() {
    let job = "ESC * r A k 1w 0xf0 ESC * r K '1' NUL b 1w 0x0c ESC * r B";
    let printed = print_with(&two_colors(), job);
    assert_eq!(
        red_dots(printed.has_ink(&[(0, 0, 6, 1)]), 0),
        dots_of(&[(4, 0, 2, 1)])
    );
}

#[test]
fn another_decoder_finds_black_red_and_white_in_the_png() {
    let job = format!("{BLACK_PLANE} {RED_PLANE} {PRINT_PLANES}");
    let receipt = print_with(&custom("colors = 2\nwidth_dots = 13"), &job).receipt;
    for (scale, has_margins) in [(1, false), (3, true)] {
        let mut png = Vec::new();
        let options = PngOptions::new().scale(scale).paper(has_margins);
        receipt.write_png(&mut png, &options).unwrap();
        let picture = image::load_from_memory(&png).unwrap().to_rgb8();
        let margin = if has_margins { 32 } else { 0 };
        let pixel = |x| picture.get_pixel((margin + x) * scale, margin * scale).0;
        assert_eq!(
            [3, 4, 5, 6, 12].map(pixel),
            [[0; 3], [200, 16, 32], [200, 16, 32], [255; 3], [255; 3]]
        );
    }
}
