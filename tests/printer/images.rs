//! Images that are sent and printed at once.

use crate::support::*;

const PRINT: &str = "GS ( L [ 48 50 ]";

#[test]
fn each_band_mode_has_its_dot_size_and_is_24_rows_tall() {
    print("ESC * 0 2w 0x8001 LF").has_ink(&[(0, 0, 2, 3), (2, 21, 2, 3)]);
    print("ESC * 1 2w 0x8001 LF").has_ink(&[(0, 0, 1, 3), (1, 21, 1, 3)]);
    print("ESC * 32 2w 0x800000 0x000101 LF").has_ink(&[
        (0, 0, 2, 1),
        (2, 15, 2, 1),
        (2, 23, 2, 1),
    ]);
    print("ESC * 33 2w 0x800000 0x000101 LF").has_ink(&[
        (0, 0, 1, 1),
        (1, 15, 1, 1),
        (1, 23, 1, 1),
    ]);
}

#[test]
fn a_band_is_part_of_the_line_and_stands_like_font_a() {
    cells("SP ESC * 1 5w 0xff*5 GS ! 1 SP LF").has_ink(&[(0, 21, 17, 24), (17, 0, 12, 48)]);
    print("ESC a 1 ESC * 1 6w 0xff*6 LF").has_ink(&[(285, 0, 6, 24)]);
}

#[test]
fn a_band_is_clipped_and_never_wraps() {
    print("GS W 100w ESC $ 95w ESC * 0 10w 0xff*10 LF")
        .has_ink(&[(95, 0, 5, 24)])
        .is_long(30)
        .says(&["image-clipped"]);
}

#[test]
fn bands_join_only_at_a_spacing_of_24_dots_or_less() {
    let bands = "ESC * 1 1w 0xff LF ESC * 1 1w 0xff LF";
    print(bands).has_ink(&[(0, 0, 1, 24), (0, 30, 1, 24)]);
    print(&format!("ESC 3 16 {bands}"))
        .has_ink(&[(0, 0, 1, 48)])
        .is_quiet();
}

#[test]
fn a_band_of_an_unknown_mode_ends_after_three_bytes() {
    print("ESC * 2 'AB' LF")
        .reads("AB\n")
        .says(&["out-of-range"]);
}

#[test]
fn raster_rows_run_from_the_top_with_the_high_bit_leftmost() {
    print("GS v '0' 0 2w 2w 0x8001 0x4000")
        .has_ink(&[(0, 0, 1, 1), (15, 0, 1, 1), (1, 1, 1, 1)])
        .is_long(2)
        .is_quiet();
}

#[test]
fn columns_run_from_the_left_with_the_high_bit_uppermost() {
    print("GS Q '0' 0 2w 2w 0x8001 0x4000")
        .has_ink(&[(0, 0, 1, 1), (0, 15, 1, 1), (1, 1, 1, 1)])
        .is_long(16)
        .is_quiet();
}

#[test]
fn a_block_feeds_its_own_height_and_leaves_the_line_at_its_start() {
    cells(&format!("ESC 3 200 {BAR} ESC a 2 SP LF"))
        .has_ink(&[(0, 0, 8, 2), (564, 2, 12, 24)])
        .is_quiet();
    print(&format!("{BAR} LF")).is_long(32);
    cells(&format!("ESC $ 50w {BAR} SP LF")).has_ink(&[(50, 0, 8, 2), (0, 2, 12, 24)]);
}

#[test]
fn a_block_follows_the_margin_the_position_and_the_justification() {
    print(&format!("GS L 10w ESC $ 5w {BAR}")).has_ink(&[(15, 0, 8, 2)]);
    print(&format!("ESC a 1 {BAR}")).has_ink(&[(284, 0, 8, 2)]);
    print(&format!("GS W 100w ESC a 2 {BAR}")).has_ink(&[(92, 0, 8, 2)]);
}

#[test]
fn the_mode_of_a_block_doubles_its_width_and_height() {
    for (mode, across, down) in [
        ("0", 1, 1),
        ("1", 2, 1),
        ("2", 1, 2),
        ("3", 2, 2),
        ("'3'", 2, 2),
    ] {
        for image in [
            format!("GS v '0' {mode} 1w 8w 0xff*8"),
            format!("GS Q '0' {mode} 8w 1w 0xff*8"),
            format!("GS * 1 1 0xff*8 GS / {mode}"),
            format!("FS q 1 1w 1w 0xff*8 FS p 1 {mode}"),
        ] {
            print(&image)
                .has_ink(&[(0, 0, 8 * across, 8 * down)])
                .is_long(8 * down)
                .is_quiet();
        }
    }
}

#[test]
fn a_raster_counts_its_padding_and_a_graphic_does_not() {
    print("ESC a 2 GS v '0' 0 1w 1w 0xe0").has_ink(&[(568, 0, 3, 1)]);
    print(&format!(
        "ESC a 2 GS ( L [ 48 112 48 1 1 49 3w 1w 0xff ] {PRINT}"
    ))
    .has_ink(&[(573, 0, 3, 1)]);
}

#[test]
fn dots_beyond_the_area_are_dropped() {
    print("GS L 10w GS W 21w ESC a 1 GS v '0' 1 2w 1w 0xffff")
        .has_ink(&[(10, 0, 21, 1)])
        .says(&["image-clipped"]);
}

#[test]
fn an_undefined_image_prints_and_feeds_nothing() {
    for image in [
        "GS / 0",
        "FS p 1 0",
        "GS ( L [ 48 69 'AB' 1 1 ]",
        "GS ( L [ 48 85 'AB' 1 1 ]",
    ] {
        print(&format!("{image} {BAR}"))
            .has_ink(&[(0, 0, 8, 2)])
            .says(&["missing-image"]);
    }
}

#[test]
fn a_stored_graphic_waits_for_its_print_command_which_empties_the_store() {
    cells(&format!(
        "GS ( L [ 48 112 48 2 1 49 4w 2w 0xf0f0 ] SP LF {PRINT} {PRINT}"
    ))
    .has_ink(&[(0, 0, 12, 24), (0, 30, 8, 2)])
    .is_long(32)
    .is_quiet();
    print("GS 8 L [[ 48 113 48 1 2 49 2w 3w 0x80ff ]] GS 8 L [[ 48 2 ]]")
        .has_ink(&[(0, 0, 1, 2), (1, 0, 1, 6)])
        .is_long(6);
}

#[test]
fn graphics_of_two_colours_overlay_and_of_one_colour_replace() {
    let store = |colour: u8, row: u8| format!("GS ( L [ 48 112 48 1 1 {colour} 8w 1w {row} ]");
    print(&format!("{} {} {PRINT}", store(49, 0x80), store(50, 1)))
        .has_ink(&[(0, 0, 1, 1), (7, 0, 1, 1)])
        .is_quiet();
    print(&format!("{} {} {PRINT}", store(49, 0x80), store(49, 1)))
        .has_ink(&[(7, 0, 1, 1)])
        .says(&["unprinted-data"]);
}

#[test]
fn the_raster_commands_of_clones_print() {
    print("DC2 * 2 1 0x8001")
        .has_ink(&[(0, 0, 1, 1), (7, 1, 1, 1)])
        .is_long(2)
        .is_quiet();
    print("DC2 V 1w 0x80 0*46 0x03")
        .has_ink(&[(0, 0, 1, 1), (382, 0, 2, 1)])
        .is_quiet();
    print("DC2 v 1w 0x80 0*46 0x03")
        .has_ink(&[(7, 0, 1, 1), (376, 0, 2, 1)])
        .is_quiet();
}
