//! Star's images, logos, barcodes, 2D symbols and pages.

use crate::support::*;

const LOGO: &str = "ESC FS q 1 1w 1w 0xff*8";
const QR_DATA: &str = "ESC GS y D '1' 0 [ A ]";

#[test]
fn each_kind_of_band_has_its_dot_size() {
    for name in ["star-tsp650", "bixolon-srp-350"] {
        print_on_star(name, "ESC K 2w 0x8001 LF")
            .has_ink(&[(0, 0, 3, 3), (3, 21, 3, 3)])
            .is_quiet();
        print_on_star(name, "ESC L 2w 0x8001 LF").has_ink(&[(0, 0, 1, 3), (1, 21, 1, 3)]);
        print_on_star(name, "ESC X 2w 0x800000 0x000001 LF")
            .has_ink(&[(0, 0, 1, 1), (1, 23, 1, 1)]);
        print_on_star(name, "ESC k 2w 0x8001 0*44 0x4000 LF").has_ink(&[
            (0, 0, 1, 1),
            (15, 0, 1, 1),
            (1, 23, 1, 1),
        ]);
    }
}

#[test]
fn bands_wait_in_the_line_and_join_at_3_mm() {
    star_cells("ESC 0 SP ESC L 1w 0xff LF ESC L 13w 0xff*13 LF")
        .has_ink(&[(0, 0, 13, 48)])
        .is_quiet();
}

#[test]
fn a_band_past_the_margin_is_clipped_and_one_wider_than_the_head_is_text() {
    star("ESC GS A 570w ESC L 10w 0xff*10 LF")
        .has_ink(&[(570, 0, 6, 24)])
        .says(&["image-clipped"]);
    for band in ["ESC K 193w", "ESC L 577w", "ESC X 577w", "ESC k 73w"] {
        star(&format!("{band} 'ok' LF"))
            .reads("ok\n")
            .says(&["out-of-range"]);
    }
}

#[test]
fn a_starprnt_raster_prints_at_once_plain_or_packed() {
    star("ESC GS a 2 ESC GS S 1 1w 2w 0 0x8001")
        .has_ink(&[(568, 0, 1, 1), (575, 1, 1, 1)])
        .is_long(2)
        .is_quiet();
    star("ESC GS X 1 1w 5w 6w 0w 0 1 0x8001 128 254 0xff")
        .has_ink(&[(0, 0, 1, 1), (7, 1, 1, 1), (0, 2, 8, 3)])
        .is_long(5)
        .is_quiet();
}

#[test]
fn a_logo_prints_the_waiting_line_and_follows_the_layout() {
    star(&format!("{LOGO} ESC 4 SP ESC FS p 1 '3'"))
        .has_ink(&[(0, 0, 12, 24), (0, 32, 16, 16)])
        .is_long(48)
        .is_quiet();
    star(&format!("{LOGO} ESC l 1 ESC GS A 5w ESC FS p 1 1")).has_ink(&[(17, 0, 16, 8)]);
    star(&format!("ESC GS a 2 {LOGO} ESC FS p 1 2 SI ESC FS p 1 0"))
        .has_ink(&[(0, 0, 8, 16), (568, 16, 8, 8)]);
}

#[test]
fn starprnt_keeps_keyed_graphics() {
    let (define, show) = (
        "ESC GS ( L [ 48 67 48 'AB' 1 3w 1w 49 0xe0 ]",
        "ESC GS ( L [ 48 69 'AB' 2 2 ]",
    );
    star(&format!("{define} {show}"))
        .has_ink(&[(0, 0, 6, 2)])
        .is_quiet();
    for erase in ["66 'AB'", "65 'CLR'"] {
        star(&format!("{define} ESC GS ( L [ 48 {erase} ] {show}")).says(&["missing-image"]);
    }
}

#[test]
fn only_the_srp_350_downloads_an_image() {
    let job = "ESC GS * 1 1 0xf0*8 ESC GS / 1";
    print_on_star("bixolon-srp-350", job)
        .has_ink(&[(0, 0, 16, 4)])
        .is_quiet();
    star(job).has_ink(&[]);
    print_on_star("bixolon-srp-350", "ESC 8 x x 'ok' LF")
        .reads("ok\n")
        .says(&["not-drawn"]);
}

