//! Telling Star from ESC/POS.

use tearoff::Language::{self, EscPos, Star};
use tearoff::{Emulator, Options};

use crate::notation::bytes;
use crate::support::*;

/// Both as a whole job and a byte at a time.
#[track_caller]
fn assert_detected(source: &str, language: Language) {
    let whole = print_with(&Options::new(), source).receipt;
    assert_eq!(whole.language, language, "{source}");
    let mut printer = Emulator::new(&Options::new());
    bytes(source).chunks(1).for_each(|byte| printer.feed(byte));
    assert_eq!(printer.finish(), whole, "{source}");
}

#[test]
fn a_command_that_only_star_has_decides() {
    for marker in [
        "ESC GS a 1",
        "ESC RS F 0",
        "ESC FS p 1 0",
        "ESC ACK SOH",
        "ESC BEL 9 9",
        "ESC * r R",
        "ESC b 4 1 1 40 A RS",
        "ESC F",
        "ESC 0",
        "ESC z 1",
        "ESC h 1",
        "ESC k 1w 0*24",
        "ESC X 1w 0*3",
    ] {
        assert_detected(&format!("ESC @ 'Shop' LF {marker} 'Total' LF"), Star);
    }
}

#[test]
fn a_command_that_only_escpos_has_decides() {
    for marker in [
        "GS ! 0",
        "GS V 65 0",
        "GS ( k [ 49 67 3 ]",
        BAR,
        "ESC * 0 1w 0",
        "ESC ! 0",
        "ESC { 0",
        "ESC 3 9",
        "DLE EOT 1",
        "FS .",
        "FS &",
        "FS p 1 0",
    ] {
        assert_detected(
            &format!("ESC @ 'Shop' LF {marker} 'Total' LF ESC GS a 1"),
            EscPos,
        );
    }
}

#[test]
fn one_early_command_of_the_other_language_is_outweighed() {
    for slip in [
        "ESC 0",
        "ESC z 1",
        "ESC h 1",
        "ESC F",
        "ESC GS a 1",
        "ESC b",
    ] {
        assert_detected(&format!("{slip} 'Shop' LF {BAR} {QR} GS V 66 0"), EscPos);
        assert_detected(&format!("{slip} 'Shop' LF GS V 66 0"), EscPos);
    }
    assert_detected("ESC 0 ESC @ FS . 'Shop' LF", EscPos);
    assert_detected("ESC 0 ESC a 1 'Shop' LF ESC d 3 GS V 0", EscPos);
    assert_detected("ESC ! 0 ESC GS a 1 A LF ESC GS a 0 B LF ESC d 2", Star);
    print_with(&Options::new(), &format!("ESC @ ESC 0 ESC ! 0 A LF {QR}"))
        .says(&["unknown-command"])
        .scans(&["A"]);
}

#[test]
fn a_cut_settles_the_language_once_there_is_a_marker() {
    for source in ["ESC ! 0 A LF ESC i", "ESC 0 A LF ESC d 2", "A LF GS V 66 0"] {
        assert_eq!(
            Live::new(&Options::new())
                .send(source)
                .0
                .take_sheets()
                .len(),
            1
        );
    }
}

#[test]
fn an_opening_poll_is_answered_and_leaves_the_language_open() {
    let mut printer = Live::new(&Options::new());
    printer.send("DLE EOT 1").answers("0x12");
    printer
        .send("ESC GS a 0 A LF ESC d 2")
        .finish()
        .reads("A\n[cut full]\n");
    assert_detected("ESC @ DLE EOT 1 DLE EOT 4 ESC GS a 1 A LF", Star);
    assert_detected("DLE EOT 1 ESC 0 A LF", EscPos);
}

#[test]
fn markers_inside_parameters_and_payloads_do_not_count() {
    assert_detected("ESC J 27 GS ! 0", EscPos);
    assert_detected("ESC & 3 A A 1 ESC GS a GS ! 0", EscPos);
    assert_detected("ESC a GS ! A LF ESC GS a 1", Star);
}

