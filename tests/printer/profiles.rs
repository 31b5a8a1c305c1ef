//! How the built-in printers differ.

use tearoff::{Options, Profile};

use crate::support::*;

#[test]
fn each_model_has_its_paper_units_page_and_blade() {
    for (name, dpi, width, feed, page, gap) in [
        ("generic-80", 203, 576, 50, 831, 120),
        ("generic-58", 203, 384, 100, 831, 120),
        ("elgin-i9", 203, 576, 50, 936, 120),
        ("elgin-i9-58", 203, 384, 50, 936, 120),
        ("bixolon-srp-350", 180, 512, 50, 831, 106),
        ("epson-tm-t20", 203, 576, 50, 831, 120),
        ("epson-tm-t88v", 180, 512, 50, 831, 106),
        ("epson-tm-m30", 203, 576, 50, 2400, 76),
    ] {
        let printed = print_on(name, "GS B 1 ESC a 2 ESC J 100 SP LF");
        printed
            .has_ink(&[(width - 12, feed, 12, 24)])
            .is_long(feed + 30)
            .is_quiet();
        assert_eq!(
            (
                printed.receipt.dpi,
                printed.receipt.sheets[0].bitmap.width(),
                &*printed.receipt.printer
            ),
            (dpi, width, name)
        );
        print_on(name, "ESC L A FF").is_long(page);
        print_with(&model(name).cutter_gap(true), "A LF GS V 66 0 A LF")
            .has_sheets(&[30, gap + 30]);
    }
}

#[test]
fn units_are_converted_at_the_models_resolution() {
    print_on(
        "bixolon-srp-350",
        "GS B 1 GS P 10 10 ESC J 1 ESC $ 1w SP LF",
    )
    .has_ink(&[(18, 18, 12, 24)]);
}

#[test]
fn named_models_always_cut_partially() {
    for name in [
        "elgin-i9",
        "bixolon-srp-350",
        "epson-tm-t20",
        "epson-tm-t88v",
        "epson-tm-m30",
    ] {
        print_on(name, "A LF GS V 65 0").reads("A\n[cut partial]\n");
    }
}

#[test]
fn the_fonts_are_the_models() {
    for (name, font, cell) in [
        ("elgin-i9", "ESC ! 2", (9, 24)),
        ("elgin-i9", "ESC M 2", (12, 24)),
        ("bixolon-srp-350", "ESC ! 2", (12, 24)),
        ("epson-tm-t20", "ESC M 1", (9, 17)),
        ("epson-tm-m30", "ESC M 1", (10, 24)),
        ("epson-tm-m30", "ESC M 2", (9, 17)),
    ] {
        print_on(name, &format!("GS B 1 {font} SP LF")).has_ink(&[(0, 0, cell.0, cell.1)]);
    }
    print_on("epson-tm-m30", "GS B 1 SP ESC M 1 SP LF").has_ink(&[(0, 0, 22, 24)]);
}

#[test]
fn a_command_that_the_model_lacks_is_skipped_if_its_length_is_known() {
    for (name, command) in [
        ("bixolon-srp-350", "GS ( k [ 49 80 48 A ]"),
        ("bixolon-srp-350", "GS ( L [ 48 48 ]"),
        ("bixolon-srp-350", "ESC t 16"),
        ("bixolon-srp-350", "ESC R 11"),
        ("bixolon-srp-350", "ESC v"),
        ("elgin-i9", "GS ( k [ 49 65 51 0 ]"),
        ("elgin-i9", "GS ( k [ 54 80 48 A ]"),
        ("elgin-i9", "GS ( L [ 48 83 48 'AB' 1 8w 1w 49 x ]"),
        ("elgin-i9", "GS ( Q [ 50 10w 109w 20 1 2 0 ]"),
        ("elgin-i9", "ESC t 11"),
        ("elgin-i9", "ESC i"),
        ("elgin-i9", "FS S x x"),
        ("epson-tm-t88v", "GS ( k [ 53 80 48 A ]"),
    ] {
        print_on(name, &format!("{command} 'ok' LF"))
            .reads("ok\n")
            .replies("")
            .says(&["unsupported-command"]);
    }
}

#[test]
fn the_parameters_of_other_commands_that_the_model_lacks_print_as_text() {
    for (name, command) in [
        ("elgin-i9", "GS b"),
        ("elgin-i9", "ESC B"),
        ("elgin-i9", "GS k 74"),
        ("elgin-i9", "GS V 97"),
        ("epson-tm-t20", "GS k 79"),
        ("epson-tm-t20", "ESC 7"),
    ] {
        print_on(name, &format!("{command} 'ok' LF"))
            .reads("ok\n")
            .says(&["unsupported-command"]);
    }
}

