//! Without `-o`, tearoff replaces its own earlier outputs and no other file.

use crate::support::*;

/// Written by the first release, and never written again.
fn released_output(name: &str) -> Vec<u8> {
    let root = env!("CARGO_MANIFEST_DIR");
    std::fs::read(format!("{root}/fixtures/outputs-0.1/{name}")).unwrap()
}

/// A picture from another program that is as like ours as it can be: one bit of grey a dot, as wide
/// as the paper, and with the printer's resolution.
fn one_bit_artwork(compression_level: u8) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 576, 40);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_deflate_compression(png::DeflateCompression::Level(compression_level));
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: 7992,
        yppu: 7992,
        unit: png::Unit::Meter,
    }));
    let dots: Vec<u8> = (0..72 * 40_u32).map(|n| (n * n / 700) as u8).collect();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&dots).unwrap();
    writer.finish().unwrap();
    file
}

#[test]
fn an_artwork_keeps_its_name_and_the_receipt_takes_another() {
    for compression_level in 1..=9 {
        let artwork = one_bit_artwork(compression_level);
        let folder = Folder::with(&[("logo.bin", BLOCK), ("logo.png", &artwork)]);
        for _ in 0..2 {
            folder.run("logo.bin").expect(
                0,
                "tearoff did not write logo.png, so it is left alone; wrote logo.bin.png instead",
            );
        }
        assert_eq!(folder.list(""), "logo.bin logo.bin.png logo.png");
        assert_eq!(folder.read("logo.png"), artwork);
        assert_eq!(ink_box(&folder.picture("logo.bin.png")), (0, 0, 12, 24));
    }
}

#[test]
fn other_json_notes_and_numbered_files_are_left_alone() {
    let theirs: [(&str, &[u8]); 6] = [
        ("sale.json", b"{\"version\":1,\"printer\":\"till 2\"}\n"),
        ("sale.bin.json", b"[]"),
        ("sale.txt", b"Ask about the\n[cut full]\nat the end.\n"),
        ("sale-002.png", b"a photograph"),
        ("sale-001.txt", b"notes"),
        ("sale-001.json", b"{}"),
    ];
    let folder = Folder::with(&theirs);
    std::fs::write(folder.path("sale.bin"), TWO_SHEETS).unwrap();
    folder
        .run("sale.bin --format json")
        .expect(0, "wrote sale.bin.2.json instead");
    for (flags, name) in [
        ("--format text", "sale.txt"),
        ("--split", "sale-002.png"),
        ("--split --format text", "sale-001.txt"),
        ("--split --format json", "sale-001.json"),
    ] {
        let message = format!("{name}: this does not look like an output of tearoff");
        folder.run(&format!("sale.bin {flags}")).expect(2, &message);
    }
    for (name, contents) in theirs {
        assert_eq!(folder.read(name), contents, "{name}");
    }
}

#[test]
fn a_file_that_is_named_with_o_is_replaced() {
    let folder = Folder::with(&[("sale.bin", b"Tea\n"), ("sale.txt", b"notes")]);
    folder.run("sale.bin -o sale.txt").quiet();
    assert_eq!(folder.read("sale.txt"), b"Tea\n");
}

#[test]
fn earlier_outputs_are_replaced_when_the_dump_changes() {
    for (flags, name) in [
        ("", "sale.png"),
        ("--paper --scale 3", "sale.png"),
        ("--format text", "sale.txt"),
        ("--format json", "sale.json"),
        ("--split", "sale-001.png"),
        ("--split --format text", "sale-001.txt"),
        ("--split --format json", "sale-001.json"),
    ] {
        let folder = Folder::with(&[("sale.bin", b"Tea\n")]);
        folder.run(&format!("sale.bin {flags}")).quiet();
        let first = folder.read(name);
        std::fs::write(folder.path("sale.bin"), b"Coffee\n").unwrap();
        folder.run(&format!("sale.bin {flags}")).quiet();
        assert_ne!(folder.read(name), first, "{flags}");
        assert_eq!(folder.list("").split(' ').count(), 2, "{flags}");
    }
}

#[test]
fn outputs_of_the_first_release_are_replaced() {
    for (fixture, name, format) in [
        ("sale.png", "sale.png", "png"),
        ("dither.png", "sale.png", "png"),
        ("sale.txt", "sale.txt", "text"),
        ("sale.json", "sale.json", "json"),
    ] {
        let old = released_output(fixture);
        let folder = Folder::with(&[("sale.bin", b"New\n"), (name, &old)]);
        folder.run(&format!("sale.bin --format {format}")).quiet();
        assert_ne!(folder.read(name), old, "{fixture}");
    }
    // Text that does not end in a cut is known only by being what would be written again.
    Folder::with(&[("sale.bin", b"Tea\n"), ("sale.txt", b"Tea\n")])
        .run("sale.bin --format text")
        .quiet();
}

#[test]
fn a_text_output_becomes_the_users_once_they_add_to_it() {
    let folder = Folder::with(&[("sale.bin", TWO_SHEETS)]);
    folder.run("sale.bin --format text").quiet();
    let annotated = [&folder.read("sale.txt")[..], b"Checked on Monday.\n"].concat();
    std::fs::write(folder.path("sale.txt"), &annotated).unwrap();
    folder.run("sale.bin --format text").expect(2, "sale.txt: ");
    assert_eq!(folder.read("sale.txt"), annotated);
}

#[test]
fn a_pdf_or_svg_is_replaced_only_if_tearoff_wrote_it() {
    for format in ["pdf", "svg"] {
        let usual = format!("sale.{format}");
        let command = format!("sale.bin --format {format}");
        let folder = Folder::with(&[("sale.bin", b"Tea\n")]);
        folder.run(&command).quiet();
        folder.run(&command).quiet();
        assert_eq!(folder.list("."), format!("sale.bin {usual}"));

        std::fs::write(folder.path(&usual), "an invoice").unwrap();
        folder.run(&command).expect(0, "left alone");
        assert_eq!(folder.read(&usual), b"an invoice");
    }
}
