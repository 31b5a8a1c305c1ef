//! Commands that act as they arrive, and a printer that is offline.

use tearoff::Sensors;

use crate::support::*;

const ALL_FOUR: &str = "DLE EOT 1 DLE EOT 2 DLE EOT 3 DLE EOT 4";
const DROP_BUFFERS: &str = "DLE DC4 8 1 3 20 1 6 2 8";

type Change = fn(&mut Sensors);

#[test]
fn each_sensor_sets_its_bits_of_the_four_statuses() {
    let cases: [(Change, &str); 9] = [
        (|_| {}, "0x12121212"),
        (|sensors| sensors.drawer_open = true, "0x16121212"),
        (|sensors| sensors.cover_open = true, "0x1a161212"),
        (|sensors| sensors.feed_button = true, "0x1a1a1212"),
        (|sensors| sensors.paper_low = true, "0x1212121e"),
        (|sensors| sensors.paper_out = true, "0x1a32127e"),
        (|sensors| sensors.cutter_error = true, "0x1a521a12"),
        (|sensors| sensors.fatal_error = true, "0x1a523212"),
        (|sensors| sensors.head_hot = true, "0x1a525212"),
    ];
    for (change, answer) in cases {
        Live::escpos().sense(change).send(ALL_FOUR).answers(answer);
    }
}

#[test]
fn an_offline_printer_holds_its_input_and_real_time_replies_overtake_it() {
    let mut printer = Live::escpos();
    printer
        .sense(|sensors| sensors.paper_out = true)
        .send("A LF GS V 65 0 GS r 1 DLE EOT 1")
        .answers("0x1a");
    assert!(printer.0.is_offline() && printer.0.take_sheets().is_empty());
    printer
        .sense(|sensors| sensors.paper_out = false)
        .answers("0")
        .finish()
        .reads("A\n[cut full]\n")
        .is_quiet();
}

#[test]
fn a_job_that_ends_offline_says_that_it_never_printed() {
    Live::escpos()
        .sense(|sensors| sensors.cover_open = true)
        .send("A LF")
        .finish()
        .has_sheets(&[])
        .says(&["unprinted-data"]);
}

#[test]
fn the_job_can_make_low_paper_stop_the_printer() {
    let mut printer = Live::escpos();
    printer
        .send("ESC c '4' 1")
        .sense(|sensors| sensors.paper_low = true)
        .send(ALL_FOUR)
        .answers("0x1a32121e");
}

#[test]
fn the_job_can_lock_the_feed_button() {
    Live::escpos()
        .send("ESC c '5' 1")
        .sense(|sensors| sensors.feed_button = true)
        .send(ALL_FOUR)
        .answers("0x12121212");
}

#[test]
fn recovering_from_a_cutter_error_keeps_or_drops_what_waited() {
    for (recovery, text) in [
        ("DLE ENQ 1", "AB\nC\n"),
        ("DLE ENQ 2", "C\n"),
        (DROP_BUFFERS, "C\n"),
    ] {
        let mut printer = Live::escpos();
        printer
            .send("A CR")
            .sense(|sensors| sensors.cutter_error = true)
            .send(&format!("B LF {recovery} C LF"));
        assert!(!printer.0.is_offline());
        printer.finish().reads(text);
    }
}

#[test]
fn recovery_does_nothing_without_a_recoverable_error() {
    print("A DLE ENQ 2 B LF").reads("AB\n").is_quiet();
    Live::escpos()
        .sense(|sensors| sensors.fatal_error = true)
        .send("DLE ENQ 1 DLE EOT 3")
        .answers("0x32");
}

