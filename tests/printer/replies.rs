//! Answers that come in the order of the stream.

use crate::support::*;

const KEYS: &str = "GS ( L [ 48 64 'KC' ]";

#[test]
fn paper_and_drawer_status_are_zero_when_idle() {
    print("GS r 1 GS r '1' GS r 2 GS r '2' ESC v ESC u 0")
        .replies("0*6")
        .is_quiet();
    print("GS r 3 GS I 4 DLE EOT 5").replies("");
}

#[test]
fn paper_and_drawer_status_follow_the_sensors() {
    Live::escpos()
        .sense(|sensors| sensors.paper_low = true)
        .send("GS r 1 ESC v GS r 2")
        .answers("3 3 0");
    Live::escpos()
        .sense(|sensors| sensors.drawer_open = true)
        .send("GS r 2 ESC u 0 GS r 1")
        .answers("1 1 0");
}

#[test]
fn the_level_that_means_an_open_drawer_is_the_profiles() {
    let mut printer = Live::new(&custom("drawer_open_is_high = false"));
    printer
        .send("GS r 2 DLE EOT 1")
        .answers("1 0x16")
        .sense(|sensors| sensors.drawer_open = true)
        .send("GS r 2")
        .answers("0");
}

#[test]
fn each_model_names_itself() {
    print_on("elgin-i9", "GS I 1 GS I '2' GS I 3 GS I 66 GS I 67 GS I 69")
        .replies("0x20 2 '_ELGIN' 0 '_i9' 0 '_' 0");
    print_on(
        "bixolon-srp-350",
        "GS I '1' GS I 2 GS I '3' GS I 65 GS I 66",
    )
    .replies("0x20 2 2");
    print_on("epson-tm-t88v", "GS I 1 GS I 66 GS I 67").replies("0x20 '_EPSON' 0 '_TM-T88V' 0");
    print_on("epson-tm-t20", "GS I 1").replies("0x63");
    print("GS I 65 GS I 68").replies("'_1.00' 0 '_0000000000' 0");
}

#[test]
fn a_chinese_model_names_its_font() {
    for (set, name) in [("gb18030", "CHINA GB18030"), ("big5", "TAIWAN BIG-5")] {
        print_with(
            &model("elgin-i9").multibyte(set.parse().unwrap()),
            "GS I 2 GS I 69",
        )
        .replies(&format!("3 '_{name}' 0"));
    }
}

#[test]
fn automatic_status_is_sent_at_once_and_on_each_watched_change() {
    let mut printer = Live::escpos();
    printer.send("GS a 15").answers("0x10000000");
    printer
        .sense(|sensors| sensors.drawer_open = true)
        .answers("0x14000000");
    printer
        .sense(|sensors| sensors.paper_low = true)
        .answers("0x14000300");
    printer
        .sense(|sensors| sensors.cover_open = true)
        .answers("0x3c000300");
    printer
        .sense(|sensors| sensors.paper_out = true)
        .answers("0x3c000f00");
    printer
        .sense(|sensors| {
            (sensors.cutter_error, sensors.fatal_error, sensors.head_hot) = (true, true, true)
        })
        .answers("0x3c680f00");
    printer
        .sense(|sensors| *sensors = Default::default())
        .answers("0x10000000");
    printer
        .sense(|sensors| sensors.feed_button = true)
        .answers("0x58000000");
    printer.sense(|_| {}).answers("");
}

#[test]
fn automatic_status_ignores_other_changes_but_shows_the_whole_state() {
    let mut printer = Live::escpos();
    printer
        .send("GS a 8")
        .answers("0x10000000")
        .sense(|sensors| sensors.drawer_open = true)
        .answers("");
    printer
        .sense(|sensors| sensors.paper_low = true)
        .answers("0x14000300");
}

#[test]
fn automatic_status_stops_when_told_or_initialised_but_not_when_deselected() {
    for (command, answer) in [("GS a 0", ""), ("ESC @", ""), ("ESC = 0", "0x14000000")] {
        Live::escpos()
            .send("GS a 1")
            .answers("0x10000000")
            .send(command)
            .sense(|sensors| sensors.drawer_open = true)
            .answers(answer);
    }
}

#[test]
fn epson_sets_the_fourth_byte_of_automatic_status() {
    print_on("epson-tm-t20", "GS a 255").replies("0x1000000f");
    print_on("elgin-i9", "GS a 255").replies("0x10000000");
}

