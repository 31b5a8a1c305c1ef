//! Star's cutter, drawers, buzzers, resets and status.

use tearoff::{Language, Sensors};

use crate::support::*;

const IDLE: &str = "0x2306 0*7";

type Change = fn(&mut Sensors);

fn live() -> Live {
    Live::new(&model("star-tsp650"))
}

#[test]
fn a_cut_prints_the_waiting_line_first() {
    for (mode, kind) in [
        ("0", "full"),
        ("'1'", "partial"),
        ("2", "full"),
        ("'3'", "partial"),
    ] {
        star(&format!("A ESC d {mode} B LF"))
            .reads(&format!("A\n[cut {kind}]\nB\n"))
            .has_sheets(&[32, 32]);
    }
    print_on_star("bixolon-srp-350", "A ESC d 2").reads("A\n[cut partial]\n");
}

#[test]
fn only_the_feeding_cuts_bring_the_last_line_past_the_blade() {
    let options = model("star-tsp650").cutter_gap(true);
    print_with(&options, "A ESC a 5 ESC d 0 B LF").has_sheets(&[40, 152]);
    print_with(&options, "A ESC a 5 ESC d 2 B LF").has_sheets(&[160, 152]);
}

#[test]
fn only_the_first_drawer_has_a_pulse_that_can_be_set() {
    let second = ("drawer", 5, 200, 200);
    star("BEL ESC BEL 11 55 ESC @ FS SUB EM")
        .signals(&[
            ("drawer", 2, 200, 200),
            ("drawer", 2, 110, 550),
            second,
            second,
        ])
        .is_quiet();
    star("FS 'p' LF").reads("[drawer pin 2]\np\n");
}

#[test]
fn an_offline_srp_350_opens_a_drawer_on_arrival_unless_it_is_sent_bel() {
    for (name, early) in [("bixolon-srp-350", 3), ("star-tsp650", 0)] {
        let mut printer = Live::new(&model(name).language(Language::Star));
        printer
            .sense(|sensors| sensors.paper_out = true)
            .send("BEL FS SUB EM");
        assert_eq!(printer.0.take_events().len(), early);
        assert_eq!(
            printer
                .sense(|sensors| sensors.paper_out = false)
                .0
                .take_events()
                .len(),
            4 - early
        );
    }
}

#[test]
fn each_buzzer_command_beeps() {
    star("RS ESC GS BEL '1' 5 10 ESC GS EM DC1 1 2 3 ESC GS EM DC2 1 4 0").signals(&[
        ("beep", 1, 0, 0),
        ("beep", 1, 100, 200),
        ("beep", 4, 40, 60),
    ]);
}

#[test]
fn a_deselected_printer_drops_everything() {
    star("A DC3 'lost' ESC @ LF DC1 B LF")
        .reads("AB\n")
        .says(&["deselected"]);
}

#[test]
fn initialising_prints_the_line_and_cancelling_drops_it() {
    star("A ESC @ B LF").reads("A\nB\n").is_quiet();
    for reset in ["CAN", "ESC ACK CAN"] {
        star(&format!("A {reset} B LF")).reads("B\n");
    }
}

#[test]
fn every_reset_restores_the_text_and_layout() {
    let changes = "ESC RS F 1 ESC GS t 10 ESC R 2 ESC / 1 ESC SP 3 ESC E ESC - 1 \
        ESC _ 1 ESC 4 SI ESC 0 ESC D 5 0 ESC l 2 ESC Q 40
        ESC i 1 1 ESC GS a 2 ESC C 3 ESC B 2 0 ESC GS y S '2' 8 ESC $ 1";
    let job = "'0[' HT 0x82 VT LF ESC GS y D '1' 0 [ A ] ESC GS y P FF";
    for reset in ["ESC @", "CAN", "ESC ACK CAN", "ESC GS ETX 3 0 0"] {
        star(&format!("{changes} {reset} {job}")).looks_like(&star(job));
    }
}

#[test]
fn a_hardware_reset_prints_the_self_test() {
    assert!(
        print_on_star("bixolon-srp-350", "ESC ? LF NUL")
            .is_quiet()
            .receipt
            .text()
            .contains("srp-350")
    );
}

#[test]
fn each_sensor_sets_its_bits_of_the_three_statuses() {
    let cases: [(Change, &str); 7] = [
        (|_| {}, "0x20 0x10 0x2306 0*7"),
        (
            |sensors| sensors.drawer_open = true,
            "0xa0 0x90 0x2306 0x04 0*6",
        ),
        (
            |sensors| sensors.cover_open = true,
            "0x24 0x10 0x2306 0x28 0*6",
        ),
        (
            |sensors| sensors.paper_low = true,
            "0x20 0x14 0x2306 0x00000004 0*3",
        ),
        (
            |sensors| sensors.paper_out = true,
            "0x28 0x1c 0x2306 0x0800000c 0*3",
        ),
        (
            |sensors| sensors.fatal_error = true,
            "0x24 0x10 0x2306 0x0820 0*5",
        ),
        (
            |sensors| sensors.cutter_error = true,
            "0x24 0x10 0x2306 0x0808 0*5",
        ),
    ];
    for (change, answer) in cases {
        Live::new(&model("star-tsp650").language(Language::Star))
            .sense(change)
            .send("ENQ EOT ESC ACK SOH")
            .answers(answer);
    }
}

#[test]
fn a_request_that_overtook_held_input_is_not_answered_again() {
    let mut printer = live();
    printer
        .send("ESC RS a 0")
        .sense(|sensors| sensors.cover_open = true)
        .send("A LF ENQ")
        .answers("0x24");
    printer
        .sense(|sensors| sensors.cover_open = false)
        .answers("")
        .finish()
        .reads("A\n");
}

#[test]
fn automatic_status_is_sent_on_each_change_and_survives_initialising() {
    let mut printer = live();
    printer
        .send("ESC RS a 1 ESC @")
        .answers("")
        .sense(|sensors| sensors.cover_open = true)
        .answers("0x2306 0x28 0*6");
    printer
        .sense(|sensors| sensors.cover_open = false)
        .answers(IDLE);
    printer
        .send("ESC RS a 0")
        .sense(|sensors| sensors.paper_low = true)
        .answers("");
}

#[test]
fn progress_marks_are_counted_in_the_status() {
    star("ESC RS a 1 ETB ESC ACK SOH").replies("0x2306 2 0*4 2 0 0x2306 0*5 2 0");
    star("ETB*9 ESC ACK SOH").replies("0x2306 2 0*4 0x22 0");
    star("ETB*32 ESC ACK SOH").replies("0x2306 2 0*6");
    for clear in ["ESC RS E 0", "CAN"] {
        star(&format!("ETB {clear} ESC ACK SOH")).replies(IDLE);
    }
}

#[test]
fn the_print_counter_is_echoed_counted_and_zeroed() {
    star(
        "A ESC GS ETX 1 7 8 ESC GS ETX 0 0 0 ESC GS ETX 2 0 0 ESC GS ETX 0 0 0 B ESC GS ETX 4 0 0",
    )
    .replies("0x1b1d03 1 7 8 1 0 0x1b1d03 0 0 0 1 0 0x1b1d03 0*5")
    .reads("A\nB\n");
}
