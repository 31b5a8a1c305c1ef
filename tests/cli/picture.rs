//! The flags that shape the picture.

use crate::support::*;

fn drawn(job: &[u8], flags: &str) -> image::GrayImage {
    let folder = Folder::with(&[]);
    folder.pipe(job, &format!("-o a.png {flags}")).expect(0, "");
    folder.picture("a.png")
}

#[test]
fn the_png_has_one_bit_a_dot_and_its_resolution() {
    for (flags, width, pixels_a_metre) in [
        ("", 576, 7992),
        ("--printer bixolon-srp-350", 512, 7087),
        ("--scale 2", 1152, 15984),
    ] {
        let png = Folder::with(&[]).pipe(BLOCK, flags).quiet().bytes;
        let reader = png::Decoder::new(std::io::Cursor::new(png))
            .read_info()
            .unwrap();
        let info = reader.info();
        assert_eq!(
            (info.bit_depth, info.width, info.pixel_dims.unwrap().xppu),
            (png::BitDepth::One, width, pixels_a_metre)
        );
    }
}

#[test]
fn scale_paper_and_width_move_the_ink_as_they_say() {
    for (flags, size, ink) in [
        ("", (576, 30), (0, 0, 12, 24)),
        ("--scale 3", (1728, 90), (0, 0, 36, 72)),
        ("--paper", (640, 94), (32, 32, 12, 24)),
        (
            "--paper --scale 2 --printer generic-58",
            (928, 220),
            (80, 80, 24, 48),
        ),
        ("--width 100", (100, 30), (0, 0, 12, 24)),
    ] {
        let picture = drawn(BLOCK, flags);
        assert_eq!(
            (picture.dimensions(), ink_box(&picture)),
            (size, ink),
            "{flags}"
        );
    }
}

#[test]
fn a_dashed_mark_stands_between_sheets_and_nowhere_else() {
    let picture = drawn(b"\n\x1dVA\x00\n\x1dVA\x00", "");
    assert_eq!(
        (picture.height(), ink_box(&picture)),
        (30 + 18 + 30, (0, 38, 564, 2))
    );
    assert_eq!([11, 12, 24].map(|x| picture[(x, 38)].0[0]), [0, 255, 0]);
}

#[test]
fn flush_cutter_gap_and_codepage_reach_the_printer() {
    assert_eq!(ink_box(&drawn(b"\x1dB\x01 ", "--flush")), (0, 0, 12, 24));
    assert_eq!(
        drawn(b"a\n\x1bd\x05\x1dV\x00", "--cutter-gap").height(),
        180 - 120
    );
    assert_eq!(
        Folder::with(&[])
            .pipe(b"\x1b@\x80\n", "--codepage cp1252 --format text")
            .quiet()
            .out,
        "€\n"
    );
}

#[test]
fn a_profile_of_ones_own_extends_a_built_in_one() {
    let folder = Folder::with(&[
        ("shop.toml", b"extends = 'elgin-i9'\r\nwidth_dots = 400\r\n"),
        ("bad.toml", b"\ndpi = 'high'"),
        ("ansi.toml", b"dpi = 203\n# Caf\xe9"),
    ]);
    let layout = folder
        .pipe(BLOCK, "--printer shop.toml --format json")
        .quiet()
        .json();
    assert_eq!(
        (&layout["printer"], &layout["sheets"][0]["width"]),
        (&"shop".into(), &400.into())
    );
    folder
        .pipe(BLOCK, "--printer bad.toml")
        .expect(2, "bad.toml: line 2: dpi: must be a whole number");
    folder
        .pipe(BLOCK, "--printer ansi.toml")
        .expect(2, "ansi.toml: line 2: this is not UTF-8");
    assert!(
        folder
            .run("printers shop.toml")
            .quiet()
            .out
            .contains("\nmaker = \"ELGIN\"\n")
    );
    assert!(
        folder
            .run("printers")
            .quiet()
            .out
            .contains("bixolon-srp-350  180 dpi  512 dots")
    );
}

#[test]
fn a_wrong_option_is_refused_with_the_choices() {
    for (flags, message) in [
        ("--printer acme", "choose from generic-80, generic-58"),
        ("--codepage klingon", "cp437"),
        ("--language zpl", "escpos, star"),
        ("--multibyte jis", "gb18030"),
        ("--input morse", "base64"),
        ("--allow everything", "unprinted-data"),
        ("--width 0", "8 to 4096"),
        ("--scale 0", "1..=16"),
    ] {
        Folder::with(&[]).pipe(BLOCK, flags).expect(2, message);
    }
}

#[test]
fn the_typeface_is_thermal_unless_another_is_named() {
    assert_eq!(drawn(b"H\n", ""), drawn(b"H\n", "--typeface thermal"));
    assert_ne!(drawn(b"H\n", ""), drawn(b"H\n", "--typeface classic"));
    Folder::with(&[])
        .pipe(b"H\n", "--typeface clasic")
        .expect(2, "use thermal or classic");
}

#[test]
fn a_long_job_is_written_as_the_library_would_write_it() {
    let lines = |count| (0..count).flat_map(|number| format!("Line {number}\n").into_bytes());
    let job: Vec<u8> = lines(900).chain(*b"\x1dVA\x00").chain(lines(300)).collect();
    let expected = tearoff::render(&job, &tearoff::Options::new())
        .png()
        .unwrap();
    let folder = Folder::with(&[("long.bin", &job)]);
    folder.run("long.bin").quiet();
    assert!(folder.read("long.png") == expected);
    assert!(folder.pipe(&job, "").quiet().bytes == expected);
    // Lines are 30 rows, and the mark of the cut is 18.
    assert_eq!(folder.picture("long.png").height(), 1200 * 30 + 18);

    // The paper that is already compressed still counts against the limit.
    folder
        .run("long.bin --max-paper 3000")
        .expect(2, "--max-paper");
    assert_eq!(folder.picture("long.png").height(), 799 * 30);
}