#[test]
fn extended_status_and_notices_report_going_offline() {
    Live::escpos()
        .send("FS ( e [ 51 8 ]")
        .answers("0x39414000")
        .sense(|sensors| sensors.cover_open = true)
        .answers("0x39454000");
    Live::escpos()
        .send("GS ( H [ 49 48 1 ]")
        .answers("")
        .sense(|sensors| sensors.cover_open = true)
        .answers("0x372300");
}

#[test]
fn memory_sizes_are_sent_in_decimal() {
    print("GS ( L [ 48 48 ] GS ( L [ 48 0 ]").replies("0x373032363231343400*2");
    print("GS ( L [ 48 3 ] GS ( L [ 48 52 ]").replies("'71262144' 0 '72262144' 0");
}

#[test]
fn keys_are_listed_forty_at_a_time_as_the_host_asks() {
    let keys: Vec<String> = (10..51).map(|number| number.to_string()).collect();
    let (first, last) = (
        format!("0x377241 '{}' 0", keys[..40].concat()),
        "0x377240 '50' 0",
    );
    let mut printer = Live::escpos();
    printer
        .send(KEYS)
        .answers("0x37724000")
        .send("ACK")
        .answers("");
    for key in &keys {
        printer.send(&format!("GS ( L [ 48 67 48 '{key}' 1 8w 1w 49 0 ]"));
    }
    printer
        .send(KEYS)
        .answers(&first)
        .send("NAK")
        .answers(&first)
        .send("ACK")
        .answers(last)
        .send("ACK")
        .answers("");
    printer.send(KEYS).answers(&first).send("CAN").answers("");
    printer
        .send(KEYS)
        .answers(&first)
        .send("A LF")
        .answers("")
        .finish()
        .reads("A\n")
        .is_quiet();
}

#[test]
fn a_symbols_size_comes_with_whether_it_can_print() {
    let (store, ask) = ("GS ( k [ 49 80 48 A ]", "GS ( k [ 49 82 48 ]");
    print(&format!("{store} {ask}"))
        .replies("0x373636331f36331f311f3000")
        .has_sheets(&[]);
    print(&format!("{store} A {ask} LF")).replies("'7663' US '63' US '1' US '1' 0");
    print(&format!("{store} GS W 62w {ask}")).replies("'7663' US '63' US '1' US '1' 0");
    print(ask).replies("'760' US '0' US '1' US '1' 0");
    print(&format!("{store} GS ( k [ 48 82 48 ]")).replies("0x372f '564' US '27' US '1' US '0' 0");
    print(&format!("{store} GS ( k [ 54 67 2 ] GS ( k [ 54 82 48 ]"))
        .replies("0x3759 '20' US '20' US '1' US '0' 0");
}

#[test]
fn user_memory_reads_back_what_was_written() {
    print("FS g '1' 0 1020w 0w [ 'abcd' ] ESC @ FS g '2' 0 1021w 0w 3w")
        .replies("'_bcd' 0")
        .is_quiet();
    print("FS g '2' 0 1021w 0w 4w FS g '2' 0 0*4 81w")
        .replies("")
        .says(&["out-of-range"; 2]);
}

#[test]
fn maintenance_counters_count_and_only_their_lifetime_totals_survive_zeroing() {
    print("A LF ESC d 2 GS V 65 0 ESC @ GS g '2' 0 20w GS g '2' 0 50w GS g '2' 0 70w")
        .replies("'_3' 0 '_1' 0 '_0' 0");
    print("A LF GS g '0' 0 20w LF GS g '2' 0 20w GS g '2' 0 148w").replies("'_1' 0 '_2' 0");
    print(&format!(
        "{BAR} GS g '0' 0 149w GS g '2' 0 21w GS g '2' 0 149w"
    ))
    .replies("'_2' 0 '_2' 0")
    .says(&["out-of-range"]);
}

#[test]
fn a_job_number_comes_back_once_everything_before_it_has_printed() {
    let mut printer = Live::escpos();
    printer
        .sense(|sensors| sensors.cover_open = true)
        .send("A LF GS ( H [ 48 48 '0042' ]")
        .answers("");
    printer
        .sense(|sensors| sensors.cover_open = false)
        .answers("0x3722 '0042' 0");
}
