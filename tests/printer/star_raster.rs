//! Star's raster mode.

use crate::support::*;

const ROW: &str = "b [ 0xff ]";

fn raster(source: &str) -> Printed {
    star(&format!("ESC * r R ESC * r A {source}"))
}

#[test]
fn rows_are_laid_from_the_top_and_may_be_overlaid_or_skipped() {
    raster("b [ 0x8001 ] k [ 0xf0 ] b [ 0x0f ] ESC * r Y '10' 0 b [ 0x40 ] ESC * r B")
        .has_ink(&[(0, 0, 1, 1), (15, 0, 1, 1), (0, 1, 8, 1), (1, 12, 1, 1)])
        .is_long(13)
        .is_quiet();
}

#[test]
fn margins_count_eight_dots_and_clip_the_rows() {
    raster("ESC * r m l '2' 0 ESC * r m r '69' 0 b [ 0xffff ] ESC * r B")
        .has_ink(&[(16, 0, 8, 1)])
        .says(&["image-clipped"]);
}

#[test]
fn a_page_of_fixed_length_is_padded() {
    raster(&format!(
        "ESC * r P '200' 0 {ROW} ESC FF NUL ESC * r P '0' 0 {ROW} ESC FF EOT"
    ))
    .has_sheets(&[200, 1]);
}

#[test]
fn pages_and_documents_end_with_their_own_actions() {
    for (action, cut) in [
        (0, "[cut full]\n"),
        (1, ""),
        (2, ""),
        (3, ""),
        (8, "[cut full]\n"),
        (9, "[cut full]\n"),
        (12, "[cut partial]\n"),
        (13, "[cut partial]\n"),
        (36, "[cut full]\n"),
        (37, "[cut full]\n"),
    ] {
        for (setting, ending) in [("F", "ESC FF NUL"), ("E", "ESC FF EOT"), ("E", "ESC * r B")] {
            raster(&format!("ESC * r {setting} '{action}' 0 {ROW} {ending}"))
                .reads(&format!("[image 576x1]\n{cut}"));
        }
    }
}

#[test]
fn an_ending_with_no_rows_does_nothing() {
    raster(&format!("{ROW} ESC FF NUL ESC FF EOT ESC * r B"))
        .is_long(1)
        .is_quiet();
}

#[test]
fn rows_can_be_cleared_and_are_reported_if_never_ended() {
    raster(&format!("{ROW} ESC * r C b [ 0x80 ] ESC * r B"))
        .has_ink(&[(0, 0, 1, 1)])
        .is_quiet();
    raster(ROW).has_sheets(&[]).says(&["unprinted-data"]);
}

#[test]
fn text_prints_before_and_after_raster_mode_but_not_within() {
    star(&format!(
        "A ESC * r A ESC * r E '1' 0 'lost' LF {ROW} ESC * r B 'b' LF"
    ))
    .reads("A\n[image 576x1]\nb\n")
    .says(&["wrong-mode"]);
}

#[test]
fn settings_outside_raster_mode_have_no_effect() {
    star(&format!(
        "ESC * r D '1' 0 ESC * r m l '2' 0 ESC * r A {ROW} ESC * r B"
    ))
    .has_ink(&[(0, 0, 8, 1)])
    .signals(&[]);
}

#[test]
fn raster_mode_opens_drawers_answers_and_skips_its_other_settings() {
    raster("ESC * r D '3' 0 ESC * r D '0' 0")
        .signals(&[("drawer", 2, 200, 200), ("drawer", 5, 200, 200)]);
    raster("ESC ACK SOH").replies("0x2306 0*7");
    raster(&format!(
        "ESC * r Q '2' 0 ESC * r T '1' 0 ESC * r K '0' 0 \
        ESC * r V '1' '2' 0 ESC * r N '4' 0 {ROW} NUL b [ 0x80 ] ESC * r B"
    ))
    .has_ink(&[(0, 0, 1, 1)])
    .is_quiet();
}