#[test]
fn with_no_marker_the_better_fit_wins_and_a_tie_is_escpos() {
    for source in [
        "",
        "'plain text' LF",
        "ESC @ ESC a 1 ESC E 1 A LF ESC d 3",
        "A LF ESC i",
        "A LF ESC p 0 25 250",
        "'Ring' BEL LF",
        "ESC t 2 ESC M 1 A LF",
    ] {
        assert_detected(source, EscPos);
    }
    for source in [
        "ESC 4 A ESC 5 LF ESC d 2",
        "ESC l 2 ESC Q 40 A LF",
        "ENQ",
        "BEL",
        "SO A DC4 LF ESC d 3",
    ] {
        assert_detected(source, Star);
    }
}

#[test]
fn a_star_job_made_of_shared_commands_is_told_by_their_parameters() {
    assert_detected(
        "ESC @ ESC i 1 1 'Shop' LF ESC i 0 0 'Total' LF ESC d 2",
        Star,
    );
    assert_detected(
        "ESC @ ESC W 1 'Shop' LF ESC W 0 'Total' LF VT VT ESC d 2",
        Star,
    );
}

#[test]
fn a_star_cut_is_not_taken_for_a_feed_of_fifty_lines() {
    assert_detected("ESC @ 'Total' LF ESC d '3'", Star);
    assert_detected("ESC @ 'Total' LF ESC d '3' GS V 0", EscPos);
}

#[test]
fn a_star_band_decides_before_its_dots_can_pass_for_escpos() {
    for band in [
        "ESC K 3w GS V 0",
        "ESC L 3w GS V 0",
        "ESC L 576w GS ! 0*574",
    ] {
        assert_detected(&format!("ESC @ {band} LF"), Star);
    }
    for page in [
        "ESC L",
        "ESC L FF",
        "ESC L A LF FF",
        "ESC L ESC T 1 A FF",
        "A ESC K 9 LF",
    ] {
        assert_detected(page, EscPos);
    }
}

#[test]
fn a_named_language_always_wins() {
    print_with(&Options::new().language(Star), "A ESC d 3")
        .reads("A\n[cut partial]\n")
        .is_quiet();
    assert_eq!(print("ESC GS a 1 A LF").receipt.language, EscPos);
}

#[test]
fn the_srp_350_speaks_both_and_other_models_only_their_own() {
    assert_eq!(
        print_with(&model("bixolon-srp-350"), "ESC 0 A LF")
            .receipt
            .language,
        Star
    );
    assert_eq!(
        print_with(&model("elgin-i9"), "ESC 0 A LF")
            .receipt
            .language,
        EscPos
    );
    print_with(&model("star-tsp650"), "A ESC d 3")
        .reads("A\n[cut partial]\n")
        .is_quiet();
}

#[test]
fn a_host_that_waits_for_an_answer_gets_it_in_its_language() {
    Live::new(&Options::new()).send("DLE EOT 1").answers("0x12");
    Live::new(&Options::new())
        .send("ESC ACK SOH")
        .answers("0x2306 0*7");
    for (request, answer) in [("ENQ", "0x20"), ("ESC v", "0")] {
        let mut printer = Live::new(&Options::new());
        printer.send(request).0.idle();
        printer.answers(answer);
    }
}

#[test]
fn a_model_with_one_language_answers_a_waiting_host_whatever_came_before() {
    let mut printer = Live::new(&model("star-tsp650"));
    printer.send("'Total' LF ENQ").0.idle();
    printer.answers("0x20").finish().reads("Total\n").is_quiet();
}

#[test]
fn a_pause_before_the_first_marker_decides_nothing() {
    let mut printer = Live::new(&Options::new());
    printer.send("ESC @").0.idle();
    assert_eq!(
        printer.send("ESC GS a 1 A LF").finish().receipt.language,
        Star
    );
}

#[test]
fn each_job_is_judged_afresh() {
    let mut printer = Live::new(&Options::new());
    printer.send("ESC 0 A LF").finish().is_long(24);
    printer.send("GS ! 0 A LF").finish().is_long(30).is_quiet();
}
