//! Recording and replaying the macro.

use crate::support::*;

#[test]
fn a_macro_runs_as_it_is_recorded_and_as_often_as_asked() {
    print("GS : A LF GS : B LF GS ^ 2 255 0")
        .reads("A\nB\nA\nA\n")
        .is_quiet();
    print("GS : A GS : GS ^ 1 0 1 GS ^ 0 0 0 LF")
        .reads("AA\n")
        .is_quiet();
}

#[test]
fn a_macro_replays_commands_and_survives_initialising() {
    print("GS : ESC @ GS B 1 ESC a 2 GS : ESC @ GS ^ 1 0 0 SP LF")
        .has_ink(&[(564, 0, 12, 24)])
        .is_quiet();
}

#[test]
fn a_new_macro_replaces_the_old_and_an_empty_one_leaves_none() {
    print("GS : A GS : GS : B GS : GS ^ 1 0 0 LF").reads("ABB\n");
    print("GS : A GS : GS : GS : GS ^ 1 0 0 LF")
        .reads("A\n")
        .says(&["bad-macro"]);
}

#[test]
fn a_macro_keeps_its_first_2048_bytes() {
    print("GS : CR*2047 A GS : GS ^ 1 0 0 LF")
        .reads("AA\n")
        .is_quiet();
    print("GS : CR*2047 'AB' GS : GS ^ 1 0 0 LF")
        .reads("ABA\n")
        .says(&["bad-macro"]);
}

#[test]
fn running_a_macro_while_recording_erases_it() {
    print("GS : A GS ^ 1 0 0 B GS ^ 1 0 0 LF")
        .reads("AB\n")
        .says(&["bad-macro"; 2]);
}

#[test]
fn an_image_ends_the_recording_and_prints_as_usual() {
    print(&format!("GS : A LF {BAR} B LF GS ^ 1 0 0"))
        .reads("A\n[image 8x2]\nB\nA\n")
        .says(&["bad-macro"]);
    for definition in [
        "GS ( L [ 48 67 48 'AB' 1 8w 1w 49 0xff ]",
        "GS ( L [ 48 83 48 'AB' 1 8w 1w 49 0xff ]",
    ] {
        print(&format!("GS : A LF {definition} B LF GS ^ 1 0 0"))
            .reads("A\nB\nA\n")
            .says(&["bad-macro"]);
    }
}

#[test]
fn defining_logos_erases_the_macro() {
    print("GS : A LF GS : FS q 1 1w 1w 0*8 GS ^ 1 0 0")
        .reads("A\n")
        .says(&["bad-macro"]);
}
