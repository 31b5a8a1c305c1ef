//! Stored images: what fits, and what erases what.

use tearoff::Options;

use crate::support::*;

const DOWNLOADED: &str = "GS * 1 1 0xff*8";
const LOGO: &str = "FS q 1 1w 1w 0xff*8";
const NV: &str = "GS ( L [ 48 67 48 'AB' 1 8w 8w 49 0xff*8 ]";
const RAM: &str = "GS ( L [ 48 83 48 'AB' 1 8w 8w 49 0xff*8 ]";
const GLYPH: &str = "ESC & 3 A A 8 0xff0000*8";
const FREE: &str = "GS ( L [ 48 51 ]";

#[test]
fn downloaded_images_and_logos_are_stored_in_columns() {
    let ink = [(0, 0, 1, 1), (0, 15, 1, 1), (7, 8, 1, 1)];
    print("GS * 1 2 0x8001 0*12 0x0080 GS / 0")
        .has_ink(&ink)
        .is_long(16)
        .is_quiet();
    print("FS q 2 1w 1w 0xff*8 1w 2w 0x8001 0*12 0x0080 FS p 2 0")
        .has_ink(&ink)
        .is_long(16)
        .is_quiet();
}

#[test]
fn keyed_graphics_are_stored_in_rows_or_columns_and_enlarged_when_printed() {
    for (first, show) in [(67, 69), (83, 85)] {
        let print_it = format!("GS ( L [ 48 {show} 'AB' 2 1 ]");
        let ink = [(0, 0, 2, 1), (4, 1, 2, 1)];
        print(&format!(
            "GS ( L [ 48 {first} 48 'AB' 1 3w 2w 49 0x8020 ] {print_it}"
        ))
        .has_ink(&ink)
        .is_long(2)
        .is_quiet();
        print(&format!(
            "GS 8 L [[ 48 {} 48 'AB' 1 3w 2w 49 0x800040 ]] {print_it}",
            first + 1
        ))
        .has_ink(&ink)
        .is_long(2);
        print(&format!(
            "GS ( L [ 48 {first} 48 'AB' 2 3w 2w 49 0x8000 50 0x0020 ] {print_it}"
        ))
        .has_ink(&ink);
    }
}

#[test]
fn a_bmp_file_is_stored_as_a_graphic() {
    // Two rows of 3 dots, the lower one first; colour 0 is black.
    let file =
        "'BM' 70w 0w 0*4 62w 0w 40w 0w 3w 0w 2w 0w 1w 1w 0*24 0*4 0xffffff00 0xc0000000 0x60000000";
    for (store, show) in [(67, 69), (83, 85)] {
        print(&format!(
            "GS D 48 {store} 48 'AB' 48 49 {file} GS ( L [ 48 {show} 'AB' 1 1 ]"
        ))
        .has_ink(&[(0, 0, 1, 1), (2, 1, 1, 1)])
        .is_quiet();
    }
}

#[test]
fn each_definition_erases_only_what_shares_its_memory() {
    let stores = [
        (DOWNLOADED, "GS / 0", vec![GLYPH, RAM, LOGO]),
        (GLYPH, "ESC % 1 A LF", vec![DOWNLOADED, RAM, LOGO]),
        (LOGO, "FS p 1 0", vec![NV]),
        (NV, "GS ( L [ 48 69 'AB' 1 1 ]", vec![LOGO]),
        // Defining logos resets the printer as at power-on.
        (RAM, "GS ( L [ 48 85 'AB' 1 1 ]", vec![LOGO]),
    ];
    for (definition, usage, erasers) in &stores {
        for (later, ..) in &stores {
            let is_kept =
                print(&format!("{definition} {later} {usage}")).dots() == dots_of(&[(0, 0, 8, 8)]);
            assert_eq!(
                is_kept,
                !erasers.contains(later),
                "{definition}, then {later}"
            );
        }
    }
}