#[test]
fn each_barcode_has_stars_number_and_data_rules() {
    for (kind, data, text) in [
        (1, "036000291459", "upca 036000291452"),
        (2, "1234567", "ean8 12345670"),
        (3, "4006381333930", "ean13 4006381333931"),
        (4, "AB", "code39 AB"),
        (5, "123", "itf 0123"),
        (6, "a%0b", "code128 a%b"),
        (6, "%81234", "code128 1234"),
        (7, "A%0", "code93 A%"),
        (8, "A12B", "codabar A12B"),
    ] {
        star(&format!("ESC b '{kind}' '1' '1' 40 '{data}' RS"))
            .reads(&format!("[{text}]\n"))
            .is_long(40);
    }
    star("ESC b 0 1 1 40 '04210000526' RS").has_boxes(&[(0, 0, 102, 40)]);
    star("ESC b 0 1 1 40 '01234567890' RS")
        .has_ink(&[])
        .says(&["symbol-data"]);
}

#[test]
fn the_mode_of_a_barcode_sets_its_element_widths() {
    for (mode, module) in [(1, 2), (2, 3), (3, 4)] {
        star(&format!("ESC b 2 1 {mode} 40 '1234567' RS")).has_boxes(&[(0, 0, 67 * module, 40)]);
    }
    for (mode, (narrow, wide)) in (1..).zip([
        (2, 6),
        (3, 9),
        (4, 12),
        (2, 5),
        (3, 8),
        (4, 10),
        (2, 4),
        (3, 6),
        (4, 8),
    ]) {
        star(&format!("ESC b 4 1 {mode} 40 A RS")).has_boxes(&[(0, 0, 20 * narrow + 9 * wide, 40)]);
    }
    for (mode, (narrow, wide)) in (1..).zip([
        (2, 5),
        (4, 10),
        (6, 15),
        (2, 4),
        (4, 8),
        (6, 12),
        (2, 6),
        (3, 9),
        (4, 12),
    ]) {
        star(&format!("ESC b 5 1 {mode} 40 '12' RS")).has_boxes(&[(
            0,
            0,
            12 * narrow + 5 * wide,
            40,
        )]);
    }
}

#[test]
fn code_128_starts_in_set_c_after_more_than_four_digits() {
    star("ESC b 6 1 1 40 '12' RS").has_boxes(&[(0, 0, 2 * (11 * 4 + 13), 40)]);
    star("ESC b 6 1 1 40 '123456' RS").has_boxes(&[(0, 0, 2 * (11 * 5 + 13), 40)]);
}

#[test]
fn a_barcode_may_have_digits_and_may_leave_the_line_open() {
    star("ESC b 2 2 1 RS '1234567' RS")
        .has_boxes(&[(0, 0, 134, 30), (19, 34, 96, 24)])
        .is_long(58)
        .is_quiet();
    star("ESC b 2 3 1 40 '1234567' RS A LF")
        .has_boxes(&[(0, 0, 134, 40), (134, 16, 12, 24)])
        .is_long(40);
}

#[test]
fn a_barcode_with_a_bad_parameter_is_dropped_through_its_end() {
    for parameters in ["14 1 1 40", "2 5 1 40", "2 1 4 40", "2 1 1 0"] {
        star(&format!("ESC b {parameters} '1234567' RS 'ok' LF"))
            .reads("ok\n")
            .says(&["out-of-range"]);
    }
    star("ESC b 4 1 3 40 'TOO LONG TO FIT' RS")
        .has_ink(&[])
        .says(&["symbol-too-large"]);
}

#[test]
fn a_qr_code_takes_its_settings_and_prints_the_waiting_line_first() {
    star(&format!("{QR_DATA} B ESC GS y P"))
        .has_boxes(&[(0, 0, 12, 24), (0, 32, 63, 63)])
        .is_quiet();
    star(
        "ESC GS y S '0' 2 ESC GS y S '1' 3 ESC GS y S '2' 8 ESC GS a 1 ESC \
        GS y D '1' 0 [ 'a'*8 ] ESC GS y P",
    )
    .has_boxes(&[(188, 0, 200, 200)]);
    star("ESC GS y D '2' 2 1 [ '12' ] 3 [ 'ab' ] ESC GS y P").scans(&["12ab"]);
}

