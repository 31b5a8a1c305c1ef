//! `tearoff show`.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::support::*;

#[test]
fn without_pictures_text_stays_text_and_images_are_blocks() {
    let image = [
        &b"\x1dv0\x00\x03\x00\x18\x00"[..],
        &[0xff; 36],
        &[0xfc, 0, 0].repeat(12),
    ]
    .concat();
    let job = [
        b"\x1ba\x01\x1d!\x10HI\n\x1ba\x00A  42\n\x1b@Tea\t2\n",
        &image[..],
        b"\x1dVA\x00oops",
    ]
    .concat();
    let shown = Folder::with(&[])
        .pipe(&job, "show --width 120")
        .expect(0, "unprinted-data");
    let expected = "\
┌────────────┐
│     HI     │
│ A       42 │
│ Tea     2  │
│ ▛▀         │
└────────────┘
";
    assert_eq!(shown.out, expected);
}

#[test]
fn kitty_and_iterm2_get_the_picture_that_render_gives() {
    let folder = Folder::with(&[("sale.bin", include_bytes!("../../fixtures/receipt.bin"))]);
    folder.run("sale.bin --paper").quiet();
    let decode = |encoded: &str| {
        let png = BASE64.decode(encoded).unwrap();
        image::load_from_memory(&png).unwrap().into_luma8()
    };

    let kitty = folder.run("show sale.bin --protocol kitty").quiet().out;
    let sequences = kitty.trim_end().split_terminator("\x1b\\");
    let (keys, chunks): (Vec<_>, Vec<_>) = sequences.map(|it| it.split_once(';').unwrap()).unzip();
    assert_eq!(keys[0], "\x1b_Ga=T,f=100,q=2,m=1");
    assert_eq!(keys[keys.len() - 1], "\x1b_Gm=0");
    assert!(decode(&chunks.concat()) == folder.picture("sale.png"));

    let iterm2 = folder.run("show sale.bin --protocol iterm2").quiet().out;
    let (_, encoded) = iterm2
        .trim_end()
        .trim_end_matches('\x07')
        .split_once(':')
        .unwrap();
    assert!(decode(encoded) == folder.picture("sale.png"));
}

#[test]
fn sixels_are_columns_of_six_dots() {
    let folder = Folder::with(&[("bare.toml", b"width_dots = 8\nside_margin_dots = 0")]);
    let job = b"\x1dv0\x00\x01\x00\x02\x00\xe0\x80";
    let shown = folder
        .pipe(job, "show --printer bare.toml --protocol sixel")
        .quiet()
        .out;
    assert!(shown.starts_with("\x1bPq\"1;1;8;2#"), "{shown:?}");
    assert!(shown.ends_with("#0!8B$#1B!2@!5?-\x1b\\\n\n"), "{shown:?}");
}

#[test]
fn a_job_without_paper_and_a_watched_pipe_are_explained() {
    let folder = Folder::with(&[]);
    folder.pipe(b"\x1b@", "show").expect(1, "nothing to show");
    folder
        .pipe(b"Tea\n", "show --watch")
        .expect(2, "name a file");
}

#[test]
fn a_long_sheet_is_sent_in_sixel_pictures_that_xterm_shows() {
    let heights_of = |job: &[u8]| -> Vec<u32> {
        let shown = Folder::with(&[]).pipe(job, "show --protocol sixel").quiet();
        let pictures = shown.out.split("\x1bPq\"1;1;640;").skip(1);
        pictures
            .map(|picture| picture.split_once('#').unwrap().0.parse().unwrap())
            .collect()
    };
    // With a margin of 32 above and below, 936 rows fit. Each line is 24 black rows and 6 blank
    // ones, and row 929 is the last blank one that is within reach.
    assert_eq!(heights_of(&BLOCK.repeat(40)), [32 + 929, 271 + 32]);
    let unbroken = [&b"\x1dv0\x00\x01\x00\xe8\x03"[..], &[0xff; 1000]].concat();
    assert_eq!(heights_of(&unbroken), [32 + 936, 64 + 32]);
}