#[test]
fn each_manual_has_its_own_ranges() {
    for (name, fitting, beyond) in [
        ("bixolon-srp-350", "ESC * 1 1023w 0*1023", "ESC * 1 1024w"),
        ("bixolon-srp-350", "ESC V 1", "ESC V 2"),
        ("elgin-i9", "ESC * 1 2047w 0*2047", "ESC * 1 2048w"),
        (
            "elgin-i9",
            "GS v '0' 0 1w 2303w 0*2303",
            "GS v '0' 0 1w 2304w",
        ),
        (
            "elgin-i9",
            "GS ( L [ 48 112 48 1 1 49 8w 1662w 0*1662 ] GS ( L [ 48 50 ]",
            "GS ( L [ 48 112 48 1 1 49 8w 1663w 0*1663 ]",
        ),
        (
            "elgin-i9",
            "GS ( L [ 48 112 48 1 1 49 8w 1w 0 ] GS ( L [ 48 50 ]",
            "GS ( L [ 48 112 48 1 1 50 8w 1w 0 ]",
        ),
        (
            "elgin-i9",
            "GS ( L [ 48 67 48 'AB' 1 8w 1w 49 0 ]",
            "GS ( L [ 48 67 48 'AB' 2 8w 1w 49 0 50 0 ]",
        ),
    ] {
        print_on(name, &format!("{fitting} LF")).is_quiet();
        print_on(name, &format!("{beyond} LF")).says(&["out-of-range"]);
    }
}

#[test]
fn only_newer_models_take_a_short_upc_e() {
    print_on("elgin-i9", "GS k 66 < '123452' > LF").reads("123452\n");
    print_on("epson-tm-t20", "GS k 66 < '123452' >").has_boxes(&[(0, 0, 153, 162)]);
}

#[test]
fn the_srp_350_draws_no_raster_or_logo_on_a_page() {
    for (definition, image) in [("", BAR), ("FS q 1 1w 1w 0xff*8", "FS p 1 0")] {
        let job = format!("{definition} ESC L {image} FF");
        print_on("bixolon-srp-350", &job)
            .has_ink(&[])
            .says(&["wrong-mode"]);
        assert_eq!(print_on("elgin-i9", &job).boxes().len(), 1);
    }
    print_on("bixolon-srp-350", "GS * 1 1 0xff*8 ESC L GS / 0 FF").has_ink(&[(0, 13, 8, 8)]);
}

#[test]
fn the_srp_350_has_no_real_time_drawer_pulse() {
    print_on("bixolon-srp-350", "DLE DC4 1 0 1 DLE EOT 1")
        .signals(&[])
        .replies("0x12");
}

#[test]
fn a_width_replaces_the_models() {
    print_with(&Options::new().width(100).unwrap(), "GS B 1 SP*9 LF")
        .has_ink(&[(0, 0, 96, 24), (0, 30, 12, 24)]);
    print_with(
        &Options::new().width(832).unwrap(),
        "GS B 1 ESC L ESC T 3 SP FF",
    )
    .has_ink(&[(808, 0, 24, 12)]);
}

#[test]
fn every_profile_reads_back_from_its_own_toml() {
    for name in Profile::builtin_names() {
        let toml = Profile::builtin(name).unwrap().to_toml();
        assert_eq!(Profile::from_toml(&toml).unwrap().to_toml(), toml);
    }
}

#[test]
fn a_users_profile_extends_a_built_in_one() {
    let options =
        custom("line_spacing_dots = 34\nsteps_per_dot = 1\ncode_pages = { 7 = \"cp866\" }");
    print_with(&options, "ESC t 7 0x80 LF ESC J 10")
        .reads("А\n")
        .is_long(44)
        .is_quiet();
}

#[test]
fn a_mistake_in_a_profile_is_refused_with_its_line_and_the_choices() {
    for (mistake, choice) in [
        ("cutter = \"sharp\"", "partial"),
        ("widht_dots = 384", "width_dots"),
        ("code_page = \"x\"", "cp850"),
    ] {
        let message = Profile::from_toml(&format!("extends = \"elgin-i9\"\n{mistake}"))
            .unwrap_err()
            .to_string();
        assert!(
            message.contains("line 2") && message.contains(choice),
            "{message}"
        );
    }
}

#[test]
fn the_srp_350_takes_its_whole_star_appendix_as_a_star_printer_does() {
    let job = "ESC @ ESC Q 40 ESC l 1 ESC R 2 ESC GS t 4 ESC / 1 '0[' 0xd5 ESC p A ESC P A \
         ESC : A ESC SP 1 A ESC M SO A DC4
        ESC W 2 A ESC W 0 ESC SO A ESC DC4 ESC h 2 A ESC h 0 ESC - 1 A ESC _ 1 A \
        ESC 4 A ESC 5 ESC E A ESC F LF
        SI A LF DC2 ESC C 0 3 ESC C 20 ESC N 1 ESC O ESC B 9 0 ESC D 9 0 HT A VT \
        ESC 0 A ESC a 1 ESC z 1 ESC J 9 ESC I 9
        ESC GS a 1 ESC GS A 9w A ESC GS R 9w ESC & 1 1 A 0xf0*48 ESC % 1 A ESC & 1 0 A A ESC % 0 LF
        ESC b 3 2 1 40 '400638133393' RS ESC BEL 9 9 BEL \
        FS EM SUB RS DC3 DC1 ENQ EOT FF CAN ESC d 3";
    let srp_350 = print_on_star("bixolon-srp-350", job);
    let star = print_with(&model("star-tsp650").width(512).unwrap(), job);
    // The feeds differ, as the SRP-350 has fewer dots to the millimetre.
    let without_row = |(x, _, width, height)| (x, width, height);
    let [srp_350_boxes, star_boxes] = [srp_350.is_quiet().boxes(), star.boxes()]
        .map(|boxes| boxes.into_iter().map(without_row).collect::<Vec<_>>());
    assert_eq!(srp_350_boxes, star_boxes);
    assert_eq!(srp_350.receipt.events, star.receipt.events);
}