#[test]
fn a_pdf417_takes_its_settings() {
    let finish = "ESC GS x D [ 'AB' ] ESC GS x P";
    star(&format!("ESC GS x S '0' 1 10 2 {finish}"))
        .has_boxes(&[(0, 0, 206, 60)])
        .is_quiet();
    star(&format!(
        "ESC GS x S '0' 1 0 1 ESC GS x S '1' 2 ESC GS x S '2' 3 ESC GS x S '3' 4 {finish}"
    ))
    .has_boxes(&[(0, 0, 258, 120)]);
    star(&format!("ESC GS x S '0' 1 0 0 {finish}"))
        .scans(&["AB"])
        .says(&["out-of-range"]);
    star("ESC GS x D [ 'x'*1025 ] 'ok' LF")
        .reads("ok\n")
        .says(&["out-of-range"]);
}

#[test]
fn symbol_data_is_kept_apart_and_lasts_until_initialising() {
    star(&format!("{QR_DATA} ESC GS x D [ B ] ESC GS y P ESC GS x P")).scans(&["A", "B"]);
    for reset in ["ESC @", "CAN"] {
        star(&format!("{QR_DATA} {reset} ESC GS y P"))
            .has_ink(&[])
            .says(&["symbol-data"]);
    }
}

#[test]
fn a_symbol_can_be_asked_whether_it_prints() {
    star(&format!("ESC GS y I {QR_DATA} ESC GS y I")).replies("ESC GS y I 0w ESC GS y I 63w");
    star("ESC GS x I ESC GS x D [ A ] ESC GS x I").replies("ESC GS x I 1 ESC GS x I 0");
}

#[test]
fn a_page_has_an_area_and_a_direction() {
    let page = "ESC GS P '0' ESC GS P '3' 10w 20w 100w 80w";
    star(&format!(
        "{page} ESC GS P '4' 30w ESC GS P '5' 4w ESC L 2w 0xffff ESC GS P '7'"
    ))
    .has_ink(&[(10, 30, 2, 24)])
    .is_long(100)
    .is_quiet();
    star(&format!(
        "{page} A ESC GS P '8' ESC GS P '2' 3 ESC GS P '4' 24w \
        ESC L 2w 0xffff ESC GS P '6' ESC GS P '1'"
    ))
    .has_ink(&[(86, 20, 24, 2)]);
}

#[test]
fn the_first_line_of_a_page_is_whole() {
    star_cells("ESC GS P '0' ESC GS P '3' 10w 20w 100w 80w SP ESC GS P '7'")
        .has_ink(&[(10, 20, 12, 24)])
        .is_quiet();
}

#[test]
fn turnover_turns_each_page_that_a_cut_or_a_feed_ends() {
    let turned = [(564, 40, 12, 24), (552, 8, 24, 24)];
    star_cells("ESC GS h '0' 1 0 0 SP LF SP SP LF ESC d 3").has_ink(&turned);
    star_cells("ESC GS h '0' 1 0 0 SP LF SP SP LF ESC GS g '0' 0 0").has_ink(&turned);
    star_cells("SP LF ESC GS h '0' 1 0 0 SP LF FF").has_ink(&[(0, 0, 12, 24), (564, 40, 12, 24)]);
    star_cells("ESC GS h '0' 1 0 0 SP LF").has_ink(&[(0, 0, 12, 24)]);

    let printed = star("ESC GS h '0' 1 0 0 ESC @ A LF ESC d 3 B LF ESC d 3");
    for sheet in &printed.is_quiet().receipt.sheets {
        assert_eq!(
            (sheet.items[0].bounds.x, sheet.items[0].rotation_degrees()),
            (564, 180)
        );
    }
}

#[test]
fn all_logos_are_printed_under_their_numbers_or_erased() {
    const DEFINE: &str = "ESC FS q 2 1w 1w 0xff*8 2w 1w 0xff*16";
    star(&format!("{DEFINE} ESC RS L 3 A LF"))
        .reads("LOGO No. 1\n[image 16x16]\nLOGO No. 2\n[image 32x16]\n[cut partial]\nA\n")
        .is_quiet();
    star(&format!("{DEFINE} ESC RS L 255 ESC RS L 0")).says(&["missing-image"]);
}