#[test]
fn graphics_are_erased_singly_or_all_at_once() {
    for (define, first) in [(67, 64), (83, 80)] {
        let both = format!(
            "GS ( L [ 48 {define} 48 'AB' 1 8w 1w 49 1 ] GS ( L [ 48 \
             {define} 48 'CD' 1 8w 1w 49 1 ]"
        );
        let (list, head) = (
            format!("GS ( L [ 48 {first} 'KC' ]"),
            if first == 64 { "0x377240" } else { "0x377340" },
        );
        print(&format!("{both} GS ( L [ 48 {} 'AB' ] {list}", first + 2))
            .replies(&format!("{head} 'CD' 0"));
        print(&format!("{both} GS ( L [ 48 {} 'CLR' ] {list}", first + 1))
            .replies(&format!("{head} 0"));
        print(&format!("{both} GS ( L [ 48 {} 'CLX' ] {list}", first + 1))
            .replies(&format!("{head} 'ABCD' 0"));
    }
}

#[test]
fn defining_logos_replaces_them_all_and_resets_the_printer() {
    print(&format!("FS q 2 1w 1w 0*8 1w 1w 0xff*8 {LOGO} FS p 2 0"))
        .has_ink(&[])
        .says(&["missing-image"]);
    print(&format!("ESC a 2 {LOGO} FS p 1 0")).has_ink(&[(0, 0, 8, 8)]);
}

#[test]
fn a_graphic_takes_its_data_and_24_bytes() {
    print(&format!("{NV} {FREE} {NV} {FREE}")).replies("'71262112' 0 '71262112' 0");
}

#[test]
fn a_graphic_that_does_not_fit_is_ignored() {
    // 262,016 + 24 and 80 + 24 bytes make 256 KB.
    let large = "GS 8 L [[ 48 67 48 'AB' 1 1024w 2047w 49 0*262016 ]]";
    print(&format!(
        "{large} GS ( L [ 48 67 48 'CD' 1 8w 80w 49 0*80 ] {FREE}"
    ))
    .replies("'710' 0")
    .is_quiet();
    print(&format!(
        "{large} GS ( L [ 48 67 48 'CD' 1 8w 81w 49 0*81 ] {FREE}"
    ))
    .replies("'71104' 0")
    .says(&["memory-full"]);
}

#[test]
fn logos_take_their_data_and_4_bytes_each() {
    // 262,080 + 4 and 56 + 4 bytes make 256 KB.
    let large = "FS q 2 126w 260w 0*262080";
    print(&format!("{large} 7w 1w 0xff*56 FS p 2 0"))
        .has_ink(&[(0, 0, 56, 8)])
        .is_quiet();
    print(&format!("{large} 8w 1w 0xff*64 FS p 2 0"))
        .has_ink(&[])
        .says(&["memory-full", "missing-image"]);
}

#[test]
fn a_downloaded_image_holds_at_most_1536_blocks() {
    print("GS * 32 48 0xff*12288 GS / 0")
        .has_boxes(&[(0, 0, 256, 384)])
        .is_quiet();
    print("GS * 33 48 'ok' LF")
        .reads("ok\n")
        .says(&["out-of-range"]);
}

#[test]
fn a_logo_that_lives_in_the_shops_printer_can_be_supplied() {
    let picture = print_with(
        &Options::new().width(16).unwrap(),
        "GS v '0' 0 1w 2w 0xf080",
    )
    .receipt
    .png()
    .unwrap();
    for (key, usage) in [
        ("1", "FS p 1 0"),
        ("AB", "GS ( L [ 48 69 'AB' 1 1 ]"),
        ("32,32", "GS ( L [ 48 69 SP SP 1 1 ]"),
        ("1", "ESC FS p 1 0"),
        ("downloaded", "GS / 0"),
    ] {
        print_with(&Options::new().logo(key, &picture).unwrap(), usage)
            .has_ink(&[(0, 0, 4, 1), (0, 1, 1, 1)]);
        print_with(&Options::new(), usage).mentions(&format!("--logo {key}="));
    }
    print_with(
        &Options::new().logo("1", &picture).unwrap(),
        &format!("{LOGO} FS p 1 0"),
    )
    .has_ink(&[(0, 0, 8, 8)]);
    assert!(
        Options::new().logo("three", &picture).is_err()
            && Options::new().logo("1", b"no picture").is_err()
    );
}
