//! Commands that leave no ink must still be read to their last byte, and no further.

use crate::support::*;

/// Parameters are printable wherever they may be, so that one left over would show.
#[rustfmt::skip]
const SILENT: &[&str] = &[
    "NUL", "FF", "CR", "CAN", "DLE EOT 1", "DLE ENQ 1", "DLE ENQ 2", "DLE DC4 2 1 8", "DLE DC4 7 1",
    "DLE DC4 7 5", "ESC ( Y [ 'xx' ]", "ESC ( A [ 98 1 1 100 1 1 1 ]",
    "ESC ( A [ 99 48 1 100 1 1 1 ]", "ESC <", "ESC = 1", "ESC C x", "ESC F x", "ESC U x",
    "ESC c '0' x", "ESC c '1' x", "ESC c '3' x", "ESC c '4' x", "ESC c '5' x", "ESC f x x", "ESC q",
    "ESC r '0'", "ESC r '1'", "ESC u '0'", "ESC v",
    "FS ! x", "FS & FS .", "FS ( A [ 48 '0' ]", "FS ( C [ 48 '1' ]", "FS ( C [ 60 0 30 ]",
    "FS ( E [ 60 2 48 'CLR' ]", "FS ( E [ 61 2 48 ]", "FS ( E [ 64 2 48 49 ]",
    "FS ( E [ 65 2 48 49 ]", "FS ( L [ '!x' ]", "FS ( e [ 51 0 ]", "FS ( f [ 'xx' ]",
    "FS ( g [ 'xx' ]", "FS - '1'", "FS 2 0xfea1 'x'*72", "FS ? 0xfea1", "FS C '0'", "FS S x x",
    "FS W x", "FS b", "FS c", "FS a '0' x", "FS a '1'", "FS a '2'",
    "FS g '1' 0 0*4 [ 'xx' ]", "FS g '2' 0 0*4 33w",
    "GS ( D [ 20 1 '1' 2 '0' ]", "GS ( E [ 1 'IN' ]", "GS ( E [ 2 'OUT' ]", "GS ( E [ 5 5 'xx' ]",
    "GS ( H [ 48 48 'abcd' ]", "GS ( H [ 49 48 '0' ]", "GS ( K [ 48 '1' ]", "GS ( K [ 49 x ]",
    "GS ( K [ 50 '5' ]", "GS ( K [ 97 '1' ]", "GS ( L [ 48 49 50 50 ]", "GS ( N [ 48 49 ]",
    "GS ( N [ 48 50 ]", "GS ( N [ 49 48 ]", "GS ( N [ 50 0 48 ]", "GS ( B [ 'ax' ]",
    "GS ( F [ 'xxxx' ]", "GS ( G [ 'xx' ]", "GS ( z [ 'xx' ]", "GS E x", "GS I 'B'", "GS a x",
    "GS b '1'", "GS g '0' 0 50w", "GS g '2' 0 50w", "GS j x", "GS r '1'", "GS z '0' x x",
    "ESC 7 x x x", "ESC 8 x x", "GS Z 1", "GS x x", "DC2 # x",
    "US ESC US 0x80 'xxxx'", "US ESC US 0xfc 'xxxx'", "US ESC US 0xe0 'x'*6",
    "US ESC US 0x93 'x'*8", "GS q 1", "GS o 0 4 0 2", "GS 0xf9 SP '1'",
    "GS 0xf9 '5' '1'", "GS 0xf9 D x x", "GS 0xf8 x", "GS 0xfa x",
];

#[test]
fn a_harmless_command_is_consumed_whole_and_in_silence() {
    let plain = print("'ok' LF");
    for command in SILENT {
        print(&format!("{command} 'ok' LF"))
            .looks_like(&plain)
            .is_quiet();
    }
}

#[test]
fn a_command_whose_effect_is_missing_is_consumed_whole_and_says_so() {
    for (command, code) in [
        ("DLE EOT 7 1", "not-emulated"),
        ("DLE EOT 8 3", "not-emulated"),
        ("DLE EOT 18 1", "not-emulated"),
        ("GS ( C [ 0 1 0 'ABxx' ]", "not-emulated"),
        ("GS ( M [ '1' '1' ]", "not-emulated"),
        ("GS ( P [ 48 576w 800w 0w 1 ]", "not-drawn"),
        ("GS ( E [ 6 3 ]", "not-emulated"),
        ("GS I 33", "not-emulated"),
        ("GS ( E [ 5 5 0w 3 2w ]", "not-drawn"),
        ("ESC ( Y [ 1 1 ]", "not-drawn"),
        ("FS ( A [ 48 1 ]", "not-drawn"),
        ("FS ( L [ 66 48 ]", "not-drawn"),
        ("FS L", "not-drawn"),
        ("GS FF", "not-drawn"),
        ("DC2 E", "not-drawn"),
        ("GS p 'x'*6", "not-drawn"),
        ("GS ( N [ 49 49 ]", "not-drawn"),
        ("GS ( N [ 50 1 49 ]", "not-drawn"),
        ("GS ( L [ 48 49 51 51 ]", "not-drawn"),
        ("FS ( E [ 62 2 'AB' 49 0 ]", "not-drawn"),
        ("FS ( E [ 63 2 'AB' 49 ]", "not-drawn"),
        ("US ESC US x", "out-of-range"),
    ] {
        print(&format!("{command} 'ok' LF"))
            .reads("ok\n")
            .says(&[code]);
    }
}

#[test]
fn a_harmless_star_command_is_consumed_whole_and_in_silence() {
    #[rustfmt::skip]
    let commands = [
        "CR", "NUL", "VT", "HT", "DC1", "ESC RS d '3'", "ESC RS r '1'", "ESC RS c '0'",
        "ESC RS C '0'", "ESC RS m '0'", "ESC RS R '0'", "ESC RS A 0",
        "ESC RS a '0'", "ESC RS E '0'", "ESC GS c 0 0", "ESC GS g '1' 'xx'", "ESC GS h '0' 0 0 0",
        "ESC GS SUB 'xxxx'", "ESC SYN '0' x", "ESC GS # '+0' '0000' LF NUL", "ESC GS ) B [ 'xxx' ]",
        "ESC GS ) U [ 64 0 ]", "ESC GS ) U [ 65 1 2 3 4 ]", "ESC s '0' '0'", "ESC t '0' '0'",
        "ESC q", "ESC r 0x7721 'x'*72", "ESC GS ETX 2 0 0", "ESC GS P '0' ESC GS P '1'",
        "ESC * r R",
    ];
    let plain = star("'ok' LF");
    for command in commands {
        star(&format!("{command} 'ok' LF"))
            .looks_like(&plain)
            .is_quiet();
    }
}

#[test]
fn a_star_command_that_changes_the_paper_is_never_blamed_on_the_printer() {
    for command in [
        "ESC GS = [ 'xxxx' ]",
        "ESC GS c 0 1",
        "ESC GS h '1' 1 0 0",
        "ESC GS / '1' 1 ESC GS / '3' [ 'xx' ] ESC GS / W",
        "ESC GS * '1' '008' '008' ESC GS * '0' '002' '01'",
    ] {
        print_on_star("star-tsp650", &format!("{command} 'ok' LF"))
            .reads("ok\n")
            .says(&["not-drawn"]);
    }
}
