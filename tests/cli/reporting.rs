//! Diagnostics and exit statuses.

use crate::support::*;

const UNKNOWN: &[u8] = b"\x1b@\x1dV\x00ok\n\x1b\x01rest\n";

#[test]
fn a_warning_names_the_file_and_the_offset_and_fails_only_when_strict() {
    let folder = Folder::with(&[("sale.bin", UNKNOWN)]);
    let outcome = folder
        .run("sale.bin --format text -o -")
        .expect(0, "sale.bin:0x0008: warning[unknown-command]: ESC SOH");
    assert_eq!(outcome.out, "ok\nrest\n");
    folder.run("sale.bin --strict").expect(1, "unknown-command");
    assert_eq!(folder.list(""), "sale.bin sale.png");
    folder
        .run("sale.bin --strict --allow unknown-command")
        .quiet();
}

#[test]
fn lint_fails_on_a_warning_but_not_on_a_note_and_writes_nothing() {
    let folder = Folder::with(&[
        ("bad.bin", UNKNOWN),
        ("fine.bin", BLOCK),
        ("noted.hex", b"1b 40 41 0a"),
    ]);
    folder.run("lint fine.bin").quiet();
    folder
        .run("lint noted.hex")
        .expect(0, "note[assumed-input]");
    folder.run("lint .").expect(1, "bad.bin:0x0008");
    folder
        .run("lint . --allow unknown-command,assumed-input")
        .quiet();
    assert_eq!(folder.list(""), "bad.bin fine.bin noted.hex");
}

#[test]
fn a_job_without_paper_says_why_and_has_no_picture() {
    let folder = Folder::with(&[
        ("empty.bin", b""),
        ("waiting.bin", b"Thanks"),
        ("poll.bin", b"\x10\x04\x01"),
    ]);
    folder.run("empty.bin").expect(1, "the dump is empty");
    folder
        .run("waiting.bin --split")
        .expect(1, "\"Thanks\" was never printed");
    assert_eq!(
        folder
            .run("poll.bin --format json -o -")
            .expect(0, "only settings")
            .json()["events"][0]["hex"],
        "12"
    );
    assert_eq!(folder.list(""), "empty.bin poll.bin waiting.bin");
}

#[test]
fn the_settings_beside_a_dump_hold_for_every_subcommand_unless_a_flag_overrides_them() {
    let settings =
        b"printer = 'generic-58'\nstrict = true\nallow = ['unknown-command', 'cut-through-ink']";
    let folder = Folder::with(&[
        ("a/tearoff.toml", settings),
        ("a/b/odd.bin", UNKNOWN),
        ("a/waiting.bin", b"a\nb"),
    ]);
    folder.run("lint a/b").quiet();
    assert_eq!(
        folder.run("dump a/b/odd.bin --format json").json()["printer"],
        "generic-58"
    );
    folder.run("a/waiting.bin").expect(1, "unprinted-data");
    folder.run("a/b/odd.bin --printer generic-80").quiet();
    assert_eq!(
        ["a/waiting.png", "a/b/odd.png"].map(|name| folder.picture(name).width()),
        [384, 576]
    );
}

#[test]
fn repeats_are_grouped() {
    let outcome = Folder::with(&[])
        .pipe(&UNKNOWN.repeat(500), "lint --allow cut-through-ink")
        .expect(1, "(and 499 more)");
    assert_eq!(outcome.err.lines().count(), 1);
}

#[test]
fn a_batch_is_reported_in_the_order_of_its_names() {
    let names: Vec<_> = (0..40).map(|number| format!("{number:02}.bin")).collect();
    let slow = [&b"line\n".repeat(2000), UNKNOWN].concat();
    let files: Vec<_> = names
        .iter()
        .map(|name| (&**name, if name == "00.bin" { &slow } else { UNKNOWN }))
        .collect();
    let outcome = Folder::with(&files).run("lint . --allow cut-through-ink");
    assert_eq!(
        outcome
            .err
            .lines()
            .map(|line| &line[2..8])
            .collect::<Vec<_>>(),
        names
    );
}

#[test]
fn a_reencoded_dump_is_named_and_can_be_undone() {
    let job = b"\x1dv0\x00\x02\x00\x01\x00\xff\x81";
    let reencoded: String = job.iter().map(|&byte| char::from(byte)).collect();
    let folder = Folder::with(&[("raw.bin", job), ("twice.bin", reencoded.as_bytes())]);
    folder
        .run("lint twice.bin")
        .expect(1, "0x0008: warning[reencoded-dump]");
    assert_eq!(
        folder.run("twice.bin --input reencoded -o -").quiet().bytes,
        folder.run("raw.bin -o -").bytes
    );
}

#[test]
fn help_has_examples_and_there_are_completions_and_a_manual() {
    let folder = Folder::with(&[]);
    for arguments in [
        "--help",
        "render --help",
        "dump -h",
        "lint --help",
        "printers --help",
    ] {
        assert!(
            folder
                .run(arguments)
                .quiet()
                .out
                .contains("Examples:\n  tearoff "),
            "{arguments}"
        );
    }
    assert!(
        folder
            .run("completions bash")
            .quiet()
            .out
            .contains("--cutter-gap")
    );
    assert!(
        folder
            .run("man")
            .quiet()
            .out
            .contains(".SH \"TEAROFF LINT\"")
    );
}
