//! `tearoff dump`.

use crate::support::*;

#[test]
fn each_command_has_its_offset_bytes_mnemonic_and_meaning() {
    let job = [
        &b"\x1b@\x1ba\x01Caf\x82\n\x1dv0\x01\x02\x00\x08\x00"[..],
        &[0xff; 16],
        b"\x1ba\x07\x1dV",
    ]
    .concat();
    let expected = "\
0x0000  1b 40                     ESC @       initialise the printer
0x0002  1b 61 01                  ESC a       justify centre
0x0005  43 61 66 82               text        \"Café\"
0x0009  0a                        LF          print the line and feed
0x000a  1d 76 30 01 02 00 +18     GS v 0      print at double width a 16x8 raster image
0x0022  1b 61 07                  ESC a       void: a parameter is wrong
        ^ warning[out-of-range]: ESC a is void, as a parameter of 7 is out of range; \
send 0 to 2, or the same as an ASCII digit
0x0025  1d 56                     GS V        cut short by the end of the job
        ^ warning[truncated-command]: ";
    let listing = Folder::with(&[]).pipe(&job, "dump").quiet().out;
    assert!(listing.starts_with(expected), "{listing}");
}

#[test]
fn the_json_listing_covers_every_byte_of_a_star_job() {
    let job = b"\x1b\x1da\x02\x1bi\x01\x02Hi\n\x1bb621\x30AB\x1e\x1bd\x03";
    let listing = Folder::with(&[])
        .pipe(job, "dump --format json")
        .quiet()
        .json();
    let commands = listing["commands"].as_array().unwrap();
    assert_eq!(listing["language"], "star");
    assert_eq!(
        commands
            .iter()
            .map(|command| &command["mnemonic"])
            .collect::<Vec<_>>(),
        ["ESC GS a", "ESC i", "text", "LF", "ESC b", "ESC d"]
    );
    assert_eq!(
        commands[1]["meaning"],
        "characters 2 times as tall and 3 times as wide"
    );
    assert_eq!(commands[4]["meaning"], "print \"AB\" as CODE128");
    assert_eq!(
        commands
            .iter()
            .map(|command| command["length"].as_u64().unwrap())
            .sum::<u64>(),
        job.len() as u64
    );
}

#[test]
fn control_bytes_from_a_job_never_reach_the_terminal() {
    let job = "\x1d(k\x0e\x001P0\x1b[2J\x07\u{9b}\u{202e}x\x1d(k\x03\x001Q0\
               \x1c(C\x02\x000\x02\u{9b}31m\u{202e}\n\u{9b}left";
    for arguments in [
        "dump",
        "dump --format json",
        "lint",
        "--format text",
        "--format json",
    ] {
        let outcome = Folder::with(&[]).pipe(job.as_bytes(), arguments);
        let shown = outcome.out + &outcome.err;
        assert!(
            shown.contains("left")
                && !shown.contains(|ch: char| ch.is_control() && ch != '\n' || ch == '\u{202e}'),
            "{shown:?}"
        );
    }
}

#[test]
fn the_listing_is_coloured_where_colour_is_wanted() {
    let output = Folder::with(&[("a.bin", BLOCK)])
        .command("dump a.bin")
        .env("CLICOLOR_FORCE", "1")
        .output()
        .unwrap();
    assert!(
        String::from_utf8(output.stdout)
            .unwrap()
            .contains("\x1b[36mGS B")
    );
}
