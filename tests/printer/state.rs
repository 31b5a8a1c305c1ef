//! Initialising, deselecting, bad commands and the end of a job.

use tearoff::Options;

use crate::support::*;

#[test]
fn initialising_restores_every_default() {
    let changes = "ESC ! 0xb9 ESC G 1 GS B 1 ESC V 1 ESC { 1 ESC a 2 ESC - 2 ESC SP 9 ESC 3 99 \
         GS P 50 50 GS L 9w GS W 90w
        ESC D 1 0 ESC t 17 ESC R 2 ESC % 1 FS ( C [ 48 2 ] GS h 9 GS w 6 GS H 3 \
        GS f 1 GS x 9 GS ( k [ 49 67 9 ]
        GS ( k [ 49 69 51 ] GS ( k [ 48 67 2 ] ESC T 2 ESC W 9w 9w 9w 9w ESC L ESC SP 9 ESC 3 99";
    let job = format!(
        "'A[' 0x82 HT ESC \\ 5w ESC ! 0x80 'B' LF ESC J 9 {EAN8} GS H 2 {EAN8} {QR} \
         GS ( k [ 48 81 48 ] ESC L 'CD' LF 'E' FF"
    );
    print(&format!("{changes} ESC @ {job}"))
        .looks_like(&print(&job))
        .is_quiet();
}

#[test]
fn initialising_drops_what_waits_and_keeps_the_paper() {
    print("A LF B ESC @ C LF")
        .reads("A\nC\n")
        .is_long(60)
        .says(&["unprinted-data"]);
    print("ESC L B ESC @ C LF")
        .reads("C\n")
        .is_long(30)
        .says(&["unprinted-page"]);
}

#[test]
fn initialising_erases_the_downloaded_image_and_symbol_data() {
    print("GS * 1 1 0xff*8 ESC @ GS / 0")
        .has_ink(&[])
        .says(&["missing-image"]);
    print("GS ( k [ 49 80 48 A ] ESC @ GS ( k [ 49 81 48 ]")
        .has_ink(&[])
        .says(&["symbol-data"]);
}

#[test]
fn initialising_keeps_the_macro_and_stored_graphics() {
    for (definition, usage) in [
        ("GS : GS * 1 1 0xff*8 GS :", "GS ^ 1 0 0 GS / 0"),
        ("FS q 1 1w 1w 0xff*8", "FS p 1 0"),
        (
            "GS ( L [ 48 67 48 'AB' 1 8w 8w 49 0xff*8 ]",
            "GS ( L [ 48 69 'AB' 1 1 ]",
        ),
        (
            "GS ( L [ 48 83 48 'AB' 1 8w 8w 49 0xff*8 ]",
            "GS ( L [ 48 85 'AB' 1 1 ]",
        ),
    ] {
        print(&format!("{definition} ESC @ {usage}"))
            .has_ink(&[(0, 0, 8, 8)])
            .is_quiet();
    }
}

#[test]
fn a_deselected_printer_hears_only_its_selection_and_real_time_commands() {
    cells("SP ESC = 2 'lost' ESC @ GS r 1 GS v '0' 0 9w 9w DLE EOT 1 ESC ESC = 3 SP LF")
        .has_ink(&[(0, 0, 24, 24)])
        .replies("0x12")
        .says(&["deselected"]);
}

#[test]
fn an_undefined_control_byte_is_dropped() {
    print("A SOH B US C LF")
        .reads("ABC\n")
        .says(&["ignored-byte"; 2]);
    print("A DLE B LF").reads("AB\n");
}

#[test]
fn an_undefined_command_drops_two_bytes() {
    for prefix in ["ESC", "FS", "GS"] {
        print(&format!("A {prefix} ~ B LF"))
            .reads("AB\n")
            .says(&["unknown-command"]);
    }
}

#[test]
fn delete_prints_as_a_space() {
    cells("0x7f LF").has_ink(&[(0, 0, 12, 24)]).is_quiet();
}

#[test]
fn a_parameter_out_of_range_keeps_the_old_setting() {
    for (setting, mistake) in [
        ("ESC a 2", "ESC a 3"),
        ("ESC - 1", "ESC - 3"),
        ("ESC M 1", "ESC M 9"),
        ("ESC V 1", "ESC V 3"),
        ("ESC R 2", "ESC R 99"),
    ] {
        print(&format!("{setting} {mistake} '[' LF"))
            .looks_like(&print(&format!("{setting} '[' LF")))
            .says(&["out-of-range"]);
    }
}

#[test]
fn parsing_stops_after_a_bad_parameter() {
    for start in [
        "GS v '0' 4",
        "ESC & 2",
        "ESC & 3 B A",
        "GS * 1 49",
        "FS p 0",
        "GS V 2",
        "FS q 1 1024w",
        "FS q 1 1w 289w",
        "GS Q '0' 0 1w 17w",
    ] {
        print(&format!("{start} 'ok' LF"))
            .reads("ok\n")
            .says(&["out-of-range"]);
    }
}

#[test]
fn a_declared_length_is_skipped_whatever_it_holds() {
    for (command, code) in [
        ("ESC ( x [ 'junk' ]", "unknown-command"),
        ("FS ( x [ 'junk' ]", "unknown-command"),
        ("GS ( x [ 'junk' ]", "unknown-command"),
        ("GS ( k [ 'junk' ]", "unknown-command"),
        ("GS ( k [ ]", "unknown-command"),
        ("GS 8 L [[ 'junk' ]]", "unknown-command"),
        ("GS ( L [ 48 112 'junk' ]", "out-of-range"),
        ("GS ( L [ 48 112 48 1 1 49 8w 9w 'junk' ]", "out-of-range"),
    ] {
        print(&format!("{command} 'ok' LF"))
            .reads("ok\n")
            .says(&[code]);
    }
}

#[test]
fn what_waits_at_the_end_of_a_job_stays_off_the_paper_unless_flushed() {
    for (source, code, rows) in [
        ("B", "unprinted-data", 30),
        ("ESC * 1 1w 0xff", "unprinted-data", 30),
        (
            "GS ( L [ 48 112 48 1 1 49 8w 1w 0xff ]",
            "unprinted-data",
            1,
        ),
        ("ESC L B", "unprinted-page", 831),
    ] {
        let job = format!("A LF {source}");
        print(&job).reads("A\n").is_long(30).says(&[code]);
        print_with(&Options::new().flush(true), &job)
            .is_long(30 + rows)
            .is_quiet();
    }
    print("A LF GS v '0' 0 1w 2w 0xff")
        .reads("A\n")
        .says(&["truncated-command"]);
}

#[test]
fn settings_last_from_one_job_to_the_next() {
    let mut printer = Live::escpos();
    printer.send("GS B 1 ESC a 2").finish();
    printer.send("SP LF").finish().has_ink(&[(564, 0, 12, 24)]);
}

#[test]
fn the_test_prints_differ_and_reset_the_printer() {
    let texts = [2, 3].map(|pattern| {
        let printed = print_on(
            "elgin-i9",
            &format!("GS ! 0x11 GS ( A [ 0 {pattern} ] A LF"),
        );
        assert_eq!(
            printed
                .is_quiet()
                .boxes()
                .last()
                .map(|&(_, _, width, height)| (width, height)),
            Some((12, 24))
        );
        assert!(printed.boxes().len() > 1);
        printed.receipt.text()
    });
    assert_ne!(texts[0], texts[1]);
    assert!(texts[0].contains("i9"), "{}", texts[0]);
    print("DC2 T").looks_like(&print("GS ( A [ '0' '2' ]"));
}

#[test]
fn after_the_hex_dump_command_bytes_print_in_hex_until_the_job_ends() {
    let mut printer = Live::new(&model("elgin-i9"));
    printer.send("GS ! 0x11 GS ( A [ 0 1 ] ESC E 1 'AB' LF DLE EOT 1 0xe9");
    printer.finish().is_quiet().replies("0x12").reads(
        "Hexadecimal Dump\n\
         1B 45 01 41 42 0A 10 04 .E.AB...\n\
         01 E9                   ..\n",
    );
    printer.send("'AB' LF").finish().reads("AB\n");
}