#[test]
fn a_real_time_pulse_lasts_tenths_of_a_second_and_can_be_forbidden() {
    print("DLE DC4 1 0 1 DLE DC4 1 1 8")
        .signals(&[("drawer", 2, 100, 100), ("drawer", 5, 800, 800)])
        .replies("")
        .is_quiet();
    print("DLE DC4 1 0 9 DLE DC4 1 2 1").signals(&[]);
    print("GS ( D [ 20 1 0 ] DLE DC4 1 0 1 DLE EOT 1")
        .signals(&[])
        .replies("0x12");
    print("GS ( D [ 20 1 0 ] ESC @ DLE DC4 1 0 1").signals(&[("drawer", 2, 100, 100)]);
}

#[test]
fn the_real_time_buzzer_beeps() {
    print("DLE DC4 3 1 2 0 3 4 'ok' LF")
        .reads("[beep]\nok\n")
        .replies("")
        .is_quiet();
}

#[test]
fn shutting_down_must_be_allowed_first_and_ends_all_work() {
    print("DLE DC4 2 1 8 A LF").replies("").reads("A\n");
    print("GS ( D [ 20 2 1 ] DLE DC4 2 1 8 ESC = 1 A LF DLE EOT 1")
        .replies("0x3b3000")
        .reads("");
}

#[test]
fn a_single_report_leaves_automatic_status_off() {
    let mut printer = Live::escpos();
    printer
        .send("DLE DC4 7 1 DLE DC4 7 2")
        .answers("0x10000000 0x39414000")
        .sense(|sensors| sensors.cover_open = true)
        .answers("");
    print_on("epson-tm-t20", "DLE DC4 7 1").replies("");
}

#[test]
fn dropping_the_buffers_abandons_the_command_line_and_page_but_keeps_the_style() {
    for waiting in ["A", "ESC L A", "GS v '0' 0 99w 99w 0xff"] {
        cells(&format!("{waiting} {DROP_BUFFERS} SP LF"))
            .has_ink(&[(0, 0, 12, 24)])
            .is_long(30)
            .replies("0x372500");
    }
}

#[test]
fn dropping_the_buffers_restores_the_page_area_in_either_mode() {
    for mode in ["ESC L", ""] {
        cells(&format!(
            "{mode} ESC W 9w 9w 99w 99w {DROP_BUFFERS} ESC L SP FF"
        ))
        .has_ink(&[(0, 0, 12, 24)])
        .is_long(831);
    }
}

#[test]
fn a_real_time_command_inside_other_data_acts_and_stays_data() {
    print("GS v '0' 0 3w 1w DLE EOT 1")
        .has_ink(&[(3, 0, 1, 1), (13, 0, 1, 1), (23, 0, 1, 1)])
        .replies("0x12");
    print(&format!("ESC 3 DLE EOT 3 LF {BAR}"))
        .has_ink(&[(0, 8, 8, 2)])
        .replies("0x12");
}

#[test]
fn a_real_time_command_is_answered_once_however_it_is_split() {
    Live::escpos()
        .send("DLE")
        .answers("")
        .send("EOT")
        .answers("")
        .send("1")
        .answers("0x12")
        .send("A LF")
        .answers("");
    Live::escpos()
        .send("GS v '0' 0 9w 9w DLE DLE EOT")
        .send("1")
        .answers("0x12");
}

#[test]
fn only_a_whole_and_legal_sequence_fires() {
    print("GS v '0' 0 1w 16w DLE EOT 0 DLE EOT 5 DLE DC4 1 0 0 DLE DC4 8 1 4")
        .replies("")
        .signals(&[])
        .is_quiet();
}

#[test]
fn epson_suspends_real_time_commands_within_graphics_and_logos() {
    for source in [
        "GS ( L [ 48 112 48 1 1 49 24w 1w DLE EOT 1 ]",
        "GS 8 L [[ 48 112 48 1 1 49 24w 1w DLE EOT 1 ]]",
        "FS q 1 1w 1w 0*5 DLE EOT 1",
    ] {
        print_on("epson-tm-t20", source).replies("");
        print_on("elgin-i9", source).replies("0x12");
    }
    print_on("epson-tm-t20", "GS v '0' 0 3w 1w DLE EOT 1").replies("0x12");
}
